//! How finely the plan's sheets show money and tonnes. Cells hold the rounded figures, so that they
//! add up as they are shown.

use crate::io::cell::number::{shifted, tidy};
use crate::model::words::Rounding;

#[derive(Clone, Copy)]
pub struct Precision {
    /// The power of ten of the last digit.
    power: i32,
}

impl Precision {
    /// For figures that add up to about this. They keep at most eleven digits.
    pub fn for_total(total: f64) -> Self {
        let digits = libm::log10(total.abs().max(1.0)) as i32 + 1;
        Self { power: if digits <= 3 { -2 } else { (digits - 11).max(0) } }
    }

    pub fn pattern(self) -> &'static str {
        if self.power < 0 { "#,##0.00" } else { "#,##0" }
    }

    fn rounding(self) -> Rounding {
        Rounding::to_step(shifted(1.0, self.power))
    }

    pub fn round(self, figure: f64) -> f64 {
        tidy(self.rounding().round(figure))
    }

    pub fn sum(self, figures: impl IntoIterator<Item = f64>) -> f64 {
        self.round(figures.into_iter().sum())
    }

    /// Parts that add up to their rounded total.
    pub fn parts(self, exact: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let exact: Vec<f64> = exact.into_iter().collect();
        self.parts_of(exact.iter().sum(), &exact)
    }

    pub fn parts_of(self, total: f64, exact: &[f64]) -> Vec<f64> {
        self.rounding().parts_of(total, exact).into_iter().map(tidy).collect()
    }

    /// A table from its cells, each with its row and column. Its rows and its columns
    /// add up to within a last digit of their true sums.
    pub fn table(
        self,
        cells: &[(usize, usize, f64)],
        rows: usize,
        columns: usize,
    ) -> Vec<Vec<f64>> {
        let mut table = vec![vec![0.0; columns]; rows];
        for (&(row, column, _), figure) in cells.iter().zip(self.rounding().table(cells)) {
            table[row][column] = tidy(figure);
        }
        table
    }
}
