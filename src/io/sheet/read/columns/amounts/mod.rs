//! Chooses the columns of one amount, such as the cost, among all whose headers are about it. They
//! may be rivals, parts that add up, or the levels before and after the works.

mod doubts;
mod rivals;

use super::assignment::ColumnAssignment;
use super::objection::{self, Objection};
use super::parts;
use crate::io::cell::unit::Dimension;
use crate::io::sheet::read::context::ImportContext;
use crate::io::sheet::read::header::{ColumnHeader, Level, vocabulary as v};
use crate::io::sheet::read::layout::SheetTable;
use crate::io::sheet::{ColumnSum, Meaning};
use crate::model::Field;

pub struct AmountChooser<'a, 'c> {
    pub table: &'a SheetTable<'a>,
    pub columns: &'a mut ColumnAssignment,
    pub context: &'a mut ImportContext<'c>,
    pub meaning: Meaning,
}

impl<'a> AmountChooser<'a, '_> {
    pub fn choose(&mut self, candidates: &[usize]) {
        let mut suited = Vec::new();
        for &index in candidates {
            match objection::to(self.table, index, self.meaning)
                .or_else(|| self.counted_twice(index))
                .or_else(|| self.lacks_a_life(index))
            {
                Some(objection) => self.columns.columns[index].objection = Some(objection),
                None => suited.push(index),
            }
        }
        let table = self.table;
        let at = |level| -> Vec<usize> {
            suited.iter().copied().filter(|&i| table.headers[i].level == level).collect()
        };
        let (before, after, direct) = (at(Some(Level::Before)), at(Some(Level::After)), at(None));
        for (levels, when) in [(&before, "before"), (&after, "after")] {
            for &index in levels {
                let holds =
                    format!("the level {when} the project, and not the change that it makes");
                self.columns.columns[index].objection = Some(Objection::new(self.meaning, holds));
            }
        }
        let is_stated =
            |&index: &usize| self.meaning != Meaning::CO2 || self.header(index).says_cut();
        if direct.iter().any(is_stated) || !self.choose_levels(&before, &after, &direct, candidates)
        {
            // "Projected CO2" and "New O&M cost" are more likely what the project does.
            let is_effect = |&index: &usize| {
                !self.header(index).has(v::EMISSIONS) && !self.header(index).has(v::BILL)
            };
            let lone_after =
                after.iter().copied().filter(|_| before.is_empty() && direct.is_empty());
            let pool: Vec<usize> =
                direct.iter().copied().chain(lone_after.filter(is_effect)).collect();
            self.choose_among(self.best_of(pool));
        }
    }

    fn header(&self, index: usize) -> &'a ColumnHeader {
        &self.table.headers[index]
    }

    fn sum(&self, added: &[usize], subtracted: &[usize]) -> ColumnSum {
        let addresses =
            |indices: &[usize]| indices.iter().map(|&index| self.table.address(index)).collect();
        ColumnSum { added: addresses(added), subtracted: addresses(subtracted) }
    }

    /// A running cost that the saving already allows for.
    fn counted_twice(&self, index: usize) -> Option<Objection> {
        let saving = self
            .columns
            .position(Meaning::SAVING)
            .filter(|_| self.meaning == Meaning::RunningCost)?;
        let (saving, cost) = (self.header(saving), self.header(index));
        let is_bill =
            !cost.has(v::CHANGE) && (cost.has(v::BILL) || cost.level == Some(Level::Before));
        let has_before = self
            .table
            .headers
            .iter()
            .any(|h| h.meaning == cost.meaning && h.level == Some(Level::Before));
        (saving.has(v::NET)
            || cost.is_gain_negative.is_some()
            || is_bill
            || (cost.level.is_some() && has_before))
            .then(|| {
                Objection::new(self.meaning, "a cost that the money saved is taken to allow for")
            })
    }

    /// A lifetime's savings, in a list that has no lives to spread them over.
    fn lacks_a_life(&self, index: usize) -> Option<Objection> {
        let is_lacking = self.meaning == Meaning::SAVING
            && self.header(index).is_for_a_lifetime()
            && self.columns.of(Field::LifeYears).is_none();
        is_lacking
            .then(|| Objection::new(self.meaning, "a lifetime's sum, and no column has the lives"))
    }

    /// The difference of the levels before and after, or the level before times the share that is cut.
    fn choose_levels(
        &mut self,
        before: &[usize],
        after: &[usize],
        unmarked: &[usize],
        all: &[usize],
    ) -> bool {
        let (before, after) =
            (parts::whole_or_parts(self.table, before), parts::whole_or_parts(self.table, after));
        let is_share = |&&index: &&usize| {
            self.header(index).unit.dimension() == Some(Dimension::Share)
                && self.header(index).says_cut()
        };
        let share = all.iter().find(is_share).filter(|_| self.meaning == Meaning::CO2);
        let is_level = |&&index: &&usize| self.header(index).has(v::EMISSIONS);
        match (&before[..], &after[..], share, unmarked.iter().find(is_level)) {
            ([_, ..], [_, ..], ..) => {
                let is_cost = self.meaning == Meaning::RunningCost;
                let sum =
                    if is_cost { self.sum(&after, &before) } else { self.sum(&before, &after) };
                self.columns.give_sum(self.table, &sum, self.meaning);
            }
            (&[level], [], Some(&share), _) | ([], [], Some(&share), Some(&level)) => {
                self.columns.give(level, self.meaning).size = Some(share);
            }
            (&[level], [], _, Some(&other)) => {
                self.ask(vec![self.sum(&[level], &[other]), self.sum(&[other], &[])], 0)
            }
            ([], &[level], _, Some(&other)) => {
                self.ask(vec![self.sum(&[other], &[level]), self.sum(&[other], &[])], 0)
            }
            _ => return false,
        }
        true
    }
}
