//! Short searches on the calling thread, for questions that have one plan as their answer.

use std::sync::Arc;

use super::state::{AutoSearch, Scope};
use crate::model::words::money;
use crate::model::{Money, Plan, Scenario, Schedule, Tonnes};
use crate::solver::auto::compact::CompactSolution;
use crate::solver::front::FrontPoint;
use crate::solver::{Bound, Outcome, Settings, Solution, proof};

/// The plan that cuts the most CO2 for at most `cap`, and of those the cheapest. It starts from
/// the schedules in `from`, which need not keep this scenario's rules.
///
/// The bound is flat and holds up to the cap. `Infeasible` means that no plan is within the cap.
pub fn best_under(
    scenario: Arc<Scenario>,
    seed: u64,
    cap: Option<Money>,
    from: &[Schedule],
) -> Solution {
    let scope = Scope::Under(cap.map_or(f64::INFINITY, |cap| cap.0));
    answer(scope, scenario, seed, from, |search| {
        let Scope::Under(limit) = search.scope else { unreachable!("the scope is the one given") };
        let best = search.front.best_under(Money(limit));
        if let (None, Some(cap), Some(cheapest)) = (best, cap, search.front.points().first()) {
            return search.none_within(cap, cheapest.cost);
        }
        let mut solution = search.only(best);
        solution.bound = solution.plans.first().map(|plan| search.flat_bound(plan, limit));
        solution
    })
}

/// The cheapest plan that a search as short as that of [`best_under`] finds.
pub fn cheapest_plan(scenario: Arc<Scenario>, seed: u64, from: &[Schedule]) -> Solution {
    answer(Scope::Cheapest, scenario, seed, from, |search| {
        search.only(search.front.points().first())
    })
}

/// One plan, a proof that there is none, or neither, whichever comes first. Where this finds a
/// plan, so does the `auto` method with the same seed.
pub fn any_plan(scenario: Arc<Scenario>, seed: u64) -> Solution {
    answer(Scope::AnyPlan, scenario, seed, &[], |search| search.only(search.front.points().last()))
}

/// Searches and reads off the answer, unless a short proof shows that there is no plan.
fn answer(
    scope: Scope,
    scenario: Arc<Scenario>,
    seed: u64,
    from: &[Schedule],
    read: impl FnOnce(&AutoSearch) -> Solution,
) -> Solution {
    Solution::refuted(Settings { seed, ..Settings::default() }, proof::reasons(&scenario))
        .unwrap_or_else(|| read(&AutoSearch::answering(scope, scenario, seed, from)))
}

impl AutoSearch {
    /// The solution that has just this incumbent, or says why there is none.
    fn only(&self, incumbent: Option<&FrontPoint<CompactSolution>>) -> Solution {
        self.checked(&Vec::from_iter(incumbent.map(|point| &point.item)), &[]).0
    }

    /// The answer when there are plans, but even the cheapest that was found is over the cap.
    fn none_within(&self, cap: Money, cheapest: Money) -> Solution {
        let [cap, cheapest] =
            [cap, cheapest].map(|sum| money(sum, self.problem.scenario.currency()));
        let outcome = if self.is_proved {
            Outcome::Infeasible { reasons: vec![format!("every plan costs more than {cap}")] }
        } else {
            let missed = format!("the cheapest plan found costs {cheapest}, more than {cap}");
            Outcome::NoneFound { missed: vec![missed] }
        };
        Solution::without_plans(self.settings, outcome)
    }

    /// The most CO2 under the cap: the lower of what the open nodes and the nearest cut allow.
    fn flat_bound(&self, plan: &Plan, cap: f64) -> Bound {
        let of_nodes = self.nodes.all().iter().map(|node| node.line.at(node.costs.to));
        let of_cut = self.dual_bound.cut_near(cap).map_or(f64::INFINITY, |cut| cut.line.at(cap));
        let most = of_nodes.fold(plan.co2.0, f64::max).min(of_cut);
        let least_cost = Money(self.dual_bound.least_cost.0.min(plan.cost.0));
        Bound {
            corners: vec![(least_cost, Tonnes(most.max(plan.co2.0)))],
            optimal: self.is_proved,
            prices: self.dual_bound.budget_prices(&self.problem, plan.cost),
        }
    }
}
