//! Overlaps as linear rows.
//!
//! What is left of a project after some of its reducers is a share from 0 to 1, and whether the next
//! reducer is at work is 0 or 1. Three rows make a variable equal to the product of the two.

use std::fmt::{self, Formatter};

use super::Program;
use super::syntax::row;
use super::variable::Variable;
use crate::solver::table::Effect;

impl Program<'_> {
    /// The variables of a year's overlaps, each with what is lost when it is 1.
    pub(super) fn losses(&self, year: usize) -> impl Iterator<Item = (Effect, Variable)> {
        self.tables.iter().enumerate().flat_map(move |(project, table)| {
            table.reduced_by.iter().enumerate().map(move |(nth, &(_, share))| {
                (table.reducible(year).times(share), Variable::Overlap { project, nth, year })
            })
        })
    }

    pub(super) fn overlaps(&self, f: &mut Formatter, project: usize) -> fmt::Result {
        let reducers = &self.tables[project].reduced_by;
        for year in (0..self.scenario.horizon()).filter(|_| !reducers.is_empty()) {
            let mut less_left: Vec<_> = self.working(project, year, -1.0).collect();
            for (nth, &(by, share)) in reducers.iter().enumerate() {
                let both = Variable::Overlap { project, nth, year };
                let less_at_work = || {
                    self.built(by, -1.0, |w| self.tables[by].years_at_work(w.years).contains(&year))
                };
                let left = || [(1.0, both)].into_iter().chain(less_left.iter().copied());
                row(f, format_args!("left_{both}"), left(), "<=", 0.0)?;
                let beside = [(1.0, both)].into_iter().chain(less_at_work());
                row(f, format_args!("beside_{both}"), beside, "<=", 0.0)?;
                row(f, format_args!("least_{both}"), left().chain(less_at_work()), ">=", -1.0)?;
                less_left.push((share, both));
            }
        }
        Ok(())
    }
}
