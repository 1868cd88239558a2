//! "How it works": the problem, and the paper's method in four parts, for a projector.

mod decoder;
mod experiment;
mod genetic;
mod order;
mod problem;
mod stepper;
mod weights;

use leptos::prelude::*;

use self::decoder::DecoderPart;
use self::experiment::ExperimentPart;
use self::genetic::GeneticPart;
use self::problem::ProblemPart;
use self::weights::WeightsPart;
use super::kit::{Choices, Select, Shared, worker_reply};
use super::library::Library;
use super::state::{Controls, Solver};
use crate::charts::Size;
use crate::io::examples;
use crate::model::Scenario;
use crate::solver::{Method, Settings};
use crate::worker::{SolveRequest, TimedSolution};

const PARTS: [&str; 5] =
    ["The problem", "Decoder", "Genetic algorithm", "Weights", "The paper's experiment"];

/// What can be taught on in place of the open scenario.
const EXAMPLES: [(&str, &str); 2] =
    [("worked-example", "The paper's worked example"), ("port-8", "The port example")];

/// What each part opens on: 0 is the open scenario, and the examples follow.
const FIRST_SOURCES: [usize; 5] = [PORT, WORKED_EXAMPLE, PORT, PORT, PORT];
const WORKED_EXAMPLE: usize = 1;
const PORT: usize = 2;

/// What a part works on. A part starts afresh when it changes.
#[derive(Clone, PartialEq)]
struct Subject {
    scenario: Shared<Scenario>,
    settings: Settings,
}

/// A solve on a worker of its own: `None` until it has ended, and then its result or why there is none.
type MethodResult = Memo<Option<Result<Shared<TimedSolution>, String>>>;

#[component]
pub fn Classroom() -> impl IntoView {
    let (solver, library) = (expect_context::<Solver>(), expect_context::<Library>());
    let Controls { lesson_part: part, lesson_sources: sources, .. } = expect_context();
    let source = move || sources.get()[part.get()].unwrap_or(FIRST_SOURCES[part.get()]);
    let scenarios =
        EXAMPLES.map(|(name, _)| examples::named(name).map(|e| Shared::new(e.scenario())));
    let subject = Memo::new(move |_| {
        let shown = solver.shown.get();
        let scenario = match source() {
            0 => shown.as_ref()?.scenario.clone(),
            example => Option::clone(&scenarios[example - 1])?,
        };
        let settings = shown.map(|shown| shown.solution.settings).unwrap_or_default();
        Some(Subject { scenario, settings })
    });
    let titles = move || {
        let is_varied = solver.shown.get().is_some_and(|shown| shown.base != shown.scenario);
        let open = format!(
            "Open: {}{}",
            library.title.get(),
            if is_varied { ", with the what-if" } else { "" }
        );
        [open].into_iter().chain(EXAMPLES.map(|(_, title)| title.into())).collect()
    };
    view! {
        <div class="classroom">
            <div class="row">
                <Choices label="Parts" options=&PARTS chosen=Signal::derive(move || Some(part.get())) on_choose=move |chosen| part.set(chosen) />
                <Select label="Scenario" options=Signal::derive(titles) chosen=Signal::derive(move || Some(source())) on_choose={move |chosen| sources.write()[part.get_untracked()] = Some(chosen)} />
            </div>
            {move || match (part.get(), subject.get()) {
                (_, None) => view! { <p class="card">"The open scenario has no result yet. Meanwhile, pick an example."</p> }.into_any(),
                (0, Some(subject)) => view! { <ProblemPart subject /> }.into_any(),
                (1, Some(subject)) => view! { <DecoderPart subject is_worked_example={source() == WORKED_EXAMPLE} /> }.into_any(),
                (2, Some(subject)) => view! { <GeneticPart subject /> }.into_any(),
                (3, Some(subject)) => view! { <WeightsPart subject /> }.into_any(),
                (_, Some(subject)) => view! { <ExperimentPart subject /> }.into_any(),
            }}
        </div>
    }
}

impl Subject {
    /// Solves by `method`, once the solve that it comes `after` has ended.
    fn solve(&self, method: Method, after: Option<MethodResult>) -> MethodResult {
        let request = SolveRequest::new(&self.scenario, Settings { method, ..self.settings });
        let reply = worker_reply(move || {
            after.is_none_or(|before| before.read().is_some()).then(|| request.clone())
        });
        Memo::new(move |_| {
            Some(reply.get()?.and_then(|solved| {
                solved.map(Shared::new).map_err(|mistakes| mistakes.to_string())
            }))
        })
    }
}

/// What a solve has found, if it has ended well.
fn found(result: MethodResult) -> Option<Shared<TimedSolution>> {
    result.get()?.ok()
}

/// A chart's size: no taller than leaves the controls in sight.
fn size(width: u32, most_height: u32) -> Size {
    Size { width, height: (width * 4 / 5).min(most_height) }
}
