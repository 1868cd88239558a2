//! Puts into words how each column was read, with one worked cell.

use super::figures::{ColumnReader, TableReader};
use super::header::{Certainty, Level};
use super::projects::ParsedRow;
use crate::io::cell;
use crate::io::cell::unit::{Dimension, WordPosition};
use crate::io::cell::wording::{excerpt, quoted};
use crate::io::field_text;
use crate::io::sheet::{AmountBasis, Co2Period, ColumnSummary, Meaning};
use crate::model::words::{count, list, number, significant};
use crate::model::{Field, Kind, Value};

const SAMPLES: usize = 3;

pub fn columns(reader: &TableReader, all_rows: &[ParsedRow], currency: &str) -> Vec<ColumnSummary> {
    let table = reader.table;
    let rows: Vec<&ParsedRow> =
        all_rows.iter().filter(|row| row.reader.table.position == table.position).collect();
    let summary = |index: usize| {
        let (header, assigned) = (&table.headers[index], &reader.columns.columns[index]);
        let column = reader.readers.iter().find(|column| column.index == index);
        let filled = rows.iter().filter(|row| *row.row.cell(index) != Value::Blank);
        let amounts = column.filter(|column| column.meaning().is_amount());
        let power = amounts
            .filter(|column| column.usual.factor() == 1.0 || column.power.is_some())
            .map(ColumnReader::usual_power);
        let treatment = column.map(|column| treatment(column, reader)).unwrap_or_default();
        let meaning = column.map(ColumnReader::meaning);
        let has_own_name =
            header.certainty == Certainty::Verbatim || header.text == Field::Name.label();
        ColumnSummary {
            address: table.address(index),
            header: excerpt(&header.text),
            meaning,
            verbatim: has_own_name
                && meaning == header.meaning
                && power.unwrap_or(0) == 0
                && treatment.is_empty(),
            power,
            treatment,
            samples: filled.take(SAMPLES).map(|row| excerpt(&row.row.text(index))).collect(),
            worked: column.and_then(|column| worked(column, &rows, currency)),
            objection: assigned.objection.as_ref().map(|objection| objection.holds.clone()),
            withheld: assigned.withheld,
        }
    };
    let all = (0..table.headers.len()).map(summary);
    all.filter(|column| !column.header.is_empty() || !column.samples.is_empty()).collect()
}

/// The first cell that says something, and what it was read as.
fn worked(column: &ColumnReader, rows: &[&ParsedRow], currency: &str) -> Option<String> {
    let read = || rows.iter().filter(|row| row.has_read(column.index));
    let row = read()
        .find(|row| row.row.text(column.index).contains(|c| !"0.,".contains(c)))
        .or(read().next())?;
    let written = excerpt(&row.row.text(column.index));
    Some(match read_as(row, column, currency).filter(|read| !read.eq_ignore_ascii_case(&written)) {
        Some(read) => format!("{written} → {read}"),
        None => written,
    })
}

fn read_as(row: &ParsedRow, column: &ColumnReader, currency: &str) -> Option<String> {
    let meaning = column.meaning();
    if let Some(&(_, amount)) = row.amounts.iter().find(|amount| amount.0 == column.index) {
        let unit = match (
            meaning.dimension(),
            column.amount(row.row).ok().and_then(|amount| amount.unit.dimension()),
        ) {
            (Some(Dimension::Money), _) => currency,
            (None, Some(Dimension::Energy)) => "kWh",
            (None, Some(Dimension::Volume)) => "litres",
            _ => "t",
        };
        let figure = format!("{} {unit}", significant(amount / column.usage.weight, 6));
        let each = if row.project.units > 1 { " a unit" } else { "" };
        return Some(format!(
            "{}{each}{}",
            figure.trim_end(),
            if meaning.recurs() { " a year" } else { "" }
        ));
    }
    let field = match meaning {
        Meaning::Field(field) => field,
        Meaning::BuildTime => Field::MinYears,
        Meaning::GrantDeadline => {
            return cell::year(&row.row.text(column.index)).ok().map(|year| year.to_string());
        }
        _ => return None,
    };
    match (field.kind(), field.get(&row.project)) {
        (Kind::Text, _) => None,
        (Kind::Years, Value::Number(years)) => Some(count(years as usize, "year")),
        (kind, value) => {
            Some(excerpt(&field_text::shown(kind, &value))).filter(|text| !text.is_empty())
        }
    }
}

/// What was done to a column's figures, besides scaling them.
fn treatment(column: &ColumnReader, reader: &TableReader) -> Vec<String> {
    let (header, meaning, usual) = (column.header(), column.meaning(), &column.usual);
    let letters = |index: usize| reader.table.address(index).to_string();
    let others = reader.columns.with(meaning).filter(|&(index, _)| {
        index != column.index && meaning.is_amount() && !meaning.takes_several()
    });
    let (added, subtracted): (Vec<_>, Vec<_>) = others.partition(|(_, usage)| usage.weight > 0.0);
    let [added, subtracted] = [added, subtracted]
        .map(|others| list(&others.iter().map(|other| letters(other.0)).collect::<Vec<_>>(), 4));
    let times = usual.times_a_year.filter(|&times| meaning.recurs() && times != 1.0);
    let unknown: Vec<String> = header
        .unknown
        .iter()
        .filter(|(_, at)| column.has_amounts() && *at != WordPosition::AfterPer)
        .map(|(word, _)| quoted(word))
        .collect();
    let weight = column.usage.weight;
    let steps = [
        usual
            .base
            .filter(|base| column.has_amounts() && base.factor != 1.0 && column.power.is_none())
            .map(|base| format!("converted from {}", base.name)),
        usual
            .time
            .filter(|time| meaning.kind() == Kind::Years && time.size() != 1.0)
            .map(|time| format!("converted from {}", time.name)),
        column.usage.size.map(|size| format!("multiplied by {}", letters(size))),
        times.map(|times| {
            if times > 1.0 {
                format!("times {} for a year", number(times))
            } else {
                format!("spread over {} years", significant(1.0 / times, 3))
            }
        }),
        (column.has_amounts()
            && column.basis == AmountBasis::Project
            && reader.columns.of(Field::Units).is_some())
        .then(|| "divided among the units".into()),
        (column.period == Co2Period::Lifetime).then(|| "spread over the working life".into()),
        column.is_sign_turned.then(|| "with the sign turned".into()),
        header.level.filter(|_| weight < 0.0 || !subtracted.is_empty()).map(|level| {
            format!("from the level {}", if level == Level::Before { "before" } else { "after" })
        }),
        (weight == 0.5).then(|| format!("averaged with {added}")),
        (weight == 1.0 && !added.is_empty()).then(|| format!("added to {added}")),
        (weight == 1.0 && !subtracted.is_empty()).then(|| format!("less {subtracted}")),
        (weight < 0.0).then(|| {
            if added.is_empty() { "taken off".into() } else { format!("taken off {added}") }
        }),
        (meaning == Meaning::COST && reader.columns.phases.contains(&column.index))
            .then(|| "and gives the phasing".into()),
        (meaning == Meaning::Field(Field::Separable) && header.is_negated())
            .then(|| "with yes and no swapped".into()),
        (meaning == Meaning::RunningCost).then(|| "taken off the money saved".into()),
        (meaning == Meaning::BuildTime)
            .then(|| "as both the shortest and the longest build".into()),
        (column.has_amounts()
            && header.has("ton,tons")
            && usual.base.is_some_and(|base| base.name == "t")
            && !header.has("metric"))
        .then(|| "in metric tons".into()),
        (!unknown.is_empty()).then(|| format!("without regard to {}", list(&unknown, 4))),
    ];
    steps.into_iter().flatten().collect()
}
