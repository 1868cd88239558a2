//! The questions that take a solve to answer. They and their answers travel to and from a worker.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::trials::Trials;
use super::{Edit, budgets, no_plan, project};
use crate::model::{Money, Plan, Scenario, Tonnes};
use crate::solver::Outcome;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Question {
    /// Why does the plan leave out the project at this index, or build it when it does?
    Project { plan: Plan, project: usize },
    /// Which budgets hold the plan back, and what would more money buy?
    Budgets { plan: Plan },
    /// Which rules clash, and what would give a plan?
    NoPlan,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub points: Vec<Finding>,
    /// For `NoPlan`: how a short search of the scenario as it stands ends.
    pub outcome: Option<Outcome>,
    /// For `NoPlan`, where counting does not show why: rules that are proved to have no plan.
    pub clash: Vec<String>,
}

/// One thing that was tried, and what came of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    /// "Why no sooner?", "2029 binds", "Add 50 to the budget of 2027".
    pub title: String,
    /// What was found, in a sentence or two.
    pub text: String,
    /// How the plan that was found differs, in sentences. May be empty.
    pub detail: String,
    /// Whether it is proved that no search could do better.
    pub proved: bool,
    /// The plan that the trial found, if it found one worth having.
    pub offer: Option<Offer>,
}

/// Edits, with the figures of a checked plan that they allow.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub edits: Vec<Edit>,
    pub cost: Money,
    pub co2: Tonnes,
}

impl Offer {
    pub(super) fn of(edits: Vec<Edit>, plan: &Plan) -> Option<Self> {
        Some(Self { edits, cost: plan.cost, co2: plan.co2 })
    }
}

/// Always by the `auto` method, whichever found the plan. The same seed gives the same answer.
pub fn answer(scenario: &Arc<Scenario>, seed: u64, question: &Question) -> Answer {
    let trials = &Trials { scenario: scenario.clone(), seed };
    let points = match question {
        Question::Project { plan, project } => project::points(trials, plan, *project),
        Question::Budgets { plan } => budgets::points(trials, plan),
        Question::NoPlan => return no_plan::answer(trials),
    };
    Answer { points, ..Answer::default() }
}
