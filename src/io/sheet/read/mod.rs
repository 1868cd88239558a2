//! From a file that was never made for us to a scenario, with every guess on the way reported.
//!
//! Bytes become sheets of cells (`text`, `workbook`). In the likeliest sheet `table` finds the
//! header, `columns` and `rows` what to use, and `measure` how figures are counted. `list` then
//! reads each row as a `project` and validates the whole.

mod columns;
mod figures;
mod file;
mod grid;
mod header;
mod layout;
mod list;
mod projects;
mod rows;
mod settings;
mod summary;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;

use self::file::{encoding, text, workbook};
use self::grid::Grid;
use self::layout::ProjectTable;
use super::setting::{PLAN_SHEETS, PROJECTS_SHEET, SCENARIO_SHEET};
use super::wording::quoted;
use super::{Choices, Doubt, ImportAnswer, ImportNote, Reading, Remedy};
use crate::io::scenario::check_size;
use crate::model::{Mistake, Place, words};

/// Fails only where there is nothing to show. What the user can mend is in the reading.
pub fn read(bytes: &[u8], choices: &Choices) -> Result<Reading, Mistake> {
    check_size(bytes.len())?;
    let mut context = ImportContext { choices, reading: Reading::default() };
    let (mut sheets, mut refused) = (Vec::new(), Vec::new());
    if workbook::is_workbook(bytes) {
        for (name, sheet) in workbook::sheets(bytes)? {
            match sheet {
                Ok(sheet) => sheets.push(sheet),
                Err(mistake) => refused.push((name, mistake)),
            }
        }
    } else {
        sheets.push(text::sheet(&encoding::decode(bytes, &mut context)?)?);
    }
    sheets.retain(|sheet| !sheet.rows.is_empty());
    if [PROJECTS_SHEET, SCENARIO_SHEET].iter().all(|&name| sheets.iter().any(|s| s.name == name)) {
        sheets.retain(|sheet| !PLAN_SHEETS.contains(&sheet.name.as_str()));
    }
    let mut sheet = sheets.remove(choose(&sheets, refused, &mut context)?);
    sheet.mend(&choices.edits);
    list::read(&sheet, &sheets, &mut context)?;
    Ok(Reading { sheet: sheet.name, ..context.reading })
}

/// The position of the sheet that the user named, or that looks most like a list of projects.
fn choose(
    sheets: &[Grid],
    refused: Vec<(String, Mistake)>,
    context: &mut ImportContext,
) -> Result<usize, Mistake> {
    let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let tables: Vec<ProjectTable> =
        sheets.iter().map(|sheet| ProjectTable::find(sheet, None)).collect();
    let lists: Vec<usize> = (0..tables.len()).filter(|&at| tables[at].is_complete()).collect();
    let wanted = context.choices.answers.iter().rev().find_map(|answer| match answer {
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
    let best = (0..tables.len()).min_by_key(|&at| Reverse(tables[at].score)).ok_or_else(|| {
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

/// A reading under way.
struct ImportContext<'a> {
    choices: &'a Choices,
    reading: Reading,
}

impl ImportContext<'_> {
    /// Records a doubt. Returns the option that the user chose, or else the `likely` one.
    fn ask(
        &mut self,
        question: String,
        options: Vec<(ImportAnswer, String)>,
        likely: usize,
    ) -> usize {
        let position = |answer| options.iter().position(|(option, _)| option == answer);
        let chosen = self.choices.answers.iter().rev().find_map(position);
        let taken = chosen.unwrap_or(likely);
        self.reading.doubts.push(Doubt { question, options, taken, settled: chosen.is_some() });
        taken
    }

    fn note(&mut self, text: String, remedy: Option<Remedy>) {
        self.reading.notes.push(ImportNote { text, remedy });
    }
}
