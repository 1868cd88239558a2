//! The limits that a plan can break when the estimates are off. Its other rules do not depend on them.

use super::exposure::Exposure;
use super::formula::Formula;
use super::futures::Futures;
use crate::model::{Scenario, ScenarioSpec, TOLERANCE};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Commitment {
    pub kind: CommitmentKind,
    /// The most that may be spent, or the least that must be cut if the estimates are right.
    pub amount: f64,
}

/// Those with a number hold for the year with that index.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CommitmentKind {
    /// With carry-over, it limits all spending up to the year.
    Budget(usize),
    TotalBudget,
    Goal(usize),
    /// The strictest of the binding targets. Unlike a goal, it moves with the baseline.
    Target(usize),
    TotalGoal,
}

/// By how much one plan is over a commitment. Below zero, it is the room that is left.
pub struct Excess {
    pub commitment: Commitment,
    pub formula: Formula,
}

impl Commitment {
    /// The yearly budgets come first, so that a year is also the position of its budget.
    pub fn all(scenario: &Scenario) -> Vec<Self> {
        let mut all = Vec::new();
        let mut add =
            |kind, amount: Option<f64>| all.extend(amount.map(|amount| Self { kind, amount }));
        for year in 0..scenario.years() {
            let budgets = &scenario.budget[first_year_counted(scenario, year)..=year];
            add(CommitmentKind::Budget(year), Some(budgets.iter().map(|budget| budget.0).sum()));
        }
        add(CommitmentKind::TotalBudget, scenario.total_budget.map(|budget| budget.0));
        for (year, goal) in scenario.annual_goal.iter().enumerate() {
            add(CommitmentKind::Goal(year), Some(goal.0).filter(|&goal| goal > 0.0));
            let needed = scenario.baseline.as_ref().and_then(|it| it.cut_needed(year));
            add(CommitmentKind::Target(year), needed.map(|cut| cut.0));
        }
        add(CommitmentKind::TotalGoal, scenario.total_goal.map(|goal| goal.0));
        all
    }

    pub fn is_budget(self) -> bool {
        matches!(self.kind, CommitmentKind::Budget(_) | CommitmentKind::TotalBudget)
    }

    pub fn excess(self, plan: &Exposure) -> Excess {
        let (scenario, amount) = (plan.scenario, self.amount);
        let (mut formula, allowed) = match self.kind {
            CommitmentKind::Budget(year) => {
                (plan.spending(first_year_counted(scenario, year)..year + 1), amount)
            }
            CommitmentKind::TotalBudget => (plan.spending(0..scenario.years()), amount),
            CommitmentKind::Goal(year) => (plan.cut(year..year + 1, -1.0), -amount),
            CommitmentKind::Target(year) => {
                let baseline = scenario.baseline.as_ref().map_or(0.0, |it| it.co2[year].0);
                (plan.emissions(year), baseline - amount)
            }
            CommitmentKind::TotalGoal => (plan.cut(0..scenario.horizon(), -1.0), -amount),
        };
        formula.constant -= allowed;
        Excess { commitment: self, formula }
    }

    /// An excess up to this is only rounding.
    pub fn tolerance(self) -> f64 {
        TOLERANCE * self.amount.abs().max(1.0)
    }
}

impl Excess {
    /// One for each commitment.
    pub fn all(plan: &Exposure) -> Vec<Self> {
        Commitment::all(plan.scenario).into_iter().map(|it| it.excess(plan)).collect()
    }

    /// False if the commitment is kept even when every estimate is at its worst.
    pub fn can_occur(&self, spec: &ScenarioSpec) -> bool {
        self.formula.upper_limit(spec) > 0.0
    }

    /// Its value in each future. Those in which it breaks the commitment are struck from `holds`.
    pub fn judge(&self, futures: &Futures, holds: &mut [bool]) -> Vec<f64> {
        let (values, tolerance) = (self.formula.values(futures), self.commitment.tolerance());
        holds.iter_mut().zip(&values).for_each(|(holds, &value)| *holds &= value <= tolerance);
        values
    }
}

pub fn count_true(flags: &[bool]) -> usize {
    flags.iter().filter(|&&flag| flag).count()
}

fn first_year_counted(scenario: &Scenario, year: usize) -> usize {
    if scenario.carry_over { 0 } else { year }
}
