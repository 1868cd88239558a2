//! The plans that a task has found, and what a plan must beat to be one of them.

use serde::{Deserialize, Serialize};

use crate::model::{Money, Tonnes};
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::search::working::WorkingSolution;
use crate::solver::front::Front;

/// Figures that are this close, relative to their scale, differ only by rounding.
const ROUNDING: f64 = 1e-11;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Archive {
    /// The figures of the best plans that are known, here or elsewhere.
    pub known: Front<()>,
    /// Plans that cut less are of no interest.
    pub floor: f64,
    pub plans: Front<CompactSolution>,
    /// While no plan is known, the draft that came nearest to one, after its miss.
    pub least_violating: Option<(f64, CompactSolution)>,
    /// How many drafts were looked at.
    pub offers: u64,
}

impl Archive {
    /// Keeps a solution of this `cost` and `violation` if it is a new best. True if so.
    pub fn offer(&mut self, solution: &WorkingSolution, cost: f64, violation: f64) -> bool {
        self.offers += 1;
        if violation > 0.0 {
            let is_nearer =
                self.least_violating.as_ref().is_none_or(|nearest| violation < nearest.0);
            if is_nearer && self.known.points().is_empty() {
                self.least_violating = Some((violation, solution.compact()));
            }
            return false;
        }
        let (problem, co2) = (solution.problem, solution.co2());
        let rival = self.known.best_under(Money(cost + ROUNDING * problem.cost_scale));
        if co2 < self.floor || rival.is_some_and(|r| r.co2.0 + ROUNDING * problem.co2_scale >= co2)
        {
            return false;
        }
        let (cost, co2) = problem.scenario.scales.tidy(Money(cost), Tonnes(co2));
        self.known.offer(cost, co2, || ()) && self.plans.offer(cost, co2, || solution.compact())
    }

    pub fn look_at(&mut self, solution: &mut WorkingSolution) -> bool {
        let cost = solution.cost();
        self.offer(solution, cost, solution.violation())
    }
}
