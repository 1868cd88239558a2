//! The room that a working solution has left in the capacities.
//!
//! An insertion keeps within that room. But a capacity can still be *overloaded*, when a project that
//! added room to it is removed, and the solution is then infeasible until that is put right.

use std::ops::Range;

use super::ledger::TOLERANCE_USED;
use crate::model::UsedWhile;
use crate::solver::auto::problem::Problem;
use crate::solver::table::{BuildWindow, CapacityUse, LimitKind, ProjectTable, widened};

/// One year of one capacity.
#[derive(Clone, Copy)]
pub struct CapacityYear {
    pub capacity: usize,
    pub year: usize,
}

pub struct CapacityLedger {
    /// For each capacity, what is left in each year that has a limit.
    free: Vec<Vec<f64>>,
    /// How many of those figures are negative.
    overloads: usize,
}

impl CapacityLedger {
    pub fn new(problem: &Problem) -> Self {
        let mut free = vec![Vec::new(); problem.capacities.len()];
        for limit in &problem.limits {
            if let LimitKind::Capacity(capacity) = limit.kind {
                free[capacity].push(widened(limit.amount, 10.0 * TOLERANCE_USED));
            }
        }
        Self { free, overloads: 0 }
    }

    /// Books a share of a project's use in these years. A negative share gives it back.
    pub fn take(&mut self, used: CapacityUse, years: Range<usize>, share: f64) {
        for free in self.free[used.capacity].iter_mut().take(years.end).skip(years.start) {
            self.overloads -= usize::from(*free < 0.0);
            *free -= used.amount * share;
            self.overloads += usize::from(*free < 0.0);
        }
    }

    pub fn is_overloaded(&self) -> bool {
        self.overloads > 0
    }

    /// The years in which a capacity is overloaded.
    pub fn overloaded_years(&self, capacity: usize) -> impl Iterator<Item = usize> {
        let years = self.free[capacity].iter().enumerate();
        years.filter(|(_, free)| **free < 0.0).map(|(year, _)| year)
    }

    pub fn first_overload(&self) -> Option<CapacityYear> {
        (0..self.free.len()).filter(|_| self.is_overloaded()).find_map(|capacity| {
            Some(CapacityYear { capacity, year: self.overloaded_years(capacity).next()? })
        })
    }

    /// The sum of the overloads, each as a share of all that could be taken of its capacity.
    pub fn violation(&self, problem: &Problem) -> f64 {
        if !self.is_overloaded() {
            return 0.0;
        }
        let excess = |free: &Vec<f64>| free.iter().map(|free| (-free).max(0.0)).sum::<f64>();
        self.free.iter().zip(&problem.capacities).map(|(free, of)| excess(free) / of.scale).sum()
    }

    /// Whether a project adds room to a capacity that is overloaded.
    #[inline]
    pub fn can_be_relieved_by(&self, table: &ProjectTable) -> bool {
        let relieves = |used: &CapacityUse| {
            used.amount < 0.0 && self.overloaded_years(used.capacity).next().is_some()
        };
        self.is_overloaded() && table.uses.iter().any(relieves)
    }

    /// A year in which a capacity lacks the room for a project that is built in this window.
    pub fn lacking_for(&self, table: &ProjectTable, window: BuildWindow) -> Option<CapacityYear> {
        table.uses.iter().filter(|used| used.amount > 0.0).find_map(|used| {
            let (free, capacity) = (&self.free[used.capacity], used.capacity);
            let years = match used.used_while {
                UsedWhile::Building => window.years(),
                UsedWhile::Working => table.working_years(window.finish()),
            };
            let mut years = years.start..years.end.min(free.len());
            Some(CapacityYear { capacity, year: years.find(|&year| free[year] < used.amount)? })
        })
    }

    /// For each budget year, sets the largest share of a project that may be completed by then, and
    /// returns a bit for each year in which it may not be under construction.
    pub fn measure_room(&self, table: &ProjectTable, completed_by: &mut [f64]) -> u64 {
        completed_by.fill(f64::INFINITY);
        let mut closed_years = 0;
        for used in table.uses.iter().filter(|used| used.amount > 0.0) {
            let free = &self.free[used.capacity];
            if used.used_while == UsedWhile::Building {
                let closed = free.iter().enumerate().filter(|(_, free)| **free < used.amount);
                closed.for_each(|(year, _)| closed_years |= 1 << year);
                continue;
            }
            // Going back a year adds one year of work. The least room need only be sought again
            // if the project then also retires a year sooner.
            let (mut least, mut known) = (f64::INFINITY, 0..0);
            for (completed, share) in completed_by.iter_mut().enumerate().rev() {
                let years = completed + 1..table.yields[completed].retired.min(free.len());
                if years.end != known.end {
                    (least, known) = (f64::INFINITY, years.end..years.end);
                }
                least = free[years.start..known.start].iter().fold(least, |a, &b| a.min(b));
                known = years;
                *share = share.min(least / used.amount);
            }
        }
        closed_years
    }
}
