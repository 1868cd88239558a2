//! The Compare view: two plans, of one scenario or of two.

mod comparison;
mod side;

use leptos::prelude::*;

use self::comparison::Comparison;
use self::side::{Side, SideCard, SideSource};
use super::kit::{Drawing, Scroller, Shared};
use super::library::Library;
use super::state::{Controls, Solver};
use crate::explain::WhatIf;
use crate::link::PlanChoice;

#[component]
pub fn Compare() -> impl IntoView {
    let (controls, solver) = (expect_context::<Controls>(), expect_context::<Solver>());
    let library = expect_context::<Library>();
    let sources = Memo::new(move |_| SideSource::all(library, controls));
    let choice = controls.choice.get_untracked();
    // It opens on the likeliest question: what the what-if does, or what going greenest takes.
    let [a, b] = if *controls.what_if.read_untracked() != WhatIf::default() {
        [Side::new(SideSource::Original, choice), Side::new(SideSource::Open, choice)]
    } else {
        let is_greenest = (solver.chosen.get_untracked())
            .is_some_and(|chosen| chosen.position == Some(chosen.shortlist.greenest));
        let other = if is_greenest { PlanChoice::Cheapest } else { PlanChoice::Greenest };
        [Side::new(SideSource::Open, choice), Side::new(SideSource::Open, other)]
    };
    let comparison =
        Memo::new(move |_| Some(Shared::new(Comparison::new(a.chosen.get()?, b.chosen.get()?))));
    let text = move |part: fn(&Comparison) -> String| {
        Signal::derive(move || comparison.get().map(|both| part(&both)).unwrap_or_default())
    };
    let is_missing = move || comparison.read().is_none();
    view! {
        <div class="compare">
            <SideCard name="A" side=a sources />
            <SideCard name="B" side=b sources />
            <section class="card overview">
                <h2 id="difference" aria-live="polite">
                    {move || comparison.get().map_or("Both sides need a plan".into(), |both| both.headline())}
                </h2>
                <Drawing draw=move |width| comparison::chart(&[a.chosen.get(), b.chosen.get()], width) />
                <div hidden=is_missing>
                    <Scroller label="Totals" html=text(Comparison::totals) />
                    <p class="mistake">{text(Comparison::caveat)}</p>
                </div>
            </section>
            <section class="card" id="changes" hidden=is_missing>
                <h2>"What changes from A to B"</h2>
                <Scroller label="Changes" html=text(Comparison::changes) />
            </section>
            <section class="card" id="schedules" hidden=is_missing>
                <div class="heading">
                    <h2>"The schedules"</h2>
                    <p class="hint">"The share built in each year. Projects that differ are in bold."</p>
                </div>
                <Scroller label="Schedules" html=text(Comparison::schedules) />
            </section>
        </div>
    }
}
