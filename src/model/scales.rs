//! The fixed divisors that put cost and CO2 on one scale, and so make a weight a carbon price.

use super::{Money, Project, Status, Tonnes};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scales {
    /// What every project that is not excluded would cost.
    pub cost: Money,
    /// What they would all cut if built in the first year.
    pub co2: Tonnes,
    /// The decimal places that twelve significant digits of each scale reach.
    decimals: [Decimals; 2],
}

impl Scales {
    pub(super) fn of(projects: &[Project], horizon: usize) -> Self {
        let (mut cost, mut co2) = (Money::ZERO, Tonnes::ZERO);
        for p in projects.iter().filter(|p| p.status != Status::Excluded) {
            let units = f64::from(p.units);
            cost += p.unit_cost * units;
            let working = p.working_years(0, horizon);
            co2 += match p.energy_effect.is_empty() {
                true => p.unit_co2.abs() * units * working.len() as f64,
                false => working.map(|year| p.cut(year).abs() * units).sum(),
            };
        }
        Self::new(cost, co2)
    }

    pub fn new(cost: Money, co2: Tonnes) -> Self {
        let [cost, co2] = [cost.0, co2.0].map(|scale| if scale > 0.0 { scale } else { 1.0 });
        Self { cost: Money(cost), co2: Tonnes(co2), decimals: [cost, co2].map(Decimals::of) }
    }

    /// The weighted score, where `weight` is that of CO2 and cost has the rest. Higher is better.
    pub fn score(&self, weight: f64, cost: Money, co2: Tonnes) -> f64 {
        weight * (co2 / self.co2) - (1.0 - weight) * (cost / self.cost)
    }

    /// What a tonne is worth at this weight. Infinite at 1, where cost does not count.
    pub fn carbon_price(&self, weight: f64) -> Money {
        self.cost.per(self.co2) * (weight / (1.0 - weight))
    }

    /// The weight at which a tonne is worth `price`.
    pub fn weight(&self, price: Money) -> f64 {
        1.0 - 1.0 / (1.0 + price / self.cost.per(self.co2))
    }

    /// Rounds away the noise of summation, so that plans with equal figures compare equal.
    pub fn tidy(&self, cost: Money, co2: Tonnes) -> (Money, Tonnes) {
        (Money(self.decimals[0].round(cost.0)), Tonnes(self.decimals[1].round(co2.0)))
    }
}

/// A decimal place as a ratio of powers of ten, which are exact where their inverses are not.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Decimals {
    up: f64,
    down: f64,
}

impl Decimals {
    fn of(scale: f64) -> Self {
        let places = (11.0 - libm::floor(libm::log10(scale))).min(100.0);
        Self { up: libm::pow(10.0, places.max(0.0)), down: libm::pow(10.0, (-places).max(0.0)) }
    }

    fn round(self, value: f64) -> f64 {
        // Adding zero turns -0 into 0.
        (value * self.up / self.down).round() * self.down / self.up + 0.0
    }
}
