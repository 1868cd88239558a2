//! Turns a row's money, tonnes and energy into figures for one unit and one year.

use super::carriers::EnergySaved;
use super::{ParsedRow, RowContext};
use crate::io::cell::Misread;
use crate::io::cell::number::tidy;
use crate::io::cell::unit::Dimension;
use crate::io::cell::wording::quoted;
use crate::io::sheet::read::figures::{CellAmount, ColumnReader};
use crate::io::sheet::{AmountBasis, Co2Period, Meaning};
use crate::model::{Field, Kind, Value};

impl ParsedRow<'_> {
    pub(super) fn read_amount(
        &mut self,
        column: &ColumnReader,
        context: RowContext,
    ) -> Result<(), Misread> {
        let (text, meaning) = (self.row.text(column.index), column.meaning());
        if let Some(estimate) = self.estimate_from_share(column) {
            self.amounts.push((column.index, estimate));
            return Ok(());
        }
        let CellAmount { value, unit } = column.amount(self.row)?;
        if let (Some(own), Some(list)) = (unit.currency, context.currency)
            && !own.could_be(list)
        {
            let cause =
                format!("{} is in {}, and the list in {}", quoted(&text), own.name, list.name);
            return Err(Misread { cause, fix: "Convert it, so that all money is in one currency" });
        }
        if meaning == Meaning::COST
            && unit.times_a_year != column.unit.times_a_year
            && unit.times_a_year >= Some(1.0)
        {
            let cause = format!("{} is an amount that recurs", quoted(&text));
            return Err(Misread { cause, fix: "Write what it costs to build" });
        }
        let mut divisor = if column.basis == AmountBasis::Project {
            f64::from(self.project.units.max(1))
        } else {
            1.0
        };
        let is_yearly_cell = unit.times_a_year != column.unit.times_a_year;
        if column.period == Co2Period::Lifetime && !is_yearly_cell {
            divisor *= f64::from(self.life(meaning, context)?);
        }
        let factor = unit.times_a_year.filter(|_| meaning.recurs()).unwrap_or(1.0) / divisor;
        let is_converted = factor != 1.0 || unit.factor() != 1.0 || column.usage.size.is_some();
        let value = if is_converted { tidy(value * factor) } else { value + 0.0 };
        self.amounts.push((column.index, value));
        if meaning == Meaning::EnergySaved {
            let fuel = self.row.text_in(self.reader.columns.position(Meaning::Fuel));
            let dimension = unit.dimension().unwrap_or(Dimension::Energy);
            self.energy.push(EnergySaved::new(column.header(), &fuel, dimension, value));
        }
        Ok(())
    }

    fn life(&mut self, meaning: Meaning, context: RowContext) -> Result<u32, Misread> {
        self.lacks_life |= self.project.life_years.is_none();
        self.project.life_years = self.project.life_years.or(context.life_years);
        self.project.life_years.map(|life| life.max(1)).ok_or_else(|| Misread {
            cause: format!(
                "the {} is for a lifetime, and the project has no life in years",
                if meaning.kind() == Kind::Money { "money" } else { "CO₂" }
            ),
            fix: "Give a life to spread it over",
        })
    }

    /// What the cells with this meaning were read as, each with its column.
    pub(super) fn parts(&self, meaning: Meaning) -> impl Iterator<Item = (usize, f64)> {
        self.amounts
            .iter()
            .copied()
            .filter(move |&(column, _)| self.reader.columns.meaning(column) == Some(meaning))
    }

    pub fn sum(&self, meaning: Meaning) -> Option<f64> {
        self.parts(meaning).map(|(_, part)| part).reduce(|sum, part| tidy(sum + part))
    }

    pub(super) fn add_up_amounts(&mut self) {
        for field in Field::ALL {
            let meaning = Meaning::Field(field);
            if let Some(sum) = self.sum(meaning) {
                field.set(&mut self.project, Value::Number(sum));
            }
            if meaning.is_needed() {
                self.require(meaning);
            }
        }
        if let Some(cost) = self.sum(Meaning::RunningCost) {
            self.project.unit_annual_saving = tidy(self.project.unit_annual_saving - cost);
        }
        self.require_both_levels(Meaning::RunningCost);
    }

    /// A blank cost or CO2 is not 0, though one of its parts may be blank.
    fn require(&mut self, meaning: Meaning) {
        let columns = self.reader.columns;
        let has_energy = meaning == Meaning::CO2
            && !(self.energy.is_empty() && self.project.unit_energy_saved.is_empty());
        let is_reported = self.faults.iter().any(|fault| {
            fault.cell.as_ref().is_some_and(|cell| columns.meaning(cell.0) == Some(meaning))
        });
        if has_energy || is_reported {
            return;
        }
        let column = columns
            .position(meaning)
            .or(columns.position(Meaning::EnergySaved).filter(|_| meaning == Meaning::CO2));
        match (self.sum(meaning), column) {
            (None, Some(column)) => self.fault_blank(column, meaning),
            _ => self.require_both_levels(meaning),
        }
    }

    /// One level alone would pass for the whole change, and one estimate for twice the middle.
    fn require_both_levels(&mut self, meaning: Meaning) {
        let columns = self.reader.columns;
        let is_read = |column| self.amounts.iter().any(|amount| amount.0 == column);
        let lacks = |is_on_side: &dyn Fn(f64) -> bool| {
            let side: Vec<usize> = columns
                .with(meaning)
                .filter(|(_, usage)| is_on_side(usage.weight))
                .map(|(column, _)| column)
                .collect();
            side.first().copied().filter(|_| !side.iter().any(|&column| is_read(column)))
        };
        let half = columns
            .with(meaning)
            .find(|&(column, usage)| usage.weight == 0.5 && !is_read(column))
            .map(|(column, _)| column);
        let blank = lacks(&|weight| weight > 0.0).or(lacks(&|weight| weight < 0.0)).or(half);
        if let Some(column) = blank.filter(|_| self.sum(meaning).is_some()) {
            self.fault_blank(column, meaning);
        }
    }

    fn fault_blank(&mut self, column: usize, meaning: Meaning) {
        let cause = match &*self.row.text(column) {
            "" => format!("the {} is blank", meaning.in_words()),
            text => format!("{} is no figure", quoted(text)),
        };
        self.fault(Some(column), cause, "Write the figure, or 0 if there is none");
    }
}
