//! The fifth stage: settles how each column's figures are counted. That is their decimal mark,
//! scale, currency, basis, period and sign.

mod column;
mod marks;
pub mod notes;
mod scales;
mod sense;

pub use self::column::{CellAmount, ColumnReader};
use self::notes::UnitNote;
use super::columns::ColumnAssignment;
use super::context::ImportContext;
use super::grid::GridRow;
use super::layout::SheetTable;
use crate::io::cell::unit::Currency;
use crate::io::cell::{self, Mark};
use crate::io::sheet::{AmountBasis, Meaning};
use crate::model::{Field, Kind};

/// A median is taken over this many rows.
const COMPARED_ROWS: usize = 200;

/// One table, with all that is needed to read its rows.
pub struct TableReader<'a> {
    pub table: &'a SheetTable<'a>,
    pub columns: &'a ColumnAssignment,
    pub rows: &'a [&'a GridRow],
    /// Amounts come last, as they depend on a project's units and life.
    pub readers: Vec<ColumnReader<'a>>,
    pub currency: Option<Currency>,
    /// The decimal mark of figures outside the list.
    pub mark: Mark,
}

impl<'a> TableReader<'a> {
    pub fn new(
        (table, columns, rows): (&'a SheetTable<'a>, &'a ColumnAssignment, &'a [&'a GridRow]),
        separator: Option<u8>,
        notes: &[UnitNote],
        context: &mut ImportContext,
    ) -> Self {
        let mut readers: Vec<ColumnReader> =
            columns.used().map(|(index, usage)| ColumnReader::new(table, index, usage)).collect();
        readers.sort_by_key(|reader| (reader.has_amounts(), reader.meaning()));
        let mut reader = Self { table, columns, rows, readers, currency: None, mark: Mark::Point };
        reader.settle_marks(separator, context);
        reader.follow_notes(notes, context);
        reader.share_units_with_estimates();
        reader.settle_currency();
        reader.follow_chosen_scales(context);
        reader.settle_signs(context);
        reader.settle_period(context);
        reader.settle_bases(context);
        reader.check_scales(context);
        reader
    }

    /// The first column with this meaning.
    pub fn first(&self, meaning: Meaning) -> Option<&ColumnReader<'a>> {
        self.readers.iter().find(|reader| reader.meaning() == meaning)
    }

    fn settle_marks(&mut self, separator: Option<u8>, context: &mut ImportContext) {
        let has_decimals = |reader: &&ColumnReader| {
            reader.has_amounts() || matches!(reader.meaning().kind(), Kind::Years | Kind::Amount)
        };
        let columns: Vec<usize> =
            self.readers.iter().filter(has_decimals).map(|reader| reader.index).collect();
        let marks;
        (marks, self.mark) = marks::settle(&columns, self.rows, separator, context);
        let mark_of = |index| {
            columns
                .iter()
                .position(|&column| Some(column) == index)
                .map_or(self.mark, |at| marks[at])
        };
        for reader in &mut self.readers {
            (reader.mark, reader.size_mark) =
                (mark_of(Some(reader.index)), mark_of(reader.usage.size));
        }
    }

    /// "Low", "2027/28" and "Grant" beside "Cost (£k)" are in thousands too.
    fn share_units_with_estimates(&mut self) {
        for at in 0..self.readers.len() {
            let main = match self.readers[at].meaning() {
                Meaning::CostEstimate | Meaning::YearlySpending | Meaning::GrantAmount => {
                    self.first(Meaning::COST)
                }
                Meaning::Co2Estimate => self.first(Meaning::CO2),
                _ => None,
            };
            let Some((unit, size)) = main.map(|main| (main.unit.clone(), main.usage.size)) else {
                continue;
            };
            let reader = &mut self.readers[at];
            if reader.unit.scale.is_none() && reader.unit.dimension().is_none() {
                reader.borrow_unit(&unit);
                reader.unit.times_a_year = reader.unit.times_a_year.or(unit.times_a_year);
            }
            reader.usage.size = reader.usage.size.or(size.filter(|_| reader.unit.per.is_some()));
        }
    }

    /// The first that a header or a note names, or else a cell.
    fn settle_currency(&mut self) {
        let money = || self.readers.iter().filter(|reader| reader.meaning().kind() == Kind::Money);
        let in_cells = |reader: &ColumnReader| {
            let usual = reader.usual.currency;
            usual
                .or_else(|| self.rows.iter().find_map(|row| reader.amount(row).ok()?.unit.currency))
        };
        self.currency =
            money().find_map(|reader| reader.unit.currency).or_else(|| money().find_map(in_cells));
    }

    fn units_in(&self, row: &GridRow) -> f64 {
        cell::count(&row.text_in(self.columns.of(Field::Units)), Mark::Point)
            .map_or(1.0, |units| units.max(1).into())
    }

    /// What a row's columns with this meaning add up to, for the whole project.
    fn total(&self, row: &GridRow, meaning: Meaning) -> Option<f64> {
        let part = |reader: &ColumnReader| {
            let CellAmount { value, unit } = reader.amount(row).ok()?;
            let times = unit.times_a_year.filter(|_| meaning.recurs()).unwrap_or(1.0);
            Some(
                value
                    * times
                    * if reader.basis == AmountBasis::Unit { self.units_in(row) } else { 1.0 },
            )
        };
        self.readers
            .iter()
            .filter(|reader| reader.meaning() == meaning)
            .filter_map(part)
            .reduce(|sum, part| sum + part)
    }

    fn median(&self, meaning: Meaning) -> Option<f64> {
        self.median_of(|row| self.total(row, meaning))
    }

    fn median_ratio(&self, above: Meaning, below: Meaning) -> Option<f64> {
        self.median_of(|row| Some(self.total(row, above)? / self.total(row, below)?))
    }

    /// Of the rows for which the figure is positive.
    fn median_of(&self, figure: impl Fn(&GridRow) -> Option<f64>) -> Option<f64> {
        let figures = self.rows.iter().take(COMPARED_ROWS).filter_map(|row| figure(row));
        let mut figures: Vec<f64> =
            figures.filter(|&figure| figure > 0.0 && figure.is_finite()).collect();
        figures.sort_by(f64::total_cmp);
        figures.get(figures.len() / 2).copied()
    }
}
