//! The workbook, which opens again as the same scenario, and tables as CSV.

pub mod csv;
mod plan;
mod scenario;
#[cfg(test)]
mod tests;
mod writer;

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, XlsxError};

use crate::model::{Mistake, Place, Plan, Scenario};

/// A front, and the plan to show in full.
#[derive(Clone, Copy)]
pub struct Plans<'a> {
    pub front: &'a [Plan],
    pub chosen: &'a Plan,
    /// "Recommended".
    pub title: &'a str,
}

pub fn workbook(scenario: &Scenario, plans: Option<Plans>) -> Result<Vec<u8>, Mistake> {
    build(scenario, plans).map_err(|error| {
        let cause = format!("it cannot be written ({})", error.to_string().trim_end_matches('.'));
        Place::field("The workbook").mistake(cause, "Shorten the longest text, or save as JSON")
    })
}

fn build(scenario: &Scenario, plans: Option<Plans>) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    // With a fixed date, one scenario always gives the same bytes.
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    book.set_properties(&DocProperties::new().set_creation_datetime(&created));
    if let Some(plans) = plans {
        plan::sheets(scenario, plans)?.into_iter().for_each(|sheet| book.push_worksheet(sheet));
    }
    book.push_worksheet(scenario::projects(&scenario.spec)?);
    book.push_worksheet(scenario::settings(&scenario.spec)?);
    book.save_to_buffer()
}
