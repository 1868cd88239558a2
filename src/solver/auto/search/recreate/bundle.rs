//! Adds a project together with the predecessors that it lacks.

use super::{NOT_IN_BUNDLE, Rebuilder};
use crate::solver::auto::search::insertion::Request;
use crate::solver::auto::search::working::Draft;

impl Rebuilder<'_> {
    /// Adds a project with the predecessors that it lacks, if it must be built or they pay together.
    pub(super) fn add(&mut self, draft: &mut Draft, project: usize, is_repair: bool) -> bool {
        let candidates = &self.problem.candidates;
        let is_owed = candidates[project].required || draft.relies_on(project);
        let is_needed = is_owed || candidates[project].yearly_cut > 0.0 && draft.misses_a_goal();
        let (mark, aim) = (draft.mark(), self.aim);
        let before = aim.score(draft.cost_at_least(), draft.co2());
        self.gather_bundle(draft, project);
        let mut is_placed = self.bundle.len() == 1 || {
            draft.ledger.refresh();
            self.least_capital(0) <= draft.ledger.room(0, self.problem.years - 1)
        };
        if is_placed && self.bundle.len() > 1 {
            self.time_bundle(draft, project);
        }
        for &member in self.bundle.iter().rev() {
            let deadline = std::mem::replace(&mut self.deadlines[member], NOT_IN_BUNDLE);
            if !is_placed || draft.has_rival_of(member) {
                is_placed = false;
                continue;
            }
            let candidate = &candidates[member];
            let reserved = if candidate.required { candidate.least_cost } else { 0.0 };
            let mut request = Request {
                project: member,
                starts: draft.starts(member),
                finishes: 0..deadline,
                allowance: aim.cap - draft.cost_at_least() + reserved,
                least_gain: match member == project && !is_needed {
                    true => before - aim.score(draft.cost_at_least(), draft.co2()),
                    false => f64::NEG_INFINITY,
                },
            };
            is_placed = self.placer.place(draft, &request);
            if !is_placed && is_needed && is_repair && request.allowance.is_finite() {
                request.allowance = f64::INFINITY;
                is_placed = self.placer.place(draft, &request);
            }
        }
        if !is_placed {
            draft.undo(mark);
        }
        is_placed
    }

    /// The least that the predecessors which a project lacks would take.
    pub(super) fn lacking_capital(&mut self, draft: &Draft, project: usize) -> f64 {
        self.gather_bundle(draft, project);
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
    fn gather_bundle(&mut self, draft: &Draft, project: usize) {
        let candidates = &self.problem.candidates;
        self.bundle.clear();
        self.bundle.push(project);
        self.deadlines[project] = draft.deadline(project);
        let mut next = 0;
        while let Some(&member) = self.bundle.get(next) {
            next += 1;
            for link in candidates[member].links.iter().filter(|link| !draft.has(link.project)) {
                if self.deadlines[link.project] == NOT_IN_BUNDLE {
                    self.deadlines[link.project] = draft.deadline(link.project);
                    self.bundle.push(link.project);
                }
            }
        }
        self.placer.steps += 15 * self.bundle.len() as u64;
    }

    /// Orders the bundle by its links, and makes each predecessor due in time for its followers.
    fn time_bundle(&mut self, draft: &Draft, project: usize) {
        let candidates = &self.problem.candidates;
        self.placer.steps += 25 * self.bundle.len() as u64;
        self.bundle.sort_unstable_by_key(|&member| std::cmp::Reverse(candidates[member].rank));
        // Left alone, enabling works would be put off to the last moment that the rules allow.
        let own = &candidates[project];
        let soonest = draft.starts(project).start + own.shortest;
        if !self.placer.is_strict && soonest < self.deadlines[project] {
            let delay = self.placer.random.below(self.deadlines[project] - soonest + 1);
            self.set_bundle_deadlines(soonest + delay);
        } else {
            self.set_bundle_deadlines(self.deadlines[project]);
        }
    }

    /// Makes the bundle's predecessors due so that its first project can be done before `target`.
    fn set_bundle_deadlines(&mut self, target: usize) {
        for (place, &member) in self.bundle.iter().enumerate() {
            let candidate = &self.problem.candidates[member];
            let deadline = if place == 0 { target } else { self.deadlines[member] };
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
