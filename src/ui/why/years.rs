//! Which budgets hold the chosen plan back, and what more money there would buy.

use leptos::prelude::*;

use super::findings::{Findings, ask, focus, prices_of, take_up};
use crate::explain::{Finding, Offer, Question};
use crate::link::PlanChoice;
use crate::ui::kit::Fold;
use crate::ui::state::{Controls, Solver};

/// There is a solve for each year, so nothing is asked until the card is unfolded.
#[component]
pub fn Years() -> impl IntoView {
    view! { <Fold id="years" title="Which years are short of money?"><BudgetFindings /></Fold> }
}

#[component]
fn BudgetFindings() -> impl IntoView {
    let (solver, controls) = (expect_context::<Solver>(), expect_context::<Controls>());
    let reply = ask(Signal::derive(move || {
        let chosen = solver.chosen.get()?;
        Some(Question::Budgets { plan: chosen.plan.clone(), prices: prices_of(&chosen) })
    }));
    let label = move |finding: Finding| {
        let edit = finding.offer.and_then(|mut offer| offer.edits.pop());
        let label = edit.zip(solver.shown.get()).map(|(edit, it)| edit.label(&it.scenario.spec));
        label.unwrap_or_default()
    };
    let on_take_up = move |offer: Offer| {
        focus("#years summary");
        let choice = PlanChoice::UpTo(offer.plan.cost);
        take_up(solver, controls, offer, choice);
    };
    view! {
        <p class="hint">"Each budget in turn gets about a tenth of a year's money more, and the plan is solved again."</p>
        <Findings reply waiting="Trying more money in each year…" label on_take_up />
    }
}
