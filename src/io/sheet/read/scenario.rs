//! The last stage: puts a sheet's projects and settings together as a scenario.

use super::context::ImportContext;
use super::figures::TableReader;
use super::grid::{Grid, GridRow};
use super::lists::{self, ProjectList};
use super::projects::carriers::SheetCarrier;
use super::projects::{ParsedRow, RowContext, links};
use super::settings::{self, SettingsReader};
use super::{notices, summary, validation};
use crate::io;
use crate::io::cell::number::tidy;
use crate::io::cell::unit::WrittenUnit;
use crate::io::cell::wording::fold;
use crate::io::sheet::{ImportAnswer, Meaning, Missing, Remedy};
use crate::model::words::{count, number};
use crate::model::{Field, Mistake, Place, ScenarioSpec, Setting, limits};

/// Factors and prices are looked for in this many rows of each other sheet.
const SEARCHED_ROWS: usize = 100;

pub fn read(sheet: &Grid, others: &[Grid], context: &mut ImportContext) -> Result<(), Mistake> {
    let lists = lists::in_sheet(sheet, context);
    check_length(lists.iter().map(|list| list.rows.projects.len()).sum())?;
    let mut readers = Vec::new();
    for list in &lists {
        let notes = lists::unit_notes(list, &lists, others);
        readers.push(TableReader::new(
            (&list.table, &list.columns, &list.rows.projects),
            sheet.separator,
            &notes,
            context,
        ));
    }
    let currency = readers.iter().find_map(|reader| reader.currency);
    let rules = RowContext {
        life_years: context.choices.life_years,
        exact_text: context.reading.is_ours,
        currency,
    };
    let mut rows: Vec<ParsedRow> = readers
        .iter()
        .flat_map(|reader| reader.rows.iter().map(move |row| ParsedRow::read(row, reader, rules)))
        .collect();
    links::give_ids(&mut rows);
    let followers = links::resolve(&mut rows);
    validation::find_shifted_cells(sheet, &mut rows);

    let (mut spec, mark) = (ScenarioSpec::default(), readers[0].mark);
    let mut around: Vec<&GridRow> = lists.iter().flat_map(ProjectList::other_rows).collect();
    SettingsReader { spec: &mut spec, sheet, mark, context }.read_rows(&around);
    for sheet in others {
        SettingsReader { spec: &mut spec, sheet, mark, context }.read_sheet();
        around.extend(sheet.rows.iter().take(SEARCHED_ROWS));
    }
    if !context.reading.is_ours {
        name_and_currency(&mut spec, &lists[0], currency.map(|currency| currency.name));
    }
    spec.one_of.extend(links::groups(&rows));
    count_energy(&mut spec, &mut rows, &around, context);
    settle_years(&mut spec, &lists[0], &rows, context);
    context.reading.currency.clone_from(&spec.currency);
    context.reading.missing = missing(&lists[0], &spec, &rows, context);
    if lists[0].lacking().next().is_none() {
        finish(&spec, &mut rows, &followers, context);
    }
    context.reading.header_row = lists[0].table.header.first().map_or(0, |row| row.number);
    context.reading.columns =
        readers.iter().flat_map(|reader| summary::columns(reader, &rows, &spec.currency)).collect();
    Ok(())
}

fn finish(
    frame: &ScenarioSpec,
    rows: &mut [ParsedRow],
    followers: &[Vec<(usize, usize)>],
    context: &mut ImportContext,
) {
    let outcome = validation::validate(frame, rows, followers);
    notices::about_rows(rows, frame, context);
    let reading = &mut context.reading;
    match outcome {
        Ok(mut spec)
            if reading.mistakes.0.is_empty() && !reading.missing.contains(&Missing::Factor) =>
        {
            if let Some(skipped) = notices::skipped(&reading.unreadable) {
                spec.notes = format!("{}\n{skipped}", spec.notes).trim_start().into();
            }
            reading.scenario = Some(io::scenario::write(&spec));
        }
        Ok(_) => {}
        Err(mistakes) => reading.mistakes.0.extend(mistakes.0),
    }
}

fn check_length(projects: usize) -> Result<(), Mistake> {
    if projects <= limits::PROJECTS {
        return Ok(());
    }
    let most = number(limits::PROJECTS as f64);
    let cause = format!("{} is over the limit of {most}", count(projects, "project"));
    Err(Place::File.mistake(cause, "Merge small projects, or split the list"))
}

fn titles(list: &ProjectList) -> impl Iterator<Item = String> {
    list.table.above.iter().filter(|row| row.is_lone()).map(|row| row.label().into_owned())
}

/// Takes the name from the title, and the currency from the figures.
fn name_and_currency(spec: &mut ScenarioSpec, list: &ProjectList, of_figures: Option<&str>) {
    // Not a comment, a code fence or "单位：万元".
    let is_title =
        |text: &String| text.starts_with(char::is_alphanumeric) && !text.starts_with("单位");
    if let (true, Some(title)) = (spec.name.is_empty(), titles(list).find(is_title)) {
        spec.name = title.chars().take(120).collect();
    }
    // Figures in "k€" have been turned into euros.
    let is_scaled = WrittenUnit::read(&fold(&spec.currency)).scale.is_some();
    if let (true, Some(currency)) = (spec.currency.is_empty() || is_scaled, of_figures) {
        spec.currency = currency.into();
    }
}

/// A project's CO2 is mostly worked out from its energy, so only one of the two may count.
fn count_energy(
    spec: &mut ScenarioSpec,
    rows: &mut [ParsedRow],
    around: &[&GridRow],
    context: &mut ImportContext,
) {
    let has_co2 = |row: &ParsedRow| row.sum(Meaning::CO2).is_some();
    let prefers_energy = rows.iter().any(|row| has_co2(row) && !row.energy.is_empty()) && {
        let question = "The sheet gives both CO₂ and energy, and only one can count. Which?".into();
        let options =
            ["the energy, whose CO₂ can fall as the grid gets cleaner", "the CO₂ as it is written"];
        context.ask_whether(question, ImportAnswer::CountEnergy, options, false)
    };
    let mut carriers: Vec<SheetCarrier> = Vec::new();
    for row in
        rows.iter_mut().filter(|row| !row.energy.is_empty() && (prefers_energy || !has_co2(row)))
    {
        row.project.unit_co2 = 0.0;
        for saved in row.energy.iter().filter(|saved| saved.amount != 0.0) {
            let (id, entries) = (saved.carrier.id(), &mut row.project.unit_energy_saved);
            match entries.iter_mut().find(|entry| entry.0 == id) {
                Some(entry) => entry.1 = tidy(entry.1 + saved.amount),
                None => entries.push((id, saved.amount)),
            }
            if !carriers.contains(&saved.carrier) {
                carriers.push(saved.carrier);
            }
        }
    }
    // Money that the sheet says is saved already has the energy's price in it.
    let wants_price = rows.iter().all(|row| row.column(Field::UnitAnnualSaving).is_none());
    carriers.retain(|carrier| spec.carriers.iter().all(|known| known.id != carrier.id()));
    spec.carriers
        .extend(carriers.into_iter().map(|carrier| carrier.spec(around, wants_price, context)));
}

/// Projects dated 2028 could never be built in years that are called 1 to 5.
fn settle_years(
    spec: &mut ScenarioSpec,
    list: &ProjectList,
    rows: &[ParsedRow],
    context: &mut ImportContext,
) {
    let dates = rows.iter().flat_map(|ParsedRow { project: p, .. }| {
        let grant = p.grant.as_ref().and_then(|grant| grant.finish_by);
        [p.earliest_start, p.latest_start, p.latest_finish, grant].into_iter().flatten()
    });
    // Dates such as "year 2" count from 1.
    let earliest = dates.min().map(|year| if year < 1000 { 1 } else { year });
    let titled =
        titles(list).find_map(|title| settings::span_in(&title)).filter(|_| earliest != Some(1));
    let first = titled.map(|span| span.0).or(earliest);
    context.reading.span = (first, titled.map(|span| span.1));
    let budget = &context.choices.budget;
    if let Some(first) = first.filter(|_| earliest > Some(1))
        && !context.reading.stated.contains(&Setting::FirstYear)
        && budget.first_year.is_none()
    {
        spec.first_year = first;
        let text =
            format!("The plan is taken to start in {first}, the first year that the sheet names");
        context.note(text, Some(Remedy::FirstYear));
    }
    // The sheet's own budget years are those that its projects are priced for.
    spec.projects = rows.iter().map(|row| row.project.clone()).collect();
    if let Err(mistake) = budget.apply(spec) {
        context.reading.mistakes.0.push(mistake);
    }
}

fn missing(
    list: &ProjectList,
    spec: &ScenarioSpec,
    rows: &[ParsedRow],
    context: &ImportContext,
) -> Vec<Missing> {
    let column = |field| {
        let objections = list
            .columns
            .columns
            .iter()
            .enumerate()
            .filter_map(|(index, column)| Some((index, column.objection.as_ref()?)));
        let Some((index, objection)) = objections
            .into_iter()
            .find(|(_, objection)| objection.meaning == Meaning::Field(field))
        else {
            return Missing::Column(field);
        };
        let cause = format!(
            "it holds {}, so it cannot give the {}",
            objection.holds,
            objection.meaning.in_words()
        );
        Missing::SuitableColumn(
            Place::Field(list.table.column_name(index)).mistake(cause, objection.fix.clone()),
        )
    };
    let lacks_factor = context.reading.carriers.iter().any(|carrier| carrier.co2.is_none());
    (list.lacking().map(column))
        .chain(lacks_factor.then_some(Missing::Factor))
        .chain(spec.annual_budget.is_empty().then_some(Missing::Budget))
        .chain(rows.iter().any(|row| row.lacks_life).then_some(Missing::Life))
        .collect()
}
