//! The objective, and the prices that let one project be valued without looking at the others.

use serde::{Deserialize, Serialize};

use super::problem::Problem;
use crate::solver::table::{BuildWindow, ProjectTable};

/// What is maximised: `co2_weight` × tonnes − `cost_weight` × cost, for a cost of at most `cap`.
#[derive(Clone, Copy, Debug)]
pub struct Objective {
    pub co2_weight: f64,
    pub cost_weight: f64,
    pub cap: f64,
}

/// The costs above `from` and up to `to`: a stretch of the front.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct CostRange {
    pub from: f64,
    pub to: f64,
}

/// The objective's weights with the dual prices of the limits folded in. A build's value at these
/// prices is its reduced cost, with the sign such that more is better.
#[derive(Clone)]
pub struct Prices {
    /// What a tonne cut over the horizon earns.
    pub co2_weight: f64,
    /// What a unit of cost loses.
    pub cost_weight: f64,
    /// What a unit of money spent in each year loses: its discounted cost, and the dual prices of
    /// the budgets that pay for it.
    pub spending: Vec<f64>,
    /// For each year, the sum of the dual prices of the goals in the years before it. Empty if
    /// there are no yearly goals.
    goal_prices_before: Vec<f64>,
}

impl Objective {
    /// The most CO2 for at most this cost.
    pub fn most_co2(cap: f64) -> Self {
        Self { co2_weight: 1.0, cost_weight: 0.0, cap }
    }

    pub fn score(&self, cost: f64, co2: f64) -> f64 {
        self.co2_weight * co2 - self.cost_weight * cost
    }
}

impl CostRange {
    /// The range that begins and ends at one cost.
    pub fn at(cost: f64) -> Self {
        Self { from: cost, to: cost }
    }

    pub fn width(self) -> f64 {
        self.to - self.from
    }
}

impl Prices {
    /// The weights alone, with every dual price at zero.
    pub fn without_duals(problem: &Problem, co2_weight: f64, cost_weight: f64) -> Self {
        let scenario = &problem.scenario;
        let spending = scenario.discount[..problem.years].iter().map(|d| cost_weight * d).collect();
        let goal_years = if problem.goals.is_empty() { 0 } else { scenario.horizon() + 1 };
        Self { co2_weight, cost_weight, spending, goal_prices_before: vec![0.0; goal_years] }
    }

    pub fn of(problem: &Problem, objective: Objective) -> Self {
        Self::without_duals(problem, objective.co2_weight, objective.cost_weight)
    }

    /// Makes each tonne that is cut in `year`, which must have a goal, earn `price` more.
    pub fn add_goal_price(&mut self, year: usize, price: f64) {
        self.goal_prices_before[year + 1..].iter_mut().for_each(|sum| *sum += price);
    }

    pub fn add_cost_weight(&mut self, problem: &Problem, more: f64) {
        self.cost_weight += more;
        self.spending.iter_mut().zip(&problem.scenario.discount).for_each(|(s, d)| *s += more * d);
    }

    pub fn scale(&mut self, factor: f64) {
        let weights = [&mut self.co2_weight, &mut self.cost_weight];
        let prices = self.spending.iter_mut().chain(&mut self.goal_prices_before);
        prices.chain(weights).for_each(|price| *price *= factor);
    }

    /// Becomes the prices that lie `share` of the way from one set to another.
    pub fn interpolate(&mut self, from: &Self, to: &Self, share: f64) {
        let between = |from: f64, to: f64| from + (to - from) * share;
        self.co2_weight = between(from.co2_weight, to.co2_weight);
        self.cost_weight = between(from.cost_weight, to.cost_weight);
        let all_between = |own: &mut [f64], from: &[f64], to: &[f64]| {
            own.iter_mut().zip(from).zip(to).for_each(|((own, &a), &b)| *own = between(a, b));
        };
        all_between(&mut self.spending, &from.spending, &to.spending);
        all_between(&mut self.goal_prices_before, &from.goal_prices_before, &to.goal_prices_before);
    }

    /// What a whole project earns by working, if it is completed in this year. Its capital is not
    /// yet taken off.
    #[inline]
    pub fn earnings(&self, table: &ProjectTable, completed: usize) -> f64 {
        let yields = &table.yields[completed];
        let earnings = self.co2_weight * yields.co2 + self.cost_weight * yields.saving;
        match self.goal_prices_before.get(yields.retired) {
            Some(sum) => {
                earnings + table.yearly_cut * (sum - self.goal_prices_before[completed + 1])
            }
            None => earnings,
        }
    }

    /// Each year in which a project can finish, with its value if it is built in the fewest years
    /// and spends the same in each. This estimate is cheap, and ranks projects and years well.
    pub fn quick_values(
        &self,
        problem: &Problem,
        project: usize,
    ) -> impl Iterator<Item = (usize, f64)> {
        let table = problem.table(project);
        problem.candidates[project].starts.clone().map(move |start| {
            let window = BuildWindow::lasting(start, table.shortest);
            let price = self.spending[window.years()].iter().sum::<f64>() / window.len() as f64;
            (window.finish(), self.earnings(table, window.finish()) - table.capital(window) * price)
        })
    }
}
