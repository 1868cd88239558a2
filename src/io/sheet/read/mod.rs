//! From a file that was never made for us to a scenario, with every guess on the way reported.
//!
//! The stages each use only those before them:
//!
//! | stage | settles |
//! |---|---|
//! | `file` | the `grid` of cells of each sheet |
//! | `layout` | where the tables are, and what each `header` says |
//! | `columns` | what each column is used for |
//! | `rows` | which rows are projects |
//! | `figures` | how each column's figures are counted |
//! | `projects` | each row's project, or why it has none |
//! | `scenario` | the whole, with its `settings`, `validation`, `notices` and `summary` |

mod columns;
mod context;
mod figures;
mod file;
mod grid;
mod header;
mod layout;
mod lists;
mod notices;
mod projects;
mod rows;
mod scenario;
mod settings;
mod summary;
#[cfg(test)]
mod tests;
mod validation;

use std::cmp::Reverse;

use self::context::ImportContext;
use self::grid::{Grid, GridRow};
use super::setting::{PLAN_SHEETS, PROJECTS_SHEET};
use super::{CellEdit, Choices, ImportAnswer, Reading, cell_name};
use crate::io::cell;
use crate::io::cell::wording::quoted;
use crate::io::scenario::check_size;
use crate::model::{Mistake, Place, words};

/// Fails only where there is nothing to show. What the user can mend is in the reading.
pub fn read(bytes: &[u8], choices: &Choices) -> Result<Reading, Mistake> {
    check_size(bytes.len())?;
    let mut context = ImportContext::new(choices);
    let (mut sheets, mut refused) = (Vec::new(), Vec::new());
    for (name, sheet) in file::grids(bytes, layout::score, &mut context)? {
        match sheet {
            Ok(sheet) if sheet.rows.is_empty() => {}
            Ok(sheet) => sheets.push(sheet),
            Err(mistake) => refused.push((name, mistake)),
        }
    }
    let mut record_sheets = Vec::new();
    if sheets.iter().any(settings::is_ours)
        && sheets.iter().any(|sheet| sheet.name == PROJECTS_SHEET)
    {
        context.reading.is_ours = true;
        sheets.retain(|sheet| !PLAN_SHEETS.contains(&sheet.name.as_str()));
        (record_sheets, sheets) =
            sheets.into_iter().partition(|sheet| settings::records_in(sheet).is_some());
    }
    let mut sheet = sheets.remove(choose(&sheets, refused, &mut context)?);
    if choices.header_row.is_none()
        && !layout::has_list(&sheet)
        && let Some(turned) = sheet.transposed().filter(layout::has_list)
    {
        let text = "The projects are in columns, so the sheet is read with rows and columns swapped. \
                    The cells that are named here are those of the swapped sheet";
        context.note(text.into(), None);
        sheet = turned;
    }
    sheet.edit(&choices.edits);
    settle_approximations(&mut sheet, &mut context);
    sheets.extend(record_sheets);
    scenario::read(&sheet, &sheets, &mut context)?;
    Ok(Reading { sheet: sheet.name, ..context.reading })
}

/// "About £900,000" is not one exact value, and is read as one only on the user's word.
fn settle_approximations(sheet: &mut Grid, context: &mut ImportContext) {
    let edit = |row: &GridRow, column| {
        let text = cell::without_hedge(row.cell(column).text()?.trim())?.to_owned();
        Some(CellEdit { row: row.number, column, text })
    };
    let edits =
        sheet.rows.iter().flat_map(|row| row.filled().filter_map(move |column| edit(row, column)));
    let edits: Vec<CellEdit> = edits.collect();
    let Some(first) = edits.first().filter(|_| !context.reading.is_ours) else { return };
    let cell = cell_name(first.row, first.column);
    let question = format!(
        "Some figures, such as that in cell {cell}, are marked as approximate. How are they to be read?"
    );
    let options = ["as the figures that they give", "as unreadable, to be mended one by one"];
    if context.ask_whether(question, ImportAnswer::TakeApproximations, options, false) {
        sheet.edit(&edits);
    }
}

/// The position of the sheet that the user named, or that looks most like a list of projects.
fn choose(
    sheets: &[Grid],
    refused: Vec<(String, Mistake)>,
    context: &mut ImportContext,
) -> Result<usize, Mistake> {
    let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let scores: Vec<u32> = sheets.iter().map(layout::score).collect();
    let lists: Vec<usize> =
        (0..scores.len()).filter(|&at| layout::is_complete(scores[at])).collect();
    let wanted = context.choices.latest(|answer| match answer {
        ImportAnswer::Sheet(name) => Some(name),
        _ => None,
    });
    for (name, mistake) in refused {
        if wanted.map_or(lists.is_empty(), |wanted| *wanted == name) {
            return Err(Mistake {
                place: Place::Field(format!("Sheet {}", quoted(&name))),
                ..mistake
            });
        }
        context.note(format!("Sheet {} is not read: {}", quoted(&name), mistake.cause), None);
    }
    let best = (0..scores.len()).min_by_key(|&at| Reverse(scores[at])).ok_or_else(|| {
        Place::File.mistake("it is empty", "Choose another file, or start from an example")
    })?;
    let chosen = match wanted {
        None => best,
        Some(wanted) => names.iter().position(|name| name == wanted).ok_or_else(|| {
            let cause = format!("it has no sheet called {} with anything in it", quoted(wanted));
            Place::File.mistake(cause, format!("Its sheets are {}", words::list(&names, 12)))
        })?,
    };
    if let (Some(taken), 2..) = (lists.iter().position(|&at| at == chosen), lists.len()) {
        let option = |&at: &usize| (ImportAnswer::Sheet(names[at].clone()), quoted(&names[at]));
        let question = "Several sheets hold a list of projects. Which one is meant?".into();
        context.ask(question, lists.iter().map(option).collect(), taken);
    }
    context.reading.sheets = names.into_iter().filter(|name| !name.is_empty()).collect();
    Ok(chosen)
}
