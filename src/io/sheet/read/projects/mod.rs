//! Reads one row as a project, and says what is wrong with each cell that cannot be read.

pub mod links;

use crate::io::sheet::number::{shifted, tidy};
use crate::io::sheet::read::figures::{ColumnReader, ColumnReaders};
use crate::io::sheet::read::grid::GridRow;
use crate::io::sheet::read::header::{Certainty, ColumnHeader};
use crate::io::sheet::wording::quoted;
use crate::io::sheet::{
    AmountBasis, CellFault, Co2Period, Field, Kind, Meaning, Misread, Value, cell,
};
use crate::model::{ProjectSpec, Status};

const TONNES_IN_A_POUND: f64 = 0.000_453_592_37;

/// A row on its way to being a project.
pub struct ParsedRow<'a> {
    pub row: &'a GridRow,
    pub project: ProjectSpec,
    pub faults: Vec<CellFault>,
    /// The columns whose years were made whole.
    pub rounded: Vec<usize>,
    pub lacks_life: bool,
}

/// What holds for every row.
pub struct RowContext<'a> {
    pub measures: &'a ColumnReaders<'a>,
    /// The life of a project that has none.
    pub life_years: Option<u32>,
    /// The sheet is one that we wrote, so even its spaces are meant.
    pub exact_text: bool,
}

impl<'a> ParsedRow<'a> {
    pub fn read(row: &'a GridRow, rules: &RowContext) -> Self {
        let project = ProjectSpec::default();
        let mut draft =
            Self { row, project, faults: Vec::new(), rounded: Vec::new(), lacks_life: false };
        for measure in &rules.measures.all {
            if let Err(Misread { cause, fix }) = draft.read_cell(measure, rules) {
                draft.fault(Some(measure.index), cause, fix);
            }
        }
        draft
    }

    pub fn fault(
        &mut self,
        column: Option<usize>,
        cause: impl Into<String>,
        fix: impl Into<String>,
    ) {
        let cell = column.map(|column| (column, self.row.text(column).into_owned()));
        self.faults.push(CellFault { cell, cause: cause.into(), fix: fix.into() });
    }

    pub fn is_sound(&self) -> bool {
        self.faults.is_empty()
    }

    pub fn is_sound_in(&self, column: usize) -> bool {
        !self.faults.iter().any(|fault| fault.cell.as_ref().is_some_and(|cell| cell.0 == column))
    }

    fn read_cell(&mut self, measure: &ColumnReader, rules: &RowContext) -> Result<(), Misread> {
        let row = self.row;
        let (text, mark) = (row.text(measure.index), row.mark(measure.index, measure.mark));
        let field = match measure.meaning {
            Meaning::Field(field) => field,
            Meaning::RunningCost if !cell::is_blank(&text) => {
                let cost = self.amount(measure, rules)?.abs();
                self.project.unit_annual_saving = tidy(self.project.unit_annual_saving - cost);
                return Ok(());
            }
            Meaning::RunningCost | Meaning::Group => return Ok(()),
        };
        let is_needed = matches!(field, Field::UnitCost | Field::UnitCo2);
        match (field.kind(), row.cell(measure.index)) {
            (Kind::Text, Value::Text(exact)) if rules.exact_text => {
                field.set(&mut self.project, exact, mark)?
            }
            (Kind::Text, _) => field.set(&mut self.project, &text.replace('\u{a0}', " "), mark)?,
            (Kind::Links, _) => {}
            _ if !is_needed && cell::is_blank(&text) => {}
            (Kind::YesNo, _) => self.project.separable = separable(&text, measure.heading)?,
            (Kind::Status, _) => self.project.status = status(&text, measure.heading)?,
            (Kind::Years, _) => self.read_years(field, measure)?,
            (Kind::Money | Kind::Tonnes, _) => {
                let amount = self.amount(measure, rules)?;
                *match field {
                    Field::UnitCost => &mut self.project.unit_cost,
                    Field::UnitCo2 => &mut self.project.unit_co2,
                    Field::UnitSpeedupSaving => &mut self.project.unit_speedup_saving,
                    _ => &mut self.project.unit_annual_saving,
                } = amount;
            }
            (Kind::Count | Kind::Year, _) => field.set(&mut self.project, &text, mark)?,
        }
        Ok(())
    }

    /// A build takes every year that it touches. A life goes to the nearest year.
    fn read_years(&mut self, field: Field, measure: &ColumnReader) -> Result<(), Misread> {
        let (text, mark) =
            (self.row.text(measure.index), self.row.mark(measure.index, measure.mark));
        let exact = cell::period(&text, mark, if measure.heading.in_months { 12.0 } else { 1.0 })?;
        let nearest = if field == Field::LifeYears { exact.round() } else { 0.0 };
        let whole = if nearest >= 1.0 { nearest } else { exact.ceil() };
        if whole != exact {
            self.rounded.push(measure.index);
        }
        field.set(&mut self.project, &(whole as u32).to_string(), mark)
    }

    /// A cell's money or tonnes, for one unit and, where it recurs, for one year.
    fn amount(&mut self, measure: &ColumnReader, rules: &RowContext) -> Result<f64, Misread> {
        let (text, mark) =
            (self.row.text(measure.index), self.row.mark(measure.index, measure.mark));
        let is_cost = measure.meaning == Meaning::Field(Field::UnitCost);
        let is_co2 = measure.meaning.kind() == Kind::Tonnes;
        let misread = |cause, fix| Err(Misread { cause, fix });
        if text.is_empty() {
            let what = if is_co2 { "CO₂ cut" } else { "cost" };
            return misread(
                format!("the {what} is blank"),
                "Write the figure, or 0 if there is none",
            );
        }
        let read = if is_co2 { cell::tonnes_with_unit } else { cell::money_with_unit };
        let (value, unit) = read(&text, mark)?;
        if let (Some(own), Some(list)) =
            (unit.currency.or(measure.unit.currency), rules.measures.currency)
            && own.sign != list.sign
            && !is_co2
        {
            let cause =
                format!("{} is in {}, and the list in {}", quoted(&text), own.name, list.name);
            return misread(cause, "Convert it, so that all money is in one currency");
        }
        if is_cost && unit.yearly {
            let cause = format!("{} is a yearly amount", quoted(&text));
            return misread(cause, "Write what it costs to build");
        }
        let mut factor = if measure.negative { -1.0 } else { 1.0 };
        if measure.heading.in_pounds && is_co2 && unit.mass.is_none() {
            factor *= TONNES_IN_A_POUND;
        }
        if measure.heading.in_months && !is_cost && !unit.yearly {
            factor *= 12.0;
        }
        if measure.basis == AmountBasis::Project {
            factor /= f64::from(self.project.units.max(1));
        }
        if measure.period == Co2Period::Lifetime && !unit.yearly {
            self.lacks_life = self.project.life_years.is_none();
            self.project.life_years = self.project.life_years.or(rules.life_years);
            let Some(life) = self.project.life_years else {
                let cause =
                    "the CO₂ is for a lifetime, and the project has no life in years".into();
                return misread(cause, "Give a life to spread it over");
            };
            factor /= f64::from(life.max(1));
        }
        let value = shifted(value, unit.power_under(&measure.unit));
        Ok(if factor == 1.0 { value } else { tidy(value * factor) })
    }
}

pub fn separable(text: &str, heading: &ColumnHeader) -> Result<bool, Misread> {
    cell::yes_no(text).map(|yes| yes != heading.negated).or_else(|misread| {
        let said = ColumnHeader::read(text);
        let names_it = said.is(Field::Separable) && said.certainty > Certainty::Hinted;
        if names_it { Ok(!said.negated) } else { Err(misread) }
    })
}

pub fn status(text: &str, heading: &ColumnHeader) -> Result<Status, Misread> {
    match (heading.statuses, cell::yes_no(text)) {
        (Some((if_yes, if_no)), Ok(yes)) => Ok(if yes { if_yes } else { if_no }),
        _ => cell::status(text),
    }
}
