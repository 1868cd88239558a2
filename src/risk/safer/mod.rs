//! The front of plans that keep every budget, goal and target in a given share of futures.
//!
//! This is a joint chance constraint, met by sample average approximation.
//! Each round has a task for each stretch of the front. It leaves a margin on each limit that fits
//! the spread of a plan there (`margins`), solves under those margins, and then makes small changes
//! that are judged on the sample itself (`moves`). A last round verifies the plans on other futures.
//! Tasks carry their seeds and are absorbed in order, so the plans are the same on any number of cores.

mod candidates;
mod margins;
mod moves;
mod parameters;
mod sample;
mod task;
mod wording;

use std::sync::Arc;

use self::candidates::Candidates;
pub use self::candidates::RatedPlan;
use self::parameters::SAFER;
pub use self::task::SaferTask;
use self::task::{SaferTaskKind, Stretch};
use super::has_ranges;
use crate::model::{Plan, Scenario};
use crate::solver::{Outcome, Random, Safety, Solution};

/// Nearer to certainty than this, too few futures fail for a sample to tell plans apart.
pub const MOST_CONFIDENCE: f64 = 0.99;
/// The solve that the search starts from takes about this share of the time of both.
pub const ORDINARY_SHARE: f64 = 0.25;

pub struct SaferSearch {
    scenario: Arc<Scenario>,
    confidence: f64,
    ordinary: Solution,
    candidates: Candidates,
    rounds_made: usize,
    /// Once the last round has begun, the plans that it has rated on futures of its own.
    verified: Option<Vec<RatedPlan>>,
}

impl SaferSearch {
    /// It starts from `ordinary`, the scenario's solution with no regard to risk.
    pub fn new(scenario: Arc<Scenario>, ordinary: Solution, confidence: f64) -> Self {
        let mut verified = None;
        if ordinary.plans.is_empty() || !has_ranges(&scenario.spec) {
            let certain = |plan: &Plan| RatedPlan { plan: plan.clone(), all_kept: 1.0 };
            verified = Some(ordinary.plans.iter().map(certain).collect());
        }
        let candidates = Candidates::new(&scenario, confidence);
        Self { scenario, confidence, ordinary, candidates, rounds_made: 0, verified }
    }

    /// The next tasks, once the results of the last are absorbed. There are none at the end.
    pub fn next_round(&mut self) -> Vec<SaferTask> {
        if self.verified.is_some() {
            return Vec::new();
        }
        let seed = self.ordinary.settings.seed;
        self.candidates.thin(&self.scenario);
        let kinds: Vec<SaferTaskKind> = if self.rounds_made < SAFER.rounds {
            (0..SAFER.stretches).map(|stretch| self.improve(stretch)).collect()
        } else {
            self.verified = Some(Vec::new());
            let plans = self.candidates.finalists();
            let chunks = plans.chunks(plans.len().div_ceil(SAFER.stretches).max(1));
            chunks.map(|plans| SaferTaskKind::Verify(plans.to_vec())).collect()
        };
        self.rounds_made += 1;
        kinds.into_iter().map(|kind| SaferTask { seed, kind }).collect()
    }

    fn improve(&self, stretch: usize) -> SaferTaskKind {
        let plans = &self.ordinary.plans;
        let step = plans.len().div_ceil(SAFER.most_plans(&self.scenario));
        let ordinary = plans.iter().rev().step_by(step).rev().filter(|_| self.rounds_made == 0);
        let number = (self.rounds_made * SAFER.stretches + stretch) as u64;
        SaferTaskKind::Improve {
            known: self.candidates.clone(),
            ordinary: ordinary.cloned().collect(),
            stretch: Stretch(stretch),
            random: Random::new(self.ordinary.settings.seed, u64::MAX - number),
        }
    }

    /// Takes the result of the next task in the order of the round.
    pub fn absorb(&mut self, plans: Vec<RatedPlan>) {
        match &mut self.verified {
            Some(verified) => verified.extend(plans),
            None => plans.into_iter().for_each(|plan| self.candidates.offer(plan)),
        }
    }

    /// Makes the next round the last, which verifies what has been found so far.
    pub fn cut_short(&mut self) {
        self.rounds_made = self.rounds_made.max(SAFER.rounds);
    }

    pub fn is_verifying(&self) -> bool {
        self.verified.is_some()
    }

    /// The share of the work that is done, once this share of the round under way is.
    pub fn progress(&self, of_round: f64) -> f64 {
        (self.rounds_made as f64 - 1.0 + of_round).max(0.0) / (SAFER.rounds + 1) as f64
    }

    /// The verified plans. There is no bound, as nothing is proved about them.
    pub fn solution(&self) -> Solution {
        let Self { scenario, confidence, ordinary, .. } = self;
        if ordinary.plans.is_empty() {
            return ordinary.clone();
        }
        let verified = self.verified.as_deref().unwrap_or_default();
        let safe = || verified.iter().filter(|it| it.all_kept >= *confidence);
        let (settings, plans) = (ordinary.settings, safe().map(|it| it.plan.clone()));
        let mut solution =
            Solution::checked(scenario, settings, &settings.weights.sets(), plans, None);
        solution.effort = ordinary.effort;
        let share_of = |plan: &Plan| {
            safe().find(|it| it.plan.schedule == plan.schedule).map_or(0.0, |it| it.all_kept)
        };
        let highest = verified.iter().map(|it| it.all_kept).reduce(f64::max);
        solution.safety = highest.map(|highest| Safety {
            confidence: *confidence,
            all_kept: solution.plans.iter().map(share_of).collect(),
            highest,
            ordinary: ordinary.plans.iter().map(|plan| (plan.cost, plan.co2)).collect(),
        });
        if let Some(safety) = solution.safety.as_ref().filter(|_| solution.plans.is_empty()) {
            solution.outcome = Outcome::NoneFound { missed: vec![safety.shortfall()] };
        }
        solution
    }
}
