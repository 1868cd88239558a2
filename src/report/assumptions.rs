//! What the plan takes as given. It walks the model's tables of settings and project fields, so a
//! field that is added there appears here.

use super::document::Document;
use crate::charts::DataTable;
use crate::io::field_text;
use crate::model::words::{count, list, short, with_currency};
use crate::model::{
    Field, FieldInfo, Kind, Names, ProjectSpec, Scenario, ScenarioSpec, Setting, Value,
};

/// The report gives these at its head, and the currency with every sum.
const AT_THE_HEAD: [Setting; 3] = [Setting::Name, Setting::Notes, Setting::Currency];
/// A reader needs these even where the scenario leaves them at their defaults.
const ALWAYS_LISTED: [Setting; 5] = [
    Setting::FirstYear,
    Setting::Horizon,
    Setting::CarryOver,
    Setting::DiscountRate,
    Setting::MinShare,
];
/// These get a column each, if most projects use them. The other fields share the last column.
const COLUMNS: [Field; 4] =
    [Field::Units, Field::UnitCost, Field::UnitCo2, Field::UnitAnnualSaving];

pub fn settings(document: &mut Document, scenario: &Scenario) {
    let spec =
        &ScenarioSpec { horizon_years: Some(scenario.horizon() as u32), ..scenario.spec.clone() };
    let is_listed = |setting: &Setting| {
        ALWAYS_LISTED.contains(setting) || setting.is_used(spec) && !AT_THE_HEAD.contains(setting)
    };
    let (mut facts, mut tables) = (Vec::new(), Vec::new());
    for setting in Setting::ALL.into_iter().filter(is_listed) {
        let mut add = |text| facts.push((setting.label(), text));
        match (setting.kind(), setting.get(spec)) {
            (Kind::List(Kind::Record(fields)), Value::List(items)) => {
                tables.push((setting.label(), records(spec, fields, &items), String::new()));
            }
            (Kind::Record(fields), record) => {
                let given = fields.iter().filter(|info| record.get(info.key).is_some());
                let hints: Vec<String> =
                    given.map(|it| format!("{}: {}", it.label, it.hint)).collect();
                tables.push((setting.label(), records(spec, fields, &[record]), hints.join(" ")));
            }
            (Kind::List(kind), Value::List(years)) if kind.is_figure() => {
                add(by_year(spec, *kind, &years))
            }
            (Kind::List(kind), Value::List(items)) => {
                items.iter().for_each(|item| add(in_words(spec, *kind, item)));
            }
            (kind, value) => add(in_words(spec, kind, &value)),
        }
    }
    document.markup("<section class=\"together\">");
    document.heading("Assumptions");
    document.facts("facts", &facts);
    document.markup("</section>");
    for (title, table, note) in tables {
        document.element("h3", "", title);
        document.table("records", title, &table);
        document.paragraph("note", &note);
    }
}

/// A row for each record, and a column for each field that says something. A name stands for its id.
fn records(spec: &ScenarioSpec, fields: &[FieldInfo], records: &[Value]) -> DataTable {
    let all_have = |key: &str| records.iter().all(|record| record.get(key).is_some());
    let is_shown = |info: &&FieldInfo| match info.key {
        "id" => !all_have("name"),
        key => info.kind == Kind::YesNo || records.iter().any(|record| record.get(key).is_some()),
    };
    fields.iter().filter(is_shown).fold(DataTable::default(), |table, info| {
        let cell = |record| in_words(spec, info.kind, &info.value_in(record));
        table.words(info.label, records.iter().map(cell).collect())
    })
}

pub fn projects(document: &mut Document, scenario: &Scenario) {
    let (spec, projects) = (&scenario.spec, &scenario.spec.projects);
    let names = scenario.projects.iter().map(|project| project.name.clone());
    let mut table = DataTable::default().words(Field::Name.label(), names.collect());
    let is_common =
        |field: &Field| projects.iter().filter(|it| field.is_used(it)).count() * 2 > projects.len();
    let columns: Vec<Field> = COLUMNS.into_iter().filter(is_common).collect();
    for &field in &columns {
        let unit = match field.kind() {
            Kind::Money => scenario.currency(),
            Kind::Tonnes => "t",
            _ => "",
        };
        let figures = projects.iter().map(|project| field.get(project).number());
        table = table.amounts(field.label(), unit, figures.collect());
    }
    let is_other =
        |field: &Field| !columns.contains(field) && ![Field::Id, Field::Name].contains(field);
    let others = |project: &ProjectSpec| {
        let used = Field::ALL.into_iter().filter(is_other).filter(|field| field.is_used(project));
        used.map(|field| labelled(spec, field.info(), &field.get(project)))
            .collect::<Vec<_>>()
            .join(" · ")
    };
    let table = table.words("Other figures and rules", projects.iter().map(others).collect());
    document.element("h3", "", "The projects, as they are assumed to be");
    document.table("projects", "The projects", &table);
}

/// A figure for each year from the first: "58 M CNY a year, 2027 to 2031".
fn by_year(spec: &ScenarioSpec, kind: Kind, figures: &[Value]) -> String {
    let year = |index: usize| spec.label_in_words(spec.first_year + index as i32);
    if let [first, _, ..] = figures
        && figures.iter().all(|figure| figure == first)
    {
        return format!(
            "{} a year, {} to {}",
            in_words(spec, kind, first),
            year(0),
            year(figures.len() - 1)
        );
    }
    let each = |(index, figure)| format!("{}: {}", year(index), in_words(spec, kind, figure));
    figures.iter().enumerate().map(each).collect::<Vec<_>>().join(" · ")
}

fn labelled(spec: &ScenarioSpec, info: &FieldInfo, value: &Value) -> String {
    let text = in_words(spec, info.kind, value);
    // A record's first field may have the record's own label, as a grant's share does.
    if text.starts_with(info.label) && matches!(info.kind, Kind::Record(_)) {
        text
    } else {
        format!("{}: {text}", info.label)
    }
}

/// As the editor shows it, but with its unit, and with names in place of ids.
fn in_words(spec: &ScenarioSpec, kind: Kind, value: &Value) -> String {
    match (kind, value) {
        (Kind::Money, &Value::Number(amount)) => with_currency(&short(amount, 12), &spec.currency),
        (Kind::Tonnes, Value::Number(_)) => field_text::shown(kind, value) + " t",
        (Kind::Years, &Value::Number(years)) => count(years as usize, "year"),
        (Kind::Links, Value::List(ids)) => {
            let names: Vec<&str> = ids
                .iter()
                .filter_map(Value::text)
                .map(|id| name_of(spec, Names::Project, id).0)
                .collect();
            list(&names, names.len())
        }
        (Kind::Series(&kind), Value::Named(points)) => {
            let point = |(year, figure): &(String, Value)| {
                format!("{} in {year}", in_words(spec, kind, figure))
            };
            points.iter().map(point).collect::<Vec<_>>().join(", ")
        }
        (Kind::Series(&kind), _) => in_words(spec, kind, value),
        (Kind::ById(names, &kind), Value::Named(entries)) => {
            let entry = |(id, value): &(String, Value)| match name_of(spec, names, id) {
                (name, "") => format!("{name} {}", in_words(spec, kind, value)),
                (name, unit) => format!("{name} ({unit}) {}", in_words(spec, kind, value)),
            };
            entries.iter().map(entry).collect::<Vec<_>>().join("; ")
        }
        (Kind::Record(fields), _) => {
            let given = |info: &FieldInfo| Some(labelled(spec, info, value.get(info.key)?));
            fields.iter().filter_map(given).collect::<Vec<_>>().join(", ")
        }
        _ => field_text::shown(kind, value),
    }
}

/// The name and the unit of what an id stands for.
fn name_of<'a>(spec: &'a ScenarioSpec, names: Names, id: &'a str) -> (&'a str, &'a str) {
    let found = match names {
        Names::Project => spec.projects.iter().find(|it| it.id == id).map(|it| (&*it.name, "")),
        Names::Carrier => {
            spec.carriers.iter().find(|it| it.id == id).map(|it| (&*it.name, &*it.unit))
        }
        Names::Capacity => {
            spec.capacities.iter().find(|it| it.id == id).map(|it| (&*it.name, &*it.unit))
        }
    };
    let (name, unit) = found.unwrap_or_default();
    (if name.trim().is_empty() { id } else { name }, unit)
}
