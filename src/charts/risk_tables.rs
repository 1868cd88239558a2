//! A plan's chances and the spread of its totals, as tables.

use super::table::DataTable;
use crate::model::words::round_money;
use crate::model::{Money, Scenario};
use crate::risk::{Assessment, Chance, SPREAD_NOTE, SPREAD_TITLES};

pub fn chances_table(scenario: &Scenario, assessment: &Assessment) -> DataTable {
    let chances = assessment.chances(scenario);
    DataTable::default()
        .words("This plan", chances.iter().map(|chance| chance.event.clone()).collect())
        .figures("In futures", chances.iter().map(Chance::in_a_hundred).collect())
}

pub fn spread_table(scenario: &Scenario, assessment: &Assessment) -> DataTable {
    let (names, rows): (Vec<_>, Vec<_>) = assessment.totals(scenario).into_iter().unzip();
    let column = |table: DataTable, (position, title): (usize, &&str)| {
        table.figures(title, rows.iter().map(|row| row[position].clone()).collect())
    };
    SPREAD_TITLES.iter().enumerate().fold(DataTable::default().words("Total", names), column)
}

/// How to read [`spread_table`], and why its typical case is dearer than the plan's own sum if it is.
pub fn spread_note(scenario: &Scenario, assessment: &Assessment, invested: Money) -> String {
    if assessment.invested.p50 <= invested.0 * 1.01 {
        return SPREAD_NOTE.into();
    }
    format!(
        "{SPREAD_NOTE} The typical case invests more than the estimated {}, as the ranges of the \
         costs reach further up than down.",
        round_money(invested, scenario.currency())
    )
}
