//! Turns a table's rows into a scenario, and sets aside each row that cannot be part of one.

use rustc_hash::FxHashSet;

use crate::io;
use crate::io::sheet::read::ImportContext;
use crate::io::sheet::read::columns::ColumnAssignment;
use crate::io::sheet::read::figures::ColumnReaders;
use crate::io::sheet::read::grid::{Grid, GridRow};
use crate::io::sheet::read::layout::ProjectTable;
use crate::io::sheet::read::projects::links;
use crate::io::sheet::read::projects::{ParsedRow, RowContext};
use crate::io::sheet::read::rows;
use crate::io::sheet::read::settings::{self, SheetSettings};
use crate::io::sheet::read::summary;
use crate::io::sheet::{Field, Missing, Remedy};
use crate::model::words::{count, number};
use crate::model::{Mistake, Mistakes, Place, Scenario, ScenarioSpec, limits};

pub fn read(sheet: &Grid, others: &[Grid], context: &mut ImportContext) -> Result<(), Mistake> {
    let table = ProjectTable::find(sheet, context.choices.header_row);
    let columns = ColumnAssignment::assign(&table, context);
    let rows = rows::sort(&table, &columns, context);
    check_length(rows.projects.len())?;
    let measures = ColumnReaders::of(sheet, &table, &columns, &rows, context);

    let mut frame = SheetSettings::default();
    frame.read(sheet, &table.above.iter().chain(rows.asides).collect::<Vec<_>>(), measures.mark);
    for other in others.iter().filter(|other| settings::has_settings(other)) {
        frame.read(other, &other.rows.iter().collect::<Vec<_>>(), measures.mark);
    }
    let life_years = context.choices.life_years;
    let rules = RowContext { measures: &measures, life_years, exact_text: frame.is_ours };
    let mut drafts: Vec<ParsedRow> =
        rows.projects.iter().map(|row| ParsedRow::read(row, &rules)).collect();
    links::give_ids(&mut drafts, &columns);
    let followers = links::resolve(&mut drafts, &columns);
    find_shifted_cells(sheet, &table, &mut drafts);

    if !frame.is_ours {
        frame.borrow_from(&table, &measures);
    }
    frame.spec.one_of.extend(links::groups(&drafts, &columns));
    context.reading.has_budget = !frame.spec.annual_budget.is_empty();
    settle_years(&mut frame, &table, &drafts, context);
    context.reading.currency.clone_from(&frame.spec.currency);
    context.reading.missing = missing(&columns, &frame.spec, &drafts);

    let lacks_columns = matches!(context.reading.missing.first(), Some(Missing::Column(_)));
    if !lacks_columns {
        let outcome = validate(&frame.spec, &mut drafts, &columns, &followers);
        summary::rows(&drafts, &columns, context);
        match outcome {
            Ok(mut spec) if frame.mistakes.0.is_empty() => {
                if let Some(skipped) = summary::skipped(&context.reading.unreadable) {
                    spec.notes = format!("{}\n{skipped}", spec.notes).trim_start().into();
                }
                context.reading.scenario = Some(io::scenario::write(&spec));
            }
            Ok(_) => {}
            Err(mistakes) => frame.mistakes.0.extend(mistakes.0),
        }
    }
    context.reading.mistakes = frame.mistakes;
    context.reading.header_row = table.header.first().map_or(0, |row| row.number);
    context.reading.columns = summary::columns(&table, &measures, &drafts);
    Ok(())
}

fn check_length(projects: usize) -> Result<(), Mistake> {
    if projects <= limits::PROJECTS {
        return Ok(());
    }
    let most = number(limits::PROJECTS as f64);
    let cause = format!("{} is over the limit of {most}", count(projects, "project"));
    Err(Place::File.mistake(cause, "Merge small projects, or split the list"))
}

impl SheetSettings {
    /// Takes the name from the title, and the currency from the figures.
    fn borrow_from(&mut self, table: &ProjectTable, measures: &ColumnReaders) {
        // Not a comment, a code fence or "单位：万元".
        let is_title =
            |text: &String| text.starts_with(char::is_alphanumeric) && !text.starts_with("单位");
        if let (true, Some(title)) = (self.spec.name.is_empty(), titles(table).find(is_title)) {
            self.spec.name = title.chars().take(120).collect();
        }
        if let (true, Some(currency)) = (self.spec.currency.is_empty(), measures.currency) {
            self.spec.currency = currency.name.into();
        }
    }
}

fn titles(table: &ProjectTable) -> impl Iterator<Item = String> {
    let lone = |row: &GridRow| match row.filled().take(2).collect::<Vec<_>>()[..] {
        [column] => Some(row.text(column).into_owned()),
        _ => None,
    };
    table.above.iter().filter_map(lone)
}

/// In a text file, a separator inside an unquoted cell pushes the row's cells to the right.
fn find_shifted_cells(sheet: &Grid, table: &ProjectTable, drafts: &mut [ParsedRow]) {
    let widths = table.header.iter().map(|row| row.cells.len());
    let (Some(separator), Some(width)) = (sheet.separator, widths.max()) else { return };
    // A tab is never typed in a cell, and some programs end every row with a separator.
    let is_habit = drafts.len() > 1 && drafts.iter().all(|draft| draft.row.cells.len() > width);
    for draft in drafts.iter_mut().filter(|_| separator != b'\t') {
        let cells = draft.row.cells.len();
        if draft.row.filled().last() >= Some(width)
            || (cells > width && !is_habit && separator == b',')
        {
            let cause = format!("it has {cells} cells, and the header has {width}");
            let fix = format!(
                "Put quotation marks round any cell with \"{}\" in it",
                char::from(separator)
            );
            draft.faults.clear();
            draft.fault(None, cause, fix);
        }
    }
}

/// Projects dated 2028 could never be built in years that are called 1 to 5.
fn settle_years(
    frame: &mut SheetSettings,
    table: &ProjectTable,
    drafts: &[ParsedRow],
    context: &mut ImportContext,
) {
    let dates = drafts.iter().flat_map(|ParsedRow { project: p, .. }| {
        [p.earliest_start, p.latest_start, p.latest_finish].into_iter().flatten()
    });
    // Dates such as "year 2" count from 1.
    let earliest = dates.min().map(|year| if year < 1000 { 1 } else { year });
    let titled = titles(table).find_map(|title| settings::span_in(&title));
    let titled = titled.filter(|_| earliest != Some(1));
    let first = titled.map(|span| span.0).or(earliest);
    context.reading.span = (first, titled.map(|span| span.1));
    let budget = &context.choices.budget;
    if let Some(first) = first.filter(|_| earliest > Some(1))
        && !frame.has_first_year
        && budget.first_year.is_none()
    {
        frame.spec.first_year = first;
        let text =
            format!("The plan is taken to start in {first}, the first year that the sheet names");
        context.note(text, Some(Remedy::FirstYear));
    }
    if let Err(mistake) = budget.apply(&mut frame.spec) {
        frame.mistakes.0.push(mistake);
    }
}

fn missing(columns: &ColumnAssignment, spec: &ScenarioSpec, drafts: &[ParsedRow]) -> Vec<Missing> {
    let lacks = |&field: &Field| {
        columns.of(field).is_none() && (field != Field::Name || columns.of(Field::Id).is_none())
    };
    let fields = [Field::Name, Field::UnitCost, Field::UnitCo2].into_iter().filter(lacks);
    (fields.map(Missing::Column))
        .chain(spec.annual_budget.is_empty().then_some(Missing::Budget))
        .chain(drafts.iter().any(|draft| draft.lacks_life).then_some(Missing::Life))
        .collect()
}

/// Makes a scenario of the sound rows. What is wrong with a project becomes a fault of its row,
/// and the rest are tried again without it. What is wrong elsewhere is returned.
fn validate(
    frame: &ScenarioSpec,
    drafts: &mut [ParsedRow],
    columns: &ColumnAssignment,
    followers: &[Vec<(usize, usize)>],
) -> Result<ScenarioSpec, Mistakes> {
    loop {
        links::spread_faults(drafts, followers);
        let sound: Vec<usize> = (0..drafts.len()).filter(|&at| drafts[at].is_sound()).collect();
        let mistakes = match Scenario::new(without_lost_rows(frame, drafts)) {
            Ok(scenario) => return Ok(scenario.spec),
            Err(mistakes) => mistakes,
        };
        let (mut elsewhere, mut blamed) = (Mistakes::default(), false);
        for Mistake { place, cause, fix } in mistakes.0 {
            match place {
                Place::Project { index, field, .. } => {
                    let column = Field::with_key(&field).and_then(|field| columns.of(field));
                    drafts[sound[index]].fault(column, cause, fix);
                    blamed = true;
                }
                // These two are reported as what is missing and what is unreadable.
                Place::Field(field)
                    if field == "annual_budget" && frame.annual_budget.is_empty() => {}
                Place::Field(field) if field == "projects" && !drafts.is_empty() => {}
                place => elsewhere.add(place, cause, fix),
            }
        }
        if !blamed {
            return Err(elsewhere);
        }
    }
}

fn without_lost_rows(frame: &ScenarioSpec, drafts: &[ParsedRow]) -> ScenarioSpec {
    let (sound, lost): (Vec<&ParsedRow>, Vec<&ParsedRow>) =
        drafts.iter().partition(|d| d.is_sound());
    let mut gone: FxHashSet<&str> = lost.iter().map(|draft| draft.project.id.as_str()).collect();
    for draft in &sound {
        gone.remove(draft.project.id.as_str());
    }
    let mut spec = frame.clone();
    spec.one_of.iter_mut().for_each(|group| group.retain(|id| !gone.contains(id.as_str())));
    spec.projects = sound.iter().map(|draft| draft.project.clone()).collect();
    spec
}
