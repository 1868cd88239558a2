//! One unit and one number of decimals for a run of figures, so that they line up.

use crate::model::Scenario;
use crate::model::words::{fixed, magnitude};

pub struct ColumnUnit {
    name: String,
    divisor: f64,
    decimals: usize,
}

impl ColumnUnit {
    pub fn money(scenario: &Scenario, figures: impl Iterator<Item = f64> + Clone) -> Self {
        let (divisor, suffix) = magnitude(largest(figures.clone()));
        let name = format!("{suffix} {}", scenario.currency()).trim().to_owned();
        Self { name, divisor, decimals: decimals(figures.map(|figure| figure / divisor)) }
    }

    pub fn tonnes(figures: impl Iterator<Item = f64> + Clone) -> Self {
        Self { name: "t".into(), divisor: 1.0, decimals: decimals(figures) }
    }

    /// "Cost (M CNY)".
    pub fn title(&self, what: &str) -> String {
        if self.name.is_empty() { what.into() } else { format!("{what} ({})", self.name) }
    }

    pub fn figure(&self, value: f64) -> String {
        fixed(value / self.divisor, self.decimals)
    }
}

fn largest(figures: impl Iterator<Item = f64>) -> f64 {
    figures.map(f64::abs).fold(0.0, f64::max)
}

fn decimals(mut figures: impl Iterator<Item = f64> + Clone) -> usize {
    match largest(figures.clone()) {
        _ if figures.all(|figure| figure.fract() == 0.0) => 0,
        ..1.0 => 4,
        ..1_000.0 => 2,
        _ => 0,
    }
}
