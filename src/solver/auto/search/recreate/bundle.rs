//! Inserts a *bundle*: a project together with those of its predecessors that the plan lacks.

use std::cmp::Reverse;

use super::{NOT_IN_BUNDLE, RuinAndRecreate};
use crate::solver::auto::search::insertion::Insertion;
use crate::solver::auto::search::working::WorkingSolution;

impl RuinAndRecreate<'_> {
    /// Inserts a project's bundle, if the plan needs the project or the bundle as a whole is a gain.
    /// In a repair, a project that is needed may take the plan over its cap.
    pub(super) fn insert_bundle(
        &mut self,
        solution: &mut WorkingSolution,
        project: usize,
        is_repair: bool,
    ) -> bool {
        let (problem, objective) = (self.problem, self.objective);
        let is_needed = solution.must_have(project)
            || problem.table(project).can_cut && solution.misses_a_goal();
        let checkpoint = solution.checkpoint();
        let score =
            |solution: &WorkingSolution| objective.score(solution.cost_at_least(), solution.co2());
        let score_before = score(solution);
        self.gather_bundle(solution, project);
        let mut is_inserted = self.bundle.len() == 1 || {
            solution.ledger.refresh();
            self.least_capital(&self.bundle) <= solution.ledger.room(0, problem.years - 1)
        };
        if is_inserted && self.bundle.len() > 1 {
            self.order_bundle(solution, project);
        }
        // The loop goes on after a failure, so that every member's deadline is cleared.
        for &member in self.bundle.iter().rev() {
            let deadline = std::mem::replace(&mut self.deadlines[member], NOT_IN_BUNDLE);
            if !is_inserted || solution.has_alternative_to(member) {
                is_inserted = false;
                continue;
            }
            let candidate = &problem.candidates[member];
            let counted_already = if candidate.required { candidate.least_cost } else { 0.0 };
            let mut insertion = Insertion {
                project: member,
                starts: solution.starts(member),
                finishes: 0..deadline,
                most_cost: objective.cap - solution.cost_at_least() + counted_already,
                // The project itself goes in last, and must make up for what its predecessors lost.
                least_gain: match member == project && !is_needed {
                    true => score_before - score(solution),
                    false => f64::NEG_INFINITY,
                },
                may_overload: false,
            };
            is_inserted = self.inserter.insert(solution, &insertion);
            if !is_inserted && is_needed && is_repair && insertion.most_cost.is_finite() {
                insertion.most_cost = f64::INFINITY;
                is_inserted = self.inserter.insert(solution, &insertion);
            }
        }
        if !is_inserted {
            solution.undo(checkpoint);
        }
        is_inserted
    }

    /// The least that the budgets would pay for those predecessors of a project that the plan lacks.
    pub(super) fn capital_of_unbuilt_predecessors(
        &mut self,
        solution: &WorkingSolution,
        project: usize,
    ) -> f64 {
        self.gather_bundle(solution, project);
        self.bundle.iter().for_each(|&member| self.deadlines[member] = NOT_IN_BUNDLE);
        self.least_capital(&self.bundle[1..])
    }

    fn least_capital(&self, projects: &[usize]) -> f64 {
        projects.iter().map(|&project| self.problem.table(project).least_capital()).sum()
    }

    /// Lists a project and then all its predecessors, near and far, that the plan lacks.
    fn gather_bundle(&mut self, solution: &WorkingSolution, project: usize) {
        let candidates = &self.problem.candidates;
        self.bundle.clear();
        self.bundle.push(project);
        self.deadlines[project] = solution.deadline(project);
        let mut next = 0;
        while let Some(&member) = self.bundle.get(next) {
            next += 1;
            for link in candidates[member].links.iter().filter(|link| !solution.has(link.project)) {
                if self.deadlines[link.project] == NOT_IN_BUNDLE {
                    self.deadlines[link.project] = solution.deadline(link.project);
                    self.bundle.push(link.project);
                }
            }
        }
        self.count_steps(15 * self.bundle.len());
    }

    /// Sorts the bundle so that followers come before their predecessors, and sets its deadlines.
    fn order_bundle(&mut self, solution: &WorkingSolution, project: usize) {
        let candidates = &self.problem.candidates;
        self.count_steps(25 * self.bundle.len());
        self.bundle.sort_unstable_by_key(|&member| Reverse(candidates[member].link_position));
        // Enabling works earn nothing, so they would always take the last year that is allowed and
        // hold the project back. A random earlier deadline for the project pulls them forward.
        let soonest = solution.starts(project).start + candidates[project].table.shortest;
        let mut deadline = self.deadlines[project];
        if !self.inserter.is_greedy && soonest < deadline {
            deadline = soonest + self.random().below(deadline - soonest + 1);
        }
        self.set_deadlines_of_predecessors(deadline);
    }

    /// Makes the predecessors due early enough for the project to finish before `project_deadline`.
    fn set_deadlines_of_predecessors(&mut self, project_deadline: usize) {
        for (position, &member) in self.bundle.iter().enumerate() {
            let candidate = &self.problem.candidates[member];
            let deadline = if position == 0 { project_deadline } else { self.deadlines[member] };
            let starts_before =
                (deadline + 1).saturating_sub(candidate.table.shortest).min(candidate.starts.end);
            for link in &candidate.links {
                let due = &mut self.deadlines[link.project];
                if *due != NOT_IN_BUNDLE {
                    *due = (*due).min(starts_before.saturating_sub(link.lag));
                }
            }
        }
    }
}
