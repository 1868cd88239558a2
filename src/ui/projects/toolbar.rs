//! The heading and the commands above the grid.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::form::element_id;
use super::grid::GridState;
use crate::draft::Spot;
use crate::model::limits;
use crate::model::words::count;

/// A button's label, what it does, and when it can.
type GridCommand = (&'static str, fn(GridState), fn(GridState) -> bool);

const COMMANDS: [GridCommand; 7] = [
    ("Add project", GridState::add, has_room),
    ("Details", GridState::show_details, has_cell),
    ("Duplicate", GridState::duplicate, |grid| has_cell(grid) && has_room(grid)),
    ("Delete", GridState::delete, has_cell),
    ("Sort", |grid| grid.cell().into_iter().for_each(|(_, field)| grid.sort(field)), has_cell),
    ("Undo", GridState::undo, |grid| grid.library.history.read().can_undo()),
    ("Redo", GridState::redo, |grid| grid.library.history.read().can_redo()),
];

#[component]
pub fn Toolbar(grid: GridState) -> impl IntoView {
    let library = grid.library;
    let size = move || match (grid.rows.read().len(), library.history.read().present().rows().len())
    {
        (shown, all) if shown == all => count(all, "project"),
        (shown, all) => format!("{shown} of {}", count(all, "project")),
    };
    let to_mend = move || {
        library.with_flaws(|flaws| match flaws.iter().all(|flaw| flaw.is_blank) {
            true => count(flaws.len(), "blank") + " to fill in: go to the first",
            false => count(flaws.len(), "mistake") + " to mend: go to the first",
        })
    };
    // A disabled button would drop the focus as its last undo is taken.
    let button = move |(label, act, can): GridCommand| {
        let on_click = move |_| {
            if can(grid) {
                act(grid);
            }
        };
        view! { <button aria-disabled=move || (!can(grid)).to_string() on:click=on_click>{label}</button> }
    };
    view! {
        <div class="heading">
            <h2 id="projects-title">"Projects"</h2>
            <span class="hint">{size}</span>
            <button class="link mistake" hidden=move || library.with_flaws(<[_]>::is_empty) on:click=move |_| go_to_first_flaw(grid)>{to_mend}</button>
        </div>
        <div class="row commands">
            {COMMANDS.into_iter().map(button).collect_view()}
            <label class="check">
                <input type="checkbox" prop:checked=grid.has_all_columns on:change=move |event| grid.has_all_columns.set(event_target_checked(&event)) />
                "Empty columns"
            </label>
            <input
                type="search"
                placeholder="Filter"
                aria-label="Filter by name, ID, category or status"
                prop:value=grid.filter
                on:input=move |event| grid.filter.set(event_target_value(&event))
            />
        </div>
    }
}

fn has_cell(grid: GridState) -> bool {
    grid.cell().is_some()
}

fn has_room(grid: GridState) -> bool {
    grid.library.history.read().present().rows().len() < limits::PROJECTS
}

fn go_to_first_flaw(grid: GridState) {
    match grid.library.with_flaws(|flaws| flaws.first().map(|flaw| flaw.spot)) {
        Some(Spot::Cell(row, field)) => grid.go_to_cell(row, field),
        Some(spot @ Spot::Setting(_)) => {
            let Some(field) = document().get_element_by_id(&element_id(spot)) else { return };
            if let Ok(Some(fold)) = field.closest("details") {
                fold.set_attribute("open", "").ok();
            }
            field.unchecked_into::<HtmlElement>().focus().ok();
        }
        Some(Spot::Projects) | None => grid.focus(),
    }
}
