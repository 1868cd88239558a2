//! What each column of a table is used for.

use super::objection::{self, Objection};
use crate::io::sheet::read::layout::SheetTable;
use crate::io::sheet::{ColumnSum, Meaning};
use crate::model::Field;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ColumnUse {
    pub meaning: Meaning,
    /// What its figures are multiplied by where several columns make one figure: 1 for a part,
    /// -1 for the level after the works, and 0.5 for each of a low and a high estimate.
    pub weight: f64,
    /// The column that it is multiplied by, if it is a rate.
    pub size: Option<usize>,
    /// The user said so, whatever the header says.
    pub is_chosen: bool,
}

#[derive(Default)]
pub struct AssignedColumn {
    pub usage: Option<ColumnUse>,
    /// Why it cannot hold what its header is about.
    pub objection: Option<Objection>,
    /// What it would hold in a scenario of format 2.
    pub withheld: Option<Meaning>,
    /// The user said what it holds, or that it is not to be used.
    pub is_settled: bool,
}

#[derive(Default)]
pub struct ColumnAssignment {
    pub columns: Vec<AssignedColumn>,
    /// The columns of the cost by year, in the order of the years, if they give the phasing.
    pub phases: Vec<usize>,
    /// Whether columns that only format 2 can hold are taken.
    pub reads_format_2: bool,
}

impl ColumnAssignment {
    pub fn used(&self) -> impl Iterator<Item = (usize, ColumnUse)> {
        self.columns.iter().enumerate().filter_map(|(index, column)| Some((index, column.usage?)))
    }

    pub fn with(&self, meaning: Meaning) -> impl Iterator<Item = (usize, ColumnUse)> {
        self.used().filter(move |(_, usage)| usage.meaning == meaning)
    }

    /// The first column with this meaning.
    pub fn position(&self, meaning: Meaning) -> Option<usize> {
        self.with(meaning).next().map(|(index, _)| index)
    }

    pub fn of(&self, field: Field) -> Option<usize> {
        self.position(Meaning::Field(field))
    }

    pub fn meaning(&self, index: usize) -> Option<Meaning> {
        Some(self.columns.get(index)?.usage?.meaning)
    }

    /// The columns that are still to be given a meaning.
    pub(super) fn open(&self) -> Vec<usize> {
        let is_open =
            |&index: &usize| self.columns[index].usage.is_none() && !self.columns[index].is_settled;
        (0..self.columns.len()).filter(is_open).collect()
    }

    pub(super) fn give(&mut self, index: usize, meaning: Meaning) -> &mut ColumnUse {
        let column = &mut self.columns[index];
        column.objection = None;
        column.usage.insert(ColumnUse {
            meaning,
            weight: 1.0,
            size: None,
            is_chosen: column.is_settled,
        })
    }

    /// Gives a meaning to columns that make one figure, and finds the size for each that is a rate.
    pub(super) fn give_sum(&mut self, table: &SheetTable, sum: &ColumnSum, meaning: Meaning) {
        for (addresses, weight) in [(&sum.added, 1.0), (&sum.subtracted, -1.0)] {
            for index in addresses.iter().map(|address| address.index) {
                let size = objection::size_for(table, index, meaning);
                let usage = self.give(index, meaning);
                (usage.weight, usage.size) = (weight, size);
            }
        }
    }
}
