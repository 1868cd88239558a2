//! A place in the editor: what it is called, what it holds, and in what unit.

use super::{Directory, Draft, SettingPath};
use crate::model::{CapacityField, CarrierField, Field, FieldInfo, Kind, Names, Setting};

/// Sorts as the page reads: the settings, then the grid row by row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Spot {
    Setting(SettingPath),
    /// The list as a whole.
    Projects,
    Cell(usize, Field),
}

impl<T: Into<SettingPath>> From<T> for Spot {
    fn from(path: T) -> Self {
        Self::Setting(path.into())
    }
}

impl Spot {
    pub fn info(self) -> Option<FieldInfo> {
        match self {
            Self::Setting(path) => Some(path.info()),
            Self::Cell(_, field) => Some(*field.info()),
            Self::Projects => None,
        }
    }
}

impl Draft {
    pub fn text_at(&self, spot: Spot, directory: &Directory) -> String {
        match spot {
            Spot::Setting(path) => self.text(path, directory),
            Spot::Cell(row, field) if row < self.rows.len() => {
                directory.shown(&self.rows[row], field)
            }
            _ => String::new(),
        }
    }

    pub fn set_at(&mut self, spot: Spot, text: &str) {
        match spot {
            Spot::Setting(path) => self.set(path, text),
            Spot::Cell(row, field) => self.enter(row, field, text),
            Spot::Projects => {}
        }
    }

    /// What the editor calls a spot.
    pub fn describe(&self, spot: Spot) -> String {
        match spot {
            Spot::Setting(path) => self.describe_setting(path),
            Spot::Projects => "Projects".into(),
            Spot::Cell(row, field) => format!("{}, {}", self.rows[row].title(), field.label()),
        }
    }

    fn describe_setting(&self, path: SettingPath) -> String {
        let label = path.info().label;
        let Some(index) = path.entry else { return label.into() };
        let named = |name: Option<&String>, noun: &str| match name.filter(|it| !it.is_empty()) {
            Some(name) => format!("{name}, {label}"),
            None => format!("{noun} {}, {label}", index + 1),
        };
        match path.setting {
            Setting::AnnualBudget => format!("Budget for {}", self.year_label(index)),
            Setting::AnnualGoal => format!("CO₂ goal for {}", self.year_label(index)),
            Setting::OneOf => format!("Alternatives {}", index + 1),
            Setting::Carriers | Setting::Baseline => {
                named(self.frame.carriers.get(index).map(|it| &it.name), "Fuel")
            }
            Setting::Capacities => {
                named(self.frame.capacities.get(index).map(|it| &it.name), "Limit")
            }
            _ => named(None, "Target"),
        }
    }

    /// What figures of this kind are counted in.
    pub fn unit(&self, kind: Kind) -> &str {
        match kind.innermost() {
            Kind::Money => &self.frame.currency,
            Kind::Tonnes => "t",
            Kind::Years => "years",
            _ => "",
        }
    }

    /// The unit of the carrier or capacity that has this name or id.
    pub fn unit_of(&self, names: Names, name: &str) -> String {
        let is_it = |id: &str, other: &str| id == name || other.trim() == name;
        let (carriers, capacities) = (&self.frame.carriers, &self.frame.capacities);
        let unit = match names {
            Names::Carrier => carriers.iter().find(|it| is_it(&it.id, &it.name)).map(|it| &it.unit),
            Names::Capacity => {
                capacities.iter().find(|it| is_it(&it.id, &it.name)).map(|it| &it.unit)
            }
            Names::Project => None,
        };
        unit.cloned().unwrap_or_default()
    }

    /// The unit to show beside a box: "t", "EUR/MWh" or "MW".
    pub fn unit_at(&self, spot: Spot) -> String {
        let Some(FieldInfo { kind, .. }) = spot.info() else { return String::new() };
        let own_unit = match spot {
            Spot::Setting(path @ SettingPath { entry: Some(index), .. }) => {
                let unit = match path.setting {
                    Setting::Capacities => path.part(CapacityField::Unit.key()),
                    Setting::Carriers | Setting::Baseline => {
                        SettingPath::entry(Setting::Carriers, index).part(CarrierField::Unit.key())
                    }
                    _ => return self.unit(kind).into(),
                };
                unit.get(&self.frame).text().unwrap_or_default().to_owned()
            }
            Spot::Setting(_) if kind == Kind::Years => return String::new(),
            _ => String::new(),
        };
        match self.unit(kind) {
            "" if kind.innermost() == Kind::Amount => own_unit,
            unit if unit.is_empty() || own_unit.is_empty() => unit.into(),
            unit => format!("{unit}/{own_unit}"),
        }
    }
}
