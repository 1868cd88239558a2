//! Measures a zipped workbook before it is opened, as a small file can unpack to fill any memory.

use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::ops::RangeInclusive;

use zip::ZipArchive;

use super::number_format::CellFormat;
use crate::io::sheet::read::grid::{CELLS, check_extent, too_many_cells};
use crate::model::{Mistake, Place};

const UNPACKED_BYTES: u64 = 200_000_000;

pub enum ZippedFormat {
    Xlsx {
        /// Its writer asks that every formula be worked out when it is opened.
        awaits_calculation: bool,
    },
    Xlsb,
    Ods(Vec<OdsCell>),
}

/// A cell that is merged, or holds a percentage or a currency, none of which calamine tells of.
pub struct OdsCell {
    pub sheet: usize,
    pub rows: RangeInclusive<usize>,
    pub columns: RangeInclusive<usize>,
    pub format: Option<CellFormat>,
}

pub fn damaged(error: impl Display) -> Mistake {
    let detail = error.to_string();
    if detail.to_lowercase().contains("password") {
        return Place::File.mistake("it is protected by a password", "Save a copy without one");
    }
    let detail: String = detail.chars().take(100).collect();
    let cause = format!("the workbook is damaged or truncated ({detail})");
    Place::File.mistake(cause, "Copy it again, or open it in a spreadsheet and save it anew")
}

pub fn inspect(bytes: &[u8]) -> Result<ZippedFormat, Mistake> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let too_large = || {
        let cause = format!("it unpacks past the limit of {} MB", UNPACKED_BYTES / 1_000_000);
        Place::File.mistake(cause, "Copy the list of projects into a workbook of its own")
    };
    if archive.decompressed_size().is_some_and(|size| size > UNPACKED_BYTES.into()) {
        return Err(too_large());
    }
    // The stated sizes may be false.
    let mut left = UNPACKED_BYTES;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?.take(left + 1);
        let size = io::copy(&mut part, &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or_else(too_large)?;
    }
    let has = |name| archive.index_for_name(name).is_some();
    if has("word/document.xml") || has("Index/Document.iwa") {
        let cause = "it is not an xlsx, xlsb, xls or ods workbook";
        return Err(Place::File.mistake(cause, "Save the list of projects as xlsx or CSV"));
    }
    if has("xl/workbook.bin") {
        return Ok(ZippedFormat::Xlsb);
    }
    let mut text_of = |name| {
        let mut content = Vec::new();
        archive.by_name(name).ok()?.read_to_end(&mut content).ok()?;
        Some(String::from_utf8_lossy(&content).into_owned())
    };
    if let Some(content) = text_of("content.xml") {
        return scan_ods(&content).map(ZippedFormat::Ods);
    }
    let workbook = text_of("xl/workbook.xml").unwrap_or_default();
    let awaits_calculation = matches!(attribute(&workbook, "fullCalcOnLoad"), Some("1" | "true"));
    Ok(ZippedFormat::Xlsx { awaits_calculation })
}

/// calamine lays out each ods sheet as a full rectangle, with every repeated cell copied, so the
/// size of that is checked first.
fn scan_ods(content: &str) -> Result<Vec<OdsCell>, Mistake> {
    let (mut special, mut sheets) = (Vec::new(), 0_usize);
    let (mut row, mut rows, mut column, mut columns) = (0_u64, 0, 0_u64, 0);
    let (mut width, mut height) = (0, 0);
    let (mut earlier_sheets, mut repeated_bytes) = (0, 0_u64);
    let mut copies = 0;
    for tag in content.split('<') {
        match tag.split([' ', '\t', '\r', '\n', '>', '/']).next() {
            Some("table:table") => {
                sheets += 1;
                earlier_sheets += width * height;
                (row, rows, width, height) = (0, 0, 0, 0);
            }
            Some("table:table-row") => {
                (row, column, columns) = (row + rows, 0, 0);
                rows = repeats(tag, "table:number-rows-repeated");
            }
            Some("table:table-cell" | "table:covered-table-cell") => {
                column += columns;
                columns = repeats(tag, "table:number-columns-repeated");
                let filled = tag.contains("value") || tag.contains("table:formula");
                copies = if filled { rows * columns } else { 0 };
                if filled {
                    (width, height) = (width.max(column + columns), row + rows);
                }
                if earlier_sheets + width.saturating_mul(height) > CELLS as u64 {
                    let index = |count: u64| count.min(1 << 24) as usize - 1;
                    check_extent(index(height), index(column + columns))?;
                    return Err(too_many_cells());
                }
                let sheet = sheets.saturating_sub(1);
                if filled && ods_cell(tag, sheet, (row, column)).is_some() {
                    let places = (row..row + rows)
                        .flat_map(|r| (column..column + columns).map(move |c| (r, c)));
                    special.extend(places.filter_map(|at| ods_cell(tag, sheet, at)));
                }
            }
            _ => {}
        }
        let spaces = if tag.starts_with("text:s ") { repeats(tag, "text:c") } else { 0 };
        repeated_bytes += copies * (tag.len() as u64 + spaces);
        if repeated_bytes > UNPACKED_BYTES {
            return Err(too_many_cells());
        }
        if tag.starts_with("/table:table-cell") {
            copies = 0;
        }
    }
    Ok(special)
}

fn ods_cell(tag: &str, sheet: usize, (row, column): (u64, u64)) -> Option<OdsCell> {
    let span = |first: u64, name| first as usize..=(first + repeats(tag, name) - 1) as usize;
    let rows = span(row, "table:number-rows-spanned");
    let columns = span(column, "table:number-columns-spanned");
    let format = match attribute(tag, "office:currency") {
        Some(code) => CellFormat::read(&format!("[${code}]0")),
        None => (attribute(tag, "office:value-type") == Some("percentage"))
            .then_some(CellFormat::Percentage),
    };
    (format.is_some() || tag.contains("-spanned")).then_some(OdsCell {
        sheet,
        rows,
        columns,
        format,
    })
}

fn attribute<'a>(xml: &'a str, name: &str) -> Option<&'a str> {
    xml.split_once(name)?.1.split(['"', '\'']).nth(1)
}

/// The count in an attribute, or 1 without it. What cannot be read counts as the most.
fn repeats(tag: &str, name: &str) -> u64 {
    const MOST: u64 = 1 << 20;
    if !tag.contains(name) {
        return 1;
    }
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(MOST).clamp(1, MOST)
}
