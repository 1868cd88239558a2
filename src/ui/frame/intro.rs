//! The line over an example: what this is, and the ways on from it.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::io::examples;
use crate::ui::library::Library;
use crate::ui::state::{Controls, View};

const PAPERS_CASE: &str = "port-8";

#[component]
pub fn Intro() -> impl IntoView {
    let (library, view) = (expect_context::<Library>(), expect_context::<Controls>().view);
    let choose_file = |_| {
        if let Some(input) = document().get_element_by_id("open") {
            input.unchecked_into::<HtmlElement>().click();
        }
    };
    let open_papers_case =
        move |_| examples::named(PAPERS_CASE).into_iter().for_each(|it| library.open_example(it));
    view! {
        <p id="intro" hidden=move || library.example().is_none() || view.get() != View::Plans>
            <span>"Greenberth plans which green projects to build when. These figures are illustrative."</span>
            <button class="link" title="A spreadsheet with a row for each project" on:click=choose_file>"Use your own list"</button>
            <button class="link" hidden=move || library.open_key() == PAPERS_CASE on:click=open_papers_case>"The paper's case"</button>
        </p>
    }
}
