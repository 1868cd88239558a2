//! Reads the figures of one column, once everything about how they are counted is settled.

use crate::io::cell::unit::{Dimension, WrittenUnit};
use crate::io::cell::wording::quoted;
use crate::io::cell::{Mark, Misread};
use crate::io::sheet::read::columns::ColumnUse;
use crate::io::sheet::read::grid::GridRow;
use crate::io::sheet::read::header::ColumnHeader;
use crate::io::sheet::read::layout::SheetTable;
use crate::io::sheet::{AmountBasis, Co2Period, Meaning};

pub struct ColumnReader<'a> {
    pub table: &'a SheetTable<'a>,
    pub index: usize,
    pub usage: ColumnUse,
    pub mark: Mark,
    /// The decimal mark of the column that it is multiplied by.
    pub size_mark: Mark,
    /// The unit of a cell that names none, from the header or a note.
    pub unit: WrittenUnit,
    /// The unit that a doubt about its scale is about: one that is ambiguous, or else that of most cells.
    pub usual: WrittenUnit,
    /// The power of ten that replaces that of the usual unit, by an answer or by the figures.
    pub power: Option<i32>,
    pub basis: AmountBasis,
    pub period: Co2Period,
    pub is_sign_turned: bool,
}

/// A cell's money, tonnes or energy in full, for the period and the units that its column is for.
pub struct CellAmount {
    pub value: f64,
    pub unit: WrittenUnit,
}

fn usual_under(table: &SheetTable, index: usize, unit: &WrittenUnit) -> WrittenUnit {
    let mut own =
        table.body.iter().filter_map(|row| Some(table.figure(row, index, Mark::Point)?.unit));
    own.find(|own| own.ambiguous.is_some()).unwrap_or_else(|| table.usual_unit(index)).under(unit)
}

impl<'a> ColumnReader<'a> {
    pub fn new(table: &'a SheetTable<'a>, index: usize, usage: ColumnUse) -> Self {
        let header = &table.headers[index];
        let mut unit = header.own_unit.clone();
        let wanted = usage.meaning.dimension();
        if wanted.is_some() && unit.dimension() != wanted && usage.is_chosen {
            (unit.base, unit.currency) = (None, None);
        }
        if usage.meaning == Meaning::EnergySaved {
            unit.base = unit.base.or(header.unit.base);
        }
        unit.per = unit.per.filter(|_| usage.size.is_some() || !usage.is_chosen);
        let is_spread = usage.meaning.recurs() && header.is_for_a_lifetime();
        Self {
            table,
            index,
            usage,
            mark: Mark::Point,
            size_mark: Mark::Point,
            usual: usual_under(table, index, &unit),
            unit,
            power: None,
            basis: AmountBasis::Unit,
            period: if is_spread { Co2Period::Lifetime } else { Co2Period::Year },
            is_sign_turned: false,
        }
    }

    /// Gives it the unit of a note or of another column, where its header has none.
    pub(super) fn borrow_unit(&mut self, other: &WrittenUnit) {
        self.unit = WrittenUnit { times_a_year: self.unit.times_a_year, ..self.unit.under(other) };
        self.usual = usual_under(self.table, self.index, &self.unit);
    }

    pub fn header(&self) -> &'a ColumnHeader {
        &self.table.headers[self.index]
    }

    pub fn name(&self) -> String {
        self.table.column_name(self.index)
    }

    pub fn meaning(&self) -> Meaning {
        self.usage.meaning
    }

    /// Whether its cells are amounts that are converted, shared among units and added up.
    pub fn has_amounts(&self) -> bool {
        self.meaning().is_amount() || self.meaning() == Meaning::EnergySaved
    }

    /// The power of ten that most of its figures are multiplied by.
    pub fn usual_power(&self) -> i32 {
        self.power.unwrap_or(self.usual.power())
    }

    pub fn amount(&self, row: &GridRow) -> Result<CellAmount, Misread> {
        let text = row.text(self.index);
        let wanted = self.meaning().dimension();
        let misread = || Misread::of_amount(&text, wanted.unwrap_or(Dimension::Energy));
        let figure = self.table.figure(row, self.index, self.mark).ok_or_else(misread)?;
        let mut unit = figure.unit.under(&self.unit);
        let suits = match wanted {
            Some(wanted) => unit.dimension().is_none_or(|own| own == wanted),
            None => matches!(
                unit.dimension(),
                Some(Dimension::Energy | Dimension::Volume | Dimension::Mass)
            ),
        };
        if !suits {
            return Err(misread());
        }
        let scale_of = |unit: &WrittenUnit| (unit.power(), unit.factor(), unit.ambiguous);
        let is_usual = scale_of(&unit) == scale_of(&self.usual);
        let mut value = match self.power.filter(|_| is_usual) {
            Some(power) => figure.at_power(power),
            None => figure.at_power(unit.power()) * unit.factor(),
        };
        if let Some(size) = self.size(row, &unit)? {
            value *= size.value;
            unit.times_a_year = unit.times_a_year.or(size.unit.times_a_year);
        }
        value *= if self.is_sign_turned { -self.usage.weight } else { self.usage.weight };
        if value.is_finite() { Ok(CellAmount { value, unit }) } else { Err(misread()) }
    }

    /// How many of what a rate is per the row has, or the share of a level that is cut.
    fn size(&self, row: &GridRow, rate: &WrittenUnit) -> Result<Option<CellAmount>, Misread> {
        let is_share =
            |index: usize| self.table.headers[index].unit.dimension() == Some(Dimension::Share);
        if rate.per.is_none() && !self.usage.size.is_some_and(is_share) {
            return Ok(None);
        }
        let size = self.usage.size.and_then(|index| {
            let figure = self.table.figure(row, index, self.size_mark)?;
            let unit = figure.unit.under(&self.table.headers[index].unit);
            let (dimension, per) =
                rate.per.map_or((Dimension::Share, 1.0), |per| (per.dimension, per.size()));
            let value = (figure.at_power(unit.power()) * unit.factor() / per).abs();
            (unit.dimension() == Some(dimension)).then_some(CellAmount { value, unit })
        });
        size.map(Some).ok_or_else(|| Misread {
            cause: format!(
                "{} is to be multiplied by a quantity that the row lacks",
                quoted(&row.text(self.index))
            ),
            fix: "Give the quantity, or write the figure for the whole project",
        })
    }
}
