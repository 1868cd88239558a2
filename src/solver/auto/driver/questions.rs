//! Short searches on the calling thread, for questions with one answer.

use std::sync::Arc;

use crate::model::words::money;
use crate::model::{Money, Scenario, Schedule, Tonnes};
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::driver::effort::{MILLISECOND, StepBudget};
use crate::solver::auto::driver::state::{AutoSearch, Scope};
use crate::solver::front::{Front, FrontPoint};
use crate::solver::{Bound, Outcome, Settings, Solution, proof};

/// The plan that cuts the most CO2 for at most `cap`, and of those the cheapest. It starts from
/// the schedules in `from`, which need not keep this scenario's master.
///
/// The bound is flat and holds up to the cap. `Infeasible` means that no plan is within the cap.
pub fn best_under(
    scenario: Arc<Scenario>,
    seed: u64,
    cap: Option<Money>,
    from: &[Schedule],
) -> Solution {
    unless_refuted(&scenario, seed, |settings| {
        let mut search = AutoSearch::new(scenario.clone(), settings, from);
        // A plan's own cost, as it was rounded, must admit it.
        let limit = cap.map_or(f64::INFINITY, |cap| cap.0 + 1e-10 * search.problem.cost_scale);
        search.run(Scope::Under(limit));
        let best = search.front.best_under(Money(limit));
        if let (None, Some(cap), Some(cheapest)) = (best, cap, search.front.points().first()) {
            let [cap, cheapest] = [cap, cheapest.cost].map(|sum| money(sum, scenario.currency()));
            let outcome = if search.is_proved {
                Outcome::Infeasible { reasons: vec![format!("every plan costs more than {cap}")] }
            } else {
                let missed = format!("the cheapest plan found costs {cheapest}, more than {cap}");
                Outcome::NoneFound { missed: vec![missed] }
            };
            return Solution::without_plans(settings, outcome);
        }
        let mut solution = search.only(best);
        solution.bound = solution.plans.first().map(|plan| {
            let open = search.nodes.iter().map(|node| node.line.at(node.span.to));
            let guided = search.dual_bound.guide_at(limit).map(|guide| guide.line.at(limit));
            let most = open.fold(plan.co2.0, f64::max).min(guided.unwrap_or(f64::INFINITY));
            let least_cost = Money(search.dual_bound.least_cost.0.min(plan.cost.0));
            Bound {
                corners: vec![(least_cost, Tonnes(most.max(plan.co2.0)))],
                optimal: search.is_proved,
                prices: search.dual_bound.prices(&search.problem, plan.cost),
            }
        });
        solution
    })
}

/// The cheapest plan that a search as short as that of [`best_under`] archive.
pub fn cheapest_plan(scenario: Arc<Scenario>, seed: u64, from: &[Schedule]) -> Solution {
    unless_refuted(&scenario, seed, |settings| {
        let mut search = AutoSearch::new(scenario.clone(), settings, from);
        search.run(Scope::Cheapest);
        search.only(search.front.points().first())
    })
}

/// One plan, a proof that there is none, or neither, whichever comes first. Where this finds a
/// plan, so does the `auto` method with the same seed.
pub fn any_plan(scenario: Arc<Scenario>, seed: u64) -> Solution {
    unless_refuted(&scenario, seed, |settings| {
        let mut search = AutoSearch::new(scenario.clone(), settings, &[]);
        search.run(Scope::AnyPlan);
        search.only(search.front.points().last())
    })
}

/// The plans that [`any_plan`] chooses from.
pub fn first_plans(scenario: Arc<Scenario>, seed: u64) -> Front<CompactSolution> {
    let mut search = AutoSearch::new(scenario, Settings { seed, ..Settings::default() }, &[]);
    search.run(Scope::AnyPlan);
    search.front
}

fn unless_refuted(
    scenario: &Scenario,
    seed: u64,
    solve: impl FnOnce(Settings) -> Solution,
) -> Solution {
    let settings = Settings { seed, ..Settings::default() };
    Solution::refuted(settings, proof::reasons(scenario)).unwrap_or_else(|| solve(settings))
}

impl AutoSearch {
    fn run(&mut self, scope: Scope) {
        let count = self.problem.buildable.len() as u64;
        let milliseconds = match scope {
            Scope::AnyPlan => 150 + count / 4,
            _ => (20 + 2 * count).min(400 + count / 4),
        };
        self.scope = scope;
        self.allowance = StepBudget::brief(&self.problem, milliseconds * MILLISECOND);
        let problem = self.problem.clone();
        loop {
            let round = self.next_round();
            if round.is_empty() {
                return;
            }
            for task in round {
                self.absorb(task.run(&problem));
                if scope == Scope::AnyPlan && !self.front.points().is_empty() {
                    return;
                }
            }
        }
    }

    fn only(&self, step: Option<&FrontPoint<CompactSolution>>) -> Solution {
        self.checked(&Vec::from_iter(step.map(|step| &step.item)), &[]).0
    }
}
