//! Finds the best window for one project in what a draft leaves free.

use std::ops::Range;

use crate::model::limits::BUDGET_YEARS;
use crate::solver::auto::compact::BuildWindow;
use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::{Candidate, Problem};
use crate::solver::auto::search::ledger::BudgetLedger;
use crate::solver::auto::search::working::WorkingSolution;
use crate::solver::random::Random;

/// The chance that a window is overlooked, which lets the second best have a turn.
const BLINK: f64 = 0.06;
/// The chance that a separable project leaves some of its best year's money to others.
const HOLD_BACK: f64 = 0.08;
/// Windows are tried for this many years more than the first that had the money.
const DAWDLE: usize = 3;

/// What is asked of one placing.
pub struct Insertion {
    pub project: usize,
    pub starts: Range<usize>,
    /// The years in which it may finish.
    pub finishes: Range<usize>,
    /// The most that it may add to the cost.
    pub allowance: f64,
    /// The least that it must add to the aim.
    pub least_gain: f64,
}

pub struct Inserter<'a> {
    problem: &'a Problem,
    /// What the search maximises.
    pub objective: Prices,
    /// What windows are ranked by.
    pub prices: Prices,
    /// The charge on the money that a window would have left, which favours a snug fit.
    pub snugness: f64,
    /// Whether to take the best window every time.
    pub is_strict: bool,
    pub random: Random,
    /// The work done so far, in steps.
    pub steps: u64,
    /// For each year of the window in hand, and of the best so far. They swap, as even a short
    /// copy is dear in WebAssembly.
    units: Box<[u32; BUDGET_YEARS]>,
    best_units: Box<[u32; BUDGET_YEARS]>,
    /// For each year of the window in hand: a value at `prices`, and money spent.
    values: [f64; BUDGET_YEARS],
    amounts: [f64; BUDGET_YEARS],
}

/// What a build adds to a plan.
#[derive(Clone, Copy, Default)]
struct InsertionValue {
    value: f64,
    cost: f64,
    co2: f64,
}

impl<'a> Inserter<'a> {
    pub fn new(problem: &'a Problem, random: Random) -> Self {
        let objective = Prices::plain(problem, 1.0, 0.0);
        Self {
            problem,
            prices: objective.clone(),
            objective,
            snugness: 0.0,
            is_strict: false,
            random,
            steps: 0,
            units: Box::new([0; BUDGET_YEARS]),
            best_units: Box::new([0; BUDGET_YEARS]),
            values: [0.0; BUDGET_YEARS],
            amounts: [0.0; BUDGET_YEARS],
        }
    }

    /// Puts the project in its best window, if there is any.
    pub fn place(&mut self, solution: &mut WorkingSolution, request: &Insertion) -> bool {
        let candidate = &self.problem.candidates[request.project];
        let Insertion { starts, finishes, .. } = request;
        self.steps += 30;
        if starts.is_empty() || candidate.least_cost > request.allowance {
            return false;
        }
        solution.ledger.refresh();
        self.steps += 4 * self.problem.years as u64;
        let ledger = &solution.ledger;
        let (mut best, mut best_value) = (BuildWindow::UNBUILT, f64::NEG_INFINITY);
        let is_cheaper_slow = candidate.capital[candidate.longest] < candidate.size();
        for start in starts.clone() {
            let mut end = finishes.end.min(start + candidate.longest);
            let mut finish = finishes.start.max(start + candidate.shortest - 1);
            while finish < end {
                let window = BuildWindow::new(start, finish);
                let capital = candidate.capital[window.len()];
                finish += 1;
                self.steps += 3;
                let room = ledger.room(start, window.finish());
                if capital > room || capital > ledger.total_free() {
                    continue;
                }
                if !is_cheaper_slow {
                    end = end.min(finish + DAWDLE);
                }
                let waste = self.snugness * (room - capital);
                let to_beat = best_value + waste;
                let figures = match window.parts(candidate) {
                    0 => self.whole(ledger, candidate, window, to_beat),
                    _ => self.in_parts(ledger, candidate, window, to_beat, request.allowance),
                };
                let Some(InsertionValue { value, cost, co2 }) = figures else { continue };
                let gain = self.objective.co2_weight * co2 - self.objective.cost_weight * cost;
                let is_wanted = cost <= request.allowance && gain > request.least_gain;
                if is_wanted && !(best.is_built() && self.slips(BLINK)) {
                    (best, best_value) = (window, value - waste);
                    std::mem::swap(&mut self.units, &mut self.best_units);
                }
            }
        }
        if best.is_built() {
            solution.put(request.project, best, &*self.best_units);
            self.steps += 100;
        }
        best.is_built()
    }

    fn slips(&mut self, chance: f64) -> bool {
        !self.is_strict && self.random.chance(chance)
    }

    /// A build that is complete all at once, if it fits and is worth more than `to_beat`.
    fn whole(
        &mut self,
        ledger: &BudgetLedger,
        candidate: &Candidate,
        window: BuildWindow,
        to_beat: f64,
    ) -> Option<InsertionValue> {
        self.steps += 4 + 2 * window.len() as u64;
        let capital = candidate.capital[window.len()];
        let each = capital * candidate.least_share;
        let rest = capital - each * window.len() as f64;
        let charges = &self.prices.charges[window.years()];
        let lowest = charges.iter().fold(charges[0], |a, &b| if b < a { b } else { a });
        let charge = each * charges.iter().sum::<f64>() + rest * lowest;
        let value = self.prices.worth(candidate, window.finish()) - charge;
        if value <= to_beat || window.len() > 1 && !ledger.admits(window, each, rest) {
            return None;
        }
        let discount = &self.problem.scenario.discount[window.years()];
        let spent = each * discount.iter().sum::<f64>() + rest * discount[window.len() - 1];
        let yields = candidate.yields[window.finish()];
        Some(InsertionValue { value, cost: spent - yields.saving, co2: yields.co2 })
    }

    /// A build of one unit in each year and then all that fits in the best, the next best and so on.
    fn in_parts(
        &mut self,
        ledger: &BudgetLedger,
        candidate: &Candidate,
        window: BuildWindow,
        to_beat: f64,
        allowance: f64,
    ) -> Option<InsertionValue> {
        let (start, len, unit) = (window.start(), window.len(), candidate.least_share);
        self.steps += 4 + 4 * len as u64;
        let capital = candidate.capital[len];
        let mut left = candidate.units - len as u32;
        let (mut value, mut highest) = (0.0, f64::NEG_INFINITY);
        for (year, slot) in window.years().zip(&mut self.values) {
            let worth = self.prices.worth(candidate, year) - capital * self.prices.charges[year];
            *slot = worth * unit;
            value += *slot;
            highest = if *slot > highest { *slot } else { highest };
        }
        let unit_capital = capital * unit;
        if value + highest * f64::from(left) <= to_beat || !ledger.admits(window, unit_capital, 0.0)
        {
            return None;
        }
        let discount = &self.problem.scenario.discount;
        let unit_cost =
            |year: usize| (capital * discount[year] - candidate.yields[year].saving) * unit;
        let cheapest = window.years().map(unit_cost).fold(f64::INFINITY, f64::min);
        let mut cost: f64 = window.years().map(unit_cost).sum();
        self.units[..len].fill(1);
        self.amounts[..len].fill(unit_capital);
        for turn in 0..len {
            self.steps += 10 + 2 * (len * len) as u64;
            let values = &mut self.values[..len];
            let part = (1..len).fold(0, |best, k| if values[k] > values[best] { k } else { best });
            let unit_value = std::mem::replace(&mut values[part], f64::NEG_INFINITY);
            if value + unit_value * f64::from(left) <= to_beat {
                return None;
            }
            let year = start + part;
            let room = ledger.room_beside(start, &self.amounts[..len], year);
            let spare = allowance - cost - cheapest * f64::from(left);
            let mut more = left;
            for (limit, each) in [(room, unit_capital), (spare, unit_cost(year) - cheapest)] {
                if each * f64::from(more) > limit {
                    more = more.min((limit / each) as u32);
                }
            }
            if turn + 1 < len && more > 0 && self.slips(HOLD_BACK) {
                more -= 1 + (f64::from(more - 1) * self.random.skewed()) as u32;
            }
            left -= more;
            self.units[part] += more;
            self.amounts[part] += unit_capital * f64::from(more);
            value += unit_value * f64::from(more);
            cost += unit_cost(year) * f64::from(more);
            if left == 0 {
                let parts = window.years().zip(&*self.units);
                let co2: f64 = parts.map(|(y, &u)| candidate.yields[y].co2 * f64::from(u)).sum();
                return Some(InsertionValue { value, cost, co2: co2 * unit });
            }
        }
        None
    }
}
