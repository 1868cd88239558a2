//! The objective, and the prices that let one project be valued without looking at the others.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::problem::Problem;
use crate::model::UsedWhile;
use crate::model::limits::BUDGET_YEARS;
use crate::solver::table::{BuildWindow, CapacityUse, Effect, ProjectTable};

/// The weight of the other objective at an end of the front, where it only breaks ties.
const TIE_BREAK: f64 = 1e-7;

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
    /// The same for the capacities, with a row of `row_length` entries for each.
    capacity_prices_before: Vec<f64>,
    row_length: usize,
}

impl Objective {
    /// The most CO2 for at most this cost.
    pub fn most_co2(cap: f64) -> Self {
        Self { co2_weight: 1.0, cost_weight: 0.0, cap }
    }

    pub fn least_cost(problem: &Problem) -> Self {
        Self { co2_weight: 0.0, cost_weight: problem.average_slope(), cap: f64::INFINITY }
    }

    /// This weight on CO2 and the rest on cost, each relative to its scale.
    pub fn weighted(problem: &Problem, weight: f64) -> Self {
        let cost_weight = (1.0 - weight).max(TIE_BREAK) * problem.average_slope();
        Self { co2_weight: weight.max(TIE_BREAK), cost_weight, cap: f64::INFINITY }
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
        let row_length = scenario.horizon() + 1;
        Self {
            co2_weight,
            cost_weight,
            spending,
            goal_prices_before: vec![0.0; if problem.goals.is_empty() { 0 } else { row_length }],
            capacity_prices_before: vec![0.0; problem.capacities.len() * row_length],
            row_length,
        }
    }

    pub fn of(problem: &Problem, objective: Objective) -> Self {
        Self::without_duals(problem, objective.co2_weight, objective.cost_weight)
    }

    /// Makes each tonne that is cut in `year`, which must have a goal, earn `price` more.
    pub fn add_goal_price(&mut self, year: usize, price: f64) {
        self.goal_prices_before[year + 1..].iter_mut().for_each(|sum| *sum += price);
    }

    /// Makes each unit of a capacity that is taken in `year` lose `price` more.
    pub fn add_capacity_price(&mut self, capacity: usize, year: usize, price: f64) {
        let row = &mut self.capacity_prices_before[capacity * self.row_length..][..self.row_length];
        row[year + 1..].iter_mut().for_each(|sum| *sum += price);
    }

    pub fn add_cost_weight(&mut self, problem: &Problem, more: f64) {
        self.cost_weight += more;
        self.spending.iter_mut().zip(&problem.scenario.discount).for_each(|(s, d)| *s += more * d);
    }

    pub fn scale(&mut self, factor: f64) {
        let weights = [&mut self.co2_weight, &mut self.cost_weight];
        let prices = self.spending.iter_mut().chain(&mut self.goal_prices_before);
        let prices = prices.chain(&mut self.capacity_prices_before);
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
        all_between(
            &mut self.capacity_prices_before,
            &from.capacity_prices_before,
            &to.capacity_prices_before,
        );
    }

    /// What a cut and a saving earn in a year.
    #[inline]
    pub fn of_effect(&self, effect: Effect, year: usize) -> f64 {
        (self.co2_weight + self.of_goal(year)) * effect.cut + self.cost_weight * effect.saving
    }

    #[inline]
    fn of_goal(&self, year: usize) -> f64 {
        self.goal_prices_before.get(year + 1).map_or(0.0, |sum| sum - self.goal_prices_before[year])
    }

    /// What a project loses by the capacities that it takes while it is built in these years.
    #[inline]
    pub fn of_building_capacities(&self, table: &ProjectTable, years: Range<usize>) -> f64 {
        let building = table.uses.iter().filter(|used| used.used_while == UsedWhile::Building);
        building.fold(0.0, |sum, used| sum + self.of_use(used, years.clone()))
    }

    #[inline]
    fn of_use(&self, used: &CapacityUse, years: Range<usize>) -> f64 {
        let row = &self.capacity_prices_before[used.capacity * self.row_length..];
        used.amount * (row[years.end] - row[years.start])
    }

    /// For each budget year, sets what a whole project earns by working if it is completed then.
    /// What it costs to buy and to renew is not yet taken off, and nor are overlaps.
    #[inline]
    pub fn set_earnings(&self, table: &ProjectTable, earnings: &mut [f64; BUDGET_YEARS]) {
        let earnings = &mut earnings[..table.yields.len()];
        for (earned, yields) in earnings.iter_mut().zip(&table.yields) {
            *earned = self.co2_weight * yields.co2 + self.cost_weight * yields.saving;
        }
        if self.goal_prices_before.last().is_some_and(|&all| all != 0.0) {
            self.add_earnings_from_goals(table, earnings);
        }
        for used in table.uses.iter().filter(|used| used.used_while == UsedWhile::Working) {
            for (completed, earned) in earnings.iter_mut().enumerate() {
                *earned -= self.of_use(used, table.working_years(completed));
            }
        }
    }

    fn add_earnings_from_goals(&self, table: &ProjectTable, earnings: &mut [f64]) {
        let before = &self.goal_prices_before;
        // The working years slide forward, and this is what the project earns in the last ones.
        let (mut sum, mut end) = (0.0, 0);
        for (completed, earned) in earnings.iter_mut().enumerate() {
            let working = table.working_years(completed);
            if let Some(cut) = table.steady_cut {
                *earned += cut * (before[working.end] - before[working.start]);
                continue;
            }
            let earned_in = |year: usize| (before[year + 1] - before[year]) * table.cut(year);
            sum += (end..working.end).map(earned_in).sum::<f64>() - earned_in(completed);
            end = working.end;
            *earned += sum;
        }
    }

    /// A project's value if it is built in this window and spends the same in each year, given its
    /// `earnings`. This estimate is cheap, and ranks projects and years well.
    pub fn quick_value(&self, table: &ProjectTable, window: BuildWindow, earnings: f64) -> f64 {
        let price = table.prices.of(window);
        let of_money = self.spending[window.years()].iter().sum::<f64>() / window.len() as f64;
        earnings
            - price.capital * of_money
            - self.cost_weight * table.yields[window.finish()].later_cost(price)
            - self.of_building_capacities(table, window.years())
    }

    /// Each year in which a project can finish, with its quick value when built in the fewest years.
    pub fn quick_values(
        &self,
        problem: &Problem,
        project: usize,
    ) -> impl Iterator<Item = (usize, f64)> {
        let (table, mut earnings) = (problem.table(project), [0.0; BUDGET_YEARS]);
        self.set_earnings(table, &mut earnings);
        problem.candidates[project].starts.clone().map(move |start| {
            let window = BuildWindow::lasting(start, table.shortest);
            (window.finish(), self.quick_value(table, window, earnings[window.finish()]))
        })
    }

    /// What a project adds to the objective if it is completed in this year at its usual price.
    /// These prices must have no duals.
    pub fn gain_alone(&self, table: &ProjectTable, completed: usize) -> f64 {
        let (yields, price) = (&table.yields[completed], table.usual_price(completed));
        self.co2_weight * yields.co2 + self.cost_weight * (yields.saving - yields.later_cost(price))
            - price.capital * self.spending[completed]
    }
}
