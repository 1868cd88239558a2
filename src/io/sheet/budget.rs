//! A budget, and how to count, as typed beside a file on the command line or in the import dialog.

use serde::{Deserialize, Serialize};

use crate::io::cell::wording::quoted;
use crate::io::cell::{self, Mark, Misread};
use crate::model::words::{count, list, number};
use crate::model::{BaselineSpec, Mistake, Place, ScenarioSpec, Series, TargetSpec, limits};

/// The years to count for a list that does not say: long enough for most equipment to pay back.
pub const USUAL_HORIZON: u32 = 20;
/// The least yearly share for a list that does not say. It keeps plans from token years of work.
pub const USUAL_MIN_SHARE: f64 = 0.15;

/// What is given here replaces what the file says.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct BudgetOverride {
    /// One for each year, or one for every year.
    pub amounts: Vec<f64>,
    pub years: Option<u32>,
    pub first_year: Option<i32>,
    /// The years over which CO2 and savings count.
    pub horizon: Option<u32>,
    pub renew: Option<bool>,
    pub residual_value: Option<bool>,
    pub min_share: Option<f64>,
    /// The tonnes that are emitted each year if nothing is built.
    pub emissions: Option<f64>,
    /// A year, and the share by which emissions must be lower from then on.
    pub target: Option<(i32, f64)>,
}

impl BudgetOverride {
    pub fn apply(&self, spec: &mut ScenarioSpec) -> Result<(), Mistake> {
        spec.first_year = self.first_year.unwrap_or(spec.first_year);
        spec.horizon_years = self.horizon.or(spec.horizon_years);
        spec.renew = self.renew.unwrap_or(spec.renew);
        spec.residual_value = self.residual_value.unwrap_or(spec.residual_value);
        spec.min_share = self.min_share.unwrap_or(spec.min_share);
        if let Some(emissions) = self.emissions {
            spec.baseline =
                Some(BaselineSpec { co2: Series::Flat(emissions), ..BaselineSpec::default() });
        }
        spec.targets.extend(self.target.map(|(year, cut)| TargetSpec {
            year,
            cut,
            ..TargetSpec::default()
        }));
        let given = if self.amounts.is_empty() { &spec.annual_budget } else { &self.amounts };
        let mut budget = given.clone();
        if let Some(years) = self.years.map(|years| years as usize) {
            self.check_years(years)?;
            if let Some(&last) = budget.last() {
                budget.resize(years, last);
            }
        }
        spec.set_budget(budget);
        Ok(())
    }

    /// The last year of the budget that is given here.
    pub fn last_year(&self) -> Option<i32> {
        let years = self.years.map_or(self.amounts.len(), |years| years as usize);
        let years = i32::try_from(years).ok().filter(|&years| years > 0)?;
        self.first_year?.checked_add(years - 1)
    }

    /// The budget years that would use all the time up to the target, if that is more than are
    /// given. A project first cuts CO2 in the year after it is built.
    pub fn years_until_target(&self) -> Option<u32> {
        let last_useful = self.target?.0 - 1;
        let years = u32::try_from(last_useful - self.first_year? + 1).ok()?;
        (self.last_year()? < last_useful && years as usize <= limits::BUDGET_YEARS).then_some(years)
    }

    fn check_years(&self, years: usize) -> Result<(), Mistake> {
        let (given, most) = (self.amounts.len(), limits::BUDGET_YEARS);
        if !(1..=most).contains(&years) {
            let cause = format!("{} is outside the limit of 1 to {most}", count(years, "year"));
            return Err(Place::field("Years").mistake(cause, format!("Plan for 1 to {most} years")));
        }
        if given > 1 && given != years {
            let cause = format!("there are {given} amounts for {}", count(years, "year"));
            let fix = "Give one amount for each year, or one for every year";
            return Err(Place::field("Budget").mistake(cause, fix));
        }
        Ok(())
    }
}

/// One amount, unless it could as well be several: 500,000,600,000 may be 500,000 and 600,000.
pub fn one_amount(text: &str) -> Result<f64, Misread> {
    let amount = cell::money(text, Mark::Point)?;
    let is_grouped = |part: &str| {
        part.contains(',') && !part.starts_with('0') && cell::money(part, Mark::Point).is_ok()
    };
    let mut splits = text.match_indices(',').map(|(at, _)| (&text[..at], &text[at + 1..]));
    match splits.find(|(left, right)| is_grouped(left) && is_grouped(right)) {
        None => Ok(amount),
        Some((left, right)) => Err(Misread {
            cause: format!("{} could be one amount, or {left} and then {right}", quoted(text)),
            fix: "Write amounts without commas, such as 500k or 1.5M",
        }),
    }
}

/// "58,000,000 CNY each year from 2027 to 2031", in full so that a slip of scale shows.
pub fn in_words(amounts: &[f64], first_year: i32, currency: &str) -> String {
    let label =
        |year: i64| if first_year < 1000 { format!("year {year}") } else { year.to_string() };
    let (first, last) = (i64::from(first_year), i64::from(first_year) + amounts.len() as i64 - 1);
    let is_level = amounts.windows(2).all(|pair| pair[0] == pair[1]);
    let shown = &amounts[..if is_level { amounts.len().min(1) } else { amounts.len() }];
    let shown: Vec<String> = shown.iter().map(|&amount| number(amount)).collect();
    let money = format!("{} {currency}", list(&shown, limits::BUDGET_YEARS));
    match (amounts.len(), if is_level { " each year" } else { "" }) {
        (1, _) => format!("{} in {}", money.trim_end(), label(first)),
        (_, each) => {
            format!("{}{each}, from {} to {}", money.trim_end(), label(first), label(last))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_budget_that_ends_early_is_told_the_years_that_its_target_leaves() {
        let wanted = |years, target| {
            let (amounts, first_year, target) = (vec![1.0], Some(2027), Some((target, 0.5)));
            let given = BudgetOverride { amounts, years, first_year, target, ..Default::default() };
            given.years_until_target()
        };
        // What is built from 2027 to 2034 cuts CO2 in 2035.
        assert_eq!(wanted(Some(5), 2035), Some(8));
        assert_eq!(
            [wanted(Some(8), 2035), wanted(Some(5), 2020), wanted(Some(5), 2500)],
            [None; 3]
        );
    }

    #[test]
    fn an_amount_that_could_be_a_list_is_refused() {
        for text in ["500,000,600,000", "1,000,000,2,000,000", "£50,000,250,000"] {
            assert!(one_amount(text).is_err(), "{text}");
        }
        for (text, amount) in [("58,000,000", 58e6), ("1,500,000", 1.5e6), ("2,500,000,000", 2.5e9)]
        {
            assert_eq!(one_amount(text), Ok(amount));
        }
    }
}
