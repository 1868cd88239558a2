//! A scenario while it is being edited: it may be unfinished or wrong, and keeps what was typed.
//!
//! Text that can be read becomes a value at once. Text that cannot stays beside the value, so a
//! draft that nobody has typed into is exactly the scenario that it was made from.

mod block;
mod directory;
mod flaws;
mod history;
mod links;
pub mod parts;
mod path;
mod row;
mod rows;
pub mod save;
mod selection;
mod settings;
mod spot;
pub mod store;
#[cfg(test)]
mod tests;
mod unread;

use std::sync::Arc;

pub use block::Block;
pub use directory::{Directory, Offers};
pub use flaws::Flaw;
pub use history::History;
pub use path::SettingPath;
pub use row::Row;
pub use selection::{Position, Selection};
pub use spot::Spot;

use self::unread::Unreads;
use crate::io::cell::Mark;
use crate::io::field_text::NumberStyle;
pub use crate::model::Setting;
use crate::model::{Field, Kind, ScenarioSpec};

const NEW_YEARS: usize = 5;
/// The editor shows shares as percentages, so it reads a bare 6 as 6%, and 0.5 as 0.5%.
const STYLE: NumberStyle = NumberStyle { mark: Mark::Point, bare_percent: true };

/// Cheap to clone, as rows are shared until they change. Undo keeps whole drafts.
#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    /// Every field but the projects.
    frame: ScenarioSpec,
    unread: Unreads<SettingPath>,
    rows: Vec<Arc<Row>>,
}

impl From<ScenarioSpec> for Draft {
    fn from(mut frame: ScenarioSpec) -> Self {
        let rows = std::mem::take(&mut frame.projects).into_iter().map(Row::from).map(Arc::new);
        Self { rows: rows.collect(), frame, unread: Unreads::new() }
    }
}

impl Draft {
    /// An empty scenario: budgets to fill in, and one blank project.
    pub fn blank(first_year: i32) -> Self {
        let mut draft = Self::from(ScenarioSpec {
            name: "New scenario".into(),
            first_year,
            annual_budget: vec![0.0; NEW_YEARS],
            ..ScenarioSpec::default()
        });
        (0..NEW_YEARS)
            .for_each(|year| draft.set(SettingPath::entry(Setting::AnnualBudget, year), ""));
        draft.append(1);
        draft
    }

    /// The scenario's own fields. Its list of projects is empty.
    pub fn frame(&self) -> &ScenarioSpec {
        &self.frame
    }

    pub fn rows(&self) -> &[Arc<Row>] {
        &self.rows
    }

    /// Whether any cell of a column differs from that of a new project.
    pub fn uses(&self, field: Field) -> bool {
        self.rows.iter().any(|row| row.uses(field))
    }

    /// All that could be read.
    fn spec(&self) -> ScenarioSpec {
        let projects = self.rows.iter().map(|row| row.project().clone()).collect();
        ScenarioSpec { projects, ..self.frame.clone() }
    }

    /// Takes what was typed into a cell. Links may name projects, and follow a changed id.
    pub fn enter(&mut self, row: usize, field: Field, text: &str) {
        let Some(old_id) = self.rows.get(row).map(|row| row.project().id.clone()) else { return };
        self.put(row, field, text, Mark::Point);
        if field.kind() == Kind::Text || field.kind().names().is_some() {
            self.follow_new_id(row, &old_id);
            self.resolve_names();
        }
    }

    fn put(&mut self, row: usize, field: Field, text: &str, mark: Mark) {
        Arc::make_mut(&mut self.rows[row]).set(field, text, mark);
    }
}
