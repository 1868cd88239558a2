//! The best builds of a tree of linked projects, when all that they share has a price.
//!
//! A project hangs under the first of its predecessors. From the leaves up, each gets the best value
//! of itself and its followers for every year from which it may start.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::master::{MasterProblem, RowTerm};
use crate::model::limits::BUDGET_YEARS;
use crate::model::{Schedule, TOLERANCE};
use crate::solver::auto::compact::BuildWindow;
use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::{Candidate, Problem};

const NEVER: f64 = f64::NEG_INFINITY;

/// A yes or no about one project, which branching has settled.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct BranchDecision {
    pub project: u16,
    pub year: u8,
    pub branch: Branch,
    pub holds: bool,
}

/// None of these holds of a project that is not built.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Branch {
    StartedBy,
    FinishedBy,
    /// It builds at least this many units in the year.
    Builds(u32),
}

/// What is left open for one project.
#[derive(Clone)]
struct Domain {
    is_optional: bool,
    starts: Range<usize>,
    finishes: Range<usize>,
    /// The decisions about its units.
    units: Vec<BranchDecision>,
}

pub struct Pricing<'a> {
    problem: &'a Problem,
    /// The projects of each tree, each after the one that it hangs under.
    trees: Vec<Vec<usize>>,
    domains: Vec<Domain>,
    decided: Vec<BranchDecision>,
    /// The most that can be spent in each year.
    year_limits: Vec<f64>,
    /// A row for each project, by the first year open to it: its best window and the value of that
    /// with its followers. The last entry is for leaving it out.
    best: Vec<(f64, BuildWindow)>,
    /// For the project in hand: what it earns for starting, finishing, and working from each year.
    on_start: [f64; BUDGET_YEARS],
    on_finish: [f64; BUDGET_YEARS],
    on_work: [f64; BUDGET_YEARS],
    ratios: [f64; BUDGET_YEARS],
    headroom: [f64; BUDGET_YEARS],
}

impl<'a> Pricing<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let (count, years) = (problem.candidates.len(), problem.years);
        let (mut trees, mut tree_of) = (Vec::<Vec<usize>>::new(), vec![0; count]);
        for &project in &problem.buildable {
            let parent = problem.candidates[project].links.first();
            tree_of[project] = parent.map_or(trees.len(), |link| tree_of[link.project]);
            trees.resize(trees.len().max(tree_of[project] + 1), Vec::new());
            trees[tree_of[project]].push(project);
        }
        Self {
            problem,
            trees,
            domains: problem.candidates.iter().map(Domain::of).collect(),
            decided: Vec::new(),
            year_limits: (0..years).map(|year| problem.most_spent(year..year + 1)).collect(),
            best: vec![(NEVER, BuildWindow::UNBUILT); count * (years + 1)],
            on_start: [0.0; BUDGET_YEARS],
            on_finish: [0.0; BUDGET_YEARS],
            on_work: [0.0; BUDGET_YEARS],
            ratios: [0.0; BUDGET_YEARS],
            headroom: [0.0; BUDGET_YEARS],
        }
    }

    pub fn trees(&self) -> usize {
        self.trees.len()
    }

    /// Whether a project that must be built has no year to start in.
    pub fn is_contradictory(&self) -> bool {
        self.domains.iter().any(|domain| !domain.is_optional && domain.starts.is_empty())
    }

    /// Takes these decisions in place of the last.
    pub fn decide(&mut self, decisions: &[BranchDecision]) {
        for project in self.decided.drain(..).map(|decision| usize::from(decision.project)) {
            self.domains[project] = Domain::of(&self.problem.candidates[project]);
        }
        self.decided.extend_from_slice(decisions);
        decisions.iter().for_each(|&d| self.domains[usize::from(d.project)].narrow(d));
    }

    /// The most that a tree can earn, or `to_beat` if that is more.
    pub fn price(
        &mut self,
        tree: usize,
        master: &MasterProblem,
        duals: &[f64],
        prices: &Prices,
        to_beat: f64,
        steps: &mut u64,
    ) -> f64 {
        for member in (0..self.trees[tree].len()).rev() {
            let project = self.trees[tree][member];
            self.set_work_earnings(project, prices);
            let left_out = self.set_link_earnings(project, master, duals);
            let to_beat = if member == 0 { to_beat } else { NEVER };
            *steps += self.rank_windows(project, prices, left_out.max(to_beat));
        }
        self.row(self.trees[tree][0])[0].0
    }

    /// The builds that earn what `price` has just returned, which was more than it had to beat.
    pub fn best_builds(&mut self, tree: usize, prices: &Prices) -> Schedule {
        let (mut builds, years) = (Schedule::default(), self.problem.years);
        for member in 0..self.trees[tree].len() {
            let project = self.trees[tree][member];
            let from = self.problem.candidates[project].links.first().map_or(0, |link| {
                let parent = self.row(link.project)[0].1;
                if parent.is_built() { parent.finish() + link.lag } else { years }
            });
            let window = self.row(project)[from].1;
            // Its followers look here for the window that it took.
            self.best[project * (years + 1)].1 = window;
            if window.len() == 1 {
                builds.push(project, window.start(), &[1.0]);
            } else if window.is_built() {
                self.set_work_earnings(project, prices);
                self.fill(project, window, prices);
                builds.push(project, window.start(), &self.ratios[..window.len()]);
            }
        }
        builds
    }

    fn row(&self, project: usize) -> &[(f64, BuildWindow)] {
        &self.best[project * (self.problem.years + 1)..][..=self.problem.years]
    }

    fn set_work_earnings(&mut self, project: usize, prices: &Prices) {
        let candidate = &self.problem.candidates[project];
        for year in 0..self.problem.years {
            let worth = prices.worth(candidate, year);
            (self.on_work[year], self.on_finish[year]) =
                if candidate.separable { (worth, 0.0) } else { (0.0, worth) };
        }
    }

    /// Adds what followers and side rows pay, and returns the value of leaving the project out.
    fn set_link_earnings(&mut self, project: usize, master: &MasterProblem, duals: &[f64]) -> f64 {
        let (candidates, years) = (&self.problem.candidates, self.problem.years);
        self.on_start[..years].fill(master.transfer(project));
        for &(row, term) in master.terms(project) {
            let price = duals[row] * master.side_weight();
            match term {
                RowTerm::StartsBefore(year) => {
                    self.on_start[..year].iter_mut().for_each(|e| *e -= price)
                }
                RowTerm::FinishesBefore(year) => {
                    self.on_finish[..year].iter_mut().for_each(|e| *e += price)
                }
            }
        }
        let mut left_out = if self.domains[project].is_optional { 0.0 } else { NEVER };
        for link in &candidates[project].followers {
            if candidates[link.project].links[0].project == project {
                let row = &self.best[link.project * (years + 1)..][..=years];
                let earnings = self.on_finish[..years].iter_mut().zip(&row[link.lag..]);
                earnings.for_each(|(earning, best)| *earning += best.0);
                left_out += row[years].0;
            }
        }
        left_out
    }

    /// Fills a project's row of `best`, and returns the steps that took.
    fn rank_windows(&mut self, project: usize, prices: &Prices, to_beat: f64) -> u64 {
        let (candidate, years) = (&self.problem.candidates[project], self.problem.years);
        let Domain { starts, finishes, .. } = &self.domains[project];
        let (starts, finishes) = (starts.clone(), finishes.clone());
        let least_capital = candidate.least_capital();
        let least_share = least_share(candidate);
        let (mut best, mut steps) = ((to_beat, BuildWindow::UNBUILT), 20 + 4 * years as u64);
        for start in (0..=years).rev() {
            let end = if starts.contains(&start) {
                finishes.end.min(start + candidate.longest)
            } else {
                0
            };
            let (mut work, mut charges) = (0.0, 0.0);
            let (mut best_year, mut lowest_charge) = (NEVER, f64::INFINITY);
            for finish in start..end {
                // The bulk of the project is at best all built in one year.
                let (len, charge) = (finish + 1 - start, prices.charges[finish]);
                (work, charges) = (work + self.on_work[finish], charges + charge);
                let in_year = self.on_work[finish] - least_capital * charge;
                best_year = if in_year > best_year { in_year } else { best_year };
                lowest_charge = if charge < lowest_charge { charge } else { lowest_charge };
                let capital = candidate.capital[len];
                let bulk = best_year - (capital - least_capital) * lowest_charge;
                let ends = self.on_start[start] + self.on_finish[finish];
                let at_most = ends
                    + least_share * (work - capital * charges)
                    + (1.0 - least_share * len as f64) * bulk;
                steps += 3;
                if at_most > best.0 && len >= candidate.shortest && finish >= finishes.start {
                    let window = BuildWindow::new(start, finish);
                    let value = ends + self.fill(project, window, prices);
                    best = if value > best.0 { (value, window) } else { best };
                    steps += 10 * len as u64;
                }
            }
            self.best[project * (years + 1) + start] = best;
        }
        steps
    }

    /// Sets the best `ratios` for a window, and returns what they earn. No year takes more than it
    /// could pay for with nothing else to build.
    fn fill(&mut self, project: usize, window: BuildWindow, prices: &Prices) -> f64 {
        let (candidate, len) = (&self.problem.candidates[project], window.len());
        let (capital, units) = (candidate.capital[len], f64::from(candidate.units));
        if (len == 1 || self.problem.scenario.carry_over)
            && capital > self.year_limits[window.finish()]
        {
            return NEVER;
        }
        let earning = |part: usize| {
            let year = window.start() + part;
            self.on_work[year] - capital * prices.charges[year]
        };
        // A separable project is counted in units, which keeps the sums exact.
        let (whole, least) =
            if candidate.separable { (units, 1.0) } else { (1.0, least_share(candidate)) };
        let (mut left, mut earned) = (whole, 0.0);
        for (part, year) in window.years().enumerate() {
            let (mut least, mut most) = (least, whole);
            if capital > self.year_limits[year] {
                most *= self.year_limits[year] / capital;
                most = if candidate.separable { most.floor() } else { most };
            }
            for decision in
                self.domains[project].units.iter().filter(|d| usize::from(d.year) == year)
            {
                match decision.branch {
                    Branch::Builds(units) if decision.holds => least = least.max(units.into()),
                    Branch::Builds(units) => most = most.min(f64::from(units) - 1.0),
                    _ => {}
                }
            }
            if least > most {
                return NEVER;
            }
            (self.ratios[part], self.headroom[part]) = (least / whole, most - least);
            (left, earned) = (left - least, earned + least * earning(part));
        }
        while left > 1e-12 {
            let open = (0..len).filter(|&part| self.headroom[part] > 0.0);
            let best = open.reduce(|a, b| if earning(b) > earning(a) { b } else { a });
            let Some(part) = best else { return NEVER };
            let more = left.min(std::mem::take(&mut self.headroom[part]));
            self.ratios[part] += more / whole;
            (left, earned) = (left - more, earned + more * earning(part));
        }
        if left < -1e-12 { NEVER } else { earned / whole }
    }
}

/// The rules let an inseparable project's share fall short by their tolerance.
fn least_share(candidate: &Candidate) -> f64 {
    let tolerance = if candidate.separable { 0.0 } else { TOLERANCE };
    (candidate.least_share - tolerance).max(0.0)
}

impl Domain {
    fn of(candidate: &Candidate) -> Self {
        Self {
            is_optional: !candidate.required,
            starts: candidate.starts.clone(),
            finishes: 0..candidate.deadline,
            units: Vec::new(),
        }
    }

    fn narrow(&mut self, decision: BranchDecision) {
        let year = usize::from(decision.year);
        let by_year = |years: &mut Range<usize>| match decision.holds {
            true => years.end = years.end.min(year + 1),
            false => years.start = years.start.max(year + 1),
        };
        self.is_optional &= !decision.holds;
        match decision.branch {
            Branch::StartedBy => by_year(&mut self.starts),
            Branch::FinishedBy => by_year(&mut self.finishes),
            Branch::Builds(_) => {
                self.units.push(decision);
                if decision.holds {
                    by_year(&mut self.starts);
                    self.finishes.start = self.finishes.start.max(year);
                }
            }
        }
    }
}
