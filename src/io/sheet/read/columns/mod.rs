//! The third stage: gives each meaning its columns, by the user's word, the headers and the cells.

mod amounts;
mod assignment;
mod names;
mod objection;
mod parts;
mod pathway;
mod units;

use std::cmp::Reverse;

use self::amounts::AmountChooser;
pub use self::assignment::{ColumnAssignment, ColumnUse};
use super::context::ImportContext;
use super::header::{Certainty, ColumnHeader};
use super::layout::SheetTable;
use crate::io::cell::unit::{HOUR, YEAR};
use crate::io::cell::wording::quoted;
use crate::io::cell::{self, Mark};
use crate::io::sheet::{ColumnSum, ImportAnswer, Meaning, Remedy};
use crate::model::{Field, Kind};

pub fn assign(table: &mut SheetTable, context: &mut ImportContext) -> ColumnAssignment {
    units::complete_headers(table);
    let mut columns = unassigned(table);
    if follow_answers(table, &mut columns, context) {
        // An answer removes the grounds for its doubt, which stays on show so that it can be changed.
        let mut unanswered = ImportContext::new(context.choices);
        fill(table, &mut unassigned(table), &mut unanswered);
        context
            .reading
            .doubts
            .extend(unanswered.reading.doubts.into_iter().filter(|doubt| doubt.settled));
    }
    fill(table, &mut columns, context);
    let sizes: Vec<usize> = columns.used().filter_map(|(_, usage)| usage.size).collect();
    for size in sizes {
        let counts = columns.of(Field::Units) == Some(size)
            && table.all(size, |text| cell::count(text, Mark::Point).is_ok());
        if !counts {
            columns.give(size, Meaning::Size);
        }
    }
    columns.reads_format_2 = context.choices.all_columns || context.reading.is_ours;
    pathway::assign(table, &mut columns);
    columns
}

fn unassigned(table: &SheetTable) -> ColumnAssignment {
    let columns = table.headers.iter().map(|_| Default::default()).collect();
    ColumnAssignment { columns, ..ColumnAssignment::default() }
}

/// Uses the columns as the user said. Returns whether they said anything about this table.
fn follow_answers(
    table: &SheetTable,
    columns: &mut ColumnAssignment,
    context: &mut ImportContext,
) -> bool {
    let is_here = |sum: &ColumnSum| {
        sum.columns().all(|c| c.table == table.position && c.index < table.headers.len())
    };
    for answer in &context.choices.answers {
        let ImportAnswer::Use(sum, meaning) = answer else { continue };
        if !is_here(sum) {
            continue;
        }
        for (index, column) in columns.columns.iter_mut().enumerate() {
            let is_named = sum.columns().any(|address| address.index == index);
            let is_replaced = column.usage.is_some_and(|usage| {
                Some(usage.meaning) == *meaning && !usage.meaning.takes_several()
            });
            column.usage.take_if(|_| is_named || is_replaced);
            column.is_settled |= is_named;
        }
        let Some(meaning) = *meaning else { continue };
        match sum
            .columns()
            .find_map(|c| Some((c.index, objection::per_tonne(&table.headers[c.index], meaning)?)))
        {
            Some((index, objection)) => columns.columns[index].objection = Some(objection),
            None => columns.give_sum(table, sum, meaning),
        }
    }
    columns.columns.iter().any(|column| column.is_settled)
}

/// Gives the meanings of format 1 to the columns that are still open.
fn fill(table: &SheetTable, columns: &mut ColumnAssignment, context: &mut ImportContext) {
    let (amounts, others): (Vec<Meaning>, Vec<Meaning>) = Meaning::all()
        .filter(|meaning| !meaning.needs_format_2())
        .partition(|meaning| meaning.is_amount());
    let proposals: Vec<Option<Meaning>> =
        (0..table.headers.len()).map(|index| proposed(table, index)).collect();
    let candidates = |meaning: Meaning, columns: &ColumnAssignment, context: &mut ImportContext| {
        let mut open = columns.open();
        open.retain(|&index| proposals[index] == Some(meaning));
        open.retain(|_| meaning.takes_several() || columns.position(meaning).is_none());
        let (fitting, misfits): (Vec<usize>, Vec<usize>) =
            open.into_iter().partition(|&index| fits(table, index, meaning));
        for index in
            misfits.into_iter().filter(|&index| table.headers[index].certainty > Certainty::Hinted)
        {
            let lacking = match meaning.kind() {
                Kind::Status => "says required, optional or excluded".into(),
                _ => format!("reads as {}", quoted(meaning.label())),
            };
            let text = format!("{} is not used: no cell {lacking}", table.column_name(index));
            context.note(text, Some(Remedy::Meaning));
        }
        fitting
    };
    for meaning in others {
        let mut open = candidates(meaning, columns, context);
        open.sort_by_key(|&index| Reverse(table.headers[index].certainty));
        for &index in open.iter().take(if meaning.takes_several() { usize::MAX } else { 1 }) {
            if let Some(meaning) = settle_duration(table, index, meaning, context)
                .filter(|&m| m.takes_several() || columns.position(m).is_none())
            {
                columns.give(index, meaning);
            }
        }
    }
    names::infer_units(table, columns);
    for meaning in amounts {
        let open = candidates(meaning, columns, context);
        AmountChooser { table, columns, context, meaning }.choose(&open);
    }
    if columns.position(Meaning::SAVING).is_none() {
        AmountChooser { table, columns, context, meaning: Meaning::SAVING }.ask_about_unknown();
    }
    names::infer(table, columns);
}

/// What a header is about, where its place or its cells change that.
fn proposed(table: &SheetTable, index: usize) -> Option<Meaning> {
    let header = &table.headers[index];
    let has_any = |headers: &[ColumnHeader], field| headers.iter().any(|header| header.is(field));
    // "Number" is an id on the left of the names, and a count on their right.
    let may_count = header.has("number,nombre,num") && header.words.squashed().len() <= 6;
    match header.meaning {
        _ if may_count
            && has_any(&table.headers[..index], Field::Name)
            && !table.is_text(index) =>
        {
            Some(Meaning::Field(Field::Units))
        }
        // A build can be sped up only from its longest time.
        Some(Meaning::BuildTime)
            if has_any(&table.headers, Field::UnitSpeedupSaving)
                && !has_any(&table.headers, Field::MaxYears) =>
        {
            Some(Meaning::Field(Field::MaxYears))
        }
        Some(Meaning::Field(Field::Phasing))
            if table.all(index, |text| cell::yes_no(text).is_ok() && text != "1") =>
        {
            Some(Meaning::Field(Field::Separable))
        }
        meaning => meaning,
    }
}

/// A plain "Duration" may be the longest build, the exact time to build, or the working life.
fn settle_duration(
    table: &SheetTable,
    index: usize,
    meaning: Meaning,
    context: &mut ImportContext,
) -> Option<Meaning> {
    let header = &table.headers[index];
    let column = table.column_name(index);
    if meaning.kind() == Kind::Years
        && header.unit.time.is_none()
        && meaning != Meaning::Field(Field::LifeYears)
        && header.certainty < Certainty::Plain
    {
        let is_long =
            |text: &str| cell::period(text, Mark::Point, YEAR).is_ok_and(|years| years > 5.0);
        if table.share(index, is_long) > 0.0 {
            context.note(format!("{column} names no unit, and is taken as years. If it is in months, say so in its header"), None);
        }
    }
    if meaning != Meaning::Field(Field::MaxYears) || header.certainty != Certainty::Hinted {
        return Some(meaning);
    }
    let readings = [
        (Some(meaning), "the longest that a build may take"),
        (Some(Meaning::BuildTime), "the time that a build takes"),
        (Some(Meaning::Field(Field::LifeYears)), "the working life"),
        (None, "none of these"),
    ];
    let options = readings.map(|(meaning, words)| {
        (ImportAnswer::Use(table.address(index).into(), meaning), words.into())
    });
    readings[context.ask(format!("{column}: the duration of what?"), options.into(), 0)].0
}

/// Whether the cells bear the header out. A "Status" column may say "in progress", and a "Units"
/// column "kWh". One cell alone is taken for a slip, and so is reported by itself.
fn fits(table: &SheetTable, index: usize, meaning: Meaning) -> bool {
    let header = &table.headers[index];
    let is_hinted = header.certainty == Certainty::Hinted;
    let has_digits = |text: &str| text.contains(char::is_numeric);
    let reads = |text: &str| match meaning.kind() {
        _ if meaning.is_needed() && !is_hinted => true,
        Kind::Money | Kind::Tonnes => has_digits(text) || text.starts_with(['#', '=']),
        Kind::Years if is_hinted => {
            cell::period(text, Mark::Point, YEAR).is_ok_and(|years| years < 1000.0)
        }
        Kind::Count | Kind::Years | Kind::Year => has_digits(text),
        Kind::YesNo => header.separable_in(text).is_ok(),
        Kind::Status => header.status_in(text).is_ok(),
        _ => true,
    };
    match meaning {
        Meaning::Field(Field::Id) if is_hinted => names::is_unique(table, index),
        Meaning::Field(Field::Name) if is_hinted => table.is_text(index),
        // A lamp's 50,000 hours are hours of use, which say little about its years.
        Meaning::Field(Field::LifeYears) if header.unit.time == Some(HOUR) => false,
        _ if is_hinted && meaning.is_amount() => {
            table.share(index, |text| {
                cell::with_unit(text, Mark::Point).is_some() || text.starts_with(['#', '='])
            }) >= 0.5
                || header.part.is_some()
        }
        _ => table.texts(index).nth(1).is_none() || table.texts(index).any(|text| reads(&text)),
    }
}
