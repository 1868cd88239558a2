//! The status line: what the solver is doing, how good its answer is, and Stop.

use leptos::prelude::*;

use crate::model::words::{count, percent};
use crate::solver::{Outcome, Solution};
use crate::ui::kit::Notices;
use crate::ui::state::{Activity, Solver};
use crate::worker::StopReason;

/// A button's label, and what it does.
type Action = (&'static str, fn(Solver));

#[component]
pub fn Status() -> impl IntoView {
    let (solver, notices) = (expect_context::<Solver>(), expect_context::<Notices>());
    let status = Memo::new(move |_| {
        if let Some(work) = notices.busy.get() {
            return ("solving", work);
        }
        if let Some(refusal) = notices.refusal() {
            return ("error", refusal);
        }
        match (&*solver.activity.read(), solver.shown.get()) {
            (Activity::Refused(mistakes), _) => {
                let first = mistakes.0.first().map(ToString::to_string).unwrap_or_default();
                (
                    "error",
                    format!("Cannot solve, for {}. {first}", count(mistakes.0.len(), "mistake")),
                )
            }
            (Activity::Broken(cause), _) => {
                ("error", format!("A worker stopped, and nothing is lost. The cause: {cause}."))
            }
            (&Activity::Ended(ending), Some(solved)) => {
                (solved.solution.outcome.name(), ended(&solved.solution, ending))
            }
            _ => ("solving", "Solving…".into()),
        }
    });
    // One button that changes its job, so that the keyboard's focus is never dropped.
    let action = move || -> Option<Action> {
        match *solver.activity.read() {
            Activity::Solving => Some(("Stop", Solver::stop)),
            Activity::Ended(StopReason::EffortSpent) => {
                Some(("Search longer", Solver::search_longer))
            }
            Activity::Ended(StopReason::Stopped) | Activity::Broken(_) => {
                Some(("Solve again", Solver::solve_again))
            }
            Activity::Ended(StopReason::Complete) | Activity::Refused(_) => None,
        }
    };
    // A screen reader hears the plan along with the news that it is there.
    let plan = move || {
        let chosen = solver.chosen.get().filter(|_| status.read().0 == "solved")?;
        Some(format!(" {}: {}.", chosen.title, chosen.headline.proposal))
    };
    view! {
        <div class="status-line">
            <div role="status">
                <p id="status" data-state=move || status.read().0 data-search=solver.searches>{move || status.get().1}</p>
                <span class="unseen">{plan}</span>
            </div>
            <progress aria-label="Search" max="1" prop:value=solver.progress hidden=move || status.read().0 != "solving"></progress>
            <button class="small" hidden=move || action().is_none() on:click=move |_| action().into_iter().for_each(|(_, act)| act(solver))>
                {move || action().map(|(label, _)| label)}
            </button>
        </div>
    }
}

fn ended(solution: &Solution, ending: StopReason) -> String {
    let is_stopped = ending == StopReason::Stopped;
    match solution.outcome {
        Outcome::Solved => {
            let quality = match &solution.bound {
                Some(bound) if bound.optimal => ", proved optimal".into(),
                Some(bound) => format!(
                    ", within {} of the best on average",
                    percent(bound.gap(&solution.plans))
                ),
                None => String::new(),
            };
            let how = if is_stopped { "Stopped early" } else { "Solved" };
            format!("{how}: {}{quality}.", count(solution.plans.len(), "plan"))
        }
        Outcome::Infeasible { .. } => "No plan can keep every rule. This is proved.".into(),
        Outcome::NoneFound { .. } if is_stopped => "Stopped before a plan was found.".into(),
        Outcome::NoneFound { .. } => "No plan was found, though one may exist.".into(),
    }
}
