//! The best plans so far: a front at each of some levels of confidence, and the safest plan.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::parameters::SAFER;
use crate::model::{Plan, Scenario};
use crate::solver::front::Front;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RatedPlan {
    pub plan: Plan,
    /// The share of futures in which it keeps every budget, goal and target.
    pub all_kept: f64,
}

pub struct Candidates {
    pub confidence: f64,
    /// By rising level, the front of the plans that reach it.
    levels: Vec<(f64, Front<Arc<RatedPlan>>)>,
    pub safest: Option<Arc<RatedPlan>>,
}

impl Candidates {
    pub fn new(scenario: &Scenario, confidence: f64) -> Self {
        let error = (confidence * (1.0 - confidence) / SAFER.futures(scenario) as f64).sqrt();
        let level = |errors: f64| ((confidence + errors * error).min(1.0), Front::default());
        Self { confidence, levels: SAFER.levels.map(level).to_vec(), safest: None }
    }

    /// The share of futures in which a plan must hold to be kept. `None` if no share would do.
    pub fn share_needed(&self, plan: &Plan) -> Option<f64> {
        let is_new = |front: &Front<Arc<RatedPlan>>| {
            front.best_under(plan.cost).is_none_or(|rival| rival.co2 < plan.co2)
        };
        let for_a_front = self.levels.iter().find(|(_, front)| is_new(front)).map(|it| it.0);
        let to_be_safest = Some(self.highest()).filter(|&highest| highest < self.top_level());
        for_a_front.into_iter().chain(to_be_safest).reduce(f64::min)
    }

    pub fn highest(&self) -> f64 {
        self.safest.as_ref().map_or(0.0, |safest| safest.all_kept)
    }

    pub fn offer(&mut self, rated: Arc<RatedPlan>) {
        for (_, front) in self.levels.iter_mut().filter(|(level, _)| rated.all_kept >= *level) {
            front.offer(rated.plan.cost, rated.plan.co2, || rated.clone());
        }
        if rated.all_kept >= self.highest() {
            self.safest = Some(rated);
        }
    }

    pub fn thin(&mut self, scenario: &Scenario) {
        for (_, front) in &mut self.levels {
            front.thin(SAFER.most_plans(scenario), &scenario.scales, &[]);
        }
    }

    /// The fronts that have plans, by rising level.
    pub fn fronts(&self) -> impl Iterator<Item = &Front<Arc<RatedPlan>>> {
        self.levels.iter().map(|(_, front)| front).filter(|front| !front.points().is_empty())
    }

    /// The front of the plans that reach the confidence.
    pub fn safe(&self) -> Vec<Plan> {
        let front = self.levels.iter().find(|(level, _)| *level >= self.confidence);
        let points = front.into_iter().flat_map(|(_, front)| front.points());
        points.map(|point| point.item.plan.clone()).collect()
    }

    /// A share of futures that is as good as any higher one.
    pub fn top_level(&self) -> f64 {
        self.levels[self.levels.len() - 1].0
    }

    /// Every plan that is kept, each once.
    pub fn all(&self) -> Vec<Arc<RatedPlan>> {
        let on_fronts = self.fronts().flat_map(Front::points).map(|point| &point.item);
        let mut seen = FxHashSet::default();
        on_fronts.chain(&self.safest).filter(|it| seen.insert(Arc::as_ptr(it))).cloned().collect()
    }

    /// The plans that are worth verifying: those that reach the confidence, or else the safest.
    pub fn finalists(&self) -> Vec<Plan> {
        let least = self.confidence.min(self.highest());
        self.all().iter().filter(|it| it.all_kept >= least).map(|it| it.plan.clone()).collect()
    }
}
