//! A project's fields as the columns of a table.

use serde::{Deserialize, Serialize};

use super::Mark;
use super::cell::{self, Misread};
use crate::model::{ProjectSpec, Status};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Field {
    Id,
    Name,
    Units,
    Separable,
    UnitCost,
    UnitCo2,
    MaxYears,
    UnitSpeedupSaving,
    After,
    Status,
    MinYears,
    EarliestStart,
    LatestStart,
    LatestFinish,
    Needs,
    UnitAnnualSaving,
    LifeYears,
}

/// What a field's cells hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Text,
    Count,
    YesNo,
    Money,
    Tonnes,
    /// A number of years.
    Years,
    /// A year's label.
    Year,
    Status,
    Links,
}

/// One field of one project, as a cell shows it.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Blank,
    Number(f64),
    Text(String),
}

impl Field {
    /// In the order of the scenario file: the paper's fields and the status, then the rest.
    pub const ALL: [Self; 17] = [
        Self::Id,
        Self::Name,
        Self::Units,
        Self::Separable,
        Self::UnitCost,
        Self::UnitCo2,
        Self::MaxYears,
        Self::UnitSpeedupSaving,
        Self::After,
        Self::Status,
        Self::MinYears,
        Self::EarliestStart,
        Self::LatestStart,
        Self::LatestFinish,
        Self::Needs,
        Self::UnitAnnualSaving,
        Self::LifeYears,
    ];

    /// The field that has this name in the scenario file.
    pub fn with_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|field| field.key() == key)
    }

    /// Its name in the scenario file.
    pub fn key(self) -> &'static str {
        self.about().0
    }

    pub fn label(self) -> &'static str {
        self.about().1
    }

    pub fn kind(self) -> Kind {
        self.about().2
    }

    fn about(self) -> (&'static str, &'static str, Kind) {
        match self {
            Self::Id => ("id", "ID", Kind::Text),
            Self::Name => ("name", "Project", Kind::Text),
            Self::Units => ("units", "Units", Kind::Count),
            Self::Separable => ("separable", "Builds unit by unit", Kind::YesNo),
            Self::UnitCost => ("unit_cost", "Cost per unit", Kind::Money),
            Self::UnitCo2 => ("unit_co2", "CO₂ cut per unit a year", Kind::Tonnes),
            Self::MaxYears => ("max_years", "Longest build", Kind::Years),
            Self::UnitSpeedupSaving => {
                ("unit_speedup_saving", "Saving per unit for each year faster", Kind::Money)
            }
            Self::After => ("after", "Must finish first", Kind::Links),
            Self::Status => ("status", "Status", Kind::Status),
            Self::MinYears => ("min_years", "Shortest build", Kind::Years),
            Self::EarliestStart => ("earliest_start", "Earliest start", Kind::Year),
            Self::LatestStart => ("latest_start", "Latest start", Kind::Year),
            Self::LatestFinish => ("latest_finish", "Latest finish", Kind::Year),
            Self::Needs => ("needs", "Needs, same year allowed", Kind::Links),
            Self::UnitAnnualSaving => {
                ("unit_annual_saving", "Money saved per unit a year", Kind::Money)
            }
            Self::LifeYears => ("life_years", "Working life", Kind::Years),
        }
    }

    pub fn hint(self) -> &'static str {
        match self {
            Self::Id => "A short unique code, by which other projects link to this one.",
            Self::Name => "What people call the project.",
            Self::Units => "How many identical units, such as lamps or cranes. Blank is 1.",
            Self::Separable => {
                "Yes if each unit works once it is built (the paper's \"separable\"). \
                 No if nothing works until all is built."
            }
            Self::UnitCost => "What one unit costs when the project takes its longest build.",
            Self::UnitCo2 => "Tonnes that one unit cuts each year. Enabling works may have 0.",
            Self::MaxYears => "The longest construction period in years. Blank is all the years.",
            Self::UnitSpeedupSaving => {
                "What one unit costs less for each year under the longest build."
            }
            Self::After => {
                "Projects that must be finished in an earlier year than this one starts."
            }
            Self::Status => "Required, optional or excluded. Blank is optional.",
            Self::MinYears => "The shortest construction period in years. Blank is 1.",
            Self::EarliestStart => "The first year in which it may start.",
            Self::LatestStart => "The last year in which it may start.",
            Self::LatestFinish => "The last year in which it may be under construction.",
            Self::Needs => "Projects that must be finished by the year in which this one starts.",
            Self::UnitAnnualSaving => {
                "Money that one working unit saves each year. A running cost is negative."
            }
            Self::LifeYears => "Years that a unit works. Blank is to the end of the horizon.",
        }
    }

    pub fn get(self, p: &ProjectSpec) -> Value {
        let text =
            |text: &str| if text.is_empty() { Value::Blank } else { Value::Text(text.into()) };
        let number = |number: Option<f64>| number.map_or(Value::Blank, Value::Number);
        let unless = |default: f64, value: f64| number(Some(value).filter(|&v| v != default));
        match self {
            Self::Id => text(&p.id),
            Self::Name => text(&p.name),
            Self::Units => Value::Number(p.units.into()),
            Self::Separable => text(if p.separable { "yes" } else { "no" }),
            Self::UnitCost => Value::Number(p.unit_cost),
            Self::UnitCo2 => Value::Number(p.unit_co2),
            Self::MaxYears => number(p.max_years.map(f64::from)),
            Self::UnitSpeedupSaving => unless(0.0, p.unit_speedup_saving),
            Self::After => text(&join_ids(&p.after)),
            Self::Status => text(match p.status {
                Status::Required => "required",
                Status::Optional => "optional",
                Status::Excluded => "excluded",
            }),
            Self::MinYears => unless(1.0, p.min_years.into()),
            Self::EarliestStart => number(p.earliest_start.map(f64::from)),
            Self::LatestStart => number(p.latest_start.map(f64::from)),
            Self::LatestFinish => number(p.latest_finish.map(f64::from)),
            Self::Needs => text(&join_ids(&p.needs)),
            Self::UnitAnnualSaving => unless(0.0, p.unit_annual_saving),
            Self::LifeYears => number(p.life_years.map(f64::from)),
        }
    }

    /// Reads a cell into a project that holds this field's default. A blank keeps the default,
    /// but a blank cost or CO2 is not 0. Links are split at semicolons and are not looked up.
    pub fn set(self, p: &mut ProjectSpec, text: &str, mark: Mark) -> Result<(), Misread> {
        match self {
            Self::Id => p.id = text.into(),
            Self::Name => p.name = text.into(),
            Self::UnitCost => p.unit_cost = cell::money(text, mark)?,
            Self::UnitCo2 => p.unit_co2 = cell::tonnes(text, mark)?,
            Self::After => p.after = split_ids(text),
            Self::Needs => p.needs = split_ids(text),
            _ if cell::is_blank(text) => {}
            Self::Units => p.units = cell::count(text, mark)?,
            Self::Separable => p.separable = cell::yes_no(text)?,
            Self::MaxYears => p.max_years = Some(cell::years(text, mark)?),
            Self::UnitSpeedupSaving => p.unit_speedup_saving = cell::money(text, mark)?,
            Self::Status => p.status = cell::status(text)?,
            Self::MinYears => p.min_years = cell::years(text, mark)?,
            Self::EarliestStart => p.earliest_start = Some(cell::year(text)?),
            Self::LatestStart => p.latest_start = Some(cell::year(text)?),
            Self::LatestFinish => p.latest_finish = Some(cell::year(text)?),
            Self::UnitAnnualSaving => p.unit_annual_saving = cell::money(text, mark)?,
            Self::LifeYears => p.life_years = Some(cell::years(text, mark)?),
        }
        Ok(())
    }
}

/// Several ids in one cell. Where an id has a semicolon of its own, each ends a line.
pub fn join_ids(ids: &[String]) -> String {
    if ids.iter().any(|id| id.contains(';')) { ids.join("\n") + "\n" } else { ids.join("; ") }
}

pub fn split_ids(text: &str) -> Vec<String> {
    let ids = text.split(if text.contains('\n') { '\n' } else { ';' }).map(str::trim);
    ids.filter(|id| !id.is_empty()).map(str::to_owned).collect()
}

impl Value {
    /// Text that reads back as the same value with a decimal point.
    pub fn into_text(self) -> String {
        match self {
            Self::Blank => String::new(),
            Self::Number(number) => number.to_string(),
            Self::Text(text) => text,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_scenario, seeded};

    proptest! {
        #![proptest_config(seeded(50))]
        #[test]
        fn a_project_survives_being_shown_in_cells(scenario in any_scenario(6, 4)) {
            for project in &scenario.spec.projects {
                let mut copy = ProjectSpec::default();
                for field in Field::ALL {
                    field.set(&mut copy, &field.get(project).into_text(), Mark::Point).unwrap();
                }
                prop_assert_eq!(&copy, project);
            }
        }
    }
}
