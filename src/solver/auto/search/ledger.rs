//! The money that a plan in the making has left.
//!
//! Beyond its least shares, an inseparable project's money floats: it belongs to the window and to
//! no year. Floating sums all fit exactly when, in every run of years, those that lie inside it fit
//! what the run has free (Hall's condition).

use crate::solver::auto::compact::BuildWindow;
use crate::solver::auto::problem::{Problem, widened};

/// The share of the rules' tolerance that the search uses, which covers its own rounding.
pub const LEEWAY: f64 = 0.01;

#[derive(Clone)]
pub struct BudgetLedger {
    years: usize,
    carry_over: bool,
    /// Each year's budget less what is fixed in it.
    free: Vec<f64>,
    total_free: f64,
    /// The floating money of each window, in rows by the start.
    floating: Vec<f64>,
    /// How many sums float in windows of each length.
    floats: Vec<u32>,
    /// The floating money whose windows start, and finish, in each year.
    starting: Vec<f64>,
    finishing: Vec<f64>,
    /// The room in years `a..=b` is `through[b] - before[a]`, unless a float lies around them.
    before: Vec<f64>,
    through: Vec<f64>,
    /// The room in runs of at most `enclosed` years, which a float may lie around.
    short_runs: Vec<f64>,
    enclosed: usize,
    is_stale: bool,
    scratch: Vec<f64>,
}

impl BudgetLedger {
    pub fn new(problem: &Problem) -> Self {
        let (scenario, years) = (&problem.scenario, problem.years);
        Self {
            years,
            carry_over: scenario.carry_over,
            free: scenario.budget.iter().map(|budget| widened(budget.0, LEEWAY)).collect(),
            total_free: scenario.total_budget.map_or(f64::INFINITY, |sum| widened(sum.0, LEEWAY)),
            floating: vec![0.0; years * years],
            floats: vec![0; years + 1],
            starting: vec![0.0; years],
            finishing: vec![0.0; years],
            before: vec![0.0; years],
            through: vec![0.0; years],
            short_runs: vec![0.0; years * years],
            enclosed: 0,
            is_stale: true,
            scratch: vec![0.0; years * years],
        }
    }

    /// Spends in one year. A negative amount gives it back.
    pub fn spend(&mut self, year: usize, amount: f64) {
        self.free[year] -= amount;
        self.total_free -= amount;
        self.is_stale = true;
    }

    /// Spends somewhere in a window, or with a `sign` of -1 gives that back.
    pub fn float(&mut self, window: BuildWindow, amount: f64, sign: i32) {
        let amount = amount * f64::from(sign);
        if self.carry_over {
            // Money that is carried over is never better spent early.
            return self.spend(window.finish(), amount);
        }
        self.floating[window.start() * self.years + window.finish()] += amount;
        self.floats[window.len()] = self.floats[window.len()].wrapping_add_signed(sign);
        self.starting[window.start()] += amount;
        self.finishing[window.finish()] += amount;
        self.total_free -= amount;
        self.is_stale = true;
    }

    pub fn total_free(&self) -> f64 {
        self.total_free
    }

    /// The most that could still be spent in `first..=last` together, as of the last `refresh`.
    #[inline]
    pub fn room(&self, first: usize, last: usize) -> f64 {
        let room = if last - first < self.enclosed {
            self.short_runs[first * self.years + last]
        } else {
            self.through[last] - self.before[first]
        };
        // Rounding must not shut what costs nothing out of a year without money.
        if room > 0.0 { room } else { 0.0 }
    }

    /// Whether each year of a window can pay `each`, with `rest` floating over them all.
    pub fn admits(&self, window: BuildWindow, each: f64, rest: f64) -> bool {
        let (start, finish) = (window.start(), window.finish());
        each * window.len() as f64 + rest <= self.room(start, finish)
            && window.years().all(|first| {
                (first..=finish)
                    .all(|last| each * (last + 1 - first) as f64 <= self.room(first, last))
            })
    }

    /// What `year` can take on top of `amounts`, which are spent in the years from `start`.
    pub fn room_beside(&self, start: usize, amounts: &[f64], year: usize) -> f64 {
        let (mut least, mut earlier) = (f64::INFINITY, 0.0);
        for first in (start..=year).rev() {
            earlier += amounts[first - start];
            let mut used = earlier;
            least = least.min(self.room(first, year) - used);
            for (last, amount) in (year + 1..).zip(&amounts[year + 1 - start..]) {
                used += amount;
                least = least.min(self.room(first, last) - used);
            }
        }
        least
    }

    /// Brings `room` up to date.
    pub fn refresh(&mut self) {
        if !std::mem::take(&mut self.is_stale) {
            return;
        }
        let (mut before, mut through) = (0.0, 0.0);
        for year in 0..self.years {
            self.before[year] = if self.carry_over { 0.0 } else { before };
            before += self.free[year] - self.starting[year];
            through += self.free[year] - self.finishing[year];
            self.through[year] = through;
        }
        self.enclosed = self.longest_float().saturating_sub(2);
        self.measure_short_runs();
        // Money for one run is also taken from every run around it, so the tightest counts.
        for year in 1..self.years {
            self.before[year] = self.before[year].max(self.before[year - 1]);
            let last = self.years - 1 - year;
            self.through[last] = self.through[last].min(self.through[last + 1]);
        }
        for span in (0..self.enclosed).rev() {
            for (first, last) in (0_usize..).zip(span..self.years) {
                let wider = self.room(first.saturating_sub(1), last);
                let longer = self.room(first, (last + 1).min(self.years - 1));
                let room = &mut self.short_runs[first * self.years + last];
                *room = room.min(wider).min(longer);
            }
        }
    }

    /// The running totals count a float that lies around a run as money freed inside it.
    fn measure_short_runs(&mut self) {
        let (years, enclosed) = (self.years, self.enclosed);
        for span in (0..enclosed).rev() {
            for (first, last) in (0..).zip(span..years) {
                let at = first * years + last;
                let mut around = 0.0;
                if first > 0 && last + 1 < years {
                    let wider = |by, at| if span + by < enclosed { self.scratch[at] } else { 0.0 };
                    around =
                        self.floating[at - years + 1] + wider(1, at - years) + wider(1, at + 1)
                            - wider(2, at - years + 1);
                }
                self.scratch[at] = around;
                self.short_runs[at] = self.through[last] - self.before[first] - around;
            }
        }
    }

    fn longest_float(&self) -> usize {
        self.floats.iter().rposition(|&count| count > 0).unwrap_or(0)
    }

    /// The discounted cost of the floating money that does not fit the last year of its window.
    pub fn early_payment_cost(&mut self, discount: &[f64]) -> f64 {
        let longest = self.longest_float();
        if longest == 0 || discount[self.years - 1] == 1.0 {
            return 0.0;
        }
        let unpaid_by_start = &mut self.scratch[..self.years];
        unpaid_by_start.fill(0.0);
        let mut cost = 0.0;
        for year in (1..self.years).rev() {
            let (mut free, mut unpaid) = (self.free[year] - unpaid_by_start[year], 0.0);
            for start in ((year + 1).saturating_sub(longest)..year).rev() {
                let due = unpaid_by_start[start] + self.floating[start * self.years + year];
                let paid = due.min(free);
                free -= paid;
                unpaid_by_start[start] = due - paid;
                unpaid += due - paid;
            }
            cost += unpaid * (discount[year - 1] - discount[year]);
        }
        cost
    }
}
