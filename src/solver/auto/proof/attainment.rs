//! Where a bounding line still leaves room for a plan that no incumbent matches.

use super::parameters::BRANCHING;
use crate::solver::auto::bound::BoundLine;
use crate::solver::auto::prices::CostRange;
use crate::solver::auto::problem::Problem;
use crate::solver::front::{Front, FrontPoint};

/// The most CO2 that an incumbent attains under each cost: a staircase. Its *step* k runs from the
/// cost of incumbent k - 1 to that of incumbent k, and step 0 lies before the cheapest.
///
/// Each incumbent counts as cheaper and greener than it is by the resolution of proofs, so that a
/// plan which differs from it only by rounding is not new.
pub struct AttainmentSurface<'a> {
    problem: &'a Problem,
    incumbents: &'a [FrontPoint<()>],
    /// Plans that cut less are of no interest, so no step is lower.
    least_co2: f64,
}

/// The part of a range of costs in which a line is above the surface.
pub struct OpenRegion {
    /// From the first cost at which it is above to the last.
    pub costs: CostRange,
    /// The line's greatest height above the surface, and its height at the last of those costs.
    pub gap: f64,
    pub last_gap: f64,
    /// Where to split the costs, if they cover more than one step: halfway along the steps, or after
    /// the greatest gap if that comes later.
    pub split: Option<f64>,
}

impl<'a> AttainmentSurface<'a> {
    pub fn new(problem: &'a Problem, incumbents: &'a Front<()>, least_co2: f64) -> Self {
        Self { problem, incumbents: incumbents.points(), least_co2 }
    }

    /// A plan of this cost must cut more than this to be new.
    pub fn co2_at(&self, cost: f64) -> f64 {
        self.level(self.step_at(cost))
    }

    /// The costs at which it steps up to the cheapest incumbent and to the greenest, if there is one.
    pub fn ends(&self) -> Option<[f64; 2]> {
        Some([self.incumbents.first()?, self.incumbents.last()?].map(|end| self.edge(end)))
    }

    /// The right end of each step in these costs. A new plan is cheaper and greener than one of them.
    pub fn corners(&self, costs: CostRange) -> Vec<(f64, f64)> {
        let first = self.incumbents.partition_point(|point| self.edge(point) <= costs.from);
        let last = self.step_at(costs.to);
        let inner = (first..last).map(|step| (self.edge(&self.incumbents[step]), self.level(step)));
        inner.chain([(costs.to, self.level(last))]).collect()
    }

    /// Where in these costs the line is above the surface, if anywhere.
    pub fn open_region(&self, line: &BoundLine, costs: CostRange) -> Option<OpenRegion> {
        let first = self.incumbents.partition_point(|point| self.edge(point) <= costs.from);
        let last = self.step_at(costs.to);
        let end_of =
            |step: usize| if step == last { costs.to } else { self.edge(&self.incumbents[step]) };
        // The line rises and a step is flat, so the gap over a step is greatest at its end.
        let gaps = (first..=last).map(|step| (step, line.at(end_of(step)) - self.level(step)));
        let mut open_steps = gaps.filter(|&(_, gap)| gap > 0.0);
        let (leftmost, first_gap) = open_steps.next().filter(|_| costs.from < costs.to)?;
        let (mut highest, mut gap) = (leftmost, first_gap);
        let (mut rightmost, mut last_gap) = (leftmost, first_gap);
        for (step, own_gap) in open_steps {
            if own_gap >= gap {
                (highest, gap) = (step, own_gap);
            }
            (rightmost, last_gap) = (step, own_gap);
        }

        let mut from = if leftmost == first { costs.from } else { end_of(leftmost - 1) };
        if line.slope > 0.0 {
            // The line may rise through the first open step only part of the way along it.
            let crossing = line.cost + (self.level(leftmost) - line.co2) / line.slope;
            from = from.max(crossing - self.problem.cost_resolution());
        }
        if last == 0 && !self.incumbents.is_empty() {
            // Below the front it is the cost that is in question, so the lowest goes first.
            let width = (costs.to - from).max(self.problem.cost_resolution());
            gap = BRANCHING.urgency_of_cheaper * width * self.problem.average_slope();
        }
        let split_after = highest.max(leftmost.midpoint(rightmost));
        Some(OpenRegion {
            costs: CostRange { from, to: end_of(rightmost) },
            gap,
            last_gap,
            split: (leftmost < rightmost).then(|| end_of(split_after.min(rightmost - 1))),
        })
    }

    /// The cost at which the surface steps up to an incumbent.
    fn edge(&self, incumbent: &FrontPoint<()>) -> f64 {
        incumbent.cost.0 - self.problem.cost_resolution()
    }

    fn step_at(&self, cost: f64) -> usize {
        self.incumbents.partition_point(|point| self.edge(point) < cost)
    }

    fn level(&self, step: usize) -> f64 {
        let Some(incumbent) = step.checked_sub(1) else { return self.least_co2 };
        (self.incumbents[incumbent].co2.0 + self.problem.co2_resolution()).max(self.least_co2)
    }
}
