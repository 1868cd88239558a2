//! Finds the columns that only their cells can tell: names, ids, statuses and counts.

use super::assignment::ColumnAssignment;
use crate::io::cell::unit::WordPosition;
use crate::io::cell::{self, Mark};
use crate::io::sheet::Meaning;
use crate::io::sheet::read::header::{
    Certainty, ColumnHeader, is_code, is_total_label, vocabulary as v,
};
use crate::io::sheet::read::layout::SheetTable;
use crate::model::{Field, Kind};

pub fn infer(table: &SheetTable, columns: &mut ColumnAssignment) {
    let is_unknown = |index: usize| table.headers[index].meaning.is_none();
    give_first(columns, Field::Separable, |index, _| {
        is_unknown(index)
            && table
                .all(index, |text| text.len() < 16 && ColumnHeader::read(text).is(Field::Separable))
    });
    give_first(columns, Field::Status, |index, _| {
        table.all(index, |text| cell::status(text).is_ok())
    });
    give_first(columns, Field::Name, |index, columns| {
        let follows_id = |id| index == id + 1 && is_unique(table, index);
        columns.of(Field::Id).is_none_or(follows_id) && could_name(table, index)
    });
    prefer_unique_names(table, columns);
    give_first(columns, Field::Id, |index, columns| {
        columns.of(Field::Name).is_none_or(|name| index < name)
            && are_codes(table, index)
            && (index == 0 || table.is_text(index))
    });
}

/// Under "Cost per lamp", a column called "Lamps" counts the units.
pub fn infer_units(table: &SheetTable, columns: &mut ColumnAssignment) {
    let amounts = table.headers.iter().filter(|header| header.is_amount());
    let items: Vec<&str> =
        amounts.filter_map(|header| header.unknown_at(WordPosition::AfterPer)).collect();
    give_first(columns, Field::Units, |index, _| {
        let header = &table.headers[index];
        let names_item = items.iter().any(|item| header.has(&format!("{item}*")));
        names_item
            && !header.is_amount()
            && table.all(index, |text| cell::count(text, Mark::Point).is_ok())
    });
}

fn give_first(
    columns: &mut ColumnAssignment,
    field: Field,
    suits: impl Fn(usize, &ColumnAssignment) -> bool,
) {
    if columns.of(field).is_none()
        && let Some(index) = columns.open().into_iter().find(|&index| suits(index, columns))
    {
        columns.give(index, Meaning::Field(field));
    }
}

/// A column that repeats, such as a sector, is not the name when another is unique.
fn prefer_unique_names(table: &SheetTable, columns: &mut ColumnAssignment) {
    let Some(taken) = columns.of(Field::Name).filter(|&index| !columns.columns[index].is_settled)
    else {
        return;
    };
    let header = &table.headers[taken];
    let distinct = table.distinct_share(taken);
    let is_headed = header.is(Field::Name) && header.certainty > Certainty::Hinted;
    let is_better = |&index: &usize| {
        let rival = &table.headers[index];
        let is_sure = rival.is(Field::Name) && rival.certainty > Certainty::Hinted;
        let is_full = table.texts(index).count()
            >= table.texts(taken).filter(|text| !is_total_label(text)).count();
        (is_sure || !is_headed || distinct <= 0.5)
            && is_full
            && is_unique(table, index)
            && could_name(table, index)
            && !rival.has(v::ASIDE)
            && rival.certainty < Certainty::Verbatim
    };
    let rivals = columns
        .open()
        .into_iter()
        .filter(|_| distinct > 0.0 && distinct < 1.0 && header.certainty < Certainty::Verbatim);
    if let Some(better) =
        rivals.filter(is_better).min_by_key(|&index| !table.headers[index].is(Field::Name))
    {
        columns.columns[taken].usage = None;
        columns.give(better, Meaning::Field(Field::Name));
    }
}

fn could_name(table: &SheetTable, index: usize) -> bool {
    table.headers[index].meaning.is_none_or(|meaning| {
        !meaning.is_amount() && (!meaning.needs_format_2() || meaning.kind() == Kind::Text)
    }) && table.is_text(index)
        && !are_codes(table, index)
}

pub fn is_unique(table: &SheetTable, index: usize) -> bool {
    table.texts(index).next().is_none() || table.distinct_share(index) == 1.0
}

fn are_codes(table: &SheetTable, index: usize) -> bool {
    table.all(index, |text| is_code(text) || is_total_label(text)) && is_unique(table, index)
}
