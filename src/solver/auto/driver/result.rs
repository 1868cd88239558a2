//! Turns the engine's state into a [`Solution`], with every plan checked.

use super::state::AutoSearch;
use crate::model::{Money, Plan, Tonnes};
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::search::TieBreaker;
use crate::solver::{Bound, Effort, Outcome, Solution};

impl AutoSearch {
    /// The front so far, thinned to `most_plans`, with its bound once there is one.
    pub fn solution(&self, most_plans: usize) -> Solution {
        let (points, weights) = (self.front.points(), self.settings.weights.sets());
        let kept = self.front.thinned(most_plans, &self.problem.scenario.scales, &weights);
        let is_whole = !self.dual_bound.has_dropped_any();
        let kept: Vec<_> = kept.into_iter().map(|position| &points[position].item).collect();
        let (mut solution, have_all_passed) = self.checked(&kept, &weights);
        if let Some(greenest) = solution.plans.last()
            && (self.is_proved || self.rounds_made > 1 && self.dual_bound.has_cuts())
        {
            solution.bound = Some(Bound {
                corners: self.dual_bound.corners(&self.problem, self.front.figures()),
                optimal: self.is_proved && is_whole && have_all_passed,
                prices: self.dual_bound.budget_prices(&self.problem, greenest.cost),
            });
        }
        solution
    }

    /// These incumbents as checked plans, or else why there are none. The flag is false if the
    /// checker's front is worse than theirs, in which case nothing may be called optimal.
    pub(super) fn checked(
        &self,
        incumbents: &[&CompactSolution],
        weights: &[f64],
    ) -> (Solution, bool) {
        let (problem, scenario) = (&*self.problem, &self.problem.scenario);
        let plan_of = |compact: &CompactSolution| Plan::new(scenario, compact.schedule(problem));
        let mut tie_breaker = TieBreaker::new(problem);
        let plans: Vec<Plan> =
            incumbents.iter().map(|plan| plan_of(&tie_breaker.preferred(plan))).collect();
        let figures: Vec<(Money, Tonnes)> =
            plans.iter().map(|plan| (plan.cost, plan.co2)).collect();
        let least_violating = self.least_violating.as_ref().filter(|_| incumbents.is_empty());
        let least_violating = least_violating.map(|least| plan_of(&least.1));
        let mut solution =
            Solution::checked(scenario, self.settings, weights, plans, least_violating);
        solution.effort =
            Effort { evaluations: self.offers, individuals: self.front.points().len() as u32 };
        if let Outcome::NoneFound { missed } = &solution.outcome
            && self.is_proved
            && self.front.points().is_empty()
            && !self.dual_bound.has_dropped_any()
        {
            let nearest = missed.first().map(|fault| format!("; in the nearest miss, {fault}"));
            let reason = "every choice and timing of the projects breaks a rule".to_owned();
            solution.outcome =
                Outcome::Infeasible { reasons: vec![reason + &nearest.unwrap_or_default()] };
        }
        let is_matched = |&(cost, co2): &(Money, Tonnes)| {
            let affordable = solution.plans.partition_point(|plan| plan.cost <= cost);
            solution.plans[..affordable].last().is_some_and(|plan| plan.co2 >= co2)
        };
        let have_all_passed = figures.iter().all(is_matched);
        (solution, have_all_passed)
    }
}
