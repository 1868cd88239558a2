//! The plan that the search is changing. Projects are inserted and removed, its figures are kept up
//! to date incrementally, and a run of changes can be undone.
//!
//! It always keeps within the budgets and the `one_of` groups. Links are the caller's to keep.
//! Required projects that are missing, goals that are missed and capacities that are overloaded make
//! up its [violation](WorkingSolution::violation).

mod accounts;

use std::ops::Range;

use super::capacity::{CapacityLedger, CapacityYear};
use super::ledger::{BudgetLedger, TOLERANCE_USED};
use super::project_set::ProjectSet;
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::problem::Problem;
use crate::solver::table::{BuildWindow, CapacityUse, widened};

pub struct WorkingSolution<'a> {
    pub problem: &'a Problem,
    pub ledger: BudgetLedger,
    pub capacities: CapacityLedger,
    windows: Vec<BuildWindow>,
    /// For each project, the years in which it is at work. Empty if there are no overlaps.
    years_at_work: Vec<Range<usize>>,
    /// A row of `years` entries for each project, which begins with its counts of units.
    units: Vec<u32>,
    /// The cost if all floating money were spent in the last year of its window.
    cost: f64,
    co2: f64,
    /// The cut in each year of the horizon. It is only right in the problem's `goal_years`.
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
            capacities: CapacityLedger::new(problem),
            windows: vec![BuildWindow::UNBUILT; count],
            years_at_work: vec![0..0; if problem.reduced.is_empty() { 0 } else { count }],
            units: vec![0; count * problem.years],
            cost: 0.0,
            co2: 0.0,
            cuts: vec![0.0; problem.scenario.horizon()],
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
        solution.remove_overloads();
        solution.commit();
        solution
    }

    /// Removes projects until the rest keep within the capacities: the optional ones first, and of
    /// those the one that cuts least for what it takes.
    fn remove_overloads(&mut self) {
        let problem = self.problem;
        while let Some(overload) = self.capacities.first_overload() {
            let merit = |&(project, used): &(usize, CapacityUse)| {
                let co2 = problem.table(project).yields[self.windows[project].finish()].co2;
                (problem.candidates[project].required, co2 / used.amount)
            };
            let weakest =
                self.users(overload).reduce(|a, b| if merit(&b) < merit(&a) { b } else { a });
            let Some((weakest, _)) = weakest else { return };
            let mut to_remove = vec![weakest];
            while let Some(project) = to_remove.pop() {
                if self.has(project) {
                    self.remove(project);
                    to_remove
                        .extend(problem.candidates[project].followers.iter().map(|l| l.project));
                }
            }
        }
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

    /// A project's yearly units, if it is separable and takes several years.
    pub fn units(&self, project: usize) -> &[u32] {
        &self.units[self.unit_slots(project, self.windows[project])]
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
        self.problem.goals.iter().map(|goal| shortfall(self.cuts[goal.year()], -goal.amount))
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
            + self.capacities.violation(self.problem)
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
        let candidate = &self.problem.candidates[project];
        candidate.required
            || self.has_follower_of(project)
            || self.capacities.can_be_relieved_by(&candidate.table)
    }

    /// Whether a project has this use of a capacity in a year.
    pub fn uses_in(&self, project: usize, used: CapacityUse, year: usize) -> bool {
        self.problem.table(project).years_of_use(used, self.windows[project]).contains(&year)
    }

    /// The projects that take some of a capacity in a year.
    pub fn users(&self, at: CapacityYear) -> impl Iterator<Item = (usize, CapacityUse)> {
        let users = self.problem.capacities[at.capacity].users.iter().copied();
        users.filter(move |&(project, used)| {
            used.amount > 0.0 && self.uses_in(project, used, at.year)
        })
    }

    /// Builds a project in just this way, if its own rules, its links, its alternatives and the
    /// budgets allow it. The capacities are not looked at, as a later project may add room.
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
        let phased = table.phasing.iter().map(|ratio| ratio * capital);
        let amounts: Vec<f64> = units.iter().map(|&u| each * f64::from(u)).chain(phased).collect();
        let fits = match amounts.is_empty() {
            true => ledger.can_pay(window, each, capital - each * window.len() as f64),
            false => ledger.can_pay_exactly(window.start(), &amounts),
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
}

/// The share of a goal that a cut misses.
fn shortfall(cut: f64, goal: f64) -> f64 {
    let lacking = goal - widened(cut, 10.0 * TOLERANCE_USED);
    if lacking > 0.0 { lacking / goal.max(-cut) } else { 0.0 }
}
