//! Tables as CSV: commas, decimal points and UTF-8.

use crate::io::cell::number::{tidy, unmistakable};
use crate::io::field_text::cell_of;
use crate::io::sheet::guard;
use crate::model::{Field, Plan, ProjectSpec, Scenario, ScenarioSpec, Value};

/// The projects under the names of the scenario file: the paper's fields, and any other in use.
pub fn projects(spec: &ScenarioSpec) -> Vec<u8> {
    let in_use =
        |field: &Field| *field <= Field::Status || spec.projects.iter().any(|p| field.is_used(p));
    let fields: Vec<Field> = Field::ALL.into_iter().filter(in_use).collect();
    let header: Vec<&str> = fields.iter().map(|field| field.key()).collect();
    let cells =
        |p: &ProjectSpec| fields.iter().map(|field| cell_of(field.info(), field.get(p))).collect();
    table(&header, spec.projects.iter().map(cells))
}

/// One row for each project and year of construction.
pub fn plan(scenario: &Scenario, plan: &Plan) -> Vec<u8> {
    let rows = plan.schedule.builds().flat_map(|build| {
        let project = &scenario.projects[build.project];
        build.years().map(move |(year, ratio)| {
            let units = ratio * f64::from(project.units);
            let units = if project.separable { units.round() } else { units };
            let year = scenario.year_label(year).into();
            let texts = [&project.id, &project.name].map(|text| Value::Text(text.clone()));
            let figures = [year, ratio, units, build.capital(scenario).0 * ratio];
            texts.into_iter().chain(figures.map(|figure| Value::Number(tidy(figure)))).collect()
        })
    });
    table(&["id", "name", "year", "ratio", "units", "spending"], rows)
}

fn table(header: &[&str], rows: impl Iterator<Item = Vec<Value>>) -> Vec<u8> {
    const IN_MEMORY: &str = "memory takes any write, and the rows are of one length";
    let mut writer =
        csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::new());
    writer.write_record(header).expect(IN_MEMORY);
    for row in rows {
        let cell = |value| match value {
            Value::Text(text) => guard::put(&text).into_owned(),
            Value::Number(number) => unmistakable(number),
            _ => String::new(),
        };
        writer.write_record(row.into_iter().map(cell)).expect(IN_MEMORY);
    }
    let bytes = writer.into_inner().expect(IN_MEMORY);
    // Excel takes a file without the mark for its legacy encoding, which only ASCII survives.
    if bytes.is_ascii() { bytes } else { ["\u{feff}".as_bytes(), &bytes].concat() }
}
