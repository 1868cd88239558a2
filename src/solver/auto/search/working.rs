//! The plan that the search is changing. Projects are inserted and removed, its figures are kept up
//! to date incrementally, and a run of changes can be undone.
//!
//! It always keeps within the budgets and the `one_of` groups. Links are the caller's to keep.
//! Required projects that are missing, and goals that are missed, make up its
//! [violation](WorkingSolution::violation).

use std::ops::Range;

use super::ledger::{BudgetLedger, TOLERANCE_USED};
use super::project_set::ProjectSet;
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::problem::Problem;
use crate::solver::table::{BuildWindow, widened};

pub struct WorkingSolution<'a> {
    pub problem: &'a Problem,
    pub ledger: BudgetLedger,
    windows: Vec<BuildWindow>,
    /// A row of `years` entries for each project, which begins with its counts of units.
    units: Vec<u32>,
    /// The cost if all floating money were spent in the last year of its window.
    cost: f64,
    co2: f64,
    /// For each of the problem's yearly goals, the cut in its year.
    cuts: Vec<f64>,
    built: ProjectSet,
    /// The buildable projects that are not built.
    unbuilt: ProjectSet,
    /// The required projects that are not built, and the least that they will cost.
    missing: ProjectSet,
    missing_cost: f64,
    is_group_taken: Vec<bool>,
    /// The undo log: each changed project with the window that it had, and the units that it had.
    log: Vec<(usize, BuildWindow)>,
    logged_units: Vec<u32>,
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
            missing_cost: required.iter().map(|&p| problem.candidates[p].least_cost).sum(),
            missing: ProjectSet::new(count, required),
            is_group_taken: vec![false; problem.scenario.one_of.len()],
            log: Vec::new(),
            logged_units: Vec::new(),
        }
    }

    /// Expands a solution that the search has made for this same problem.
    pub fn of(problem: &'a Problem, compact: &CompactSolution) -> Self {
        let mut solution = Self::new(problem);
        compact.builds(problem).for_each(|(p, window, units)| solution.insert(p, window, units));
        solution.commit();
        solution
    }

    /// As much of any solution as keeps the rules, taking the required projects first.
    pub fn feasible_part_of(problem: &'a Problem, compact: &CompactSolution) -> Self {
        let mut solution = Self::new(problem);
        let mut builds = vec![None; problem.candidates.len()];
        compact.builds(problem).for_each(|(p, window, units)| builds[p] = Some((window, units)));
        for required in [true, false] {
            for &project in &problem.buildable {
                if let Some((window, units)) = builds[project]
                    && problem.candidates[project].required == required
                {
                    solution.try_insert(project, window, units);
                }
            }
        }
        solution.commit();
        solution
    }

    pub fn compact(&self) -> CompactSolution {
        let mut compact = CompactSolution::with_capacity(self.windows.len());
        for (project, &window) in self.windows.iter().enumerate() {
            compact.push(window, &self.units[self.unit_slots(project, window)]);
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
        self.built.members()
    }

    pub fn unbuilt(&self) -> &[usize] {
        self.unbuilt.members()
    }

    /// The required projects that are not built.
    pub fn missing(&self) -> &[usize] {
        self.missing.members()
    }

    pub fn co2(&self) -> f64 {
        self.co2
    }

    pub fn cost(&mut self) -> f64 {
        self.cost + self.ledger.early_payment_cost(&self.problem.scenario.discount)
    }

    /// A lower bound on what it will cost once the missing required projects are in it.
    pub fn cost_at_least(&self) -> f64 {
        self.cost + self.missing_cost
    }

    /// For each yearly goal, the share of it that is missed.
    pub fn shortfalls(&self) -> impl Iterator<Item = f64> {
        self.problem.goals.iter().zip(&self.cuts).map(|(goal, &cut)| shortfall(cut, -goal.amount))
    }

    /// The share of the total goal that is missed.
    pub fn total_shortfall(&self) -> f64 {
        self.problem.scenario.total_goal.map_or(0.0, |goal| shortfall(self.co2, goal.0))
    }

    pub fn misses_a_goal(&self) -> bool {
        self.total_shortfall() > 0.0 || self.shortfalls().any(|share| share > 0.0)
    }

    /// How far the plan is from keeping every rule, roughly as a share of all there is to build.
    /// Zero is feasible.
    pub fn violation(&self) -> f64 {
        // A missing project counts for something even if it costs nothing.
        let least = 0.1 / self.windows.len() as f64;
        let weight = |&p: &usize| least + self.problem.table(p).size() / self.problem.cost_scale;
        self.missing().iter().map(weight).chain(self.shortfalls()).sum::<f64>()
            + self.total_shortfall()
    }

    /// The years in which a project may start, given those of its predecessors that are built.
    pub fn starts(&self, project: usize) -> Range<usize> {
        let candidate = &self.problem.candidates[project];
        let built = candidate.links.iter().filter(|link| self.has(link.project));
        let ready = built.map(|link| self.windows[link.project].finish() + link.lag);
        ready.fold(candidate.starts.start, usize::max)..candidate.starts.end
    }

    /// The year before which a project must finish, given those of its followers that are built.
    pub fn deadline(&self, project: usize) -> usize {
        let candidate = &self.problem.candidates[project];
        let built = candidate.followers.iter().filter(|link| self.has(link.project));
        let due = built.map(|link| self.windows[link.project].start() + 1 - link.lag);
        due.fold(candidate.deadline, usize::min)
    }

    pub fn has_all_predecessors_of(&self, project: usize) -> bool {
        self.problem.candidates[project].links.iter().all(|link| self.has(link.project))
    }

    pub fn has_follower_of(&self, project: usize) -> bool {
        self.problem.candidates[project].followers.iter().any(|link| self.has(link.project))
    }

    /// Whether an alternative to a project that is not built is in the plan.
    pub fn has_alternative_to(&self, project: usize) -> bool {
        self.problem.candidates[project].groups.iter().any(|&group| self.is_group_taken[group])
    }

    /// Whether the plan breaks a rule for as long as it lacks this project.
    pub fn must_have(&self, project: usize) -> bool {
        self.problem.candidates[project].required || self.has_follower_of(project)
    }

    /// Builds a project in just this way, if the rules and what is built so far allow it.
    pub fn try_insert(&mut self, project: usize, window: BuildWindow, units: &[u32]) {
        let table = self.problem.table(project);
        let is_whole = units.iter().map(|&u| u64::from(u)).sum::<u64>() == u64::from(table.units);
        let is_allowed = self.problem.candidates[project].allows(window)
            && (units.is_empty() || is_whole && !units.contains(&0))
            && self.has_all_predecessors_of(project)
            && self.starts(project).contains(&window.start())
            && !self.has_alternative_to(project);
        if !is_allowed {
            return;
        }
        self.ledger.refresh();
        let (ledger, capital) = (&self.ledger, table.capital(window));
        let each = capital * table.least_share;
        let amounts: Vec<f64> = units.iter().map(|&u| each * f64::from(u)).collect();
        let fits = match units.is_empty() {
            true => ledger.can_pay(window, each, capital - each * window.len() as f64),
            false => window.years().all(|y| ledger.room_beside(window.start(), &amounts, y) >= 0.0),
        };
        if fits && capital <= ledger.total_free() {
            self.insert(project, window, units);
        }
    }

    /// Builds a project, for which the budgets must have room.
    pub fn insert(&mut self, project: usize, window: BuildWindow, units: &[u32]) {
        self.log.push((project, BuildWindow::UNBUILT));
        let slots = self.unit_slots(project, window);
        self.units[slots.clone()].copy_from_slice(&units[..slots.len()]);
        self.account_for(project, window, 1);
    }

    pub fn remove(&mut self, project: usize) {
        let window = self.windows[project];
        self.log.push((project, window));
        self.logged_units.extend_from_slice(&self.units[self.unit_slots(project, window)]);
        self.account_for(project, window, -1);
    }

    /// A point that `undo` can go back to. That of the last `commit` is 0.
    pub fn checkpoint(&self) -> usize {
        self.log.len()
    }

    pub fn undo(&mut self, checkpoint: usize) {
        for change in (checkpoint..self.log.len()).rev() {
            let (project, was) = self.log[change];
            if was.is_built() {
                let slots = self.unit_slots(project, was);
                let kept = self.logged_units.len() - slots.len();
                self.units[slots].copy_from_slice(&self.logged_units[kept..]);
                self.logged_units.truncate(kept);
                self.account_for(project, was, 1);
            } else {
                self.account_for(project, self.windows[project], -1);
            }
        }
        self.log.truncate(checkpoint);
    }

    pub fn commit(&mut self) {
        self.log.clear();
        self.logged_units.clear();
    }

    fn unit_slots(&self, project: usize, window: BuildWindow) -> Range<usize> {
        let row = project * self.problem.years;
        row..row + self.problem.table(project).unit_counts(window)
    }

    /// Adds a build to every running figure, or with a `sign` of -1 takes it off them.
    fn account_for(&mut self, project: usize, window: BuildWindow, sign: i32) {
        let (table, whole) = (self.problem.table(project), f64::from(sign));
        let capital = table.capital(window);
        if window.len() == 1 {
            self.spend(window.start(), whole * capital);
            self.put_to_work(project, window.start(), whole);
        } else if table.separable {
            for (year, slot) in window.years().zip(self.unit_slots(project, window)) {
                let share = whole * f64::from(self.units[slot]) * table.least_share;
                self.spend(year, share * capital);
                self.put_to_work(project, year, share);
            }
        } else {
            let each = capital * table.least_share;
            window.years().for_each(|year| self.spend(year, whole * each));
            let floating = capital - each * window.len() as f64;
            self.ledger.spend_floating(window, floating, sign);
            self.cost += whole * floating * self.problem.scenario.discount[window.finish()];
            self.put_to_work(project, window.finish(), whole);
        }
        self.set_window(project, if sign > 0 { window } else { BuildWindow::UNBUILT });
    }

    fn spend(&mut self, year: usize, amount: f64) {
        self.ledger.spend(year, amount);
        self.cost += amount * self.problem.scenario.discount[year];
    }

    /// Counts the cuts and savings of a share of a project that is completed in this year.
    fn put_to_work(&mut self, project: usize, completed: usize, share: f64) {
        let table = self.problem.table(project);
        let yields = table.yields[completed];
        self.co2 += share * yields.co2;
        self.cost -= share * yields.saving;
        for (goal, cut) in self.problem.goals.iter().zip(&mut self.cuts) {
            if table.working_years(completed).contains(&goal.year()) {
                *cut += share * table.yearly_cut;
            }
        }
    }

    fn set_window(&mut self, project: usize, window: BuildWindow) {
        let (candidate, is_built) = (&self.problem.candidates[project], window.is_built());
        self.windows[project] = window;
        candidate.groups.iter().for_each(|&group| self.is_group_taken[group] = is_built);
        self.built.set(project, is_built);
        self.unbuilt.set(project, !is_built);
        if candidate.required {
            self.missing.set(project, !is_built);
            self.missing_cost +=
                if is_built { -candidate.least_cost } else { candidate.least_cost };
        }
    }
}

/// The share of a goal that a cut misses.
fn shortfall(cut: f64, goal: f64) -> f64 {
    let lacking = goal - widened(cut, 10.0 * TOLERANCE_USED);
    if lacking > 0.0 { lacking / goal.max(-cut) } else { 0.0 }
}
