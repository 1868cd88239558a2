//! The scenario's own fields as labelled cells, for the workbook and for sheets that have them.

use super::wording::{among, fold};

/// The sheets of our workbook that show plans. They name projects, costs and CO2, but are no list.
pub const PLAN_SHEETS: [&str; 4] = ["Plan", "Spending", "Years", "Front"];
pub const PROJECTS_SHEET: &str = "Projects";
pub const SCENARIO_SHEET: &str = "Scenario";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Name,
    Notes,
    Currency,
    Year,
    Budget,
    TotalBudget,
    Goal,
    TotalGoal,
    Horizon,
    CarryOver,
    DiscountRate,
    MinShare,
    OneOf,
}

/// Each with its label, then its other names, folded.
const NAMES: [(Setting, &str, &str); 13] = [
    (Setting::Name, "Scenario name", "方案名称"),
    (Setting::Notes, "Scenario notes", "方案说明"),
    (Setting::Currency, "Currency", "货币,币种,wahrung,devise,moneda,valuta"),
    (Setting::Year, "Year", "years,first year,年份,年度,起始年份,jahr,annee,ano,jaar"),
    (
        Setting::Budget,
        "Yearly budget",
        "budget,annual budget,budget per year,budget a year,budget each year,预算,年度预算,\
         每年预算,jahresbudget,budget annuel,presupuesto,presupuesto anual,jaarbudget",
    ),
    (Setting::TotalBudget, "Total budget", "overall budget,总预算,gesamtbudget,budget total"),
    (Setting::Goal, "Yearly CO₂ goal", "annual co2 goal,annual co2 target,年度减排目标"),
    (Setting::TotalGoal, "Total CO₂ goal", "total co2 target,总减排目标"),
    (Setting::Horizon, "Horizon", "horizon years"),
    (Setting::CarryOver, "Carry over", "carry-over,结转"),
    (Setting::DiscountRate, "Discount rate", "折现率,贴现率,taux d'actualisation"),
    (Setting::MinShare, "Least yearly share", "min share"),
    (Setting::OneOf, "At most one of", "one of"),
];

impl Setting {
    pub fn label(self) -> &'static str {
        NAMES[self as usize].1
    }

    /// The setting that a cell names. A unit may follow in brackets.
    pub fn named(text: &str) -> Option<Self> {
        if text.len() > 80 {
            return None;
        }
        let text = fold(text).replace('_', " ");
        let name = text.split(['(', '[']).next()?.trim_end_matches([' ', ':']);
        let matches = |label, others| among(name, others) || fold(label) == name;
        NAMES.iter().find(|(_, label, others)| matches(label, others)).map(|entry| entry.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_setting_is_known_by_its_own_label() {
        for (setting, ..) in NAMES {
            assert_eq!(Setting::named(&format!("{} (t):", setting.label())), Some(setting));
        }
    }
}
