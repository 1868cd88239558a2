//! What the engine knows between rounds: the incumbents, the dual bound and the open nodes.

use std::sync::Arc;

use super::effort::StepBudget;
use super::evenly_spaced;
use super::open_nodes::OpenNodes;
use super::parameters::{EFFORT, ROUNDS};
use super::task::AutoTaskResult;
use crate::model::{Scenario, Schedule};
use crate::solver::auto::bound::DualBound;
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::context::MILLISECOND;
use crate::solver::auto::prices::CostRange;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::proof::PseudoCosts;
use crate::solver::front::Front;
use crate::solver::{Bound, Settings};

/// What is wanted of a search.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    WholeFront,
    /// The best plan of at most this cost.
    Under(f64),
    Cheapest,
    AnyPlan,
}

pub struct AutoSearch {
    pub(super) problem: Arc<Problem>,
    pub(super) settings: Settings,
    pub(super) scope: Scope,
    /// The incumbents.
    pub(super) front: Front<CompactSolution>,
    /// The smallest violation met while there was no incumbent, and its solution.
    pub(super) least_violating: Option<(f64, CompactSolution)>,
    /// The open nodes that are not out in a task.
    pub(super) nodes: OpenNodes,
    /// How many there were when the last round began.
    pub(super) nodes_before: usize,
    pub(super) pseudo_costs: PseudoCosts,
    /// No node is open anywhere.
    pub(super) is_proved: bool,
    pub(super) dual_bound: DualBound,
    /// Plans of another scenario, which the first round repairs.
    pub(super) to_repair: Vec<CompactSolution>,
    pub(super) budget: StepBudget,
    /// The user has asked for a longer search.
    pub(super) is_extended: bool,
    /// How many rounds and tasks have been handed out.
    pub(super) rounds_made: u32,
    pub(super) tasks_made: u64,
    /// The tasks of this round whose results have not come back.
    pub(super) tasks_out: usize,
    /// How many solutions the tasks have looked at.
    pub(super) offers: u64,
}

impl AutoSearch {
    /// A search that begins by repairing the schedules in `from`, if there are any.
    pub fn new(scenario: Arc<Scenario>, settings: Settings, from: &[Schedule]) -> Self {
        let problem = Problem::new(scenario);
        let repaired = evenly_spaced(from.len(), ROUNDS.most_repairs);
        Self {
            settings,
            scope: Scope::WholeFront,
            front: Front::default(),
            least_violating: None,
            nodes: OpenNodes::root(&problem),
            nodes_before: 0,
            pseudo_costs: PseudoCosts::default(),
            is_proved: false,
            dual_bound: DualBound::new(&problem),
            to_repair: repaired
                .map(|position| CompactSolution::of(&problem, &from[position]))
                .collect(),
            budget: StepBudget::new(&problem),
            is_extended: false,
            rounds_made: 0,
            tasks_made: 0,
            tasks_out: 0,
            offers: 0,
            problem: Arc::new(problem),
        }
    }

    pub fn absorb(&mut self, result: AutoTaskResult) {
        self.tasks_out = self.tasks_out.saturating_sub(1);
        self.front.merge(result.plans);
        if let Some(found) = result.least_violating
            && self.least_violating.as_ref().is_none_or(|least| found.0 < least.0)
        {
            self.least_violating = Some(found);
        }
        let width = self.front_costs().map_or(0.0, CostRange::width);
        result.cuts.into_iter().for_each(|cut| self.dual_bound.add_cut(cut, width));
        if let Some(least) =
            result.least_cost.filter(|least| least.0 > self.dual_bound.least_cost.0)
        {
            self.dual_bound.least_cost = least;
        }
        self.nodes.add(result.open_nodes);
        self.pseudo_costs.merge(&result.pseudo_costs);
        self.offers += result.offers;
        self.budget.spent += result.steps;
    }

    /// Allows more steps. False if the front is proved, so that they could not help.
    pub fn extend(&mut self) -> bool {
        self.budget.extend();
        self.is_extended = true;
        !self.is_proved
    }

    pub fn progress(&self) -> f64 {
        let share = self.budget.spent as f64 / self.planned_steps() as f64;
        if self.is_proved { 1.0 } else { share.min(1.0) }
    }

    /// The steps of the budget, or more if the first rounds have found no plan.
    pub(super) fn planned_steps(&self) -> u64 {
        let lacks_a_plan = self.front.points().is_empty()
            && self.rounds_made > 1
            && self.scope == Scope::WholeFront;
        self.budget.total.max(if lacks_a_plan { EFFORT.least_for_no_plan } else { 0 })
    }

    /// Whether a solve that has spent its planned steps may go on, up to these milliseconds in all.
    fn may_run_over(&self, milliseconds: u64) -> bool {
        self.scope == Scope::WholeFront
            && !self.is_extended
            && !self.front.points().is_empty()
            && !self.dual_bound.has_dropped_any()
            && self.budget.spent < milliseconds * MILLISECOND
            && self.nodes.all().iter().any(|node| !node.is_stuck())
    }

    /// Whether the proof is likely to end if it goes on past the planned steps.
    pub(super) fn is_worth_proving(&self) -> bool {
        let is_nearly_proved = self.nodes.all().len() < self.nodes_before.min(EFFORT.few_nodes);
        (self.problem.buildable.len() <= EFFORT.few_projects || is_nearly_proved)
            && self.may_run_over(EFFORT.overtime_milliseconds)
    }

    /// Whether the bound is so far above the front that the whole solve should go on.
    pub(super) fn is_loose(&self) -> bool {
        self.problem.buildable.len() > EFFORT.few_projects
            && self.may_run_over(EFFORT.loose_milliseconds)
            && {
                let corners = self.dual_bound.corners(&self.problem, self.front.figures());
                let figures: Vec<_> = self.front.points().iter().map(|p| (p.cost, p.co2)).collect();
                Bound { corners, optimal: false, prices: Vec::new() }.gap_above(&figures)
                    > EFFORT.loose
            }
    }

    /// From the cost of the cheapest incumbent to that of the greenest.
    pub(super) fn front_costs(&self) -> Option<CostRange> {
        let points = self.front.points();
        Some(CostRange { from: points.first()?.cost.0, to: points.last()?.cost.0 })
    }
}
