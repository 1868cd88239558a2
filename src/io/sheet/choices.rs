//! What the user says about a sheet, where it cannot speak for itself.

use serde::{Deserialize, Serialize};

use super::{Field, Kind, Mark};
use crate::model::words::count;
use crate::model::{Mistake, Place, ScenarioSpec, limits};

/// Rows count from 1, as a spreadsheet shows them, and columns from 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    /// Where two answer one doubt, the later counts.
    pub answers: Vec<ImportAnswer>,
    /// 0 says that the list has no header.
    pub header_row: Option<u32>,
    /// What columns hold. `None` leaves one unused.
    pub meanings: Vec<(usize, Option<Meaning>)>,
    /// The power of ten of columns' figures.
    pub powers: Vec<(usize, i32)>,
    pub edits: Vec<CellEdit>,
    pub budget: BudgetOverride,
    /// The life of projects that have none, over which lifetime CO2 is spread.
    pub life_years: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ImportAnswer {
    Sheet(String),
    /// A label that the WHATWG Encoding Standard knows.
    Encoding(String),
    Decimal(Mark),
    CostPer(AmountBasis),
    Co2Per(AmountBasis),
    Co2Over(Co2Period),
    /// Whether the sheet writes a cut as a negative number.
    CutsAreNegative(bool),
}

/// What a figure is the cost or CO2 of.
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

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Meaning {
    Field(Field),
    /// Taken off the yearly saving.
    RunningCost,
    /// Projects with the same text here are alternatives.
    Group,
}

/// New text for a cell.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CellEdit {
    pub row: u32,
    pub column: usize,
    pub text: String,
}

/// What is given here replaces what the file says.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct BudgetOverride {
    /// One for each year, or one for every year.
    pub amounts: Vec<f64>,
    pub years: Option<u32>,
    pub first_year: Option<i32>,
    /// The years over which CO2 and savings count.
    pub horizon: Option<u32>,
}

impl Meaning {
    pub fn all() -> impl Iterator<Item = Self> {
        Field::ALL.into_iter().map(Self::Field).chain([Self::RunningCost, Self::Group])
    }

    pub fn with_key(key: &str) -> Option<Self> {
        Self::all().find(|meaning| meaning.key() == key)
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Field(field) => field.key(),
            Self::RunningCost => "running_cost",
            Self::Group => "one_of",
        }
    }

    /// Its label, which leaves open whether figures are for a unit or a whole project.
    pub fn label(self) -> &'static str {
        match self {
            Self::Field(Field::Name) => "Name",
            Self::Field(Field::UnitCost) => "Cost",
            Self::Field(Field::UnitCo2) => "CO₂ cut",
            Self::Field(Field::UnitSpeedupSaving) => "Saving for each year faster",
            Self::Field(Field::UnitAnnualSaving) => "Money saved a year",
            Self::Field(field) => field.label(),
            Self::RunningCost => "Running cost a year",
            Self::Group => "Group of alternatives",
        }
    }

    pub fn kind(self) -> Kind {
        match self {
            Self::Field(field) => field.kind(),
            Self::RunningCost => Kind::Money,
            Self::Group => Kind::Text,
        }
    }

    /// Whether its cells are money or tonnes, and so have a scale.
    pub fn is_amount(self) -> bool {
        matches!(self.kind(), Kind::Money | Kind::Tonnes)
    }
}

impl BudgetOverride {
    pub fn apply(&self, spec: &mut ScenarioSpec) -> Result<(), Mistake> {
        spec.first_year = self.first_year.unwrap_or(spec.first_year);
        spec.horizon_years = self.horizon.or(spec.horizon_years);
        if !self.amounts.is_empty() {
            spec.annual_budget.clone_from(&self.amounts);
        }
        let Some(years) = self.years.map(|years| years as usize) else { return Ok(()) };
        let (given, most) = (self.amounts.len(), limits::BUDGET_YEARS);
        if !(1..=most).contains(&years) {
            let cause = format!("{} is outside the limit of 1 to {most}", count(years, "year"));
            return Err(Place::field("Years").mistake(cause, format!("Plan for 1 to {most} years")));
        }
        if given > 1 && given != years {
            let cause = format!("there are {given} amounts for {}", count(years, "year"));
            let fix = "Give one amount for each year, or one for every year";
            return Err(Place::field("Budget").mistake(cause, fix));
        }
        if let Some(&last) = spec.annual_budget.last() {
            spec.annual_budget.resize(years, last);
        }
        Ok(())
    }
}
