//! The Projects view: a grid with the habits of a spreadsheet, and the scenario's own fields.

mod cells;
mod clipboard;
mod grid;
mod input;
mod settings;
mod suggest;
mod toolbar;

use leptos::prelude::*;

use self::cells::Cells;
use self::grid::Grid;
use self::settings::Settings;
use self::toolbar::Toolbar;
use super::library::Library;

#[component]
pub fn Projects() -> impl IntoView {
    let grid = Grid::new(expect_context::<Library>());
    clipboard::listen(grid);
    input::listen_for_undo(grid);
    view! {
        <div class="editor">
            <section class="card" aria-labelledby="projects-title">
                <Toolbar grid=grid />
                <Cells grid=grid />
            </section>
            <Settings library=grid.library directory=grid.directory />
        </div>
    }
}
