//! What some builds cut, and take of each capacity, year by year: the left-hand sides of the yearly
//! goals and of the capacities.

use super::{BuildWindow, Limit, LimitKind, ProjectTable};
use crate::model::{Schedule, UsedWhile};

pub struct YearlyUsage {
    /// The cut in each year, which is kept from `first_goal` up to the last year that has a goal.
    cuts: Vec<f64>,
    first_goal: usize,
    /// For each capacity, what is taken in each year that has a limit.
    taken: Vec<Vec<f64>>,
}

impl YearlyUsage {
    /// Nothing is built yet.
    pub fn new(limits: &[Limit]) -> Self {
        let mut usage = Self { cuts: Vec::new(), first_goal: usize::MAX, taken: Vec::new() };
        for limit in limits {
            match limit.kind {
                LimitKind::Goal => {
                    usage.first_goal = usage.first_goal.min(limit.year());
                    usage.cuts.resize(limit.year() + 1, 0.0);
                }
                LimitKind::Capacity(capacity) => {
                    usage.taken.resize(capacity + 1, Vec::new());
                    usage.taken[capacity].push(0.0);
                }
                _ => {}
            }
        }
        usage
    }

    /// Becomes the usage of a schedule, after its overlaps.
    pub fn set(&mut self, tables: &[ProjectTable], schedule: &Schedule) {
        self.cuts.fill(0.0);
        self.taken.iter_mut().for_each(|taken| taken.fill(0.0));
        let mut years_at_work = Vec::new();
        for build in schedule.builds() {
            let table = &tables[build.project];
            self.add(table, BuildWindow::of(build), build.ratios, 1.0);
            if !table.reduced_by.is_empty() && years_at_work.is_empty() {
                years_at_work = vec![0..0; tables.len()];
                for other in schedule.builds() {
                    years_at_work[other.project] =
                        tables[other.project].years_at_work(BuildWindow::of(other));
                }
            }
            for year in (self.first_goal..self.cuts.len()).filter(|_| !table.reduced_by.is_empty())
            {
                let lost = 1.0 - table.share_kept(|other| years_at_work[other].contains(&year));
                self.lose(
                    year,
                    lost * table.share_working(build, year) * table.reducible(year).cut,
                );
            }
        }
    }

    /// Adds a build, before overlaps. Its ratios sum to its `weight`, which is 1 in a plan.
    pub fn add(&mut self, table: &ProjectTable, window: BuildWindow, ratios: &[f64], weight: f64) {
        let parts = window.years().zip(ratios);
        let parts =
            parts.map(|(year, ratio)| (table.working_years(table.completion(window, year)), ratio));
        for (working, ratio) in parts.clone() {
            let units = ratio * f64::from(table.units);
            for year in working.start.max(self.first_goal)..working.end.min(self.cuts.len()) {
                self.cuts[year] += table.unit_cut(year) * units;
            }
        }
        for used in &table.uses {
            let mut take = |years: std::ops::Range<usize>, share: f64| {
                let taken = self.taken[used.capacity].iter_mut().take(years.end).skip(years.start);
                taken.for_each(|taken| *taken += used.amount * share);
            };
            match used.used_while {
                UsedWhile::Building => take(window.years(), weight),
                UsedWhile::Working => parts.clone().for_each(|(years, ratio)| take(years, *ratio)),
            }
        }
    }

    /// Takes what overlaps lose off a year's cut.
    pub fn lose(&mut self, year: usize, cut: f64) {
        self.cuts.get_mut(year).into_iter().for_each(|sum| *sum -= cut);
    }

    /// What is used of a yearly goal or of a capacity. None for the other kinds of limit.
    pub fn of(&self, limit: &Limit) -> Option<f64> {
        match limit.kind {
            LimitKind::Goal => Some(-self.cuts[limit.year()]),
            LimitKind::Capacity(capacity) => Some(self.taken[capacity][limit.year()]),
            _ => None,
        }
    }
}
