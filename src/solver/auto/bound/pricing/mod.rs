//! The pricing problem: the best builds of one tree of linked projects, at given dual prices.
//!
//! A project's parent in its tree is its first predecessor. Dynamic programming goes from the leaves
//! to the root, and finds for each project and each year the best value of the project and all under
//! it, if the project may not start before that year.

mod earnings;
mod fixing;

use super::domain::Domains;
use super::master::MasterProblem;
use crate::model::limits::{BUDGET_YEARS, HORIZON_YEARS};
use crate::model::{Link, Schedule, TOLERANCE};
use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::Problem;
use crate::solver::table::{BuildWindow, ProjectTable};

/// The value of a choice that is not allowed.
const IMPOSSIBLE: f64 = f64::NEG_INFINITY;

pub struct Pricing<'a> {
    problem: &'a Problem,
    /// The projects of each tree, each after its parent.
    trees: Vec<Vec<usize>>,
    pub domains: Domains,
    /// The most that any plan can spend in each year.
    most_spent: Vec<f64>,
    /// The table of the dynamic program. Each project has a row, by the first year in which it may
    /// start, of the best value of its subtree and the window that gives it. The last entry of a row
    /// is for leaving the project out.
    best: Vec<(f64, BuildWindow)>,
    /// For the project that is being priced: what it earns for starting in each year, for finishing
    /// in it, and for building the whole of itself in it as a separable project.
    for_starting: [f64; BUDGET_YEARS],
    for_finishing: [f64; BUDGET_YEARS],
    for_building: [f64; BUDGET_YEARS],
    /// For each year of the window that is being valued: its ratio, and how much more it could take.
    ratios: [f64; BUDGET_YEARS],
    spare: [f64; BUDGET_YEARS],
    /// For each year, the value of a row of the estimate of overlaps in the years before it.
    losses_before: [f64; HORIZON_YEARS + 1],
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
            domains: Domains::default(),
            most_spent: (0..years).map(|year| problem.most_spent(year..year + 1)).collect(),
            best: vec![(IMPOSSIBLE, BuildWindow::UNBUILT); count * (years + 1)],
            for_starting: [0.0; BUDGET_YEARS],
            for_finishing: [0.0; BUDGET_YEARS],
            for_building: [0.0; BUDGET_YEARS],
            ratios: [0.0; BUDGET_YEARS],
            spare: [0.0; BUDGET_YEARS],
            losses_before: [0.0; HORIZON_YEARS + 1],
        }
    }

    pub fn tree_count(&self) -> usize {
        self.trees.len()
    }

    /// Whether a project that must be built has no year to start in.
    pub fn has_empty_domain(&self) -> bool {
        self.domains.projects.iter().any(|domain| !domain.is_optional && !domain.can_be_built())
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
            let left_out = self.set_earnings(project, master, duals, prices, steps);
            let to_beat = if member == 0 { to_beat } else { IMPOSSIBLE };
            *steps += self.fill_row(project, prices, left_out.max(to_beat));
        }
        self.row(self.trees[tree][0])[0].0
    }

    /// The builds that earn what `price` has just returned, if that was more than it had to beat.
    pub fn best_builds(
        &mut self,
        tree: usize,
        master: &MasterProblem,
        prices: &Prices,
    ) -> Schedule {
        let (mut builds, years) = (Schedule::default(), self.problem.years);
        for member in 0..self.trees[tree].len() {
            let project = self.trees[tree][member];
            let first_start = self.problem.candidates[project].links.first().map_or(0, |link| {
                let parent = self.row(link.project)[0].1;
                if parent.is_built() { parent.finish() + link.lag } else { years }
            });
            let window = self.row(project)[first_start].1;
            // The first entry of its row now tells its children which window it took.
            self.best[project * (years + 1)].1 = window;
            if window.len() == 1 {
                builds.push(project, window.start(), &[1.0]);
            } else if window.is_built() {
                self.set_own_earnings(project, master, prices);
                self.set_best_ratios(project, window, prices);
                builds.push(project, window.start(), &self.ratios[..window.len()]);
            }
        }
        builds
    }

    fn row(&self, project: usize) -> &[(f64, BuildWindow)] {
        &self.best[project * (self.problem.years + 1)..][..=self.problem.years]
    }

    /// The followers whose parent it is.
    fn children(&self, project: usize) -> impl Iterator<Item = &'a Link> + use<'a> {
        let candidates = &self.problem.candidates;
        let followers = candidates[project].followers.iter();
        followers.filter(move |link| candidates[link.project].links[0].project == project)
    }

    /// Fills a project's row of `best`, and returns the steps that this took.
    fn fill_row(&mut self, project: usize, prices: &Prices, to_beat: f64) -> u64 {
        let (starts, years) = (self.domains.projects[project].starts(), self.problem.years);
        let (mut best, mut steps) = ((to_beat, BuildWindow::UNBUILT), 0);
        for start in (0..=years).rev() {
            if starts.contains(&start) {
                steps += self.value_windows(project, start, prices, best.0, |window, value| {
                    best = (value, window);
                    value
                });
            }
            self.best[project * (years + 1) + start] = best;
        }
        steps
    }

    /// Shows `visit` each window from this start whose value is above `to_beat`, and takes the next
    /// value to beat from it. Returns the steps that this took.
    ///
    /// A window is valued exactly only if a quick upper bound on its value is high enough. That
    /// bound gives each year the least share, and puts all the rest into the best year.
    #[inline]
    fn value_windows(
        &mut self,
        project: usize,
        start: usize,
        prices: &Prices,
        mut to_beat: f64,
        mut visit: impl FnMut(BuildWindow, f64) -> f64,
    ) -> u64 {
        let (table, finishes) =
            (self.problem.table(project), self.domains.projects[project].finishes());
        let (least_capital, least_share) = (table.least_capital(), relaxed_least_share(table));
        let (mut earnings_sum, mut price_sum, mut steps) = (0.0, 0.0, 0);
        let (mut best_year, mut lowest_price) = (IMPOSSIBLE, f64::INFINITY);
        for finish in start..finishes.end.min(start + table.longest) {
            let (window, of_money) = (BuildWindow::new(start, finish), prices.spending[finish]);
            earnings_sum += self.for_building[finish];
            price_sum += of_money;
            let this_year = self.for_building[finish] - least_capital * of_money;
            best_year = if this_year > best_year { this_year } else { best_year };
            lowest_price = if of_money < lowest_price { of_money } else { lowest_price };
            steps += 4;
            if window.len() < table.shortest || finish < finishes.start {
                continue;
            }
            let price = table.prices.of(window);
            let mut for_ends = self.for_starting[start] + self.for_finishing[finish];
            let for_the_rest = best_year - (price.capital - least_capital) * lowest_price;
            let mut for_ratios = least_share * (earnings_sum - price.capital * price_sum)
                + (1.0 - least_share * window.len() as f64) * for_the_rest;
            if table.has_later_cost && table.separable {
                let each = table.yields[window.years()].iter().map(|y| y.later_cost(price));
                for_ratios -= prices.cost_weight * each.fold(f64::INFINITY, f64::min);
            } else if table.has_later_cost {
                for_ends -= prices.cost_weight * table.yields[finish].later_cost(price);
            }
            if for_ends + for_ratios > to_beat {
                let value = for_ends + self.set_best_ratios(project, window, prices);
                to_beat = if value > to_beat { visit(window, value) } else { to_beat };
                steps += 10 * window.len() as u64;
            }
        }
        steps
    }

    /// Sets the best `ratios` for a window, and returns what they earn less what they pay. No year
    /// takes more than it could pay for if nothing else were built.
    fn set_best_ratios(&mut self, project: usize, window: BuildWindow, prices: &Prices) -> f64 {
        let (table, len) = (self.problem.table(project), window.len());
        let price = table.prices.of(window);
        let capital = price.capital;
        if (len == 1 || self.problem.scenario.carry_over)
            && capital > self.most_spent[window.finish()]
        {
            return IMPOSSIBLE;
        }
        let value_in = |slot: usize| {
            let year = window.start() + slot;
            let later_cost =
                if table.separable { table.yields[year].later_cost(price) } else { 0.0 };
            self.for_building[year]
                - capital * prices.spending[year]
                - prices.cost_weight * later_cost
        };
        if !table.phasing.is_empty() {
            self.ratios[..len].copy_from_slice(&table.phasing);
            let parts = table.phasing.iter().enumerate();
            let fits = parts
                .clone()
                .all(|(slot, r)| r * capital <= self.most_spent[window.start() + slot]);
            return if fits { parts.map(|(slot, r)| r * value_in(slot)).sum() } else { IMPOSSIBLE };
        }
        // A separable project is counted in units, which keeps the sums exact.
        let (whole, least) = match table.separable {
            true => (f64::from(table.units), 1.0),
            false => (1.0, relaxed_least_share(table)),
        };
        let (mut left, mut value) = (whole, 0.0);
        for (slot, year) in window.years().enumerate() {
            let mut most = whole;
            if capital > self.most_spent[year] {
                most *= self.most_spent[year] / capital;
                most = if table.separable { most.floor() } else { most };
            }
            let (least, most) = self.domains.units_in(project, year, (least, most));
            if least > most {
                return IMPOSSIBLE;
            }
            (self.ratios[slot], self.spare[slot]) = (least / whole, most - least);
            (left, value) = (left - least, value + least * value_in(slot));
        }
        while left > 1e-12 {
            let open = (0..len).filter(|&slot| self.spare[slot] > 0.0);
            let best = open.reduce(|a, b| if value_in(b) > value_in(a) { b } else { a });
            let Some(slot) = best else { return IMPOSSIBLE };
            let more = left.min(std::mem::take(&mut self.spare[slot]));
            self.ratios[slot] += more / whole;
            (left, value) = (left - more, value + more * value_in(slot));
        }
        if left < -1e-12 { IMPOSSIBLE } else { value / whole }
    }
}

/// The rules let an inseparable project's yearly share fall short by their tolerance.
fn relaxed_least_share(table: &ProjectTable) -> f64 {
    let tolerance = if table.separable { 0.0 } else { TOLERANCE };
    (table.least_share - tolerance).max(0.0)
}
