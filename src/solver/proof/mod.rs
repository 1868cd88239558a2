//! Short arguments, with figures, that a scenario has no plan.
//!
//! Each relaxes the rules until counting settles the matter, so a reason is a proof, and the lack
//! of one proves nothing.

mod goals;
mod money;
mod obstacle;
mod reach;
#[cfg(test)]
mod tests;

use self::reach::{EarliestTimes, Funds};
use crate::model::{Scenario, TOLERANCE};

/// More reasons than this would hide the point.
const MOST_REASONS: usize = 3;

/// Clauses, each enough to show that there is no plan.
pub fn reasons(scenario: &Scenario) -> Vec<String> {
    // What fails whatever the budgets is the plainer reason, so it is looked for first.
    let mut reasons = EarliestTimes::of(scenario, Funds::Unlimited).blocked();
    if reasons.is_empty() {
        let reach = EarliestTimes::of(scenario, Funds::Budgeted);
        reasons = reach.blocked();
        if reasons.is_empty() {
            let candidates = reach.candidates();
            reasons.extend(money::shortfall(scenario, &candidates));
            reasons.extend(goals::out_of_reach(scenario, &candidates));
        }
    }
    reasons.truncate(MOST_REASONS);
    reasons
}

/// A limit with all that the checker's tolerance could add to it, over every year.
fn with_tolerance(limit: f64) -> f64 {
    limit + TOLERANCE * (4.0 * limit.abs() + 100.0)
}
