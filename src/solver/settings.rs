//! How to solve: the method, the seed and the paper's settings.

use std::fmt;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::model::words::number;
use crate::model::{Mistakes, Place};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub method: Method,
    pub seed: u64,
    pub weights: WeightRange,
    pub genetics: Genetics,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    #[default]
    Auto,
    WeightSets,
    Nsga2,
    AllOrders,
}

/// The weights of CO2 to find winners for. In each weight set, cost has the rest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct WeightRange {
    pub from: f64,
    pub to: f64,
    pub step: f64,
}

/// The settings of the genetic algorithm and of NSGA-II.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Genetics {
    pub population: u32,
    /// The first, random, generation counts.
    pub generations: u32,
    /// The chance that a pair of parents is crossed.
    pub crossover: f64,
    /// The chance that each gene mutates.
    pub mutation: f64,
}

impl Default for Settings {
    /// The `auto` method, and the paper's settings for the others.
    fn default() -> Self {
        Self {
            method: Method::default(),
            seed: 1,
            weights: WeightRange { from: 0.15, to: 0.35, step: 0.01 },
            genetics: Genetics {
                population: 100,
                generations: 500,
                crossover: 0.6,
                mutation: 0.01,
            },
        }
    }
}

impl Settings {
    pub fn validate(&self) -> Result<(), Mistakes> {
        let Self { weights, genetics, .. } = *self;
        let mut found = Mistakes::default();
        let mut within = |name: &str, value: f64, range: RangeInclusive<f64>| {
            if !range.contains(&value) {
                let fix = format!("Use {} to {}", number(*range.start()), number(*range.end()));
                found.add(Place::field(name), format!("{} is out of range", number(value)), fix);
            }
        };
        within("weight-from", weights.from, 0.0..=1.0);
        within("weight-to", weights.to, weights.from.clamp(0.0, 1.0)..=1.0);
        // No more weight sets than there is room for winners in a result.
        within("weight-step", weights.step, ((weights.to - weights.from) / 500.0).max(1e-6)..=1.0);
        within("population", genetics.population.into(), 2.0..=5_000.0);
        within("generations", genetics.generations.into(), 1.0..=1_000_000.0);
        within("crossover", genetics.crossover, 0.0..=1.0);
        within("mutation", genetics.mutation, 0.0..=1.0);
        found.into_result()
    }
}

impl Method {
    pub const ALL: [Self; 4] = [Self::Auto, Self::WeightSets, Self::Nsga2, Self::AllOrders];

    /// Its name on the command line and in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::WeightSets => "weight-sets",
            Self::Nsga2 => "nsga2",
            Self::AllOrders => "all-orders",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|method| method.name() == name)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl WeightRange {
    /// Each weight, rounded so that 0.15 + 0.01 is 0.16.
    pub fn sets(&self) -> Vec<f64> {
        let steps = ((self.to - self.from) / self.step + 1e-6) as u32;
        let weight = |k: u32| ((self.from + f64::from(k) * self.step) * 1e9).round() / 1e9;
        (0..=steps).map(|k| weight(k).min(1.0)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_papers_range_has_21_tidy_weights() {
        let expected: Vec<f64> = (15..=35).map(|percent| f64::from(percent) / 100.0).collect();
        assert_eq!(Settings::default().weights.sets(), expected);
    }

    #[test]
    fn every_setting_out_of_range_is_named() {
        let mut settings = Settings::default();
        settings.weights.step = 0.0;
        settings.genetics.mutation = f64::NAN;
        let places: Vec<_> =
            settings.validate().unwrap_err().0.into_iter().map(|m| m.place).collect();
        assert_eq!(places, [Place::field("weight-step"), Place::field("mutation")]);
    }
}
