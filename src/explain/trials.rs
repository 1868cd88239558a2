//! Short solves of a scenario with something changed. Every solved answer is made of these.

use std::sync::Arc;

use super::Edit;
use crate::model::{Money, Plan, Scenario, ScenarioSpec};
use crate::solver::{self, Outcome, Solution};

#[derive(Clone)]
pub struct Trials {
    pub scenario: Arc<Scenario>,
    pub seed: u64,
}

/// What a solve for one plan comes to: the plan, or an outcome that is not `Solved`.
pub type TrialResult = Result<TrialPlan, Outcome>;

pub struct TrialPlan {
    pub plan: Plan,
    /// It is proved the best of those that were asked for.
    pub is_best: bool,
}

impl Trials {
    /// `None` if the change takes the scenario past a limit.
    pub fn changed(&self, change: impl FnOnce(&mut ScenarioSpec)) -> Option<Self> {
        let mut spec = self.scenario.spec.clone();
        change(&mut spec);
        Some(Self { scenario: Arc::new(Scenario::new(spec).ok()?), seed: self.seed })
    }

    pub fn edited(&self, edits: &[Edit]) -> Option<Self> {
        self.changed(|spec| edits.iter().for_each(|edit| edit.apply(spec)))
    }

    pub fn any_plan(&self) -> TrialResult {
        first(solver::any_plan(self.scenario.clone(), self.seed))
    }

    /// Whether a solve finds a plan once these edits are made.
    pub fn works(&self, edits: &[Edit]) -> bool {
        self.edited(edits).is_some_and(|edited| edited.any_plan().is_ok())
    }

    /// The plan that cuts the most for at most `cap`. `from` need not keep this scenario's rules.
    pub fn best_under(&self, cap: Option<Money>, from: Option<&Plan>) -> TrialResult {
        let from = from.map(|plan| std::slice::from_ref(&plan.schedule)).unwrap_or_default();
        first(solver::best_under(self.scenario.clone(), self.seed, cap, from))
    }

    pub fn cheapest(&self, from: &Plan) -> TrialResult {
        let from = std::slice::from_ref(&from.schedule);
        first(solver::cheapest_plan(self.scenario.clone(), self.seed, from))
    }

    /// The plan that cuts the most at any cost. `None` unless [`Self::any_plan`] finds one.
    pub fn greenest(&self) -> Option<Plan> {
        Some(self.best_under(None, Some(&self.any_plan().ok()?.plan)).ok()?.plan)
    }
}

fn first(Solution { outcome, plans, bound, .. }: Solution) -> TrialResult {
    let plan = plans.into_iter().next().ok_or(outcome)?;
    Ok(TrialPlan { plan, is_best: bound.is_some_and(|bound| bound.optimal) })
}
