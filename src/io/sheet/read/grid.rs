//! A sheet's cells, whatever file they came from, within limits on their number and size.

use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::rc::Rc;

use crate::io::cell::Mark;
use crate::io::cell::unit::WrittenUnit;
use crate::io::sheet::{CellEdit, cell_name};
use crate::model::words::number;
use crate::model::{Mistake, Place, Value, limits};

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

#[derive(Default)]
pub struct GridRow {
    pub number: u32,
    pub cells: Vec<Value>,
    /// The number formats that say something about a figure, by column.
    pub formats: Vec<(usize, Rc<ShownUnit>)>,
    /// The columns that repeat a cell which is merged down from a row above.
    pub merged_down: Vec<usize>,
    /// The columns that a cell of this row is merged across. Only the first holds the value.
    pub merged_across: Vec<RangeInclusive<usize>>,
}

/// What a number format adds to a figure.
#[derive(Debug, Default, PartialEq)]
pub struct ShownUnit {
    /// What it shows beside the figure, such as "£m".
    pub unit: WrittenUnit,
    /// The power of ten by which it divides the figure before showing it.
    pub hidden_power: i32,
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
        (row, column): (usize, usize),
        value: Value,
        memory: &mut MemoryAllowance,
    ) -> Result<(), Mistake> {
        if matches!(&value, Value::Blank) || matches!(&value, Value::Text(t) if t.trim().is_empty())
        {
            return Ok(());
        }
        check_extent(row, column)?;
        let number = row as u32 + 1;
        let place = self.rows.partition_point(|row| row.number < number);
        if self.rows.get(place).is_none_or(|row| row.number != number) {
            self.rows.insert(place, GridRow { number, ..GridRow::default() });
        }
        self.rows[place].put(column, value, memory)
    }

    /// The row at this index, counted from 0, if it holds anything.
    pub fn row_mut(&mut self, index: usize) -> Option<&mut GridRow> {
        let place = self.rows.binary_search_by_key(&index, |row| row.number as usize - 1).ok()?;
        Some(&mut self.rows[place])
    }

    /// A merged cell counts for every row that it spans and that holds anything else.
    pub fn merge(
        &mut self,
        rows: RangeInclusive<usize>,
        columns: RangeInclusive<usize>,
        memory: &mut MemoryAllowance,
    ) -> Result<(), Mistake> {
        let column = *columns.start();
        let Some(first) = self.row_mut(*rows.start()) else { return Ok(()) };
        let (value, format) = (first.cell(column).clone(), first.format(column).cloned());
        if value == Value::Blank {
            return Ok(());
        }
        if *columns.end() > column {
            first.merged_across.push(columns);
        }
        let start = self.rows.partition_point(|row| row.number as usize <= rows.start() + 1);
        let is_spanned = |row: &&mut GridRow| rows.contains(&(row.number as usize - 1));
        for row in self.rows[start..].iter_mut().take_while(is_spanned) {
            row.put(column, value.clone(), memory)?;
            row.merged_down.push(column);
            row.formats.extend(format.clone().map(|format| (column, format)));
        }
        Ok(())
    }

    /// The sheet with its rows as columns, under the same titles. A long one is not turned.
    pub fn transposed(&self) -> Option<Self> {
        let titles = self.rows.iter().take_while(|row| row.is_lone()).count();
        let (titles, block) = self.rows.split_at(titles);
        let (top, memory) = (
            block.first().filter(|_| block.len() <= COLUMNS)?.number as usize - 1,
            &mut MemoryAllowance::default(),
        );
        let mut turned = Self { name: self.name.clone(), ..Self::default() };
        for row in titles {
            turned
                .put((row.number as usize - 1, 0), Value::Text(row.label().into()), memory)
                .ok()?;
        }
        for (column, row) in block.iter().enumerate() {
            for own in row.filled() {
                turned.put((top + own, column), row.cells[own].clone(), memory).ok()?;
                turned
                    .row_mut(top + own)?
                    .formats
                    .extend(row.format(own).map(|format| (column, Rc::clone(format))));
            }
        }
        Some(turned)
    }

    pub fn edit(&mut self, edits: &[CellEdit]) {
        for CellEdit { row, column, text } in edits.iter().filter(|edit| edit.column < COLUMNS) {
            if let Some(row) = (*row as usize).checked_sub(1).and_then(|index| self.row_mut(index))
            {
                let is_blank = text.trim().is_empty();
                row.set(*column, if is_blank { Value::Blank } else { Value::Text(text.clone()) });
                row.formats.retain(|(formatted, _)| formatted != column);
            }
        }
    }
}

impl GridRow {
    fn put(
        &mut self,
        column: usize,
        value: Value,
        memory: &mut MemoryAllowance,
    ) -> Result<(), Mistake> {
        let text = if let Value::Text(text) = &value { text.len() } else { 0 };
        let added = (column + 1).saturating_sub(self.cells.len()).max(1);
        memory.0 = memory.0.checked_sub(text + added * CELL_BYTES).ok_or_else(too_many_cells)?;
        self.set(column, value);
        Ok(())
    }

    pub fn set(&mut self, column: usize, value: Value) {
        if self.cells.len() <= column {
            self.cells.resize(column + 1, Value::Blank);
        }
        self.cells[column] = value;
    }

    pub fn cell(&self, column: usize) -> &Value {
        self.cells.get(column).unwrap_or(&Value::Blank)
    }

    pub fn format(&self, column: usize) -> Option<&Rc<ShownUnit>> {
        self.formats.iter().find(|(formatted, _)| *formatted == column).map(|(_, format)| format)
    }

    /// A cell's text, trimmed.
    pub fn text(&self, column: usize) -> Cow<'_, str> {
        match self.cell(column) {
            Value::Number(number) => number.to_string().into(),
            Value::Text(text) => text.trim_matches(is_invisible).into(),
            _ => "".into(),
        }
    }

    /// The text of a column that the list may not have.
    pub fn text_in(&self, column: Option<usize>) -> Cow<'_, str> {
        column.map(|column| self.text(column)).unwrap_or_default()
    }

    /// The text of the first cell that holds anything.
    pub fn label(&self) -> Cow<'_, str> {
        self.text_in(self.filled().next())
    }

    /// The mark to read a cell's text with: `typed`, unless the file holds it as a number.
    pub fn mark(&self, column: usize, typed: Mark) -> Mark {
        if matches!(self.cell(column), Value::Number(_)) { Mark::Point } else { typed }
    }

    /// The columns that hold anything.
    pub fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&column| self.cells[column] != Value::Blank)
    }

    /// It holds one cell alone, as a title or a note does.
    pub fn is_lone(&self) -> bool {
        self.filled().nth(1).is_none()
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
