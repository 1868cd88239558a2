//! One project in the editor.

use super::unread::Unreads;
use crate::io::sheet::{Field, Kind, Mark, Value};
use crate::model::{ProjectSpec, words};

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    project: ProjectSpec,
    /// The cells whose text could not be read. Their fields hold the default.
    pub(super) unread: Unreads<Field>,
}

impl From<ProjectSpec> for Row {
    fn from(project: ProjectSpec) -> Self {
        Self { project, unread: Unreads::new() }
    }
}

impl Row {
    /// A new project, whose cost and CO2 are blank and not 0.
    pub(super) fn blank(id: String) -> Self {
        let mut row = Self::from(ProjectSpec { id, ..ProjectSpec::default() });
        row.set(Field::UnitCost, "", Mark::Point);
        row.set(Field::UnitCo2, "", Mark::Point);
        row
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
        match self.unread.get(field) {
            Some(unread) if unread.text.is_empty() => Value::Blank,
            Some(unread) => Value::Text(unread.text.clone()),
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

    pub(super) fn set(&mut self, field: Field, text: &str, mark: Mark) {
        let text = text.trim();
        reset(&mut self.project, field);
        self.unread.note(field, text, field.set(&mut self.project, text, mark));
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
