//! The Plans view: the controls, the front, and the chosen plan year by year.

mod change;
mod front;
mod method;
mod ratios;
mod summary;
mod weights;
mod what_if;
mod winners;

use leptos::prelude::*;

pub use self::change::Change;
use self::change::ChangeLine;
pub use self::front::pareto;
pub use self::method::Advanced;
use self::ratios::Ratios;
use self::summary::Summary;
pub use self::weights::WeightRange;
use self::what_if::WhatIfPanel;
pub use self::what_if::YearBudgets;
pub use self::winners::{LowWeightsNote, Winners};
use super::later::{Later, Part};
use super::library::Library;
use super::state::{Controls, Solver, View};
use crate::model::words::count;
use crate::solver::Method;

#[component]
pub fn Plans() -> impl IntoView {
    let library = expect_context::<Library>();
    let is_valid = Memo::new(move |_| library.scenario.read().is_ok());
    move || {
        if is_valid.get() {
            view! { <div class="plans"><Results /><WhatIfPanel /></div> }.into_any()
        } else {
            view! { <Unfinished /> }.into_any()
        }
    }
}

#[component]
fn Results() -> impl IntoView {
    let solver = expect_context::<Solver>();
    let has_plan =
        Memo::new(move |_| solver.shown.get().map(|solved| !solved.solution.plans.is_empty()));
    // The weight sets find nothing but their winners, so timid weights spoil the whole answer.
    let wins_only = Memo::new(move |_| {
        solver
            .shown
            .get()
            .is_some_and(|solved| solved.solution.settings.method == Method::WeightSets)
    });
    let is_old = move || has_plan.get().is_some() && !solver.is_current.get();
    view! {
        <div class="answer" class:old=is_old>
            <p class="old-mark" aria-hidden=move || (!is_old()).to_string()>"Earlier result"</p>
            {move || match has_plan.get() {
                Some(true) => view! { <Summary /> }.into_any(),
                Some(false) => view! { <Later part=Part::NoPlan wanted=true /> }.into_any(),
                None => view! { <div class="card waiting"></div> }.into_any(),
            }}
            {move || wins_only.get().then(|| view! { <Later part=Part::LowWeightsNote /> })}
            <ChangeLine />
        </div>
        <div class="detail" class:old=is_old>
            {move || (has_plan.get() == Some(true)).then(|| view! { <Ratios /><Later part=Part::Years /><Later part=Part::Winners /><Later part=Part::Insights /> })}
        </div>
        <Later part=Part::ProjectPanel />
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
