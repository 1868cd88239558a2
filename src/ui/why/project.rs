//! The side sheet for one project: where it stands, why, and the controls that steer it.

use leptos::prelude::*;
use leptos::{ev, html};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::asking::{Points, ask};
use super::steering::steering;
use crate::explain::Question;
use crate::model::words::{money, tonnes};
use crate::model::{Project, Scenario};
use crate::ui::library::Library;
use crate::ui::state::{Chosen, Controls, Solver};

#[component]
pub fn ProjectPanel() -> impl IntoView {
    let (library, controls) = (expect_context::<Library>(), expect_context::<Controls>());
    move || {
        let (id, base) = (controls.project.get()?, library.scenario.get().ok()?);
        let index = base.projects.iter().position(|project| project.id == id)?;
        Some(sheet(&base, index).into_any())
    }
}

/// A what-if never adds or moves a project, so `index` holds in every variation of `base`.
fn sheet(base: &Scenario, index: usize) -> impl IntoView + use<> {
    let (solver, controls) = (expect_context::<Solver>(), expect_context::<Controls>());
    let Project { id, name, .. } = base.projects[index].clone();
    let id = StoredValue::new(id);
    let chosen = move || {
        let is_about_it = |chosen: &Chosen| {
            chosen.scenario().projects.get(index).is_some_and(|p| p.id == *id.read_value())
        };
        solver.chosen.get().filter(|chosen| is_about_it(chosen))
    };
    // Of a steered project there is nothing to ask: it is where the user put it.
    let has_a_why = Memo::new(move |_| {
        chosen().is_some() && controls.what_if.read().steer(&id.read_value()).is_none()
    });
    let reply = ask(Signal::derive(move || {
        let chosen = chosen().filter(|_| has_a_why.get())?;
        Some(Question::Project { plan: chosen.plan.clone(), project: index })
    }));

    let panel = NodeRef::<html::Aside>::new();
    let opener = StoredValue::new_local(document().active_element());
    Effect::new(move || panel.get().iter().for_each(|panel| drop(panel.focus())));
    let close = move || {
        if let Some(opener) = opener.get_value() {
            let _ = opener.unchecked_into::<HtmlElement>().focus();
        }
        controls.project.set(None);
    };
    let on_key = move |event: ev::KeyboardEvent| {
        if event.key() == "Escape" {
            close();
        }
    };
    view! {
        <aside id="project-panel" class="card" node_ref=panel tabindex="-1" aria-labelledby="project-title" on:keydown=on_key>
            <div class="heading">
                <h2 id="project-title">{name}</h2>
                <button class="quiet close" aria-label="Close" on:click=move |_| close()></button>
            </div>
            <p id="standing">{move || chosen().map(|chosen| standing(&chosen, index))}</p>
            {steering(base, index)}
            <div class="why" hidden=move || !has_a_why.get()>
                <Points reply waiting="Solving with it the other way…" />
            </div>
        </aside>
    }
}

fn standing(chosen: &Chosen, index: usize) -> String {
    let scenario = chosen.scenario();
    let (project, currency) = (&scenario.projects[index], scenario.currency());
    let Some(build) = chosen.plan.schedule.by_project(scenario)[index] else {
        let cost = money(project.cost(project.max_years), currency);
        let cut = tonnes(project.unit_co2 * f64::from(project.units));
        return format!("Left out of this plan. It would cost {cost} and cut {cut} a year.");
    };
    let [start, finish] = [build.start, build.finish()].map(|year| scenario.year_name(year));
    let when =
        if start == finish { format!("in {start}") } else { format!("from {start} to {finish}") };
    let (cost, cut) = (money(build.capital(scenario), currency), tonnes(build.worth(scenario).1));
    format!("Built {when}, for {cost}. It cuts {cut} in all.")
}
