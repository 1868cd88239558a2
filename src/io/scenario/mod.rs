//! The scenario file. It is read field by field, so that one mistake does not hide the next.

mod fields;
#[cfg(test)]
mod schema;
#[cfg(test)]
mod tests;

use self::fields::{FieldReader, MOST_MISTAKES};
use super::json;
use crate::model::words::number;
use crate::model::{
    Field, Mistake, Mistakes, NEWEST_FORMAT, Place, ProjectSpec, Scenario, ScenarioSpec, Setting,
    Stored, Value, limits,
};

const FORMAT_KEY: &str = "format";
const PROJECTS_KEY: &str = "projects";
/// Where an editor finds the schema. It means nothing to us.
const SCHEMA_KEY: &str = "$schema";

pub fn read(bytes: &[u8]) -> Result<Scenario, Mistakes> {
    check_size(bytes.len())?;
    let file @ Value::Named(_) = json::parse(bytes)? else {
        let fix = "Give an object with format, annual_budget and projects";
        return Err(Place::File.mistake("it is not a scenario", fix).into());
    };
    let stated = file.get(FORMAT_KEY).and_then(Value::number);
    let format = json::check_format(stated, NEWEST_FORMAT);
    if let (Err(mistake), Some(_)) = (&format, stated) {
        return Err(mistake.clone().into());
    }
    if file.get("plans").is_some() && file.get(PROJECTS_KEY).is_none() {
        let fix = "Open the scenario that it was solved from";
        return Err(Place::File.mistake("it is a result, not a scenario", fix).into());
    }
    let mut reader = FieldReader::new(format.clone().unwrap_or(NEWEST_FORMAT));
    reader.found.0.extend(format.err());
    let spec = scenario(&file, &mut reader);
    match Scenario::new(spec) {
        Ok(scenario) => reader.found.into_result().map(|()| scenario),
        Err(invalid) => Err(merged(reader.found, invalid)),
    }
}

/// A scenario's fields as they are written, whether or not they make a valid scenario.
pub fn read_unvalidated(file: &Value) -> Result<ScenarioSpec, Mistakes> {
    let format = json::check_format(file.get(FORMAT_KEY).and_then(Value::number), NEWEST_FORMAT)?;
    let mut reader = FieldReader::new(format);
    let spec = scenario(file, &mut reader);
    reader.found.into_result().map(|()| spec)
}

/// The file, in the oldest format that can hold the scenario.
pub fn write(spec: &ScenarioSpec) -> String {
    let mut entries = vec![(FORMAT_KEY.to_owned(), spec.format().to_value())];
    entries.extend_from_slice(spec.to_value().entries());
    entries.push((PROJECTS_KEY.to_owned(), spec.projects.to_value()));
    json::text(&Value::Named(entries))
}

/// Refuses a file over the size limit. Callers that know the size ask before they read the file.
pub fn check_size(bytes: usize) -> Result<(), Mistake> {
    if bytes <= limits::FILE_BYTES {
        return Ok(());
    }
    let cause = format!("it is over the limit of {} MB", number(limits::FILE_BYTES as f64 / 1e6));
    Err(Place::File.mistake(cause, "Keep only the projects and the columns that are needed"))
}

fn scenario(file: &Value, reader: &mut FieldReader) -> ScenarioSpec {
    let others = [FORMAT_KEY, PROJECTS_KEY, SCHEMA_KEY];
    let settings = reader.record(Setting::TABLE, &others, file, &Place::File);
    let listed = reader.objects(PROJECTS_KEY, file.get(PROJECTS_KEY));
    let project = |(index, object): (usize, &Value)| {
        let id = object.get(Field::Id.key()).and_then(Value::text).unwrap_or_default();
        let fields = reader.record(Field::TABLE, &[], object, &Place::project(index, id, ""));
        ProjectSpec::from_value(fields).unwrap_or_default()
    };
    let projects = if listed.len() > limits::PROJECTS {
        // Validation will refuse them by their number alone.
        vec![ProjectSpec::default(); listed.len().min(limits::PROJECTS * 100)]
    } else {
        listed.iter().enumerate().map(project).collect()
    };
    ScenarioSpec { projects, ..ScenarioSpec::from_value(settings).unwrap_or_default() }
}

/// The scenario's own mistakes, then each project's. A field that could not be read holds its
/// default, so what validation says of it is not the user's mistake, and is left out.
fn merged(mut unread: Mistakes, invalid: Mistakes) -> Mistakes {
    let is_new = |mistake: &Mistake| unread.0.iter().all(|known| known.place != mistake.place);
    let fresh: Vec<_> = invalid.0.into_iter().take(MOST_MISTAKES).filter(is_new).collect();
    unread.0.extend(fresh);
    unread.0.sort_by_key(|mistake| match mistake.place {
        Place::Project { index, .. } => Some(index),
        _ => None,
    });
    unread
}
