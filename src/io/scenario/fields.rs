//! Reads a JSON object by a table of fields: which keys it may have, and of what type.
//! Whether the figures are in range is for validation to say.

use crate::io::json;
use crate::model::{FieldInfo, Kind, Mistakes, Place, Presence, Stored, Value, closest};

/// Past this many, more mistakes say nothing new, and a hostile file could hold millions.
pub const MOST_MISTAKES: usize = 1_000;

pub struct FieldReader {
    /// The format that the file says it has.
    format: u32,
    pub found: Mistakes,
}

impl FieldReader {
    pub fn new(format: u32) -> Self {
        Self { format, found: Mistakes::default() }
    }

    /// The fields of `object` that can be used. The caller reads the keys in `others` itself.
    pub fn record(
        &mut self,
        table: &[FieldInfo],
        others: &[&'static str],
        object: &Value,
        place: &Place,
    ) -> Value {
        let mut usable = Vec::new();
        for info in table {
            let place = || place.part(info.key);
            let Some(value) = object.get(info.key) else {
                if is_needed(info, object) {
                    let cause = format!("{} is missing", subject(&place(), info.key));
                    self.wrong(place(), cause, format!("Give {}", expected(info.kind)));
                }
                continue;
            };
            if info.format > self.format {
                let (needed, stated) = (info.format, self.format);
                let cause =
                    format!("it is a field of format {needed}, and the file says format {stated}");
                self.wrong(place(), cause, format!("Write \"format\": {needed}"));
            }
            match self.typed(info.kind, value, &place) {
                Ok(value) => usable.push((info.key.to_owned(), value)),
                Err(culprit) => self.unusable(place(), culprit, &expected(info.kind)),
            }
        }
        let known = || table.iter().map(|info| info.key).chain(others.iter().copied());
        for (key, _) in object.entries() {
            if self.found.0.len() < MOST_MISTAKES && !known().any(|known| known == key) {
                self.unknown(key, closest(key, known()), place);
            }
        }
        Value::Named(usable)
    }

    /// The objects of a list that must be there.
    pub fn objects<'a>(&mut self, key: &str, list: Option<&'a Value>) -> &'a [Value] {
        let (place, expected) = (Place::field(key), "a list in [ ], each item a project in { }");
        match list {
            Some(Value::List(items)) => {
                match items.iter().find(|item| !matches!(item, Value::Named(_))) {
                    Some(culprit) => self.unusable(place, culprit, expected),
                    None => return items,
                }
            }
            Some(culprit) => self.unusable(place, culprit, expected),
            None => self.wrong(place, "it is missing".into(), format!("Give {expected}")),
        }
        &[]
    }

    /// The value if it has the type of `kind`, or else the part of it that has not.
    fn typed<'a>(
        &mut self,
        kind: Kind,
        value: &'a Value,
        place: &dyn Fn() -> Place,
    ) -> Result<Value, &'a Value> {
        let fits = match (kind, value) {
            (Kind::Record(table), Value::Named(_)) => {
                return Ok(self.record(table, &[], value, &place()));
            }
            (Kind::Links, _) => return self.typed(Kind::List(&Kind::Text), value, place),
            (Kind::List(inner), Value::List(items)) => {
                let item = |(index, item)| self.typed(*inner, item, &|| place().item(index, item));
                return items
                    .iter()
                    .enumerate()
                    .map(item)
                    .collect::<Result<_, _>>()
                    .map(Value::List);
            }
            (Kind::Series(inner) | Kind::ById(_, inner), Value::Named(entries)) => {
                let mut named = Vec::new();
                for (name, entry) in entries {
                    if matches!(kind, Kind::Series(_)) && name.parse::<i32>().is_err() {
                        return Err(value);
                    }
                    named.push((name.clone(), self.typed(*inner, entry, place)?));
                }
                return Ok(Value::Named(named));
            }
            (Kind::Series(_), Value::Number(_)) => true,
            (Kind::Range, Value::List(ends)) => {
                matches!(ends[..], [Value::Number(_), Value::Number(_)])
            }
            (Kind::Count | Kind::Years, Value::Number(_)) => {
                u32::from_value(value.clone()).is_some()
            }
            (Kind::Year, Value::Number(_)) => i32::from_value(value.clone()).is_some(),
            (_, Value::Number(_)) => kind.is_figure(),
            (Kind::Text, Value::Text(_)) | (Kind::YesNo, Value::YesNo(_)) => true,
            (Kind::Status | Kind::UsedWhile, Value::Text(word)) => {
                kind.choices().contains(&word.as_str())
            }
            _ => false,
        };
        if fits { Ok(value.clone()) } else { Err(value) }
    }

    fn unusable(&mut self, place: Place, culprit: &Value, expected: &str) {
        let shown = json::text(culprit).split_whitespace().collect::<Vec<_>>().join(" ");
        self.wrong(
            place,
            format!("{} cannot be used here", excerpt(&shown)),
            format!("Give {expected}"),
        );
    }

    fn unknown(&mut self, key: &str, near: Option<&str>, parent: &Place) {
        let place = parent.part(&excerpt(key));
        let named = if place == *parent { format!(" {}", excerpt(key)) } else { String::new() };
        let (guess, fix) = match near {
            Some(near) => (format!(" (did you mean {near}?)"), "Rename or remove it"),
            None => (String::new(), "Remove it, or move its text to notes"),
        };
        self.wrong(place, format!("unknown field{named}{guess}"), fix.into());
    }

    fn wrong(&mut self, place: Place, cause: String, fix: String) {
        if self.found.0.len() < MOST_MISTAKES {
            self.found.add(place, cause, fix);
        }
    }
}

fn is_needed(info: &FieldInfo, object: &Value) -> bool {
    match info.presence {
        Presence::Required => true,
        Presence::RequiredWithout(other) => object.get(other).is_none(),
        Presence::Optional | Presence::AlwaysWritten => false,
    }
}

/// "it", or the key where the place does not name it.
fn subject<'a>(place: &Place, key: &'a str) -> &'a str {
    if place.to_string().ends_with(key) { "it" } else { key }
}

/// What to give, in words.
fn expected(kind: Kind) -> String {
    match kind {
        Kind::Text => "text in quotes".into(),
        Kind::YesNo => "true or false, without quotes".into(),
        Kind::Status | Kind::UsedWhile => {
            let words: Vec<String> =
                kind.choices().iter().map(|word| format!("\"{word}\"")).collect();
            let (others, last) = words.split_at(words.len() - 1);
            format!("{} or {}", others.join(", "), last.concat())
        }
        Kind::Count | Kind::Years => "a whole number from 1".into(),
        Kind::Year => "a year such as 2027".into(),
        Kind::Money | Kind::Tonnes | Kind::Amount => {
            "a number without quotes, such as 4200.5".into()
        }
        Kind::Share => "a fraction without quotes, such as 0.06 for 6%".into(),
        Kind::Range => "a low and a high fraction, such as [-0.1, 0.3]".into(),
        Kind::Links => expected(Kind::List(&Kind::Text)),
        Kind::List(inner) => format!("a list in [ ], each item {}", expected(*inner)),
        Kind::Series(_) => {
            r#"one number, or numbers by year such as {"2027": 0.3, "2035": 0.1}"#.into()
        }
        Kind::ById(names, inner) => format!("{names} ids in {{ }}, each with {}", expected(*inner)),
        Kind::Record(table) => {
            let keys: Vec<&str> = table.iter().map(|info| info.key).collect();
            format!("an object in {{ }} with {}", keys.join(", "))
        }
    }
}

fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
