//! A piece of the search that can run on any thread or worker.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::candidates::RatedPlan;
use super::improvement::{Improvement, Stretch};
use crate::model::{Money, Plan, Scenario, Tonnes, limits};
use crate::risk::FUTURES;
use crate::risk::commitment::{Excess, count_true};
use crate::risk::exposure::Exposure;
use crate::risk::futures::{Futures, Purpose};
use crate::solver::front::Front;
use crate::solver::{Effort, Outcome, Safety, Settings, Solution};

#[derive(Debug, Serialize, Deserialize)]
pub struct SaferTask {
    pub(super) settings: Settings,
    pub(super) confidence: f64,
    pub(super) kind: SaferTaskKind,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum SaferTaskKind {
    /// Only the first round has `ordinary` plans, which are not yet rated.
    Improve { known: Vec<Arc<RatedPlan>>, ordinary: Vec<Plan>, round: usize, stretch: Stretch },
    /// Rates plans on the futures of an assessment, which the search never sees.
    Verify(Vec<Plan>),
    /// Takes the verified plans that hold past the checker, into a solution.
    Conclude { verified: Vec<Arc<RatedPlan>>, ordinary: Vec<(Money, Tonnes)>, effort: Effort },
}

#[derive(Serialize, Deserialize)]
pub enum SaferTaskResult {
    Plans(Vec<Arc<RatedPlan>>),
    Solution(Box<Solution>),
}

impl SaferTask {
    pub fn run(self, scenario: &Scenario) -> SaferTaskResult {
        let Self { settings, confidence, kind } = self;
        match kind {
            SaferTaskKind::Improve { known, ordinary, round, stretch } => {
                let task = Improvement::new(scenario, settings.seed, confidence, round, stretch);
                SaferTaskResult::Plans(task.run(&known, ordinary))
            }
            SaferTaskKind::Verify(plans) => {
                SaferTaskResult::Plans(verify(scenario, plans, settings.seed))
            }
            SaferTaskKind::Conclude { verified, ordinary, effort } => {
                let solution = conclude(scenario, settings, confidence, &verified, ordinary);
                SaferTaskResult::Solution(Box::new(Solution { effort, ..solution }))
            }
        }
    }
}

fn verify(scenario: &Scenario, plans: Vec<Plan>, seed: u64) -> Vec<Arc<RatedPlan>> {
    let tabulated = |plan: &Plan| {
        let mut excesses = Excess::all(&Exposure::of(scenario, &plan.schedule));
        excesses.retain(|excess| excess.can_occur(&scenario.spec));
        (excesses, 0)
    };
    let mut tallies: Vec<(Vec<Excess>, usize)> = plans.iter().map(tabulated).collect();
    for batch in Futures::batches(&scenario.spec, FUTURES, seed, Purpose::Assessment) {
        for (excesses, held) in &mut tallies {
            let mut holds = vec![true; batch.count()];
            excesses.iter().for_each(|excess| drop(excess.judge(&batch, &mut holds)));
            *held += count_true(&holds);
        }
    }
    let shares = tallies.into_iter().map(|(_, held)| held as f64 / FUTURES as f64);
    plans
        .into_iter()
        .zip(shares)
        .map(|(plan, all_kept)| Arc::new(RatedPlan { plan, all_kept }))
        .collect()
}

/// The solution has no bound, as nothing is proved about its plans.
fn conclude(
    scenario: &Scenario,
    settings: Settings,
    confidence: f64,
    verified: &[Arc<RatedPlan>],
    ordinary: Vec<(Money, Tonnes)>,
) -> Solution {
    let (mut safe, weights) = (Front::default(), settings.weights.sets());
    for rated in verified.iter().filter(|it| it.all_kept >= confidence) {
        safe.offer(rated.plan.cost, rated.plan.co2, || rated);
    }
    safe.thin(limits::PLANS, &scenario.scales, &weights);
    let plans = safe.points().iter().map(|point| point.item.plan.clone());
    let mut solution = Solution::checked(scenario, settings, &weights, plans, None);
    let points = solution.plans.iter().filter_map(|plan| safe.best_under(plan.cost));
    let all_kept = points.map(|point| point.item.all_kept).collect();
    let highest = verified.iter().map(|it| it.all_kept).reduce(f64::max);
    solution.safety = highest.map(|highest| Safety { confidence, all_kept, highest, ordinary });
    if let Some(safety) = solution.safety.as_ref().filter(|_| solution.plans.is_empty()) {
        solution.outcome = Outcome::NoneFound { missed: vec![safety.shortfall()] };
    }
    solution
}
