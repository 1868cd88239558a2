//! The scenario's own fields in the editor: its years, budgets, goals and alternatives.

use super::{Block, Directory, Draft, links};
use crate::io::sheet::{Mark, Misread, cell};
use crate::model::words::number;
use crate::model::{ScenarioSpec, limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Setting {
    Name,
    Notes,
    Currency,
    FirstYear,
    Years,
    Horizon,
    /// Of the year with this index.
    Budget(usize),
    Goal(usize),
    TotalBudget,
    TotalGoal,
    CarryOver,
    DiscountRate,
    MinShare,
    /// The `one_of` group with this index. One past the last stands for a new group.
    Alternatives(usize),
}

impl Setting {
    /// One of each kind, with `index` where it has one.
    pub(super) fn kinds(index: usize) -> [Self; 14] {
        [
            Self::Name,
            Self::Notes,
            Self::Currency,
            Self::FirstYear,
            Self::Years,
            Self::Horizon,
            Self::Budget(index),
            Self::Goal(index),
            Self::TotalBudget,
            Self::TotalGoal,
            Self::CarryOver,
            Self::DiscountRate,
            Self::MinShare,
            Self::Alternatives(index),
        ]
    }

    pub(super) fn with_key(key: &str, index: usize) -> Option<Self> {
        Self::kinds(index).into_iter().find(|setting| setting.key() == key)
    }

    /// Its name in saves and, but for the number of years, in the scenario file.
    pub fn key(self) -> &'static str {
        self.about().0
    }

    pub fn label(self) -> &'static str {
        self.about().1
    }

    fn about(self) -> (&'static str, &'static str) {
        match self {
            Self::Name => ("name", "Name"),
            Self::Notes => ("notes", "Notes"),
            Self::Currency => ("currency", "Currency"),
            Self::FirstYear => ("first_year", "First year"),
            Self::Years => ("years", "Budget years"),
            Self::Horizon => ("horizon_years", "Years counted"),
            Self::Budget(_) => ("annual_budget", "Budget"),
            Self::Goal(_) => ("annual_co2_goal", "CO₂ goal"),
            Self::TotalBudget => ("total_budget", "Total budget"),
            Self::TotalGoal => ("total_co2_goal", "Total CO₂ goal"),
            Self::CarryOver => ("carry_over", "Unspent money carries over"),
            Self::DiscountRate => ("discount_rate", "Discount rate"),
            Self::MinShare => ("min_share", "Least share a year"),
            Self::Alternatives(_) => ("one_of", "Alternatives"),
        }
    }

    pub fn index(self) -> usize {
        match self {
            Self::Budget(index) | Self::Goal(index) | Self::Alternatives(index) => index,
            _ => 0,
        }
    }

    /// Changes `frame` only if the text can be read.
    fn read(self, frame: &mut ScenarioSpec, text: &str) -> Result<(), Misread> {
        let given = (!cell::is_blank(text)).then_some(text);
        let optional = |read: fn(&str, Mark) -> Result<f64, Misread>| {
            given.map(|text| read(text, Mark::Point)).transpose()
        };
        let default = ScenarioSpec::default();
        match self {
            Self::Name => frame.name = text.into(),
            Self::Notes => frame.notes = text.into(),
            Self::Currency => frame.currency = text.into(),
            Self::FirstYear => {
                frame.first_year = given.map_or(Ok(default.first_year), cell::year)?
            }
            Self::Years => {
                let last = frame.annual_budget.last().copied().unwrap_or_default();
                frame.annual_budget.resize(budget_years(text)?, last);
            }
            Self::Horizon => {
                frame.horizon_years =
                    given.map(|text| cell::years(text, Mark::Point)).transpose()?;
            }
            Self::Budget(year) => {
                let amount = cell::money(text, Mark::Point)?;
                frame.annual_budget.get_mut(year).into_iter().for_each(|budget| *budget = amount);
            }
            Self::Goal(year) => {
                let (goal, goals) = (optional(cell::tonnes)?, &mut frame.annual_co2_goal);
                goals.resize(goals.len().max(year + 1), 0.0);
                goals[year] = goal.unwrap_or(0.0);
                while goals.pop_if(|goal| *goal == 0.0).is_some() {}
            }
            Self::TotalBudget => frame.total_budget = optional(cell::money)?,
            Self::TotalGoal => frame.total_co2_goal = optional(cell::tonnes)?,
            Self::CarryOver => frame.carry_over = cell::yes_no(text)?,
            Self::DiscountRate => {
                frame.discount_rate = optional(share)?.unwrap_or(default.discount_rate);
            }
            Self::MinShare => frame.min_share = optional(share)?.unwrap_or(default.min_share),
            Self::Alternatives(index) => {
                let (groups, group) = (&mut frame.one_of, links::split(text).map(str::to_owned));
                let replaced = index.min(groups.len())..(index + 1).min(groups.len());
                groups.splice(replaced, [group.collect()]);
                groups.retain(|group| !group.is_empty());
            }
        }
        Ok(())
    }
}

/// These fields show percentages, so a bare 6 is 6%, as 0.06 is.
fn share(text: &str, mark: Mark) -> Result<f64, Misread> {
    let value = cell::fraction(text, mark)?;
    Ok(if value >= 1.0 && !text.contains('%') { value / 100.0 } else { value })
}

fn budget_years(text: &str) -> Result<usize, Misread> {
    let years = cell::years(text, Mark::Point)? as usize;
    if (1..=limits::BUDGET_YEARS).contains(&years) {
        return Ok(years);
    }
    let cause = format!("{years} is not from 1 to the limit of {}", limits::BUDGET_YEARS);
    Err(Misread { cause, fix: "Give the number of years in which projects can be built" })
}

impl Draft {
    /// Takes what was typed for a setting.
    pub fn set(&mut self, setting: Setting, text: &str) {
        let text = text.trim();
        self.unread.note(setting, text, setting.read(&mut self.frame, text));
        let years = self.frame.annual_budget.len();
        self.unread.remove(|unread| matches!(unread, Setting::Budget(year) if year >= years));
        if let Setting::Alternatives(_) = setting {
            self.resolve_names();
        }
    }

    /// A setting as it is shown and edited.
    pub fn text(&self, setting: Setting, directory: &Directory) -> String {
        if let Some(unread) = self.unread.get(setting) {
            return unread.text.clone();
        }
        let frame = &self.frame;
        let figure = |value: Option<f64>| value.map(number).unwrap_or_default();
        let percent = |fraction: f64| number(fraction * 100.0) + "%";
        match setting {
            Setting::Name => frame.name.clone(),
            Setting::Notes => frame.notes.clone(),
            Setting::Currency => frame.currency.clone(),
            Setting::FirstYear => frame.first_year.to_string(),
            Setting::Years => frame.annual_budget.len().to_string(),
            Setting::Horizon => figure(frame.horizon_years.map(f64::from)),
            Setting::Budget(year) => figure(frame.annual_budget.get(year).copied()),
            Setting::Goal(year) => {
                figure(frame.annual_co2_goal.get(year).copied().filter(|&goal| goal != 0.0))
            }
            Setting::TotalBudget => figure(frame.total_budget),
            Setting::TotalGoal => figure(frame.total_co2_goal),
            Setting::CarryOver => if frame.carry_over { "yes" } else { "no" }.into(),
            Setting::DiscountRate => percent(frame.discount_rate),
            Setting::MinShare => percent(frame.min_share),
            Setting::Alternatives(index) => {
                frame.one_of.get(index).map(|ids| directory.names(ids)).unwrap_or_default()
            }
        }
    }

    /// Pastes figures along the years from a budget or a goal, adding budget years if need be.
    pub fn spread(&mut self, from: Setting, block: &Block) {
        for (year, text) in (from.index()..).zip(block.cells()) {
            match from {
                Setting::Budget(_) if year < limits::BUDGET_YEARS => {
                    let budgets = &mut self.frame.annual_budget;
                    budgets.resize(budgets.len().max(year + 1), 0.0);
                    self.set(Setting::Budget(year), text);
                }
                Setting::Goal(_) if year < limits::HORIZON_YEARS => {
                    self.set(Setting::Goal(year), text)
                }
                _ => break,
            }
        }
    }

    pub fn year_label(&self, year: usize) -> i32 {
        self.frame.first_year.saturating_add(year as i32)
    }

    /// The number of years that have a goal, or could have one.
    pub fn goal_years(&self) -> usize {
        let ScenarioSpec { annual_budget, annual_co2_goal, horizon_years, .. } = &self.frame;
        let typed = self.unread.iter().map(|(setting, _)| setting.index() + 1);
        let known =
            [annual_budget.len(), annual_co2_goal.len(), horizon_years.unwrap_or(0) as usize];
        typed.chain(known).fold(0, usize::max).min(limits::HORIZON_YEARS)
    }
}
