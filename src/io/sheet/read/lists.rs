//! Takes each table of a sheet through its columns and rows, and keeps those that list projects.

use rustc_hash::FxHashSet;

use super::columns::{self, ColumnAssignment};
use super::context::ImportContext;
use super::figures::notes::{self, UnitNote};
use super::grid::{Grid, GridRow};
use super::header::HeaderWords;
use super::layout::{self, SheetTable};
use super::rows::{self, SortedRows};
use crate::io::cell::Mark;
use crate::io::sheet::Meaning;
use crate::model::Field;

/// The names of sheets that may say what the figures of the others are in.
const NOTE_SHEETS: &str =
    "notes,note,readme,read me,about,info,cover,key,assumptions,hinweise,annahmen,说明";
/// Notes are looked for in this many rows of each place.
const NOTE_ROWS: usize = 100;

pub struct ProjectList<'a> {
    pub table: SheetTable<'a>,
    pub columns: ColumnAssignment,
    pub rows: SortedRows<'a>,
}

/// The first table, and any later one that has further projects. The rows of other tables become
/// asides of the first.
pub fn in_sheet<'a>(sheet: &'a Grid, context: &mut ImportContext) -> Vec<ProjectList<'a>> {
    let mut lists: Vec<ProjectList> = Vec::new();
    for mut table in
        layout::tables(sheet, context.choices.header_row, |row| !notes::in_row(row).is_empty())
    {
        let said = (context.reading.doubts.len(), context.reading.notes.len());
        let columns = columns::assign(&mut table, context);
        let list = ProjectList { rows: rows::sort(&table, &columns, context), table, columns };
        let Some(reason) = list.reason_to_pass_over(&lists) else {
            lists.push(list);
            continue;
        };
        context.reading.doubts.truncate(said.0);
        context.reading.notes.truncate(said.1);
        let SheetTable { above, header, body, .. } = list.table;
        let row = header.first().map_or(0, |row| row.number);
        context.note(format!("The table from row {row} on is passed over, as it {reason}"), None);
        lists[0].rows.asides.extend(above.iter().chain(header).chain(body));
    }
    lists
}

/// The notes that may give a list its units, from the nearest to the furthest.
pub fn unit_notes(list: &ProjectList, all: &[ProjectList], other_sheets: &[Grid]) -> Vec<UnitNote> {
    let (first, last) = (&all[0], &all[all.len() - 1]);
    let above = list.table.above.iter().chain(first.table.above);
    let asides =
        [list, last].into_iter().flat_map(|list| list.rows.asides.iter().copied().take(NOTE_ROWS));
    // A row with several cells under the list is the header of something else.
    let mut found: Vec<UnitNote> = above
        .chain(asides.filter(|row| row.filled().count() <= 2))
        .flat_map(notes::in_row)
        .collect();
    for sheet in other_sheets.iter().filter(|sheet| HeaderWords::of(&sheet.name).has(NOTE_SHEETS)) {
        let rows = sheet.rows.iter().take(NOTE_ROWS).filter(|row| row.filled().count() <= 2);
        let place = || format!("sheet \"{}\"", sheet.name);
        found.extend(rows.flat_map(notes::in_row).map(|note| UnitNote { place: place(), ..note }));
    }
    found
}

impl<'a> ProjectList<'a> {
    /// The rows around the projects, which may hold settings, factors and prices.
    pub fn other_rows(&self) -> impl Iterator<Item = &'a GridRow> {
        self.table.above.iter().chain(self.rows.asides.iter().copied())
    }

    /// The fields that a project needs and that no column gives.
    pub fn lacking(&self) -> impl Iterator<Item = Field> {
        let has = |meaning| self.columns.position(meaning).is_some();
        let has_energy = has(Meaning::EnergySaved) || has(Meaning::Field(Field::UnitEnergySaved));
        let stand_ins = [
            (Field::Name, has(Meaning::Field(Field::Id))),
            (Field::UnitCost, false),
            (Field::UnitCo2, has_energy),
        ];
        stand_ins
            .into_iter()
            .filter(move |&(field, is_stood_in)| !is_stood_in && !has(Meaning::Field(field)))
            .map(|(field, _)| field)
    }

    fn reason_to_pass_over(&self, earlier: &[Self]) -> Option<String> {
        earlier.first()?;
        if let Some(field) = self.lacking().next() {
            return Some(format!("has no column for the {}", Meaning::Field(field).in_words()));
        }
        let known: FxHashSet<String> = earlier.iter().flat_map(Self::names).collect();
        let total: f64 = earlier.iter().map(Self::total_cost).sum();
        if self.rows.projects.len() > 1
            && self.names().all(|name| known.contains(&name))
            && (self.total_cost() - total).abs() <= 0.005 * total.abs()
        {
            Some("lists the same projects again".into())
        } else if total != 0.0
            && (self.total_cost() - total).abs() <= 1e-4 * total.abs()
            && self.rows.projects.len() < known.len()
        {
            Some("adds up to the same cost, and so is a summary".into())
        } else {
            None
        }
    }

    fn names(&self) -> impl Iterator<Item = String> {
        let column = self.columns.of(Field::Name).or(self.columns.of(Field::Id));
        self.rows.projects.iter().map(move |row| row.text_in(column).into_owned())
    }

    fn total_cost(&self) -> f64 {
        let cost = |row: &&GridRow| {
            rows::rough_total(&self.table, &self.columns, row, Meaning::COST, Mark::Point)
        };
        self.rows.projects.iter().filter_map(cost).sum()
    }
}
