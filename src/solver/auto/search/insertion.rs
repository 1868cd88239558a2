//! Greedy insertion: finds the best window for one project in the money that a solution has left.

use std::ops::Range;

use super::ledger::BudgetLedger;
use super::parameters::INSERTION;
use super::working::WorkingSolution;
use crate::model::limits::BUDGET_YEARS;
use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::Problem;
use crate::solver::random::Random;
use crate::solver::table::{BuildWindow, ProjectTable};

/// A project to insert, and the conditions that its window must meet.
pub struct Insertion {
    pub project: usize,
    pub starts: Range<usize>,
    pub finishes: Range<usize>,
    /// The most that it may add to the plan's cost.
    pub most_cost: f64,
    /// It must add more than this to the objective.
    pub least_gain: f64,
}

pub struct Inserter<'a> {
    problem: &'a Problem,
    /// The objective's own weights, which decide whether an insertion is a gain.
    pub objective: Prices,
    /// The prices by which windows are ranked.
    pub prices: Prices,
    /// The penalty on each unit of money that a window would leave unused, which favours a best fit.
    pub leftover_penalty: f64,
    /// Whether to take the best window every time, with no random choices.
    pub is_greedy: bool,
    pub random: Random,
    /// The work that the search has done so far.
    pub steps: u64,
    /// The yearly units of the window that is being tried, and of the best so far. The two are
    /// swapped and not copied, as even a short copy is slow in WebAssembly.
    units: Box<[u32; BUDGET_YEARS]>,
    best_units: Box<[u32; BUDGET_YEARS]>,
    /// For each year of the window that is being tried: a unit's value, and the money spent.
    unit_values: [f64; BUDGET_YEARS],
    amounts: [f64; BUDGET_YEARS],
}

/// What a build would add to a plan.
#[derive(Clone, Copy, Default)]
struct InsertionValue {
    /// At the prices by which windows are ranked.
    value: f64,
    cost: f64,
    co2: f64,
}

impl<'a> Inserter<'a> {
    pub fn new(problem: &'a Problem, random: Random) -> Self {
        let objective = Prices::without_duals(problem, 1.0, 0.0);
        Self {
            problem,
            prices: objective.clone(),
            objective,
            leftover_penalty: 0.0,
            is_greedy: false,
            random,
            steps: 0,
            units: Box::new([0; BUDGET_YEARS]),
            best_units: Box::new([0; BUDGET_YEARS]),
            unit_values: [0.0; BUDGET_YEARS],
            amounts: [0.0; BUDGET_YEARS],
        }
    }

    /// Inserts the project in its best window. False if no window meets the conditions.
    pub fn insert(&mut self, solution: &mut WorkingSolution, insertion: &Insertion) -> bool {
        let &Insertion { project, ref starts, ref finishes, most_cost, least_gain } = insertion;
        let candidate = &self.problem.candidates[project];
        self.steps += 30;
        if starts.is_empty() || candidate.least_cost > most_cost {
            return false;
        }
        solution.ledger.refresh();
        self.steps += 4 * self.problem.years as u64;
        let (table, ledger) = (&candidate.table, &solution.ledger);
        let (mut best, mut best_value) = (BuildWindow::UNBUILT, f64::NEG_INFINITY);
        let is_cheaper_slow = table.is_cheaper_slow();
        for start in starts.clone() {
            let mut end = finishes.end.min(start + table.longest);
            let mut finish = finishes.start.max(start + table.shortest - 1);
            while finish < end {
                let window = BuildWindow::new(start, finish);
                let capital = table.capital(window);
                finish += 1;
                self.steps += 3;
                let room = ledger.room(start, window.finish());
                if capital > room || capital > ledger.total_free() {
                    continue;
                }
                if !is_cheaper_slow {
                    end = end.min(finish + INSERTION.extra_years);
                }
                let penalty = self.leftover_penalty * (room - capital);
                let to_beat = best_value + penalty;
                let found = match table.unit_counts(window) {
                    0 => self.value_as_whole(ledger, table, window, to_beat),
                    _ => self.value_by_units(ledger, table, window, to_beat, most_cost),
                };
                let Some(InsertionValue { value, cost, co2 }) = found else { continue };
                let gain = self.objective.co2_weight * co2 - self.objective.cost_weight * cost;
                let is_wanted = cost <= most_cost && gain > least_gain;
                if is_wanted && !(best.is_built() && self.deviates(INSERTION.blink_chance)) {
                    (best, best_value) = (window, value - penalty);
                    std::mem::swap(&mut self.units, &mut self.best_units);
                }
            }
        }
        if best.is_built() {
            solution.insert(project, best, &*self.best_units);
            self.steps += 100;
        }
        best.is_built()
    }

    /// Whether to depart from the greedy choice this time.
    fn deviates(&mut self, chance: f64) -> bool {
        !self.is_greedy && self.random.chance(chance)
    }

    /// The value of a build that is completed all at once, if it fits and beats `to_beat`.
    fn value_as_whole(
        &mut self,
        ledger: &BudgetLedger,
        table: &ProjectTable,
        window: BuildWindow,
        to_beat: f64,
    ) -> Option<InsertionValue> {
        self.steps += 4 + 2 * window.len() as u64;
        let capital = table.capital(window);
        let each = capital * table.least_share;
        let floating = capital - each * window.len() as f64;
        let prices = &self.prices.spending[window.years()];
        let lowest = prices.iter().fold(prices[0], |a, &b| if b < a { b } else { a });
        let paid = each * prices.iter().sum::<f64>() + floating * lowest;
        let value = self.prices.earnings(table, window.finish()) - paid;
        if value <= to_beat || window.len() > 1 && !ledger.can_pay(window, each, floating) {
            return None;
        }
        let discount = &self.problem.scenario.discount[window.years()];
        let spent = each * discount.iter().sum::<f64>() + floating * discount[window.len() - 1];
        let yields = table.yields[window.finish()];
        Some(InsertionValue { value, cost: spent - yields.saving, co2: yields.co2 })
    }

    /// The same for a separable project that takes several years, whose yearly units it sets. Each
    /// year gets one unit. Then the most valuable year gets all that fit, then the next, and so on.
    fn value_by_units(
        &mut self,
        ledger: &BudgetLedger,
        table: &ProjectTable,
        window: BuildWindow,
        to_beat: f64,
        most_cost: f64,
    ) -> Option<InsertionValue> {
        let (start, len, unit_share) = (window.start(), window.len(), table.least_share);
        self.steps += 4 + 4 * len as u64;
        let capital = table.capital(window);
        let mut left = table.units - len as u32;
        let (mut value, mut highest) = (0.0, f64::NEG_INFINITY);
        for (year, slot) in window.years().zip(&mut self.unit_values) {
            let whole = self.prices.earnings(table, year) - capital * self.prices.spending[year];
            *slot = whole * unit_share;
            value += *slot;
            highest = if *slot > highest { *slot } else { highest };
        }
        let unit_capital = capital * unit_share;
        let can_win = value + highest * f64::from(left) > to_beat;
        if !can_win || !ledger.can_pay(window, unit_capital, 0.0) {
            return None;
        }
        let discount = &self.problem.scenario.discount;
        let unit_cost =
            |year: usize| (capital * discount[year] - table.yields[year].saving) * unit_share;
        let cheapest = window.years().map(unit_cost).fold(f64::INFINITY, f64::min);
        let mut cost: f64 = window.years().map(unit_cost).sum();
        self.units[..len].fill(1);
        self.amounts[..len].fill(unit_capital);
        for years_filled in 0..len {
            self.steps += 10 + 2 * (len * len) as u64;
            let values = &mut self.unit_values[..len];
            let slot = (1..len).fold(0, |best, k| if values[k] > values[best] { k } else { best });
            let unit_value = std::mem::replace(&mut values[slot], f64::NEG_INFINITY);
            if value + unit_value * f64::from(left) <= to_beat {
                return None;
            }
            let year = start + slot;
            let room = ledger.room_beside(start, &self.amounts[..len], year);
            // What the cap leaves if all the remaining units go to the cheapest year.
            let spare_cost = most_cost - cost - cheapest * f64::from(left);
            let mut more = left;
            for (limit, each) in [(room, unit_capital), (spare_cost, unit_cost(year) - cheapest)] {
                if each * f64::from(more) > limit {
                    more = more.min((limit / each) as u32);
                }
            }
            if years_filled + 1 < len && more > 0 && self.deviates(INSERTION.hold_back_chance) {
                more -= 1 + (f64::from(more - 1) * self.random.skewed()) as u32;
            }
            left -= more;
            self.units[slot] += more;
            self.amounts[slot] += unit_capital * f64::from(more);
            value += unit_value * f64::from(more);
            cost += unit_cost(year) * f64::from(more);
            if left == 0 {
                let parts = window.years().zip(&*self.units);
                let co2: f64 = parts.map(|(y, &u)| table.yields[y].co2 * f64::from(u)).sum();
                return Some(InsertionValue { value, cost, co2: co2 * unit_share });
            }
        }
        None
    }
}
