//! The cells that are selected in the grid. Positions count only the rows and columns on show.

use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub row: usize,
    pub column: usize,
}

/// The rectangle between two cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    /// Where selecting began.
    pub anchor: Position,
    /// The cell that the keys move and that typing goes to.
    pub cursor: Position,
}

impl Position {
    /// This many rows down and columns to the right, but no further than `last`.
    pub fn moved(self, down: isize, right: isize, last: Self) -> Self {
        Self {
            row: self.row.saturating_add_signed(down).min(last.row),
            column: self.column.saturating_add_signed(right).min(last.column),
        }
    }

    /// The next or the previous cell in reading order, if there is one.
    pub fn tabbed(self, backwards: bool, last: Self) -> Option<Self> {
        let width = last.column + 1;
        let index =
            (self.row * width + self.column).checked_add_signed(if backwards { -1 } else { 1 })?;
        Some(Self { row: index / width, column: index % width }).filter(|next| next.row <= last.row)
    }
}

impl From<Position> for Selection {
    fn from(cell: Position) -> Self {
        Self { anchor: cell, cursor: cell }
    }
}

impl Selection {
    /// The part that is left when the grid ends at `last`.
    pub fn within(self, last: Position) -> Self {
        Self { anchor: self.anchor.moved(0, 0, last), cursor: self.cursor.moved(0, 0, last) }
    }

    pub fn rows(self) -> RangeInclusive<usize> {
        self.anchor.row.min(self.cursor.row)..=self.anchor.row.max(self.cursor.row)
    }

    pub fn columns(self) -> RangeInclusive<usize> {
        self.anchor.column.min(self.cursor.column)..=self.anchor.column.max(self.cursor.column)
    }

    pub fn contains(self, cell: Position) -> bool {
        self.rows().contains(&cell.row) && self.columns().contains(&cell.column)
    }
}
