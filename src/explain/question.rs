//! The questions that take a solve to answer. They and their answers travel to and from a worker.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::no_plan::ClosestPathway;
use super::shortlist::price_between;
use super::trials::Trials;
use super::{Edit, MainTarget, ProjectCause, WhatIf, budgets, no_plan, project};
use crate::model::{Money, Plan, Scenario, ScenarioSpec};
use crate::solver::Outcome;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Question {
    /// Why does the plan leave out the project at this index, or build it when it does?
    Project { plan: Plan, prices: MarginalPrices, project: usize },
    /// Which budgets hold the plan back, and what would more money buy?
    Budgets { plan: Plan, prices: MarginalPrices },
    /// Which rules clash, and what would give a plan?
    NoPlan,
    /// How near can a plan come to the targets? It is the quick part of `NoPlan`.
    ClosestPathway,
}

/// What a tonne costs on either side of a plan, among the best plans that were found.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MarginalPrices {
    /// The most that the plan pays for each tonne that it cuts beyond a cheaper plan.
    pub last: Money,
    /// The least that a greener plan pays for each further tonne. `None` for the greenest.
    pub next: Option<Money>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub findings: Vec<Finding>,
    /// For `NoPlan`: how a short search of the scenario as it stands ends.
    pub outcome: Option<Outcome>,
    /// For `NoPlan`, where counting does not show why: rules that are proved to have no plan.
    pub clash: Vec<String>,
    /// For `NoPlan` and `ClosestPathway`, where there would be a plan but for the targets.
    pub closest: Option<ClosestPathway>,
}

/// One thing that was tried, and what came of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    /// "Why no sooner than 2029?", "Add 50 to the budget of 2027".
    pub title: String,
    /// For a question about a project, the answer in short. It is told before `text`.
    pub cause: Option<ProjectCause>,
    /// What the solve found, in a sentence or two.
    pub text: String,
    /// How the plan that was found differs, in sentences. May be empty.
    pub detail: String,
    /// Whether it is proved that no search could do better than `text` says.
    pub proved: bool,
    /// The plan that `text` describes, if there is one.
    pub offer: Option<Offer>,
}

/// Edits, with a plan that has passed the checker for the scenario that they make.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub edits: Vec<Edit>,
    pub plan: Plan,
}

impl MarginalPrices {
    /// `plan` need not be one of `front`.
    pub fn of(front: &[Plan], plan: &Plan) -> Self {
        let cheaper = front.iter().filter(|other| other.co2 < plan.co2);
        let greener = front.iter().filter(|other| other.co2 > plan.co2);
        let last = cheaper.map(|other| price_between(other, plan).0).fold(0.0, f64::max);
        let next = greener.map(|other| price_between(plan, other).0.max(0.0)).reduce(f64::min);
        Self { last: Money(last), next: next.map(Money) }
    }

    /// The plan would take any tonne that costs less than this. The greenest takes all there are.
    pub(super) fn accepted(self) -> Money {
        Money(self.next.map_or(f64::INFINITY, |next| next.0.min(self.last.0)))
    }

    /// The plan would not take a tonne that costs clearly more than this.
    pub(super) fn declined(self) -> Money {
        const CLEARLY: f64 = 1.02;
        Money(self.next.map_or(f64::INFINITY, |next| next.0.max(self.last.0) * CLEARLY))
    }
}

impl Offer {
    /// Makes its edits on top of a what-if of the scenario `base`. A change to the main target moves
    /// that target's controls, which would otherwise seem to have stopped working.
    pub fn make_in(&self, what_if: &mut WhatIf, base: &ScenarioSpec) {
        for edit in &self.edits {
            let main = what_if.target.unwrap_or(MainTarget::of(base));
            let targets = what_if.apply(base).targets;
            let is_main = |year: i32| {
                let alike = targets.iter().filter(|target| target.binding && target.year == year);
                year == main.year && alike.map(|target| target.cut).eq([main.cut])
            };
            match *edit {
                Edit::LowerTarget { year, cut } if is_main(year) => {
                    what_if.target = Some(MainTarget { cut, ..main });
                }
                Edit::MoveTarget { year, to } if is_main(year) => {
                    what_if.target = Some(MainTarget { year: to, ..main });
                }
                _ => what_if.make(edit.clone()),
            }
        }
    }
}

impl Finding {
    /// The cause, and then what the solve found.
    pub fn full_text(&self) -> String {
        let cause = self.cause.as_ref().map_or("", |cause| &cause.sentence);
        format!("{cause} {}", self.text).trim().to_owned()
    }
}

/// Always by the `auto` method, whichever found the plan. The same seed gives the same answer.
pub fn answer(scenario: &Arc<Scenario>, seed: u64, question: &Question) -> Answer {
    let trials = &Trials { scenario: scenario.clone(), seed };
    let findings = match question {
        Question::Project { plan, prices, project } => {
            project::findings(trials, plan, *project, *prices)
        }
        Question::Budgets { plan, prices } => budgets::findings(trials, plan, *prices),
        Question::NoPlan => return no_plan::answer(trials),
        Question::ClosestPathway => {
            return Answer { closest: ClosestPathway::of(trials), ..Answer::default() };
        }
    };
    Answer { findings, ..Answer::default() }
}
