//! The rows that cannot be read, with a field to mend each faulty cell.

use leptos::prelude::*;

use super::preview::Import;
use crate::explain::capitalised;
use crate::io::sheet::{CellEdit, CellFault, Reading, cell_name};
use crate::model::words::count;

/// More than anyone mends by hand. Others come into view as these are mended.
const MOST_SHOWN: usize = 200;

/// One fault, with its row's number and project.
type FaultLine = (u32, String, CellFault);

#[component]
pub fn UnreadableRows(import: Import) -> impl IntoView {
    let rows = move || import.reading.read().unreadable.len();
    view! {
        <section class="unreadable" hidden=move || rows() == 0>
            <div class="heading">
                <h3>{move || format!("{} cannot be read", count(rows(), "row"))}</h3>
                <p class="hint">{move || advice(&import.reading.read())}</p>
            </div>
            <ul tabindex="0" aria-label="Unreadable cells">
                <For each=move || items(&import.reading.read()) key=key children=move |item| line(item, import) />
            </ul>
        </section>
    }
}

fn items(reading: &Reading) -> Vec<FaultLine> {
    let faults = reading.unreadable.iter().flat_map(|unreadable| {
        unreadable
            .faults
            .iter()
            .map(|fault| (unreadable.row, unreadable.name.clone(), fault.clone()))
    });
    faults.take(MOST_SHOWN).collect()
}

/// A line stays as it is, with its focus and what is being typed, until its fault changes.
fn key((row, name, fault): &FaultLine) -> String {
    format!("{row} {name} {} {}", fault.cell.as_ref().map_or(0, |cell| cell.0), fault.cause)
}

fn advice(reading: &Reading) -> String {
    let faults: usize = reading.unreadable.iter().map(|row| row.faults.len()).sum();
    let cut = if faults > MOST_SHOWN {
        format!(" The first {MOST_SHOWN} faults are shown.")
    } else {
        String::new()
    };
    format!("Mend them here, or import without them. Your file is not changed.{cut}")
}

fn line((row, name, CellFault { cell, cause, fix }): FaultLine, import: Import) -> impl IntoView {
    let place = cell.as_ref().map_or(format!("Row {row}"), |&(column, _)| cell_name(row, column));
    let (is_whole_row, (column, text)) = (cell.is_none(), cell.unwrap_or_default());
    let mend = move |event| {
        import.choose(|choices| {
            choices.edits.push(CellEdit { row, column, text: event_target_value(&event) })
        });
    };
    view! {
        <li>
            <p><span class="letter">{place.clone()}</span>{name}</p>
            <input type="text" aria-label=format!("Cell {place}") hidden=is_whole_row value=text on:change=mend />
            <p class="mistake">{format!("{}. {fix}.", capitalised(&cause))}</p>
        </li>
    }
}
