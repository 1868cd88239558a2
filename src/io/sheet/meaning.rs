//! What a column of someone's list can hold: a field of a project, or something that gives one.

use serde::{Deserialize, Serialize};

use crate::io::cell::unit::Dimension;
use crate::model::{Field, Kind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Meaning {
    Field(Field),
    /// Both the shortest and the longest build.
    BuildTime,
    /// Taken off the yearly saving.
    RunningCost,
    /// Projects with the same text here are alternatives.
    Group,
    /// The area, power or the like by which a rate such as €/m² is multiplied.
    Size,
    /// The unit or the currency of other columns, row by row.
    Unit,
    /// What is saved of one fuel, or of the fuel that a `Fuel` column names.
    EnergySaved,
    Fuel,
    /// One year's part of the cost, where another column has the whole.
    YearlySpending,
    GrantAmount,
    GrantDeadline,
    /// A low or a high estimate, which gives one end of a range.
    CostEstimate,
    Co2Estimate,
}

/// Each meaning that is no field, with its key, its label, its kind, and the first format of the
/// scenario file that can hold what it gives.
const OTHERS: [(Meaning, &str, &str, Kind, u32); 12] = [
    (Meaning::BuildTime, "build_years", "Time to build", Kind::Years, 1),
    (Meaning::RunningCost, "running_cost", "Running cost a year", Kind::Money, 1),
    (Meaning::Group, "one_of", "Group of alternatives", Kind::Text, 1),
    (Meaning::Size, "size", "Quantity for a rate", Kind::Amount, 1),
    (Meaning::Unit, "unit", "Unit of other columns", Kind::Text, 1),
    (Meaning::EnergySaved, "energy_saved", "Energy saved a year", Kind::Amount, 2),
    (Meaning::Fuel, "fuel", "Fuel that is saved", Kind::Text, 2),
    (Meaning::YearlySpending, "yearly_spending", "One year's part of the cost", Kind::Money, 2),
    (Meaning::GrantAmount, "grant_amount", "Grant in money", Kind::Money, 2),
    (Meaning::GrantDeadline, "grant_deadline", "Grant's last year", Kind::Year, 2),
    (Meaning::CostEstimate, "cost_estimate", "Low or high cost", Kind::Money, 2),
    (Meaning::Co2Estimate, "co2_estimate", "Low or high CO₂ cut", Kind::Tonnes, 2),
];

impl Meaning {
    pub const COST: Self = Self::Field(Field::UnitCost);
    pub const CO2: Self = Self::Field(Field::UnitCo2);
    pub const SAVING: Self = Self::Field(Field::UnitAnnualSaving);

    pub fn all() -> impl Iterator<Item = Self> {
        Field::ALL.into_iter().map(Self::Field).chain(OTHERS.map(|other| other.0))
    }

    pub fn with_key(key: &str) -> Option<Self> {
        Self::all().find(|meaning| meaning.key() == key)
    }

    fn row(self) -> (Self, &'static str, &'static str, Kind, u32) {
        match self {
            Self::Field(f) => (self, f.key(), f.label(), f.kind(), f.info().format),
            _ => OTHERS.into_iter().find(|other| other.0 == self).expect("every variant has a row"),
        }
    }

    pub fn key(self) -> &'static str {
        self.row().1
    }

    /// Its label, which leaves open whether figures are for a unit or a whole project.
    pub fn label(self) -> &'static str {
        match self {
            Self::Field(Field::Name) => "Name",
            Self::COST => "Cost",
            Self::CO2 => "CO₂ cut",
            Self::Field(Field::UnitSpeedupSaving) => "Saving for each year faster",
            Self::SAVING => "Money saved a year",
            _ => self.row().2,
        }
    }

    /// Its label inside a sentence: "cost", but "CO₂ cut".
    pub fn in_words(self) -> String {
        let label = self.label();
        let is_abbreviation = label.chars().nth(1).is_some_and(char::is_uppercase);
        if is_abbreviation { label.into() } else { label[..1].to_lowercase() + &label[1..] }
    }

    pub fn kind(self) -> Kind {
        self.row().3
    }

    /// Whether a scenario of format 1 has no place for it.
    pub fn needs_format_2(self) -> bool {
        self.row().4 > 1
    }

    /// The dimension that a column must have to hold it, if it is money or tonnes.
    pub fn dimension(self) -> Option<Dimension> {
        match self.kind() {
            Kind::Money => Some(Dimension::Money),
            Kind::Tonnes => Some(Dimension::Mass),
            _ => None,
        }
    }

    /// Whether its cells are money or tonnes, and so have a scale.
    pub fn is_amount(self) -> bool {
        self.dimension().is_some()
    }

    /// Whether it is an amount for each year of a project's life.
    pub fn recurs(self) -> bool {
        let is_effect = matches!(self, Self::CO2 | Self::Co2Estimate | Self::EnergySaved);
        is_effect || matches!(self, Self::SAVING | Self::RunningCost)
    }

    /// Whether a row is no project without it.
    pub fn is_needed(self) -> bool {
        matches!(self, Self::COST | Self::CO2)
    }

    /// Whether many lists have it, so that it comes first among the choices.
    pub fn is_usual(self) -> bool {
        let is_field = matches!(
            self,
            Self::Field(Field::Units | Field::LifeYears | Field::Status | Field::After)
        );
        let is_text = matches!(self, Self::Field(field) if field.kind() == Kind::Text);
        is_field
            || is_text
            || self.is_needed()
            || matches!(
                self,
                Self::SAVING | Self::RunningCost | Self::BuildTime | Self::EnergySaved
            )
    }

    /// Whether a further column with this meaning joins those that have it, or replaces them.
    pub fn takes_several(self) -> bool {
        let is_estimate = matches!(self, Self::CostEstimate | Self::Co2Estimate);
        is_estimate
            || self == Self::Field(Field::Notes)
            || matches!(self, Self::Size | Self::Unit | Self::EnergySaved | Self::YearlySpending)
    }
}
