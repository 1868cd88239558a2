//! The plans that a task has found, and what a plan must beat to be one of them.

use serde::{Deserialize, Serialize};

use crate::model::{Money, Tonnes};
use crate::solver::auto::compact::Outline;
use crate::solver::auto::search::working::Draft;
use crate::solver::front::Front;

/// Figures that are this close, relative to their scale, differ only by rounding.
const ROUNDING: f64 = 1e-11;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Finds {
    /// The figures of the best plans that are known, here or elsewhere.
    pub known: Front<()>,
    /// Plans that cut less are of no interest.
    pub floor: f64,
    pub plans: Front<Outline>,
    /// While no plan is known, the draft that came nearest to one, after its miss.
    pub nearest_miss: Option<(f64, Outline)>,
    /// How many drafts were looked at.
    pub offers: u64,
}

impl Finds {
    /// Keeps a draft of this `cost` and `miss` if it is a new best. True if so.
    pub fn offer(&mut self, draft: &Draft, cost: f64, miss: f64) -> bool {
        self.offers += 1;
        if miss > 0.0 {
            let is_nearer = self.nearest_miss.as_ref().is_none_or(|nearest| miss < nearest.0);
            if is_nearer && self.known.steps().is_empty() {
                self.nearest_miss = Some((miss, draft.outline()));
            }
            return false;
        }
        let (problem, co2) = (draft.problem, draft.co2());
        let rival = self.known.best_under(Money(cost + ROUNDING * problem.cost_scale));
        if co2 < self.floor || rival.is_some_and(|r| r.co2.0 + ROUNDING * problem.co2_scale >= co2)
        {
            return false;
        }
        let (cost, co2) = problem.scenario.scales.tidy(Money(cost), Tonnes(co2));
        self.known.offer(cost, co2, || ()) && self.plans.offer(cost, co2, || draft.outline())
    }

    pub fn look_at(&mut self, draft: &mut Draft) -> bool {
        let cost = draft.cost();
        self.offer(draft, cost, draft.miss())
    }
}
