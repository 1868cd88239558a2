//! What a table says about one field.

use super::{Kind, Value};

#[derive(Clone, Copy, Debug)]
pub struct FieldInfo {
    /// Its name in the scenario file.
    pub key: &'static str,
    /// Its name in the page, the workbook and the report.
    pub label: &'static str,
    pub hint: &'static str,
    pub kind: Kind,
    pub default: fn() -> Value,
    /// For each figure in it.
    pub bounds: Bounds,
    /// The limit on the length of a list, or on the number of ids.
    pub most_entries: Option<usize>,
    pub presence: Presence,
    /// The first format of the scenario file that has it.
    pub format: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub least: f64,
    pub most: f64,
    pub excludes_least: bool,
}

/// Whether a file must give a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Optional,
    /// Optional, but written even at its default, which a reader could not guess.
    AlwaysWritten,
    Required,
    /// Required unless the field with this key is given.
    RequiredWithout(&'static str),
}

impl Bounds {
    pub fn contains(&self, figure: f64) -> bool {
        (self.least..=self.most).contains(&figure) && !(self.excludes_least && figure == self.least)
    }
}

impl FieldInfo {
    /// An optional field of format 1, with the usual bounds of its kind.
    pub const fn new(label: &'static str, kind: Kind) -> Self {
        Self {
            key: "",
            label,
            hint: "",
            kind,
            default: || Value::Blank,
            bounds: kind.bounds(),
            most_entries: None,
            presence: Presence::Optional,
            format: 1,
        }
    }

    /// Adds what a row of `table!` says outside its description.
    pub const fn declared(
        self,
        key: &'static str,
        doc: &'static str,
        default: fn() -> Value,
    ) -> Self {
        let key = if self.key.is_empty() { key } else { self.key };
        Self { key, hint: doc.trim_ascii_start(), default, ..self }
    }

    /// For a key that Rust does not allow as a name.
    pub const fn key(self, key: &'static str) -> Self {
        Self { key, ..self }
    }

    pub const fn at_least(self, least: f64) -> Self {
        Self { bounds: Bounds { least, ..self.bounds }, ..self }
    }

    pub const fn over(self, least: f64) -> Self {
        Self { bounds: Bounds { least, excludes_least: true, ..self.bounds }, ..self }
    }

    pub const fn at_most(self, most: f64) -> Self {
        Self { bounds: Bounds { most, ..self.bounds }, ..self }
    }

    pub const fn most_entries(self, most: usize) -> Self {
        Self { most_entries: Some(most), ..self }
    }

    pub const fn presence(self, presence: Presence) -> Self {
        Self { presence, ..self }
    }

    pub const fn required(self) -> Self {
        self.presence(Presence::Required)
    }

    pub const fn format(self, format: u32) -> Self {
        Self { format, ..self }
    }

    /// Whether a blank is a mistake, at least where no other field stands in for this one.
    pub fn is_required(&self) -> bool {
        matches!(self.presence, Presence::Required | Presence::RequiredWithout(_))
    }

    /// This field of a record that is held as a value.
    pub fn value_in(&self, record: &Value) -> Value {
        record.get(self.key).cloned().unwrap_or_else(self.default)
    }
}

/// A key and a label tell a field from all others. Functions cannot be compared.
impl PartialEq for FieldInfo {
    fn eq(&self, other: &Self) -> bool {
        (self.key, self.label) == (other.key, other.label)
    }
}
