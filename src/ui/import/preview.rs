//! Shows how a spreadsheet was understood, and reads it again whenever the user says otherwise.

use leptos::prelude::*;

use super::budget::BudgetForm;
use super::columns::ColumnTable;
use super::factors::Factors;
use super::rows::UnreadableRows;
use super::{ImportSource, Opener};
use crate::io;
use crate::io::sheet::{Choices, Doubt, ImportAnswer, Meaning, Missing, Reading};
use crate::model::Place;
use crate::model::words::count;
use crate::ui::kit::{Dialog, Shared, worker_reply};
use crate::worker::sheet::ReadSheet;

#[derive(Clone, Copy)]
pub struct Import {
    pub choices: RwSignal<Choices>,
    /// The latest. It stays while the next is on its way.
    pub reading: RwSignal<Shared<Reading>>,
    /// The user has pressed Import, which waits for any reading under way.
    pub confirmed: RwSignal<bool>,
    /// What is wrong with what is typed in the form.
    pub mistyped: RwSignal<Option<String>>,
}

impl Import {
    pub fn choose(self, change: impl FnOnce(&mut Choices)) {
        self.confirmed.set(false);
        change(&mut self.choices.write());
    }

    fn answer(self, answer: ImportAnswer) {
        self.choose(|choices| {
            // What was said of one sheet's rows and columns does not hold for another's.
            if matches!(answer, ImportAnswer::Sheet(_)) {
                *choices = Choices { budget: choices.budget.clone(), ..first_choices() };
            }
            choices.answers.push(answer);
        });
    }
}

/// The preview shows what is taken from each column, so it can take all that it knows.
fn first_choices() -> Choices {
    Choices { all_columns: true, ..Choices::default() }
}

#[component]
pub fn Preview() -> impl IntoView {
    let opener = expect_context::<Opener>();
    opener.sheet.get().map(|source| preview(source, opener))
}

fn preview(source: Shared<ImportSource>, opener: Opener) -> impl IntoView {
    let import = Import {
        choices: RwSignal::new(first_choices()),
        reading: RwSignal::new(Shared::new(Reading::default())),
        confirmed: RwSignal::new(false),
        mistyped: RwSignal::new(None),
    };
    let name = StoredValue::new(source.name.clone());
    let reply = worker_reply(move || {
        Some(ReadSheet { bytes: source.bytes.clone(), choices: import.choices.get() })
    });
    let is_shown = RwSignal::new(false);
    Effect::new(move || {
        let reading = match reply.get() {
            None => return,
            Some(Ok(Ok(reading))) => reading,
            Some(Ok(Err(mistakes))) => return opener.refuse(&name.get_value(), mistakes),
            Some(Err(cause)) => {
                let fix = "Save it again from a spreadsheet, as xlsx or CSV";
                let mistake = Place::File.mistake(cause.trim_end_matches('.'), fix);
                return opener.refuse(&name.get_value(), mistake.into());
            }
        };
        let is_first = !is_shown.get_untracked();
        let is_wanted = import.confirmed.get() || (is_first && is_plain(&reading));
        match reading.scenario.as_ref().filter(|_| is_wanted) {
            Some(file) => finish(opener, &name.get_value(), file),
            None => {
                // Drawing the last reading again would undo the choice that was just made.
                if *import.reading.get_untracked() != reading {
                    import.reading.set(Shared::new(reading));
                }
                if is_first {
                    opener.notices.busy.set(None);
                    is_shown.set(true);
                }
            }
        }
    });
    move || is_shown.get().then(|| untrack(|| dialog(&name.get_value(), import, opener)))
}

/// It is whole and leaves nothing to tell, as a workbook of ours does.
fn is_plain(reading: &Reading) -> bool {
    let Reading { doubts, notes, unreadable, columns, .. } = reading;
    doubts.is_empty()
        && notes.is_empty()
        && unreadable.is_empty()
        && columns.iter().all(|c| c.verbatim)
}

fn finish(opener: Opener, name: &str, file: &str) {
    match io::scenario::read(file.as_bytes()).map(|scenario| scenario.spec) {
        Ok(mut spec) => {
            if spec.name.is_empty() {
                spec.name = name.rsplit_once('.').map_or(name, |(stem, _)| stem).into();
            }
            opener.add(spec);
        }
        Err(mistakes) => opener.refuse(name, mistakes),
    }
}

fn dialog(name: &str, import: Import, opener: Opener) -> AnyView {
    let reading = move || import.reading.get();
    let doubts = move || {
        reading().doubts.iter().enumerate().map(|(at, d)| doubt(at, d, import)).collect_view()
    };
    let notes = move || {
        reading()
            .notes
            .iter()
            .map(|note| view! { <li>{format!("{}.", note.text)}</li> })
            .collect_view()
    };
    view! {
        <Dialog title=format!("Import {name}") class="import" on_close=move |()| opener.close()>
            <div class="body">
                <BudgetForm import=import />
                {doubts}
                <Factors import=import />
                <ul class="hint">{notes}</ul>
                <UnreadableRows import=import />
                <div class="heading"><h3>"How the columns are read"</h3>{origin(import)}</div>
                <ColumnTable import=import />
            </div>
            <div class="row foot">
                <p role="status" class:mistake=move || import.confirmed.get()>{move || import.mistyped.get().unwrap_or_else(|| outlook(&reading()))}</p>
                <button type="submit" form="import-budget" class="primary">{move || action(&reading())}</button>
            </div>
        </Dialog>
    }
    .into_any()
}

/// Where the list was found, for the user to correct.
fn origin(import: Import) -> AnyView {
    let sheets = move || {
        let reading = import.reading.get();
        let option = |name: &String| {
            view! { <option value=name.clone() prop:selected={*name == reading.sheet}>{name.clone()}</option> }
        };
        reading.sheets.iter().map(option).collect_view()
    };
    let choose_row = move |event| {
        import.choose(|choices| choices.header_row = event_target_value(&event).parse().ok());
    };
    view! {
        <label hidden={move || import.reading.read().sheets.len() < 2}>
            "Sheet "
            <select on:change=move |event| import.answer(ImportAnswer::Sheet(event_target_value(&event)))>{sheets}</select>
        </label>
        <label title="0 if the list has no header">
            "Header in row "
            <input type="number" min="0" prop:value=move || import.reading.read().header_row.to_string() on:change=choose_row />
        </label>
    }
    .into_any()
}

fn doubt(place: usize, doubt: &Doubt, import: Import) -> AnyView {
    let option = |(at, (answer, words)): (usize, &(ImportAnswer, String))| {
        let answer = answer.clone();
        view! {
            <label class="check">
                <input type="radio" name=format!("doubt-{place}") prop:checked={at == doubt.taken} on:change=move |_| import.answer(answer.clone()) />
                {words.clone()}
            </label>
        }
    };
    let options = doubt.options.iter().enumerate().map(option).collect_view();
    view! { <fieldset class="callout"><legend>{doubt.question.clone()}</legend>{options}</fieldset> }.into_any()
}

/// What stands between the user and a plan, if anything.
fn outlook(reading: &Reading) -> String {
    let column = reading.missing.iter().find_map(|missing| match missing {
        Missing::Column(field) => {
            Some(format!("Choose the column to read as \"{}\".", Meaning::Field(*field).label()))
        }
        Missing::SuitableColumn(mistake) => Some(mistake.to_string()),
        _ => None,
    });
    let fuel = reading.carriers.iter().find(|carrier| carrier.co2.is_none());
    if let Some(advice) = column {
        advice
    } else if let Some(fuel) = fuel {
        format!("Give the CO₂ from {} to go on.", fuel.name.to_lowercase())
    } else if let Some(mistake) = reading.mistakes.0.first() {
        mistake.to_string()
    } else if reading.projects == 0 {
        "No row can be read yet.".into()
    } else if reading.missing.contains(&Missing::Budget) {
        "Give the budget to go on.".into()
    } else {
        String::new()
    }
}

fn action(reading: &Reading) -> String {
    match (reading.projects, reading.unreadable.len()) {
        (0, _) => "Import".into(),
        (projects, 0) => format!("Import {}", count(projects, "project")),
        (projects, rows) => {
            format!("Import {}, skip {}", count(projects, "project"), count(rows, "row"))
        }
    }
}
