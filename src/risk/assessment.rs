//! How one plan fares over many futures.

use serde::{Deserialize, Serialize};

use super::commitment::{CommitmentKind, Excess, count_true};
use super::exposure::Exposure;
use super::formula::Formula;
use super::futures::{Futures, Purpose};
use super::sensitivity::Sensitivity;
use super::statistics::percentile;
use crate::model::{Money, Scenario, Schedule, TOLERANCE, Target};

/// How many futures a plan is tried in, unless the user asks for another number.
pub const FUTURES: usize = 10_000;
/// The share of futures that the reserve covers.
pub const RESERVE_COVERS: f64 = 0.8;
/// The yearly percentiles are taken from at most so many futures, which bounds their memory.
const MOST_FUTURES_BY_YEAR: usize = 50_000;

/// Every chance is a share of the futures.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assessment {
    pub futures: usize,
    pub cost: Percentiles,
    pub co2: Percentiles,
    pub invested: Percentiles,
    /// The chance that every budget holds.
    pub within_budgets: f64,
    /// The chance that every goal and binding target is met.
    pub goals_met: f64,
    /// The chance of both.
    pub all_kept: f64,
    /// The chance of each target, binding or not, in the order of their years.
    pub targets_met: Vec<f64>,
    /// The chance that each budget year is overrun.
    pub overruns: Vec<f64>,
    /// One sum beside the budgets that pays all overruns in [`RESERVE_COVERS`] of the futures.
    pub reserve: Money,
    /// For each year of the horizon. Empty without a baseline.
    pub emissions: Vec<Percentiles>,
    /// The cash flow summed up to each year of the horizon.
    pub running_total: Vec<Percentiles>,
    pub sensitivity: Sensitivity,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Percentiles {
    pub p10: f64,
    pub p50: f64,
    pub p90: f64,
}

/// What is counted and kept as the futures go by.
#[derive(Default)]
struct Tally {
    within_budgets: usize,
    goals_met: usize,
    all_kept: usize,
    targets_met: Vec<usize>,
    overruns: Vec<usize>,
    reserves: Vec<f64>,
    emissions: Vec<Vec<f64>>,
    running_total: Vec<Vec<f64>>,
}

impl Assessment {
    /// `futures` must be at least 1. The same seed gives the same figures everywhere.
    pub fn of(scenario: &Scenario, schedule: &Schedule, futures: usize, seed: u64) -> Self {
        let (plan, horizon) = (Exposure::of(scenario, schedule), scenario.horizon());
        let targets = scenario.baseline.as_ref().map_or(&[][..], |baseline| &baseline.targets);
        let years_with_emissions = if scenario.baseline.is_some() { horizon } else { 0 };
        let emissions: Vec<Formula> =
            (0..years_with_emissions).map(|it| plan.emissions(it)).collect();
        let cash_flow: Vec<Formula> = (0..horizon).map(|year| plan.cash_flow(year)).collect();
        let excesses = Excess::all(&plan);
        let mut totals = [plan.cost(), plan.cut(0..horizon, 1.0), plan.spending(0..horizon)]
            .map(|formula| (formula, Vec::with_capacity(futures)));
        let mut tally = Tally {
            targets_met: vec![0; targets.len()],
            overruns: vec![0; scenario.years()],
            emissions: vec![Vec::new(); emissions.len()],
            running_total: vec![Vec::new(); horizon],
            ..Tally::default()
        };
        for batch in Futures::batches(&scenario.spec, futures, seed, Purpose::Assessment) {
            totals.iter_mut().for_each(|(formula, values)| values.extend(formula.values(&batch)));
            tally.add_commitments(&excesses, scenario.carry_over, &batch);
            tally.add_emissions(&emissions, targets, &batch);
            tally.add_cash_flow(&cash_flow, &batch);
        }
        let share = |count: usize| count as f64 / futures as f64;
        let [cost, co2, invested] = totals.map(|(_, values)| Percentiles::of(values));
        Self {
            futures,
            cost,
            co2,
            invested,
            within_budgets: share(tally.within_budgets),
            goals_met: share(tally.goals_met),
            all_kept: share(tally.all_kept),
            targets_met: tally.targets_met.into_iter().map(share).collect(),
            overruns: tally.overruns.into_iter().map(share).collect(),
            reserve: Money(percentile(&mut tally.reserves, RESERVE_COVERS)),
            emissions: tally.emissions.into_iter().map(Percentiles::of).collect(),
            running_total: tally.running_total.into_iter().map(Percentiles::of).collect(),
            sensitivity: Sensitivity::of(&plan),
        }
    }

    /// The year that is most likely to overrun, if any ever does.
    pub fn riskiest_year(&self) -> Option<usize> {
        let years = (0..self.overruns.len()).rev().filter(|&year| self.overruns[year] > 0.0);
        years.max_by(|&a, &b| self.overruns[a].total_cmp(&self.overruns[b]))
    }
}

impl Tally {
    fn add_commitments(&mut self, excesses: &[Excess], carry_over: bool, futures: &Futures) {
        let [mut within_budgets, mut goals_met] = [(); 2].map(|()| vec![true; futures.count()]);
        let mut reserves = vec![0.0; futures.count()];
        for excess in excesses {
            let commitment = excess.commitment;
            if !commitment.is_budget() {
                excess.judge(futures, &mut goals_met);
                continue;
            }
            let values = excess.judge(futures, &mut within_budgets);
            let overruns =
                reserves.iter_mut().zip(values).filter(|it| it.1 > commitment.tolerance());
            for (reserve, overrun) in overruns {
                // With carry-over, and in the total budget, an overrun includes the earlier ones.
                let is_apart = !carry_over && commitment.kind != CommitmentKind::TotalBudget;
                *reserve = if is_apart { *reserve + overrun } else { overrun.max(*reserve) };
                if let CommitmentKind::Budget(year) = commitment.kind {
                    self.overruns[year] += 1;
                }
            }
        }
        self.within_budgets += count_true(&within_budgets);
        self.goals_met += count_true(&goals_met);
        self.all_kept += within_budgets.iter().zip(goals_met).filter(|(a, b)| **a && *b).count();
        self.reserves.extend(reserves);
    }

    fn add_emissions(&mut self, formulas: &[Formula], targets: &[Target], futures: &Futures) {
        let mut highest_from_now = vec![f64::NEG_INFINITY; futures.count()];
        for (year, formula) in formulas.iter().enumerate().rev() {
            let values = formula.values(futures);
            highest_from_now.iter_mut().zip(&values).for_each(|(most, it)| *most = most.max(*it));
            for (target, met) in targets.iter().zip(&mut self.targets_met) {
                if target.year == year {
                    let allowed = target.ceiling.0 + TOLERANCE * formula.constant.abs().max(1.0);
                    *met += highest_from_now.iter().filter(|&&most| most <= allowed).count();
                }
            }
            keep(&mut self.emissions[year], &values);
        }
    }

    fn add_cash_flow(&mut self, formulas: &[Formula], futures: &Futures) {
        let mut totals = vec![0.0; futures.count()];
        for (formula, kept) in formulas.iter().zip(&mut self.running_total) {
            totals.iter_mut().zip(formula.values(futures)).for_each(|(total, it)| *total += it);
            keep(kept, &totals);
        }
    }
}

fn keep(kept: &mut Vec<f64>, values: &[f64]) {
    if kept.len() < MOST_FUTURES_BY_YEAR {
        kept.extend(values);
    }
}

impl Percentiles {
    fn of(mut values: Vec<f64>) -> Self {
        let [p10, p50, p90] = [0.1, 0.5, 0.9].map(|share| percentile(&mut values, share));
        Self { p10, p50, p90 }
    }

    /// From the 10th to the 90th percentile in each year, as the charts draw it.
    pub fn band(years: &[Self]) -> Vec<[f64; 2]> {
        years.iter().map(|year| [year.p10, year.p90]).collect()
    }
}
