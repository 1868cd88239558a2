//! The budget and the scenario's other fields, where labelled cells give them.
//!
//! A label has its values to its right. Under a row of labels that starts with "Year", they run
//! down. A setting that holds records, such as the carriers, has a sheet of its own.

use super::context::ImportContext;
use super::grid::{Grid, GridRow};
use super::header::{HeaderWords, normalised};
use crate::io::cell::unit::{Dimension, WrittenUnit};
use crate::io::cell::{self, Mark, Misread};
use crate::io::field_text::{self, NumberStyle};
use crate::io::sheet::cell_name;
use crate::io::sheet::setting::{self, SCENARIO_SHEET};
use crate::model::words::percent;
use crate::model::{FieldInfo, Kind, Place, ScenarioSpec, Setting, Stored, Value};

const SHEET_NAMES: &str =
    "scenario,settings,budget*,assumptions,parameters,方案,预算,参数,设置,presupuesto*";
/// Under a label with a percent sign, a figure below this is a fraction all the same.
const LEAST_PERCENTAGE: f64 = 0.2;

type CellRef<'a> = (&'a GridRow, usize);

pub struct SettingsReader<'a, 'c> {
    pub spec: &'a mut ScenarioSpec,
    pub sheet: &'a Grid,
    pub mark: Mark,
    pub context: &'a mut ImportContext<'c>,
}

/// Whether a sheet has the labels of a workbook that we wrote.
pub fn is_ours(sheet: &Grid) -> bool {
    sheet.name == SCENARIO_SHEET
        && sheet.rows.iter().any(|row| row.label() == Setting::MinShare.label())
}

/// The setting whose records a sheet of our workbook holds.
pub fn records_in(sheet: &Grid) -> Option<Setting> {
    Setting::ALL
        .into_iter()
        .find(|&setting| setting.label() == sheet.name && setting::record_fields(setting).is_some())
}

impl SettingsReader<'_, '_> {
    /// Reads a sheet other than the list's, if its name says that it has settings.
    pub fn read_sheet(&mut self) {
        match records_in(self.sheet).filter(|_| self.context.reading.is_ours) {
            Some(setting) => self.read_records(setting),
            None if HeaderWords::of(&self.sheet.name).has(SHEET_NAMES) => {
                self.read_rows(&self.sheet.rows.iter().collect::<Vec<_>>())
            }
            None => {}
        }
    }

    pub fn read_rows(&mut self, rows: &[&GridRow]) {
        let named =
            if self.context.reading.is_ours { setting::named } else { setting::named_anywhere };
        let mut rest = rows;
        while let [row, below @ ..] = rest {
            rest = below;
            let label = |column| Some((named(&row.text(column))?, column));
            let Some((setting, first)) = row.filled().next().and_then(label) else { continue };
            let others: Vec<_> = row.filled().skip(1).filter_map(label).collect();
            if setting == Setting::FirstYear && !others.is_empty() {
                let is_year = |row: &&&GridRow| cell::year(&row.text(first)).is_ok();
                let years;
                (years, rest) = below.split_at(below.iter().take_while(is_year).count());
                for (setting, column) in others.into_iter().chain([(setting, first)]) {
                    let cells: Vec<CellRef> = years.iter().map(|&row| (row, column)).collect();
                    self.take(setting, (row, column), &cells);
                }
            } else if setting::record_fields(setting).is_none() {
                let last = row.filled().last().unwrap_or(first);
                let cells: Vec<CellRef> = (first + 1..=last).map(|column| (*row, column)).collect();
                self.take(setting, (row, first), &cells);
            }
        }
    }

    fn take(&mut self, setting: Setting, label: CellRef, all: &[CellRef]) {
        let cells =
            values_among(all, label, setting::is_yearly(setting) || setting == Setting::FirstYear);
        // The unit may follow the values: "Budget | 5 | £m".
        let after = cells
            .last()
            .filter(|last| last.0.number == label.0.number)
            .map(|last| last.0.text(last.1 + 1));
        let [own, after] = [label.0.text(label.1), after.unwrap_or_default()]
            .map(|text| WrittenUnit::read(&normalised(&text)));
        let unit = if after.is_pure() { own.under(&after) } else { own };
        let mut values = Vec::new();
        for (place, &(row, column)) in cells.iter().enumerate() {
            let first = values.first().and_then(Value::number);
            let value = self.value(setting, (row, column), &unit).and_then(|value| match first {
                Some(first)
                    if setting == Setting::FirstYear
                        && value.number() != Some(first + place as f64) =>
                {
                    Err(Misread {
                        cause: format!("{} does not follow the year before it", row.text(column)),
                        fix: "List every year, in order",
                    })
                }
                _ => Ok(value),
            });
            values.extend(self.report(value, (row, column), setting.label()));
        }
        if values.is_empty() {
            return;
        }
        let value = match setting.kind() {
            _ if setting::is_yearly(setting) => Value::List(values),
            // Each row with the label adds an entry.
            Kind::List(_) => Value::List([setting.get(self.spec).items(), &values].concat()),
            _ => values.swap_remove(0),
        };
        setting.set(self.spec, value);
        self.context.reading.stated.push(setting);
    }

    fn value(
        &mut self,
        setting: Setting,
        (row, column): CellRef,
        label: &WrittenUnit,
    ) -> Result<Value, Misread> {
        let (text, mark) = (row.text(column), row.mark(column, self.mark));
        let amount = |dimension| {
            // A number format may show a scale, or hide the zeros that the label speaks of.
            let (unit, hidden) = row.format(column).map_or((label.clone(), 0), |format| {
                (format.unit.under(label), format.hidden_power)
            });
            let unit = WrittenUnit {
                scale: unit.scale.map(|scale| if scale >= hidden { scale - hidden } else { scale }),
                ..unit
            };
            cell::amount(&text, mark, dimension, &unit).map(Value::Number)
        };
        match setting.kind().innermost() {
            Kind::Tonnes if cell::is_blank(&text) && setting::is_yearly(setting) => {
                Ok(Value::Number(0.0))
            }
            Kind::Money => amount(Dimension::Money),
            Kind::Tonnes => amount(Dimension::Mass),
            Kind::Share if label.dimension() == Some(Dimension::Share) && !text.contains('%') => {
                let figure = cell::fraction(&text, mark)?;
                let bare_percent = figure >= LEAST_PERCENTAGE || figure == 0.0;
                if !bare_percent {
                    let cell = cell_name(row.number, column);
                    self.context.note(
                        format!("{text} in cell {cell} is taken as {}", percent(figure)),
                        None,
                    );
                }
                field_text::read_as(Kind::Share, &text, NumberStyle { mark, bare_percent })
            }
            kind => field_text::read_as(
                kind,
                &exact_text((row, column), kind),
                NumberStyle { mark, bare_percent: false },
            ),
        }
    }

    /// A row of the fields' labels, and then one row for each record.
    fn read_records(&mut self, setting: Setting) {
        let fields = setting::record_fields(setting).unwrap_or_default();
        let column_of = |row: &GridRow, info: &FieldInfo| {
            row.filled().find(|&column| row.text(column) == info.label)
        };
        let is_header = |row: &GridRow| {
            !row.is_lone() && fields.iter().any(|info| column_of(row, info).is_some())
        };
        let rows = self.sheet.rows.as_slice();
        let Some((header, body)) =
            rows.iter().position(is_header).and_then(|at| rows[at..].split_first())
        else {
            return;
        };
        let mut records = Vec::new();
        for row in body {
            let mut entries = Vec::new();
            for info in fields {
                let Some(column) = column_of(header, info) else { continue };
                let style = NumberStyle { mark: row.mark(column, self.mark), bare_percent: false };
                let value = field_text::read(info, &exact_text((row, column), info.kind), style);
                entries.extend(
                    self.report(value, (row, column), info.label)
                        .map(|value| (info.key.to_owned(), value)),
                );
            }
            records.push(Value::Named(entries));
        }
        let is_list = matches!(setting.kind(), Kind::List(_));
        setting.set(
            self.spec,
            if is_list { Value::List(records) } else { records.pop().unwrap_or_default() },
        );
    }

    fn report(
        &mut self,
        value: Result<Value, Misread>,
        (row, column): CellRef,
        label: &str,
    ) -> Option<Value> {
        let place = format!("{} {} ({label})", self.sheet.name, cell_name(row.number, column));
        let mistakes = &mut self.context.reading.mistakes;
        value
            .map_err(|Misread { cause, fix }| {
                mistakes.add(Place::field(place.trim_start()), cause, fix)
            })
            .ok()
    }
}

/// Text keeps its spaces, and a list of ids its line ends.
fn exact_text((row, column): CellRef, kind: Kind) -> String {
    let exact = String::from_value(row.cell(column).clone()).filter(|_| !kind.is_figure());
    exact.unwrap_or_else(|| row.text(column).into_owned())
}

/// The cells after a label that hold its values. A remark may come before or after several.
fn values_among<'a>(
    cells: &'a [CellRef<'a>],
    label: CellRef,
    are_several: bool,
) -> &'a [CellRef<'a>] {
    let is_blank = |(row, column): &CellRef| row.text(*column).is_empty();
    if !are_several {
        return &cells[..usize::from(cells.first().is_some_and(|cell| !is_blank(cell)))];
    }
    let end = cells.iter().rposition(|cell| !is_blank(cell)).map_or(0, |last| last + 1);
    let is_remark = |&(row, column): &CellRef| {
        row.number == label.0.number && !row.text(column).contains(char::is_numeric)
    };
    let start = cells.iter().take_while(|cell| is_remark(cell)).count().min(end);
    &cells[start..start + cells[start..end].iter().take_while(|cell| !is_remark(cell)).count()]
}

/// The years of a title such as "Green projects 2027-2031" or "2027/28 to 2031/32".
pub fn span_in(title: &str) -> Option<(i32, i32)> {
    let runs = title.split(|c: char| !c.is_ascii_digit()).filter_map(|run| run.parse().ok());
    match runs.filter(|year| (2000..2100).contains(year)).collect::<Vec<i32>>()[..] {
        [first, last] if first < last => Some((first, last)),
        _ => None,
    }
}
