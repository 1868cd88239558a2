//! Works on open nodes, best first: solves each one's relaxation, and closes, splits or branches it.

use std::collections::BinaryHeap;

use super::attainment::AttainmentSurface;
use super::node::Node;
use super::parameters::BRANCHING;
use crate::solver::auto::bound::{BoundLine, BranchDecision, RelaxationRequest, RelaxationResult};
use crate::solver::auto::context::TaskContext;
use crate::solver::auto::prices::{CostRange, Objective};
use crate::solver::auto::search::{Burst, WorkingSolution};

pub struct BranchAndPrice<'c, 'a> {
    context: &'c mut TaskContext<'a>,
    open: BinaryHeap<Node>,
}

impl<'c, 'a> BranchAndPrice<'c, 'a> {
    /// Works on these nodes until the task's steps are spent, and returns those that are then open.
    pub fn run(context: &'c mut TaskContext<'a>, nodes: Vec<Node>) -> Vec<Node> {
        let mut tree = Self { context, open: BinaryHeap::from(nodes) };
        while tree.context.steps_left() > 0 && tree.open.peek().is_some_and(|node| !node.is_stuck())
        {
            if let Some(node) =
                tree.open.pop().and_then(|node| node.narrowed(&surface(tree.context)))
            {
                tree.expand(node);
            }
        }
        tree.open.into_vec()
    }

    /// Solves a node's relaxation with its highest cost as the cap, and opens what takes its place.
    fn expand(&mut self, node: Node) {
        let cap = node.costs.to;
        let result = self.context.relaxation.solve(&RelaxationRequest {
            objective: Objective::most_co2(cap),
            decisions: &node.decisions,
            duals: &node.duals,
            cutoff: surface(self.context).co2_at(cap),
            most_steps: self.context.steps_for_relaxation(),
        });
        self.context.relaxation.steps += 2_000;
        if !result.is_cut_off {
            self.search_near(&result, cap);
        }

        let surface = surface(self.context);
        let line = BoundLine { cost: cap, co2: result.bound, slope: result.slope };
        let Some(region) = surface.open_region(&line, node.costs) else { return };
        let with_new_line =
            |costs| Node { costs, line, duals: result.duals.clone(), ..node.clone() };
        // The new line is the lower one at the cap, but the old one may be lower at cheaper costs.
        let with_better_line = |costs| {
            let new = with_new_line(costs).narrowed(&surface)?;
            let old = Node { costs: new.costs, ..node.clone() }.narrowed(&surface)?;
            Some(if old.gap < new.gap { old } else { new })
        };
        if region.costs.to < cap {
            // It is closed at the cap, so what is left of it needs a solve at its own highest cost.
            return self.open.extend(with_better_line(region.costs));
        }
        let candidates = result.branching_candidates(self.context.problem).into_iter();
        let decision = candidates.reduce(|a, b| if b.0 > a.0 { b } else { a }).map(|best| best.1);
        let mut costs = region.costs;
        if let Some(split) = region.split
            && (region.last_gap < BRANCHING.split_below * region.gap || decision.is_none())
        {
            self.open.extend(with_better_line(CostRange { to: split, ..costs }));
            costs.from = split;
        }
        let Some(rest) = with_new_line(costs).narrowed(&surface) else { return };
        let Some(decision) = decision else {
            let is_stuck = region.split.is_none();
            return self.open.push(Node { gap: if is_stuck { 0.0 } else { rest.gap }, ..rest });
        };
        for holds in [true, false] {
            let decisions = [&rest.decisions[..], &[BranchDecision { holds, ..decision }]].concat();
            self.open.push(Node { decisions, duals: rest.duals.clone(), ..rest });
        }
    }

    /// The primal heuristic: offers the rounded solution of a node, fills it up, and anneals from it
    /// if it is near the front. Nodes differ in the large decisions that the search is slow to change.
    fn search_near(&mut self, result: &RelaxationResult, cap: f64) {
        let context = &mut *self.context;
        let problem = context.problem;
        let mut solution =
            WorkingSolution::feasible_part_of(problem, &result.solution.rounded(problem));
        context.relaxation.steps += 150 * problem.candidates.len() as u64;
        context.archive.offer(&mut solution);
        let has_had_its_share = 3 * context.moves.steps() > 2 * context.relaxation.steps;
        if has_had_its_share {
            return;
        }
        let objective = Objective { co2_weight: 1.0, cost_weight: 0.5 * result.slope, cap };
        context.moves.set_objective(objective, result.prices.clone());
        context.moves.fill_greedily(&mut solution);
        context.archive.offer(&mut solution);
        let count = problem.buildable.len().max(1);
        let behind = surface(context).co2_at(solution.cost()) - solution.co2();
        if behind < BRANCHING.near_the_front * problem.co2_scale / count as f64 {
            context.anneal(&mut solution, Burst::climb(BRANCHING.burst_steps * count as u64));
        }
    }
}

fn surface<'c>(context: &'c TaskContext) -> AttainmentSurface<'c> {
    AttainmentSurface::new(context.problem, &context.archive.incumbents, context.archive.least_co2)
}
