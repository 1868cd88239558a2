//! The Plans view. It answers the user's questions in their order: what to approve and what starts
//! first (`summary`), whether the target is reached (`pathway`), what more or less money would buy
//! (`other_plans`, `controls`), and what is built when (`schedule`). The rest is folded (`further`).

mod controls;
mod front;
mod further;
mod other_plans;
mod pathway;
mod schedule;
mod summary;
mod winners;

use leptos::prelude::*;

use self::controls::WhatIfPanel;
pub use self::controls::{Advanced, MoreControls, WeightRangeControls, WhatIfEffect};
pub use self::front::pareto;
pub use self::further::Further;
use self::other_plans::OtherPlans;
use self::pathway::PathwayCard;
pub use self::pathway::{Capacities, CashFlow, cash_flow_chart, pathway_chart};
use self::schedule::ScheduleCard;
use self::summary::Summary;
pub use self::winners::LowWeightsNote;
use super::later::{Later, Part};
use super::library::Library;
use super::state::{Controls, Solved, Solver, View};
use crate::model::words::count;
use crate::solver::Method;

#[component]
pub fn Plans() -> impl IntoView {
    let library = expect_context::<Library>();
    let is_valid = Memo::new(move |_| library.scenario.read().is_ok());
    move || if is_valid.get() { Results().into_any() } else { Unfinished().into_any() }
}

#[component]
fn Results() -> impl IntoView {
    let (solver, library) = (expect_context::<Solver>(), expect_context::<Library>());
    let shown = move |is: fn(&Solved) -> bool| {
        Memo::new(move |_| solver.shown.get().map(|solved| is(&solved)))
    };
    let has_plan = shown(|solved| !solved.solution.plans.is_empty());
    let has_baseline = shown(|solved| solved.scenario.baseline.is_some());
    // The weight sets find nothing but their winners, so weights that are too low spoil the answer.
    let wins_only = shown(|solved| solved.solution.settings.method == Method::WeightSets);
    let is_old = move || has_plan.get().is_some() && !solver.is_current.get();
    let when =
        |is: Memo<Option<bool>>, part: fn() -> AnyView| move || (is.get() == Some(true)).then(part);
    let answer = move || match has_plan.get() {
        Some(true) => {
            view! { <Summary />{when(has_baseline, || PathwayCard().into_any())} }.into_any()
        }
        Some(false) => view! { <Later part=Part::NoPlan wanted=true /> }.into_any(),
        None => view! { <div class="card waiting"></div> }.into_any(),
    };
    let notes =
        move || library.scenario.get().map(|open| open.spec.notes.clone()).unwrap_or_default();
    view! {
        <div class="plans" class:old=is_old>
            <WhatIfPanel />
            <div class="answer">
                <p class="old-mark" aria-hidden=move || (!is_old()).to_string()>"Earlier result"</p>
                {answer}
                {when(has_plan, || OtherPlans().into_any())}
                {when(wins_only, || view! { <Later part=Part::LowWeightsNote /> }.into_any())}
            </div>
            <div class="detail">
                {when(has_plan, || view! { <ScheduleCard /><Later part=Part::Further /> }.into_any())}
                <p class="notes">{notes}</p>
            </div>
            <Later part=Part::ProjectPanel />
        </div>
    }
}

#[component]
fn Unfinished() -> impl IntoView {
    let (library, controls) = (expect_context::<Library>(), expect_context::<Controls>());
    let mistakes = move || library.scenario.get().err().unwrap_or_default().0;
    let item = |mistake| view! { <li>{format!("{mistake}")}</li> };
    view! {
        <section class="card unfinished">
            <h2>"This scenario has " {move || count(mistakes().len(), "thing")} " to mend"</h2>
            <ul>{move || mistakes().into_iter().take(10).map(item).collect_view()}</ul>
            <button class="primary" on:click=move |_| controls.view.set(View::Projects)>"Edit the projects"</button>
        </section>
    }
}
