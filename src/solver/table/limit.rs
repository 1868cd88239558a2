//! Budgets, goals and capacities, as rows of one form: what a plan uses in some years is at most an
//! amount.

use std::ops::Range;

use crate::model::{Scenario, TOLERANCE, UsedWhile};

#[derive(Clone, Debug)]
pub struct Limit {
    pub kind: LimitKind,
    /// The years over which the plan's usage is added up.
    pub years: Range<usize>,
    /// The most that may be used. A goal limits the change in emissions, which is the cut with its
    /// sign turned, so a goal of 50 t has the amount -50.
    pub amount: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LimitKind {
    /// One year's spending, or with carry-over all spending up to that year.
    Budget,
    TotalBudget,
    /// One year's change in emissions, which a written goal or a binding target limits.
    Goal,
    TotalGoal,
    /// One year's use of the capacity with this index.
    Capacity(usize),
}

impl Limit {
    /// Every limit of a scenario. The yearly budgets come first, so that a year is also the index
    /// of its budget.
    pub fn all(scenario: &Scenario) -> Vec<Self> {
        let mut limits = Vec::new();
        let mut add = |kind, years, amount| limits.push(Self { kind, years, amount });
        for year in 0..scenario.years() {
            let years = if scenario.carry_over { 0 } else { year }..year + 1;
            let budget = scenario.budget[years.clone()].iter().map(|budget| budget.0).sum();
            add(LimitKind::Budget, years, budget);
        }
        if let Some(budget) = scenario.total_budget {
            add(LimitKind::TotalBudget, 0..scenario.years(), budget.0);
        }
        for (year, goal) in scenario.least_cut.iter().enumerate() {
            if let Some(goal) = goal {
                add(LimitKind::Goal, year..year + 1, -goal.0);
            }
        }
        if let Some(goal) = scenario.total_goal {
            add(LimitKind::TotalGoal, 0..scenario.horizon(), -goal.0);
        }
        for (index, capacity) in scenario.capacities.iter().enumerate() {
            let years = years_of_changing_use(scenario, index);
            for (year, &amount) in capacity.amount[..years].iter().enumerate() {
                let stands_for_the_rest =
                    year + 1 == years && capacity.used_while == UsedWhile::Working;
                let later = if stands_for_the_rest { &capacity.amount[years..] } else { &[] };
                let amount = later.iter().fold(amount, |least, &later| least.min(later));
                add(LimitKind::Capacity(index), year..year + 1, amount);
            }
        }
        limits
    }

    /// The last year that it covers, which for most kinds is the only one.
    pub fn year(&self) -> usize {
        self.years.end - 1
    }
}

/// The number of years from the first that need a limit for a capacity. Nothing is built after the
/// budget years. If none of its users retires either, the year after those stands for all the rest.
fn years_of_changing_use(scenario: &Scenario, capacity: usize) -> usize {
    let mut users =
        scenario.projects.iter().filter(|p| p.uses.iter().any(|used| used.0 == capacity));
    match scenario.capacities[capacity].used_while {
        UsedWhile::Building => scenario.years(),
        _ if users.any(|p| scenario.working_years(p, 0).end < scenario.horizon()) => {
            scenario.horizon()
        }
        _ => scenario.horizon().min(scenario.years() + 1),
    }
}

/// An amount, raised by a multiple of the tolerance that the rules allow on it.
pub fn widened(amount: f64, tolerances: f64) -> f64 {
    amount + tolerances * TOLERANCE * amount.abs().max(1.0)
}
