//! The best plans that a task has found, and the figures that a new plan must beat to join them.

use serde::{Deserialize, Serialize};

use super::working::WorkingSolution;
use crate::model::{Money, Tonnes};
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::problem::Problem;
use crate::solver::front::Front;

/// Figures that are this close, relative to their scale, differ only by rounding.
pub const ROUNDING: f64 = 1e-11;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Archive {
    /// The cost and CO2 of the incumbents: the best plans known, to this task or before it.
    pub incumbents: Front<()>,
    /// Plans that cut less than this are of no interest.
    pub least_co2: f64,
    /// Those of the incumbents that this task has in full.
    pub plans: Front<CompactSolution>,
    /// While no feasible plan is known: the smallest violation met, and its solution.
    pub least_violating: Option<(f64, CompactSolution)>,
    /// How many solutions have been offered.
    pub offers: u64,
}

impl Archive {
    /// Keeps a solution if no incumbent is as good. True if it was kept.
    pub fn offer(&mut self, solution: &mut WorkingSolution) -> bool {
        let cost = solution.cost();
        self.offer_measured(solution, cost, solution.violation())
    }

    /// Whether a plan with these figures would be kept.
    #[inline]
    pub fn is_new(&self, problem: &Problem, cost: f64, co2: f64) -> bool {
        let rival = self.incumbents.best_under(Money(cost + ROUNDING * problem.cost_scale));
        co2 >= self.least_co2 && rival.is_none_or(|r| r.co2.0 + ROUNDING * problem.co2_scale < co2)
    }

    /// The same as [`Self::offer`], for a caller that has these figures already.
    pub fn offer_measured(
        &mut self,
        solution: &WorkingSolution,
        cost: f64,
        violation: f64,
    ) -> bool {
        self.offers += 1;
        if violation > 0.0 {
            let is_least = self.least_violating.as_ref().is_none_or(|least| violation < least.0);
            if is_least && self.incumbents.points().is_empty() {
                self.least_violating = Some((violation, solution.compact()));
            }
            return false;
        }
        let (problem, co2) = (solution.problem, solution.co2());
        if !self.is_new(problem, cost, co2) {
            return false;
        }
        let (cost, co2) = problem.scenario.scales.tidy(Money(cost), Tonnes(co2));
        self.incumbents.offer(cost, co2, || ())
            && self.plans.offer(cost, co2, || solution.compact())
    }
}
