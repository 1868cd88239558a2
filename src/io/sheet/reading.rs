//! How a sheet was understood. Nothing is guessed without being said here.

use serde::{Deserialize, Serialize};

use super::{Field, ImportAnswer, Meaning};
use crate::model::{Mistakes, Money};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// The workbook's sheets that hold anything. A text file has none.
    pub sheets: Vec<String>,
    pub sheet: String,
    /// 0 if the list has no header.
    pub header_row: u32,
    pub columns: Vec<ColumnSummary>,
    pub doubts: Vec<Doubt>,
    pub notes: Vec<ImportNote>,
    pub unreadable: Vec<UnreadableRow>,
    /// How many rows were read as projects.
    pub projects: usize,
    /// What the cheapest of them costs.
    pub cheapest: Option<Money>,
    pub currency: String,
    /// The file has a budget of its own.
    pub has_budget: bool,
    /// The first and last year that the title or the projects' dates suggest.
    pub span: (Option<i32>, Option<i32>),
    pub missing: Vec<Missing>,
    /// What is wrong outside the list of projects.
    pub mistakes: Mistakes,
    /// The scenario file, without the unreadable rows, once it is whole and valid.
    pub scenario: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnSummary {
    pub index: usize,
    pub header: String,
    pub meaning: Option<Meaning>,
    /// The header is the field's own name, and nothing was converted.
    pub verbatim: bool,
    /// The power of ten that its figures are multiplied by.
    pub power: i32,
    /// What else was done to them: "for the whole project".
    pub treatment: Vec<String>,
    /// Its first cells, each with what it was read as.
    pub samples: Vec<(String, Option<String>)>,
}

/// Something that could be read in more than one way.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Doubt {
    pub question: String,
    /// Each reading, with its words.
    pub options: Vec<(ImportAnswer, String)>,
    pub taken: usize,
    /// The user chose it.
    pub settled: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ImportNote {
    pub text: String,
    pub remedy: Option<Remedy>,
}

/// The choice that changes what a note reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Remedy {
    Meaning,
    Scale,
    FirstYear,
}

/// A row that looks like a project and cannot be read as one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct UnreadableRow {
    pub row: u32,
    pub name: String,
    pub faults: Vec<CellFault>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CellFault {
    /// The cell's column and text, unless the fault is the whole row's.
    pub cell: Option<(usize, String)>,
    pub cause: String,
    pub fix: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Missing {
    Column(Field),
    Budget,
    /// Some project has lifetime CO2 and no life to spread it over.
    Life,
}

impl ColumnSummary {
    /// "thousands" or "kg".
    pub fn scale(&self) -> String {
        scale_name(self.power, self.meaning == Some(Meaning::Field(Field::UnitCo2)))
    }
}

pub fn scale_name(power: i32, of_tonnes: bool) -> String {
    let name = match (power, of_tonnes) {
        (0, false) => "ones",
        (3, false) => "thousands",
        (4, false) => "ten thousands",
        (6, false) => "millions",
        (9, false) => "billions",
        (-3, true) => "kg",
        (0, true) => "tonnes",
        (3, true) => "thousand tonnes",
        (4, true) => "ten thousand tonnes",
        (6, true) => "million tonnes",
        _ => return format!("steps of 1e{power}"),
    };
    name.into()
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
