//! Runs a task, or a whole short search, on the calling thread.

use std::sync::Arc;

use super::construct::{construct, repair};
use super::effort::StepBudget;
use super::explore::Exploration;
use super::parameters::MEMORY;
use super::state::{AutoSearch, Scope};
use super::task::{AutoTask, AutoTaskKind, AutoTaskResult};
use crate::model::{Scenario, Schedule};
use crate::solver::Settings;
use crate::solver::auto::context::{MILLISECOND, TaskContext};
use crate::solver::auto::problem::Problem;
use crate::solver::auto::proof::BranchAndPrice;
use crate::solver::auto::search::Archive;

impl AutoTask {
    pub fn run(self, problem: &Problem) -> AutoTaskResult {
        let known_before = self.archive.incumbents.clone();
        let mut context = TaskContext::new(problem, self.archive, self.random, self.steps);
        let mut result = AutoTaskResult::default();
        let mut most_plans =
            (MEMORY.windows_returned / problem.candidates.len().max(1)).clamp(60, 600);
        match self.kind {
            AutoTaskKind::Construct { weight } => construct(&mut context, weight),
            AutoTaskKind::Repair(solutions) => repair(&mut context, &solutions),
            AutoTaskKind::Explore(region, duals) => {
                Exploration::run(&mut context, region, &duals, &mut result);
            }
            AutoTaskKind::Prove(nodes, pseudo_costs) => {
                (result.open_nodes, result.pseudo_costs) =
                    BranchAndPrice::run(&mut context, nodes, pseudo_costs);
                // Nodes may have been closed by any of the plans that were found, so all are kept.
                most_plans = usize::MAX;
            }
            AutoTaskKind::AnyPlan { seed } => {
                let search =
                    AutoSearch::answering(Scope::AnyPlan, problem.scenario.clone(), seed, &[]);
                context.archive.plans = search.front;
            }
        }
        let steps = context.steps();
        let Archive { mut plans, least_violating, offers, .. } = context.archive;
        plans
            .retain(|plan| known_before.best_under(plan.cost).is_none_or(|old| old.co2 < plan.co2));
        plans.thin(most_plans, &problem.scenario.scales, &[]);
        AutoTaskResult { plans, least_violating, offers, steps, ..result }
    }
}

impl AutoSearch {
    /// A short search for one plan, run to its end.
    pub(super) fn answering(
        scope: Scope,
        scenario: Arc<Scenario>,
        seed: u64,
        from: &[Schedule],
    ) -> Self {
        let mut search = Self::new(scenario, Settings { seed, ..Settings::default() }, from);
        let problem = search.problem.clone();
        let count = problem.buildable.len() as u64;
        let milliseconds = match scope {
            Scope::AnyPlan => 150 + count / 4,
            _ => (20 + 2 * count).min(400 + count / 4),
        };
        search.budget = StepBudget::for_question(&problem, milliseconds * MILLISECOND);
        search.scope = match scope {
            // A cap that is a plan's own rounded cost must admit that plan.
            Scope::Under(cap) => Scope::Under(cap + 1e-10 * problem.cost_scale),
            other => other,
        };
        loop {
            let round = search.next_round();
            if round.is_empty() {
                return search;
            }
            for task in round {
                search.absorb(task.run(&problem));
                if scope == Scope::AnyPlan && !search.front.points().is_empty() {
                    return search;
                }
            }
        }
    }
}
