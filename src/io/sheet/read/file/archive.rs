//! Measures a zipped workbook before it is opened, as a small file can unpack to fill any memory.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::io::sheet::read::file::workbook::damaged;
use crate::io::sheet::read::grid::{CELLS, check_extent, too_many_cells};
use crate::model::{Mistake, Place};

const UNPACKED_BYTES: u64 = 200_000_000;

pub enum ZippedFormat {
    Xlsx,
    Ods,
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
    if has("xl/workbook.bin") || has("word/document.xml") || has("Index/Document.iwa") {
        let cause = "it is not an xlsx, xls or ods workbook";
        return Err(Place::File.mistake(cause, "Save the list of projects as xlsx or CSV"));
    }
    let Ok(mut part) = archive.by_name("content.xml") else { return Ok(ZippedFormat::Xlsx) };
    let mut content = Vec::new();
    part.read_to_end(&mut content).map_err(damaged)?;
    check_ods(&String::from_utf8_lossy(&content)).map(|()| ZippedFormat::Ods)
}

/// calamine lays out each ods sheet as a full rectangle, with every repeated cell copied.
fn check_ods(content: &str) -> Result<(), Mistake> {
    let (mut row, mut rows, mut column, mut columns) = (0_u64, 0, 0_u64, 0);
    let (mut width, mut height) = (0, 0);
    let (mut earlier_sheets, mut repeated_bytes) = (0, 0_u64);
    let mut copies = 0;
    for tag in content.split('<') {
        match tag.split([' ', '\t', '\r', '\n', '>', '/']).next() {
            Some("table:table") => {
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
    Ok(())
}

/// The count in an attribute, or 1 without it. What cannot be read counts as the most.
fn repeats(tag: &str, attribute: &str) -> u64 {
    const MOST: u64 = 1 << 20;
    let Some((_, rest)) = tag.split_once(attribute) else { return 1 };
    let count = rest.split(['"', '\'']).nth(1).and_then(|count| count.parse().ok());
    count.unwrap_or(MOST).clamp(1, MOST)
}
