//! Why there is no plan, the pathway that comes closest, and the smallest repairs as buttons.

use leptos::prelude::*;

use super::findings::{Findings, answer_of, ask, focus, take_up};
use crate::charts::PathwayChart;
use crate::explain::{Answer, Finding, NoPlanWords, Offer, Question};
use crate::model::Accounts;
use crate::solver::{Method, Outcome};
use crate::ui::kit::{ChartWithFigures, any_chart, prose};
use crate::ui::state::{Controls, Solver};

#[component]
pub fn NoPlan() -> impl IntoView {
    let (solver, controls) = (expect_context::<Solver>(), expect_context::<Controls>());
    // The closest pathway takes far fewer solves than the repairs, so it is asked for by itself too.
    let has_targets =
        move || solver.shown.get().is_some_and(|it| !it.scenario.spec.targets.is_empty());
    let early = ask(Signal::derive(move || has_targets().then_some(Question::ClosestPathway)));
    let reply = ask(Signal::stored(Some(Question::NoPlan)));
    let answer = Memo::new(move |_| {
        let (early, full) = (answer_of(early), answer_of(reply));
        if full == Answer::default() { early } else { full }
    });
    let words = Memo::new(move |_| {
        let words =
            solver.shown.get().map(|it| NoPlanWords::new(&it.solution.outcome, &answer.read()));
        words.unwrap_or_default()
    });
    // An answer outlasts its scenario for a moment, and its plan means nothing in another.
    let closest = Memo::new(move |_| {
        let closest = answer.get().closest?;
        let scenario = solver.shown.get_untracked()?.scenario.clone();
        let chart = PathwayChart::new(&scenario, &Accounts::of(&scenario, &closest.plan.schedule))?;
        Some((closest.sentence(&scenario), any_chart(chart)))
    });
    let chart = Memo::new(move |_| Some(closest.get()?.1));
    let has_chart = Memo::new(move |_| chart.read().is_some());

    let auto_has_a_plan = move || answer.read().outcome == Some(Outcome::Solved);
    let use_auto = move || {
        focus(".answer");
        controls.settings.write().method = Method::Auto;
    };
    let repair = move |offer: Offer| {
        // It is the auto method that has shown the repair to work; the paper's may miss the plan.
        use_auto();
        take_up(solver, controls, offer, controls.choice.get());
    };
    let reasons = move || words.get().reasons.into_iter().map(|reason| view! { <li>{reason}</li> });
    view! {
        <section id="no-plan" class="card" class:with-pathway=has_chart aria-labelledby="no-plan-title">
            <div class="verdict">
                <h2 id="no-plan-title">{move || words.read().headline}</h2>
                <p id="shortfall">{move || closest.get().map(|(sentence, _)| prose(&sentence))}</p>
                <div class="reasons" hidden=move || words.read().reasons.is_empty()>
                    <p>{move || words.read().lead}</p>
                    <ul>{move || reasons().collect_view()}</ul>
                </div>
                <button class="primary" hidden=move || !auto_has_a_plan() on:click=move |_| use_auto()>"Use the auto method"</button>
            </div>
            <div class="repairs" hidden=auto_has_a_plan>
                <h3>"Any one of these gives a plan, the smallest change first"</h3>
                <Findings reply waiting="Looking for the smallest changes…" label=|it: Finding| it.title on_take_up=repair />
            </div>
            {move || has_chart.get().then(|| view! { <div class="closest"><h3>"The closest pathway"</h3><ChartWithFigures chart /></div> })}
        </section>
    }
}
