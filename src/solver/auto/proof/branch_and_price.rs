//! Branch and bound over the whole front.
//!
//! A node is a set of plans: those that follow some decisions and cost within a span. It is closed
//! once its line is under the known front. When no node is open, the front is complete, and if it
//! is empty there is no plan.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use serde::{Deserialize, Serialize};

use crate::solver::auto::bound::relaxation::{
    BranchDecision, Duals, RelaxationRequest, RelaxationResult,
};
use crate::solver::auto::driver::task::TaskContext;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::proof::attainment::{AttainmentSurface, BoundLine, CostRange};
use crate::solver::auto::search::annealing::{BurstKind, anneal};
use crate::solver::auto::search::recreate::Objective;
use crate::solver::auto::search::working::WorkingSolution;

/// A span is split when the line's height at its end is under this share of the greatest.
const SPLIT_BELOW: f64 = 0.35;
/// A plan is near the front if it is behind by less than this share of a typical project.
const NEAR_THE_FRONT: f64 = 0.5;
/// The steps of a burst from such a plan, for each project.
const BURST: u64 = 5_000;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Node {
    pub decisions: Vec<BranchDecision>,
    pub span: CostRange,
    pub line: BoundLine,
    /// The prices that gave its line, to start from.
    pub duals: Duals,
    /// How far its line was above the front, when that was last measured. Zero if branching cannot
    /// close it, because it is open only within the tolerances or under rules that have no row.
    pub height: f64,
}

impl Node {
    /// Every plan.
    pub fn root(problem: &Problem) -> Self {
        Self {
            decisions: Vec::new(),
            span: CostRange { from: problem.least_cost(), to: f64::INFINITY },
            line: BoundLine { cost: 0.0, co2: problem.co2_ceiling(), slope: 0.0 },
            duals: Duals::new(),
            height: f64::INFINITY,
        }
    }

    /// The node without the costs at which it is closed, unless that is all of them.
    pub fn narrowed(self, surface: &AttainmentSurface) -> Option<Self> {
        let opening = surface.opening(&self.line, self.span)?;
        let height = if self.height > 0.0 { opening.height } else { 0.0 };
        Some(Self { span: opening.span, height, ..self })
    }
}

impl TaskContext<'_> {
    /// Works on the highest nodes until the steps are spent, and returns those that are open.
    pub fn prove(&mut self, nodes: Vec<Node>) -> Vec<Node> {
        let mut open = BinaryHeap::from(nodes);
        while self.steps_left() > 0 && open.peek().is_some_and(|node| node.height > 0.0) {
            if let Some(node) = open.pop().and_then(|node| node.narrowed(&self.surface())) {
                self.expand(node, &mut open);
            }
        }
        open.into_vec()
    }

    fn surface(&self) -> AttainmentSurface<'_> {
        AttainmentSurface::new(self.problem, &self.archive.known, self.archive.floor)
    }

    /// Solves a node at its highest cost, and opens what takes its place.
    fn expand(&mut self, node: Node, open: &mut BinaryHeap<Node>) {
        let cap = node.span.to;
        let answer = self.relaxation.solve(&RelaxationRequest {
            objective: Objective { co2_weight: 1.0, cost_weight: 0.0, cap },
            decisions: &node.decisions,
            duals: &node.duals,
            cutoff: self.surface().level_at(cap),
            most_steps: self.patience(),
        });
        self.relaxation.steps += 2_000;
        let questions = answer.blend.open_questions(self.problem);
        if !answer.is_cut_off {
            self.round_off(&answer, cap);
        }

        let surface = self.surface();
        let line = BoundLine { cost: cap, co2: answer.bound, slope: answer.slope };
        let Some(opening) = surface.opening(&line, node.span) else { return };
        let solved = |span| Node { span, line, duals: answer.duals.clone(), ..node.clone() };
        // The new line is the lower one at the cap, but the old one may be further left.
        let left_part = |span| {
            let new = solved(span).narrowed(&surface)?;
            let old = Node { span: new.span, ..node.clone() }.narrowed(&surface)?;
            Some(if old.height < new.height { old } else { new })
        };
        if opening.span.to < cap {
            return open.extend(left_part(opening.span));
        }
        let question = questions.into_iter().reduce(|a, b| if b.0 > a.0 { b } else { a });
        let mut span = opening.span;
        if let Some(middle) = opening.middle
            && (opening.last_height < SPLIT_BELOW * opening.height || question.is_none())
        {
            open.extend(left_part(CostRange { to: middle, ..span }));
            span.from = middle;
        }
        let Some(rest) = solved(span).narrowed(&surface) else { return };
        let Some((_, decision)) = question else {
            let is_stuck = opening.middle.is_none();
            return open.push(Node { height: if is_stuck { 0.0 } else { rest.height }, ..rest });
        };
        for holds in [true, false] {
            let decisions = [&rest.decisions[..], &[BranchDecision { holds, ..decision }]].concat();
            open.push(Node { decisions, duals: rest.duals.clone(), ..rest });
        }
    }

    /// Offers the plan that a blend comes near to. Nodes differ in the large decisions that the
    /// search is slow to change, so one that comes near the front is worth a burst.
    fn round_off(&mut self, answer: &RelaxationResult, cap: f64) {
        let problem = self.problem;
        let mut solution = WorkingSolution::adopting(problem, &answer.blend.settled(problem));
        self.relaxation.steps += 150 * problem.candidates.len() as u64;
        self.archive.look_at(&mut solution);
        if 3 * self.moves.inserter.steps > 2 * self.relaxation.steps {
            return;
        }
        self.moves.steer(
            Objective { co2_weight: 1.0, cost_weight: 0.5 * answer.slope, cap },
            answer.prices.clone(),
        );
        self.moves.complete(&mut solution, &mut |_| ());
        self.archive.look_at(&mut solution);
        let count = problem.buildable.len().max(1);
        let behind = self.surface().level_at(solution.cost()) - solution.co2();
        if behind < NEAR_THE_FRONT * problem.co2_scale / count as f64 {
            let steps = BURST * count as u64;
            anneal(&mut self.moves, &mut solution, &mut self.archive, BurstKind::Climb, 0.0, steps);
        }
    }
}

/// The highest is the greatest, and of equals the deepest.
impl Ord for Node {
    fn cmp(&self, other: &Self) -> Ordering {
        self.height.total_cmp(&other.height).then(self.decisions.len().cmp(&other.decisions.len()))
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
