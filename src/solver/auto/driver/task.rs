//! A piece of work that can run on any thread or worker, and what comes back from it.

use serde::{Deserialize, Serialize};

use crate::solver::auto::bound::{Duals, LagrangianCut};
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::prices::CostRange;
use crate::solver::auto::proof::{Node, PseudoCosts};
use crate::solver::auto::search::Archive;
use crate::solver::front::Front;
use crate::solver::random::Random;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct AutoTask {
    pub(super) kind: AutoTaskKind,
    /// The incumbents' figures, and some of their plans to start from.
    pub(super) archive: Archive,
    pub(super) random: Random,
    pub(super) steps: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum AutoTaskKind {
    /// Builds a plan greedily, with this weight on CO2 and the rest on cost.
    Construct { weight: f64 },
    /// Makes plans for this scenario from those of another.
    Repair(Vec<CompactSolution>),
    /// Searches one region of the front. Its relaxation starts from these dual prices.
    Explore(FrontRegion, Duals),
    /// Branches on these open nodes.
    Prove(Vec<Node>, PseudoCosts),
    /// Repeats the search of `any_plan`, so that a solve finds a plan whenever that question does.
    AnyPlan { seed: u64 },
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum FrontRegion {
    Cheapest,
    Between(CostRange),
    Greenest,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct AutoTaskResult {
    /// The plans that beat the incumbents which the task was given.
    pub(super) plans: Front<CompactSolution>,
    pub(super) least_violating: Option<(f64, CompactSolution)>,
    pub(super) cuts: Vec<LagrangianCut>,
    /// No plan costs less than this, and the dual prices that prove it.
    pub(super) least_cost: Option<(f64, Duals)>,
    pub(super) open_nodes: Vec<Node>,
    pub(super) pseudo_costs: PseudoCosts,
    pub(super) offers: u64,
    pub(super) steps: u64,
}
