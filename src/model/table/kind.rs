//! The kinds of quantity, and of structure, that a field can hold.

use strum::VariantNames;

use super::{Bounds, FieldInfo};
use crate::model::{Status, UsedWhile, limits};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Text,
    YesNo,
    Status,
    UsedWhile,
    /// A whole number of things.
    Count,
    /// A whole number of years.
    Years,
    /// A year's label.
    Year,
    Money,
    Tonnes,
    /// A figure in a unit that the scenario names, such as MWh or quays.
    Amount,
    /// A fraction, which people see as a percentage.
    Share,
    /// How far an estimate may be off: a low and a high fraction around 0.
    Range,
    /// Ids of projects.
    Links,
    List(&'static Kind),
    /// One figure, or figures for some years.
    Series(&'static Kind),
    /// A value for each of some ids.
    ById(Names, &'static Kind),
    /// The fields of another table.
    Record(&'static [FieldInfo]),
}

/// What the ids in a field stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Names {
    Project,
    Carrier,
    Capacity,
}

impl Kind {
    /// The words that a field of this kind can hold. Most kinds have none.
    pub fn choices(self) -> &'static [&'static str] {
        match self {
            Self::YesNo => &["yes", "no"],
            Self::Status => Status::VARIANTS,
            Self::UsedWhile => UsedWhile::VARIANTS,
            _ => &[],
        }
    }

    /// What the ids in a field of this kind stand for. Most kinds hold none.
    pub fn names(self) -> Option<Names> {
        match self {
            Self::Links => Some(Names::Project),
            Self::ById(names, _) => Some(names),
            _ => None,
        }
    }

    /// Whether a value is one number.
    pub fn is_figure(self) -> bool {
        self.is_whole() || matches!(self, Self::Money | Self::Tonnes | Self::Amount | Self::Share)
    }

    pub fn is_whole(self) -> bool {
        matches!(self, Self::Count | Self::Years | Self::Year)
    }

    /// The kind of the figures in a list, a series or values by id. Any other kind is its own.
    pub const fn innermost(self) -> Self {
        match self {
            Self::List(inner) | Self::Series(inner) | Self::ById(_, inner) => inner.innermost(),
            _ => self,
        }
    }

    /// What its figures keep within, unless a field says otherwise.
    pub(super) const fn bounds(self) -> Bounds {
        let (least, most) = match self.innermost() {
            Self::Count => (1.0, limits::UNITS as f64),
            Self::Years => (1.0, limits::HORIZON_YEARS as f64),
            Self::Year => (-limits::YEAR_LABEL as f64, limits::YEAR_LABEL as f64),
            Self::Share => (0.0, 1.0),
            Self::Range => (-1.0, limits::OVERRUN),
            _ => (-limits::AMOUNT, limits::AMOUNT),
        };
        Bounds { least, most, excludes_least: false }
    }
}
