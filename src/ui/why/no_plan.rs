//! Why there is no plan, with the nearest repairs as buttons.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::asking::{Points, ask};
use crate::explain::{Finding, NoPlanWords, Offer, Question};
use crate::link::PlanChoice;
use crate::model::words::tonnes;
use crate::solver::{Method, Outcome};
use crate::ui::state::{Controls, Solver};

#[component]
pub fn NoPlan() -> impl IntoView {
    let (solver, controls) = (expect_context::<Solver>(), expect_context::<Controls>());
    let reply = ask(Signal::stored(Some(Question::NoPlan)));
    let answer = move || reply.get().and_then(Result::ok).unwrap_or_default();
    let words = Memo::new(move |_| {
        let words = |solved| NoPlanWords::with_answer(solved, &answer());
        solver
            .shown
            .get()
            .as_ref()
            .map(|solved| words(&solved.solution.outcome))
            .unwrap_or_default()
    });
    let auto_has_a_plan = move || answer().outcome == Some(Outcome::Solved);
    let use_auto = move || {
        keep_focus();
        controls.settings.write().method = Method::Auto;
    };
    let item = Callback::new(move |mut point: Finding| {
        point.detail.extend(point.offer.as_ref().and_then(|offer| loss(solver, offer)));
        let label = std::mem::take(&mut point.title);
        (point, Some(label))
    });
    let repair = Callback::new(move |offer: Offer| {
        // It is the auto method that has shown the repair to work; the paper's may miss the plan.
        use_auto();
        // The figures beside the button are those of the greenest plan.
        controls.choose(PlanChoice::Greenest);
        let mut what_if = controls.what_if.write();
        offer.edits.into_iter().for_each(|edit| what_if.make(edit));
    });
    let reasons = move || words.get().reasons.into_iter().map(|reason| view! { <li>{reason}</li> });
    view! {
        <section id="no-plan" class="card" aria-labelledby="no-plan-title">
            <h2 id="no-plan-title">{move || words.read().headline}</h2>
            <div class="reasons" hidden=move || words.read().reasons.is_empty()>
                <p>{move || words.read().lead}</p>
                <ul>{move || reasons().collect_view()}</ul>
            </div>
            <button class="primary" hidden=move || !auto_has_a_plan() on:click=move |_| use_auto()>"Use the auto method"</button>
            <div class="repairs" hidden=auto_has_a_plan>
                <h3>"Any one of these gives a plan"</h3>
                <Points reply waiting="Looking for the nearest repairs…" item take_up=repair />
            </div>
        </section>
    }
}

/// What a repair still loses against the scenario as it is written.
fn loss(solver: Solver, offer: &Offer) -> Option<String> {
    let before = solver.original.get()?.solution.plans.last()?.co2;
    (offer.co2 < before).then(|| {
        format!("That is {} less than the baseline's greenest.", tonnes(before - offer.co2))
    })
}

/// The button that was pressed goes with this card, so the focus moves to what takes its place.
fn keep_focus() -> Option<()> {
    let answer: HtmlElement = document().query_selector(".answer").ok()??.dyn_into().ok()?;
    answer.set_tab_index(-1);
    answer.focus().ok()
}
