//! What the cells of one column hold, apart from what its header says.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::SheetTable;
use crate::io::cell::number::shifted;
use crate::io::cell::unit::WrittenUnit;
use crate::io::cell::{self, Mark};
use crate::io::sheet::read::grid::GridRow;
use crate::io::sheet::read::header::normalised;

/// A column is judged by this many of its cells.
const JUDGED_CELLS: usize = 200;

/// A cell's figure, with the unit that its text, its number format or its row gives it.
pub struct WrittenFigure {
    pub value: f64,
    pub unit: WrittenUnit,
    /// The zeros that its number format hides.
    hidden_power: i32,
}

impl WrittenFigure {
    /// The figure in ones of money, tonnes, kWh and so on, if its unit has this power of ten.
    /// A cell that holds 1,500,000 and shows 1,500 under "£000" is in pounds already.
    pub fn at_power(&self, power: i32) -> f64 {
        shifted(
            self.value,
            if power >= self.hidden_power { power - self.hidden_power } else { power },
        )
    }
}

impl<'a> SheetTable<'a> {
    /// The first rows that are more than a note.
    pub fn judged_rows(&self) -> impl Iterator<Item = &'a GridRow> {
        let is_data = |row: &&GridRow| !row.is_lone() && !self.repeats_header(row);
        self.body.iter().filter(is_data).take(JUDGED_CELLS)
    }

    /// The first cells of a column that say anything.
    pub fn texts(&self, index: usize) -> impl Iterator<Item = Cow<'a, str>> {
        self.judged_rows().map(move |row| row.text(index)).filter(|text| !cell::is_blank(text))
    }

    /// The share of those cells that pass a test, which is 0 where there are none.
    pub fn share(&self, index: usize, mut test: impl FnMut(&str) -> bool) -> f64 {
        let count = |(passed, all), text: Cow<str>| (passed + u32::from(test(&text)), all + 1);
        let (passed, all) = self.texts(index).fold((0, 0_u32), count);
        f64::from(passed) / f64::from(all.max(1))
    }

    pub fn all(&self, index: usize, test: impl Fn(&str) -> bool) -> bool {
        self.texts(index).next().is_some() && self.texts(index).all(|text| test(&text))
    }

    /// The share of its cells that differ from all above them.
    pub fn distinct_share(&self, index: usize) -> f64 {
        let mut seen = FxHashSet::default();
        self.share(index, |text| seen.insert(text.to_owned()))
    }

    /// Some cell is no figure, or is a code such as "R1".
    pub fn is_text(&self, index: usize) -> bool {
        self.texts(index).any(|text| {
            let is_short_code = text.starts_with(char::is_alphabetic) && text.len() < 6;
            is_short_code || cell::with_unit(&text, Mark::Point).is_none()
        })
    }

    /// `mark` counts only where the cell could be read either way.
    pub fn figure(&self, row: &GridRow, index: usize, mark: Mark) -> Option<WrittenFigure> {
        let (value, mut unit) = cell::with_unit(&row.text(index), row.mark(index, mark))?;
        let format = row.format(index);
        if let Some(format) = format {
            unit = unit.under(&format.unit);
        }
        for &(_, units) in self.unit_columns.iter().filter(|pair| pair.0 == index) {
            unit = unit.under(&WrittenUnit::read(&normalised(&row.text(units))));
        }
        Some(WrittenFigure { value, unit, hidden_power: format.map_or(0, |f| f.hidden_power) })
    }

    /// A cell's figure by its own unit and its header's. That is enough to compare it with other
    /// cells before notes and doubts have settled the scale.
    pub fn rough_figure(&self, row: &GridRow, index: usize, mark: Mark) -> Option<f64> {
        let figure = self.figure(row, index, mark)?;
        let unit = figure.unit.under(&self.headers[index].own_unit);
        Some(figure.at_power(unit.power()) * unit.factor())
    }

    /// The unit of most figures in a column. Figures with no unit count too.
    pub fn usual_unit(&self, index: usize) -> WrittenUnit {
        let figures = self.judged_rows().filter_map(|row| self.figure(row, index, Mark::Point));
        let units: Vec<WrittenUnit> = figures.map(|figure| figure.unit).collect();
        let kind = |unit: &WrittenUnit| (unit.dimension(), unit.per.map(|per| per.dimension));
        let alike = |unit: &&WrittenUnit| {
            let same_kind = units.iter().filter(|other| kind(other) == kind(unit)).count();
            (
                same_kind,
                kind(unit) == (None, None),
                units.iter().filter(|other| other == unit).count(),
            )
        };
        units.iter().rev().max_by_key(alike).cloned().unwrap_or_default()
    }

    /// Whether one column is the sum of some others, in most rows and to within rounding.
    pub fn is_sum(&self, total: usize, parts: &[usize]) -> bool {
        let holds_with = |mark| {
            let adds_up = |row: &GridRow| {
                let total = self.rough_figure(row, total, mark).filter(|&total| total != 0.0)?;
                let sum: f64 =
                    parts.iter().filter_map(|&part| self.rough_figure(row, part, mark)).sum();
                Some((sum - total).abs() <= 0.02 * total.abs())
            };
            let verdicts: Vec<bool> = self.judged_rows().filter_map(adds_up).collect();
            4 * verdicts.iter().filter(|&&adds_up| adds_up).count() > 3 * verdicts.len()
        };
        parts.len() > 1 && (holds_with(Mark::Point) || holds_with(Mark::Comma))
    }
}
