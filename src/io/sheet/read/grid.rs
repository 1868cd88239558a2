//! A sheet's cells, whatever file they came from, within limits on their number and size.

use std::borrow::Cow;

use crate::io::sheet::{CellEdit, Mark, Value, cell_name};
use crate::model::words::number;
use crate::model::{Mistake, Place, limits};

pub const ROWS: usize = 20_000;
pub const COLUMNS: usize = 256;
/// What one file's cells may take in memory. One text can fill a million cells of a small file.
const ROOM_BYTES: usize = 64_000_000;
/// What a cell counts as besides its text, on every machine.
const CELL_BYTES: usize = 32;
pub const CELLS: usize = ROOM_BYTES / CELL_BYTES;

#[derive(Default)]
pub struct Grid {
    /// Empty for a text file.
    pub name: String,
    /// Those that hold anything, in order.
    pub rows: Vec<GridRow>,
    /// A text file's separator.
    pub separator: Option<u8>,
}

pub struct GridRow {
    pub number: u32,
    pub cells: Vec<Value>,
}

/// The memory left for one file's cells.
pub struct MemoryAllowance(usize);

impl Default for MemoryAllowance {
    fn default() -> Self {
        Self(ROOM_BYTES)
    }
}

impl Grid {
    /// Puts a value at a row and column, both counted from 0.
    pub fn put(
        &mut self,
        at: (usize, usize),
        value: Value,
        room: &mut MemoryAllowance,
    ) -> Result<(), Mistake> {
        let (row, column) = at;
        let size = match &value {
            Value::Blank => return Ok(()),
            Value::Text(text) if text.trim().is_empty() => return Ok(()),
            Value::Text(text) => text.len(),
            Value::Number(_) => 0,
        };
        check_extent(row, column)?;
        let number = row as u32 + 1;
        let place = self.rows.partition_point(|row| row.number < number);
        if self.rows.get(place).is_none_or(|row| row.number != number) {
            self.rows.insert(place, GridRow { number, cells: Vec::new() });
        }
        let row = &mut self.rows[place];
        let added = (column + 1).saturating_sub(row.cells.len()).max(1);
        room.0 = room.0.checked_sub(size + added * CELL_BYTES).ok_or_else(too_many_cells)?;
        row.set(column, value);
        Ok(())
    }

    pub fn mend(&mut self, edits: &[CellEdit]) {
        for CellEdit { row, column, text } in edits.iter().filter(|mend| mend.column < COLUMNS) {
            if let Ok(place) = self.rows.binary_search_by_key(row, |row| row.number) {
                let blank = text.trim().is_empty();
                let value = if blank { Value::Blank } else { Value::Text(text.clone()) };
                self.rows[place].set(*column, value);
            }
        }
    }
}

impl GridRow {
    fn set(&mut self, column: usize, value: Value) {
        if self.cells.len() <= column {
            self.cells.resize(column + 1, Value::Blank);
        }
        self.cells[column] = value;
    }

    pub fn cell(&self, column: usize) -> &Value {
        self.cells.get(column).unwrap_or(&Value::Blank)
    }

    /// A cell's text, trimmed.
    pub fn text(&self, column: usize) -> Cow<'_, str> {
        match self.cell(column) {
            Value::Blank => "".into(),
            Value::Number(number) => number.to_string().into(),
            Value::Text(text) => text.trim_matches(is_invisible).into(),
        }
    }

    /// The mark to read a cell's text with: `typed`, unless the file holds it as a number.
    pub fn mark(&self, column: usize, typed: Mark) -> Mark {
        if matches!(self.cell(column), Value::Number(_)) { Mark::Point } else { typed }
    }

    /// The columns that hold anything.
    pub fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&column| self.cells[column] != Value::Blank)
    }
}

fn is_invisible(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
}

/// Refuses a cell too far out to belong to a list of projects.
pub fn check_extent(row: usize, column: usize) -> Result<(), Mistake> {
    if row < ROWS && column < COLUMNS {
        return Ok(());
    }
    let cause = format!(
        "cell {} is past the limit of {} rows and {COLUMNS} columns (the limit for projects is {})",
        cell_name(u32::try_from(row).unwrap_or(u32::MAX).saturating_add(1), column),
        number(ROWS as f64),
        number(limits::PROJECTS as f64),
    );
    Err(Place::File.mistake(cause, "Delete stray cells, or shorten the list"))
}

pub fn too_many_cells() -> Mistake {
    let cause = format!("its cells are over the limit of {} MB in memory", ROOM_BYTES / 1_000_000);
    Place::File.mistake(cause, "Copy the list of projects into a file of its own")
}
