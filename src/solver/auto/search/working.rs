//! A plan in the making: projects are put in and taken out, and a run of changes can be undone.
//!
//! It always keeps within the budgets and `one_of`. Links are the caller's to keep. Missing
//! required projects and missed goals are measured by [`WorkingSolution::violation`].

use std::ops::Range;

use crate::solver::auto::compact::{BuildWindow, CompactSolution};
use crate::solver::auto::problem::{Problem, widened};
use crate::solver::auto::search::ledger::{BudgetLedger, LEEWAY};

pub struct WorkingSolution<'a> {
    pub problem: &'a Problem,
    pub ledger: BudgetLedger,
    windows: Vec<BuildWindow>,
    /// A row for each project, which begins with its [`BuildWindow::parts`].
    units: Vec<u32>,
    /// With floating money counted in the last year of its window.
    cost: f64,
    co2: f64,
    /// The cut in each year that has a goal.
    cuts: Vec<f64>,
    built: ProjectSet,
    /// The other buildable projects.
    unbuilt: ProjectSet,
    /// The required projects that are not in the plan, and the least that they will cost.
    absent: ProjectSet,
    absent_cost: f64,
    is_group_taken: Vec<bool>,
    /// What each changed project was before, with the units of those taken out.
    journal: Vec<(usize, BuildWindow)>,
    journal_units: Vec<u32>,
}

impl<'a> WorkingSolution<'a> {
    /// A plan that builds nothing.
    pub fn new(problem: &'a Problem) -> Self {
        let count = problem.candidates.len();
        let required: Vec<_> = (0..count).filter(|&p| problem.candidates[p].required).collect();
        Self {
            problem,
            ledger: BudgetLedger::new(problem),
            windows: vec![BuildWindow::UNBUILT; count],
            units: vec![0; count * problem.years],
            cost: 0.0,
            co2: 0.0,
            cuts: vec![0.0; problem.goals.len()],
            built: ProjectSet::new(count, Vec::new()),
            unbuilt: ProjectSet::new(count, problem.buildable.clone()),
            absent_cost: required.iter().map(|&p| problem.candidates[p].least_cost).sum(),
            absent: ProjectSet::new(count, required),
            is_group_taken: vec![false; problem.scenario.one_of.len()],
            journal: Vec::new(),
            journal_units: Vec::new(),
        }
    }

    /// The plan of an outline that was made for this problem.
    pub fn of(problem: &'a Problem, compact: &CompactSolution) -> Self {
        let mut solution = Self::new(problem);
        compact.builds(problem).for_each(|(p, window, units)| solution.put(p, window, units));
        solution.commit();
        solution
    }

    /// As much of any outline as keeps the rules, with the required projects first.
    pub fn adopting(problem: &'a Problem, compact: &CompactSolution) -> Self {
        let mut solution = Self::new(problem);
        let mut builds = vec![None; problem.candidates.len()];
        compact.builds(problem).for_each(|(p, window, units)| builds[p] = Some((window, units)));
        for required in [true, false] {
            for &project in &problem.buildable {
                if let Some((window, units)) = builds[project]
                    && problem.candidates[project].required == required
                {
                    solution.try_put(project, window, units);
                }
            }
        }
        solution.commit();
        solution
    }

    pub fn compact(&self) -> CompactSolution {
        let mut compact = CompactSolution::with_capacity(self.windows.len());
        for (project, &window) in self.windows.iter().enumerate() {
            compact.push(window, &self.units[self.parts(project, window)]);
        }
        compact
    }

    pub fn window(&self, project: usize) -> BuildWindow {
        self.windows[project]
    }

    pub fn has(&self, project: usize) -> bool {
        self.windows[project].is_built()
    }

    pub fn built(&self) -> &[usize] {
        &self.built.members
    }

    pub fn unbuilt(&self) -> &[usize] {
        &self.unbuilt.members
    }

    pub fn absent(&self) -> &[usize] {
        &self.absent.members
    }

    /// Whether an alternative to a project that is not built is in the plan.
    pub fn has_rival_of(&self, project: usize) -> bool {
        self.problem.candidates[project].groups.iter().any(|&group| self.is_group_taken[group])
    }

    pub fn co2(&self) -> f64 {
        self.co2
    }

    pub fn cost(&mut self) -> f64 {
        self.cost + self.ledger.early_payment_cost(&self.problem.scenario.discount)
    }

    /// The least that it will cost once the absent required projects are in it.
    pub fn cost_at_least(&self) -> f64 {
        self.cost + self.absent_cost
    }

    /// The share of each yearly goal that is missed.
    pub fn shortfalls(&self) -> impl Iterator<Item = f64> {
        self.problem.goals.iter().zip(&self.cuts).map(|(&(_, goal), &cut)| shortfall(cut, goal))
    }

    pub fn total_shortfall(&self) -> f64 {
        self.problem.scenario.total_goal.map_or(0.0, |goal| shortfall(self.co2, goal.0))
    }

    pub fn misses_a_goal(&self) -> bool {
        self.total_shortfall() > 0.0 || self.shortfalls().any(|share| share > 0.0)
    }

    /// How far the plan is from keeping every rule, roughly as a share of all there is to build.
    pub fn violation(&self) -> f64 {
        let (problem, scale) = (self.problem, self.problem.cost_scale);
        let a_little = 0.1 / self.windows.len() as f64;
        let absent = self.absent().iter().map(|&p| a_little + problem.candidates[p].size() / scale);
        absent.chain(self.shortfalls()).sum::<f64>() + self.total_shortfall()
    }

    /// The starts that the built predecessors of a project leave it.
    pub fn starts(&self, project: usize) -> Range<usize> {
        let candidate = &self.problem.candidates[project];
        let built = candidate.links.iter().filter(|link| self.has(link.project));
        let ready = built.map(|link| self.windows[link.project].finish() + link.lag);
        ready.fold(candidate.starts.start, usize::max)..candidate.starts.end
    }

    /// The year after the last that the built followers of a project leave it.
    pub fn deadline(&self, project: usize) -> usize {
        let candidate = &self.problem.candidates[project];
        let built = candidate.followers.iter().filter(|link| self.has(link.project));
        let due = built.map(|link| self.windows[link.project].start() + 1 - link.lag);
        due.fold(candidate.deadline, usize::min)
    }

    /// Whether all that a project is linked to is built.
    pub fn is_ready_for(&self, project: usize) -> bool {
        self.problem.candidates[project].links.iter().all(|link| self.has(link.project))
    }

    /// Whether anything that is built is linked to a project.
    pub fn relies_on(&self, project: usize) -> bool {
        self.problem.candidates[project].followers.iter().any(|link| self.has(link.project))
    }

    /// Builds a project in just this way, if the rules and what is built so far allow it.
    pub fn try_put(&mut self, project: usize, window: BuildWindow, units: &[u32]) {
        let candidate = &self.problem.candidates[project];
        let is_whole =
            units.iter().map(|&u| u64::from(u)).sum::<u64>() == u64::from(candidate.units);
        let is_allowed = candidate.allows(window)
            && (units.is_empty() || is_whole && !units.contains(&0))
            && self.is_ready_for(project)
            && self.starts(project).contains(&window.start())
            && !self.has_rival_of(project);
        if !is_allowed {
            return;
        }
        self.ledger.refresh();
        let (ledger, capital) = (&self.ledger, candidate.capital[window.len()]);
        let each = capital * candidate.least_share;
        let amounts: Vec<f64> = units.iter().map(|&u| each * f64::from(u)).collect();
        let fits = match units.is_empty() {
            true => ledger.admits(window, each, capital - each * window.len() as f64),
            false => window.years().all(|y| ledger.room_beside(window.start(), &amounts, y) >= 0.0),
        };
        if fits && capital <= ledger.total_free() {
            self.put(project, window, units);
        }
    }

    /// Builds a project, for which there must be room.
    pub fn put(&mut self, project: usize, window: BuildWindow, units: &[u32]) {
        self.journal.push((project, BuildWindow::UNBUILT));
        let parts = self.parts(project, window);
        self.units[parts.clone()].copy_from_slice(&units[..parts.len()]);
        self.book(project, window, 1);
    }

    pub fn take(&mut self, project: usize) {
        let window = self.windows[project];
        self.journal.push((project, window));
        self.journal_units.extend_from_slice(&self.units[self.parts(project, window)]);
        self.book(project, window, -1);
    }

    /// A point that `undo` can go back to. That of the last `commit` is 0.
    pub fn mark(&self) -> usize {
        self.journal.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for change in (mark..self.journal.len()).rev() {
            let (project, was) = self.journal[change];
            if was.is_built() {
                let parts = self.parts(project, was);
                let kept = self.journal_units.len() - parts.len();
                self.units[parts].copy_from_slice(&self.journal_units[kept..]);
                self.journal_units.truncate(kept);
                self.book(project, was, 1);
            } else {
                self.book(project, self.windows[project], -1);
            }
        }
        self.journal.truncate(mark);
    }

    pub fn commit(&mut self) {
        self.journal.clear();
        self.journal_units.clear();
    }

    fn parts(&self, project: usize, window: BuildWindow) -> Range<usize> {
        let row = project * self.problem.years;
        row..row + window.parts(&self.problem.candidates[project])
    }

    /// Enters a build in every account, or with a `sign` of -1 strikes it out.
    fn book(&mut self, project: usize, window: BuildWindow, sign: i32) {
        let (problem, whole) = (self.problem, f64::from(sign));
        let candidate = &problem.candidates[project];
        let capital = candidate.capital[window.len()];
        if window.len() == 1 {
            self.spend(window.start(), whole * capital);
            self.complete(project, window.start(), whole);
        } else if candidate.separable {
            for (year, part) in window.years().zip(self.parts(project, window)) {
                let share = whole * f64::from(self.units[part]) * candidate.least_share;
                self.spend(year, share * capital);
                self.complete(project, year, share);
            }
        } else {
            let each = capital * candidate.least_share;
            window.years().for_each(|year| self.spend(year, whole * each));
            let rest = capital - each * window.len() as f64;
            self.ledger.float(window, rest, sign);
            self.cost += whole * rest * problem.scenario.discount[window.finish()];
            self.complete(project, window.finish(), whole);
        }
        self.enrol(project, if sign > 0 { window } else { BuildWindow::UNBUILT });
    }

    fn spend(&mut self, year: usize, amount: f64) {
        self.ledger.spend(year, amount);
        self.cost += amount * self.problem.scenario.discount[year];
    }

    fn complete(&mut self, project: usize, year: usize, share: f64) {
        let candidate = &self.problem.candidates[project];
        let yields = candidate.yields[year];
        self.co2 += share * yields.co2;
        self.cost -= share * yields.saving;
        for (&(goal_year, _), cut) in self.problem.goals.iter().zip(&mut self.cuts) {
            if (year + 1..yields.retired).contains(&goal_year) {
                *cut += share * candidate.yearly_cut;
            }
        }
    }

    fn enrol(&mut self, project: usize, window: BuildWindow) {
        let (candidate, is_built) = (&self.problem.candidates[project], window.is_built());
        self.windows[project] = window;
        candidate.groups.iter().for_each(|&group| self.is_group_taken[group] = is_built);
        self.built.set(project, is_built);
        self.unbuilt.set(project, !is_built);
        if candidate.required {
            self.absent.set(project, !is_built);
            self.absent_cost += if is_built { -candidate.least_cost } else { candidate.least_cost };
        }
    }
}

/// A set of projects that is quick to change and to draw from.
struct ProjectSet {
    members: Vec<usize>,
    places: Vec<usize>,
}

impl ProjectSet {
    fn new(projects: usize, members: Vec<usize>) -> Self {
        let mut places = vec![0; projects];
        members.iter().enumerate().for_each(|(place, &member)| places[member] = place);
        Self { members, places }
    }

    /// Adds a project that is not a member, or removes one that is.
    fn set(&mut self, project: usize, is_member: bool) {
        if is_member {
            self.places[project] = self.members.len();
            return self.members.push(project);
        }
        let place = self.places[project];
        self.members.swap_remove(place);
        if let Some(&moved) = self.members.get(place) {
            self.places[moved] = place;
        }
    }
}

fn shortfall(cut: f64, goal: f64) -> f64 {
    let missing = goal - widened(cut, 10.0 * LEEWAY);
    if missing > 0.0 { missing / goal.max(-cut) } else { 0.0 }
}
