//! The Compare view: two plans, of one scenario or of two.

mod comparison;
mod side;

use leptos::prelude::*;

use self::comparison::Comparison;
use self::side::{Side, SideCard, SideSetup, SideSource};
use super::kit::{Drawing, Scroller, Shared};
use super::library::Library;
use super::state::{Controls, Solver};
use crate::explain::WhatIf;
use crate::link::PlanChoice;

/// The likeliest question: what the what-if does, or else what the greenest plan would take.
fn first_sides(controls: Controls, solver: Solver) -> [SideSetup; 2] {
    let choice = controls.choice.get();
    if *controls.what_if.read() != WhatIf::default() {
        return [(SideSource::Original, choice), (SideSource::Open, choice)];
    }
    let is_greenest =
        solver.chosen.get().is_some_and(|it| it.position == Some(it.shortlist.greenest));
    let other = if is_greenest { PlanChoice::Cheapest } else { PlanChoice::Greenest };
    [(SideSource::Open, choice), (SideSource::Open, other)]
}

fn why_first([a, b]: [SideSetup; 2]) -> &'static str {
    match b.1 {
        _ if a.0 != b.0 => "To begin with, A is without your what-if and B is with it.",
        PlanChoice::Cheapest => {
            "To begin with, A is your plan and B the cheapest, to show what spending less gives up."
        }
        _ => {
            "To begin with, A is your plan and B the greenest, to show what the largest cut takes."
        }
    }
}

#[component]
pub fn Compare() -> impl IntoView {
    let (controls, solver) = (expect_context::<Controls>(), expect_context::<Solver>());
    let library = expect_context::<Library>();
    let sources = Memo::new(move |_| SideSource::all(library, controls));
    let kept = controls.compared.get_untracked();
    let kept = kept.and_then(|text| serde_json::from_slice(text.as_bytes()).ok());
    let [a, b] = kept.unwrap_or_else(|| untrack(|| first_sides(controls, solver))).map(Side::new);
    let opening = untrack(|| why_first([a.setup(), b.setup()]));
    let opening = move || controls.compared.read().is_none().then_some(opening);
    Effect::watch(
        move || [a.setup(), b.setup()],
        move |sides, _, _| controls.compared.set(serde_json::to_string(sides).ok()),
        false,
    );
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
                <div class="heading">
                    <h2 id="difference" aria-live="polite">
                        {move || comparison.get().map_or("Both sides need a plan".into(), |both| both.headline())}
                    </h2>
                    <p class="hint">{opening}</p>
                </div>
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
                    <p class="hint">"The share built in each year. Projects that differ are in bold. " {text(Comparison::token_note)}</p>
                </div>
                <Scroller label="Schedules" html=text(Comparison::schedules) />
            </section>
        </div>
    }
}
