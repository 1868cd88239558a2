//! The Export menu. Only the result file's button is in the first download.

mod items;
mod picture;

use leptos::prelude::*;

pub use self::items::ExportItems;
use super::kit::{Menu, files};
use super::later::{Later, Part};
use super::library::Library;
use super::state::Solver;
use crate::io;

const JSON: &str = "application/json";

#[component]
pub fn ExportMenu() -> impl IntoView {
    let (library, solver) = (expect_context::<Library>(), expect_context::<Solver>());
    let save_result = move |_| {
        let Some(solved) = solver.shown.get() else { return };
        let mut bytes = Vec::new();
        if io::result::write(&solved.scenario, &solved.solution, &mut bytes).is_ok() {
            files::save(&library.title.get(), ".result.json", JSON, &bytes);
        }
    };
    view! {
        <Menu label="Export".to_owned() class="export">
            <Later part=Part::ExportItems />
            <button id="download-result" disabled=move || !solver.is_current.get() on:click=save_result>"Result file (JSON)"</button>
        </Menu>
    }
}
