//! Addresses one box of the form that edits a scenario's own fields.

use crate::model::{BaselineField, FieldInfo, Kind, ScenarioSpec, Setting, Stored, Value};

/// The key in saves of the number of budget years, which the scenario file has no field for.
const BUDGET_YEARS_KEY: &str = "years";

/// A setting, an entry of a setting that is a list, or a field of a record in either.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SettingPath {
    pub setting: Setting,
    /// One past a list's last entry stands for a new one.
    pub entry: Option<usize>,
    /// The key of a record's field.
    pub part: Option<&'static str>,
}

impl From<Setting> for SettingPath {
    fn from(setting: Setting) -> Self {
        Self { setting, entry: None, part: None }
    }
}

impl SettingPath {
    /// The list of budgets as a whole is edited by its length.
    pub const BUDGET_YEARS: Self = Self { setting: Setting::AnnualBudget, entry: None, part: None };

    pub fn entry(setting: Setting, index: usize) -> Self {
        Self { entry: Some(index), ..setting.into() }
    }

    pub fn part(self, key: &'static str) -> Self {
        Self { part: Some(key), ..self }
    }

    pub fn baseline(field: BaselineField) -> Self {
        Self::from(Setting::Baseline).part(field.key())
    }

    /// What the baseline uses of the carrier with this index.
    pub fn energy_used(carrier: usize) -> Self {
        Self { entry: Some(carrier), ..Self::baseline(BaselineField::Energy) }
    }

    /// The place with this name in a scenario file, such as `baseline.co2`.
    pub(super) fn named(name: &str, entry: Option<usize>) -> Option<Self> {
        let (setting, part) = name.split_once('.').unwrap_or((name, ""));
        let path = Self { entry, ..Setting::with_key(setting)?.into() };
        match part {
            "" => Some(path),
            _ => Some(path.part(path.parts().iter().find(|info| info.key == part)?.key)),
        }
    }

    /// Its name in a save, which gives the entry beside it.
    pub fn key(self) -> String {
        match self.part {
            _ if self == Self::BUDGET_YEARS => BUDGET_YEARS_KEY.into(),
            Some(part) => format!("{}.{part}", self.setting.key()),
            None => self.setting.key().into(),
        }
    }

    pub(super) fn with_key(key: &str, entry: usize) -> Option<Self> {
        if key == BUDGET_YEARS_KEY {
            return Some(Self::BUDGET_YEARS);
        }
        let path = Self::named(key, Some(entry))?;
        let has_entries = matches!(path.setting.kind(), Kind::List(_)) || path.carrier().is_some();
        Some(Self { entry: path.entry.filter(|_| has_entries), ..path })
    }

    /// The fields of the record that the setting is, or is a list of.
    pub fn parts(self) -> &'static [FieldInfo] {
        match self.setting.kind() {
            Kind::Record(table) | Kind::List(&Kind::Record(table)) => table,
            _ => &[],
        }
    }

    /// The index of the carrier, if this is what the baseline uses of one.
    pub(super) fn carrier(self) -> Option<usize> {
        self.entry.filter(|&carrier| self == Self::energy_used(carrier))
    }

    /// What the box holds.
    pub fn info(self) -> FieldInfo {
        if self == Self::BUDGET_YEARS {
            let hint = "The number of years in which projects can be built.";
            return FieldInfo { hint, ..FieldInfo::new("Budget years", Kind::Years).required() };
        }
        let part = self.parts().iter().find(|info| Some(info.key) == self.part);
        match (self.entry, *part.unwrap_or(self.setting.info())) {
            (Some(_), info @ FieldInfo { kind: Kind::List(inner) | Kind::ById(_, inner), .. }) => {
                FieldInfo { kind: *inner, default: || Value::Number(0.0), ..info }
            }
            (_, info) => info,
        }
    }

    pub fn get(self, frame: &ScenarioSpec) -> Value {
        if self == Self::BUDGET_YEARS {
            return Value::Number(frame.annual_budget.len() as f64);
        }
        let whole = self.setting.get(frame);
        if let Some(carrier) = self.carrier() {
            let id = frame.carriers.get(carrier).map_or("", |carrier| &carrier.id);
            let used = whole.get(BaselineField::Energy.key()).and_then(|used| used.get(id));
            return used.cloned().unwrap_or_default();
        }
        let item = self.entry.map_or(Some(&whole), |index| whole.items().get(index));
        match (item, self.part) {
            (None, Some(_)) if !self.info().is_required() => (self.info().default)(),
            (None, _) => Value::Blank,
            (Some(record), Some(_)) => self.info().value_in(record),
            (Some(item), None) => item.clone(),
        }
    }

    /// Lengthens a list that does not reach the entry. The number of budget years is not put here.
    pub(super) fn put(self, frame: &mut ScenarioSpec, value: Value) {
        if let Some(carrier) = self.carrier() {
            let Some(id) = frame.carriers.get(carrier).map(|it| it.id.clone()) else { return };
            let all = Self::baseline(BaselineField::Energy);
            return all.put(frame, with_entry(&all.get(frame), &id, value));
        }
        let changed = |old: &Value| match self.part {
            Some(key) => with_entry(old, key, value),
            None => value,
        };
        let whole = self.setting.get(frame);
        let Some(index) = self.entry else { return self.setting.set(frame, changed(&whole)) };
        let empty = match self.setting.kind() {
            Kind::List(Kind::Record(_)) => Value::Named(Vec::new()),
            Kind::List(Kind::Links) => Value::List(Vec::new()),
            _ => 0.0.to_value(),
        };
        let mut items = whole.items().to_vec();
        items.resize(items.len().max(index + 1), empty.clone());
        items[index] =
            Some(changed(&items[index])).filter(|it| *it != Value::Blank).unwrap_or(empty);
        self.setting.set(frame, Value::List(items));
    }
}

/// Named values with one of them replaced, added, or left out if it is blank.
fn with_entry(named: &Value, name: &str, value: Value) -> Value {
    let mut entries = named.entries().to_vec();
    match entries.iter_mut().find(|(other, _)| other == name) {
        Some(entry) => entry.1 = value,
        None => entries.push((name.to_owned(), value)),
    }
    entries.retain(|(_, value)| *value != Value::Blank);
    Value::Named(entries)
}
