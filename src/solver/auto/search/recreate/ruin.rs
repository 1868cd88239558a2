//! Chooses what a move takes out of a plan, and what it tries to bring in.

use super::Rebuilder;
use crate::solver::auto::compact::Window;
use crate::solver::auto::search::insertion::Request;
use crate::solver::auto::search::working::Draft;

/// The chance that a move makes way for one project, in place of stirring a few years.
const MAKE_WAY: f64 = 0.4;
/// The most projects that are cleared away for one.
const MOST_CLEARED: usize = 10;

impl Rebuilder<'_> {
    /// Takes projects out and queues them with some newcomers. It may ask for one to go in first.
    pub(super) fn ruin(&mut self, draft: &mut Draft) -> Option<Request> {
        let mut year = match draft.built() {
            built if built.is_empty() || self.random().chance(0.3) => {
                self.placer.random.below(self.problem.years)
            }
            built => draft.window(self.random().pick(built)).finish(),
        };
        for _ in 0..draft.absent().len().min(2) {
            let absent = self.random().pick(draft.absent());
            self.enqueue(absent);
        }
        if self.random().chance(MAKE_WAY) {
            return self.make_way(draft, year);
        }
        let (most_evicted, go_on) = if self.is_packing { (4, 0.5) } else { (2, 0.25) };
        loop {
            for _ in 0..self.random().below(most_evicted + 1) {
                self.evict(draft, Window::new(year, year));
            }
            let mut next_year = year + self.random().below(3);
            next_year = next_year.saturating_sub(1).min(self.problem.years - 1);
            for _ in 0..self.random().below(3) {
                if let Some(project) = self.newcomer(draft, year) {
                    next_year =
                        if draft.has(project) { draft.window(project).finish() } else { next_year };
                    self.invite(draft, project);
                }
            }
            if !self.random().chance(go_on) {
                return None;
            }
            year = next_year;
        }
    }

    /// Clears enough money for one project to finish in about this year.
    fn make_way(&mut self, draft: &mut Draft, year: usize) -> Option<Request> {
        let project = match draft.absent() {
            [] => self.newcomer(draft, year)?,
            absent => self.random().pick(absent),
        };
        let candidate = &self.problem.candidates[project];
        if candidate.starts.is_empty() {
            return None;
        }
        self.invite(draft, project);
        let spare_years = (candidate.longest + 1 - candidate.shortest) as f64;
        let len = candidate.shortest + (spare_years * self.random().skewed()) as usize;
        let start = (year + 1).saturating_sub(len).max(draft.starts(project).start);
        let window = Window::new(start, start + len - 1);
        if !candidate.allows(window) || window.finish() >= draft.deadline(project) {
            return None;
        }
        let capital = candidate.capital[len];
        let reserved = if candidate.required { candidate.least_cost } else { 0.0 };
        let all_years = Window::new(0, self.problem.years - 1);
        for _ in 0..MOST_CLEARED {
            draft.ledger.refresh();
            self.placer.steps += 4 * self.problem.years as u64;
            let is_over_cap =
                draft.cost_at_least() - reserved + candidate.least_cost > self.aim.cap;
            let lacking = self.lacking_capital(draft, project);
            let is_evicted = if draft.ledger.room(start, window.finish()) < capital {
                self.evict(draft, window)
            } else if draft.ledger.room(0, window.finish()) < capital + lacking {
                self.evict(draft, Window::new(0, window.finish()))
            } else {
                (draft.ledger.total_free() < capital || is_over_cap) && self.evict(draft, all_years)
            };
            if !is_evicted {
                break;
            }
        }
        if self.random().chance(0.5) {
            self.evict(draft, window);
        }
        let request = Request {
            project,
            starts: start..draft.starts(project).end.min(window.finish() + 1),
            finishes: window.finish()..window.finish() + 1,
            allowance: f64::INFINITY,
            least_gain: f64::NEG_INFINITY,
        };
        if draft.is_ready_for(project) {
            return Some(request);
        }
        self.queue.iter_mut().filter(|turn| turn.1 == project).for_each(|turn| turn.0 = -8.0);
        None
    }

    /// Of a few projects that do not finish in `year`, the one that would lose least by it.
    fn newcomer(&mut self, draft: &Draft, year: usize) -> Option<usize> {
        let (mut best, buildable) = ((f64::NEG_INFINITY, None), &self.problem.movers);
        for _ in 0..self.entrants.min(buildable.len()) {
            let project = self.random().pick(buildable);
            self.placer.steps += 15;
            if !draft.has(project) || draft.window(project).finish() != year {
                let pull = self.merits.pull(draft, project, year);
                best = if pull >= best.0 { (pull, Some(project)) } else { best };
            }
        }
        best.1
    }

    /// Queues a project, with its alternatives out of the way.
    fn invite(&mut self, draft: &mut Draft, project: usize) {
        if draft.has(project) {
            return self.lift(draft, project);
        }
        self.enqueue(project);
        for &group in &self.problem.candidates[project].groups {
            let members = &self.problem.scenario.one_of[group];
            if let Some(&rival) = members.iter().find(|&&member| draft.has(member)) {
                self.lift(draft, rival);
            }
        }
    }

    /// Lifts the least loyal of a few projects that are under construction in these years.
    fn evict(&mut self, draft: &mut Draft, years: Window) -> bool {
        let built = draft.built();
        let (mut weakest, mut entrants) = ((f64::INFINITY, None), self.entrants.div_ceil(2));
        let favours_spread = self.random().chance(0.3);
        for _ in 0..(3 * built.len()).min(3 * self.problem.years * entrants) {
            let project = self.random().pick(built);
            let window = draft.window(project);
            self.placer.steps += 6;
            if window.start() > years.finish() || window.finish() < years.start() {
                continue;
            }
            let is_favoured = favours_spread && window.len() > 1;
            let loyalty = if is_favoured { f64::MIN } else { self.merits.loyalty(draft, project) };
            weakest = if loyalty <= weakest.0 { (loyalty, Some(project)) } else { weakest };
            entrants -= 1;
            if entrants == 0 {
                break;
            }
        }
        weakest.1.map(|project| self.lift(draft, project)).is_some()
    }

    /// Takes a project out and queues it. Its followers come too or wait for it to return, and
    /// predecessors that were only there for its sake go.
    fn lift(&mut self, draft: &mut Draft, project: usize) {
        let candidates = &self.problem.candidates;
        let takes_followers = !candidates[project].followers.is_empty()
            && (self.problem.years == 1 || self.random().chance(0.5));
        self.bundle.clear();
        self.bundle.push(project);
        while let Some(project) = self.bundle.pop() {
            if !draft.has(project) {
                continue;
            }
            draft.take(project);
            self.enqueue(project);
            self.placer.steps += 100;
            let candidate = &candidates[project];
            if takes_followers {
                self.bundle.extend(candidate.followers.iter().map(|link| link.project));
            }
            for link in &candidate.links {
                if self.is_dead_weight(draft, link.project) {
                    self.bundle.push(link.project);
                }
            }
        }
    }

    fn is_dead_weight(&self, draft: &Draft, project: usize) -> bool {
        let (candidate, window) = (&self.problem.candidates[project], draft.window(project));
        let aim = &self.placer.aim;
        window.is_built()
            && !candidate.required
            && aim.worth(candidate, window.finish())
                <= candidate.size() * aim.charges[window.finish()]
            && !draft.relies_on(project)
    }
}
