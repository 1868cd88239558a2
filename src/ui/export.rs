//! The Export menu.

use leptos::prelude::*;

use super::kit::{Menu, files};
use super::library::Library;
use super::state::Solver;
use crate::io;

#[component]
pub fn ExportMenu() -> impl IntoView {
    let (library, solver) = (expect_context::<Library>(), expect_context::<Solver>());
    let save_result = move |_| {
        let Some(solved) = solver.shown.get() else { return };
        let mut bytes = Vec::new();
        if io::result::write(&solved.scenario, &solved.solution, &mut bytes).is_ok() {
            files::save(&library.title.get(), ".result.json", "application/json", &bytes);
        }
    };
    view! {
        <Menu label="Export".to_owned()>
            <button id="download-result" disabled=move || !solver.is_current.get() on:click=save_result>"Result file (JSON)"</button>
        </Menu>
    }
}
