//! The budget and the scenario's other fields, where labelled cells give them.
//!
//! A label has its values to its right. Under a row of labels that starts with "Year", they run
//! down.

use crate::io::sheet::field::split_ids;
use crate::io::sheet::number::shifted;
use crate::io::sheet::read::grid::{Grid, GridRow};
use crate::io::sheet::read::header::vocabulary::HeaderWords;
use crate::io::sheet::setting::Setting;
use crate::io::sheet::unit::WrittenUnit;
use crate::io::sheet::wording::fold;
use crate::io::sheet::{Mark, Misread, Value, cell, cell_name};
use crate::model::{Mistakes, Place, ScenarioSpec};

const SHEET_NAMES: &str = "scenario,settings,budget*,assumptions,parameters,方案,预算,参数,设置,\
    presupuesto*";

type CellRef<'a> = (&'a GridRow, usize);

#[derive(Default)]
pub struct SheetSettings {
    pub spec: ScenarioSpec,
    pub mistakes: Mistakes,
    pub has_first_year: bool,
    /// It has the labels of a workbook that we wrote.
    pub is_ours: bool,
}

pub fn has_settings(sheet: &Grid) -> bool {
    HeaderWords::of(&sheet.name).has(SHEET_NAMES)
}

impl SheetSettings {
    pub fn read(&mut self, sheet: &Grid, rows: &[&GridRow], mark: Mark) {
        let mut rest = rows;
        while let [row, below @ ..] = rest {
            rest = below;
            let label = |column| Some((Setting::named(&row.text(column))?, column));
            let Some((setting, first)) = row.filled().next().and_then(label) else { continue };
            let others: Vec<_> = row.filled().skip(1).filter_map(label).collect();
            if setting == Setting::Year && !others.is_empty() {
                let is_year = |row: &&&GridRow| cell::year(&row.text(first)).is_ok();
                let years;
                (years, rest) = below.split_at(below.iter().take_while(is_year).count());
                for (setting, column) in others.into_iter().chain([(setting, first)]) {
                    let cells: Vec<CellRef> = years.iter().map(|&row| (row, column)).collect();
                    self.take(setting, (row, column), &cells, sheet, mark);
                }
            } else {
                let last = row.filled().last().unwrap_or(first);
                let cells: Vec<CellRef> = (first + 1..=last).map(|column| (*row, column)).collect();
                self.take(setting, (row, first), &cells, sheet, mark);
            }
        }
    }

    fn take(
        &mut self,
        setting: Setting,
        label: CellRef,
        cells: &[CellRef],
        sheet: &Grid,
        mark: Mark,
    ) {
        self.is_ours |= setting == Setting::MinShare;
        let unit = WrittenUnit::read(&fold(&label.0.text(label.1)));
        let is_blank = |(row, column): &CellRef| row.text(*column).is_empty();
        let end = cells.iter().rposition(|cell| !is_blank(cell)).map_or(0, |last| last + 1);
        let cells = match setting {
            // A remark may follow the values.
            Setting::Budget | Setting::Goal | Setting::Year => {
                let is_remark = |&(row, column): &CellRef| {
                    row.number == label.0.number && !row.text(column).contains(char::is_numeric)
                };
                let start = cells.iter().take_while(|cell| is_remark(cell)).count().min(end);
                let length = cells[start..end].iter().take_while(|cell| !is_remark(cell)).count();
                &cells[start..start + length]
            }
            _ if cells.first().is_none_or(is_blank) => return,
            _ => &cells[..1],
        };
        if !cells.is_empty() {
            self.begin(setting);
        }
        for (place, &(row, column)) in cells.iter().enumerate() {
            if let Err(Misread { cause, fix }) =
                self.set(setting, place, (row, column), &unit, mark)
            {
                let cell = cell_name(row.number, column);
                let place = format!("{} {cell} ({})", sheet.name, setting.label());
                self.mistakes.add(Place::field(place.trim_start()), cause, fix);
            }
        }
    }

    fn begin(&mut self, setting: Setting) {
        match setting {
            Setting::Budget => self.spec.annual_budget.clear(),
            Setting::Goal => self.spec.annual_co2_goal.clear(),
            _ => {}
        }
    }

    /// Reads the value at `place` among those of one label.
    fn set(
        &mut self,
        setting: Setting,
        place: usize,
        (row, column): CellRef,
        label: &WrittenUnit,
        mark: Mark,
    ) -> Result<(), Misread> {
        let (text, mark) = (row.text(column), row.mark(column, mark));
        let exact = || Value::into_text(row.cell(column).clone());
        let in_full = |(value, unit): (f64, WrittenUnit)| shifted(value, unit.power_under(label));
        let money = || cell::money_with_unit(&text, mark).map(in_full);
        let tonnes = || cell::tonnes_with_unit(&text, mark).map(in_full);
        let spec = &mut self.spec;
        match setting {
            Setting::Name => spec.name = exact(),
            Setting::Notes => spec.notes = exact(),
            Setting::Currency => spec.currency = exact(),
            Setting::Year if place == 0 => {
                (spec.first_year, self.has_first_year) = (cell::year(&text)?, true);
            }
            Setting::Year if cell::year(&text)? != spec.first_year.saturating_add(place as i32) => {
                let cause = format!("{text} does not follow the year before it");
                return Err(Misread { cause, fix: "List every year, in order" });
            }
            Setting::Year => {}
            Setting::Budget => spec.annual_budget.push(money()?),
            Setting::TotalBudget => spec.total_budget = Some(money()?),
            Setting::Goal => {
                spec.annual_co2_goal.push(if cell::is_blank(&text) { 0.0 } else { tonnes()? })
            }
            Setting::TotalGoal => spec.total_co2_goal = Some(tonnes()?),
            Setting::Horizon => spec.horizon_years = Some(cell::years(&text, mark)?),
            Setting::CarryOver => spec.carry_over = cell::yes_no(&text)?,
            Setting::DiscountRate => spec.discount_rate = cell::fraction(&text, mark)?,
            Setting::MinShare => spec.min_share = cell::fraction(&text, mark)?,
            Setting::OneOf => spec.one_of.push(split_ids(&exact())),
        }
        Ok(())
    }
}

/// The years of a title such as "Green projects 2027-2031" or "2027/28 to 2031/32".
pub fn span_in(title: &str) -> Option<(i32, i32)> {
    let runs = title.split(|c: char| !c.is_ascii_digit()).filter_map(|run| run.parse().ok());
    match runs.filter(|year| (2000..2100).contains(year)).collect::<Vec<i32>>()[..] {
        [first, last] if first < last => Some((first, last)),
        _ => None,
    }
}
