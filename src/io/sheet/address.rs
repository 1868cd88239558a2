//! Columns and cells by the names that a spreadsheet shows.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A column of one of a sheet's tables. "C" is in the first table, and "2:C" in the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct ColumnAddress {
    /// Counted from 0, as is the index.
    pub table: usize,
    pub index: usize,
}

impl ColumnAddress {
    pub fn parse(text: &str) -> Option<Self> {
        let (table, letters) = text.trim().split_once(':').unwrap_or(("1", text.trim()));
        let index = (0..26 * 27).find(|&index| column_letters(index).eq_ignore_ascii_case(letters));
        Some(Self { table: table.parse::<usize>().ok()?.checked_sub(1)?, index: index? })
    }
}

impl fmt::Display for ColumnAddress {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.table > 0 {
            write!(f, "{}:", self.table + 1)?;
        }
        f.write_str(&column_letters(self.index))
    }
}

/// A, B, … Z, AA.
pub fn column_letters(index: usize) -> String {
    let lead = if index < 26 { String::new() } else { column_letters(index / 26 - 1) };
    format!("{lead}{}", char::from(b'A' + (index % 26) as u8))
}

/// F12.
pub fn cell_name(row: u32, column: usize) -> String {
    format!("{}{row}", column_letters(column))
}
