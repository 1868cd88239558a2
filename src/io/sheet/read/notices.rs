//! Tells of the rows that cannot be read, and of cells that were rounded, ignored or look odd.

use std::collections::BTreeMap;

use super::context::ImportContext;
use super::grid::GridRow;
use super::projects::ParsedRow;
use crate::io::cell;
use crate::io::cell::wording::{excerpt, quoted};
use crate::io::sheet::{Remedy, UnreadableRow, cell_name};
use crate::model::words::{list, percent, significant};
use crate::model::{Field, Money, ScenarioSpec};

const NAMED_CELLS: usize = 6;
const NAMED_ROWS: usize = 10;
/// A cost this many times under the median may be in thousands or millions.
const ODDLY_CHEAP: f64 = 5_000.0;
/// A cost for each tonne that is this many times over or under the median may have a slip in it.
const ODD_PRICE: f64 = 500.0;
/// Paybacks outside these years suggest that the cost and the saving differ in scale or period.
const USUAL_PAYBACK: std::ops::Range<f64> = 0.25..300.0;

pub fn about_rows(rows: &[ParsedRow], spec: &ScenarioSpec, context: &mut ImportContext) {
    let (sound, unsound): (Vec<&ParsedRow>, Vec<&ParsedRow>) =
        rows.iter().partition(|row| row.is_sound());
    context.reading.unreadable = unsound.into_iter().map(unreadable).collect();
    context.reading.projects = sound.len();
    context.reading.cheapest = sound.iter().map(|row| cost(row)).reduce(f64::min).map(Money);
    let mut note = |cells: Vec<String>, text: &dyn Fn(String) -> String| {
        if !cells.is_empty() {
            context.note(text(list(&cells, NAMED_CELLS)), None);
        }
    };
    let rounded = sound
        .iter()
        .flat_map(|row| row.rounded.iter().map(|&column| cell_name(row.row.number, column)));
    note(rounded.collect(), &|cells| format!("Years are rounded to whole ones in {cells}"));
    let zeros = sound.iter().flat_map(|row| row.amounts.iter().map(|amount| (row.row, amount.0)));
    let zeros = zeros.filter(|(row, column)| cell::says_zero(&row.text(*column)));
    let zero = |(row, column): (&GridRow, usize)| {
        format!("{} ({})", quoted(&row.text(column)), cell_name(row.number, column))
    };
    note(zeros.map(zero).collect(), &|cells| format!("0 is taken for {cells}"));
    let uncounted = |row: &&ParsedRow| {
        let column =
            row.column(Field::Units).filter(|&column| cell::is_blank(&row.row.text(column)))?;
        Some(cell_name(row.row.number, column))
    };
    note(sound.iter().filter_map(uncounted).collect(), &|cells| {
        format!("One unit is taken for the blank {cells}")
    });
    for (column, cells) in ignored_cells(&sound) {
        note(cells, &|cells| {
            format!("{column}: a blank is taken for {cells}, which cannot be understood")
        });
    }
    let unphased = |row: &&&ParsedRow| {
        !row.reader.columns.phases.is_empty() && row.project.phasing.is_empty() && cost(row) > 0.0
    };
    note(sound.iter().filter(unphased).map(|row| row.row.number.to_string()).collect(), &|rows| {
        format!("No phasing is fixed for rows with a pause or a period of their own: {rows}")
    });
    let is_too_long = |row: &&&ParsedRow| {
        !row.project.separable && f64::from(row.project.min_years) * spec.min_share > 1.0
    };
    note(
        sound.iter().filter(is_too_long).map(|row| quoted(&row.project.name)).collect(),
        &|names| {
            format!(
                "With at least {} built each year, {names} cannot take as long as the sheet says, and so cannot be built",
                percent(spec.min_share)
            )
        },
    );
    if !context.reading.is_ours {
        note_odd_figures(&sound, context);
        note_shared_names(&sound, context);
    }
}

/// For the scenario's notes, so that the page and the report still tell of rows that were skipped.
pub fn skipped(rows: &[UnreadableRow]) -> Option<String> {
    let name = |UnreadableRow { row, name, .. }: &UnreadableRow| format!("{name} (row {row})");
    let names = list(&rows.iter().map(name).collect::<Vec<_>>(), NAMED_ROWS);
    (!rows.is_empty())
        .then(|| format!("Skipped as unreadable, and so in no plan: {}.", names.trim()))
}

fn unreadable(parsed: &ParsedRow) -> UnreadableRow {
    let id = parsed.row.text_in(parsed.column(Field::Id));
    let name = excerpt(if parsed.project.name.is_empty() { &id } else { &parsed.project.name });
    let mut faults = parsed.faults.clone();
    faults.sort_by_key(|fault| fault.cell.as_ref().map(|cell| cell.0));
    UnreadableRow { row: parsed.row.number, name, faults }
}

/// By the name of each column, the first cell of each text that was not understood.
fn ignored_cells(rows: &[&ParsedRow]) -> BTreeMap<String, Vec<String>> {
    let mut cells: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for (parsed, &column) in
        rows.iter().flat_map(|row| row.ignored.iter().map(move |column| (row, column)))
    {
        let (named, text) = (
            cells.entry(parsed.reader.table.column_name(column)).or_default(),
            quoted(&parsed.row.text(column)),
        );
        if named.len() > NAMED_CELLS * 10 || !named.iter().any(|cell| cell.starts_with(&text)) {
            named.push(format!("{text} ({})", cell_name(parsed.row.number, column)));
        }
    }
    cells
}

fn note_shared_names(rows: &[&ParsedRow], context: &mut ImportContext) {
    let mut names: Vec<&str> = rows.iter().map(|row| row.project.name.as_str()).collect();
    names.sort_unstable();
    let shared = names.chunk_by(|a, b| a == b).filter(|run| run.len() > 1 && !run[0].is_empty());
    let shared: Vec<String> = shared.map(|run| quoted(run[0])).collect();
    if !shared.is_empty() {
        let names = list(&shared, NAMED_CELLS);
        context.note(format!("Several projects share a name, and each is kept: {names}"), None);
    }
}

fn cost(row: &ParsedRow) -> f64 {
    row.project.unit_cost * f64::from(row.project.units)
}

fn note_odd_figures(rows: &[&ParsedRow], context: &mut ImportContext) {
    let median = |figure: &dyn Fn(&ParsedRow) -> f64| {
        let mut figures: Vec<f64> = rows
            .iter()
            .map(|row| figure(row))
            .filter(|&figure| figure > 0.0 && figure.is_finite())
            .collect();
        figures.sort_by(f64::total_cmp);
        figures.get(figures.len() / 2).copied().unwrap_or(f64::NAN)
    };
    let price = |row: &ParsedRow| row.project.unit_cost / row.project.unit_co2;
    let (usual_cost, usual_price) = (median(&cost), median(&price));
    let is_odd = |row: &&&ParsedRow| {
        let times = price(row) / usual_price;
        let has_odd_price =
            times.is_finite() && times > 0.0 && !(1.0 / ODD_PRICE..ODD_PRICE).contains(&times);
        has_odd_price || (cost(row) > 0.0 && cost(row) * ODDLY_CHEAP < usual_cost)
    };
    let name = |row: &&ParsedRow| {
        let column = row.column(Field::UnitCost).unwrap_or(0);
        format!("{} ({})", cell_name(row.row.number, column), excerpt(&row.row.text(column)))
    };
    let cells: Vec<String> = rows.iter().filter(is_odd).map(name).collect();
    if !cells.is_empty() {
        let cells = list(&cells, NAMED_CELLS);
        context.note(format!("Check the scale of {cells}: most projects cost far more or far less for what they cut"), None);
    }
    let payback = median(&|row| row.project.unit_cost / row.project.unit_annual_saving);
    if payback.is_finite() && !USUAL_PAYBACK.contains(&payback) {
        let years = significant(payback, 2);
        context.note(format!("Check the scale of the costs and the savings: as they are read, the middle project pays back in {years} years"), Some(Remedy::Scale));
    }
}
