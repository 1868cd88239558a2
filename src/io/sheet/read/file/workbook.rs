//! The sheets of an xlsx, xlsb, xls or ods workbook.

use std::fmt::Display;
use std::io::Cursor;

use calamine::{
    Data, Dimensions, Ods, Reader, SheetType, SheetVisible, Style, Xls, XlsError, XlsOptions, Xlsb,
    Xlsx, XlsxError, XlsxFormulaMetadata,
};

use super::archive::{self, OdsCell, ZippedFormat, damaged};
use super::number_format::CellFormat;
use crate::io::sheet::read::grid::{CELLS, Grid, MemoryAllowance, too_many_cells};
use crate::model::{Mistake, Value};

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
        return Ok(each_sheet(open_xls(file)?, xls_sheet));
    }
    Ok(match archive::inspect(bytes)? {
        ZippedFormat::Xlsx { awaits_calculation } => {
            each_sheet(Xlsx::new(file).map_err(damaged)?, |book, sheet, memory| {
                xlsx_sheet(book, sheet, memory, awaits_calculation)
            })
        }
        ZippedFormat::Xlsb => each_sheet(Xlsb::new(file).map_err(damaged)?, xlsb_sheet),
        ZippedFormat::Ods(special) => {
            each_sheet(Ods::new(file).map_err(damaged)?, |book, sheet, memory| {
                ods_sheet(book, sheet, memory, &special)
            })
        }
    })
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
    fill: impl Fn(&mut Book, &mut Grid, &mut MemoryAllowance) -> Result<(), Mistake>,
) -> NamedGrids {
    let mut listed = book.sheets_metadata().to_vec();
    listed.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    listed.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
    let memory = &mut MemoryAllowance::default();
    let read = |name: String| {
        let mut sheet = Grid { name: name.clone(), ..Grid::default() };
        (name, fill(&mut book, &mut sheet, memory).map(|()| sheet))
    };
    listed.into_iter().take(MOST_SHEETS).map(|sheet| sheet.name).map(read).collect()
}

fn whole_sheet<'a, Book>(
    book: &mut Book,
    sheet: &mut Grid,
    memory: &mut MemoryAllowance,
) -> Result<(), Mistake>
where
    Book: Reader<WorkbookBytes<'a>, Error: Display>,
{
    let range = book.worksheet_range(&sheet.name).map_err(damaged)?;
    let (top, left) = range.start().unwrap_or_default();
    range.used_cells().try_for_each(|(row, column, data)| {
        sheet.put((top as usize + row, left as usize + column), value(data.clone()), memory)
    })
}

fn xls_sheet(
    book: &mut Xls<WorkbookBytes>,
    sheet: &mut Grid,
    memory: &mut MemoryAllowance,
) -> Result<(), Mistake> {
    whole_sheet(book, sheet, memory)?;
    merge(book.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?, sheet, memory)
}

fn ods_sheet(
    book: &mut Ods<WorkbookBytes>,
    sheet: &mut Grid,
    memory: &mut MemoryAllowance,
    special: &[OdsCell],
) -> Result<(), Mistake> {
    whole_sheet(book, sheet, memory)?;
    let position = book.sheet_names().iter().position(|name| *name == sheet.name);
    for cell in special.iter().filter(|cell| Some(cell.sheet) == position) {
        if let (Some(format), Some(row)) = (&cell.format, sheet.row_mut(*cell.rows.start())) {
            format.apply(row, *cell.columns.start());
        }
        sheet.merge(cell.rows.clone(), cell.columns.clone(), memory)?;
    }
    Ok(())
}

fn xlsb_sheet(
    book: &mut Xlsb<WorkbookBytes>,
    sheet: &mut Grid,
    memory: &mut MemoryAllowance,
) -> Result<(), Mistake> {
    let mut cells = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let (row, column) = cell.get_position();
        sheet.put(
            (row as usize, column as usize),
            value(cell.get_value().clone().into()),
            memory,
        )?;
    }
    drop(cells);
    merge(book.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?, sheet, memory)
}

/// Cell by cell, as one stray cell far out would make the whole rectangle huge.
fn xlsx_sheet(
    book: &mut Xlsx<WorkbookBytes>,
    sheet: &mut Grid,
    memory: &mut MemoryAllowance,
    awaits_calculation: bool,
) -> Result<(), Mistake> {
    let mut cells = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
    // Some programs save 0 for every formula, and leave the spreadsheet to work them out.
    let mut placeholders = awaits_calculation.then(Vec::new);
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let at = (cell.pos.0 as usize, cell.pos.1 as usize);
        let formula = cell.formula.map(|formula| match formula {
            XlsxFormulaMetadata::Normal { formula } => Value::Text(format!("={formula}")),
            _ => Value::Text("=…".into()),
        });
        let value = match (value(cell.value.into()), formula) {
            (Value::Blank, Some(formula)) => formula,
            (value, Some(formula)) => {
                placeholders.take_if(|_| value != Value::Number(0.0));
                if let Some(placeholders) = &mut placeholders {
                    placeholders.push((at, formula));
                }
                value
            }
            (value, None) => value,
        };
        sheet.put(at, value, memory)?;
    }
    let format = |style: &Style| CellFormat::read(&style.number_format.as_ref()?.format_code);
    let formats: Vec<Option<CellFormat>> = cells.styles().iter().map(format).collect();
    drop(cells);
    for (at, formula) in placeholders.unwrap_or_default() {
        sheet.put(at, formula, memory)?;
    }
    if formats.iter().any(Option::is_some) {
        apply_formats(book, sheet, &formats).map_err(damaged)?;
    }
    merge(book.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?, sheet, memory)
}

fn apply_formats(
    book: &mut Xlsx<WorkbookBytes>,
    sheet: &mut Grid,
    formats: &[Option<CellFormat>],
) -> Result<(), XlsxError> {
    let mut cells = book.worksheet_cells_reader(&sheet.name)?;
    while let Some((row, column, style)) = cells.next_style_id()? {
        if let (Some(Some(format)), Some(row)) = (formats.get(style), sheet.row_mut(row as usize)) {
            format.apply(row, column as usize);
        }
    }
    Ok(())
}

fn merge(
    areas: Vec<Dimensions>,
    sheet: &mut Grid,
    memory: &mut MemoryAllowance,
) -> Result<(), Mistake> {
    areas.into_iter().try_for_each(|Dimensions { start, end }| {
        sheet.merge(start.0 as usize..=end.0 as usize, start.1 as usize..=end.1 as usize, memory)
    })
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
