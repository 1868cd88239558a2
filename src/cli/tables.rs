//! A solution as tables for people.

use crate::model::Scenario;
use crate::solver::Solution;

/// Users' text must not steer the terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

pub fn solution(_: &Scenario, solution: &Solution) -> String {
    format!("{}: {} plans", solution.outcome.name(), solution.plans.len())
}
