//! Prices for links when there are too many to give each a row.
//!
//! A follower pays each predecessor a sum for being built. No plan has a follower without its
//! predecessors, so no plan loses by the payments, and the bound holds whatever they are. They are
//! best when what enabling works cost is shared out among those who need them.

use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::search::reduced_costs::quick_values;

/// With more links than this outside the trees, a problem is tangled.
const MOST_LOOSE_LINKS: usize = 80;
/// How often each payment is revised.
const SWEEPS: usize = 60;

pub fn is_tangled(problem: &Problem) -> bool {
    let loose = |&project: &usize| problem.candidates[project].links.len().saturating_sub(1);
    problem.buildable.iter().map(loose).sum::<usize>() > MOST_LOOSE_LINKS
}

/// What each project receives, less what it pays. Payments even out the values at the two ends of
/// each link, as far as they can without running backwards.
pub fn settle(problem: &Problem, prices: &Prices, steps: &mut u64) -> Vec<f64> {
    let mut values = vec![0.0; problem.candidates.len()];
    let mut payments: Vec<(usize, usize, f64)> = Vec::new();
    for &project in &problem.buildable {
        let candidate = &problem.candidates[project];
        let own = quick_values(candidate, prices).map(|(_, value)| value);
        values[project] = own.reduce(f64::max).unwrap_or(0.0);
        let optional =
            candidate.links.iter().filter(|link| !problem.candidates[link.project].required);
        payments.extend(optional.map(|link| (project, link.project, 0.0)));
    }
    for _ in 0..SWEEPS {
        for (follower, awaited, paid) in &mut payments {
            // Overshooting the even split reaches the far ends of long chains sooner.
            let more = (0.8 * (values[*follower] - values[*awaited])).max(-*paid);
            *paid += more;
            values[*follower] -= more;
            values[*awaited] += more;
        }
    }
    *steps += (3 * SWEEPS * payments.len()) as u64;
    let mut transfers = vec![0.0; values.len()];
    for (follower, awaited, paid) in payments {
        transfers[follower] -= paid;
        transfers[awaited] += paid;
    }
    transfers
}
