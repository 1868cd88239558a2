//! Puts the bound together from the relaxation's lines, the open nodes and the plans found.

use serde::{Deserialize, Serialize};

use crate::model::{Money, Tonnes};
use crate::solver::BudgetPrices;
use crate::solver::auto::bound::relaxation::{self as relax, Duals};
use crate::solver::auto::problem::Problem;
use crate::solver::auto::proof::attainment::{BoundLine, CostRange};
use crate::solver::auto::proof::branch_and_price::Node;
use crate::solver::front::Front;

/// The costs of the front are cut into this many cells, in each of which the bound is straight.
const CELLS: usize = 200;
/// The most steps that stand for plans that are no longer kept.
const MOST_FORGOTTEN: usize = 1_000;
/// The most costs at which a bound gives prices.
const MOST_PRICED: usize = 40;

/// The relaxation at one cap: a line that holds for every plan, and the prices that gave it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LagrangianCut {
    pub line: BoundLine,
    pub duals: Duals,
}

pub struct DualBound {
    /// By rising cap.
    guides: Vec<LagrangianCut>,
    /// No plan costs less, by these duals.
    pub least_cost: (f64, Duals),
    /// What the open nodes allow, from the lowest cost at which there is one. The last is flat and
    /// has no end.
    cells: Vec<BoundSegment>,
    /// Steps that are as good as every plan and node that was dropped to save memory.
    forgotten: Front<()>,
}

#[derive(Clone, Copy)]
struct BoundSegment {
    span: CostRange,
    left: f64,
    right: f64,
}

impl DualBound {
    pub fn new(problem: &Problem) -> Self {
        let least_cost = (problem.least_cost(), Duals::new());
        Self { guides: Vec::new(), least_cost, cells: Vec::new(), forgotten: Front::default() }
    }

    pub fn has_guides(&self) -> bool {
        !self.guides.is_empty()
    }

    pub fn has_forgotten(&self) -> bool {
        !self.forgotten.points().is_empty()
    }

    /// The guide whose cap is nearest to a cost.
    pub fn guide_at(&self, cost: f64) -> Option<&LagrangianCut> {
        self.nearest(cost).map(|place| &self.guides[place])
    }

    fn nearest(&self, cost: f64) -> Option<usize> {
        let next = self.guides.partition_point(|guide| guide.line.cost < cost);
        let distance = |place: usize| (self.guides[place].line.cost - cost).abs();
        let near = next.saturating_sub(1)..self.guides.len().min(next + 1);
        near.reduce(|left, right| if distance(left) < distance(right) { left } else { right })
    }

    /// Keeps a guide, or the lower of two that are closer than a cell of a front this wide.
    pub fn add_guide(&mut self, guide: LagrangianCut, width: f64) {
        let cap = guide.line.cost;
        let is_close = |other: f64| other == cap || (other - cap).abs() < width / CELLS as f64;
        match self.nearest(cap).filter(|&place| is_close(self.guides[place].line.cost)) {
            Some(place) if self.guides[place].line.at(cap) < guide.line.co2 => {}
            Some(place) => self.guides[place] = guide,
            None => {
                let place = self.guides.partition_point(|guide| guide.line.cost < cap);
                self.guides.insert(place, guide);
            }
        }
    }

    /// Keeps the bound above points that are about to be dropped.
    pub fn forget(&mut self, points: &[(Money, Tonnes)]) {
        for &(cost, co2) in points {
            self.forgotten.offer(cost, co2, || ());
        }
        let steps = self.forgotten.points();
        if steps.len() > 2 * MOST_FORGOTTEN {
            let grain = (steps[steps.len() - 1].co2 - steps[0].co2).0 / MOST_FORGOTTEN as f64;
            let mut coarse = Front::default();
            for run in steps.chunk_by(|a, b| (a.co2.0 / grain).floor() == (b.co2.0 / grain).floor())
            {
                coarse.offer(run[0].cost, run[run.len() - 1].co2, || ());
            }
            self.forgotten = coarse;
        }
    }

    /// Measures the nodes, which must be all that are open, over the costs of the front.
    pub fn survey(&mut self, problem: &Problem, nodes: &[Node], front: CostRange) {
        let lowest = nodes.iter().map(|node| node.span.from).fold(front.from, f64::min);
        let inner =
            (0..=CELLS).map(|k| front.from + (front.to - front.from) * k as f64 / CELLS as f64);
        let mut edges = vec![lowest.max(self.least_cost.0).min(front.from)];
        edges.extend(inner.chain([f64::INFINITY]));
        edges.dedup();
        let (left, right) = (problem.co2_floor(), problem.co2_floor());
        let cell = |ends: &[f64]| BoundSegment {
            span: CostRange { from: ends[0], to: ends[1] },
            left,
            right,
        };
        self.cells = edges.windows(2).map(cell).collect();
        for Node { span, line, .. } in nodes {
            let first = self.cells.partition_point(|cell| cell.span.to <= span.from);
            for cell in self.cells[first..].iter_mut().take_while(|cell| cell.span.from < span.to) {
                let (sloped, top) = (cell.along(line), line.at(span.to.min(cell.span.to)));
                let is_flat = top <= sloped.left.midpoint(sloped.right);
                cell.left = cell.left.max(if is_flat { top } else { sloped.left });
                cell.right = cell.right.max(if is_flat { top } else { sloped.right });
            }
        }
    }

    /// The corners of a line that no plan lies above, given the figures of those that are kept.
    pub fn corners(&self, problem: &Problem, mut known: Front<()>) -> Vec<(Money, Tonnes)> {
        known.merge(self.forgotten.clone());
        let (slack, lift) = (problem.cost_resolution(), problem.co2_resolution());
        let mut steps =
            known.points().iter().map(|s| (s.cost.0 - slack, s.co2.0 + lift)).peekable();
        let mut line = RisingLine::default();
        for &cell in &self.cells {
            let guided = self.guides.iter().map(|guide| cell.along(&guide.line));
            let cell =
                guided.fold(cell, |a, b| if b.left + b.right < a.left + a.right { b } else { a });
            while let Some((edge, level)) = steps.next_if(|step| step.0 <= cell.span.from) {
                line.step_up(edge, level);
            }
            line.step_up(cell.span.from, cell.left);
            while let Some((edge, level)) = steps.next_if(|step| step.0 < cell.span.to) {
                if level > cell.at(edge) {
                    line.reach(edge, cell.at(edge));
                    line.reach(edge, level);
                }
            }
            if cell.span.to.is_finite() {
                line.reach(cell.span.to, cell.right);
            }
        }
        line.0
    }

    /// The prices of the budgets along the bound.
    pub fn prices(&self, problem: &Problem, highest_cost: Money) -> Vec<BudgetPrices> {
        let stride = self.guides.len().div_ceil(MOST_PRICED).max(1);
        let mut prices = Vec::<BudgetPrices>::new();
        for guide in self.guides.iter().rev().step_by(stride) {
            let cost = Money(guide.line.cost.min(highest_cost.0));
            if prices.last().is_none_or(|dearer| cost < dearer.cost) {
                prices.push(relax::budget_prices(problem, cost, &guide.duals));
            }
        }
        prices.reverse();
        prices
    }
}

impl BoundSegment {
    fn along(self, line: &BoundLine) -> Self {
        Self { left: line.at(self.span.from), right: line.at(self.span.to), ..self }
    }

    fn at(&self, cost: f64) -> f64 {
        let CostRange { from, to } = self.span;
        self.left + (self.right - self.left) * ((cost - from) / (to - from))
    }
}

/// Corners that never fall, without those that lie on a straight stretch.
#[derive(Default)]
struct RisingLine(Vec<(Money, Tonnes)>);

impl RisingLine {
    /// Goes on flat to `cost`, and there up to at least `co2`.
    fn step_up(&mut self, cost: f64, co2: f64) {
        if !self.0.is_empty() {
            self.reach(cost, f64::NEG_INFINITY);
        }
        self.reach(cost, co2);
    }

    /// Goes on to at least this point.
    fn reach(&mut self, cost: f64, co2: f64) {
        let next = (Money(cost), Tonnes(self.0.last().map_or(co2, |last| last.1.0.max(co2))));
        match self.0.as_mut_slice() {
            [last] if last.0 == next.0 => *last = next,
            [.., last] if *last == next => {}
            [.., before, last] if Self::is_straight(*before, *last, next) => *last = next,
            _ => self.0.push(next),
        }
    }

    /// Whether the line from `a` to `c` passes through `b`, or so little above it that none could see.
    fn is_straight(a: (Money, Tonnes), b: (Money, Tonnes), c: (Money, Tonnes)) -> bool {
        if a.0 == c.0 {
            return true;
        }
        let above = a.1.0 + (c.1 - a.1).0 * ((b.0 - a.0) / (c.0 - a.0)) - b.1.0;
        (0.0..=1e-5 * c.1.0.abs()).contains(&above)
    }
}
