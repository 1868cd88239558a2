//! Keeps `docs/scenario.schema.json` the JSON Schema that the tables of fields give.

use serde_json::{Map, Value as Json, json};

use super::{FORMAT_KEY, PROJECTS_KEY, SCHEMA_KEY};
use crate::io;
use crate::model::{Bounds, Field, FieldInfo, Kind, NEWEST_FORMAT, Presence, Setting, limits};

/// `UPDATE_SCHEMA=1 cargo test schema` writes the file anew.
#[test]
fn the_published_schema_is_the_one_that_the_tables_give() {
    let (schema, path) =
        (scenario(), concat!(env!("CARGO_MANIFEST_DIR"), "/docs/scenario.schema.json"));
    if std::env::var_os("UPDATE_SCHEMA").is_some() {
        std::fs::write(path, format!("{schema:#}\n")).unwrap();
    }
    assert_eq!(io::json::parse(&std::fs::read(path).unwrap()), Ok(schema));
}

#[test]
fn the_schema_has_the_readers_limits_and_takes_its_nulls() {
    let project = &scenario()["properties"]["projects"]["items"]["properties"];
    assert_eq!(project["unit_cost"]["maximum"], 1e15);
    assert_eq!(project["latest_finish"]["maximum"], 9_999.0);
    assert_eq!(project["units"]["type"], json!(["integer", "null"]));
    assert_eq!(project["unit_cost"]["type"], "number");
}

fn scenario() -> Json {
    let mut schema = record(Setting::TABLE);
    schema["$schema"] = json!("https://json-schema.org/draft/2020-12/schema");
    schema["title"] = json!("Greenberth scenario");
    schema["description"] = json!(
        "Candidate green projects, with a budget for each year. Shares are fractions: 0.06 is 6%."
    );
    schema["required"].as_array_mut().unwrap().extend([json!(FORMAT_KEY), json!(PROJECTS_KEY)]);
    let fields = &mut schema["properties"];
    fields[SCHEMA_KEY] =
        json!({"type": "string", "description": "Where an editor finds this schema."});
    fields[FORMAT_KEY] = json!({
        "description": "The version of the file format.",
        "type": "integer", "minimum": 1, "maximum": NEWEST_FORMAT,
    });
    fields[PROJECTS_KEY] = json!({
        "description": "The candidates.",
        "type": "array", "minItems": 1, "maxItems": limits::PROJECTS, "items": record(Field::TABLE),
    });
    schema
}

fn record(table: &[FieldInfo]) -> Json {
    let properties: Map<_, _> = table.iter().map(|info| (info.key.into(), field(info))).collect();
    let required = table.iter().filter(|info| info.presence == Presence::Required);
    let mut schema = json!({
        "type": "object", "additionalProperties": false, "properties": properties,
        "required": required.map(|info| info.key).collect::<Vec<_>>(),
    });
    for info in table {
        if let Presence::RequiredWithout(other) = info.presence {
            schema["anyOf"] = json!([{"required": [info.key]}, {"required": [other]}]);
        }
    }
    schema
}

fn field(info: &FieldInfo) -> Json {
    let mut schema = of_kind(info.kind, info.bounds);
    let format = if info.format > 1 { format!(" Format {}.", info.format) } else { String::new() };
    schema["description"] = json!(info.hint.to_owned() + &format);
    let is_list = schema["type"] == "array";
    if let Some(most) = info.most_entries {
        schema[if is_list { "maxItems" } else { "maxProperties" }] = json!(most);
    }
    if info.presence == Presence::Required {
        if is_list || info.kind == Kind::Text {
            schema[if is_list { "minItems" } else { "minLength" }] = json!(1);
        }
        return schema;
    }
    // The reader takes null for a field that is left out.
    schema["default"] = json!((info.default)());
    let mut types = schema["type"].as_array().cloned().unwrap_or(vec![schema["type"].clone()]);
    types.push(json!("null"));
    schema["type"] = json!(types);
    if let Some(Json::Array(words)) = schema.get_mut("enum") {
        words.push(Json::Null);
    }
    schema
}

fn of_kind(kind: Kind, bounds: Bounds) -> Json {
    let figure = |name: &str, least: f64, most: f64| {
        let lower = if bounds.excludes_least { "exclusiveMinimum" } else { "minimum" };
        json!({"type": name, lower: least, "maximum": most})
    };
    let Bounds { least, most, .. } = bounds;
    match kind {
        Kind::Text => json!({"type": "string"}),
        Kind::YesNo => json!({"type": "boolean"}),
        Kind::Status | Kind::UsedWhile => json!({"type": "string", "enum": kind.choices()}),
        Kind::Count | Kind::Years | Kind::Year => figure("integer", least, most),
        Kind::Money | Kind::Tonnes | Kind::Amount | Kind::Share => figure("number", least, most),
        Kind::Range => json!({
            "type": "array", "minItems": 2, "maxItems": 2,
            "prefixItems": [figure("number", least, 0.0), figure("number", 0.0, most)],
        }),
        Kind::Links => of_kind(Kind::List(&Kind::Text), bounds),
        Kind::List(inner) => json!({"type": "array", "items": of_kind(*inner, bounds)}),
        Kind::Series(inner) => {
            let mut schema = of_kind(*inner, bounds);
            schema["additionalProperties"] = schema.clone();
            schema["type"] = json!(["number", "object"]);
            schema["propertyNames"] = json!({"pattern": "^-?[0-9]{1,4}$"});
            schema["minProperties"] = json!(1);
            schema
        }
        Kind::ById(_, inner) => {
            json!({"type": "object", "additionalProperties": of_kind(*inner, bounds)})
        }
        Kind::Record(table) => record(table),
    }
}
