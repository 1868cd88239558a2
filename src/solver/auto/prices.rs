//! What tonnes, money and each year's budget are worth, so that a project can be valued alone.

use crate::solver::auto::problem::{Candidate, Problem};

#[derive(Clone)]
pub struct Prices {
    /// The worth of a tonne.
    pub co2_weight: f64,
    /// The worth of a unit of cost that is avoided.
    pub cost_weight: f64,
    /// The charge on a unit of money spent in each year, its discounted cost included.
    pub charges: Vec<f64>,
    /// For each year, what the goals of the years before it pay for a tonne a year.
    rewards: Vec<f64>,
}

impl Prices {
    /// Prices that know nothing of budgets and goals.
    pub fn plain(problem: &Problem, co2_weight: f64, cost_weight: f64) -> Self {
        let scenario = &problem.scenario;
        let charges = scenario.discount[..problem.years].iter().map(|d| cost_weight * d).collect();
        let rewarded = if problem.goals.is_empty() { 0 } else { scenario.horizon() + 1 };
        Self { co2_weight, cost_weight, charges, rewards: vec![0.0; rewarded] }
    }

    /// Pays `price` more for each tonne that is cut in `year`, which has a goal.
    pub fn reward(&mut self, year: usize, price: f64) {
        self.rewards[year + 1..].iter_mut().for_each(|reward| *reward += price);
    }

    /// Makes a unit of cost worth this much more.
    pub fn add_cost_weight(&mut self, problem: &Problem, more: f64) {
        self.cost_weight += more;
        self.charges.iter_mut().zip(&problem.scenario.discount).for_each(|(c, d)| *c += more * d);
    }

    pub fn scale(&mut self, factor: f64) {
        let prices = self.charges.iter_mut().chain(&mut self.rewards);
        prices
            .chain([&mut self.co2_weight, &mut self.cost_weight])
            .for_each(|price| *price *= factor);
    }

    /// Becomes the prices that lie `share` of the way from one set to another.
    pub fn blend(&mut self, from: &Self, to: &Self, share: f64) {
        let between = |from: f64, to: f64| from + (to - from) * share;
        self.co2_weight = between(from.co2_weight, to.co2_weight);
        self.cost_weight = between(from.cost_weight, to.cost_weight);
        let blend = |own: &mut [f64], from: &[f64], to: &[f64]| {
            own.iter_mut().zip(from).zip(to).for_each(|((own, &a), &b)| *own = between(a, b));
        };
        blend(&mut self.charges, &from.charges, &to.charges);
        blend(&mut self.rewards, &from.rewards, &to.rewards);
    }

    /// What a whole project brings in if it is complete in `year`.
    #[inline]
    pub fn worth(&self, candidate: &Candidate, year: usize) -> f64 {
        let yields = &candidate.yields[year];
        let worth = self.co2_weight * yields.co2 + self.cost_weight * yields.saving;
        match self.rewards.get(yields.retired) {
            Some(rewards) => worth + candidate.yearly_cut * (rewards - self.rewards[year + 1]),
            None => worth,
        }
    }
}
