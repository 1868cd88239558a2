//! Gives each meaning to one column, by its header, its cells and the user's word.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use crate::io::sheet::number::WrittenNumber;
use crate::io::sheet::read::ImportContext;
use crate::io::sheet::read::header::{Certainty, ColumnHeader};
use crate::io::sheet::read::layout::ProjectTable;
use crate::io::sheet::read::projects::{separable, status};
use crate::io::sheet::read::rows::{is_code, is_total_label};
use crate::io::sheet::wording::quoted;
use crate::io::sheet::{
    AmountBasis, Co2Period, Field, Kind, Mark, Meaning, Remedy, cell, column_letters,
};

/// A column is judged by this many of its cells.
const JUDGED_CELLS: usize = 200;

/// For each column, what it is used as.
pub struct ColumnAssignment(pub Vec<Option<Meaning>>);

impl ColumnAssignment {
    pub fn assign(table: &ProjectTable, context: &mut ImportContext) -> Self {
        let mut columns = Self(vec![None; table.headings.len()]);
        let mut open: Vec<usize> = (0..table.headings.len()).collect();
        for &(index, meaning) in &context.choices.meanings {
            if index < columns.0.len() {
                columns.0.iter_mut().filter(|used| **used == meaning).for_each(|used| *used = None);
                columns.0[index] = meaning;
                open.retain(|&other| other != index);
            }
        }
        // Without a count of units, the whole project's figures are the ones to plan with.
        let counted = table.headings.iter().any(|heading| heading.is(Field::Units));
        let wanted = Some(if counted { AmountBasis::Unit } else { AmountBasis::Project });
        let rank = |index: usize| {
            let ColumnHeader { certainty, basis, period, .. } = table.headings[index];
            let lifetime = period == Some(Co2Period::Lifetime);
            Reverse((basis == wanted && certainty > Certainty::Hinted, !lifetime, certainty))
        };
        open.sort_by_key(|&index| rank(index));
        for &index in &open {
            let Some(meaning) = Self::proposed(table, index) else { continue };
            match columns.position(meaning) {
                None if fits(table, index, meaning) => columns.0[index] = Some(meaning),
                None if table.headings[index].certainty == Certainty::Hinted => {}
                None => context.note(
                    format!(
                        "{} is not used: no cell reads as {}",
                        name(table, index),
                        label(meaning)
                    ),
                    Some(Remedy::Meaning),
                ),
                Some(used)
                    if meaning.is_amount() && open.contains(&used) && rank(used) == rank(index) =>
                {
                    let (used, rival) = (name(table, used), column_letters(index));
                    let text = format!(
                        "{used} is taken as {}, though {rival} could be too",
                        label(meaning)
                    );
                    context.note(text, Some(Remedy::Meaning));
                }
                Some(_) => {}
            }
        }
        open.sort_unstable();
        columns.infer(table, &open);
        columns
    }

    fn proposed(table: &ProjectTable, index: usize) -> Option<Meaning> {
        let heading = &table.headings[index];
        let after_names = table.headings[..index].iter().any(|heading| heading.is(Field::Name));
        let counts = heading.may_count && after_names && !is_text(table, index);
        if counts { Some(Meaning::Field(Field::Units)) } else { heading.meaning }
    }

    /// Finds names, ids, statuses and "separable" by their cells, where no header gave them.
    fn infer(&mut self, table: &ProjectTable, open: &[usize]) {
        let mut give = |field, suits: &dyn Fn(usize, &Self) -> bool| {
            let found = open.iter().find(|&&index| self.0[index].is_none() && suits(index, self));
            if let (Some(&index), None) = (found, self.of(field)) {
                self.0[index] = Some(Meaning::Field(field));
            }
        };
        give(Field::Separable, &|index, _| {
            let names_it = |text: &String| ColumnHeader::read(text).is(Field::Separable);
            table.headings[index].meaning.is_none()
                && all(table, index, |t| t.len() < 16 && names_it(t))
        });
        give(Field::Status, &|index, _| all(table, index, |text| cell::status(text).is_ok()));
        give(Field::Name, &|index, columns| {
            let follows_id = |id| index == id + 1 && are_distinct(table, index);
            columns.of(Field::Id).is_none_or(follows_id)
                && is_text(table, index)
                && !are_codes(table, index)
        });
        give(Field::Id, &|index, columns| {
            columns.of(Field::Name).is_none_or(|name| index < name)
                && are_codes(table, index)
                && (index == 0 || is_text(table, index))
        });
    }

    pub fn position(&self, meaning: Meaning) -> Option<usize> {
        self.0.iter().position(|&used| used == Some(meaning))
    }

    pub fn of(&self, field: Field) -> Option<usize> {
        self.position(Meaning::Field(field))
    }

    pub fn used(&self) -> impl Iterator<Item = (usize, Meaning)> {
        self.0.iter().enumerate().filter_map(|(index, meaning)| Some((index, (*meaning)?)))
    }
}

/// Column F ("Unit cost").
pub fn name(table: &ProjectTable, index: usize) -> String {
    match table.headings[index].text.as_str() {
        "" => format!("Column {}", column_letters(index)),
        header => format!("Column {} ({})", column_letters(index), quoted(header)),
    }
}

fn label(meaning: Meaning) -> String {
    quoted(meaning.label())
}

/// The first cells of a column that say anything, from rows that are more than a note.
fn cells(table: &ProjectTable, index: usize) -> impl Iterator<Item = String> {
    let rows = table.body.iter().filter(|row| row.filled().nth(1).is_some()).take(JUDGED_CELLS);
    rows.map(move |row| row.text(index).into_owned()).filter(|text| !cell::is_blank(text))
}

fn all(table: &ProjectTable, index: usize, test: impl Fn(&String) -> bool) -> bool {
    cells(table, index).next().is_some() && cells(table, index).all(|text| test(&text))
}

fn is_text(table: &ProjectTable, index: usize) -> bool {
    let is_figure =
        |text: &String| WrittenNumber::read(text, Mark::Point).is_some_and(|f| f.unit().is_some());
    let has_letters = |text: &String| text.starts_with(char::is_alphabetic);
    cells(table, index).any(|text| !is_figure(&text) || (has_letters(&text) && text.len() < 6))
}

fn are_distinct(table: &ProjectTable, index: usize) -> bool {
    let mut seen = FxHashSet::default();
    cells(table, index).all(|text| seen.insert(text))
}

fn are_codes(table: &ProjectTable, index: usize) -> bool {
    all(table, index, |text| is_code(text) || is_total_label(text)) && are_distinct(table, index)
}

/// Whether the cells bear the header out. A "Status" column may say "in progress", and a "Units"
/// column "kWh". One cell alone is taken for a slip, and so is reported as unreadable.
fn fits(table: &ProjectTable, index: usize, meaning: Meaning) -> bool {
    let heading = &table.headings[index];
    let hinted = heading.certainty == Certainty::Hinted;
    let reads = |text: String| match (meaning.kind(), meaning) {
        (_, Meaning::Field(Field::UnitCost | Field::UnitCo2)) if !hinted => true,
        (Kind::Text | Kind::Links, _) => true,
        (Kind::Count, _) => text.contains(|c: char| c.is_numeric()),
        (Kind::Money | Kind::Tonnes, _) => {
            text.contains(|c: char| c.is_numeric() || "#=".contains(c))
        }
        (Kind::Years, _) if hinted => {
            cell::period(&text, Mark::Point, 1.0).is_ok_and(|y| y < 1000.0)
        }
        (Kind::Years | Kind::Year, _) => text.contains(|c: char| c.is_numeric()),
        (Kind::YesNo, _) => separable(&text, heading).is_ok(),
        (Kind::Status, _) => status(&text, heading).is_ok(),
    };
    match meaning {
        Meaning::Field(Field::Id) if hinted => are_distinct(table, index),
        Meaning::Field(Field::Name) if hinted => is_text(table, index),
        _ => cells(table, index).nth(1).is_none() || cells(table, index).any(reads),
    }
}
