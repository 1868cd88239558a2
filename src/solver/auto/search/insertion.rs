//! Greedy insertion: finds the best window for one project in the money that a solution has left.

use std::ops::Range;

use super::ledger::BudgetLedger;
use super::marginal::{MarginalValue, Marginals};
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
    /// It may take more of a capacity than is left.
    pub may_overload: bool,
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
    /// For each year of the window that is being tried: a unit's value and cost, and the money spent.
    unit_costs: [f64; BUDGET_YEARS],
    unit_values: [f64; BUDGET_YEARS],
    amounts: [f64; BUDGET_YEARS],
    /// For the project that is being inserted: what it would add, and the largest share of it that
    /// the capacities allow to be completed by each year.
    marginals: Marginals,
    headroom: [f64; BUDGET_YEARS],
    has_headroom: bool,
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
            unit_costs: [0.0; BUDGET_YEARS],
            unit_values: [0.0; BUDGET_YEARS],
            amounts: [0.0; BUDGET_YEARS],
            marginals: Marginals::new(),
            headroom: [0.0; BUDGET_YEARS],
            has_headroom: false,
        }
    }

    /// Inserts the project in its best window. False if no window meets the conditions.
    pub fn insert(&mut self, solution: &mut WorkingSolution, insertion: &Insertion) -> bool {
        let &Insertion { project, ref starts, ref finishes, most_cost, least_gain, .. } = insertion;
        let candidate = &self.problem.candidates[project];
        self.steps += 30;
        if starts.is_empty() || candidate.least_cost > most_cost {
            return false;
        }
        solution.ledger.refresh();
        self.steps += 4 * self.problem.years as u64;
        let (table, ledger) = (&candidate.table, &solution.ledger);
        let (mut best, mut best_value) = (BuildWindow::UNBUILT, f64::NEG_INFINITY);
        let (is_cheaper_slow, mut has_marginals) = (table.is_cheaper_slow(), false);
        let mut closed_years = 0;
        self.has_headroom = !table.uses.is_empty() && !insertion.may_overload;
        if self.has_headroom {
            let headroom = &mut self.headroom[..self.problem.years];
            closed_years = solution.capacities.measure_room(table, headroom);
            self.steps += 4 * (headroom.len() * table.uses.len()) as u64;
        }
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
                if self.has_headroom
                    && (closed_years & window.bits() != 0 || self.headroom[window.finish()] < 1.0)
                {
                    continue;
                }
                if !std::mem::replace(&mut has_marginals, true) {
                    self.marginals.set(solution, project, &self.prices);
                    self.steps += candidate.extra_steps;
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
                let Some(MarginalValue { value, cost, co2 }) = found else { continue };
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
            self.steps += 100 + 2 * candidate.extra_steps;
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
    ) -> Option<MarginalValue> {
        self.steps += 4 + 2 * window.len() as u64;
        let price = table.prices.of(window);
        let each = price.capital * table.least_share;
        let floating = price.capital - each * window.len() as f64;
        // What the capital comes to at a rate for each year, with the floating money at `best` rate.
        let weighted = |rates: &[f64], best: f64| match table.phasing.is_empty() {
            true => each * rates.iter().sum::<f64>() + floating * best,
            false => {
                price.capital * rates.iter().zip(&table.phasing).map(|(a, b)| a * b).sum::<f64>()
            }
        };
        let prices = &self.prices.spending[window.years()];
        let lowest = prices.iter().fold(prices[0], |a, &b| if b < a { b } else { a });
        let later_cost = table.yields[window.finish()].later_cost(price);
        let added = self.marginals.of_completion(table, window.finish())
            + self.marginals.of_window(table, window, &self.prices);
        let value = added.value - weighted(prices, lowest) - self.prices.cost_weight * later_cost;
        if value <= to_beat {
            return None;
        }
        let fits = window.len() == 1
            || if table.phasing.is_empty() {
                ledger.can_pay(window, each, floating)
            } else {
                self.amounts
                    .iter_mut()
                    .zip(&table.phasing)
                    .for_each(|(a, r)| *a = r * price.capital);
                ledger.can_pay_exactly(window.start(), &self.amounts[..window.len()])
            };
        let discount = &self.problem.scenario.discount[window.years()];
        fits.then(|| {
            let spent = weighted(discount, discount[window.len() - 1]);
            MarginalValue { value, cost: spent + later_cost + added.cost, co2: added.co2 }
        })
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
    ) -> Option<MarginalValue> {
        let (start, len, unit_share) = (window.start(), window.len(), table.least_share);
        self.steps += 4 + 4 * len as u64;
        let price = table.prices.of(window);
        let (capital, of_window) =
            (price.capital, self.marginals.of_window(table, window, &self.prices));
        let mut left = table.units - len as u32;
        let (mut value, mut highest) = (of_window.value, f64::NEG_INFINITY);
        for (year, slot) in window.years().zip(&mut self.unit_values) {
            let whole = self.marginals.earnings(year)
                - capital * self.prices.spending[year]
                - self.prices.cost_weight * table.yields[year].later_cost(price);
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
        let unit_cost = |year: usize| {
            let later = table.yields[year].later_cost(price)
                + self.marginals.of_completion(table, year).cost;
            (capital * discount[year] + later) * unit_share
        };
        for (year, slot) in window.years().zip(&mut self.unit_costs) {
            *slot = unit_cost(year);
        }
        let cheapest = self.unit_costs[..len].iter().copied().fold(f64::INFINITY, f64::min);
        let mut cost = self.unit_costs[..len].iter().sum::<f64>() + of_window.cost;
        self.units[..len].fill(1);
        if self.has_headroom && self.units_with_headroom(table, window, 0) < 0.0 {
            return None;
        }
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
            if self.has_headroom {
                more = more.min(self.units_with_headroom(table, window, slot) as u32);
            }
            for (limit, each) in
                [(room, unit_capital), (spare_cost, self.unit_costs[slot] - cheapest)]
            {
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
            cost += self.unit_costs[slot] * f64::from(more);
            if left == 0 {
                let parts = window.years().zip(&*self.units);
                let co2 =
                    parts.map(|(y, &u)| self.marginals.of_completion(table, y).co2 * f64::from(u));
                let co2 = co2.sum::<f64>() * unit_share + of_window.co2;
                return Some(MarginalValue { value, cost, co2 });
            }
        }
        None
    }

    /// How many more units the capacities allow in one year of the window that is being tried.
    fn units_with_headroom(&self, table: &ProjectTable, window: BuildWindow, slot: usize) -> f64 {
        let (mut completed, mut least) = (0, f64::INFINITY);
        for (position, share) in self.headroom[window.years()].iter().enumerate() {
            completed += self.units[position];
            if position >= slot {
                least = least.min(share * f64::from(table.units) - f64::from(completed));
            }
        }
        least
    }
}
