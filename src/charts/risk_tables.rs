//! A plan's chances and the spread of its totals, as tables.

use super::table::DataTable;
use crate::model::Scenario;
use crate::risk::{Assessment, Chance, SPREAD_TITLES};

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
