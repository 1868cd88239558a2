//! The best plans so far: a front at each of some levels of confidence, and the safest plan.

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

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Candidates {
    pub confidence: f64,
    /// By rising level, the front of the plans that reach it.
    levels: Vec<(f64, Front<RatedPlan>)>,
    pub safest: Option<RatedPlan>,
}

impl Candidates {
    pub fn new(scenario: &Scenario, confidence: f64) -> Self {
        let error = (confidence * (1.0 - confidence) / SAFER.futures(scenario) as f64).sqrt();
        let level = |errors: f64| ((confidence + errors * error).min(1.0), Front::default());
        Self { confidence, levels: SAFER.levels.map(level).to_vec(), safest: None }
    }

    /// The share of futures in which a plan must hold to be kept. `None` if no share would do.
    pub fn share_needed(&self, plan: &Plan) -> Option<f64> {
        let is_new = |front: &Front<RatedPlan>| {
            front.best_under(plan.cost).is_none_or(|rival| rival.co2 < plan.co2)
        };
        let for_a_front = self.levels.iter().find(|(_, front)| is_new(front)).map(|it| it.0);
        let (highest, top_level) = (self.highest(), self.levels[self.levels.len() - 1].0);
        let to_be_safest = Some(highest).filter(|_| highest < top_level);
        for_a_front.into_iter().chain(to_be_safest).reduce(f64::min)
    }

    pub fn highest(&self) -> f64 {
        self.safest.as_ref().map_or(0.0, |safest| safest.all_kept)
    }

    pub fn offer(&mut self, rated: RatedPlan) {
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
    pub fn fronts(&self) -> impl Iterator<Item = &Front<RatedPlan>> {
        self.levels.iter().map(|(_, front)| front).filter(|front| !front.points().is_empty())
    }

    /// The front of the plans that reach the confidence.
    pub fn safe(&self) -> impl Iterator<Item = &Plan> {
        let front = self.levels.iter().find(|(level, _)| *level >= self.confidence);
        front.into_iter().flat_map(|(_, front)| front.points()).map(|point| &point.item.plan)
    }

    /// Every plan that is kept, each once.
    pub fn all(&self) -> Vec<&RatedPlan> {
        let mut all = Vec::from_iter(&self.safest);
        for point in self.fronts().flat_map(Front::points) {
            if !all.contains(&&point.item) {
                all.push(&point.item);
            }
        }
        all
    }

    /// The plans that are worth verifying: those that reach the confidence, or else the safest.
    pub fn finalists(&self) -> Vec<Plan> {
        let least = self.confidence.min(self.highest());
        self.all().into_iter().filter(|it| it.all_kept >= least).map(|it| it.plan.clone()).collect()
    }
}
