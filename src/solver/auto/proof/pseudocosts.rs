//! Chooses what to branch on, by how much such branches have lowered the bound before (pseudo-costs:
//! Achterberg, Koch and Martin, 2005).

use serde::{Deserialize, Serialize};

use super::parameters::BRANCHING;
use crate::solver::auto::bound::{Branch, BranchCandidate, BranchDecision};
use crate::solver::auto::problem::Problem;

/// Whether a project is built, when it finishes, when it starts and its units, each false and true.
const ENTRIES_PER_PROJECT: usize = 8;

/// For each project and kind of branch, the sums of the falls in the bound and of the distances that
/// caused them. The last entry has the sums of all. Empty until there is a first record.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct PseudoCosts(Vec<[f32; 2]>);

/// The branch that made a node, kept until the node is solved and its effect is known.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct LastBranch {
    entry: u32,
    distance: f32,
}

impl LastBranch {
    pub fn new(problem: &Problem, candidate: BranchCandidate, holds: bool) -> Self {
        let BranchDecision { project, year, branch, .. } = candidate.decision;
        let kind = match branch {
            Branch::FinishedBy => usize::from(usize::from(year) + 1 < problem.years),
            Branch::StartedBy => 2,
            Branch::BuildsAtLeast(_) => 3,
        };
        let entry = usize::from(project) * ENTRIES_PER_PROJECT + 2 * kind + usize::from(holds);
        Self { entry: entry as u32, distance: candidate.distances[usize::from(holds)] as f32 }
    }
}

impl PseudoCosts {
    /// Notes that a branch has lowered the bound by this share of the problem's scale of CO2.
    pub fn record(&mut self, problem: &Problem, branch: LastBranch, fall: f64) {
        self.0.resize(problem.candidates.len() * ENTRIES_PER_PROJECT + 1, [0.0; 2]);
        for entry in [branch.entry as usize, self.0.len() - 1] {
            self.0[entry][0] += fall.max(0.0) as f32;
            self.0[entry][1] += branch.distance;
        }
    }

    pub fn merge(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), [0.0; 2]);
        self.0.as_flattened_mut().iter_mut().zip(other.0.as_flattened()).for_each(|(a, b)| *a += b);
    }

    /// Makes the records so far count for less, as the nodes to come lie deeper.
    pub fn age(&mut self) {
        self.0.as_flattened_mut().iter_mut().for_each(|sum| *sum *= BRANCHING.memory as f32);
    }

    /// The candidate whose two expected falls have the largest product.
    pub fn choose(
        &self,
        problem: &Problem,
        candidates: &[BranchCandidate],
    ) -> Option<BranchCandidate> {
        let sums = |entry: usize| self.0.get(entry).map_or([0.0; 2], |sums| sums.map(f64::from));
        let [fall, distance] = sums(self.0.len().wrapping_sub(1));
        let usual = if fall > 0.0 { BRANCHING.optimism * fall / distance } else { 1.0 };
        let expected = |candidate: BranchCandidate, holds: bool| {
            let own = candidate.distances[usize::from(holds)];
            let [fall, distance] = sums(LastBranch::new(problem, candidate, holds).entry as usize);
            // The usual rate counts as one record, so that what has not been tried gets its turn.
            own * (fall + usual * own) / (distance + own)
        };
        let score = |&candidate: &BranchCandidate| {
            let [a, b] = [false, true].map(|holds| expected(candidate, holds));
            let floor = BRANCHING.one_sided * (a + b);
            ((a + floor) * (b + floor), candidate)
        };
        candidates.iter().map(score).reduce(|a, b| if b.0 > a.0 { b } else { a }).map(|best| best.1)
    }
}
