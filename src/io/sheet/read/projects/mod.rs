//! The sixth stage: reads each row as a project, and says what is wrong with each cell that cannot
//! be read.

mod amounts;
pub mod carriers;
pub mod links;
mod pathway;

use self::carriers::EnergySaved;
use super::figures::{ColumnReader, TableReader};
use super::grid::GridRow;
use super::header::Certainty;
use crate::io::cell::unit::{Currency, Dimension, YEAR};
use crate::io::cell::{self, Misread};
use crate::io::field_text::{self, NumberStyle};
use crate::io::sheet::{CellFault, Meaning};
use crate::model::{Field, Kind, ProjectSpec, Stored, Value};

/// A row on its way to being a project.
pub struct ParsedRow<'a> {
    pub row: &'a GridRow,
    pub reader: &'a TableReader<'a>,
    pub project: ProjectSpec,
    pub faults: Vec<CellFault>,
    /// What each cell of an amount was read as, for one unit and a year, by its column.
    pub amounts: Vec<(usize, f64)>,
    pub energy: Vec<EnergySaved>,
    /// The optional columns whose cells were not understood, and so count as blank.
    pub ignored: Vec<usize>,
    /// The columns whose years were made whole.
    pub rounded: Vec<usize>,
    pub lacks_life: bool,
}

/// What holds for every row.
#[derive(Clone, Copy)]
pub struct RowContext {
    /// The life of a project that has none.
    pub life_years: Option<u32>,
    /// The sheet is one that we wrote, so even its spaces are meant.
    pub exact_text: bool,
    pub currency: Option<Currency>,
}

impl<'a> ParsedRow<'a> {
    pub fn read(row: &'a GridRow, reader: &'a TableReader<'a>, context: RowContext) -> Self {
        let mut parsed = Self {
            row,
            reader,
            project: ProjectSpec::default(),
            faults: Vec::new(),
            amounts: Vec::new(),
            energy: Vec::new(),
            ignored: Vec::new(),
            rounded: Vec::new(),
            lacks_life: false,
        };
        for column in &reader.readers {
            if let Err(misread) = parsed.read_cell(column, context) {
                parsed.reject(column, misread);
            }
        }
        parsed.add_up_amounts();
        parsed.derive_pathway_fields();
        parsed
    }

    pub fn column(&self, field: Field) -> Option<usize> {
        self.reader.columns.of(field)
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

    /// Whether its cell in this column says something, and was understood.
    pub fn has_read(&self, column: usize) -> bool {
        let is_faulty = self
            .faults
            .iter()
            .any(|fault| fault.cell.as_ref().is_some_and(|cell| cell.0 == column));
        !is_faulty && !self.ignored.contains(&column) && !cell::is_blank(&self.row.text(column))
    }

    /// A word such as "Ongoing" in an optional column costs that cell. A figure or an error that
    /// cannot be read stops the row, as does anything in a column that the project needs.
    fn reject(&mut self, column: &ColumnReader, Misread { cause, fix }: Misread) {
        let (text, meaning) = (self.row.text(column.index), column.meaning());
        let is_error = text.starts_with(['#', '=']);
        let is_word = !text.contains(char::is_numeric)
            || !column.has_amounts() && !meaning.kind().is_figure();
        let is_guessed =
            meaning.needs_format_2() && column.header().certainty != Certainty::Verbatim;
        let is_structured =
            meaning.needs_format_2() && !is_guessed && text.contains(char::is_numeric);
        if !meaning.is_needed() && !is_error && !is_structured && (is_word || is_guessed) {
            self.ignored.push(column.index);
        } else {
            self.fault(Some(column.index), cause, fix);
        }
    }

    fn read_cell(&mut self, column: &ColumnReader, context: RowContext) -> Result<(), Misread> {
        let (row, header) = (self.row, column.header());
        let (text, mark) = (row.text(column.index), row.mark(column.index, column.mark));
        if let (Meaning::Field(field), Kind::Text) = (column.meaning(), column.meaning().kind()) {
            self.read_text(field, column, context);
            return Ok(());
        }
        if column.meaning().is_needed() && cell::says_zero(&text) {
            self.amounts.push((column.index, 0.0));
            return Ok(());
        }
        if cell::is_blank(&text) {
            return Ok(());
        }
        let (field, value) = match column.meaning() {
            _ if column.has_amounts() => return self.read_amount(column, context),
            Meaning::BuildTime => return self.read_build_time(column),
            Meaning::GrantDeadline => return cell::year(&text).map(drop),
            Meaning::Field(field) => (
                field,
                match field.kind() {
                    Kind::Links => return Ok(()),
                    Kind::YesNo if field == Field::Separable => {
                        header.separable_in(&text)?.to_value()
                    }
                    Kind::Status => header.status_in(&text)?.to_value(),
                    Kind::Years => self.whole_years(column)?.to_value(),
                    Kind::Range => pathway::range(&text, field, column)?,
                    _ => {
                        let bare_percent = header.own_unit.dimension() == Some(Dimension::Share);
                        field_text::read(field.info(), &text, NumberStyle { mark, bare_percent })?
                    }
                },
            ),
            _ => return Ok(()),
        };
        field.set(&mut self.project, value);
        Ok(())
    }

    /// Where several columns go into one field, each is a line under its header. Those of a name
    /// are joined on one line.
    fn read_text(&mut self, field: Field, column: &ColumnReader, context: RowContext) {
        let mut text = match self.row.cell(column.index) {
            Value::Text(exact) if context.exact_text => exact.clone(),
            _ => self.row.text(column.index).replace('\u{a0}', " "),
        };
        if text.is_empty() {
            return;
        }
        let is_foreign = column.usage.is_chosen && column.meaning().takes_several();
        let is_shared = self.reader.columns.with(column.meaning()).count() > 1;
        if (is_foreign || is_shared) && field != Field::Name && !column.header().text.is_empty() {
            text = format!("{}: {text}", column.header().text);
        }
        if let Some(earlier) = field.get(&self.project).text().filter(|earlier| !earlier.is_empty())
        {
            text = format!("{earlier}{}{text}", if field == Field::Name { ": " } else { "\n" });
        }
        field.set(&mut self.project, Value::Text(text));
    }

    /// It gives whichever of the shortest and the longest build the row has no cell for.
    fn read_build_time(&mut self, column: &ColumnReader) -> Result<(), Misread> {
        let years = self.whole_years(column)?;
        if !self.column(Field::MinYears).is_some_and(|column| self.has_read(column)) {
            self.project.min_years = years;
        }
        self.project.max_years = self.project.max_years.or(Some(years));
        Ok(())
    }

    /// A build takes every year that it touches. A life goes to the nearest year.
    fn whole_years(&mut self, column: &ColumnReader) -> Result<u32, Misread> {
        let (text, mark) = (self.row.text(column.index), self.row.mark(column.index, column.mark));
        let beside = self
            .reader
            .table
            .figure(self.row, column.index, mark)
            .and_then(|figure| figure.unit.time);
        let exact = cell::period(&text, mark, beside.or(column.unit.time).unwrap_or(YEAR))?;
        let is_life = column.meaning() == Meaning::Field(Field::LifeYears);
        let whole = match exact.round() {
            nearest if is_life && nearest >= 1.0 => nearest,
            _ if is_life || column.header().certainty == Certainty::Verbatim => exact.ceil(),
            _ => exact.ceil().max(1.0),
        };
        if whole != exact {
            self.rounded.push(column.index);
        }
        Ok(whole as u32)
    }
}
