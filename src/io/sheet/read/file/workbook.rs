//! The sheets of an xlsx, xls or ods workbook.

use std::fmt::Display;
use std::io::Cursor;

use calamine::{
    Data, Ods, Reader, SheetType, SheetVisible, Style, Xls, XlsError, XlsOptions, Xlsx, XlsxError,
    XlsxFormulaMetadata,
};

use crate::io::sheet::Value;
use crate::io::sheet::number::{shifted, unmistakable};
use crate::io::sheet::read::file::archive::{self, ZippedFormat};
use crate::io::sheet::read::grid::{CELLS, Grid, MemoryAllowance, too_many_cells};
use crate::model::{Mistake, Place};

const MOST_SHEETS: usize = 100;
const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";

type WorkbookBytes<'a> = Cursor<&'a [u8]>;
/// Each sheet's name, with its cells or why they cannot be had.
pub type NamedGrids = Vec<(String, Result<Grid, Mistake>)>;

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub fn sheets(bytes: &[u8]) -> Result<NamedGrids, Mistake> {
    let file = Cursor::new(bytes);
    if bytes.starts_with(COMPOUND_FILE) {
        return Ok(each_sheet(open_xls(file)?, whole_sheet));
    }
    Ok(match archive::inspect(bytes)? {
        ZippedFormat::Xlsx => each_sheet(Xlsx::new(file).map_err(damaged)?, streamed_sheet),
        ZippedFormat::Ods => each_sheet(Ods::new(file).map_err(damaged)?, whole_sheet),
    })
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

fn open_xls(file: WorkbookBytes) -> Result<Xls<WorkbookBytes>, Mistake> {
    let mut options = XlsOptions::default();
    options.max_cells = CELLS;
    Xls::new_with_options(file.clone(), options).map_err(|error| match (error, Xlsx::new(file)) {
        (XlsError::CellLimitExceeded { .. }, _) => too_many_cells(),
        // An encrypted xlsx comes in the container of an xls.
        (_, Err(locked @ XlsxError::Password)) => damaged(locked),
        (error, _) => damaged(error),
    })
}

/// Hidden sheets come last, so that a visible one wins a tie.
fn each_sheet<'a, Book: Reader<WorkbookBytes<'a>>>(
    mut book: Book,
    fill: fn(&mut Book, &mut Grid, &mut MemoryAllowance) -> Result<(), Mistake>,
) -> NamedGrids {
    let mut listed = book.sheets_metadata().to_vec();
    listed.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    listed.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
    let room = &mut MemoryAllowance::default();
    let read = |name: String| {
        let mut sheet = Grid { name: name.clone(), ..Grid::default() };
        (name, fill(&mut book, &mut sheet, room).map(|()| sheet))
    };
    listed.into_iter().take(MOST_SHEETS).map(|sheet| sheet.name).map(read).collect()
}

fn whole_sheet<'a, Book>(
    book: &mut Book,
    sheet: &mut Grid,
    room: &mut MemoryAllowance,
) -> Result<(), Mistake>
where
    Book: Reader<WorkbookBytes<'a>, Error: Display>,
{
    let range = book.worksheet_range(&sheet.name).map_err(damaged)?;
    let (top, left) = range.start().unwrap_or_default();
    range.used_cells().try_for_each(|(row, column, data)| {
        sheet.put((top as usize + row, left as usize + column), value(data.clone()), room)
    })
}

/// Cell by cell, as one stray cell far out would make the whole rectangle huge.
fn streamed_sheet(
    book: &mut Xlsx<WorkbookBytes>,
    sheet: &mut Grid,
    room: &mut MemoryAllowance,
) -> Result<(), Mistake> {
    let mut cells = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let value = match (Data::from(cell.value), cell.formula) {
            (Data::Empty, Some(XlsxFormulaMetadata::Normal { formula })) => {
                Value::Text(format!("={formula}"))
            }
            (Data::Empty, Some(_)) => Value::Text("=…".into()),
            (data, _) => value(data),
        };
        sheet.put((cell.pos.0 as usize, cell.pos.1 as usize), value, room)?;
    }
    let has_percentages = cells.styles().iter().any(is_percentage);
    drop(cells);
    if has_percentages { mark_percentages(book, sheet).map_err(damaged) } else { Ok(()) }
}

/// A cell that shows 12% holds 0.12, which must not pass for tonnes or money.
fn mark_percentages(book: &mut Xlsx<WorkbookBytes>, sheet: &mut Grid) -> Result<(), XlsxError> {
    let mut cells = book.worksheet_cells_reader(&sheet.name)?;
    while let Some((row, column, style)) = cells.next_style_id()? {
        if cells.styles().get(style).is_some_and(is_percentage)
            && let Ok(place) = sheet.rows.binary_search_by_key(&row, |row| row.number - 1)
            && let Some(cell) = sheet.rows[place].cells.get_mut(column as usize)
            && let Value::Number(fraction) = *cell
        {
            *cell = Value::Text(unmistakable(shifted(fraction, 2)) + "%");
        }
    }
    Ok(())
}

fn is_percentage(style: &Style) -> bool {
    style.number_format.as_ref().is_some_and(|format| format.format_code.ends_with('%'))
}

fn value(data: Data) -> Value {
    match data {
        Data::Empty => Value::Blank,
        Data::Int(number) => Value::Number(number as f64),
        Data::Float(number) => Value::Number(number),
        Data::String(text) => Value::Text(text),
        Data::DateTime(date) if (0.0..3e6).contains(&date.as_f64()) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Value::Text(format!("{year}-{month:02}-{day:02}"))
        }
        other => Value::Text(other.to_string()),
    }
}
