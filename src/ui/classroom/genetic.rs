//! The genetic algorithm, generation by generation.

use std::time::Duration;

use leptos::prelude::*;

use super::stepper::Stepper;
use super::weights::weight_slider;
use super::{Subject, found, size};
use crate::charts::Chart;
use crate::lesson::{Breeding, has_choice};
use crate::model::Scenario;
use crate::solver::Method;
use crate::ui::kit::{Drawing, Scroller, Shared, worker_reply};
use crate::worker::{BreedingRequest, SolveRequest};

/// How long each generation stays while it plays.
const PAUSE: Duration = Duration::from_millis(300);

/// Something to say of a generation.
type GenerationText = fn(&Breeding, usize) -> String;

#[component]
pub fn GeneticPart(subject: Subject) -> impl IntoView {
    let best_known = subject.solve(Method::Auto, None);
    let has_choice = has_choice(&subject.scenario);
    let (weight, generation, is_playing) =
        (RwSignal::new(0.25), RwSignal::new(1), RwSignal::new(false));
    let restart = move |new_weight| {
        weight.set(new_weight);
        generation.set(1);
    };
    let key = key_line(&subject.scenario);
    let solve = SolveRequest::new(&subject.scenario, subject.settings);
    let reply =
        worker_reply(move || Some(BreedingRequest { solve: solve.clone(), weight: weight.get() }));
    // The last run stays on show, dimmed, while the next is bred.
    let breeding = Memo::new(move |last: Option<&Option<Shared<Breeding>>>| match reply.get() {
        Some(Ok(generations)) => {
            let (scenario, weight) = (subject.scenario.0.clone(), weight.get_untracked());
            Some(Shared::new(Breeding { scenario, weight, generations }))
        }
        _ => last.cloned().flatten(),
    });
    let last = Signal::derive(move || breeding.get().map_or(1, |it| it.generations.len()));
    let text = move |part: GenerationText| {
        Signal::derive(move || {
            breeding.get().map(|it| part(&it, generation.get())).unwrap_or_default()
        })
    };
    let sentence = text(Breeding::sentence);
    let news = move || match &*reply.read() {
        None => Some("Running the algorithm…".to_owned()),
        Some(reply) => reply.as_ref().err().cloned(),
    };
    let population = move |width| -> Option<Chart> {
        let known = found(best_known);
        let front = known.as_ref().map_or(&[][..], |timed| &timed.solution.plans);
        Some(breeding.get()?.chart(generation.get(), front, size(width, 200)))
    };
    let trend = move |width| Some(breeding.get()?.trend(generation.get(), size(width, 200)));

    let advance = move || match generation.get_untracked() {
        _ if !is_playing.get_untracked() || reply.read_untracked().is_none() => {}
        now if now < last.get_untracked() => generation.set(now + 1),
        _ => is_playing.set(false),
    };
    if let Ok(interval) = set_interval_with_handle(advance, PAUSE) {
        on_cleanup(move || interval.clear());
    }
    let operator = move |(name, part)| view! { <p><b>{name}". "</b>{text(part)}</p> };
    let operators: [(&str, GenerationText); 3] = [
        ("Selection", Breeding::selection),
        ("Crossover", Breeding::crossover),
        ("Mutation", Breeding::mutation),
    ];
    view! {
        <div class="part genetic" aria-busy=move || reply.read().is_none().to_string()>
            <section class="card narration">
                <div class="row">
                    <button class="play" on:click={move |_| *is_playing.write() ^= true}>{move || if is_playing.get() { "Pause" } else { "Play" }}</button>
                    <Stepper noun="Generation" step=generation first=1 last skip=("Skip 20", 20) />
                    {weight_slider(weight, restart.into())}
                </div>
                <p class="story" aria-live=move || if is_playing.get() { "off" } else { "polite" }>{move || news().unwrap_or_else(|| sentence.get())}</p>
            </section>
            <section class="card">
                <h2 class="unseen">"The population"</h2>
                <Drawing large=true draw=population />
                <p class="hint key">{key}</p>
            </section>
            <section class="card">
                <h2 class="unseen">"Fitness"</h2>
                <Drawing large=true draw=trend />
                <p class="hint">{text(Breeding::score_note)}</p>
            </section>
            <section class="card mating">
                <div>
                    <div class="heading">
                        <h2>"How one child comes about"</h2>
                        <p class="hint" hidden=!has_choice>"An individual leaves out the projects that are struck out."</p>
                    </div>
                    <Scroller label="One mating" html=text(Breeding::mating) />
                </div>
                <div class="operators">{operators.into_iter().map(operator).collect_view()}</div>
            </section>
        </div>
    }
}

/// "P1 LED yard lighting · P2 Substation". With many projects, the lesson's first part has the key.
fn key_line(scenario: &Scenario) -> Option<String> {
    const MOST_NAMED: usize = 10;
    let named = scenario.projects.iter().filter(|project| project.id != project.name);
    let named: Vec<String> = named.map(|it| format!("{}\u{a0}{}", it.id, it.name)).collect();
    (named.len() <= MOST_NAMED).then(|| named.join(" · "))
}
