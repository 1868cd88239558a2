//! The no-regret projects. The futures are solved for as long as the card is unfolded.

use leptos::prelude::*;

use super::requests::Requests;
use super::settled;
use crate::risk::{FUTURES_SOLVED, Hindsight, ProjectsBuilt};
use crate::ui::state::{Chosen, Solver};
use crate::worker::ScenarioText;
use crate::worker::risk::HindsightRequest;

const FUTURES_IN_A_REQUEST: usize = 4;

fn hindsight(chosen: &Chosen) -> Hindsight {
    Hindsight::new(chosen.scenario(), &chosen.solved.solution, &chosen.plan)
}

fn requests_about(chosen: &Chosen) -> Vec<HindsightRequest> {
    let (scenario, hindsight) = (ScenarioText::of(chosen.scenario()), hindsight(chosen));
    let request = |futures: &[usize]| HindsightRequest {
        scenario: scenario.clone(),
        hindsight: hindsight.clone(),
        futures: futures.to_vec(),
    };
    Vec::from_iter(0..FUTURES_SOLVED).chunks(FUTURES_IN_A_REQUEST).map(request).collect()
}

#[component]
pub fn NoRegretProjects() -> impl IntoView {
    let solver = expect_context::<Solver>();
    let chosen = settled(solver.chosen);
    let (requests, is_stopped) = (Requests::<HindsightRequest>::new(), RwSignal::new(false));
    let asked = StoredValue::new(None);
    let start = move || {
        asked.set_value(chosen.get());
        is_stopped.set(false);
        requests.send(chosen.get().map(|it| requests_about(&it)).unwrap_or_default());
    };
    Effect::new(start);
    let is_done = Memo::new(move |_| requests.progress() == 1.0);
    let has_ended = move || is_done.get() || is_stopped.get() || requests.failure.read().is_some();
    let stop_or_start = move |_| {
        if has_ended() {
            return start();
        }
        requests.call_off();
        is_stopped.set(true);
    };
    let found = Memo::new(move |_| {
        let chosen =
            chosen.get().filter(|it| has_ended() && asked.read_value().as_ref() == Some(it))?;
        let solved: Vec<ProjectsBuilt> =
            requests.replies.get().into_iter().map_while(|it| it).flatten().collect();
        if solved.is_empty() {
            return None;
        }
        let found = hindsight(&chosen).sum_up(chosen.scenario(), &solved);
        Some((chosen, found))
    });
    Effect::new(move || found.get().into_iter().for_each(|it| solver.no_regret.set(Some(it))));
    let result = move || {
        let (chosen, found) = found.get()?;
        let group = |(heading, sentences): (&'static str, Vec<String>)| {
            let items = sentences.into_iter().map(|sentence| view! { <li>{sentence}</li> });
            view! { <h3>{heading}</h3><ul>{items.collect_view()}</ul> }
        };
        let groups = found.groups(chosen.scenario()).into_iter().map(group).collect_view();
        Some(
            view! { {groups}<p class="hint">{found.method(chosen.scenario())} " The report and the workbook of this plan now list them too."</p> },
        )
    };
    let news = move || match requests.failure.get() {
        Some(cause) => format!("The worker stopped: {cause}."),
        None if is_stopped.get() => "Stopped early.".into(),
        None => format!("Solving again in {FUTURES_SOLVED} futures…"),
    };
    view! {
        <div class="row" hidden=is_done>
            <span role="status">{news}</span>
            <progress aria-label="Futures solved" max="1" prop:value=move || requests.progress() hidden=has_ended></progress>
            <button class="small" on:click=stop_or_start>{move || if has_ended() { "Start again" } else { "Stop" }}</button>
        </div>
        {result}
    }
}
