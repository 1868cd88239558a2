//! The front of plans that keep every budget, goal and target in a given share of futures.
//!
//! This is a joint chance constraint, met by sample average approximation.
//! Each round has a task for each stretch of the front. It leaves a margin on each limit that fits
//! the spread of a plan there (`margins`), solves under those margins, and then makes small changes
//! that are judged on the sample itself (`moves`). A last round verifies the plans on other futures.
//! Tasks carry their seeds and are absorbed in order, so the plans are the same on any number of cores.

mod candidates;
mod improvement;
mod margins;
mod moves;
mod parameters;
mod sample;
mod task;
mod wording;

use std::sync::Arc;

use self::candidates::{Candidates, RatedPlan};
use self::improvement::Stretch;
use self::parameters::SAFER;
use self::task::SaferTaskKind;
pub use self::task::{SaferTask, SaferTaskResult};
use super::has_ranges;
use crate::model::{Plan, Scenario};
use crate::solver::Solution;

/// Nearer to certainty than this, too few futures fail for a sample to tell plans apart.
pub const MOST_CONFIDENCE: f64 = 0.99;
/// The solve that the search starts from takes about this share of the time of both.
pub const ORDINARY_SHARE: f64 = 0.25;

/// It does no heavy work itself, so it may live on the page's thread.
pub struct SaferSearch {
    scenario: Arc<Scenario>,
    ordinary: Solution,
    candidates: Candidates,
    /// The rounds that improve come first, then one that verifies and one that concludes.
    rounds_made: usize,
    verified: Vec<Arc<RatedPlan>>,
    solution: Option<Solution>,
}

impl SaferSearch {
    /// It starts from `ordinary`, the scenario's solution with no regard to risk.
    pub fn new(scenario: Arc<Scenario>, ordinary: Solution, confidence: f64) -> Self {
        let (mut rounds_made, mut verified) = (0, Vec::new());
        if !has_ranges(&scenario.spec) {
            let certain = |plan: &Plan| Arc::new(RatedPlan { plan: plan.clone(), all_kept: 1.0 });
            (rounds_made, verified) =
                (SAFER.rounds + 1, ordinary.plans.iter().map(certain).collect());
        }
        let solution = ordinary.plans.is_empty().then(|| ordinary.clone());
        let candidates = Candidates::new(&scenario, confidence);
        Self { scenario, ordinary, candidates, rounds_made, verified, solution }
    }

    /// The next tasks, once the results of the last are absorbed. There are none once there is a
    /// solution.
    pub fn next_round(&mut self) -> Vec<SaferTask> {
        self.candidates.thin(&self.scenario);
        let mut kinds = Vec::new();
        while kinds.is_empty() && self.solution.is_none() {
            kinds = self.tasks_of(self.rounds_made);
            self.rounds_made += 1;
        }
        let (settings, confidence) = (self.ordinary.settings, self.candidates.confidence);
        kinds.into_iter().map(|kind| SaferTask { settings, confidence, kind }).collect()
    }

    fn tasks_of(&self, round: usize) -> Vec<SaferTaskKind> {
        let Solution { plans, effort, .. } = &self.ordinary;
        if round < SAFER.rounds {
            let step = plans.len().div_ceil(SAFER.most_plans(&self.scenario));
            let ordinary = plans.iter().rev().step_by(step).rev().filter(|_| round == 0);
            let improve = |stretch| SaferTaskKind::Improve {
                known: self.candidates.all(),
                ordinary: ordinary.clone().cloned().collect(),
                round,
                stretch: Stretch(stretch),
            };
            (0..SAFER.stretches).map(improve).collect()
        } else if round == SAFER.rounds {
            let plans = self.candidates.finalists();
            let share = |task| plans.iter().skip(task).step_by(SAFER.stretches).cloned().collect();
            (0..SAFER.stretches.min(plans.len())).map(share).map(SaferTaskKind::Verify).collect()
        } else {
            let ordinary = plans.iter().map(|plan| (plan.cost, plan.co2)).collect();
            vec![SaferTaskKind::Conclude {
                verified: self.verified.clone(),
                ordinary,
                effort: *effort,
            }]
        }
    }

    /// Takes the result of the next task in the order of the round.
    pub fn absorb(&mut self, result: SaferTaskResult) {
        match result {
            SaferTaskResult::Solution(solution) => self.solution = Some(*solution),
            SaferTaskResult::Plans(plans) if self.is_ending() => self.verified.extend(plans),
            SaferTaskResult::Plans(plans) => {
                plans.into_iter().for_each(|it| self.candidates.offer(it))
            }
        }
    }

    /// Makes the next round verify what has been found so far.
    pub fn cut_short(&mut self) {
        self.rounds_made = self.rounds_made.max(SAFER.rounds);
    }

    /// Whether the round under way is past the search itself, and so cannot be left out.
    pub fn is_ending(&self) -> bool {
        self.rounds_made > SAFER.rounds
    }

    /// The share of the work that is done, once this share of the round under way is.
    pub fn progress(&self, of_round: f64) -> f64 {
        ((self.rounds_made as f64 - 1.0 + of_round) / (SAFER.rounds + 1) as f64).clamp(0.0, 1.0)
    }

    /// `None` until the last round is absorbed.
    pub fn take_solution(&mut self) -> Option<Solution> {
        self.solution.take()
    }
}
