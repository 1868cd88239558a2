//! Keeps the figures of a working solution up to date as projects are inserted and removed.

use super::WorkingSolution;
use crate::model::UsedWhile;
use crate::solver::table::{BuildWindow, Effect, Price, ProjectTable};

impl WorkingSolution<'_> {
    /// Adds a build to every running figure, or with a `sign` of -1 takes it off them.
    pub(super) fn account_for(&mut self, project: usize, window: BuildWindow, sign: i32) {
        let (table, whole) = (self.problem.table(project), f64::from(sign));
        let price = table.prices.of(window);
        let capital = price.capital;
        if window.len() == 1 {
            self.spend(window.start(), whole * capital);
            self.put_to_work(table, window.start(), price, whole);
        } else if table.separable {
            for (year, slot) in window.years().zip(self.unit_slots(project, window)) {
                let share = whole * f64::from(self.units[slot]) * table.least_share;
                self.spend(year, share * capital);
                self.put_to_work(table, year, price, share);
            }
        } else {
            if table.phasing.is_empty() {
                self.spend_floating(window, capital, table.least_share, sign);
            }
            for (year, ratio) in window.years().zip(&table.phasing) {
                self.spend(year, whole * ratio * capital);
            }
            self.put_to_work(table, window.finish(), price, whole);
        }
        for &used in table.uses.iter().filter(|used| used.used_while == UsedWhile::Building) {
            self.capacities.take(used, window.years(), whole);
        }
        if sign > 0 {
            self.account_for_overlaps(project, window, whole);
            self.set_window(project, window);
        } else {
            self.set_window(project, BuildWindow::UNBUILT);
            self.account_for_overlaps(project, window, whole);
        }
    }

    /// The share of a project's effect in a year that the projects now in the plan leave to it.
    #[inline]
    pub fn share_kept(&self, table: &ProjectTable, year: usize) -> f64 {
        table.share_kept(|other| self.years_at_work[other].contains(&year))
    }

    /// What the plan's projects would lose in a year if this one, which is not in it, were at work.
    #[inline]
    pub fn loss_inflicted_by(&self, project: usize, year: usize) -> Effect {
        let mut lost = Effect::default();
        for &(reduced, share) in &self.problem.candidates[project].reduces {
            if self.years_at_work[reduced].contains(&year) {
                let table = self.problem.table(reduced);
                let working = self.share_working(reduced, self.windows[reduced], year);
                lost.add(table.reducible(year), share * working * self.share_kept(table, year));
            }
        }
        lost
    }

    /// The share of a project that works in one of the years in which it is at work.
    #[inline]
    fn share_working(&self, project: usize, window: BuildWindow, year: usize) -> f64 {
        let table = self.problem.table(project);
        if !table.separable || window.finish() < year && year < table.yields[window.start()].retired
        {
            return 1.0;
        }
        let parts = window.years().zip(&self.units[self.unit_slots(project, window)]);
        let working = parts.filter(|&(built, _)| table.working_years(built).contains(&year));
        working.map(|(_, &units)| f64::from(units)).sum::<f64>() * table.least_share
    }

    fn spend(&mut self, year: usize, amount: f64) {
        self.ledger.spend(year, amount);
        self.cost += amount * self.problem.scenario.discount[year];
    }

    /// Spends the least share in each year of a window, and lets the rest float.
    fn spend_floating(&mut self, window: BuildWindow, capital: f64, least_share: f64, sign: i32) {
        let (each, whole) = (capital * least_share, f64::from(sign));
        window.years().for_each(|year| self.spend(year, whole * each));
        let floating = capital - each * window.len() as f64;
        self.ledger.spend_floating(window, floating, sign);
        self.cost += whole * floating * self.problem.scenario.discount[window.finish()];
    }

    /// Counts all that follows once a share of a project is completed in this year.
    fn put_to_work(&mut self, table: &ProjectTable, completed: usize, price: Price, share: f64) {
        let (yields, working) = (&table.yields[completed], table.working_years(completed));
        self.co2 += share * yields.co2;
        self.cost -= share * (yields.saving - yields.later_cost(price));
        let goal_years = &self.problem.goal_years;
        for year in working.start.max(goal_years.start)..working.end.min(goal_years.end) {
            self.cuts[year] += share * table.cut(year);
        }
        for &used in table.uses.iter().filter(|used| used.used_while == UsedWhile::Working) {
            self.capacities.take(used, working.clone(), share);
        }
    }

    /// Counts what a build loses to the plan's projects, and what they lose to it. The project must
    /// not be marked as built.
    fn account_for_overlaps(&mut self, project: usize, window: BuildWindow, whole: f64) {
        let candidate = &self.problem.candidates[project];
        let (table, is_built) = (&candidate.table, |other: &(usize, f64)| self.has(other.0));
        let suffers = table.reduced_by.iter().any(is_built);
        if !suffers && !candidate.reduces.iter().any(is_built) {
            return;
        }
        for year in table.years_at_work(window) {
            let mut lost = self.loss_inflicted_by(project, year);
            if suffers {
                let working = self.share_working(project, window, year);
                lost.add(table.reducible(year), working * (1.0 - self.share_kept(table, year)));
            }
            self.cost += whole * lost.saving;
            self.co2 -= whole * lost.cut;
            self.cuts[year] -= whole * lost.cut;
        }
    }

    fn set_window(&mut self, project: usize, window: BuildWindow) {
        let (candidate, is_built) = (&self.problem.candidates[project], window.is_built());
        self.windows[project] = window;
        if let Some(years) = self.years_at_work.get_mut(project) {
            *years = candidate.table.years_at_work(window);
        }
        candidate.groups.iter().for_each(|&group| self.is_group_taken[group] = is_built);
        self.built.set(project, is_built);
        self.unbuilt.set(project, !is_built);
        if candidate.required {
            self.missing.set(project, !is_built);
            self.missing_cost +=
                if is_built { -candidate.least_cost } else { candidate.least_cost };
        }
    }
}
