//! Forces a project in or out, or fixes its start, and says what the choice costs. Such a choice
//! is called a steer, as in `WhatIf::steer`.

use leptos::prelude::*;

use super::findings::{AnswerReply, answer_of, take_up};
use crate::explain::{Difference, Edit, WhatIf};
use crate::link::PlanChoice;
use crate::model::{Scenario, Status, TOLERANCE};
use crate::ui::kit::Shared;
use crate::ui::state::{Chosen, Controls, Solver};

/// A button's label, and its steer. `None` leaves the project as the scenario has it.
type SteerButton = (String, Option<Edit>);

/// The plan that was on show before the project was steered, and how it had been picked.
#[derive(Clone)]
struct UnsteeredPlan {
    chosen: Shared<Chosen>,
    choice: PlanChoice,
}

/// The controls that steer the project with this id.
#[derive(Clone, Copy)]
pub struct Steering {
    solver: Solver,
    controls: Controls,
    id: StoredValue<String>,
    /// The explanation of the project, which may have promised a plan for a steer.
    reply: AnswerReply,
    current: Memo<Option<Edit>>,
    before: RwSignal<Option<UnsteeredPlan>>,
}

impl Steering {
    pub fn new(id: StoredValue<String>, reply: AnswerReply) -> Self {
        let (solver, controls) = (expect_context::<Solver>(), expect_context::<Controls>());
        let current = Memo::new(move |_| controls.what_if.read().steer(&id.read_value()).cloned());
        Self { solver, controls, id, reply, current, before: RwSignal::new(None) }
    }

    /// `None` takes the steer off.
    pub fn steer(self, edit: Option<Edit>) {
        let Self { solver, controls, id, reply, current, before } = self;
        if current.read().is_none() {
            let chosen = solver.chosen.get().filter(|_| solver.is_current.get());
            before
                .set(chosen.map(|chosen| UnsteeredPlan { chosen, choice: controls.choice.get() }));
        }
        let before = before.get().filter(|it| it.holds(&controls.what_if.read(), &id.read_value()));
        let choice = before.map(|it| if edit.is_some() { it.like_for_like() } else { it.choice });
        let mut offers = answer_of(reply).findings.into_iter().filter_map(|finding| finding.offer);
        if let Some(promised) = offers.find(|offer| offer.edits == edit.as_slice()) {
            take_up(solver, controls, promised, choice.unwrap_or(controls.choice.get()));
            return;
        }
        choice.into_iter().for_each(|choice| controls.choose(choice));
        let mut what_if = controls.what_if.write();
        what_if.release(&id.read_value());
        edit.into_iter().for_each(|edit| what_if.make(edit));
    }

    pub fn view(self, base: &Scenario, index: usize) -> impl IntoView + use<> {
        let Self { solver, id, current, before, .. } = self;
        let button = move |(label, edit): SteerButton| {
            let edit = StoredValue::new(edit);
            let is_pressed = move || *current.read() == *edit.read_value();
            // A second press takes the steer off again.
            let press = move |_| match is_pressed() {
                false => self.steer(edit.get_value()),
                true if current.read().is_some() => self.steer(None),
                true => {}
            };
            view! {
                <button aria-pressed=move || is_pressed().to_string() on:click=press>{label}</button>
            }
        };
        let (statuses, starts) = steers(base, index);
        let has_no_start = starts.is_empty();
        let cost = move || current.get().and_then(|_| cost(solver, before.get(), &id.read_value()));
        view! {
            <div class="steering">
                <h3 id="steer-title" class="unseen">"Whether to build it"</h3>
                <div class="row" role="group" aria-labelledby="steer-title">{statuses.into_iter().map(button).collect_view()}</div>
                <div class="row" role="group" aria-labelledby="start-title" hidden=has_no_start>
                    <span id="start-title">"Start in"</span>
                    {starts.into_iter().map(button).collect_view()}
                </div>
                <p id="steer-cost" aria-live="polite">{cost}</p>
            </div>
        }
    }
}

/// The steers for whether it is built, and one for each year in which it may start.
fn steers(base: &Scenario, index: usize) -> (Vec<SteerButton>, Vec<SteerButton>) {
    let status = base.projects[index].status;
    let project = || base.projects[index].id.clone();
    let statuses = [
        ("Optional", Status::Optional, Edit::MakeOptional { project: project() }),
        ("Build", Status::Required, Edit::ForceIn { project: project() }),
        ("Leave out", Status::Excluded, Edit::ForceOut { project: project() }),
    ];
    let statuses =
        statuses.map(|(label, sets, edit)| (label.into(), (sets != status).then_some(edit)));
    let starts = base.projects[index].starts.clone().map(|year| {
        let year = base.year_label(year);
        (year.to_string(), Some(Edit::StartIn { project: project(), year }))
    });
    (statuses.into(), starts.collect())
}

impl UnsteeredPlan {
    /// Whether nothing but this project's steer has changed since.
    fn holds(&self, what_if: &WhatIf, id: &str) -> bool {
        let mut unsteered = what_if.clone();
        unsteered.release(id);
        unsteered == self.chosen.solved.what_if
    }

    /// The recommended plan can jump when the front moves, so the steered plan is held to its cost.
    fn like_for_like(&self) -> PlanChoice {
        let rounding = self.chosen.scenario().scales.cost * (TOLERANCE / 10.0);
        match self.choice {
            PlanChoice::Recommended => PlanChoice::InPlaceOf(self.chosen.plan.cost + rounding),
            choice => choice,
        }
    }
}

fn cost(solver: Solver, before: Option<UnsteeredPlan>, id: &str) -> Option<String> {
    if !solver.is_current.get() {
        return Some("Planning the rest again…".into());
    }
    let Some(now) = solver.chosen.get() else {
        return Some("With this choice no plan was found. The page says why.".into());
    };
    let before = before.filter(|before| before.holds(&now.solved.what_if, id))?.chosen;
    let difference =
        Difference::between((before.scenario(), &before.plan), (now.scenario(), &now.plan));
    Some(format!("What this choice does: {}.", difference.line(&now.scenario().spec)))
}
