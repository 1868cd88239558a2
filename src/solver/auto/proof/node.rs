//! A node of the branch-and-price tree.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::attainment::AttainmentSurface;
use super::pseudocosts::LastBranch;
use crate::solver::auto::bound::{BoundLine, Domains, Duals};
use crate::solver::auto::prices::CostRange;
use crate::solver::auto::problem::Problem;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Node {
    pub domains: Domains,
    /// How many branching decisions lead to it.
    pub depth: u32,
    pub last_branch: Option<LastBranch>,
    pub costs: CostRange,
    /// None of its plans lies above this.
    pub line: BoundLine,
    /// The dual prices that gave its line, from which its own solve starts.
    pub duals: Duals,
    /// How far its line was above the incumbents when that was last measured.
    ///
    /// Zero marks a node that is stuck: there is nothing left to branch on, and it stays open because
    /// of the tolerances or of a rule that has no row.
    pub gap: f64,
}

impl Node {
    /// The node that holds every plan.
    pub fn root(problem: &Problem) -> Self {
        Self {
            domains: Domains::of(problem),
            depth: 0,
            last_branch: None,
            costs: CostRange { from: problem.least_cost(), to: f64::INFINITY },
            line: BoundLine { cost: 0.0, co2: problem.co2_ceiling(), slope: 0.0 },
            duals: Duals::default(),
            gap: f64::INFINITY,
        }
    }

    pub fn is_stuck(&self) -> bool {
        self.gap <= 0.0
    }

    /// The node without the costs, at either end, at which it is closed. None if it is closed at every cost.
    pub fn narrowed(self, surface: &AttainmentSurface) -> Option<Self> {
        let open = surface.open_region(&self.line, self.costs)?;
        let gap = if self.is_stuck() { 0.0 } else { open.gap };
        Some(Self { costs: open.costs, gap, ..self })
    }
}

/// Best-first order: the node with the widest gap is the greatest, and of equals the deepest.
impl Ord for Node {
    fn cmp(&self, other: &Self) -> Ordering {
        self.gap.total_cmp(&other.gap).then(self.depth.cmp(&other.depth))
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Node {}
