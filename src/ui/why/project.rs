//! The side sheet for one project: where it stands, why, and the controls that steer it.

use leptos::prelude::*;
use leptos::{ev, html};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::findings::{Findings, ask, focus, prices_of};
use super::steering::Steering;
use crate::explain::{Finding, Offer, Question, period_in_words};
use crate::model::words::{round_money, round_tonnes};
use crate::model::{Money, Project, Scenario};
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
        Some(Question::Project {
            plan: chosen.plan.clone(),
            prices: prices_of(&chosen),
            project: index,
        })
    }));
    let steering = Steering::new(id, reply);
    let show_offer = move |mut offer: Offer| {
        focus("#project-panel");
        steering.steer(offer.edits.pop());
    };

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
            {steering.view(base, index)}
            <div class="why" hidden=move || !has_a_why.get()>
                <Findings reply waiting="Working out why…" label=|_: Finding| "Show that plan".to_owned() on_take_up=show_offer />
            </div>
        </aside>
    }
}

/// When the plan builds it, for how much, and what it cuts.
fn standing(chosen: &Chosen, index: usize) -> String {
    let scenario = chosen.scenario();
    let (project, sum) =
        (&scenario.projects[index], |amount| round_money(amount, scenario.currency()));
    let mut builds = chosen.plan.schedule.builds().zip(&chosen.accounts.builds);
    let Some((build, account)) = builds.find(|(build, _)| build.project == index) else {
        return format!(
            "Left out of this plan. Its price is {}.",
            sum(project.cost(project.max_years))
        );
    };
    let grant = (account.granted > Money::ZERO)
        .then(|| format!(" after a grant of {}", sum(account.granted)));
    format!(
        "Built {}, for {}{}. It cuts {} in all.",
        period_in_words(scenario, build.start, build.finish()),
        sum(account.invested),
        grant.unwrap_or_default(),
        round_tonnes(account.cut())
    )
}
