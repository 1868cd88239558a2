//! The Pareto front: keeping it, thinning it, and picking plans from it.

use serde::{Deserialize, Serialize};

use crate::model::{Money, Plan, Scales, Tonnes};

/// Items by rising cost and strictly rising CO2, so that none beats or equals another.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Front<T> {
    points: Vec<FrontPoint<T>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FrontPoint<T> {
    pub cost: Money,
    pub co2: Tonnes,
    pub item: T,
}

impl<T> Default for Front<T> {
    fn default() -> Self {
        Self { points: Vec::new() }
    }
}

impl<T> Front<T> {
    pub fn points(&self) -> &[FrontPoint<T>] {
        &self.points
    }

    pub fn into_points(self) -> Vec<FrontPoint<T>> {
        self.points
    }

    /// The point that cuts the most for at most this cost.
    pub fn best_under(&self, cap: Money) -> Option<&FrontPoint<T>> {
        self.points[..self.points.partition_point(|point| point.cost <= cap)].last()
    }

    /// The same points without their items.
    pub fn figures(&self) -> Front<()> {
        let bare =
            |point: &FrontPoint<T>| FrontPoint { cost: point.cost, co2: point.co2, item: () };
        Front { points: self.points.iter().map(bare).collect() }
    }

    pub fn retain(&mut self, is_kept: impl FnMut(&FrontPoint<T>) -> bool) {
        self.points.retain(is_kept);
    }

    /// Keeps only the points that [`Self::thinned`] chooses.
    pub fn thin(&mut self, most: usize, scales: &Scales, weights: &[f64]) {
        let mut kept = self.thinned(most, scales, weights).into_iter().peekable();
        let mut positions = 0..;
        self.retain(|_| positions.next().is_some_and(|at| kept.next_if_eq(&at).is_some()));
    }

    /// Adds an item unless one here is as good, and drops those it beats. `item` is called only then.
    pub fn offer(&mut self, cost: Money, co2: Tonnes, item: impl FnOnce() -> T) -> bool {
        let affordable = self.points.partition_point(|point| point.cost <= cost);
        let rival = affordable.checked_sub(1).map(|index| &self.points[index]);
        if rival.is_some_and(|rival| rival.co2 >= co2) {
            return false;
        }
        let from = affordable - usize::from(rival.is_some_and(|rival| rival.cost == cost));
        let to = from + self.points[from..].partition_point(|point| point.co2 <= co2);
        self.points.splice(from..to, [FrontPoint { cost, co2, item: item() }]);
        true
    }

    pub fn merge(&mut self, other: Self) {
        for FrontPoint { cost, co2, item } in other.points {
            self.offer(cost, co2, || item);
        }
    }

    /// The positions of at most `most` points, chosen to lose the least CO2 under any cost cap.
    /// Both ends and the winner of each of `weights` are always among them.
    pub fn thinned(&self, most: usize, scales: &Scales, weights: &[f64]) -> Vec<usize> {
        let points = &self.points;
        if points.len() <= most {
            return (0..points.len()).collect();
        }
        let mut pinned = vec![false; points.len()];
        let figures = || points.iter().map(|point| (point.cost, point.co2));
        let winners = weights.iter().filter_map(|&weight| best_for(weight, scales, figures()));
        winners.chain([0, points.len() - 1]).for_each(|position| pinned[position] = true);

        // Under a cap that just affords a dropped point, the last one kept is the best there is.
        let keep = |loss: Tonnes| {
            let mut kept = vec![0];
            for (position, point) in points.iter().enumerate().skip(1) {
                if pinned[position] || point.co2 - points[kept[kept.len() - 1]].co2 > loss {
                    kept.push(position);
                }
            }
            kept
        };
        let (mut too_small, mut enough) =
            (Tonnes::ZERO, points[points.len() - 1].co2 - points[0].co2);
        for _ in 0..50 {
            let loss = (too_small + enough) * 0.5;
            *(if keep(loss).len() <= most { &mut enough } else { &mut too_small }) = loss;
        }
        keep(enough)
    }
}

/// The position of the highest score at this weight; of equals, the first.
fn best_for(
    weight: f64,
    scales: &Scales,
    figures: impl Iterator<Item = (Money, Tonnes)>,
) -> Option<usize> {
    let scores = figures.map(|(cost, co2)| scales.score(weight, cost, co2)).enumerate();
    scores
        .reduce(|best, next| if next.1 > best.1 { next } else { best })
        .map(|(position, _)| position)
}

/// The position of the plan that wins at this weight.
pub fn winner(plans: &[Plan], scales: &Scales, weight: f64) -> Option<usize> {
    best_for(weight, scales, plans.iter().map(|plan| (plan.cost, plan.co2)))
}

/// Gives each of `weights` to its winner, in place of any that the plans had.
pub fn mark_winners(plans: &mut [Plan], scales: &Scales, weights: &[f64]) {
    plans.iter_mut().for_each(|plan| plan.weights.clear());
    for &weight in weights {
        if let Some(position) = winner(plans, scales, weight) {
            plans[position].weights.push(weight);
        }
    }
}

/// The position of the plan farthest above the line from the cheapest to the greenest, or of the
/// greenest if none is above it.
pub fn knee(plans: &[Plan]) -> Option<usize> {
    let (cheapest, greenest) = (plans.first()?, plans.last()?);
    let height = |plan: &Plan| {
        (plan.co2 - cheapest.co2) / (greenest.co2 - cheapest.co2)
            - (plan.cost - cheapest.cost) / (greenest.cost - cheapest.cost)
    };
    let above = plans.iter().map(height).enumerate().filter(|&(_, height)| height > 1e-9);
    let highest = above.reduce(|best, next| if next.1 > best.1 { next } else { best });
    Some(highest.map_or(plans.len() - 1, |(position, _)| position))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn front(points: &[(i32, i32)]) -> Front<()> {
        let mut front = Front::default();
        for &(cost, co2) in points {
            front.offer(Money(cost.into()), Tonnes(co2.into()), || ());
        }
        front
    }

    proptest! {
        #![proptest_config(seeded(300))]
        #[test]
        fn a_front_is_exactly_the_points_that_none_beats(points in prop::collection::vec((0..12, 0..12), 0..30)) {
            let beaten = |p: &(i32, i32)| points.iter().any(|q| q != p && q.0 <= p.0 && q.1 >= p.1);
            let mut expected: Vec<_> = points.iter().copied().filter(|p| !beaten(p)).collect();
            expected.sort_unstable();
            expected.dedup();
            let kept: Vec<_> = front(&points).points.iter().map(|s| (s.cost.0 as i32, s.co2.0 as i32)).collect();
            prop_assert_eq!(kept, expected);
        }
    }

    #[test]
    fn thinning_drops_what_loses_least_but_never_an_end_or_a_winner() {
        let front = front(&[(0, 0), (10, 1), (20, 50), (21, 52), (90, 99), (100, 100)]);
        let scales = Scales::new(Money(100.0), Tonnes(100.0));
        assert_eq!(front.thinned(4, &scales, &[]), [0, 2, 4, 5]);
        assert_eq!(front.thinned(3, &scales, &[0.5]), [0, 3, 5]);
    }
}
