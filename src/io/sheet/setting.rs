//! The names of our workbook's sheets, and the labels by which a sheet may give a setting.

use crate::io::cell::wording::{among, fold};
use crate::model::{FieldInfo, Kind, Setting};

/// The sheets of our workbook that show plans. They name projects, costs and CO2, but are no list.
pub const PLAN_SHEETS: [&str; 6] = ["Plan", "Spending", "Years", "Front", "Pathway", "Risk"];
pub const PROJECTS_SHEET: &str = "Projects";
pub const SCENARIO_SHEET: &str = "Scenario";

/// Names besides a setting's key and label, folded. They include the labels of earlier workbooks.
const OTHER_NAMES: [(Setting, &str); 11] = [
    (Setting::Name, "方案名称"),
    (Setting::Notes, "方案说明"),
    (Setting::Currency, "货币,币种,wahrung,devise,moneda,valuta"),
    (Setting::FirstYear, "year,years,年份,年度,起始年份,jahr,annee,ano,jaar"),
    (
        Setting::AnnualBudget,
        "budget,budget per year,budget a year,budget each year,预算,年度预算,每年预算,jahresbudget,\
         budget annuel,presupuesto,presupuesto anual,jaarbudget",
    ),
    (Setting::TotalBudget, "overall budget,总预算,gesamtbudget,budget total"),
    (Setting::AnnualGoal, "annual co2 target,年度减排目标"),
    (Setting::TotalGoal, "total co2 target,总减排目标"),
    (Setting::Horizon, "horizon"),
    (Setting::CarryOver, "carry-over,结转"),
    (
        Setting::DiscountRate,
        "折现率,贴现率,taux d'actualisation,kalkulationszins,kalkulationszinssatz,tasa de descuento,discontovoet",
    ),
];

/// The setting that a cell names. A unit may follow in brackets.
pub fn named(text: &str) -> Option<Setting> {
    if text.is_empty() || text.len() > 80 {
        return None;
    }
    let text = fold(text).replace('_', " ");
    let name = text.split(['(', '[']).next()?.trim_end_matches([' ', ':']);
    let is_called = |setting: &Setting| {
        // "Name" and "Notes" are far more often about something else.
        let is_key = setting.kind() != Kind::Text && setting.key().split('_').eq(name.split(' '));
        is_key || fold(setting.label()) == name
    };
    let other = || OTHER_NAMES.iter().find(|(_, names)| among(name, names)).map(|entry| entry.0);
    Setting::ALL.into_iter().find(is_called).or_else(other).filter(|_| !name.is_empty())
}

/// The setting that a cell of anyone's sheet names. Those of format 2 are read only from our own
/// workbook, since a word such as "Baseline" may stand for many things.
pub fn named_anywhere(text: &str) -> Option<Setting> {
    named(text).filter(|setting| setting.info().format == 1)
}

/// The fields of a setting that holds records. It has a sheet of its own, under its label.
pub fn record_fields(setting: Setting) -> Option<&'static [FieldInfo]> {
    if let Kind::Record(fields) = setting.kind().innermost() { Some(fields) } else { None }
}

/// Whether a setting has a figure for each year, and so a column beside the years.
pub fn is_yearly(setting: Setting) -> bool {
    matches!(setting.kind(), Kind::List(inner) if inner.is_figure())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_setting_is_known_by_its_own_label() {
        for setting in Setting::ALL {
            assert_eq!(named(&format!("{} (t):", setting.label())), Some(setting));
        }
    }
}
