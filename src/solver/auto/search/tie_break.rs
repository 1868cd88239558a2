//! Among plans of equal cost and CO2, picks the one that a planner would: each project finishes as
//! early as it can, takes the fewest years, and builds its units evenly.
//!
//! The search has no such preference, as it sees only the two figures. So every plan goes through
//! this local search before it leaves the engine.

use super::archive::ROUNDING;
use super::marginal::Marginals;
use super::working::WorkingSolution;
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::sort_by_key_then_index;
use crate::solver::table::BuildWindow;

pub struct TieBreaker<'a> {
    problem: &'a Problem,
    /// The buildable projects, most CO2 for the money first. That is who gets the early years.
    order: Vec<usize>,
    /// What the project that is being moved adds to the rest of the plan.
    marginals: Marginals,
    prices: Prices,
}

/// The least and the most that some builds add to a plan's cost, and to its CO2.
struct FigureRanges([(f64, f64); 2]);

impl<'a> TieBreaker<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let keyed = |&project: &usize| {
            let table = problem.table(project);
            (-table.co2_extremes().1 / table.size().max(problem.cost_resolution()), project)
        };
        let mut order: Vec<_> = problem.buildable.iter().map(keyed).collect();
        sort_by_key_then_index(&mut order);
        Self {
            problem,
            order: order.into_iter().map(|(_, project)| project).collect(),
            marginals: Marginals::new(),
            prices: Prices::without_duals(problem, 0.0, 0.0),
        }
    }

    /// The preferred plan that has the same cost and CO2 as this feasible one.
    pub fn preferred(&mut self, compact: &CompactSolution) -> CompactSolution {
        let mut solution = WorkingSolution::of(self.problem, compact);
        let figures = [solution.cost(), solution.co2()];
        let built: Vec<usize> = self.order.iter().copied().filter(|&p| solution.has(p)).collect();
        // A move can make room for another. Evening out can too, but is done once, so that this ends.
        for evens_out in [true, false] {
            while built.iter().filter(|&&p| self.bring_forward(&mut solution, p, figures)).count()
                > 0
            {}
            for &project in built.iter().filter(|_| evens_out) {
                self.even_out_units(&mut solution, project, figures);
            }
            if solution.compact() == *compact {
                break;
            }
        }
        solution.compact()
    }

    /// Moves a project to the first window, by its finish and then by its length, in which the plan
    /// keeps its figures. False if that is the window that it has.
    fn bring_forward(
        &mut self,
        solution: &mut WorkingSolution,
        project: usize,
        figures: [f64; 2],
    ) -> bool {
        let (table, now) = (self.problem.table(project), solution.window(project));
        let first_start = solution.starts(project).start;
        if first_start + table.shortest > now.finish() && now.len() == table.shortest {
            return false;
        }
        self.set_marginals(solution, project);
        let present = self.ranges(project, now, solution.units(project));
        for finish in first_start + table.shortest - 1..=now.finish() {
            let longest = if finish == now.finish() { now.len() - 1 } else { table.longest };
            for years in table.shortest..=longest.min(finish + 1 - first_start) {
                let window = BuildWindow::new(finish + 1 - years, finish);
                if self.can_be_equal(&present, &self.ranges(project, window, &[]))
                    && self.rebuild(solution, project, window, figures)
                {
                    return true;
                }
            }
        }
        false
    }

    fn even_out_units(
        &mut self,
        solution: &mut WorkingSolution,
        project: usize,
        figures: [f64; 2],
    ) {
        let (window, table) = (solution.window(project), self.problem.table(project));
        let co2 = |year: usize| table.yields[year].co2;
        if table.unit_counts(window) > 0 && co2(window.start()) == co2(window.finish()) {
            self.rebuild(solution, project, window, figures);
        }
    }

    fn set_marginals(&mut self, solution: &mut WorkingSolution, project: usize) {
        // What others lose to a project is measured in a plan that does not have it.
        if !self.problem.candidates[project].reduces.is_empty() {
            solution.remove(project);
        }
        self.marginals.set(solution, project, &self.prices);
        solution.undo(0);
    }

    /// What a project can add in this window: with these yearly `units`, or if there are none, with
    /// any ratios. This is the quick test that rules out nearly every window.
    fn ranges(&self, project: usize, window: BuildWindow, units: &[u32]) -> FigureRanges {
        let table = self.problem.table(project);
        let (price, of_window) =
            (table.prices.of(window), self.marginals.of_window(table, window, &self.prices));
        let all_in = |year: usize| {
            let completed = table.completion(window, year);
            let added = self.marginals.of_completion(table, completed) + of_window;
            let paid = price.capital * self.problem.scenario.discount[year];
            [paid + table.yields[completed].later_cost(price) + added.cost, added.co2]
        };
        let mut ranges = [(f64::INFINITY, f64::NEG_INFINITY); 2];
        let mut exact = [0.0; 2];
        for (slot, figures) in window.years().map(all_in).enumerate() {
            let share = units.get(slot).map_or(0.0, |&units| f64::from(units) * table.least_share);
            for (k, figure) in figures.into_iter().enumerate() {
                ranges[k] = (ranges[k].0.min(figure), ranges[k].1.max(figure));
                exact[k] += share * figure;
            }
        }
        FigureRanges(if units.is_empty() { ranges } else { exact.map(|figure| (figure, figure)) })
    }

    fn can_be_equal(&self, a: &FigureRanges, b: &FigureRanges) -> bool {
        let meet =
            |k: usize, noise: f64| a.0[k].0 <= b.0[k].1 + noise && b.0[k].0 <= a.0[k].1 + noise;
        meet(1, ROUNDING * self.problem.co2_scale) && meet(0, ROUNDING * self.problem.cost_scale)
    }

    /// Builds a project in this window instead, if the plan then keeps the rules and its figures. A
    /// separable project tries even units, then the units that it has, and then the earliest.
    fn rebuild(
        &self,
        solution: &mut WorkingSolution,
        project: usize,
        window: BuildWindow,
        figures: [f64; 2],
    ) -> bool {
        let (problem, present_units) = (self.problem, solution.units(project).to_vec());
        solution.remove(project);
        let removed = solution.checkpoint();
        let choices = match problem.table(project).unit_counts(window) {
            0 => vec![Vec::new()],
            years => {
                let [even, earliest] =
                    [true, false].map(|evenly| fill(solution, project, window, evenly));
                [even, present_units, earliest]
                    .into_iter()
                    .filter(|units| units.len() == years)
                    .collect()
            }
        };
        for units in choices {
            solution.try_insert(project, window, &units);
            if solution.has(project)
                && solution.violation() == 0.0
                && (solution.cost() - figures[0]).abs() <= ROUNDING * problem.cost_scale
                && (solution.co2() - figures[1]).abs() <= ROUNDING * problem.co2_scale
            {
                solution.commit();
                return true;
            }
            solution.undo(removed);
        }
        solution.undo(0);
        false
    }
}

/// Yearly units for a window, as far as the money goes: `evenly`, or else each as early as it fits.
fn fill(
    solution: &mut WorkingSolution,
    project: usize,
    window: BuildWindow,
    evenly: bool,
) -> Vec<u32> {
    let table = solution.problem.table(project);
    let unit_capital = table.capital(window) * table.least_share;
    let (mut units, mut amounts) = (vec![1; window.len()], vec![unit_capital; window.len()]);
    let (mut left, mut open) = (table.units - window.len() as u32, Vec::from_iter(0..window.len()));
    solution.ledger.refresh();
    while left > 0 && !open.is_empty() {
        let share = if evenly { (left / open.len() as u32).max(1) } else { left };
        open.retain(|&slot| {
            let room = solution.ledger.room_beside(window.start(), &amounts, window.start() + slot);
            let affordable = if unit_capital > 0.0 { (room / unit_capital) as u32 } else { share };
            let more = share.min(left).min(affordable);
            (units[slot], left) = (units[slot] + more, left - more);
            amounts[slot] += unit_capital * f64::from(more);
            more == share
        });
    }
    units
}
