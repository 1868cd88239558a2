//! Rounds figures to the decimals that a sheet shows, so that they add up as they are shown.

use crate::io::sheet::number::shifted;

/// How finely the figures of one kind are shown.
#[derive(Clone, Copy)]
pub struct Precision {
    decimals: i32,
}

impl Precision {
    /// For figures that add up to about this.
    pub fn for_total(total: f64) -> Self {
        Self { decimals: if total.abs() < 1_000.0 { 2 } else { 0 } }
    }

    pub fn pattern(self) -> &'static str {
        if self.decimals == 0 { "#,##0" } else { "#,##0.00" }
    }

    pub fn round(self, figure: f64) -> f64 {
        shifted(shifted(figure, self.decimals).round(), -self.decimals) + 0.0
    }

    pub fn sum(self, figures: impl IntoIterator<Item = f64>) -> f64 {
        self.round(figures.into_iter().sum())
    }

    /// Parts that add up to their rounded total.
    pub fn parts(self, exact: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let exact: Vec<f64> = exact.into_iter().collect();
        self.row(&exact, self.sum(exact.iter().copied()), &mut vec![0.0; exact.len()])
    }

    /// Rows that add up to the rounded parts of the whole, with columns that stay close to theirs.
    pub fn table(self, rows: &[Vec<f64>]) -> Vec<Vec<f64>> {
        let totals = self.parts(rows.iter().map(|row| row.iter().sum()));
        let mut owed = vec![0.0; rows.first().map_or(0, Vec::len)];
        rows.iter().zip(totals).map(|(row, total)| self.row(row, total, &mut owed)).collect()
    }

    /// The method of largest remainders. `owed` is what rounding has taken from each column so far.
    pub fn row(self, exact: &[f64], total: f64, owed: &mut [f64]) -> Vec<f64> {
        let steps: Vec<f64> = exact.iter().map(|&figure| shifted(figure, self.decimals)).collect();
        let mut whole: Vec<f64> = steps.iter().map(|steps| steps.floor()).collect();
        let short = (shifted(total, self.decimals) - whole.iter().sum::<f64>()).round();
        let claim = |at: usize| {
            (steps[at] - whole[at] > 1e-6, steps[at] != 0.0, steps[at] - whole[at] + owed[at])
        };
        let mut order: Vec<usize> = (0..steps.len()).collect();
        order
            .sort_by(|&a, &b| claim(b).partial_cmp(&claim(a)).unwrap_or(std::cmp::Ordering::Equal));
        order.into_iter().take(short as usize).for_each(|at| whole[at] += 1.0);
        (0..steps.len()).for_each(|at| owed[at] += steps[at] - whole[at]);
        whole.into_iter().map(|steps| shifted(steps, -self.decimals) + 0.0).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thirds_add_up_along_both_rows_and_columns() {
        let rounded = Precision::for_total(3_000.0).table(&vec![vec![1_000.0 / 3.0; 3]; 3]);
        for at in 0..3 {
            assert_eq!(rounded[at].iter().sum::<f64>(), 1_000.0);
            assert_eq!(rounded.iter().map(|row| row[at]).sum::<f64>(), 1_000.0);
        }
    }
}
