//! What the user says about a sheet, where it cannot speak for itself.

use serde::{Deserialize, Serialize};

use super::{BudgetOverride, ColumnAddress, Meaning};
use crate::io::cell::Mark;

/// Rows count from 1, as a spreadsheet shows them, and columns from 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    /// Where two answer one question, the later counts.
    pub answers: Vec<ImportAnswer>,
    /// 0 says that the list has no header.
    pub header_row: Option<u32>,
    pub edits: Vec<CellEdit>,
    pub budget: BudgetOverride,
    /// The life of projects that have none, over which lifetime CO2 is spread.
    pub life_years: Option<u32>,
    /// Whether to take the columns that only a scenario of format 2 can hold, without being told
    /// of each.
    pub all_columns: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ImportAnswer {
    Sheet(String),
    /// A label that the WHATWG Encoding Standard knows.
    Encoding(String),
    Decimal(Mark),
    /// What columns hold. `None` leaves them unused.
    Use(ColumnSum, Option<Meaning>),
    /// The power of ten of a column's figures.
    Scale(ColumnAddress, i32),
    /// Whether a column of money is read with its sign turned.
    TurnSign(ColumnAddress, bool),
    CostPer(AmountBasis),
    Co2Per(AmountBasis),
    SavingPer(AmountBasis),
    Co2Over(Co2Period),
    /// Whether the sheet writes a cut as a negative number.
    CutsAreNegative(bool),
    /// Whether a row that is the sum of its neighbours is a project.
    KeepSumRows(bool),
    /// Whether the rows under the last total are projects.
    KeepBelowTotal(bool),
    /// Whether "about 140" counts as 140.
    TakeApproximations(bool),
    /// Whether a project with both is planned by the energy that it saves, and not by its CO2.
    CountEnergy(bool),
    /// The tonnes of CO2 from one unit of the carrier with this id.
    Factor(String, f64),
}

/// One column, or several that make one figure: B+C+D, or the difference C-D.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ColumnSum {
    pub added: Vec<ColumnAddress>,
    pub subtracted: Vec<ColumnAddress>,
}

/// What a figure is the cost, saving or CO2 of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum AmountBasis {
    Unit,
    Project,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Co2Period {
    Year,
    Lifetime,
}

/// New text for a cell.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CellEdit {
    pub row: u32,
    pub column: usize,
    pub text: String,
}

impl Choices {
    /// The latest answer that `pick` takes.
    pub fn latest<'a, T>(&'a self, pick: impl FnMut(&'a ImportAnswer) -> Option<T>) -> Option<T> {
        self.answers.iter().rev().find_map(pick)
    }
}

impl ColumnSum {
    pub fn columns(&self) -> impl Iterator<Item = ColumnAddress> {
        self.added.iter().chain(&self.subtracted).copied()
    }

    /// Reads "F", "B+C+D" or "C-D".
    pub fn parse(text: &str) -> Option<Self> {
        let mut sum = Self::default();
        for term in text.replace('-', "+-").split('+') {
            match term.strip_prefix('-') {
                Some(column) => sum.subtracted.push(ColumnAddress::parse(column)?),
                None => sum.added.push(ColumnAddress::parse(term)?),
            }
        }
        Some(sum)
    }
}

impl From<ColumnAddress> for ColumnSum {
    fn from(column: ColumnAddress) -> Self {
        Self { added: vec![column], subtracted: Vec::new() }
    }
}

impl std::fmt::Display for ColumnSum {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let added: Vec<String> = self.added.iter().map(ColumnAddress::to_string).collect();
        f.write_str(&added.join("+"))?;
        self.subtracted.iter().try_for_each(|column| write!(f, "-{column}"))
    }
}
