//! One side of a comparison: a scenario, and a plan of it.

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::explain::{WhatIf, capitalised};
use crate::io::examples;
use crate::link::PlanChoice;
use crate::model::words::{count, list};
use crate::model::{Mistakes, Scenario};
use crate::solver::Outcome;
use crate::ui::kit::{Choices, Select, Shared, Slider, worker_reply};
use crate::ui::library::Library;
use crate::ui::risk::Chances;
use crate::ui::state::{Activity, Chosen, Controls, Solved, Solver};
use crate::worker::SolveRequest;

const ROLES: [PlanChoice; 3] =
    [PlanChoice::Cheapest, PlanChoice::Recommended, PlanChoice::Greenest];

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum SideSource {
    /// The open scenario, with the what-if if there is one.
    Open,
    /// The open scenario as it is written.
    Original,
    /// By its key in the library.
    Saved(String),
    /// By its name.
    Example(String),
}

pub type SideSetup = (SideSource, PlanChoice);

#[derive(Clone, Copy)]
pub struct Side {
    source: RwSignal<SideSource>,
    /// The page's controls, but with a choice of plan that is this side's own.
    controls: Controls,
    /// Or what to say in its place.
    solved: Memo<Result<Shared<Solved>, String>>,
    pub chosen: Memo<Option<Shared<Chosen>>>,
}

impl SideSource {
    /// Each that there is, with its title.
    pub fn all(library: Library, controls: Controls) -> Vec<(Self, String)> {
        let title = library.title.get();
        let mut all = vec![(Self::Open, title.clone())];
        if *controls.what_if.read() != WhatIf::default() {
            all = vec![
                (Self::Original, format!("Without the what-if: {title}")),
                (Self::Open, format!("With the what-if: {title}")),
            ];
        }
        all.extend(library.others().into_iter().map(|(key, title)| (Self::Saved(key), title)));
        for example in &examples::ALL {
            all.push((Self::Example(example.name.into()), format!("Example: {}", example.title)));
        }
        all
    }

    /// `None` for the open scenario, which is being solved anyway.
    fn scenario(&self, library: Library) -> Option<Result<Scenario, Mistakes>> {
        match self {
            Self::Open | Self::Original => None,
            Self::Saved(key) => Some(library.scenario_of(key)),
            Self::Example(name) => Some(Ok(examples::named(name)?.scenario())),
        }
    }
}

impl Side {
    pub fn new((source, choice): SideSetup) -> Self {
        let page = expect_context::<Controls>();
        let pinned = page.pinned.get_untracked();
        let controls =
            Controls { choice: RwSignal::new(choice), pinned: RwSignal::new(pinned), ..page };
        let source = RwSignal::new(source);
        let solved = solved(source);
        let chosen = Memo::new(move |_| Chosen::by(controls, solved.get().ok()?).map(Shared::new));
        Self { source, controls, solved, chosen }
    }

    pub fn setup(self) -> SideSetup {
        (self.source.get(), self.controls.choice.get())
    }

    fn summary(self) -> String {
        let solved = match (self.solved.get(), self.chosen.get()) {
            (_, Some(chosen)) => {
                let labels = chosen.solved.what_if.labels(&chosen.solved.base.spec);
                let what_if = if labels.is_empty() {
                    String::new()
                } else {
                    format!(" {}.", list(&labels, 3))
                };
                return format!("{}.{what_if}", chosen.headline.proposal);
            }
            (Err(instead), _) => return instead,
            (Ok(solved), _) => solved,
        };
        match &solved.solution.outcome {
            Outcome::Infeasible { reasons } => {
                format!("There is no plan. {}.", capitalised(&reasons.join("; ")))
            }
            _ => "No plan was found.".into(),
        }
    }
}

fn solved(source: RwSignal<SideSource>) -> Memo<Result<Shared<Solved>, String>> {
    let (library, solver, controls) =
        (expect_context::<Library>(), expect_context::<Solver>(), expect_context::<Controls>());
    let other =
        Memo::new(move |_| source.read().scenario(library).map(|read| read.map(Shared::new)));
    // A reply comes with the scenario that it was asked for, as the source may have changed since.
    let asked = StoredValue::new(None);
    let reply = worker_reply(move || {
        let scenario = other.get()?.ok()?;
        asked.set_value(Some(scenario.clone()));
        Some(SolveRequest::new(&scenario, controls.settings.get()))
    });
    let waiting = || "Solving…".to_owned();
    let unusable = |mistakes: &Mistakes| {
        format!("This scenario has {} to mend. {}", count(mistakes.0.len(), "thing"), mistakes.0[0])
    };
    Memo::new(move |_| {
        let Some(scenario) = other.get() else {
            if *source.read() == SideSource::Original
                && let Some(original) = solver.original.get()
            {
                return Ok(original);
            }
            return match solver.activity.get() {
                Activity::Refused(mistakes) => Err(unusable(&mistakes)),
                Activity::Broken(cause) => Err(cause),
                _ => (solver.shown.get())
                    .filter(|_| solver.is_current.get() && *source.read() == SideSource::Open)
                    .ok_or_else(waiting),
            };
        };
        let scenario = scenario.map_err(|mistakes| unusable(&mistakes))?;
        let reply = reply.get().filter(|_| asked.read_value().as_ref() == Some(&scenario));
        let timed = reply.ok_or_else(waiting)??.map_err(|mistakes| mistakes.to_string())?;
        let (base, what_if) = (scenario.clone(), WhatIf::default());
        Ok(Shared::new(Solved { base, what_if, scenario, solution: timed.solution }))
    })
}

#[component]
pub fn SideCard(
    name: &'static str,
    side: Side,
    sources: Memo<Vec<(SideSource, String)>>,
) -> impl IntoView {
    let Side { source, controls, chosen, .. } = side;
    let listed = move || sources.read().iter().position(|(listed, _)| *listed == *source.read());
    // Opening another scenario takes it, or the original, off the list.
    Effect::new(move || {
        if listed().is_none() {
            source.set(SideSource::Open);
        }
    });
    let titles = move || sources.read().iter().map(|(_, title)| title.clone()).collect();
    let role = move || ROLES.iter().position(|&role| role == controls.choice.get());
    let plans = move || chosen.get().map_or(1, |chosen| chosen.solved.solution.plans.len());
    let place = move || chosen.get().and_then(|chosen| chosen.position).unwrap_or(0) as f64 + 1.0;
    let on_move = move |place: f64| {
        if let Some(chosen) = chosen.get() {
            controls.choose(chosen.choice_at(place as usize - 1));
        }
    };
    view! {
        <section class="card side" aria-label=format!("Side {name}")>
            <h2>{name}</h2>
            <Select label="Scenario" options=Signal::derive(titles) chosen=Signal::derive(listed) on_choose={move |position: usize| source.set(sources.read()[position].0.clone())} />
            <div class="row">
                <Choices label="Plan" options={&["Cheapest", "Recommended", "Greenest"]} chosen=Signal::derive(role) on_choose={move |position: usize| controls.choose(ROLES[position])} />
                <Slider
                    id=format!("plan-{name}")
                    label="Any plan"
                    range=Signal::derive(move || [1.0, plans() as f64, 1.0])
                    value=Signal::derive(place)
                    reading=Signal::derive(move || format!("{} of {}", place(), plans()))
                    on_move
                />
            </div>
            <p>{move || side.summary()}</p>
            <Chances chosen />
        </section>
    }
}
