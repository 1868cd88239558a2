//! Rounding such that a sum adds up as it is shown.

use super::{fixed, last_digit};

/// Rounds all the figures of a sum or a table to one step, and writes them in one unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rounding {
    /// A power of ten.
    step: f64,
}

/// From this step up, figures are written in millions: 0.04 M at the finest.
const MILLIONS_FROM: f64 = 1e4;
/// A cell is first counted in this many parts of a step, so that the arithmetic is exact.
const PARTS: i64 = 1 << 20;
/// A sum of cells can be off by up to about this many parts.
const NOISE: i64 = 1 << 10;

impl Rounding {
    pub const WHOLE: Self = Self { step: 1.0 };

    /// `step` is a power of ten. The sum of a [`Self::table`] must stay under 10¹² steps.
    pub fn to_step(step: f64) -> Self {
        Self { step }
    }

    /// In millions, a typical figure gets three digits and the smallest does not vanish. Where that
    /// takes whole amounts instead, the smallest gets three digits too.
    pub fn suiting(figures: impl IntoIterator<Item = f64>) -> Self {
        let sizes: Vec<f64> = figures.into_iter().map(f64::abs).filter(|&it| it > 1e-9).collect();
        let Some(most) = sizes.iter().copied().reduce(f64::max) else { return Self::WHOLE };
        let least = sizes.iter().copied().fold(most, f64::min).max(most / 1e4);
        let logarithms = sizes.iter().map(|&size| libm::log10(size));
        let typical = libm::pow(10.0, logarithms.sum::<f64>() / sizes.len() as f64);
        let step = last_digit(typical, 3)
            .max(last_digit(most, 4))
            .max(MILLIONS_FROM)
            .min(last_digit(most, 3))
            .min(last_digit(least, 1));
        let in_full = last_digit(least, 3).max(last_digit(most, 3).min(1.0));
        Self { step: if step >= MILLIONS_FROM { step } else { in_full.min(MILLIONS_FROM / 10.0) } }
    }

    /// Each of these gets three digits, but the largest no more than five.
    pub fn with_three_digits_of(figures: &[f64]) -> Self {
        let steps = || figures.iter().filter(|&&it| it != 0.0).map(|&it| last_digit(it, 3));
        let coarsest = steps().reduce(f64::max).unwrap_or(1.0);
        Self { step: steps().fold(coarsest, f64::min).max(coarsest / 100.0) }
    }

    /// The largest figure gets three digits, and up to five where the figures lie close together.
    pub fn telling_apart(figures: impl Iterator<Item = f64>) -> Self {
        let (low, high) =
            figures.fold((f64::MAX, f64::MIN), |(low, high), it| (it.min(low), it.max(high)));
        let largest = low.abs().max(high.abs());
        Self::with_three_digits_of(&[largest, (high - low).clamp(0.0, largest)])
    }

    /// Whole tonnes, or three digits of a total that is under 100 t.
    pub fn for_tonnes(total: f64) -> Self {
        Self { step: last_digit(total, 3).min(1.0) }
    }

    /// Drops the decimals if all of these figures are whole.
    pub fn whole_for(self, figures: &[f64]) -> Self {
        let is_whole = |&figure: &f64| (figure - figure.round()).abs() < self.step * 1e-3;
        if figures.iter().all(is_whole) { Self { step: self.step.max(1.0) } } else { self }
    }

    pub fn round(self, figure: f64) -> f64 {
        (figure / self.step).round() * self.step
    }

    /// Rounds parts so that they add up to their rounded sum.
    pub fn parts(self, parts: &[f64]) -> Vec<f64> {
        self.parts_of(parts.iter().sum(), parts)
    }

    /// Rounds parts so that they add up to `total`, rounded. Those that are nearest to their other
    /// neighbour give way (the largest remainder method), and a zero stays zero.
    pub fn parts_of(self, total: f64, parts: &[f64]) -> Vec<f64> {
        let mut rounded: Vec<f64> = parts.iter().map(|&part| self.round(part)).collect();
        let missing = ((self.round(total) - rounded.iter().sum::<f64>()) / self.step).round();
        for _ in 0..missing.abs() as usize {
            let loss = |index: &usize| (parts[*index] - rounded[*index]) * missing;
            let movable = (0..parts.len()).filter(|&index| parts[index] != 0.0);
            if let Some(index) = movable.max_by(|a, b| loss(a).total_cmp(&loss(b))) {
                rounded[index] += self.step.copysign(missing);
            }
        }
        rounded
    }

    /// Rounds the cells of a table, each given by row and column, so that every cell, and the sum
    /// of every row and column, is less than a step from its true figure. So a sum that is round
    /// already, such as a budget that is all spent, stays as it is.
    ///
    /// This is controlled rounding. The cells and the sums are the edges of a graph between rows
    /// and columns, and those that are not yet round always form a cycle. Adding and taking away
    /// in turn around it keeps every sum, and is done until one more of them is round. The way
    /// is the one that takes the cycle's most visible figure to its nearest step: the grand total,
    /// which so always agrees with a headline, then the columns from the first, then the rows.
    pub fn table(self, cells: &[(usize, usize, f64)]) -> Vec<f64> {
        let rows = cells.iter().map(|cell| cell.0 + 2).max().unwrap_or(1);
        let columns = cells.iter().map(|cell| cell.1 + 2).max().unwrap_or(1);
        let (sum_row, sum_column) = (rows - 1, rows + columns - 1);
        let in_parts = |figure: f64| (figure / self.step * PARTS as f64).round() as i64;
        let mut edges: Vec<([usize; 2], i64)> = cells
            .iter()
            .map(|&(row, column, figure)| ([row, rows + column], in_parts(figure)))
            .collect();
        let mut sums = vec![0; rows + columns];
        edges.iter().for_each(|&(ends, size)| ends.into_iter().for_each(|end| sums[end] += size));
        edges.extend((0..sum_row).map(|row| ([row, sum_column], -sums[row])));
        edges.extend((rows..sum_column).rev().map(|column| ([sum_row, column], -sums[column])));
        edges.push(([sum_row, sum_column], sums[..rows].iter().sum()));

        let nearest_way = |edge: &([usize; 2], i64)| {
            edge.1.signum() * if edge.1.abs() % PARTS >= PARTS / 2 { 1 } else { -1 }
        };
        let nearest_ways: Vec<i64> = edges.iter().map(nearest_way).collect();
        let mut edges_at = vec![Vec::new(); rows + columns];
        for (edge, (ends, _)) in edges.iter().enumerate() {
            ends.iter().for_each(|&end| edges_at[end].push(edge));
        }
        for edge in 0..edges.len() {
            while edges[edge].1 % PARTS != 0 {
                let cycle = cycle_from(edge, &edges, &mut edges_at);
                let turns = || cycle.iter().copied().zip([1, -1].into_iter().cycle());
                let room = |way: i64| {
                    let room = |(edge, sign): (usize, i64)| {
                        (-way * sign * edges[edge].1).rem_euclid(PARTS)
                    };
                    turns().map(room).min().unwrap_or(0)
                };
                // A sum that only the counting in parts has put off its step goes back to it first.
                let way = match [room(1), room(-1)] {
                    [up, down] if up.min(down) < NOISE => {
                        if up <= down {
                            1
                        } else {
                            -1
                        }
                    }
                    _ => turns().max().map_or(1, |(edge, sign)| sign * nearest_ways[edge]),
                };
                let shift = way * room(way);
                turns().for_each(|(edge, sign)| edges[edge].1 += sign * shift);
            }
        }
        edges[..cells.len()].iter().map(|edge| (edge.1 / PARTS) as f64 * self.step).collect()
    }

    /// "1.28 M" or "3,960", with the same decimals for every figure.
    pub fn write(self, figure: f64) -> String {
        let (divisor, suffix) = if self.step >= MILLIONS_FROM { (1e6, " M") } else { (1.0, "") };
        let decimals = libm::log10(divisor / self.step).round().max(0.0) as usize;
        match self.round(figure) {
            0.0 => "0".into(),
            rounded => fixed(rounded / divisor, decimals) + suffix,
        }
    }
}

/// Walks from `first` along edges that are not yet round, until it meets its own path.
fn cycle_from(
    first: usize,
    edges: &[([usize; 2], i64)],
    edges_at: &mut [Vec<usize>],
) -> Vec<usize> {
    let (mut nodes, mut path) = (vec![edges[first].0[0]], vec![first]);
    loop {
        let (from, edge) = (nodes[nodes.len() - 1], path[path.len() - 1]);
        let node = edges[edge].0[0] + edges[edge].0[1] - from;
        if let Some(start) = nodes.iter().position(|&seen| seen == node) {
            return path.split_off(start);
        }
        edges_at[node].retain(|&other| edges[other].1 % PARTS != 0);
        let next = edges_at[node].iter().find(|&&other| other != edge);
        path.push(
            *next.expect("a node's edges sum to 0, so none is the only one that is not round"),
        );
        nodes.push(node);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn a_small_figure_beside_large_ones_is_never_written_as_a_sliver_of_a_million() {
        let written = |figures: [f64; 2]| figures.map(|it| Rounding::suiting(figures).write(it));
        assert_eq!(written([58e6, 4_240_000.0]), ["58.0 M", "4.2 M"]);
        assert_eq!(written([8_500_000.0, 42_000.0]), ["8.50 M", "0.04 M"]);
        assert_eq!(written([2_531_404.0, 3_960.0]), ["2,531,400", "3,960"]);
        assert_eq!(written([680_070_000.0, 210_000.0]), ["680.1 M", "0.2 M"]);
        assert_eq!(written([100.0, 10.0]), ["100", "10"]);
    }

    #[test]
    fn thirds_add_up_to_the_whole() {
        let parts = Rounding::WHOLE.parts(&[33.3, 0.0, 33.4, 33.3]);
        assert_eq!(parts, [33.0, 0.0, 34.0, 33.0]);
    }

    proptest! {
        #![proptest_config(seeded(200))]
        #[test]
        fn no_cell_row_or_column_of_a_table_is_a_step_off_and_the_total_is_the_nearest(
            tenths in prop::collection::vec(prop::array::uniform4(0..60), 0..12),
        ) {
            let cells: Vec<_> = (0..tenths.len() * 4)
                .map(|at| (at / 4, at % 4, f64::from(tenths[at / 4][at % 4]) / 10.0))
                .collect();
            let rounded = Rounding::WHOLE.table(&cells);
            let error = |is_in: &dyn Fn(usize) -> bool| -> f64 {
                (0..cells.len()).filter(|&at| is_in(at)).map(|at| rounded[at] - cells[at].2).sum()
            };
            for it in 0..cells.len() {
                let errors = [error(&|at| at == it), error(&|at| at / 4 == it), error(&|at| at % 4 == it)];
                prop_assert!(errors.iter().all(|error| error.abs() < 0.95), "{errors:?}");
            }
            prop_assert!(error(&|_| true).abs() < 0.55);
        }
    }
}
