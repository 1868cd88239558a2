//! The answers to "why".

use super::bullets;
use crate::explain::NoPlanWords;
use crate::solver::Outcome;

pub fn no_plan(outcome: &Outcome) -> String {
    let NoPlanWords { headline, lead, reasons } = NoPlanWords::of(outcome);
    super::page([format!("{headline}."), bullets(lead, reasons)])
}
