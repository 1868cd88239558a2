//! The dual bound over the whole front, put together from the relaxation's lines, the open nodes of
//! the proof and the plans that have been found.

use serde::{Deserialize, Serialize};

use super::line::BoundLine;
use super::master;
use super::parameters::DUAL_BOUND;
use super::row::Duals;
use crate::model::{Money, Tonnes};
use crate::solver::BudgetPrices;
use crate::solver::auto::prices::CostRange;
use crate::solver::auto::problem::Problem;
use crate::solver::front::Front;

/// The relaxation at one cap: a line that no plan lies above, and the dual prices that gave it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LagrangianCut {
    pub line: BoundLine,
    pub duals: Duals,
}

pub struct DualBound {
    /// By rising cap.
    cuts: Vec<LagrangianCut>,
    /// No plan costs less than this, and the dual prices that prove it.
    pub least_cost: (f64, Duals),
    /// The most that the open nodes allow, from the lowest cost at which there is one. The last
    /// segment is flat and has no end.
    segments: Vec<BoundSegment>,
    /// Points that are at least as good as every plan and node that was dropped to save memory.
    dropped: Front<()>,
}

/// A straight piece of the bound, with its tonnes at each end.
#[derive(Clone, Copy)]
struct BoundSegment {
    costs: CostRange,
    left: f64,
    right: f64,
}

impl DualBound {
    pub fn new(problem: &Problem) -> Self {
        let least_cost = (problem.least_cost(), Duals::default());
        Self { cuts: Vec::new(), least_cost, segments: Vec::new(), dropped: Front::default() }
    }

    pub fn has_cuts(&self) -> bool {
        !self.cuts.is_empty()
    }

    pub fn has_dropped_any(&self) -> bool {
        !self.dropped.points().is_empty()
    }

    /// The cut whose cap is nearest to a cost.
    pub fn cut_near(&self, cost: f64) -> Option<&LagrangianCut> {
        self.position_near(cost).map(|position| &self.cuts[position])
    }

    /// The dual prices from which to start a solve at this cap.
    pub fn duals_near(&self, cost: f64) -> Duals {
        self.cut_near(cost).map(|cut| cut.duals.clone()).unwrap_or_default()
    }

    fn position_near(&self, cost: f64) -> Option<usize> {
        let next = self.cuts.partition_point(|cut| cut.line.cost < cost);
        let distance = |position: usize| (self.cuts[position].line.cost - cost).abs();
        let near = next.saturating_sub(1)..self.cuts.len().min(next + 1);
        near.reduce(|left, right| if distance(left) < distance(right) { left } else { right })
    }

    /// Adds a cut. Of two whose caps are close together, only the lower is kept.
    pub fn add_cut(&mut self, cut: LagrangianCut, front_width: f64) {
        let (cap, spacing) = (cut.line.cost, front_width / DUAL_BOUND.most_cuts as f64);
        let is_close = |other: f64| other == cap || (other - cap).abs() < spacing;
        match self.position_near(cap).filter(|&position| is_close(self.cuts[position].line.cost)) {
            Some(position) if self.cuts[position].line.at(cap) < cut.line.co2 => {}
            Some(position) => self.cuts[position] = cut,
            None => {
                let position = self.cuts.partition_point(|cut| cut.line.cost < cap);
                self.cuts.insert(position, cut);
            }
        }
    }

    /// Keeps the bound above points that are about to be dropped.
    pub fn stay_above(&mut self, points: &[(Money, Tonnes)]) {
        for &(cost, co2) in points {
            self.dropped.offer(cost, co2, || ());
        }
        let points = self.dropped.points();
        if points.len() > 2 * DUAL_BOUND.most_dropped_points {
            // Each band of CO2 keeps one point, with the band's lowest cost and highest cut.
            let height = (points[points.len() - 1].co2 - points[0].co2).0;
            let band =
                |co2: Tonnes| (co2.0 / (height / DUAL_BOUND.most_dropped_points as f64)).floor();
            let mut coarse = Front::default();
            for run in points.chunk_by(|a, b| band(a.co2) == band(b.co2)) {
                coarse.offer(run[0].cost, run[run.len() - 1].co2, || ());
            }
            self.dropped = coarse;
        }
    }

    /// Divides the costs of the front into segments, and raises each above the open nodes, which are
    /// given by their costs and their lines.
    pub fn cover_open_nodes(
        &mut self,
        problem: &Problem,
        nodes: impl Iterator<Item = (CostRange, BoundLine)> + Clone,
        front: CostRange,
    ) {
        let lowest = nodes.clone().map(|(costs, _)| costs.from).fold(front.from, f64::min);
        let count = DUAL_BOUND.segments;
        let inner = (0..=count).map(|k| front.from + front.width() * k as f64 / count as f64);
        let mut edges = vec![lowest.max(self.least_cost.0).min(front.from)];
        edges.extend(inner.chain([f64::INFINITY]));
        edges.dedup();
        let floor = problem.co2_floor();
        let at_floor = |ends: &[f64]| BoundSegment {
            costs: CostRange { from: ends[0], to: ends[1] },
            left: floor,
            right: floor,
        };
        self.segments = edges.windows(2).map(at_floor).collect();
        for (costs, line) in nodes {
            let first = self.segments.partition_point(|segment| segment.costs.to <= costs.from);
            for segment in self.segments[first..].iter_mut().take_while(|s| s.costs.from < costs.to)
            {
                // A node that ends early in the segment is covered more tightly by a flat line.
                let (sloped, top) = (segment.along(&line), line.at(costs.to.min(segment.costs.to)));
                let is_flat = top <= sloped.left.midpoint(sloped.right);
                segment.left = segment.left.max(if is_flat { top } else { sloped.left });
                segment.right = segment.right.max(if is_flat { top } else { sloped.right });
            }
        }
    }

    /// The corners of a line that no plan lies above. In each segment it follows the lowest of the
    /// cuts and the open nodes' cover, and steps up wherever an incumbent is higher.
    pub fn corners(&self, problem: &Problem, mut incumbents: Front<()>) -> Vec<(Money, Tonnes)> {
        incumbents.merge(self.dropped.clone());
        let (cheaper, greener) = (problem.cost_resolution(), problem.co2_resolution());
        let points = incumbents.points().iter();
        let mut points = points.map(|p| (p.cost.0 - cheaper, p.co2.0 + greener)).peekable();
        let mut line = RisingLine::default();
        for &cover in &self.segments {
            let of_cuts = self.cuts.iter().map(|cut| cover.along(&cut.line));
            let segment =
                of_cuts.fold(cover, |a, b| if b.left + b.right < a.left + a.right { b } else { a });
            while let Some((cost, co2)) = points.next_if(|point| point.0 <= segment.costs.from) {
                line.step_up(cost, co2);
            }
            line.step_up(segment.costs.from, segment.left);
            while let Some((cost, co2)) = points.next_if(|point| point.0 < segment.costs.to) {
                if co2 > segment.at(cost) {
                    line.extend_to(cost, segment.at(cost));
                    line.extend_to(cost, co2);
                }
            }
            if segment.costs.to.is_finite() {
                line.extend_to(segment.costs.to, segment.right);
            }
        }
        line.0
    }

    /// The dual prices of the budgets at some costs along the bound.
    pub fn budget_prices(&self, problem: &Problem, highest_cost: Money) -> Vec<BudgetPrices> {
        let stride = self.cuts.len().div_ceil(DUAL_BOUND.most_priced_costs).max(1);
        let mut prices = Vec::<BudgetPrices>::new();
        for cut in self.cuts.iter().rev().step_by(stride) {
            let cost = Money(cut.line.cost.min(highest_cost.0));
            if prices.last().is_none_or(|dearer| cost < dearer.cost) {
                prices.push(master::budget_prices(problem, cost, &cut.duals));
            }
        }
        prices.reverse();
        prices
    }
}

impl BoundSegment {
    /// The segment over the same costs that follows a line.
    fn along(self, line: &BoundLine) -> Self {
        Self { left: line.at(self.costs.from), right: line.at(self.costs.to), ..self }
    }

    fn at(&self, cost: f64) -> f64 {
        self.left + (self.right - self.left) * ((cost - self.costs.from) / self.costs.width())
    }
}

/// The corners of a line that never falls, without those that lie on a straight stretch.
#[derive(Default)]
struct RisingLine(Vec<(Money, Tonnes)>);

impl RisingLine {
    /// Goes on flat to `cost`, and there up to at least `co2`.
    fn step_up(&mut self, cost: f64, co2: f64) {
        if !self.0.is_empty() {
            self.extend_to(cost, f64::NEG_INFINITY);
        }
        self.extend_to(cost, co2);
    }

    /// Goes straight on to this point, or flat to its cost if the point is lower than the line.
    fn extend_to(&mut self, cost: f64, co2: f64) {
        let next = (Money(cost), Tonnes(self.0.last().map_or(co2, |last| last.1.0.max(co2))));
        match self.0.as_mut_slice() {
            [last] if last.0 == next.0 => *last = next,
            [.., last] if *last == next => {}
            [.., before, last] if Self::is_straight(*before, *last, next) => *last = next,
            _ => self.0.push(next),
        }
    }

    /// Whether the line from `a` to `c` passes through `b`, or too little above it to be seen.
    fn is_straight(a: (Money, Tonnes), b: (Money, Tonnes), c: (Money, Tonnes)) -> bool {
        if a.0 == c.0 {
            return true;
        }
        let above = a.1.0 + (c.1 - a.1).0 * ((b.0 - a.0) / (c.0 - a.0)) - b.1.0;
        (0.0..=1e-5 * c.1.0.abs()).contains(&above)
    }
}
