//! Safer plans: the control that asks for them, the search's rounds, and what to say if none is found.

use leptos::prelude::*;

use super::requests::Requests;
use crate::model::words::number;
use crate::risk::{ORDINARY_SHARE, SaferSearch, has_ranges};
use crate::ui::kit::Select;
use crate::ui::library::Library;
use crate::ui::state::{Controls, Solver};
use crate::worker::ScenarioText;
use crate::worker::risk::SaferRequest;

const CONFIDENCES: [f64; 6] = [0.5, 0.6, 0.7, 0.8, 0.9, 0.95];

pub fn ask_for(controls: Controls, confidence: Option<f64>) {
    controls.what_if.write().confidence = confidence;
    window().scroll_to_with_x_and_y(0.0, 0.0);
}

fn in_percent(confidence: f64) -> String {
    format!("{}% of futures", number(confidence * 100.0))
}

#[component]
pub fn RiskControls() -> impl IntoView {
    let (library, what_if) = (expect_context::<Library>(), expect_context::<Controls>().what_if);
    let asked = Memo::new(move |_| what_if.read().confidence);
    let is_wanted = Memo::new(move |_| {
        asked.get().is_some() || library.scenario.get().is_ok_and(|it| has_ranges(&it.spec))
    });
    // A link, or the way out of a dead end, may ask for one that is not on the list.
    let choices = Memo::new(move |_| {
        let mut choices = [&[None][..], &CONFIDENCES.map(Some)].concat();
        if !choices.contains(&asked.get()) {
            choices.insert(choices.partition_point(|&it| it < asked.get()), asked.get());
        }
        choices
    });
    let title = |choice: Option<f64>| {
        choice.map_or("As estimated".into(), |it| format!("In {}", in_percent(it)))
    };
    move || {
        is_wanted.get().then(|| view! {
            <div id="confidence">
                <Select
                    label="Plans must hold"
                    options=Signal::derive(move || choices.get().into_iter().map(title).collect())
                    chosen=Signal::derive(move || choices.read().iter().position(|&it| it == asked.get()))
                    on_choose=move |position: usize| {
                        let confidence = choices.read()[position];
                        what_if.write().confidence = confidence;
                    }
                />
            </div>
        })
    }
}

/// Runs the search for as long as a result waits to be made safer. It shows nothing itself.
#[component]
pub fn SaferRounds() -> impl IntoView {
    let solver = expect_context::<Solver>();
    let Some(ordinary) = solver.to_make_safer.get_untracked() else { return };
    let confidence = ordinary.what_if.confidence.unwrap_or_default();
    let search =
        SaferSearch::new(ordinary.scenario.0.clone(), ordinary.solution.clone(), confidence);
    let (search, text) =
        (StoredValue::new(search), StoredValue::new(ScenarioText::of(&ordinary.scenario)));
    let requests = Requests::<SaferRequest>::new();
    Effect::new(move || {
        let (answered, is_stopping) = (requests.progress(), solver.is_stopping.get());
        if solver.to_make_safer.get_untracked().as_ref() != Some(&ordinary) {
            return;
        }
        if let Some(cause) = requests.failure.get() {
            return solver.show_safer(Err(cause));
        }
        let mut search = search.write_value();
        solver.progress.set(ORDINARY_SHARE + (1.0 - ORDINARY_SHARE) * search.progress(answered));
        let is_round_over = requests.replies.read().iter().all(Option::is_some);
        if !is_round_over && (!is_stopping || search.is_ending()) {
            return;
        }
        let replies = std::mem::take(&mut *requests.replies.write_untracked());
        replies.into_iter().flatten().for_each(|result| search.absorb(result));
        if is_stopping {
            search.cut_short();
        }
        let request = |task| SaferRequest { scenario: text.get_value(), task };
        match search.take_solution() {
            Some(solution) => solver.show_safer(Ok(solution)),
            None => requests.send(search.next_round().into_iter().map(request).collect()),
        }
    });
}

/// Where there are plans but none is safe enough, this stands in place of `otherwise`.
pub fn no_safe_plan_or(otherwise: fn() -> AnyView) -> AnyView {
    let (solver, controls) = (expect_context::<Solver>(), expect_context::<Controls>());
    let safety = Memo::new(move |_| solver.shown.get()?.solution.safety.clone());
    let card = move || {
        let Some(safety) = safety.get() else { return otherwise() };
        let lower = safety.within_reach().map(|share| view! {
            <button class="primary" on:click=move |_| ask_for(controls, Some(share))>"Ask for " {in_percent(share)}</button>
        });
        view! {
            <section id="no-safe-plan" class="card" aria-labelledby="no-safe-plan-title">
                <h2 id="no-safe-plan-title">"No plan was found that holds in " {in_percent(safety.confidence)}</h2>
                <p>"One may exist, but " {safety.shortfall()} "."</p>
                <p>"To get further, raise the budget, ease the target, or narrow the ranges with firmer estimates."</p>
                <div class="row">{lower}<button on:click=move |_| ask_for(controls, None)>"Take the estimates as exact"</button></div>
            </section>
        }
        .into_any()
    };
    card.into_any()
}
