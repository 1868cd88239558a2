//! Turns some builds of one tree into a column of the master problem.

use std::ops::Range;

use super::master::MasterProblem;
use super::simplex::MasterColumn;
use crate::model::{Build, Schedule, UsedWhile};
use crate::solver::table::{BuildWindow, Effect, LimitKind};

/// What the builds add up to.
#[derive(Default)]
struct ColumnSums {
    capital: f64,
    cost: f64,
    co2: f64,
    entries: Vec<(usize, f64)>,
}

impl MasterProblem<'_> {
    /// The column of some builds of one tree: what they score, and what they take from each row.
    pub fn column(&self, tree: usize, builds: Schedule) -> MasterColumn {
        let entries = Vec::with_capacity(if builds.builds().len() > 0 { 8 } else { 0 });
        let mut sums = ColumnSums { entries, ..ColumnSums::default() };
        builds.builds().for_each(|build| self.add_build(build, &mut sums));
        for &(row, limit) in &self.further_limits {
            match limit.kind {
                LimitKind::TotalBudget => sums.add(row, self.scaled(limit, sums.capital)),
                LimitKind::TotalGoal => sums.add(row, self.scaled(limit, -sums.co2)),
                LimitKind::Budget | LimitKind::Goal | LimitKind::Capacity(_) => {}
            }
        }
        if let Some(row) = self.cap_row() {
            sums.add(row, sums.cost / self.money_unit);
        }
        let transfers: f64 = builds.builds().map(|build| self.transfer(build.project)).sum();
        let score = self.objective.score(sums.cost, sums.co2) / self.score_unit + transfers;
        MasterColumn { tree, score, entries: sums.entries, builds }
    }

    fn add_build(&self, build: Build, sums: &mut ColumnSums) {
        let (problem, scenario) = (self.problem, &self.problem.scenario);
        let (table, window) = (problem.table(build.project), BuildWindow::of(build));
        let price = table.prices.of(window);
        for (year, ratio) in build.years() {
            let spent = ratio * price.capital;
            let budgets = year..if scenario.carry_over { problem.years } else { year + 1 };
            budgets.for_each(|row| sums.add(row, spent / self.money_unit));
            let completed = table.completion(window, year);
            let (yields, working) = (&table.yields[completed], table.working_years(completed));
            sums.capital += spent;
            sums.cost += spent * scenario.discount[year]
                - ratio * (yields.saving - yields.later_cost(price));
            sums.co2 += ratio * yields.co2;
            for &(row, limit) in &self.further_limits {
                if limit.kind == LimitKind::Goal && working.contains(&limit.year()) {
                    sums.add(row, -self.scaled(limit, ratio * table.cut(limit.year())));
                }
            }
            self.add_losses(self.overlaps.suffered.get(build.project), working, ratio, sums);
        }
        let at_work = table.years_at_work(window);
        self.add_losses(self.overlaps.inflicted.get(build.project), at_work, 1.0, sums);
        self.add_capacities(build, sums);
        for &(row, term) in self.terms(build.project) {
            sums.add(row, term.coefficient(window) * self.term_scale());
        }
    }

    /// Takes off a share of what a row of the estimate of overlaps has in these years.
    fn add_losses(
        &self,
        losses: Option<&Vec<Effect>>,
        years: Range<usize>,
        share: f64,
        sums: &mut ColumnSums,
    ) {
        let Some(losses) = losses.filter(|losses| !losses.is_empty()) else { return };
        for lost in &losses[years.clone()] {
            sums.cost += share * lost.saving;
            sums.co2 -= share * lost.cut;
        }
        for &(row, limit) in &self.further_limits {
            if limit.kind == LimitKind::Goal && years.contains(&limit.year()) {
                sums.add(row, self.scaled(limit, share * losses[limit.year()].cut));
            }
        }
    }

    fn add_capacities(&self, build: Build, sums: &mut ColumnSums) {
        let (table, window) = (self.problem.table(build.project), BuildWindow::of(build));
        for used in &table.uses {
            let kind = LimitKind::Capacity(used.capacity);
            for &(row, limit) in self.further_limits.iter().filter(|(_, limit)| limit.kind == kind)
            {
                let share = match used.used_while {
                    UsedWhile::Building => window.years().contains(&limit.year()).into(),
                    UsedWhile::Working => table.share_working(build, limit.year()),
                };
                sums.add(row, self.scaled(limit, share * used.amount));
            }
        }
    }
}

impl ColumnSums {
    fn add(&mut self, row: usize, amount: f64) {
        match self.entries.iter_mut().find(|entry| entry.0 == row) {
            Some(entry) => entry.1 += amount,
            None if amount != 0.0 => self.entries.push((row, amount)),
            None => {}
        }
    }
}
