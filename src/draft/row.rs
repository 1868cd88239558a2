//! One project in the editor.

use crate::io::sheet::{Field, Kind, Mark, Misread, Value};
use crate::model::{ProjectSpec, words};

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    project: ProjectSpec,
    /// The cells whose text could not be read. Their fields hold the default.
    unread: Vec<(Field, String)>,
}

impl From<ProjectSpec> for Row {
    fn from(project: ProjectSpec) -> Self {
        Self { project, unread: Vec::new() }
    }
}

impl Row {
    /// A new project, whose cost and CO2 are blank and not 0.
    pub(super) fn blank(id: String) -> Self {
        let unread = [Field::UnitCost, Field::UnitCo2].map(|field| (field, String::new()));
        Self { project: ProjectSpec { id, ..ProjectSpec::default() }, unread: unread.into() }
    }

    pub fn project(&self) -> &ProjectSpec {
        &self.project
    }

    pub(super) fn project_mut(&mut self) -> &mut ProjectSpec {
        &mut self.project
    }

    /// Its name, or its id if it has none.
    pub fn title(&self) -> &str {
        let ProjectSpec { id, name, .. } = &self.project;
        if name.trim().is_empty() { id } else { name }
    }

    /// What a cell holds: the field's value, or the text that could not be read.
    pub fn value(&self, field: Field) -> Value {
        match self.unread.iter().find(|(unread, _)| *unread == field) {
            Some((_, text)) if text.is_empty() => Value::Blank,
            Some((_, text)) => Value::Text(text.clone()),
            None => field.get(&self.project),
        }
    }

    /// A cell as it is shown, with thousands grouped.
    pub fn shown(&self, field: Field) -> String {
        match self.value(field) {
            Value::Number(number) if field.kind() != Kind::Year => words::number(number),
            value => value.into_text(),
        }
    }

    /// The ids in a field of links. Other fields have none.
    pub fn links(&self, field: Field) -> &[String] {
        match field {
            Field::After => &self.project.after,
            Field::Needs => &self.project.needs,
            _ => &[],
        }
    }

    /// Whether a cell differs from that of a new project.
    pub fn uses(&self, field: Field) -> bool {
        self.value(field) != field.get(&ProjectSpec::default())
    }

    pub(super) fn set(&mut self, field: Field, text: &str, mark: Mark) {
        let text = text.trim();
        self.unread.retain(|(unread, _)| *unread != field);
        reset(&mut self.project, field);
        if field.set(&mut self.project, text, mark).is_err() {
            let place = self.unread.partition_point(|(unread, _)| *unread < field);
            self.unread.insert(place, (field, text.to_owned()));
        }
    }

    pub(super) fn unread(&self) -> &[(Field, String)] {
        &self.unread
    }

    pub(super) fn misreads(&self) -> impl Iterator<Item = (Field, &str, Misread)> {
        self.unread.iter().filter_map(|(field, text)| {
            let misread = field.set(&mut ProjectSpec::default(), text, Mark::Point).err()?;
            Some((*field, text.as_str(), misread))
        })
    }
}

fn reset(p: &mut ProjectSpec, field: Field) {
    let default = ProjectSpec::default();
    match field {
        // Any text can be read as one of these, and replaces it.
        Field::Id | Field::Name | Field::After | Field::Needs => {}
        Field::Units => p.units = default.units,
        Field::Separable => p.separable = default.separable,
        Field::UnitCost => p.unit_cost = default.unit_cost,
        Field::UnitCo2 => p.unit_co2 = default.unit_co2,
        Field::MaxYears => p.max_years = default.max_years,
        Field::UnitSpeedupSaving => p.unit_speedup_saving = default.unit_speedup_saving,
        Field::Status => p.status = default.status,
        Field::MinYears => p.min_years = default.min_years,
        Field::EarliestStart => p.earliest_start = default.earliest_start,
        Field::LatestStart => p.latest_start = default.latest_start,
        Field::LatestFinish => p.latest_finish = default.latest_finish,
        Field::UnitAnnualSaving => p.unit_annual_saving = default.unit_annual_saving,
        Field::LifeYears => p.life_years = default.life_years,
    }
}
