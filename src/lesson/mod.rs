//! "How it works": the solver's own steps, kept so that a class can walk through them, with a
//! sentence, a table and a chart for each.

mod attempt;
mod breeding;
mod decoding;
mod experiment;
mod mating;
#[cfg(test)]
mod tests;
mod weighing;

pub use attempt::Attempt;
pub use breeding::Breeding;
pub use decoding::Decoding;
pub use experiment::{Experiment, MethodRun};
pub use weighing::Weighing;

use crate::charts::FrontPoint;
use crate::model::words::{fixed, money, tonnes};
use crate::model::{Scenario, Status};

/// Whether individuals say which projects they want, as well as in what order.
pub fn has_choice(scenario: &Scenario) -> bool {
    scenario.projects.iter().any(|project| project.status == Status::Optional)
}

/// "71,014 t for 267.62 M CNY".
fn figures(scenario: &Scenario, (cost, co2): FrontPoint) -> String {
    format!("{} for {}", tonnes(co2), money(cost, scenario.currency()))
}

fn score_text(score: f64) -> String {
    fixed(score, 4)
}
