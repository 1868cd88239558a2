//! "How it works": the solver's own steps, kept so that a class can walk through them, with a
//! sentence, a table and a chart for each.

mod attempt;
mod breeding;
mod decoding;
mod experiment;
mod mating;
mod problem;
#[cfg(test)]
mod tests;
mod weighing;

pub use attempt::Attempt;
pub use breeding::{Breeding, Generation, breed};
pub use decoding::Decoding;
pub use experiment::{Experiment, MethodRun};
pub use problem::{key, statement};
pub use weighing::Weighing;

use crate::charts::CostAndCo2;
use crate::model::words::{fixed, money, tonnes};
use crate::model::{Scenario, Status};

/// Whether individuals say which projects they want, as well as in what order.
pub fn has_choice(scenario: &Scenario) -> bool {
    scenario.projects.iter().any(|project| project.status == Status::Optional)
}

/// "71,014 t for 267.62 M CNY".
fn figures(scenario: &Scenario, (cost, co2): CostAndCo2) -> String {
    format!("{} for {}", tonnes(co2), money(cost, scenario.currency()))
}

/// Said wherever a score below zero is on show.
const NEGATIVE_SCORES: &str = "A score is weighted CO₂ less weighted cost, so it is below zero \
    when the cost weighs more. Higher is still better: −0.5 beats −0.6.";

fn score_text(score: f64) -> String {
    fixed(score, 4)
}
