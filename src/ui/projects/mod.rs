//! The Projects view: a grid with the habits of a spreadsheet, and the scenario's own fields.

mod cells;
mod clipboard;
mod details;
mod form;
mod grid;
mod input;
mod pathway;
mod settings;
mod suggest;
mod toolbar;

use leptos::prelude::*;

use self::cells::Cells;
use self::form::Form;
use self::grid::GridState;
use self::toolbar::Toolbar;
use super::library::Library;
use super::state::{Activity, Solver};

#[component]
pub fn Projects() -> impl IntoView {
    let grid = GridState::new(expect_context::<Library>());
    clipboard::listen(grid);
    input::listen_for_undo(grid);
    rest_while_held(grid.library, expect_context::<Solver>());
    let form = Form { library: grid.library, directory: grid.directory };
    let close = Callback::new(move |()| grid.detailed.set(None));
    let details =
        move || grid.detailed.get().and_then(|row| untrack(|| details::details(form, row, close)));
    view! {
        <div class="editor" on:keydown=move |_| grid.library.hold()>
            <section class="card" aria-labelledby="projects-title">
                <Toolbar grid=grid />
                <Cells grid=grid />
            </section>
            {settings::settings(form)}
            {details}
        </div>
    }
}

/// The workers take every core, so a solve gives way to the keys and begins again after them.
fn rest_while_held(library: Library, solver: Solver) {
    Effect::new(move |was_stopped: Option<bool>| {
        let is_held = library.is_held.get();
        let stops = is_held && matches!(*solver.activity.read_untracked(), Activity::Solving);
        if stops {
            solver.stop();
        } else if !is_held && was_stopped == Some(true) {
            solver.solve_again();
        }
        stops
    });
}
