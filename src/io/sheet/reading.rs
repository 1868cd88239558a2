//! How a sheet was understood. Nothing is guessed without being said here.

use serde::{Deserialize, Serialize};

use super::{ColumnAddress, ImportAnswer, Meaning};
use crate::model::{Field, Mistake, Mistakes, Money, Setting};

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

    /// The file is a workbook that we wrote, which needs no account of how it was read.
    pub is_ours: bool,
    /// The settings that the file gives itself.
    pub stated: Vec<Setting>,
    /// The fuels whose savings are counted.
    pub carriers: Vec<CarrierSummary>,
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
    pub address: ColumnAddress,
    pub header: String,
    pub meaning: Option<Meaning>,
    /// The header is the field's own name, and nothing was converted.
    pub verbatim: bool,
    /// The power of ten that its figures are multiplied by. A unit such as lb has none.
    pub power: Option<i32>,
    /// What else was done to them: "for the whole project".
    pub treatment: Vec<String>,
    /// Its first cells.
    pub samples: Vec<String>,
    /// One cell and what it was read as: "1.2 → 12,000,000 INR".
    pub worked: Option<String>,
    /// Why it is not used, where its header suggests that it would be: "a cost per tonne".
    pub objection: Option<String>,
    /// What it would be read as with `Choices::all_columns`.
    pub withheld: Option<Meaning>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CarrierSummary {
    pub id: String,
    pub name: String,
    pub unit: String,
    /// Tonnes from one unit, unless nobody has said.
    pub co2: Option<f64>,
    /// Where that figure is from, or else where to find one.
    pub source: String,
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Missing {
    Column(Field),
    /// The column that comes closest to a field cannot give it, as a cost per tonne is no cost.
    SuitableColumn(Mistake),
    Budget,
    /// Some project has lifetime CO2 and no life to spread it over.
    Life,
    /// The CO2 from one unit of a carrier is not known.
    Factor,
}

/// "thousands" or "kg".
pub fn scale_name(power: i32, of_tonnes: bool) -> String {
    let name = match (power, of_tonnes) {
        (0, false) => "ones",
        (3, false) => "thousands",
        (4, false) => "ten thousands",
        (5, false) => "lakhs",
        (7, false) => "crores",
        (8, false) => "hundred millions",
        (-6, true) => "grams",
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
