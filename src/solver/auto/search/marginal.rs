//! What one project would add to a working solution, given the projects that are in it already.

use std::ops::{Add, Range};

use super::working::WorkingSolution;
use crate::model::UsedWhile;
use crate::model::limits::{BUDGET_YEARS, HORIZON_YEARS};
use crate::solver::auto::prices::Prices;
use crate::solver::table::{BuildWindow, Effect, ProjectTable};

/// What a build, or a part of one, would add to a plan.
#[derive(Clone, Copy, Default)]
pub struct MarginalValue {
    /// At the prices by which windows are ranked.
    pub value: f64,
    pub cost: f64,
    pub co2: f64,
}

/// The marginal values of one project, apart from what it costs to buy.
pub struct Marginals {
    /// For each year in which it might be completed, what the whole project earns by working.
    earnings: [f64; BUDGET_YEARS],
    /// Running totals over the years of what the plan's projects lose while this one is at work.
    /// They are only set if it `reduces_others`.
    inflicted_before: Box<[MarginalValue; HORIZON_YEARS + 1]>,
    reduces_others: bool,
    /// The same for what it loses itself, if it `is_reduced`.
    suffered_before: Box<[MarginalValue; HORIZON_YEARS + 1]>,
    is_reduced: bool,
    /// What a window earns for each overloaded year that it adds room to while it is being built,
    /// and a bit for each such year.
    relief: f64,
    relieved_years: u64,
}

impl Marginals {
    pub fn new() -> Self {
        let zeros = Box::new([MarginalValue::default(); HORIZON_YEARS + 1]);
        Self {
            earnings: [0.0; BUDGET_YEARS],
            inflicted_before: zeros.clone(),
            reduces_others: false,
            suffered_before: zeros,
            is_reduced: false,
            relief: 0.0,
            relieved_years: 0,
        }
    }

    /// Works out the figures of a project that is not in the solution.
    #[inline]
    pub fn set(&mut self, solution: &WorkingSolution, project: usize, prices: &Prices) {
        let candidate = &solution.problem.candidates[project];
        let table = &candidate.table;
        prices.set_earnings(table, &mut self.earnings);
        self.is_reduced = table.reduced_by.iter().any(|by| solution.has(by.0));
        if self.is_reduced {
            self.take_off_own_losses(solution, table, prices);
        }
        self.reduces_others = candidate.reduces.iter().any(|reduced| solution.has(reduced.0));
        if self.reduces_others {
            set_running_losses(&mut *self.inflicted_before, solution, prices, |year| {
                solution.loss_inflicted_by(project, year)
            });
        }
        self.relieved_years = 0;
        if solution.capacities.can_be_relieved_by(table) {
            self.reward_relief(solution, table, prices);
        }
    }

    /// What the whole project adds by working, if it is completed in this year.
    #[inline]
    pub fn of_completion(&self, table: &ProjectTable, year: usize) -> MarginalValue {
        let yields = &table.yields[year];
        let alone =
            MarginalValue { value: self.earnings[year], cost: -yields.saving, co2: yields.co2 };
        if !self.is_reduced {
            return alone;
        }
        MarginalValue {
            value: alone.value,
            ..alone + between(&*self.suffered_before, table.working_years(year))
        }
    }

    /// The `value` of that alone.
    #[inline]
    pub fn earnings(&self, year: usize) -> f64 {
        self.earnings[year]
    }

    /// What a window adds whatever its ratios are: by the capacities that it holds while it is
    /// built, and by what other projects lose to it.
    #[inline]
    pub fn of_window(
        &self,
        table: &ProjectTable,
        window: BuildWindow,
        prices: &Prices,
    ) -> MarginalValue {
        let mut sum = match self.reduces_others {
            true => between(&*self.inflicted_before, table.years_at_work(window)),
            false => MarginalValue::default(),
        };
        if !table.uses.is_empty() {
            sum.value += self.relief
                * f64::from((self.relieved_years & window.bits()).count_ones())
                - prices.of_building_capacities(table, window.years());
        }
        sum
    }

    #[inline(never)]
    fn take_off_own_losses(
        &mut self,
        solution: &WorkingSolution,
        table: &ProjectTable,
        prices: &Prices,
    ) {
        set_running_losses(&mut *self.suffered_before, solution, prices, |year| {
            table.reducible(year).times(1.0 - solution.share_kept(table, year))
        });
        for (completed, earned) in self.earnings[..table.yields.len()].iter_mut().enumerate() {
            *earned += between(&*self.suffered_before, table.working_years(completed)).value;
        }
    }

    /// Makes adding room to an overloaded year worth more than any other choice of window.
    fn reward_relief(&mut self, solution: &WorkingSolution, table: &ProjectTable, prices: &Prices) {
        let problem = solution.problem;
        self.relief =
            prices.co2_weight * problem.co2_scale + prices.cost_weight * problem.cost_scale;
        for used in table.uses.iter().filter(|used| used.amount < 0.0) {
            for year in solution.capacities.overloaded_years(used.capacity) {
                if used.used_while == UsedWhile::Building {
                    self.relieved_years |= 1 << year;
                    continue;
                }
                for completed in
                    (0..problem.years).filter(|&c| table.working_years(c).contains(&year))
                {
                    self.earnings[completed] += self.relief;
                }
            }
        }
    }
}

/// For each year, sets what the losses of the years before it add to a plan.
fn set_running_losses(
    totals: &mut [MarginalValue],
    solution: &WorkingSolution,
    prices: &Prices,
    lost_in: impl Fn(usize) -> Effect,
) {
    for year in 0..solution.problem.scenario.horizon() {
        let lost = lost_in(year);
        let value = -prices.of_effect(lost, year);
        totals[year + 1] =
            totals[year] + MarginalValue { value, cost: lost.saving, co2: -lost.cut };
    }
}

fn between(totals: &[MarginalValue], years: Range<usize>) -> MarginalValue {
    let (from, to) = (totals[years.start], totals[years.end]);
    MarginalValue {
        value: to.value - from.value,
        cost: to.cost - from.cost,
        co2: to.co2 - from.co2,
    }
}

impl Add for MarginalValue {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            cost: self.cost + other.cost,
            co2: self.co2 + other.co2,
        }
    }
}
