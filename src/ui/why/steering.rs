//! Forces a project in or out, or fixes its start, and says what the choice costs.

use leptos::prelude::*;

use crate::explain::{Difference, Edit, WhatIf};
use crate::link::PlanChoice;
use crate::model::{Scenario, Status, TOLERANCE};
use crate::ui::kit::Shared;
use crate::ui::state::{Chosen, Controls, Solver};

/// A button's label, and its steer. `None` leaves the project as the scenario has it.
type Steer = (String, Option<Edit>);

/// The plan that was on show before the project was steered, and how it had been picked.
#[derive(Clone)]
struct Before {
    chosen: Shared<Chosen>,
    choice: PlanChoice,
}

pub fn steering(base: &Scenario, index: usize) -> impl IntoView + use<> {
    let (solver, controls) = (expect_context::<Solver>(), expect_context::<Controls>());
    let id = StoredValue::new(base.projects[index].id.clone());
    let current = Memo::new(move |_| controls.what_if.read().steer(&id.read_value()).cloned());
    let before = RwSignal::new(None::<Before>);

    let steer = move |edit: Option<Edit>| {
        if current.read().is_none() {
            let chosen = solver.chosen.get().filter(|_| solver.is_current.get());
            before.set(chosen.map(|chosen| Before { chosen, choice: controls.choice.get() }));
        }
        if let Some(before) =
            before.get().filter(|before| before.holds(&controls.what_if.read(), &id.read_value()))
        {
            controls.choose(if edit.is_some() { before.like_for_like() } else { before.choice });
        }
        let mut what_if = controls.what_if.write();
        what_if.release(&id.read_value());
        edit.into_iter().for_each(|edit| what_if.make(edit));
    };
    let buttons = move |steers: Vec<Steer>| {
        let button = |(label, edit): Steer| {
            let edit = StoredValue::new(edit);
            let is_pressed = move || *current.read() == *edit.read_value();
            // A second press takes the steer off again.
            let press = move |_| match is_pressed() {
                false => steer(edit.get_value()),
                true if current.read().is_some() => steer(None),
                true => {}
            };
            view! {
                <button aria-pressed=move || is_pressed().to_string() on:click=press>{label}</button>
            }
        };
        steers.into_iter().map(button).collect_view()
    };
    let (statuses, starts) = steers(base, index);
    let has_no_start = starts.is_empty();
    let cost = move || current.get().and_then(|_| cost(solver, before.get(), &id.read_value()));
    view! {
        <div class="steering">
            <h3 id="steer-title" class="unseen">"Steer it"</h3>
            <div class="row" role="group" aria-labelledby="steer-title">{buttons(statuses)}</div>
            <div class="row" role="group" aria-labelledby="start-title" hidden=has_no_start>
                <span id="start-title">"Start in"</span>
                {buttons(starts)}
            </div>
            <p id="steer-cost" aria-live="polite">{cost}</p>
        </div>
    }
}

/// The steers for whether it is built, and one for each year in which it may start.
fn steers(base: &Scenario, index: usize) -> (Vec<Steer>, Vec<Steer>) {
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

impl Before {
    /// Whether nothing but this project's steer has changed since.
    fn holds(&self, what_if: &WhatIf, id: &str) -> bool {
        let mut unsteered = what_if.clone();
        unsteered.release(id);
        unsteered == self.chosen.solved.what_if
    }

    /// The knee can jump when the front moves, so the steered plan is held to the same cost.
    fn like_for_like(&self) -> PlanChoice {
        let rounding = self.chosen.scenario().scales.cost * (TOLERANCE / 10.0);
        match self.choice {
            PlanChoice::Recommended => PlanChoice::InPlaceOf(self.chosen.plan.cost + rounding),
            choice => choice,
        }
    }
}

fn cost(solver: Solver, before: Option<Before>, id: &str) -> Option<String> {
    if !solver.is_current.get() {
        return Some("Solving around it…".into());
    }
    let Some(now) = solver.chosen.get() else {
        return Some("With this choice no plan was found. The page says why.".into());
    };
    let before = before.filter(|before| before.holds(&now.solved.what_if, id))?.chosen;
    let difference =
        Difference::between((before.scenario(), &before.plan), (now.scenario(), &now.plan));
    Some(format!("What this choice does: {}.", difference.line(&now.scenario().spec)))
}
