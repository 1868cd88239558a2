//! The scenarios that the user has, and which is open.

use leptos::prelude::*;

use super::kit::{Menu, Notices, Shared};
use super::state::Controls;
use crate::io::examples;
use crate::model::{Mistakes, Scenario, ScenarioSpec};

#[derive(Clone, Copy)]
pub struct Library {
    /// The open scenario, or what keeps it from being one.
    pub scenario: Memo<Result<Shared<Scenario>, Mistakes>>,
    /// Its name. Never empty.
    pub title: Memo<String>,
    open: RwSignal<ScenarioSpec>,
    controls: Controls,
}

impl Library {
    pub fn provide(controls: Controls, _: Notices) -> Self {
        let open = RwSignal::new(examples::ALL[0].scenario().spec);
        let scenario = Memo::new(move |_| Scenario::new(open.get()).map(Shared::new));
        let title = Memo::new(move |_| {
            Some(open.read().name.clone())
                .filter(|name| !name.is_empty())
                .unwrap_or("Untitled".into())
        });
        let library = Self { scenario, title, open, controls };
        provide_context(library);
        library
    }

    /// Opens a scenario beside those that are there.
    pub fn add(self, spec: ScenarioSpec) {
        self.controls.reset();
        self.open.set(spec);
    }
}

#[component]
pub fn ScenarioMenu() -> impl IntoView {
    let library = expect_context::<Library>();
    let item = move |example: &'static examples::Example| {
        view! { <button on:click=move |_| library.add(example.scenario().spec)>{example.title}</button> }
    };
    view! { <Menu label=library.title class="scenarios">{examples::ALL.iter().map(item).collect_view()}</Menu> }
}
