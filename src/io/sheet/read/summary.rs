//! Puts into words how the columns and rows were read.

use crate::io::sheet::read::ImportContext;
use crate::io::sheet::read::columns::ColumnAssignment;
use crate::io::sheet::read::figures::{ColumnReader, ColumnReaders};
use crate::io::sheet::read::header::Certainty;
use crate::io::sheet::read::layout::ProjectTable;
use crate::io::sheet::read::projects::ParsedRow;
use crate::io::sheet::unit::WrittenUnit;
use crate::io::sheet::wording::excerpt;
use crate::io::sheet::{
    AmountBasis, Co2Period, ColumnSummary, Field, Kind, Meaning, UnreadableRow, Value, cell,
    cell_name,
};
use crate::model::Money;
use crate::model::words::{list, number};

const SAMPLES: usize = 3;
const NAMED_CELLS: usize = 6;
const NAMED_ROWS: usize = 10;
/// A cost this many times under the median may be in thousands or millions.
const ODDLY_CHEAP: f64 = 5_000.0;

pub fn columns(
    table: &ProjectTable,
    measures: &ColumnReaders,
    drafts: &[ParsedRow],
) -> Vec<ColumnSummary> {
    let column = |index: usize| {
        let heading = &table.headings[index];
        let measure = measures.all.iter().find(|measure| measure.index == index);
        let filled = drafts.iter().filter(|draft| *draft.row.cell(index) != Value::Blank);
        let sample = |draft: &ParsedRow| {
            (excerpt(&draft.row.text(index)), measure.and_then(|measure| read_as(draft, measure)))
        };
        let amounts = measure.filter(|measure| measure.meaning.is_amount());
        let power = amounts.map_or(0, |measure| WrittenUnit::default().power_under(&measure.unit));
        let treatment = measure.map(treatment).unwrap_or_default();
        let meaning = measure.map(|measure| measure.meaning);
        let own_name =
            heading.certainty == Certainty::Verbatim || heading.text == Field::Name.label();
        ColumnSummary {
            index,
            header: excerpt(&heading.text),
            meaning,
            verbatim: own_name && meaning == heading.meaning && power == 0 && treatment.is_empty(),
            power,
            treatment,
            samples: filled.take(SAMPLES).map(sample).collect(),
        }
    };
    let all = (0..table.headings.len()).map(column);
    all.filter(|column| !column.header.is_empty() || !column.samples.is_empty()).collect()
}

fn read_as(draft: &ParsedRow, measure: &ColumnReader) -> Option<String> {
    let Meaning::Field(field) = measure.meaning else { return None };
    match field.get(&draft.project) {
        _ if !draft.is_sound_in(measure.index) => None,
        Value::Number(value) if field.kind() != Kind::Year => Some(number(value)),
        Value::Blank => None,
        value => Some(excerpt(&value.into_text())),
    }
}

fn treatment(measure: &ColumnReader) -> Vec<String> {
    let ColumnReader { heading, meaning, .. } = measure;
    let recurs = meaning.is_amount() && *meaning != Meaning::Field(Field::UnitCost);
    let steps = [
        (heading.in_pounds && meaning.kind() == Kind::Tonnes, "converted from pounds"),
        (heading.in_months && (recurs || meaning.kind() == Kind::Years), "converted from months"),
        (measure.basis == AmountBasis::Project, "divided among the units"),
        (measure.period == Co2Period::Lifetime, "spread over the working life"),
        (measure.negative, "with the sign turned"),
        (heading.negated && meaning.kind() == Kind::YesNo, "with yes and no swapped"),
        (*meaning == Meaning::RunningCost, "taken off the money saved"),
    ];
    steps.into_iter().filter(|&(applies, _)| applies).map(|(_, words)| words.into()).collect()
}

pub fn rows(drafts: &[ParsedRow], columns: &ColumnAssignment, context: &mut ImportContext) {
    let (sound, unsound): (Vec<&ParsedRow>, Vec<&ParsedRow>) =
        drafts.iter().partition(|d| d.is_sound());
    let unreadable = |ParsedRow { row, project, faults, .. }: &ParsedRow| {
        let id = columns.of(Field::Id).map(|column| row.text(column)).unwrap_or_default();
        let name = excerpt(if project.name.is_empty() { &id } else { &project.name });
        let mut faults = faults.clone();
        faults.sort_by_key(|fault| fault.cell.as_ref().map(|cell| cell.0));
        UnreadableRow { row: row.number, name, faults }
    };
    context.reading.unreadable = unsound.into_iter().map(unreadable).collect();
    context.reading.projects = sound.len();
    context.reading.cheapest = sound.iter().map(cost).reduce(f64::min).map(Money);

    let cells = |draft: &&ParsedRow| -> Vec<String> {
        draft.rounded.iter().map(|&column| cell_name(draft.row.number, column)).collect()
    };
    let rounded: Vec<String> = sound.iter().flat_map(cells).collect();
    if !rounded.is_empty() {
        let text = format!("Years are rounded to whole ones in {}", list(&rounded, NAMED_CELLS));
        context.note(text, None);
    }
    if let Some(column) = columns.of(Field::Units) {
        let uncounted = sound.iter().filter(|draft| cell::is_blank(&draft.row.text(column)));
        let cells: Vec<String> =
            uncounted.map(|draft| cell_name(draft.row.number, column)).collect();
        if !cells.is_empty() {
            context.note(
                format!("One unit is taken for the blank {}", list(&cells, NAMED_CELLS)),
                None,
            );
        }
    }
    if let Some(column) = columns.of(Field::UnitCost) {
        note_odd_costs(&sound, column, context);
    }
}

/// For the scenario's notes, so that the page and the report still tell of rows that were skipped.
pub fn skipped(rows: &[UnreadableRow]) -> Option<String> {
    let name = |UnreadableRow { row, name, .. }: &UnreadableRow| format!("{name} (row {row})");
    let names: Vec<String> = rows.iter().map(name).collect();
    let names = list(&names, NAMED_ROWS);
    (!rows.is_empty())
        .then(|| format!("Skipped as unreadable, and so in no plan: {}.", names.trim()))
}

fn cost(draft: &&ParsedRow) -> f64 {
    draft.project.unit_cost * f64::from(draft.project.units)
}

fn note_odd_costs(drafts: &[&ParsedRow], column: usize, context: &mut ImportContext) {
    let mut costs: Vec<f64> = drafts.iter().map(cost).collect();
    costs.sort_by(f64::total_cmp);
    let Some(median) = costs.get(costs.len() / 2) else { return };
    let odd =
        drafts.iter().filter(|draft| cost(draft) > 0.0 && cost(draft) * ODDLY_CHEAP < *median);
    let name = |draft: &&ParsedRow| {
        format!("{} ({})", cell_name(draft.row.number, column), excerpt(&draft.row.text(column)))
    };
    let cells: Vec<String> = odd.map(name).collect();
    if !cells.is_empty() {
        let cells = list(&cells, NAMED_CELLS);
        context.note(format!("Check the scale of {cells}: most projects cost far more"), None);
    }
}
