//! What a search has found. Plans get in only through the checker.

use serde::{Deserialize, Serialize};

use super::Settings;
use super::front::{self, Front};
use crate::check;
use crate::model::{Money, Plan, Scenario, Tonnes, limits};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    pub settings: Settings,
    pub outcome: Outcome,
    /// By rising cost and strictly rising CO2. Empty unless the outcome is `Solved`.
    pub plans: Vec<Plan>,
    pub bound: Option<Bound>,
    pub effort: Effort,
    /// Only where the plans were asked to hold when estimates are off.
    pub safety: Option<Safety>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    Solved,
    /// It is proved that there is no plan. Each reason is a clause with its figures.
    Infeasible {
        reasons: Vec<String>,
    },
    /// No plan was found, with the rules that the nearest miss breaks.
    NoneFound {
        missed: Vec<String>,
    },
}

/// What no feasible plan can beat.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bound {
    /// The corners of a line, flat after the last, that no feasible plan lies above. None is
    /// cheaper than the first.
    pub corners: Vec<(Money, Tonnes)>,
    /// It is proved that under every cost cap the plans are the best there are, or were before
    /// they were thinned. See [`Solution::thinned_from`].
    pub optimal: bool,
    /// By rising cost.
    pub prices: Vec<BudgetPrices>,
}

/// The tonnes that one more unit of money would add to the bound at one cost. These are the prices
/// of the relaxation, in which a project can be built in part: a guide, not a promise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BudgetPrices {
    pub cost: Money,
    /// For each year's budget.
    pub yearly: Vec<f64>,
    /// For the total budget.
    pub total: f64,
}

/// How sure the plans are to keep every budget, goal and target.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Safety {
    /// The share of futures that was asked for.
    pub confidence: f64,
    /// For each plan, the share of futures in which it holds. None of them was used to find it.
    pub all_kept: Vec<f64>,
    /// The same for the safest plan that was found, even if it falls short.
    pub highest: f64,
    /// The cost and CO2 of the plans that were found with no regard to risk.
    pub ordinary: Vec<(Money, Tonnes)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Effort {
    /// Individuals or plans that were looked at.
    pub evaluations: u64,
    /// Those that the search ended with, before equal plans were merged.
    pub individuals: u32,
}

impl Outcome {
    /// Its name in result files.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Solved => "solved",
            Self::Infeasible { .. } => "infeasible",
            Self::NoneFound { .. } => "none_found",
        }
    }
}

impl Solution {
    /// How many plans the front has, if it is proved whole but has more than a result can hold.
    pub fn thinned_from(&self) -> Option<usize> {
        let is_optimal = self.bound.as_ref().is_some_and(|bound| bound.optimal);
        Some(self.effort.individuals as usize).filter(|&plans| is_optimal && plans > limits::PLANS)
    }

    pub(super) fn without_plans(settings: Settings, outcome: Outcome) -> Self {
        Self {
            settings,
            outcome,
            plans: Vec::new(),
            bound: None,
            effort: Effort::default(),
            safety: None,
        }
    }

    /// That there is no plan, if there are reasons.
    pub(super) fn refuted(settings: Settings, reasons: Vec<String>) -> Option<Self> {
        (!reasons.is_empty())
            .then(|| Self::without_plans(settings, Outcome::Infeasible { reasons }))
    }

    /// The front of the plans that a method holds to be `feasible`, with the winner of each of
    /// `weights` marked. If there are none, the `nearest_miss` says which rules were in the way.
    ///
    /// A plan that the checker rejects is a fault in the method. A debug build, and so every test,
    /// panics on it. A release build leaves the plan out, as the others are still of use.
    pub(crate) fn checked(
        scenario: &Scenario,
        settings: Settings,
        weights: &[f64],
        feasible: impl IntoIterator<Item = Plan>,
        nearest_miss: Option<Plan>,
    ) -> Self {
        let mut passed = Front::default();
        let mut missed = Vec::new();
        let claimed = feasible.into_iter().map(|plan| (plan, true));
        for (plan, is_claimed) in claimed.chain(nearest_miss.map(|plan| (plan, false))) {
            let faults = check::faults(scenario, &plan);
            debug_assert!(
                faults.is_empty() || !is_claimed,
                "the checker rejects {plan:?}: {faults:?}"
            );
            if faults.is_empty() {
                passed.offer(plan.cost, plan.co2, || plan);
            } else if missed.is_empty() {
                missed = faults.into_iter().map(|fault| fault.detail).collect();
            }
        }
        let mut plans: Vec<Plan> = passed.into_points().into_iter().map(|step| step.item).collect();
        front::mark_winners(&mut plans, &scenario.scales, weights);
        let outcome =
            if plans.is_empty() { Outcome::NoneFound { missed } } else { Outcome::Solved };
        Self { settings, outcome, plans, bound: None, effort: Effort::default(), safety: None }
    }
}

impl Bound {
    /// How far `plans` are under the bound, as a share of the greenest one's CO2: the mean over
    /// cost caps evenly spaced from the cheapest plan to the greenest.
    pub fn gap(&self, plans: &[Plan]) -> f64 {
        let figures: Vec<_> = plans.iter().map(|plan| (plan.cost, plan.co2)).collect();
        if self.optimal { 0.0 } else { self.gap_above(&figures) }
    }

    /// The same for the cost and CO2 of some plans.
    pub(super) fn gap_above(&self, front: &[(Money, Tonnes)]) -> f64 {
        const CAPS: u32 = 100;
        let (Some(&(least, _)), Some(&(most, greenest))) = (front.first(), front.last()) else {
            return 0.0;
        };
        let shortfall = |k: u32| {
            let cap = most - (most - least) * (f64::from(k) / f64::from(CAPS));
            let (_, best) = front[front.partition_point(|plan| plan.0 <= cap).saturating_sub(1)];
            self.at(cap).map_or(0.0, |most| (most - best).0.max(0.0))
        };
        let mean = (0..CAPS).map(shortfall).sum::<f64>() / f64::from(CAPS);
        // The gap is at most 100%, even where the greenest plan cuts next to nothing.
        if mean > 0.0 { mean / greenest.0.abs().max(mean) } else { 0.0 }
    }

    /// The most CO2 that any plan of at most this cost can cut.
    pub fn at(&self, cost: Money) -> Option<Tonnes> {
        let next = self.corners.partition_point(|corner| corner.0 <= cost);
        let (left_cost, left_co2) = self.corners[next.checked_sub(1)?];
        Some(self.corners.get(next).map_or(left_co2, |&(right_cost, right_co2)| {
            left_co2 + (right_co2 - left_co2) * ((cost - left_cost) / (right_cost - left_cost))
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Schedule;
    use crate::testing::case;

    #[test]
    #[cfg(debug_assertions)]
    #[should_panic(expected = "the checker rejects")]
    fn a_plan_that_the_checker_rejects_is_not_dropped_in_silence() {
        let port = case("port-8");
        let without_the_required = Plan::new(&port, Schedule::default());
        Solution::checked(&port, Settings::default(), &[], [without_the_required], None);
    }
}
