//! Chooses what a move takes out of a plan, and what it tries to bring in.

use super::RuinAndRecreate;
use crate::solver::auto::compact::BuildWindow;
use crate::solver::auto::search::insertion::Insertion;
use crate::solver::auto::search::working::WorkingSolution;

/// The chance that a move makes way for one project, in place of stirring a few years.
const MAKE_WAY: f64 = 0.4;
/// The most projects that are cleared away for one.
const MOST_CLEARED: usize = 10;

impl RuinAndRecreate<'_> {
    /// Takes projects out and queues them with some newcomers. It may ask for one to go in first.
    pub(super) fn ruin(&mut self, solution: &mut WorkingSolution) -> Option<Insertion> {
        let mut year = match solution.built() {
            built if built.is_empty() || self.random().chance(0.3) => {
                self.inserter.random.below(self.problem.years)
            }
            built => solution.window(self.random().pick(built)).finish(),
        };
        for _ in 0..solution.absent().len().min(2) {
            let absent = self.random().pick(solution.absent());
            self.enqueue(absent);
        }
        if self.random().chance(MAKE_WAY) {
            return self.make_way(solution, year);
        }
        let (most_evicted, go_on) = if self.is_packing { (4, 0.5) } else { (2, 0.25) };
        loop {
            for _ in 0..self.random().below(most_evicted + 1) {
                self.evict(solution, BuildWindow::new(year, year));
            }
            let mut next_year = year + self.random().below(3);
            next_year = next_year.saturating_sub(1).min(self.problem.years - 1);
            for _ in 0..self.random().below(3) {
                if let Some(project) = self.newcomer(solution, year) {
                    next_year = if solution.has(project) {
                        solution.window(project).finish()
                    } else {
                        next_year
                    };
                    self.invite(solution, project);
                }
            }
            if !self.random().chance(go_on) {
                return None;
            }
            year = next_year;
        }
    }

    /// Clears enough money for one project to finish in about this year.
    fn make_way(&mut self, solution: &mut WorkingSolution, year: usize) -> Option<Insertion> {
        let project = match solution.absent() {
            [] => self.newcomer(solution, year)?,
            absent => self.random().pick(absent),
        };
        let candidate = &self.problem.candidates[project];
        if candidate.starts.is_empty() {
            return None;
        }
        self.invite(solution, project);
        let spare_years = (candidate.longest + 1 - candidate.shortest) as f64;
        let len = candidate.shortest + (spare_years * self.random().skewed()) as usize;
        let start = (year + 1).saturating_sub(len).max(solution.starts(project).start);
        let window = BuildWindow::new(start, start + len - 1);
        if !candidate.allows(window) || window.finish() >= solution.deadline(project) {
            return None;
        }
        let capital = candidate.capital[len];
        let reserved = if candidate.required { candidate.least_cost } else { 0.0 };
        let all_years = BuildWindow::new(0, self.problem.years - 1);
        for _ in 0..MOST_CLEARED {
            solution.ledger.refresh();
            self.inserter.steps += 4 * self.problem.years as u64;
            let is_over_cap =
                solution.cost_at_least() - reserved + candidate.least_cost > self.objective.cap;
            let lacking = self.lacking_capital(solution, project);
            let is_evicted = if solution.ledger.room(start, window.finish()) < capital {
                self.evict(solution, window)
            } else if solution.ledger.room(0, window.finish()) < capital + lacking {
                self.evict(solution, BuildWindow::new(0, window.finish()))
            } else {
                (solution.ledger.total_free() < capital || is_over_cap)
                    && self.evict(solution, all_years)
            };
            if !is_evicted {
                break;
            }
        }
        if self.random().chance(0.5) {
            self.evict(solution, window);
        }
        let request = Insertion {
            project,
            starts: start..solution.starts(project).end.min(window.finish() + 1),
            finishes: window.finish()..window.finish() + 1,
            allowance: f64::INFINITY,
            least_gain: f64::NEG_INFINITY,
        };
        if solution.is_ready_for(project) {
            return Some(request);
        }
        self.queue.iter_mut().filter(|turn| turn.1 == project).for_each(|turn| turn.0 = -8.0);
        None
    }

    /// Of a few projects that do not finish in `year`, the one that would lose least by it.
    fn newcomer(&mut self, solution: &WorkingSolution, year: usize) -> Option<usize> {
        let (mut best, buildable) = ((f64::NEG_INFINITY, None), &self.problem.movers);
        for _ in 0..self.entrants.min(buildable.len()) {
            let project = self.random().pick(buildable);
            self.inserter.steps += 15;
            if !solution.has(project) || solution.window(project).finish() != year {
                let pull = self.reduced_costs.pull(solution, project, year);
                best = if pull >= best.0 { (pull, Some(project)) } else { best };
            }
        }
        best.1
    }

    /// Queues a project, with its alternatives out of the way.
    fn invite(&mut self, solution: &mut WorkingSolution, project: usize) {
        if solution.has(project) {
            return self.lift(solution, project);
        }
        self.enqueue(project);
        for &group in &self.problem.candidates[project].groups {
            let members = &self.problem.scenario.one_of[group];
            if let Some(&rival) = members.iter().find(|&&member| solution.has(member)) {
                self.lift(solution, rival);
            }
        }
    }

    /// Lifts the least loyal of a few projects that are under construction in these years.
    fn evict(&mut self, solution: &mut WorkingSolution, years: BuildWindow) -> bool {
        let built = solution.built();
        let (mut weakest, mut entrants) = ((f64::INFINITY, None), self.entrants.div_ceil(2));
        let favours_spread = self.random().chance(0.3);
        for _ in 0..(3 * built.len()).min(3 * self.problem.years * entrants) {
            let project = self.random().pick(built);
            let window = solution.window(project);
            self.inserter.steps += 6;
            if window.start() > years.finish() || window.finish() < years.start() {
                continue;
            }
            let is_favoured = favours_spread && window.len() > 1;
            let regret =
                if is_favoured { f64::MIN } else { self.reduced_costs.regret(solution, project) };
            weakest = if regret <= weakest.0 { (regret, Some(project)) } else { weakest };
            entrants -= 1;
            if entrants == 0 {
                break;
            }
        }
        weakest.1.map(|project| self.lift(solution, project)).is_some()
    }

    /// Takes a project out and queues it. Its followers come too or wait for it to return, and
    /// predecessors that were only there for its sake go.
    fn lift(&mut self, solution: &mut WorkingSolution, project: usize) {
        let candidates = &self.problem.candidates;
        let takes_followers = !candidates[project].followers.is_empty()
            && (self.problem.years == 1 || self.random().chance(0.5));
        self.bundle.clear();
        self.bundle.push(project);
        while let Some(project) = self.bundle.pop() {
            if !solution.has(project) {
                continue;
            }
            solution.take(project);
            self.enqueue(project);
            self.inserter.steps += 100;
            let candidate = &candidates[project];
            if takes_followers {
                self.bundle.extend(candidate.followers.iter().map(|link| link.project));
            }
            for link in &candidate.links {
                if self.is_dead_weight(solution, link.project) {
                    self.bundle.push(link.project);
                }
            }
        }
    }

    fn is_dead_weight(&self, solution: &WorkingSolution, project: usize) -> bool {
        let (candidate, window) = (&self.problem.candidates[project], solution.window(project));
        let objective = &self.inserter.objective;
        window.is_built()
            && !candidate.required
            && objective.worth(candidate, window.finish())
                <= candidate.size() * objective.charges[window.finish()]
            && !solution.relies_on(project)
    }
}
