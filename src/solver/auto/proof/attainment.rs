//! Where a line of the relaxation still leaves room for a plan that the known front does not have.

use serde::{Deserialize, Serialize};

use crate::solver::auto::problem::Problem;
use crate::solver::front::{Front, FrontPoint};

/// A plan cheaper than any known is as urgent as one that cuts this share more.
const URGENCY_OF_CHEAPER: f64 = 0.002;

/// No plan of some set lies above it.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct BoundLine {
    /// A point on it. The cost is infinite only if it is flat.
    pub cost: f64,
    pub co2: f64,
    pub slope: f64,
}

/// The costs above `from` and up to `to`.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct CostRange {
    pub from: f64,
    pub to: f64,
}

/// The known front as treads, each raised and moved left by the resolution of proofs. Tread 0 lies
/// before the first step.
pub struct AttainmentSurface<'a> {
    problem: &'a Problem,
    steps: &'a [FrontPoint<()>],
    floor: f64,
}

/// The part of a span in which a line is above the stairs.
pub struct OpenRegion {
    pub span: CostRange,
    /// The line's greatest height above them, and its height at the end of the span.
    pub height: f64,
    pub last_height: f64,
    /// An edge that parts the highest place from the end, or halves the span.
    pub middle: Option<f64>,
}

impl BoundLine {
    pub fn at(&self, cost: f64) -> f64 {
        if self.slope == 0.0 { self.co2 } else { self.co2 + self.slope * (cost - self.cost) }
    }
}

impl<'a> AttainmentSurface<'a> {
    pub fn new(problem: &'a Problem, known: &'a Front<()>, floor: f64) -> Self {
        Self { problem, steps: known.points(), floor }
    }

    /// What a plan of this cost must cut to be new.
    pub fn level_at(&self, cost: f64) -> f64 {
        self.level(self.tread_at(cost))
    }

    pub fn opening(&self, line: &BoundLine, span: CostRange) -> Option<OpenRegion> {
        let first = self.steps.partition_point(|step| self.edge(step) <= span.from);
        let last = self.tread_at(span.to);
        let end =
            |tread: usize| if tread == last { span.to } else { self.edge(&self.steps[tread]) };
        let height = |tread: usize| self.height(tread, line.at(end(tread)));
        let mut open = (first..=last).map(|t| (t, height(t))).filter(|open| open.1 > 0.0);
        let leftmost = open.next().filter(|_| span.from < span.to)?;
        let (highest, rightmost) = open.fold((leftmost, leftmost), |(highest, _), next| {
            (if next.1 >= highest.1 { next } else { highest }, next)
        });
        let mut from = if leftmost.0 == first { span.from } else { end(leftmost.0 - 1) };
        if line.slope > 0.0 {
            let crossing = line.cost + (self.level(leftmost.0) - line.co2) / line.slope;
            from = from.max(crossing - self.problem.cost_resolution());
        }
        let middle = highest.0.max(leftmost.0.midpoint(rightmost.0));
        Some(OpenRegion {
            span: CostRange { from, to: end(rightmost.0) },
            height: highest.1,
            last_height: rightmost.1,
            middle: (leftmost.0 < rightmost.0).then(|| end(middle.min(rightmost.0 - 1))),
        })
    }

    fn edge(&self, step: &FrontPoint<()>) -> f64 {
        step.cost.0 - self.problem.cost_resolution()
    }

    fn tread_at(&self, cost: f64) -> usize {
        self.steps.partition_point(|step| self.edge(step) < cost)
    }

    fn level(&self, tread: usize) -> f64 {
        let reached = |step: usize| self.steps[step].co2.0 + self.problem.co2_resolution();
        tread.checked_sub(1).map_or(self.floor, |step| reached(step).max(self.floor))
    }

    fn height(&self, tread: usize, co2: f64) -> f64 {
        let height = co2 - self.level(tread);
        match (tread, self.steps) {
            (0, [first, .., last] | [first @ last]) => {
                let size = last.co2.0.abs() + self.problem.co2_resolution();
                height.min((co2 - first.co2.0).max(0.0) + URGENCY_OF_CHEAPER * size)
            }
            _ => height,
        }
    }
}
