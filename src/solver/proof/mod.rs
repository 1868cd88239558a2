//! Short arguments, with figures, that a scenario has no plan.
//!
//! Each argument drops some rules, and shows by simple sums that even the rest cannot be kept. So
//! a reason is a proof, but finding no reason does not show that there is a plan.

mod capacities;
mod earliest;
mod goals;
mod money;
mod obstacle;
#[cfg(test)]
mod tests;

use self::earliest::{EarliestTimes, Funds};
use crate::model::{Scenario, TOLERANCE};
use crate::solver::table::ProjectTable;

/// More reasons than this would hide the point.
const MOST_REASONS: usize = 3;

/// Clauses, each enough to show that there is no plan.
pub fn reasons(scenario: &Scenario) -> Vec<String> {
    // What fails whatever the budgets is the plainer reason, so it is looked for first.
    let tables = ProjectTable::all(scenario);
    let mut reasons = EarliestTimes::of(scenario, &tables, Funds::Unlimited).blocked();
    if reasons.is_empty() {
        let times = EarliestTimes::of(scenario, &tables, Funds::Budgeted);
        reasons = times.blocked();
        if reasons.is_empty() {
            let possible = times.possible_projects();
            reasons.extend(money::shortfall(scenario, &possible));
            reasons.extend(capacities::overloaded(scenario, &possible));
            reasons.extend(goals::out_of_reach(scenario, &possible));
        }
    }
    reasons.truncate(MOST_REASONS);
    reasons
}

/// A limit with all that the checker's tolerance could add to it, over every year.
fn with_tolerance(limit: f64) -> f64 {
    limit + TOLERANCE * (4.0 * limit.abs() + 100.0)
}
