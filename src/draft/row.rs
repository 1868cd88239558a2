//! One project in the editor.

use super::STYLE;
use super::unread::Unreads;
use crate::io::cell::Mark;
use crate::io::field_text::{self, NumberStyle};
use crate::model::{Field, Presence, ProjectSpec, Value};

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

    /// What a cell holds: a number, text, or the text that could not be read.
    pub fn value(&self, field: Field) -> Value {
        match self.unread.get(field) {
            Some(unread) if unread.text.is_empty() => Value::Blank,
            Some(unread) => Value::Text(unread.text.clone()),
            None if self.can_do_without(field) && !field.is_used(&self.project) => Value::Blank,
            None => field_text::cell_of(field.info(), field.get(&self.project)),
        }
    }

    /// Whether a cell differs from the default, if only by text that could not be read.
    pub fn uses(&self, field: Field) -> bool {
        field.is_used(&self.project) || self.unread.get(field).is_some()
    }

    /// Whether another field stands in for this one, as the energy saved does for the CO2 cut.
    pub(super) fn can_do_without(&self, field: Field) -> bool {
        let Presence::RequiredWithout(other) = field.info().presence else { return false };
        Field::with_key(other).is_some_and(|other| other.is_used(&self.project))
    }

    pub(super) fn set(&mut self, field: Field, text: &str, mark: Mark) {
        // A line break at the end tells that the ids before it have semicolons of their own.
        let text = if field.kind().names().is_some() { text } else { text.trim() };
        let reading = field_text::read(field.info(), text, NumberStyle { mark, ..STYLE });
        field.set(&mut self.project, reading.clone().unwrap_or_default());
        self.unread.note(field, text.trim(), reading.map(drop));
    }
}
