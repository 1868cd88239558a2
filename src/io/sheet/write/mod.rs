//! The workbook, which opens again as the same scenario, and tables as CSV.

pub mod csv;
mod plan;
mod rounding;
mod scenario;
#[cfg(test)]
mod tests;
mod writer;

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, XlsxError};

pub use self::plan::Plans;
use crate::model::{Mistake, Place, Scenario};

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
    scenario::sheets(&scenario.spec)?.into_iter().for_each(|sheet| book.push_worksheet(sheet));
    book.save_to_buffer()
}
