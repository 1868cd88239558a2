//! The engine's state between rounds: the front, the open nodes and the bound.

use std::sync::Arc;

use crate::model::{Money, Plan, Scenario, Schedule, Tonnes};
use crate::solver::auto::bound::dual_bound::Ceiling;
use crate::solver::auto::compact::Outline;
use crate::solver::auto::driver::effort::{Allowance, MILLISECOND};
use crate::solver::auto::driver::task::TaskResult;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::proof::attainment::Span;
use crate::solver::auto::proof::branch_and_price::Node;
use crate::solver::front::Front;
use crate::solver::{Bound, Effort, Outcome, Settings, Solution};

/// How many plans of an earlier front are repaired.
const MOST_REPAIRS: usize = 32;
/// "No plan was found" is not said after less work than this.
const LEAST_EFFORT_FOR_NO_PLAN: u64 = 400 * MILLISECOND;

/// What is wanted of a search.
#[derive(Clone, Copy, PartialEq)]
pub enum Focus {
    WholeFront,
    /// The best plan of at most this cost.
    Under(f64),
    Cheapest,
    AnyPlan,
}

pub struct Search {
    pub problem: Arc<Problem>,
    pub settings: Settings,
    pub focus: Focus,
    pub front: Front<Outline>,
    pub nearest_miss: Option<(f64, Outline)>,
    /// The open nodes that are not out in a task.
    pub nodes: Vec<Node>,
    /// No node is open anywhere.
    pub is_proved: bool,
    pub ceiling: Ceiling,
    /// Plans of another scenario, for the first round.
    pub repairs: Vec<Outline>,
    pub allowance: Allowance,
    pub is_extended: bool,
    pub round: u32,
    pub tasks_made: u64,
    /// The tasks of this round whose findings have not come back.
    pub awaited: usize,
    offers: u64,
}

impl Search {
    /// A search that begins by repairing `from`, if there is any.
    pub fn new(scenario: Arc<Scenario>, settings: Settings, from: &[Schedule]) -> Self {
        let problem = Problem::new(scenario);
        let repaired = spread(from.len(), MOST_REPAIRS);
        Self {
            settings,
            focus: Focus::WholeFront,
            front: Front::default(),
            nearest_miss: None,
            nodes: vec![Node::root(&problem)],
            is_proved: false,
            ceiling: Ceiling::new(&problem),
            repairs: repaired.map(|place| Outline::of(&problem, &from[place])).collect(),
            allowance: Allowance::new(&problem),
            is_extended: false,
            round: 0,
            tasks_made: 0,
            awaited: 0,
            offers: 0,
            problem: Arc::new(problem),
        }
    }

    pub fn absorb(&mut self, findings: TaskResult) {
        self.awaited = self.awaited.saturating_sub(1);
        self.front.merge(findings.plans);
        if let Some(found) = findings.nearest_miss
            && self.nearest_miss.as_ref().is_none_or(|nearest| found.0 < nearest.0)
        {
            self.nearest_miss = Some(found);
        }
        let width = self.costs().map_or(0.0, |costs| costs.to - costs.from);
        findings.guides.into_iter().for_each(|guide| self.ceiling.add_guide(guide, width));
        if let Some(least) = findings.least_cost.filter(|least| least.0 > self.ceiling.least_cost.0)
        {
            self.ceiling.least_cost = least;
        }
        self.nodes.extend(findings.open_nodes);
        self.offers += findings.offers;
        self.allowance.spent += findings.steps;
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
            self.front.steps().is_empty() && self.round > 1 && self.focus == Focus::WholeFront;
        self.allowance.total.max(if is_bare { LEAST_EFFORT_FOR_NO_PLAN } else { 0 })
    }

    /// From the cheapest known plan to the greenest.
    pub fn costs(&self) -> Option<Span> {
        let steps = self.front.steps();
        Some(Span { from: steps.first()?.cost.0, to: steps.last()?.cost.0 })
    }

    pub fn solution(&self, most_plans: usize) -> Solution {
        let (steps, weights) = (self.front.steps(), self.settings.weights.sets());
        let kept = self.front.thinned(most_plans, &self.problem.scenario.scales, &weights);
        let is_whole = kept.len() == steps.len() && !self.ceiling.has_forgotten();
        let outlines: Vec<_> = kept.into_iter().map(|place| &steps[place].item).collect();
        let (mut solution, have_all_passed) = self.checked(&outlines, &weights);
        if let Some(greenest) = solution.plans.last()
            && (self.is_proved || self.round > 1 && self.ceiling.has_guides())
        {
            solution.bound = Some(Bound {
                corners: self.ceiling.corners(&self.problem, self.front.figures()),
                optimal: self.is_proved && is_whole && have_all_passed,
                prices: self.ceiling.prices(&self.problem, greenest.cost),
            });
        }
        solution
    }

    /// The outlines as checked plans, or else why there are none, and whether the checker's front
    /// is as good as theirs.
    pub fn checked(&self, outlines: &[&Outline], weights: &[f64]) -> (Solution, bool) {
        let (problem, scenario) = (&*self.problem, &self.problem.scenario);
        let nearest_miss = self.nearest_miss.iter().filter(|_| outlines.is_empty());
        let outlines = outlines.iter().copied().chain(nearest_miss.map(|nearest| &nearest.1));
        let plans: Vec<Plan> = outlines.map(|o| Plan::new(scenario, o.schedule(problem))).collect();
        let figures: Vec<(Money, Tonnes)> =
            plans.iter().map(|plan| (plan.cost, plan.co2)).collect();
        let mut solution = Solution::checked(scenario, self.settings, weights, plans);
        solution.effort =
            Effort { evaluations: self.offers, individuals: self.front.steps().len() as u32 };
        if let Outcome::NoneFound { missed } = &solution.outcome
            && self.is_proved
            && self.front.steps().is_empty()
            && !self.ceiling.has_forgotten()
        {
            let nearest = missed.first().map(|fault| format!("; in the nearest miss, {fault}"));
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
