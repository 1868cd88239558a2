//! The money that a working solution has left in the budgets.
//!
//! Most spending is *fixed* in a year. But an inseparable project needs only its least share in each
//! year of its window, and may pay the rest in any of them. That rest is *floating*: it is booked to
//! the window, and given to years only when the plan is finished.
//!
//! The floating sums can all be paid exactly when, for every *run* of consecutive years, those whose
//! windows lie inside the run fit into what the run has free (Hall's condition). What is then still
//! free is the run's *slack*. New spending inside a run also takes from every run around it, so its
//! *room* is the least slack of itself and of those.

use crate::model::Money;
use crate::solver::auto::problem::Problem;
use crate::solver::table::{BuildWindow, widened};

/// The share of the rules' tolerance that the search uses, which covers its own rounding.
pub const TOLERANCE_USED: f64 = 0.01;

/// The square tables here have a row for the first year of a run and a column for its last.
#[derive(Clone)]
pub struct BudgetLedger {
    years: usize,
    carry_over: bool,
    /// Each year's budget less its fixed spending.
    free: Vec<f64>,
    total_free: f64,
    /// A square table of the floating money of each window.
    floating: Vec<f64>,
    /// How many floating sums have a window of each length.
    floating_counts: Vec<u32>,
    /// The floating money whose windows start, and finish, in each year.
    floating_by_start: Vec<f64>,
    floating_by_finish: Vec<f64>,
    /// Running totals of free money less floating money. The room of the run `a..=b` is
    /// `total_through[b] - total_before[a]`, unless it is short.
    total_before: Vec<f64>,
    total_through: Vec<f64>,
    /// A run is short if it has at most this many years, so that a floating window could reach past
    /// both its ends. The running totals are wrong for such a run, and this square table has its room.
    short_run_years: usize,
    short_run_room: Vec<f64>,
    /// Money has been spent since the rooms were last worked out.
    is_stale: bool,
    scratch: Vec<f64>,
}

impl BudgetLedger {
    pub fn new(problem: &Problem) -> Self {
        let (scenario, years) = (&problem.scenario, problem.years);
        let allowed = |budget: Money| widened(budget.0, TOLERANCE_USED);
        Self {
            years,
            carry_over: scenario.carry_over,
            free: scenario.budget.iter().copied().map(allowed).collect(),
            total_free: scenario.total_budget.map_or(f64::INFINITY, allowed),
            floating: vec![0.0; years * years],
            floating_counts: vec![0; years + 1],
            floating_by_start: vec![0.0; years],
            floating_by_finish: vec![0.0; years],
            total_before: vec![0.0; years],
            total_through: vec![0.0; years],
            short_run_years: 0,
            short_run_room: vec![0.0; years * years],
            is_stale: true,
            scratch: vec![0.0; years * years],
        }
    }

    /// Books fixed spending. A negative amount gives it back.
    pub fn spend(&mut self, year: usize, amount: f64) {
        self.free[year] -= amount;
        self.total_free -= amount;
        self.is_stale = true;
    }

    /// Books floating money, or with a `sign` of -1 gives it back.
    pub fn spend_floating(&mut self, window: BuildWindow, amount: f64, sign: i32) {
        let amount = amount * f64::from(sign);
        if self.carry_over {
            // What an earlier year could pay, the last can pay too, and at a lower discounted cost.
            return self.spend(window.finish(), amount);
        }
        self.floating[window.start() * self.years + window.finish()] += amount;
        let count = &mut self.floating_counts[window.len()];
        *count = count.wrapping_add_signed(sign);
        self.floating_by_start[window.start()] += amount;
        self.floating_by_finish[window.finish()] += amount;
        self.total_free -= amount;
        self.is_stale = true;
    }

    /// What is left of the total budget.
    pub fn total_free(&self) -> f64 {
        self.total_free
    }

    /// The most that could still be spent in `first..=last` together, as of the last `refresh`.
    #[inline]
    pub fn room(&self, first: usize, last: usize) -> f64 {
        let room = if last - first < self.short_run_years {
            self.short_run_room[first * self.years + last]
        } else {
            self.total_through[last] - self.total_before[first]
        };
        // Rounding must not shut a project that costs nothing out of a year without money.
        if room > 0.0 { room } else { 0.0 }
    }

    /// Whether each year of a window can pay `each`, and the window as a whole `floating` as well.
    pub fn can_pay(&self, window: BuildWindow, each: f64, floating: f64) -> bool {
        let (start, finish) = (window.start(), window.finish());
        each * window.len() as f64 + floating <= self.room(start, finish)
            && window.years().all(|first| {
                (first..=finish)
                    .all(|last| each * (last + 1 - first) as f64 <= self.room(first, last))
            })
    }

    /// Whether the years from `start` can pay these amounts.
    pub fn can_pay_exactly(&self, start: usize, amounts: &[f64]) -> bool {
        (start..start + amounts.len()).all(|year| self.room_beside(start, amounts, year) >= 0.0)
    }

    /// What `year` could still take if `amounts` were also spent, in the years from `start`. That is
    /// the least that would be left in any run around the year.
    pub fn room_beside(&self, start: usize, amounts: &[f64], year: usize) -> f64 {
        let (mut least, mut spent_up_to_year) = (f64::INFINITY, 0.0);
        for first in (start..=year).rev() {
            spent_up_to_year += amounts[first - start];
            let mut spent = spent_up_to_year;
            least = least.min(self.room(first, year) - spent);
            for (last, amount) in (year + 1..).zip(&amounts[year + 1 - start..]) {
                spent += amount;
                least = least.min(self.room(first, last) - spent);
            }
        }
        least
    }

    /// Brings `room` up to date.
    pub fn refresh(&mut self) {
        if std::mem::take(&mut self.is_stale) {
            self.set_running_totals();
            self.short_run_years = self.longest_floating_window().saturating_sub(2);
            self.set_slack_of_short_runs();
            self.limit_by_surrounding_runs();
        }
    }

    /// Makes the difference of the totals a run's slack: its free money, less what finishes by its
    /// end, plus what starts before it. With carry-over, every run reaches back to the first year.
    #[inline]
    fn set_running_totals(&mut self) {
        let (mut before, mut through) = (0.0, 0.0);
        for year in 0..self.years {
            self.total_before[year] = if self.carry_over { 0.0 } else { before };
            before += self.free[year] - self.floating_by_start[year];
            through += self.free[year] - self.floating_by_finish[year];
            self.total_through[year] = through;
        }
    }

    /// A floating sum whose window reaches past both ends of a run is added to the difference of the
    /// totals, as it starts before the run, but never taken off. This takes it off again.
    fn set_slack_of_short_runs(&mut self) {
        let (years, short) = (self.years, self.short_run_years);
        // For each run, the floating money that reaches past both its ends. Longer runs go first.
        let surrounding = &mut self.scratch;
        for span in (0..short).rev() {
            for (first, last) in (0..).zip(span..years) {
                let run = first * years + last;
                let mut sum = 0.0;
                if first > 0 && last + 1 < years {
                    // By inclusion and exclusion, from the runs that start a year earlier, end a
                    // year later, or do both.
                    let (earlier, later, both) = (run - years, run + 1, run - years + 1);
                    let of =
                        |run, longer| if span + longer < short { surrounding[run] } else { 0.0 };
                    sum = self.floating[both] + of(earlier, 1) + of(later, 1) - of(both, 2);
                }
                surrounding[run] = sum;
                self.short_run_room[run] =
                    self.total_through[last] - self.total_before[first] - sum;
            }
        }
    }

    /// Turns each run's slack into its room.
    #[inline]
    fn limit_by_surrounding_runs(&mut self) {
        for year in 1..self.years {
            self.total_before[year] = self.total_before[year].max(self.total_before[year - 1]);
            let last = self.years - 1 - year;
            self.total_through[last] = self.total_through[last].min(self.total_through[last + 1]);
        }
        for span in (0..self.short_run_years).rev() {
            for (first, last) in (0_usize..).zip(span..self.years) {
                let from_earlier = self.room(first.saturating_sub(1), last);
                let to_later = self.room(first, (last + 1).min(self.years - 1));
                let room = &mut self.short_run_room[first * self.years + last];
                *room = room.min(from_earlier).min(to_later);
            }
        }
    }

    fn longest_floating_window(&self) -> usize {
        self.floating_counts.iter().rposition(|&count| count > 0).unwrap_or(0)
    }

    /// What it adds to the discounted cost that some floating money does not fit into the last year
    /// of its window, and must be paid earlier.
    ///
    /// Going back from the last year, each year pays what it can, first for the windows that start
    /// latest. Whatever is still unpaid moves back a year, and loses that year's discount.
    pub fn early_payment_cost(&mut self, discount: &[f64]) -> f64 {
        let longest = self.longest_floating_window();
        if longest == 0 || discount[self.years - 1] == 1.0 {
            return 0.0;
        }
        let unpaid_by_start = &mut self.scratch[..self.years];
        unpaid_by_start.fill(0.0);
        let mut cost = 0.0;
        for year in (1..self.years).rev() {
            // Windows that start in this year cannot move further back, so they are paid in full.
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
