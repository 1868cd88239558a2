//! Which budgets hold the chosen plan back, and what more money there would buy.

use leptos::html;
use leptos::prelude::*;

use super::asking::{Points, ask};
use crate::explain::{Finding, Offer, Question};
use crate::link::PlanChoice;
use crate::ui::state::{Controls, Solver};

#[component]
pub fn Years() -> impl IntoView {
    let (solver, controls) = (expect_context::<Solver>(), expect_context::<Controls>());
    let (details, summary) = (NodeRef::<html::Details>::new(), NodeRef::<html::Summary>::new());
    // There is a solve for each year, so nothing is asked until someone looks.
    let is_open = RwSignal::new(false);
    let reply = ask(Signal::derive(move || {
        let chosen = solver.chosen.get().filter(|_| is_open.get())?;
        Some(Question::Budgets { plan: chosen.plan.clone() })
    }));
    let item = Callback::new(move |point: Finding| {
        let edit = point.offer.as_ref().and_then(|offer| offer.edits.first());
        let label =
            edit.zip(solver.shown.get()).map(|(edit, solved)| edit.label(&solved.scenario.spec));
        (point, label)
    });
    let take_up = Callback::new(move |Offer { edits, cost, .. }| {
        summary.get().iter().for_each(|summary| drop(summary.focus()));
        controls.choose(PlanChoice::UpTo(cost));
        let mut what_if = controls.what_if.write();
        edits.into_iter().for_each(|edit| what_if.make(edit));
    });
    let toggled = move |_| is_open.set(details.get().is_some_and(|details| details.open()));
    view! {
        <details id="years" class="card" node_ref=details on:toggle=toggled>
            <summary node_ref=summary><h2>"Which years are short of money?"</h2></summary>
            <p class="hint">"Each budget in turn gets about a tenth of a year's money more, and the plan is solved again. It binds if that buys CO₂."</p>
            <Points reply waiting="Trying more money in each year…" item take_up />
        </details>
    }
}
