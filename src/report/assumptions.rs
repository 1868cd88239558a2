//! What the plan takes as given. It walks the model's tables of settings and project fields, so a
//! field that is added there appears here.

use super::document::Document;
use crate::charts::DataTable;
use crate::io::field_text;
use crate::model::words::{count, list, money};
use crate::model::{
    Field, FieldInfo, Kind, Money, ProjectSpec, Scenario, ScenarioSpec, Setting, Value,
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
/// These get a column each, if any project uses them. The other fields share the last column.
const COLUMNS: [Field; 4] =
    [Field::Units, Field::UnitCost, Field::UnitCo2, Field::UnitAnnualSaving];

pub fn frame(document: &mut Document, scenario: &Scenario) {
    let spec =
        &ScenarioSpec { horizon_years: Some(scenario.horizon() as u32), ..scenario.spec.clone() };
    let is_listed = |setting: &Setting| {
        ALWAYS_LISTED.contains(setting) || setting.is_used(spec) && !AT_THE_HEAD.contains(setting)
    };
    let mut facts = Vec::new();
    for setting in Setting::ALL.into_iter().filter(is_listed) {
        let mut add = |text| facts.push((setting.label(), text));
        match (setting.kind(), setting.get(spec)) {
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
}

pub fn projects(document: &mut Document, scenario: &Scenario) {
    let (spec, projects) = (&scenario.spec, &scenario.spec.projects);
    let names = scenario.projects.iter().map(|project| project.name.clone());
    let mut table = DataTable::default().words(Field::Name.label(), names.collect());
    for field in COLUMNS.into_iter().filter(|field| projects.iter().any(|it| field.is_used(it))) {
        let unit = match field.kind() {
            Kind::Money => scenario.currency(),
            Kind::Tonnes => "t",
            _ => "",
        };
        let figures = projects.iter().map(|project| field.get(project).number());
        table = table.amounts(field.label(), unit, figures.collect());
    }
    let is_other =
        |field: &Field| !COLUMNS.contains(field) && ![Field::Id, Field::Name].contains(field);
    let others = |project: &ProjectSpec| {
        let used = Field::ALL.into_iter().filter(is_other).filter(|field| field.is_used(project));
        used.map(|field| labelled(spec, field.info(), &field.get(project)))
            .collect::<Vec<_>>()
            .join(" · ")
    };
    let table = table.words("Other figures and rules", projects.iter().map(others).collect());
    document.element("h3", "", "The projects, as they are assumed to be");
    document.markup("<div class=\"projects\">");
    document.table("The projects", &table);
    document.markup("</div>");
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
    format!("{}: {}", info.label, in_words(spec, info.kind, value))
}

/// As the editor shows it, but with its unit, and with projects by name.
fn in_words(spec: &ScenarioSpec, kind: Kind, value: &Value) -> String {
    match (kind, value) {
        (Kind::Money, &Value::Number(amount)) => money(Money(amount), &spec.currency),
        (Kind::Tonnes, Value::Number(_)) => field_text::shown(kind, value) + " t",
        (Kind::Years, &Value::Number(years)) => count(years as usize, "year"),
        (Kind::Links, Value::List(ids)) => {
            let names: Vec<&str> =
                ids.iter().filter_map(Value::text).map(|id| name_of(spec, id)).collect();
            list(&names, names.len())
        }
        (Kind::Record(fields), _) => {
            let given = |info: &FieldInfo| Some(labelled(spec, info, value.get(info.key)?));
            fields.iter().filter_map(given).collect::<Vec<_>>().join(", ")
        }
        _ => field_text::shown(kind, value),
    }
}

fn name_of<'a>(spec: &'a ScenarioSpec, id: &'a str) -> &'a str {
    let is_named = |project: &&ProjectSpec| project.id == id && !project.name.trim().is_empty();
    spec.projects.iter().find(is_named).map_or(id, |project| &project.name)
}
