//! The genetic algorithm, generation by generation.

use std::time::Duration;

use leptos::prelude::*;

use super::stepper::Stepper;
use super::weights::weight_slider;
use super::{Subject, found, size};
use crate::charts::Chart;
use crate::lesson::{Breeding, has_choice};
use crate::solver::Method;
use crate::ui::kit::{Drawing, Scroller};

/// How long each generation stays while it plays.
const BEAT: Duration = Duration::from_millis(300);

/// Something to say of a generation.
type Telling = fn(&Breeding, usize) -> String;

#[component]
pub fn GeneticPart(subject: Subject) -> impl IntoView {
    let best_known = subject.solve(Method::Auto, None);
    let has_choice = has_choice(&subject.scenario);
    let last = subject.settings.genetics.generations as usize;
    let (weight, generation, is_playing) =
        (RwSignal::new(0.25), RwSignal::new(1), RwSignal::new(false));
    let start = move |weight| Breeding::new(&subject.scenario.0, subject.settings, weight);
    let breeding = StoredValue::new(start(weight.get_untracked()));
    let restart = move |new_weight| {
        breeding.set_value(start(new_weight));
        weight.set(new_weight);
        generation.set(1);
    };
    // Whatever shows a generation has it bred first.
    let bred = move || {
        let generation = generation.get();
        breeding.write_value().reach(generation);
        generation
    };
    let text = move |part: Telling| {
        Signal::derive(move || {
            let generation = bred();
            part(&breeding.read_value(), generation)
        })
    };
    let population = move |width| -> Option<Chart> {
        let (generation, known) = (bred(), found(best_known));
        let front = known.as_ref().map_or(&[][..], |timed| &timed.solution.plans);
        Some(breeding.read_value().chart(generation, front, size(width, 200)))
    };
    let trend = move |width| {
        let generation = bred();
        Some(breeding.read_value().trend(generation, size(width, 200)))
    };

    let beat = move || match generation.get_untracked() {
        _ if !is_playing.get_untracked() => {}
        now if now < last => generation.set(now + 1),
        _ => is_playing.set(false),
    };
    if let Ok(interval) = set_interval_with_handle(beat, BEAT) {
        on_cleanup(move || interval.clear());
    }
    let operator = move |(name, part)| view! { <p><b>{name}". "</b>{text(part)}</p> };
    let operators: [(&str, Telling); 3] = [
        ("Selection", Breeding::selection),
        ("Crossover", Breeding::crossover),
        ("Mutation", Breeding::mutation),
    ];
    view! {
        <div class="part genetic">
            <section class="card telling">
                <div class="row">
                    <button class="play" on:click={move |_| *is_playing.write() ^= true}>{move || if is_playing.get() { "Pause" } else { "Play" }}</button>
                    <Stepper noun="Generation" step=generation first=1 last leap=("Skip 20", 20) />
                    {weight_slider(weight, restart.into())}
                </div>
                <p class="story" aria-live=move || if is_playing.get() { "off" } else { "polite" }>{text(Breeding::sentence)}</p>
            </section>
            <section class="card">
                <h2 class="unseen">"The population"</h2>
                <Drawing large=true draw=population />
            </section>
            <section class="card">
                <h2 class="unseen">"Fitness"</h2>
                <Drawing large=true draw=trend />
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
