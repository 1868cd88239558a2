//! Lagrange multipliers for links, where there are too many links to give each a row.
//!
//! A follower pays each of its predecessors a *transfer* for being built. No plan has a follower
//! without its predecessors, so no plan loses by the transfers, and the bound holds whatever they
//! are. It is tightest when the cost of enabling works is shared among the projects that need them.

use super::parameters::TRANSFERS;
use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::Problem;

/// Whether the problem has too many links outside the trees to give each a row.
pub fn are_needed(problem: &Problem) -> bool {
    let outside = |&project: &usize| problem.candidates[project].links.len().saturating_sub(1);
    problem.buildable.iter().map(outside).sum::<usize>() > TRANSFERS.most_links_for_rows
}

/// What each project receives, less what it pays. The transfers are raised and lowered to even out
/// the values at the two ends of each link, as far as they can without becoming negative.
pub fn balanced(problem: &Problem, prices: &Prices, steps: &mut u64) -> Vec<f64> {
    let mut values = vec![0.0; problem.candidates.len()];
    let mut payments: Vec<(usize, usize, f64)> = Vec::new();
    for &project in &problem.buildable {
        let own = prices.quick_values(problem, project).map(|(_, value)| value);
        values[project] = own.reduce(f64::max).unwrap_or(0.0);
        let links = problem.candidates[project].links.iter();
        let optional = links.filter(|link| !problem.candidates[link.project].required);
        payments.extend(optional.map(|link| (project, link.project, 0.0)));
    }
    for _ in 0..TRANSFERS.sweeps {
        for (follower, predecessor, paid) in &mut payments {
            let more =
                (TRANSFERS.step_share * (values[*follower] - values[*predecessor])).max(-*paid);
            *paid += more;
            values[*follower] -= more;
            values[*predecessor] += more;
        }
    }
    *steps += (3 * TRANSFERS.sweeps * payments.len()) as u64;
    let mut transfers = vec![0.0; values.len()];
    for (follower, predecessor, paid) in payments {
        transfers[follower] -= paid;
        transfers[predecessor] += paid;
    }
    transfers
}
