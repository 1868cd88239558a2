//! Works on open nodes, best first: solves each one's relaxation, and closes, splits or branches it.

use std::collections::BinaryHeap;

use super::attainment::AttainmentSurface;
use super::list::PlainList;
use super::node::Node;
use super::parameters::BRANCHING;
use super::pseudocosts::{LastBranch, PseudoCosts};
use crate::solver::auto::bound::{
    BoundLine, BranchCandidate, BranchDecision, RelaxationRequest, RelaxationResult,
};
use crate::solver::auto::context::TaskContext;
use crate::solver::auto::prices::{CostRange, Objective};
use crate::solver::auto::search::{Burst, WorkingSolution};

pub struct BranchAndPrice<'c, 'a> {
    context: &'c mut TaskContext<'a>,
    open: BinaryHeap<Node>,
    list: Option<PlainList>,
    /// All that is known of branches, and the part of it that this task has found out.
    pseudo_costs: PseudoCosts,
    learned: PseudoCosts,
}

impl<'c, 'a> BranchAndPrice<'c, 'a> {
    /// Works on these nodes until the task's steps are spent. Returns those that are then open, and
    /// what its own branches add to the `pseudo_costs`.
    pub fn run(
        context: &'c mut TaskContext<'a>,
        nodes: Vec<Node>,
        pseudo_costs: PseudoCosts,
    ) -> (Vec<Node>, PseudoCosts) {
        let (open, list) = (BinaryHeap::from(nodes), PlainList::of(context.problem));
        let mut tree = Self { context, open, list, pseudo_costs, learned: PseudoCosts::default() };
        while tree.context.steps_left() > 0 && tree.open.peek().is_some_and(|node| !node.is_stuck())
        {
            if let Some(node) =
                tree.open.pop().and_then(|node| node.narrowed(&surface(tree.context)))
            {
                tree.work_on(node);
            }
        }
        (tree.open.into_vec(), tree.learned)
    }

    fn work_on(&mut self, node: Node) {
        let known = surface(self.context);
        let CostRange { from, to } = node.costs;
        // The two ends of the front are problems of their own, with one objective each.
        if let Some(end) = known.ends().into_iter().flatten().find(|&end| from < end && end < to) {
            let parts = [CostRange { from, to: end }, CostRange { from: end, to }];
            let parts = parts.map(|costs| Node { costs, ..node.clone() }.narrowed(&known));
            return self.open.extend(parts.into_iter().flatten());
        }
        let is_below_the_front = known.ends().is_some_and(|[cheapest, _]| to <= cheapest);
        if let Some(list) = self.list.as_ref().filter(|_| node.depth == 0 && known.ends().is_some())
        {
            let corners = known.corners(node.costs);
            if list.find_all_beyond(self.context, &corners, from) {
                return;
            }
            if let [_, _, ..] = corners[..] {
                let middle = corners[corners.len() / 2 - 1].0;
                let halves = [CostRange { from, to: middle }, CostRange { from: middle, to }];
                return self.open.extend(halves.map(|costs| Node { costs, ..node.clone() }));
            }
        }
        if is_below_the_front { self.seek_cheaper(node) } else { self.seek_greener(node) }
    }

    fn solve(&mut self, node: &Node, objective: Objective, cutoff: f64) -> RelaxationResult {
        let result = self.context.relaxation.solve(&RelaxationRequest {
            objective,
            domains: Some(&node.domains),
            duals: &node.duals,
            cutoff,
            most_steps: self.context.steps_for_relaxation(),
        });
        self.context.relaxation.steps += 2_000;
        result
    }

    /// Solves a node whose plans would all be cheaper than any known, for its least cost.
    fn seek_cheaper(&mut self, node: Node) {
        let problem = self.context.problem;
        let objective = Objective::least_cost(problem);
        let cutoff = objective.score(node.costs.to, 0.0);
        let result = self.solve(&node, objective, cutoff);
        if result.is_cut_off {
            return;
        }
        let candidates = result.branching_candidates(problem);
        self.search_near(&result, Objective::weighted(problem, 0.0), candidates.is_empty());
        let from =
            node.costs.from.max(-result.bound / objective.cost_weight - problem.cost_resolution());
        let node = Node { costs: CostRange { from, ..node.costs }, duals: result.duals, ..node };
        let Some(node) = node.narrowed(&surface(self.context)) else { return };
        match self.pseudo_costs.choose(problem, &candidates) {
            Some(candidate) => self.branch(node, candidate, result.bound - cutoff),
            // Its cheapest plan is now an incumbent, and greener ones may lie just above that.
            None => self.seek_greener(node),
        }
    }

    /// Solves a node for the most CO2 under its highest cost, and opens what takes its place.
    fn seek_greener(&mut self, node: Node) {
        let (problem, cap) = (self.context.problem, node.costs.to);
        let cutoff = surface(self.context).co2_at(cap);
        let result = self.solve(&node, Objective::most_co2(cap), cutoff);
        if let Some(branch) = node.last_branch.filter(|_| node.line.cost == cap) {
            let fall = (node.line.co2 - result.bound.max(cutoff)) / problem.co2_scale;
            self.pseudo_costs.record(problem, branch, fall);
            self.learned.record(problem, branch, fall);
        }
        let (node, candidates) =
            (Node { last_branch: None, ..node }, result.branching_candidates(problem));
        if !result.is_cut_off {
            let objective = Objective { co2_weight: 1.0, cost_weight: 0.5 * result.slope, cap };
            self.search_near(&result, objective, candidates.is_empty());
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
        let (candidate, mut costs) = (self.pseudo_costs.choose(problem, &candidates), region.costs);
        if let Some(split) = region.split
            && (region.last_gap < BRANCHING.split_below * region.gap || candidate.is_none())
        {
            self.open.extend(with_better_line(CostRange { to: split, ..costs }));
            costs.from = split;
        }
        let Some(rest) = with_new_line(costs).narrowed(&surface) else { return };
        let Some(candidate) = candidate else {
            let is_stuck = region.split.is_none();
            return self.open.push(Node { gap: if is_stuck { 0.0 } else { rest.gap }, ..rest });
        };
        let corners = surface.corners(rest.costs).into_iter();
        let to_spare = corners.map(|(cost, co2)| line.at(cost) - co2).fold(0.0, f64::max);
        self.branch(rest, candidate, to_spare);
    }

    /// Opens the two children of the node that has just been solved. A plan of it that falls short
    /// of its bound by more than `to_spare` is not new.
    fn branch(&mut self, node: Node, candidate: BranchCandidate, to_spare: f64) {
        let domains = self.context.relaxation.fixed_by_reduced_costs(to_spare);
        for holds in [true, false] {
            self.open.push(Node {
                domains: domains.restricted(BranchDecision { holds, ..candidate.decision }),
                depth: node.depth + 1,
                last_branch: Some(LastBranch::new(self.context.problem, candidate, holds)),
                duals: node.duals.clone(),
                ..node
            });
        }
    }

    /// The primal heuristic: offers the rounded solution of a node, fills it up, and anneals from it
    /// if it is near the front. Nodes differ in the large decisions that the search is slow to change.
    fn search_near(&mut self, result: &RelaxationResult, objective: Objective, is_a_plan: bool) {
        let context = &mut *self.context;
        let problem = context.problem;
        let has_had_its_share =
            context.moves.steps() as f64 > BRANCHING.search_share * context.relaxation.steps as f64;
        if has_had_its_share && !is_a_plan {
            return;
        }
        let mut solution =
            WorkingSolution::feasible_part_of(problem, &result.solution.rounded(problem));
        context.moves.count_steps(150 * problem.candidates.len());
        context.archive.offer(&mut solution);
        if has_had_its_share {
            return;
        }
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
