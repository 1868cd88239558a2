//! The engine's state between rounds: the front, the open nodes and the bound.

use std::sync::Arc;

use crate::model::{Money, Plan, Scenario, Schedule, Tonnes};
use crate::solver::auto::bound::dual_bound::DualBound;
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::driver::effort::{MILLISECOND, StepBudget};
use crate::solver::auto::driver::task::AutoTaskResult;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::proof::attainment::CostRange;
use crate::solver::auto::proof::branch_and_price::Node;
use crate::solver::front::Front;
use crate::solver::{Bound, Effort, Outcome, Settings, Solution};

/// How many plans of an earlier front are repaired.
const MOST_REPAIRS: usize = 32;
/// "No plan was found" is not said after less work than this.
const LEAST_EFFORT_FOR_NO_PLAN: u64 = 400 * MILLISECOND;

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
    pub problem: Arc<Problem>,
    pub settings: Settings,
    pub scope: Scope,
    pub front: Front<CompactSolution>,
    pub least_violating: Option<(f64, CompactSolution)>,
    /// The open nodes that are not out in a task.
    pub nodes: Vec<Node>,
    /// No node is open anywhere.
    pub is_proved: bool,
    pub dual_bound: DualBound,
    /// Plans of another scenario, for the first round.
    pub repairs: Vec<CompactSolution>,
    pub allowance: StepBudget,
    pub is_extended: bool,
    pub round: u32,
    pub tasks_made: u64,
    /// The tasks of this round whose findings have not come back.
    pub awaited: usize,
    offers: u64,
}

impl AutoSearch {
    /// A search that begins by repairing `from`, if there is any.
    pub fn new(scenario: Arc<Scenario>, settings: Settings, from: &[Schedule]) -> Self {
        let problem = Problem::new(scenario);
        let repaired = spread(from.len(), MOST_REPAIRS);
        Self {
            settings,
            scope: Scope::WholeFront,
            front: Front::default(),
            least_violating: None,
            nodes: vec![Node::root(&problem)],
            is_proved: false,
            dual_bound: DualBound::new(&problem),
            repairs: repaired.map(|place| CompactSolution::of(&problem, &from[place])).collect(),
            allowance: StepBudget::new(&problem),
            is_extended: false,
            round: 0,
            tasks_made: 0,
            awaited: 0,
            offers: 0,
            problem: Arc::new(problem),
        }
    }

    pub fn absorb(&mut self, result: AutoTaskResult) {
        self.awaited = self.awaited.saturating_sub(1);
        self.front.merge(result.plans);
        if let Some(found) = result.least_violating
            && self.least_violating.as_ref().is_none_or(|nearest| found.0 < nearest.0)
        {
            self.least_violating = Some(found);
        }
        let width = self.costs().map_or(0.0, |costs| costs.to - costs.from);
        result.guides.into_iter().for_each(|guide| self.dual_bound.add_guide(guide, width));
        if let Some(least) =
            result.least_cost.filter(|least| least.0 > self.dual_bound.least_cost.0)
        {
            self.dual_bound.least_cost = least;
        }
        self.nodes.extend(result.open_nodes);
        self.offers += result.offers;
        self.allowance.spent += result.steps;
    }

    pub fn extend(&mut self) -> bool {
        self.allowance.extend();
        self.is_extended = true;
        !self.is_proved
    }

    pub fn progress(&self) -> f64 {
        let share = self.allowance.spent as f64 / self.planned_steps() as f64;
        if self.is_proved { 1.0 } else { share.min(1.0) }
    }

    pub fn planned_steps(&self) -> u64 {
        let is_bare =
            self.front.points().is_empty() && self.round > 1 && self.scope == Scope::WholeFront;
        self.allowance.total.max(if is_bare { LEAST_EFFORT_FOR_NO_PLAN } else { 0 })
    }

    /// From the cheapest known plan to the greenest.
    pub fn costs(&self) -> Option<CostRange> {
        let steps = self.front.points();
        Some(CostRange { from: steps.first()?.cost.0, to: steps.last()?.cost.0 })
    }

    pub fn solution(&self, most_plans: usize) -> Solution {
        let (steps, weights) = (self.front.points(), self.settings.weights.sets());
        let kept = self.front.thinned(most_plans, &self.problem.scenario.scales, &weights);
        let is_whole = kept.len() == steps.len() && !self.dual_bound.has_forgotten();
        let compacts: Vec<_> = kept.into_iter().map(|place| &steps[place].item).collect();
        let (mut solution, have_all_passed) = self.checked(&compacts, &weights);
        if let Some(greenest) = solution.plans.last()
            && (self.is_proved || self.round > 1 && self.dual_bound.has_guides())
        {
            solution.bound = Some(Bound {
                corners: self.dual_bound.corners(&self.problem, self.front.figures()),
                optimal: self.is_proved && is_whole && have_all_passed,
                prices: self.dual_bound.prices(&self.problem, greenest.cost),
            });
        }
        solution
    }

    /// The outlines as checked plans, or else why there are none, and whether the checker's front
    /// is as good as theirs.
    pub fn checked(&self, compacts: &[&CompactSolution], weights: &[f64]) -> (Solution, bool) {
        let (problem, scenario) = (&*self.problem, &self.problem.scenario);
        let least_violating = self.least_violating.iter().filter(|_| compacts.is_empty());
        let compacts = compacts.iter().copied().chain(least_violating.map(|nearest| &nearest.1));
        let plans: Vec<Plan> = compacts.map(|o| Plan::new(scenario, o.schedule(problem))).collect();
        let figures: Vec<(Money, Tonnes)> =
            plans.iter().map(|plan| (plan.cost, plan.co2)).collect();
        let mut solution = Solution::checked(scenario, self.settings, weights, plans);
        solution.effort =
            Effort { evaluations: self.offers, individuals: self.front.points().len() as u32 };
        if let Outcome::NoneFound { missed } = &solution.outcome
            && self.is_proved
            && self.front.points().is_empty()
            && !self.dual_bound.has_forgotten()
        {
            let nearest =
                missed.first().map(|fault| format!("; in the nearest violation, {fault}"));
            let reason = "every choice and timing of the projects breaks a rule".to_owned();
            solution.outcome =
                Outcome::Infeasible { reasons: vec![reason + &nearest.unwrap_or_default()] };
        }
        let is_matched = |&(cost, co2): &(Money, Tonnes)| {
            let affordable = solution.plans.partition_point(|plan| plan.cost <= cost);
            solution.plans[..affordable].last().is_some_and(|plan| plan.co2 >= co2)
        };
        let have_all_passed = figures.iter().all(is_matched);
        (solution, have_all_passed)
    }
}

/// At most `most` places below `count`, evenly apart, with both ends.
pub fn spread(count: usize, most: usize) -> impl Iterator<Item = usize> {
    let taken = count.min(most);
    (0..taken).map(move |k| k * (count - 1) / (taken - 1).max(1))
}
