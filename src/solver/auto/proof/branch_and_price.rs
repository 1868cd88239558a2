//! Branch and bound over the whole front.
//!
//! A node is a set of plans: those that follow some decisions and cost within a span. It is closed
//! once its line is under the known front. When no node is open, the front is complete, and if it
//! is empty there is no plan.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use serde::{Deserialize, Serialize};

use crate::solver::auto::bound::relaxation::{Answer, Decision, Duals, Question};
use crate::solver::auto::driver::task::Workshop;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::proof::attainment::{Line, Span, Stairs};
use crate::solver::auto::search::annealing::{Course, anneal};
use crate::solver::auto::search::recreate::Aim;
use crate::solver::auto::search::working::Draft;

/// A span is split when the line's height at its end is under this share of the greatest.
const SPLIT_BELOW: f64 = 0.35;
/// A plan is near the front if it is behind by less than this share of a typical project.
const NEAR_THE_FRONT: f64 = 0.5;
/// The steps of a burst from such a plan, for each project.
const BURST: u64 = 5_000;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Node {
    pub decisions: Vec<Decision>,
    pub span: Span,
    pub line: Line,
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
            span: Span { from: problem.least_cost(), to: f64::INFINITY },
            line: Line { cost: 0.0, co2: problem.co2_ceiling(), slope: 0.0 },
            duals: Duals::new(),
            height: f64::INFINITY,
        }
    }

    /// The node without the costs at which it is closed, unless that is all of them.
    pub fn narrowed(self, stairs: &Stairs) -> Option<Self> {
        let opening = stairs.opening(&self.line, self.span)?;
        let height = if self.height > 0.0 { opening.height } else { 0.0 };
        Some(Self { span: opening.span, height, ..self })
    }
}

impl Workshop<'_> {
    /// Works on the highest nodes until the steps are spent, and returns those that are open.
    pub fn prove(&mut self, nodes: Vec<Node>) -> Vec<Node> {
        let mut open = BinaryHeap::from(nodes);
        while self.steps_left() > 0 && open.peek().is_some_and(|node| node.height > 0.0) {
            if let Some(node) = open.pop().and_then(|node| node.narrowed(&self.stairs())) {
                self.expand(node, &mut open);
            }
        }
        open.into_vec()
    }

    fn stairs(&self) -> Stairs<'_> {
        Stairs::new(self.problem, &self.finds.known, self.finds.floor)
    }

    /// Solves a node at its highest cost, and opens what takes its place.
    fn expand(&mut self, node: Node, open: &mut BinaryHeap<Node>) {
        let cap = node.span.to;
        let answer = self.relaxation.solve(&Question {
            aim: Aim { green: 1.0, thrift: 0.0, cap },
            decisions: &node.decisions,
            duals: &node.duals,
            cutoff: self.stairs().level_at(cap),
            most_steps: self.patience(),
        });
        self.relaxation.steps += 2_000;
        let questions = answer.blend.open_questions(self.problem);
        if !answer.is_cut_off {
            self.round_off(&answer, cap);
        }

        let stairs = self.stairs();
        let line = Line { cost: cap, co2: answer.bound, slope: answer.slope };
        let Some(opening) = stairs.opening(&line, node.span) else { return };
        let solved = |span| Node { span, line, duals: answer.duals.clone(), ..node.clone() };
        // The new line is the lower one at the cap, but the old one may be further left.
        let left_part = |span| {
            let new = solved(span).narrowed(&stairs)?;
            let old = Node { span: new.span, ..node.clone() }.narrowed(&stairs)?;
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
            open.extend(left_part(Span { to: middle, ..span }));
            span.from = middle;
        }
        let Some(rest) = solved(span).narrowed(&stairs) else { return };
        let Some((_, decision)) = question else {
            let is_stuck = opening.middle.is_none();
            return open.push(Node { height: if is_stuck { 0.0 } else { rest.height }, ..rest });
        };
        for holds in [true, false] {
            let decisions = [&rest.decisions[..], &[Decision { holds, ..decision }]].concat();
            open.push(Node { decisions, duals: rest.duals.clone(), ..rest });
        }
    }

    /// Offers the plan that a blend comes near to. Nodes differ in the large decisions that the
    /// search is slow to change, so one that comes near the front is worth a burst.
    fn round_off(&mut self, answer: &Answer, cap: f64) {
        let problem = self.problem;
        let mut draft = Draft::adopting(problem, &answer.blend.settled(problem));
        self.relaxation.steps += 150 * problem.candidates.len() as u64;
        self.finds.look_at(&mut draft);
        if 3 * self.rebuilder.placer.steps > 2 * self.relaxation.steps {
            return;
        }
        self.rebuilder
            .steer(Aim { green: 1.0, thrift: 0.5 * answer.slope, cap }, answer.prices.clone());
        self.rebuilder.complete(&mut draft, &mut |_| ());
        self.finds.look_at(&mut draft);
        let count = problem.buildable.len().max(1);
        let behind = self.stairs().level_at(draft.cost()) - draft.co2();
        if behind < NEAR_THE_FRONT * problem.co2_scale / count as f64 {
            let steps = BURST * count as u64;
            anneal(&mut self.rebuilder, &mut draft, &mut self.finds, Course::Climb, 0.0, steps);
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
