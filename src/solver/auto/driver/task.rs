//! A piece of the engine's work that can run anywhere, and what comes back from it.

use serde::{Deserialize, Serialize};

use super::questions as quick;
use crate::solver::auto::bound::dual_bound::Guide;
use crate::solver::auto::bound::relaxation::{Duals, Relaxation};
use crate::solver::auto::compact::Outline;
use crate::solver::auto::driver::effort::MILLISECOND;
use crate::solver::auto::driver::explore::Target;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::proof::branch_and_price::Node;
use crate::solver::auto::search::archive::Finds;
use crate::solver::auto::search::recreate::Rebuilder;
use crate::solver::front::Front;
use crate::solver::random::Random;

/// TaskResult carry about this many projects' windows at most.
const MOST_WINDOWS: usize = 200_000;
/// However short a task is, one solve of the relaxation may take this many steps.
const LEAST_PATIENCE: u64 = 30 * MILLISECOND;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Task {
    pub work: Work,
    /// What is known, with some plans to start from.
    pub finds: Finds,
    pub random: Random,
    pub steps: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Work {
    Sketch {
        weight: f64,
    },
    Repair(Vec<Outline>),
    Explore(Target, Duals),
    Prove(Vec<Node>),
    /// The very search of [`quick::any_plan`].
    AnyPlan {
        seed: u64,
    },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TaskResult {
    pub plans: Front<Outline>,
    pub nearest_miss: Option<(f64, Outline)>,
    pub guides: Vec<Guide>,
    /// No plan costs less, by these duals.
    pub least_cost: Option<(f64, Duals)>,
    pub open_nodes: Vec<Node>,
    pub offers: u64,
    pub steps: u64,
}

/// The tools of a running task, and what it has made so far.
pub struct Workshop<'a> {
    pub problem: &'a Problem,
    pub rebuilder: Rebuilder<'a>,
    pub relaxation: Relaxation<'a>,
    pub finds: Finds,
    pub guides: Vec<Guide>,
    pub least_cost: Option<(f64, Duals)>,
    allowed_steps: u64,
}

impl Task {
    pub fn run(self, problem: &Problem) -> TaskResult {
        let known = self.finds.known.clone();
        let mut shop = Workshop {
            problem,
            rebuilder: Rebuilder::new(problem, self.random),
            relaxation: Relaxation::new(problem),
            finds: self.finds,
            guides: Vec::new(),
            least_cost: None,
            allowed_steps: self.steps,
        };
        let mut open_nodes = Vec::new();
        // A proof leans on every plan that it found, so all of those go back.
        let mut most_plans = (MOST_WINDOWS / problem.candidates.len().max(1)).clamp(60, 600);
        match self.work {
            Work::Sketch { weight } => shop.sketch(weight),
            Work::Repair(outlines) => shop.repair(&outlines),
            Work::Explore(target, duals) => shop.explore(target, &duals),
            Work::AnyPlan { seed } => {
                shop.finds.plans = quick::first_plans(problem.scenario.clone(), seed)
            }
            Work::Prove(nodes) => (open_nodes, most_plans) = (shop.prove(nodes), usize::MAX),
        }
        let steps = shop.steps();
        let Finds { mut plans, nearest_miss, offers, .. } = shop.finds;
        plans.retain(|step| known.best_under(step.cost).is_none_or(|rival| rival.co2 < step.co2));
        plans.thin(most_plans, &problem.scenario.scales, &[]);
        let Workshop { guides, least_cost, .. } = shop;
        TaskResult { plans, nearest_miss, guides, least_cost, open_nodes, offers, steps }
    }
}

impl Workshop<'_> {
    fn steps(&self) -> u64 {
        self.rebuilder.placer.steps + self.relaxation.steps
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
