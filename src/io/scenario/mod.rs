//! The scenario file. It is read field by field, so that one mistake does not hide the next.

use serde_json::{Map, Value};

use super::json;
use crate::model::words::number;
use crate::model::{
    Mistake, Mistakes, Place, ProjectSpec, Scenario, ScenarioSpec, Status, closest, limits,
};

/// Past this many, more mistakes say nothing new, and a hostile file could hold millions.
const MOST_MISTAKES: usize = 1_000;

pub fn read(bytes: &[u8]) -> Result<Scenario, Mistakes> {
    check_size(bytes.len())?;
    let Value::Object(object) = json::parse(bytes)? else {
        let fix = "Give an object with format, annual_budget and projects";
        return Err(Place::File.mistake("it is not a scenario", fix).into());
    };
    let format = json::check_format(object.get("format").and_then(Value::as_f64));
    if let (Err(mistake), Some(Value::Number(_))) = (&format, object.get("format")) {
        return Err(mistake.clone().into());
    }
    if object.contains_key("plans") && !object.contains_key("projects") {
        let fix = "Open the scenario that it was solved from";
        return Err(Place::File.mistake("it is a result, not a scenario", fix).into());
    }
    let mut found = Mistakes(format.err().into_iter().collect());
    match Scenario::new(scenario(&object, &mut found)) {
        Ok(scenario) => found.into_result().map(|()| scenario),
        Err(invalid) => {
            // A field that could not be read holds its default, which is not the user's mistake.
            let unread =
                |mistake: &Mistake| found.0.iter().any(|known| known.place == mistake.place);
            let fresh: Vec<_> =
                invalid.0.into_iter().take(MOST_MISTAKES).filter(|m| !unread(m)).collect();
            found.0.extend(fresh);
            found.0.sort_by_key(|mistake| match mistake.place {
                Place::Project { index, .. } => Some(index),
                _ => None,
            });
            Err(found)
        }
    }
}

/// A scenario's fields as they are written, whether or not they make a valid scenario.
pub fn read_unvalidated(object: &Map<String, Value>) -> Result<ScenarioSpec, Mistakes> {
    let mut found = Mistakes::default();
    let spec = scenario(object, &mut found);
    found.into_result().map(|()| spec)
}

pub fn write(spec: &ScenarioSpec) -> String {
    let mut bytes = Vec::new();
    json::write(spec, &mut bytes).expect("a spec is plain data, and memory takes any write");
    String::from_utf8(bytes).expect("JSON is UTF-8")
}

/// Refuses a file over the size limit. Callers that know the size ask before they read the file.
pub fn check_size(bytes: usize) -> Result<(), Mistake> {
    if bytes <= limits::FILE_BYTES {
        return Ok(());
    }
    let cause = format!("it is over the limit of {} MB", number(limits::FILE_BYTES as f64 / 1e6));
    Err(Place::File.mistake(cause, "Keep only the projects and the columns that are needed"))
}

fn scenario(object: &Map<String, Value>, found: &mut Mistakes) -> ScenarioSpec {
    let mut spec = ScenarioSpec::default();
    let mut projects: Vec<&Map<String, Value>> = Vec::new();
    let mut fields =
        Fields { object, place: &Place::field, known: vec!["format", "$schema"], found };
    fields.optional("name", &mut spec.name);
    fields.optional("notes", &mut spec.notes);
    fields.optional("currency", &mut spec.currency);
    fields.optional("first_year", &mut spec.first_year);
    fields.required("annual_budget", &mut spec.annual_budget);
    fields.optional("total_budget", &mut spec.total_budget);
    fields.optional("annual_co2_goal", &mut spec.annual_co2_goal);
    fields.optional("total_co2_goal", &mut spec.total_co2_goal);
    fields.optional("horizon_years", &mut spec.horizon_years);
    fields.optional("carry_over", &mut spec.carry_over);
    fields.optional("discount_rate", &mut spec.discount_rate);
    fields.optional("min_share", &mut spec.min_share);
    fields.optional("one_of", &mut spec.one_of);
    fields.required("projects", &mut projects);
    fields.refuse_the_rest();
    spec.projects = if projects.len() > limits::PROJECTS {
        vec![ProjectSpec::default(); projects.len().min(limits::PROJECTS * 100)]
    } else {
        projects.iter().enumerate().map(|(index, object)| project(index, object, found)).collect()
    };
    spec
}

fn project(index: usize, object: &Map<String, Value>, found: &mut Mistakes) -> ProjectSpec {
    let mut p = ProjectSpec::default();
    let id = object.get("id").and_then(Value::as_str).unwrap_or_default();
    let place = |field: &str| Place::project(index, id, field);
    let mut fields = Fields { object, place: &place, known: Vec::new(), found };
    fields.required("id", &mut p.id);
    fields.optional("name", &mut p.name);
    fields.optional("units", &mut p.units);
    fields.optional("separable", &mut p.separable);
    fields.required("unit_cost", &mut p.unit_cost);
    fields.required("unit_co2", &mut p.unit_co2);
    fields.optional("max_years", &mut p.max_years);
    fields.optional("unit_speedup_saving", &mut p.unit_speedup_saving);
    fields.optional("after", &mut p.after);
    fields.optional("status", &mut p.status);
    fields.optional("min_years", &mut p.min_years);
    fields.optional("earliest_start", &mut p.earliest_start);
    fields.optional("latest_start", &mut p.latest_start);
    fields.optional("latest_finish", &mut p.latest_finish);
    fields.optional("needs", &mut p.needs);
    fields.optional("unit_annual_saving", &mut p.unit_annual_saving);
    fields.optional("life_years", &mut p.life_years);
    fields.refuse_the_rest();
    p
}

/// One JSON object being read.
struct Fields<'a, 'json> {
    object: &'json Map<String, Value>,
    place: &'a dyn Fn(&str) -> Place,
    known: Vec<&'static str>,
    found: &'a mut Mistakes,
}

impl<'json> Fields<'_, 'json> {
    fn wrong(&mut self, field: &str, cause: String, fix: String) {
        if self.found.0.len() < MOST_MISTAKES {
            self.found.add((self.place)(field), cause, fix);
        }
    }

    fn required<T: Field<'json>>(&mut self, name: &'static str, target: &mut T) {
        if self.object.get(name).is_none_or(Value::is_null) {
            self.wrong(name, "it is missing".into(), format!("Give {}", T::expected()));
        }
        self.optional(name, target);
    }

    fn optional<T: Field<'json>>(&mut self, name: &'static str, target: &mut T) {
        self.known.push(name);
        let Some(value) = self.object.get(name).filter(|value| !value.is_null()) else { return };
        match T::read(value) {
            Ok(read) => *target = read,
            Err(culprit) => {
                let cause = format!("{} cannot be used here", excerpt(&culprit.to_string()));
                self.wrong(name, cause, format!("Give {}", T::expected()));
            }
        }
    }

    fn refuse_the_rest(&mut self) {
        for key in self.object.keys() {
            if self.found.0.len() < MOST_MISTAKES && !self.known.contains(&key.as_str()) {
                let (cause, fix) = match closest(key, self.known.iter().copied()) {
                    Some(near) => {
                        (format!("unknown field (did you mean {near}?)"), "Rename or remove it")
                    }
                    None => ("unknown field".into(), "Remove it, or move its text to notes"),
                };
                self.wrong(&excerpt(key), cause, fix.into());
            }
        }
    }
}

fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// A type that a field can have.
trait Field<'json>: Sized {
    /// What to give, in words.
    fn expected() -> String;
    /// The value, or the part of the JSON that is not one.
    fn read(value: &'json Value) -> Result<Self, &'json Value>;
}

macro_rules! field {
    ($type:ty, $expected:literal, $read:expr) => {
        impl<'json> Field<'json> for $type {
            fn expected() -> String {
                $expected.into()
            }
            fn read(value: &'json Value) -> Result<Self, &'json Value> {
                $read(value).ok_or(value)
            }
        }
    };
}

field!(f64, "a number without quotes, such as 4200.5", Value::as_f64);
field!(bool, "true or false, without quotes", Value::as_bool);
field!(String, "text in quotes", |value| Value::as_str(value).map(str::to_owned));
field!(u32, "a whole number from 1", |value| whole(value)?.try_into().ok());
field!(i32, "a year such as 2027", |value| whole(value)?.try_into().ok());
field!(Status, r#""required", "optional" or "excluded""#, |v| serde::Deserialize::deserialize(v)
    .ok());
field!(&'json Map<String, Value>, "a project in { }", Value::as_object);

fn whole(value: &Value) -> Option<i64> {
    value.as_f64().filter(|number| number.fract() == 0.0).map(|number| number as i64)
}

impl<'json, T: Field<'json>> Field<'json> for Option<T> {
    fn expected() -> String {
        T::expected()
    }
    fn read(value: &'json Value) -> Result<Self, &'json Value> {
        T::read(value).map(Some)
    }
}

impl<'json, T: Field<'json>> Field<'json> for Vec<T> {
    fn expected() -> String {
        format!("a list in [ ], each item {}", T::expected())
    }
    fn read(value: &'json Value) -> Result<Self, &'json Value> {
        value.as_array().ok_or(value)?.iter().map(T::read).collect()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use serde_json::json;

    use super::*;
    use crate::testing::{any_scenario, seeded};

    fn places(file: Value) -> Vec<String> {
        let mistakes = read(file.to_string().as_bytes()).unwrap_err();
        mistakes.0.iter().map(|mistake| mistake.place.to_string()).collect()
    }

    proptest! {
        #![proptest_config(seeded(200))]
        #[test]
        fn a_scenario_survives_a_round_trip(scenario in any_scenario(8, 6)) {
            prop_assert_eq!(read(write(&scenario.spec).as_bytes()), Ok(scenario));
        }
    }

    /// `UPDATE_SCHEMA=1 cargo test schema` writes the file anew.
    #[test]
    fn the_published_schema_is_the_one_that_the_types_give() {
        let mut schema = schemars::schema_for!(ScenarioSpec).to_value();
        schema["title"] = json!("Greenberth scenario");
        schema["properties"]["$schema"] =
            json!({"type": "string", "description": "Where an editor finds this schema."});
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/scenario.schema.json");
        if std::env::var_os("UPDATE_SCHEMA").is_some() {
            std::fs::write(path, format!("{schema:#}\n")).unwrap();
        }
        assert_eq!(json::parse(&std::fs::read(path).unwrap()), Ok(schema));
    }

    #[test]
    fn wrong_types_and_wrong_values_are_reported_together_and_once() {
        let file = json!({
            "format": 1, "annual_budget": [1, "2"], "discount_rate": 6,
            "projects": [{"id": "A", "unit_cost": "12", "units": 0, "status": "maybe"}],
        });
        let project =
            ["unit_cost", "unit_co2", "status", "units"].map(|f| format!("Project 1 (A), {f}"));
        assert_eq!(places(file)[..2], ["annual_budget", "discount_rate"]);
        let file = json!({
            "format": 1, "annual_budget": [1],
            "projects": [{"id": "A", "unit_cost": "12", "units": 0, "status": "maybe"}],
        });
        assert_eq!(places(file), project);
    }

    #[test]
    fn files_saved_on_windows_read_the_same() {
        let text = r#"{"format": 1, "annual_budget": [1], "projects": [{"id": "岸电", "unit_cost": 1, "unit_co2": 1}]}"#;
        let marked = format!("\u{feff}{text}");
        let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let plain = read(text.as_bytes()).unwrap();
        assert_eq!(read(marked.as_bytes()).unwrap(), plain);
        assert_eq!(read(&utf16).unwrap(), plain);
    }

    #[test]
    fn a_scenario_past_a_limit_is_refused_with_that_limit_alone() {
        let project = json!({"id": "A", "unit_cost": 1, "unit_co2": 1});
        let many = json!({"format": 1, "annual_budget": [1], "projects": vec![&project; 5001]});
        let long = json!({"format": 1, "annual_budget": vec![1; 51], "projects": [&project]});
        for (file, limit) in
            [(many.to_string(), "5,000"), (long.to_string(), "50"), ("[".repeat(999), "128")]
        {
            let mistakes = read(file.as_bytes()).unwrap_err();
            assert_eq!(mistakes.0.len(), 1);
            assert!(mistakes.to_string().contains(&format!("limit of {limit}")), "{mistakes}");
        }
    }
}
