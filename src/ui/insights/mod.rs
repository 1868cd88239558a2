//! Further charts of the chosen plan, each with the table behind it.

use std::time::Duration;

use leptos::prelude::*;

use super::kit::{Drawing, Scroller, Shared};
use super::state::{Chosen, Solver};
use crate::charts::{AbatementChart, CaptionedChart, InclusionChart, YearlyCutChart};

/// The charts wait until the plan has held still for this long, so that they never slow a drag.
const REST: Duration = Duration::from_millis(200);

type AnyFigure = Box<dyn CaptionedChart + Send + Sync>;

type Make = fn(&Chosen) -> AnyFigure;

const FIGURES: [(&str, Make); 3] = [
    ("abatement", |chosen| Box::new(AbatementChart::new(chosen.scenario(), &chosen.plan))),
    ("yearly", |chosen| Box::new(YearlyCutChart::new(chosen.scenario(), &chosen.plan))),
    ("inclusion", |chosen| {
        Box::new(InclusionChart::new(
            chosen.scenario(),
            &chosen.solved.solution.plans,
            &chosen.plan,
        ))
    }),
];

#[component]
pub fn Insights() -> impl IntoView {
    let latest = expect_context::<Solver>().chosen;
    let drawn = RwSignal::new(None);
    Effect::new(move |waiting: Option<Option<TimeoutHandle>>| {
        waiting.flatten().inspect(|timeout| timeout.clear());
        let chosen = latest.get();
        set_timeout_with_handle(move || _ = drawn.try_set(chosen), REST).ok()
    });
    let card = move |(id, make): (_, Make)| {
        let figure = Memo::new(move |_| {
            drawn.get().map(|chosen: Shared<Chosen>| Shared::new(make(&chosen)))
        });
        view! { <FigureCard id figure /> }
    };
    view! {
        <div class="insights" hidden=move || drawn.read().is_none() aria-busy=move || (drawn.get() != latest.get()).to_string()>
            {FIGURES.into_iter().map(card).collect_view()}
        </div>
    }
}

#[component]
fn FigureCard(id: &'static str, figure: Memo<Option<Shared<AnyFigure>>>) -> impl IntoView {
    let is_open = RwSignal::new(false);
    let read = move |part: fn(&AnyFigure) -> String| {
        move || figure.get().map(|figure| part(&figure)).unwrap_or_default()
    };
    let table = read(|figure| figure.table().html(figure.title()));
    view! {
        <section class="card" id=id>
            <h2>{read(|figure| figure.title().into())}</h2>
            <p class="hint">{read(|figure| figure.caption())}</p>
            <Drawing draw=move |width| Some(figure.get()?.draw(width)) />
            <details on:toggle=move |event| is_open.set(event_target::<web_sys::HtmlDetailsElement>(&event).open())>
                <summary>"The figures"</summary>
                <Scroller label="The figures" html=Signal::derive(move || if is_open.get() { table() } else { String::new() }) />
            </details>
        </section>
    }
}
