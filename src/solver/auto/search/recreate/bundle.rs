//! Adds a project together with the predecessors that it lacks.

use super::{NOT_IN_BUNDLE, RuinAndRecreate};
use crate::solver::auto::search::insertion::Insertion;
use crate::solver::auto::search::working::WorkingSolution;

impl RuinAndRecreate<'_> {
    /// Adds a project with the predecessors that it lacks, if it must be built or they pay together.
    pub(super) fn add(
        &mut self,
        solution: &mut WorkingSolution,
        project: usize,
        is_repair: bool,
    ) -> bool {
        let candidates = &self.problem.candidates;
        let is_owed = candidates[project].required || solution.relies_on(project);
        let is_needed = is_owed || candidates[project].yearly_cut > 0.0 && solution.misses_a_goal();
        let (mark, objective) = (solution.mark(), self.objective);
        let before = objective.score(solution.cost_at_least(), solution.co2());
        self.gather_bundle(solution, project);
        let mut is_placed = self.bundle.len() == 1 || {
            solution.ledger.refresh();
            self.least_capital(0) <= solution.ledger.room(0, self.problem.years - 1)
        };
        if is_placed && self.bundle.len() > 1 {
            self.time_bundle(solution, project);
        }
        for &member in self.bundle.iter().rev() {
            let deadline = std::mem::replace(&mut self.deadlines[member], NOT_IN_BUNDLE);
            if !is_placed || solution.has_rival_of(member) {
                is_placed = false;
                continue;
            }
            let candidate = &candidates[member];
            let reserved = if candidate.required { candidate.least_cost } else { 0.0 };
            let mut request = Insertion {
                project: member,
                starts: solution.starts(member),
                finishes: 0..deadline,
                allowance: objective.cap - solution.cost_at_least() + reserved,
                least_gain: match member == project && !is_needed {
                    true => before - objective.score(solution.cost_at_least(), solution.co2()),
                    false => f64::NEG_INFINITY,
                },
            };
            is_placed = self.inserter.place(solution, &request);
            if !is_placed && is_needed && is_repair && request.allowance.is_finite() {
                request.allowance = f64::INFINITY;
                is_placed = self.inserter.place(solution, &request);
            }
        }
        if !is_placed {
            solution.undo(mark);
        }
        is_placed
    }

    /// The least that the predecessors which a project lacks would take.
    pub(super) fn lacking_capital(&mut self, solution: &WorkingSolution, project: usize) -> f64 {
        self.gather_bundle(solution, project);
        self.bundle.iter().for_each(|&member| self.deadlines[member] = NOT_IN_BUNDLE);
        self.least_capital(1)
    }

    /// What the bundle takes at least, from its member at `first` on.
    fn least_capital(&self, first: usize) -> f64 {
        self.bundle[first..]
            .iter()
            .map(|&member| self.problem.candidates[member].least_capital())
            .sum()
    }

    /// Lists a project before the predecessors that it lacks.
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
        self.inserter.steps += 15 * self.bundle.len() as u64;
    }

    /// Orders the bundle by its links, and makes each predecessor due in time for its followers.
    fn time_bundle(&mut self, solution: &WorkingSolution, project: usize) {
        let candidates = &self.problem.candidates;
        self.inserter.steps += 25 * self.bundle.len() as u64;
        self.bundle.sort_unstable_by_key(|&member| std::cmp::Reverse(candidates[member].rank));
        // Left alone, enabling works would be put off to the last moment that the rules allow.
        let own = &candidates[project];
        let soonest = solution.starts(project).start + own.shortest;
        if !self.inserter.is_strict && soonest < self.deadlines[project] {
            let delay = self.inserter.random.below(self.deadlines[project] - soonest + 1);
            self.set_bundle_deadlines(soonest + delay);
        } else {
            self.set_bundle_deadlines(self.deadlines[project]);
        }
    }

    /// Makes the bundle's predecessors due so that its first project can be done before `region`.
    fn set_bundle_deadlines(&mut self, region: usize) {
        for (place, &member) in self.bundle.iter().enumerate() {
            let candidate = &self.problem.candidates[member];
            let deadline = if place == 0 { region } else { self.deadlines[member] };
            let starts_before = (deadline + 1).saturating_sub(candidate.shortest);
            for link in &candidate.links {
                let due = &mut self.deadlines[link.project];
                if *due != NOT_IN_BUNDLE {
                    *due = (*due)
                        .min(starts_before.min(candidate.starts.end).saturating_sub(link.lag));
                }
            }
        }
    }
}
