//! What is wrong with an input: where, why, and how to mend it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Value;

/// Where a mistake is. Fields go by their names in the scenario file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Place {
    /// The file as a whole.
    File,
    /// A point in a file's text, counted from 1.
    Text { line: usize, column: usize },
    /// A field of the scenario, or a setting.
    Field(String),
    /// The entry at `index` in one of the scenario's lists, counted from 0. Where entries are
    /// records, `part` is the field of the record, and `id` its id if it has one.
    Entry { field: String, index: usize, id: String, part: Box<str> },
    /// A field of the project at `index` in the list, counted from 0.
    Project { index: usize, id: String, field: String },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{place}: {cause}. {fix}.")]
pub struct Mistake {
    pub place: Place,
    pub cause: String,
    pub fix: String,
}

/// Every mistake in one input, so that all can be mended in one go.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub struct Mistakes(pub Vec<Mistake>);

impl Place {
    pub fn field(name: &str) -> Self {
        Self::Field(name.to_owned())
    }

    pub fn project(index: usize, id: &str, field: &str) -> Self {
        Self::Project { index, id: id.to_owned(), field: field.to_owned() }
    }

    pub fn entry(field: &str, index: usize, id: &str, part: &str) -> Self {
        Self::Entry { field: field.to_owned(), index, id: id.to_owned(), part: part.into() }
    }

    /// A field inside this place: `baseline.co2`. A project's field is not divided further.
    pub fn part(&self, key: &str) -> Self {
        match self {
            Self::File => Self::field(key),
            Self::Field(field) => Self::Field(format!("{field}.{key}")),
            Self::Entry { field, index, id, part } if part.is_empty() => {
                Self::entry(field, *index, id, key)
            }
            Self::Project { index, id, field } if field.is_empty() => {
                Self::project(*index, id, key)
            }
            _ => self.clone(),
        }
    }

    /// An entry of the list that this place is. Only the scenario's own lists are divided so.
    pub fn item(&self, index: usize, item: &Value) -> Self {
        let id = item.get("id").and_then(Value::text).unwrap_or_default();
        match self {
            Self::Field(field) => Self::entry(field, index, id, ""),
            _ => self.clone(),
        }
    }

    pub fn mistake(self, cause: impl Into<String>, fix: impl Into<String>) -> Mistake {
        Mistake { place: self, cause: cause.into(), fix: fix.into() }
    }
}

impl Mistakes {
    pub fn add(&mut self, place: Place, cause: impl Into<String>, fix: impl Into<String>) {
        self.0.push(place.mistake(cause, fix));
    }

    /// `Ok` when there are none.
    pub fn into_result(self) -> Result<(), Self> {
        if self.0.is_empty() { Ok(()) } else { Err(self) }
    }
}

impl From<Mistake> for Mistakes {
    fn from(mistake: Mistake) -> Self {
        Self(vec![mistake])
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::File => write!(f, "The file"),
            Self::Text { line, column } => write!(f, "Line {line}, column {column}"),
            Self::Field(name) => write!(f, "{name}"),
            Self::Entry { field, index, id, part } => {
                let id = if id.is_empty() { String::new() } else { format!(" ({id})") };
                let comma = if part.is_empty() { "" } else { ", " };
                write!(f, "{field}, entry {}{id}{comma}{part}", index + 1)
            }
            Self::Project { index, id, field } if id.is_empty() => {
                write!(f, "Project {}, {field}", index + 1)
            }
            Self::Project { index, id, field } => {
                write!(f, "Project {} ({id}), {field}", index + 1)
            }
        }
    }
}

impl fmt::Display for Mistakes {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let lines: Vec<String> = self.0.iter().map(Mistake::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}
