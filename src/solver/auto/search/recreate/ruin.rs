//! Chooses the projects that a move removes, and the others that it will try to insert.

use super::RuinAndRecreate;
use crate::solver::auto::search::insertion::Insertion;
use crate::solver::auto::search::parameters::RUIN;
use crate::solver::auto::search::working::WorkingSolution;
use crate::solver::table::BuildWindow;

/// A sort key that puts a project at the head of the queue, whatever is added to it later.
const FIRST_IN_QUEUE: f64 = -8.0;

impl RuinAndRecreate<'_> {
    /// Removes some projects, and queues them with a few others. It may return an insertion that
    /// must be made before those of the queue.
    pub(super) fn ruin(&mut self, solution: &mut WorkingSolution) -> Option<Insertion> {
        let years = self.problem.years;
        let year = match solution.built() {
            built if built.is_empty() || self.random().chance(RUIN.any_year_chance) => {
                self.random().below(years)
            }
            built => solution.window(self.random().pick(built)).finish(),
        };
        for _ in 0..solution.missing().len().min(2) {
            let missing = self.random().pick(solution.missing());
            self.enqueue(missing);
        }
        if self.random().chance(RUIN.make_room_chance) {
            return self.make_room_for_one(solution, year);
        }
        self.ruin_years_from(solution, year);
        None
    }

    /// Removes a few projects from a year, and queues a few that would do well in it. Then it may do
    /// the same in the year that one of those came from, or else in a neighbouring year.
    fn ruin_years_from(&mut self, solution: &mut WorkingSolution, mut year: usize) {
        let (most_removed, go_on_chance) =
            if self.is_packing { RUIN.packing_size } else { RUIN.ordinary_size };
        loop {
            for _ in 0..self.random().below(most_removed + 1) {
                self.remove_one_from(solution, BuildWindow::new(year, year));
            }
            let mut next_year = year + self.random().below(3);
            next_year = next_year.saturating_sub(1).min(self.problem.years - 1);
            for _ in 0..self.random().below(3) {
                if let Some(project) = self.draw_for_year(solution, year) {
                    if solution.has(project) {
                        next_year = solution.window(project).finish();
                    }
                    self.prepare_to_insert(solution, project);
                }
            }
            if !self.random().chance(go_on_chance) {
                return;
            }
            year = next_year;
        }
    }

    /// Draws one project, and removes others until there is money for it to finish near `year`.
    fn make_room_for_one(
        &mut self,
        solution: &mut WorkingSolution,
        year: usize,
    ) -> Option<Insertion> {
        let project = match solution.missing() {
            [] => self.draw_for_year(solution, year)?,
            missing => self.random().pick(missing),
        };
        let candidate = &self.problem.candidates[project];
        if candidate.starts.is_empty() {
            return None;
        }
        self.prepare_to_insert(solution, project);
        let lengths = (candidate.table.longest + 1 - candidate.table.shortest) as f64;
        let len = candidate.table.shortest + (lengths * self.random().skewed()) as usize;
        let start = (year + 1).saturating_sub(len).max(solution.starts(project).start);
        let window = BuildWindow::lasting(start, len);
        if !candidate.allows(window) || window.finish() >= solution.deadline(project) {
            return None;
        }
        for _ in 0..RUIN.most_removed_for_room {
            let crowded_years = self.years_without_room(solution, project, window);
            if !crowded_years.is_some_and(|years| self.remove_one_from(solution, years)) {
                break;
            }
        }
        let may_overload = self.make_capacity_for(solution, project, window);
        if self.random().chance(RUIN.extra_removal_chance) {
            self.remove_one_from(solution, window);
        }
        if !solution.has_all_predecessors_of(project) {
            let queued = self.queue.iter_mut().filter(|queued| queued.1 == project);
            queued.for_each(|queued| queued.0 = FIRST_IN_QUEUE);
            return None;
        }
        Some(Insertion {
            project,
            starts: start..solution.starts(project).end.min(window.finish() + 1),
            finishes: window.finish()..window.finish() + 1,
            most_cost: f64::INFINITY,
            least_gain: f64::NEG_INFINITY,
            may_overload,
        })
    }

    /// The years from which something must go before a project can be built in this window.
    fn years_without_room(
        &mut self,
        solution: &mut WorkingSolution,
        project: usize,
        window: BuildWindow,
    ) -> Option<BuildWindow> {
        let candidate = &self.problem.candidates[project];
        let capital = candidate.table.capital(window);
        solution.ledger.refresh();
        self.count_steps(4 * self.problem.years);
        let counted_already = if candidate.required { candidate.least_cost } else { 0.0 };
        let is_over_cap =
            solution.cost_at_least() - counted_already + candidate.least_cost > self.objective.cap;
        let for_predecessors = self.capital_of_unbuilt_predecessors(solution, project);
        if solution.ledger.room(window.start(), window.finish()) < capital {
            Some(window)
        } else if solution.ledger.room(0, window.finish()) < capital + for_predecessors {
            Some(BuildWindow::new(0, window.finish()))
        } else if solution.ledger.total_free() < capital || is_over_cap {
            Some(BuildWindow::lasting(0, self.problem.years))
        } else {
            None
        }
    }

    /// Of a few projects that do not finish in `year`, the one that would do best there.
    fn draw_for_year(&mut self, solution: &WorkingSolution, year: usize) -> Option<usize> {
        let (mut best, movable) = ((f64::NEG_INFINITY, None), &self.problem.movable);
        for _ in 0..self.tournament_size.min(movable.len()) {
            let project = self.random().pick(movable);
            self.count_steps(15);
            if !solution.has(project) || solution.window(project).finish() != year {
                let gain = self.reduced_costs.gain_in_year(solution, project, year);
                best = if gain >= best.0 { (gain, Some(project)) } else { best };
            }
        }
        best.1
    }

    /// Queues a project, and removes it or its alternative if either is in the plan.
    pub(super) fn prepare_to_insert(&mut self, solution: &mut WorkingSolution, project: usize) {
        if solution.has(project) {
            return self.remove_and_queue(solution, project);
        }
        self.enqueue(project);
        for &group in &self.problem.candidates[project].groups {
            let members = &self.problem.scenario.one_of[group];
            if let Some(&alternative) = members.iter().find(|&&member| solution.has(member)) {
                self.remove_and_queue(solution, alternative);
            }
        }
    }

    /// Of a few projects that are under construction in these years, removes the one with the least
    /// regret. False if none was found.
    pub(super) fn remove_one_from(
        &mut self,
        solution: &mut WorkingSolution,
        years: BuildWindow,
    ) -> bool {
        let built = solution.built();
        let (mut weakest, mut to_draw) = ((f64::INFINITY, None), self.tournament_size.div_ceil(2));
        let prefers_long_windows = self.random().chance(RUIN.long_window_chance);
        for _ in 0..(3 * built.len()).min(3 * self.problem.years * to_draw) {
            let project = self.random().pick(built);
            let window = solution.window(project);
            self.count_steps(6);
            if window.start() > years.finish() || window.finish() < years.start() {
                continue;
            }
            let regret = match prefers_long_windows && window.len() > 1 {
                true => f64::MIN,
                false => self.reduced_costs.regret(solution, project),
            };
            weakest = if regret <= weakest.0 { (regret, Some(project)) } else { weakest };
            to_draw -= 1;
            if to_draw == 0 {
                break;
            }
        }
        weakest.1.map(|project| self.remove_and_queue(solution, project)).is_some()
    }

    /// Removes a project and queues it. Its followers are either removed too, or stay and oblige it
    /// to come back. Predecessors that were only there for its sake are removed.
    pub(super) fn remove_and_queue(&mut self, solution: &mut WorkingSolution, project: usize) {
        let candidates = &self.problem.candidates;
        let removes_followers = !candidates[project].followers.is_empty()
            && (self.problem.years == 1 || self.random().chance(RUIN.with_followers_chance));
        // The bundle is not in use during a ruin, so its memory serves as the stack.
        self.bundle.clear();
        self.bundle.push(project);
        while let Some(project) = self.bundle.pop() {
            if !solution.has(project) {
                continue;
            }
            solution.remove(project);
            self.enqueue(project);
            let candidate = &candidates[project];
            self.inserter.steps += 100 + 2 * candidate.extra_steps;
            if removes_followers {
                self.bundle.extend(candidate.followers.iter().map(|link| link.project));
            }
            for link in &candidate.links {
                if self.serves_no_purpose(solution, link.project) {
                    self.bundle.push(link.project);
                }
            }
        }
    }

    /// Whether a project is built although nothing needs it and it is no gain by itself.
    fn serves_no_purpose(&self, solution: &WorkingSolution, project: usize) -> bool {
        let (table, window) = (self.problem.table(project), solution.window(project));
        window.is_built()
            && self.inserter.objective.gain_alone(table, window.finish()) <= 0.0
            && !table.adds_room()
            && !solution.must_have(project)
    }
}
