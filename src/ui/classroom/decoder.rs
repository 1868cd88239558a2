//! The decoder: the class sets an order, watches it take the money, and tries to beat the algorithm.

use leptos::prelude::*;

use super::order::Order;
use super::stepper::Stepper;
use super::{Subject, found, size};
use crate::charts::CostAndCo2;
use crate::lesson::{Attempt, Decoding};
use crate::ui::kit::{Drawing, Scroller, Shared};

#[component]
pub fn DecoderPart(subject: Subject, is_worked_example: bool) -> impl IntoView {
    let opponent = subject.solve(Attempt::opponent(&subject.scenario), None);
    let scenario = StoredValue::new(subject.scenario.0.clone());
    let listed = move || Attempt::genes(&scenario.read_value(), None);
    let genes = RwSignal::new(listed());
    let decoding =
        Memo::new(move |_| Shared::new(Decoding::new(&scenario.read_value(), &genes.read())));
    let (step, last) = (RwSignal::new(0), Signal::derive(move || decoding.get().last_step()));
    let here = move || step.get().min(last.get());

    let attempt = Memo::new(move |_| {
        let rivals = found(opponent).map(|timed| timed.solution.plans.clone());
        Shared::new(Attempt::new(&scenario.read_value(), &decoding.get().plan, rivals))
    });
    let tries = RwSignal::new(Vec::<CostAndCo2>::new());
    Effect::new(move || tries.write().extend(attempt.get().point()));
    let reveal = move |_| {
        if let Some(rival) = attempt.get().nearest_rival() {
            genes.set(Attempt::genes(&scenario.read_value(), rival.order.as_deref()));
        }
    };
    view! {
        <div class="part decoder">
            <section class="card narration">
                <div class="heading">
                    <Stepper noun="Step" step first=0 last skip=("End", isize::MAX) />
                    <p hidden=!is_worked_example>"This part uses other projects: the paper's worked example."</p>
                </div>
                <p class="story" aria-live="polite">{move || decoding.get().sentence(here())}</p>
            </section>
            <section class="card">
                <h2>"The order"</h2>
                <p class="hint">"The decoder turns an order into a plan. Drag a project, or use its arrows."</p>
                <Order scenario=subject.scenario genes current=Memo::new(move |_| decoding.get().project(here())) />
                <button class="link" on:click=move |_| genes.set(listed())>"Back to the listed order"</button>
            </section>
            <section class="card">
                <h2>"Construction ratios"</h2>
                <Scroller label="Construction ratios" html=Signal::derive(move || decoding.get().table(here())) />
            </section>
            <section class="card contest">
                <h2>"Beat the algorithm"</h2>
                <Drawing large=true draw=move |width| Some(attempt.get().chart(&tries.read(), size(width, 280))) />
                <p class="verdict" aria-live="polite">{move || attempt.get().verdict()}</p>
                <button class="link" hidden=move || attempt.get().nearest_rival().is_none() on:click=reveal>"Show the algorithm's order"</button>
            </section>
        </div>
    }
}
