//! Sets aside each row that cannot be part of a valid scenario.

use rustc_hash::FxHashSet;

use super::grid::Grid;
use super::projects::{ParsedRow, links};
use crate::model::{Field, Mistake, Mistakes, Place, Scenario, ScenarioSpec, Setting};

/// In a text file, a separator inside an unquoted cell pushes the row's cells to the right.
pub fn find_shifted_cells(sheet: &Grid, rows: &mut [ParsedRow]) {
    // A tab is never typed in a cell.
    let Some(separator) = sheet.separator.filter(|&separator| separator != b'\t') else { return };
    let width =
        |parsed: &ParsedRow| parsed.reader.table.header.iter().map(|row| row.cells.len()).max();
    // Some programs end every row with a separator.
    let is_habit =
        rows.len() > 1 && rows.iter().all(|parsed| Some(parsed.row.cells.len()) > width(parsed));
    for parsed in rows {
        let (Some(width), cells) = (width(parsed), parsed.row.cells.len()) else { continue };
        if parsed.row.filled().last() >= Some(width)
            || (cells > width && !is_habit && separator == b',')
        {
            let cause = format!("it has {cells} cells, and the header has {width}");
            let fix = format!(
                "Put quotation marks round any cell with \"{}\" in it",
                char::from(separator)
            );
            parsed.faults.clear();
            parsed.fault(None, cause, fix);
        }
    }
}

/// Makes a scenario of `whole`, which has a project for each row, without the rows that are not
/// sound. What is wrong with a project becomes a fault of its row, and the rest are tried again
/// without it. What is wrong elsewhere is returned.
pub fn validate(
    whole: &ScenarioSpec,
    rows: &mut [ParsedRow],
    followers: &[Vec<(usize, usize)>],
) -> Result<ScenarioSpec, Mistakes> {
    loop {
        links::spread_faults(rows, followers);
        let sound: Vec<usize> = (0..rows.len()).filter(|&at| rows[at].is_sound()).collect();
        let mistakes = match Scenario::new(with_only(whole, &sound)) {
            Ok(scenario) => return Ok(scenario.spec),
            Err(mistakes) => mistakes,
        };
        let (mut elsewhere, mut is_blamed) = (Mistakes::default(), false);
        for Mistake { place, cause, fix } in mistakes.0 {
            match place {
                Place::Project { index, field, .. } => {
                    let row = &mut rows[sound[index]];
                    row.fault(
                        Field::with_key(&field).and_then(|field| row.column(field)),
                        cause,
                        fix,
                    );
                    is_blamed = true;
                }
                // These two are reported as what is missing and what is unreadable.
                Place::Field(field)
                    if field == Setting::AnnualBudget.key() && whole.annual_budget.is_empty() => {}
                Place::Field(field) if field == "projects" && !rows.is_empty() => {}
                place => elsewhere.add(place, cause, fix),
            }
        }
        if !is_blamed {
            return Err(elsewhere);
        }
    }
}

fn with_only(whole: &ScenarioSpec, kept: &[usize]) -> ScenarioSpec {
    let mut gone: FxHashSet<&str> =
        whole.projects.iter().map(|project| project.id.as_str()).collect();
    for &at in kept {
        gone.remove(whole.projects[at].id.as_str());
    }
    let mut spec = whole.clone();
    spec.projects = kept.iter().map(|&at| whole.projects[at].clone()).collect();
    spec.one_of.iter_mut().for_each(|group| group.retain(|id| !gone.contains(id.as_str())));
    spec.projects
        .iter_mut()
        .for_each(|project| project.reduced_by.retain(|(id, _)| !gone.contains(id.as_str())));
    spec
}
