//! The Export menu. Only the result file's button is in the first download.

mod items;
mod picture;

use leptos::prelude::*;

pub use self::items::ExportItems;
use super::kit::{Menu, files};
use super::later::{Later, Part};
use super::library::Library;
use super::state::{Controls, Solver};
use crate::explain::WhatIf;
use crate::io;

const JSON: &str = "application/json";

/// What the files that hold a plan are named after.
fn title_of_plan(library: Library, controls: Controls) -> String {
    let is_varied = *controls.what_if.read() != WhatIf::default();
    format!("{}{}", if is_varied { "what-if " } else { "" }, library.title.get())
}

#[component]
pub fn ExportMenu() -> impl IntoView {
    let (library, solver) = (expect_context::<Library>(), expect_context::<Solver>());
    let controls = expect_context::<Controls>();
    let save_result = move |_| {
        let Some(solved) = solver.shown.get() else { return };
        let with_plan = solver.chosen.get().map(|chosen| chosen.solution_with_plan());
        let mut bytes = Vec::new();
        if io::result::write(
            &solved.scenario,
            with_plan.as_ref().unwrap_or(&solved.solution),
            &mut bytes,
        )
        .is_ok()
        {
            files::save(&title_of_plan(library, controls), ".result.json", JSON, &bytes);
        }
    };
    view! {
        <Menu label="Export".to_owned() class="export">
            <Later part=Part::ExportItems />
            <button id="download-result" disabled=move || !solver.is_current.get() on:click=save_result>"Result file (JSON)"</button>
        </Menu>
    }
}
