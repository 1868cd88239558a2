//! A piece of the engine's work that can run anywhere, and what comes back from it.

use serde::{Deserialize, Serialize};

use super::questions as quick;
use crate::solver::auto::bound::dual_bound::LagrangianCut;
use crate::solver::auto::bound::relaxation::{Duals, Relaxation};
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::driver::effort::MILLISECOND;
use crate::solver::auto::driver::explore::FrontRegion;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::proof::branch_and_price::Node;
use crate::solver::auto::search::archive::Archive;
use crate::solver::auto::search::recreate::RuinAndRecreate;
use crate::solver::front::Front;
use crate::solver::random::Random;

/// TaskResult carry about this many projects' windows at most.
const MOST_WINDOWS: usize = 200_000;
/// However short a task is, one solve of the relaxation may take this many steps.
const LEAST_PATIENCE: u64 = 30 * MILLISECOND;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct AutoTask {
    pub work: AutoTaskKind,
    /// What is known, with some plans to start from.
    pub archive: Archive,
    pub random: Random,
    pub steps: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum AutoTaskKind {
    Sketch {
        weight: f64,
    },
    Repair(Vec<CompactSolution>),
    Explore(FrontRegion, Duals),
    Prove(Vec<Node>),
    /// The very search of [`quick::any_plan`].
    AnyPlan {
        seed: u64,
    },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct AutoTaskResult {
    pub plans: Front<CompactSolution>,
    pub least_violating: Option<(f64, CompactSolution)>,
    pub guides: Vec<LagrangianCut>,
    /// No plan costs less, by these duals.
    pub least_cost: Option<(f64, Duals)>,
    pub open_nodes: Vec<Node>,
    pub offers: u64,
    pub steps: u64,
}

/// The tools of a running task, and what it has made so far.
pub struct TaskContext<'a> {
    pub problem: &'a Problem,
    pub moves: RuinAndRecreate<'a>,
    pub relaxation: Relaxation<'a>,
    pub archive: Archive,
    pub guides: Vec<LagrangianCut>,
    pub least_cost: Option<(f64, Duals)>,
    allowed_steps: u64,
}

impl AutoTask {
    pub fn run(self, problem: &Problem) -> AutoTaskResult {
        let known = self.archive.known.clone();
        let mut context = TaskContext {
            problem,
            moves: RuinAndRecreate::new(problem, self.random),
            relaxation: Relaxation::new(problem),
            archive: self.archive,
            guides: Vec::new(),
            least_cost: None,
            allowed_steps: self.steps,
        };
        let mut open_nodes = Vec::new();
        // A proof leans on every plan that it found, so all of those go back.
        let mut most_plans = (MOST_WINDOWS / problem.candidates.len().max(1)).clamp(60, 600);
        match self.work {
            AutoTaskKind::Sketch { weight } => context.sketch(weight),
            AutoTaskKind::Repair(compacts) => context.repair(&compacts),
            AutoTaskKind::Explore(region, duals) => context.explore(region, &duals),
            AutoTaskKind::AnyPlan { seed } => {
                context.archive.plans = quick::first_plans(problem.scenario.clone(), seed)
            }
            AutoTaskKind::Prove(nodes) => {
                (open_nodes, most_plans) = (context.prove(nodes), usize::MAX)
            }
        }
        let steps = context.steps();
        let Archive { mut plans, least_violating, offers, .. } = context.archive;
        plans.retain(|step| known.best_under(step.cost).is_none_or(|rival| rival.co2 < step.co2));
        plans.thin(most_plans, &problem.scenario.scales, &[]);
        let TaskContext { guides, least_cost, .. } = context;
        AutoTaskResult { plans, least_violating, guides, least_cost, open_nodes, offers, steps }
    }
}

impl TaskContext<'_> {
    fn steps(&self) -> u64 {
        self.moves.inserter.steps + self.relaxation.steps
    }

    pub fn steps_left(&self) -> u64 {
        self.allowed_steps.saturating_sub(self.steps())
    }

    /// Leaves the search half of the task's steps, however many the relaxation has taken.
    pub fn make_up_for_relaxation(&mut self) {
        self.allowed_steps = self.allowed_steps.max(self.steps() + self.allowed_steps / 2);
    }

    /// The most steps for one solve of the relaxation.
    pub fn patience(&self) -> u64 {
        self.allowed_steps.max(LEAST_PATIENCE)
    }
}
