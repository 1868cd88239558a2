//! The fourth stage: tells the rows that are projects from totals, notes and section titles.

mod labels;
mod sums;

use self::sums::RowFigures;
use super::columns::ColumnAssignment;
use super::context::ImportContext;
use super::grid::GridRow;
use super::header::is_total_label;
use super::layout::SheetTable;
use crate::io::cell::Mark;
use crate::io::cell::wording::quoted;
use crate::io::sheet::{ImportAnswer, Meaning};
use crate::model::Field;
use crate::model::words::list;

const NAMED_ROWS: usize = 8;

#[derive(Default)]
pub struct SortedRows<'a> {
    pub projects: Vec<&'a GridRow>,
    /// The others but for totals. They may hold a budget or name a scale.
    pub asides: Vec<&'a GridRow>,
    totals: Vec<&'a GridRow>,
}

pub fn sort<'a>(
    table: &SheetTable<'a>,
    columns: &ColumnAssignment,
    context: &mut ImportContext,
) -> SortedRows<'a> {
    let mut rows = by_labels(table, columns);
    rows.drop_sums(table, columns, context);
    rows.drop_block_under_total(table, columns, context);
    for rows in [&mut rows.totals, &mut rows.asides] {
        rows.sort_by_key(|row| row.number);
    }
    let totals: Vec<String> = rows.totals.iter().map(|row| row.number.to_string()).collect();
    let notes: Vec<String> = rows.asides.iter().map(|row| named(row, &row.label())).collect();
    for (names, one, many) in [(totals, "a total", "totals"), (notes, "a note", "notes")] {
        match names.as_slice() {
            [] => {}
            [row] => context.note(format!("Row {row} is passed over as {one}"), None),
            _ => context
                .note(format!("Rows {} are passed over as {many}", list(&names, NAMED_ROWS)), None),
        }
    }
    rows
}

/// The rough figure that a row's columns with this meaning add up to.
pub fn rough_total(
    table: &SheetTable,
    columns: &ColumnAssignment,
    row: &GridRow,
    meaning: Meaning,
    mark: Mark,
) -> Option<f64> {
    let parts = columns
        .with(meaning)
        .filter_map(|(index, usage)| Some(table.rough_figure(row, index, mark)? * usage.weight));
    parts.reduce(|sum, part| sum + part)
}

fn named(row: &GridRow, label: &str) -> String {
    format!("{} ({})", row.number, quoted(label))
}

fn by_labels<'a>(table: &SheetTable<'a>, columns: &ColumnAssignment) -> SortedRows<'a> {
    let mut rows = SortedRows::default();
    let body = table.body;
    let last_full = body.iter().rposition(|row| !row.is_lone());
    // A list that opens with a title is in sections, and so has more titles further down.
    let has_sections = body.first().is_some_and(GridRow::is_lone)
        && body.iter().filter(|row| row.is_lone()).count() > 1;
    let mut in_footer = false;
    for (place, row) in body.iter().enumerate() {
        let is_apart =
            place > 0 && rows.projects.last().is_none_or(|last| last.number + 1 < row.number);
        in_footer |= Some(place) > last_full && is_apart && !rows.projects.is_empty();
        let leads_rows = row.is_lone() && body.get(place + 1).is_some_and(|next| !next.is_lone());
        if labels::is_rule(row) || table.repeats_header(row) {
            continue;
        }
        if labels::has_project_words(row, columns) {
            rows.projects.push(row);
        } else if labels::is_total(row, columns) {
            rows.totals.push(row);
        } else if in_footer
            || (leads_rows && (has_sections || is_apart))
            || labels::is_note(row, columns)
        {
            rows.asides.push(row);
        } else {
            rows.projects.push(row);
        }
    }
    rows
}

impl SortedRows<'_> {
    /// What follows the list's one total is mostly assumptions and workings.
    fn drop_block_under_total(
        &mut self,
        table: &SheetTable,
        columns: &ColumnAssignment,
        context: &mut ImportContext,
    ) {
        let says_total = |row: &&&GridRow| {
            labels::is_total(row, columns) || labels::has_total_word(row, columns)
        };
        let Some(&total) = self.totals.iter().filter(says_total).max_by_key(|row| row.number)
        else {
            return;
        };
        let label = labels::label(total, columns);
        let above = self.projects.partition_point(|row| row.number < total.number);
        let block = &self.projects[above..];
        let is_subtotal = label.to_lowercase().starts_with("sub") || label.contains('小');
        if above == 0 || block.is_empty() || is_subtotal {
            return;
        }
        let has = |row: &GridRow, meaning| {
            rough_total(table, columns, row, meaning, Mark::Point).is_some()
        };
        let is_whole = |row: &&GridRow| has(row, Meaning::COST) && has(row, Meaning::CO2);
        let keeps = block.iter().any(is_whole) && {
            let follows_at_once = block[0].number == total.number + 1;
            let is_of_section = !is_total_label(&label)
                || self.totals.len() > 1
                    && self.asides.iter().any(|row| row.number < self.projects[0].number);
            let question = format!(
                "What are the rows from {} on, under the total?",
                named(block[0], &block[0].label())
            );
            let is_likely = block.iter().all(is_whole) && (follows_at_once || is_of_section);
            context.ask_whether(
                question,
                ImportAnswer::KeepBelowTotal,
                ["more projects", "something else, to be passed over"],
                is_likely,
            )
        };
        if !keeps {
            self.asides.extend(self.projects.drain(above..));
        }
    }

    fn drop_sums(
        &mut self,
        table: &SheetTable,
        columns: &ColumnAssignment,
        context: &mut ImportContext,
    ) {
        let id = |position: usize| {
            self.projects
                .get(position)
                .map(|row| row.text_in(columns.of(Field::Id)))
                .unwrap_or_default()
        };
        let figures = |position: usize, mark| {
            let row = self.projects[position];
            let [cost, co2] = [Meaning::COST, Meaning::CO2]
                .map(|meaning| rough_total(table, columns, row, meaning, mark));
            // "2" stands over "2.1".
            let is_parent = id(position + 1)
                .strip_prefix(id(position).trim_end_matches(".0"))
                .is_some_and(|rest| rest.starts_with(['.', '-']));
            let stands_out = is_parent
                || labels::is_half_named(row, columns)
                || labels::has_total_word(row, columns);
            RowFigures {
                cost,
                co2,
                stands_out,
                is_project: labels::has_project_words(row, columns),
            }
        };
        let with_mark = |mark| {
            sums::find(
                &(0..self.projects.len())
                    .map(|position| figures(position, mark))
                    .collect::<Vec<_>>(),
            )
        };
        let found = [Mark::Comma, Mark::Point]
            .map(with_mark)
            .into_iter()
            .max_by_key(|found| (found.are_convincing, found.positions.len()));
        let Some(found) = found.filter(|found| !found.positions.is_empty()) else { return };
        let sums = found.positions.iter().map(|&position| self.projects[position]);
        let is_labelled = |row: &&GridRow| {
            labels::has_total_word(row, columns)
                || row.text_in(columns.of(Field::Name).or(columns.of(Field::Id))).is_empty()
        };
        let (mut dropped, unlabelled): (Vec<&GridRow>, Vec<&GridRow>) = sums.partition(is_labelled);
        let names: Vec<String> =
            unlabelled.iter().map(|row| named(row, &labels::label(row, columns))).collect();
        let question = match names.as_slice() {
            [row] => format!("Row {row} is the sum of the rows beside it. What is it?"),
            _ => format!(
                "Rows {} are each the sum of the rows beside them. What are they?",
                list(&names, NAMED_ROWS)
            ),
        };
        let options = ["to be planned like the others", "to be passed over as a subtotal"];
        if !names.is_empty()
            && !context.ask_whether(
                question,
                ImportAnswer::KeepSumRows,
                options,
                !found.are_convincing,
            )
        {
            dropped.extend(unlabelled);
        }
        self.projects.retain(|row| dropped.iter().all(|sum| sum.number != row.number));
        self.totals.extend(dropped);
    }
}
