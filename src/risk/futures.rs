//! Draws futures. A future multiplies each estimate by a factor from its range.
//!
//! Factors are triangular, with the peak at 1. Those of projects are joined by a Gaussian copula
//! with one shared variable for costs and one for effects. Futures come in antithetic pairs, where
//! the second mirrors the first, which halves the work and lowers the sampling error.

use std::cell::OnceCell;
use std::f64::consts::{SQRT_2, TAU};

use super::Estimate;
use crate::model::{Scenario, ScenarioSpec, Uncertainty};
use crate::solver::Random;

/// So many futures are drawn and worked on together, which keeps them in the processor's cache.
pub const BATCH: usize = 500;

/// Each purpose has futures of its own, so that no plan is judged on those that it was fitted to.
#[derive(Clone, Copy)]
pub enum Purpose {
    Assessment = 1,
    Search,
    NoRegret,
}

/// A batch of futures. Each estimate has a stream of random numbers to itself and is drawn when it
/// is first asked for, so all plans meet the same futures, whatever they build.
pub struct Futures<'a> {
    spec: &'a ScenarioSpec,
    count: usize,
    seed: u64,
    first_stream: u64,
    /// The shared variables of costs and of effects, for the first future of each pair.
    shared: [Vec<f64>; 2],
    /// By the estimate's number.
    factors: Vec<OnceCell<Vec<f64>>>,
}

impl<'a> Futures<'a> {
    /// `count` futures, in batches.
    pub fn batches(
        spec: &'a ScenarioSpec,
        count: usize,
        seed: u64,
        purpose: Purpose,
    ) -> impl Iterator<Item = Self> {
        (0..count.div_ceil(BATCH)).map(move |batch| {
            let count = BATCH.min(count - batch * BATCH);
            let first_stream = ((purpose as u64) << 56) | ((batch as u64) << 32);
            let shared = [0, 1].map(|it| normals(Random::new(seed, first_stream + it), count));
            let factors = vec![OnceCell::new(); 4 * spec.projects.len().max(spec.carriers.len())];
            Self { spec, count, seed, first_stream: first_stream + 2, shared, factors }
        })
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// What the estimate is multiplied by in each future.
    pub fn factors(&self, estimate: Estimate) -> &[f64] {
        self.factors[estimate.number()].get_or_init(|| self.draw(estimate))
    }

    fn draw(&self, estimate: Estimate) -> Vec<f64> {
        let Some(range) = estimate.range(self.spec) else { return vec![1.0; self.count] };
        let (shared, correlation) = match estimate {
            Estimate::Cost(_) => (&self.shared[0], self.spec.correlation),
            Estimate::Effect(_) => (&self.shared[1], self.spec.correlation),
            Estimate::Price(_) | Estimate::Co2(_) => (&self.shared[0], 0.0),
        };
        let (shared_part, own_part) = (correlation.sqrt(), (1.0 - correlation).sqrt());
        let random = Random::new(self.seed, self.first_stream + estimate.number() as u64);
        let mut factors = Vec::with_capacity(self.count + 1);
        for (own, shared) in normals(random, self.count).into_iter().zip(shared) {
            let share_below = 0.5 * libm::erfc(-(shared_part * shared + own_part * own) / SQRT_2);
            factors.extend([triangular(range, share_below), triangular(range, 1.0 - share_below)]);
        }
        factors.truncate(self.count);
        factors
    }

    /// The scenario as it would be written if one of these futures were known.
    pub fn written_out(&self, future: usize, scenario: &Scenario) -> ScenarioSpec {
        let mut spec = self.spec.clone();
        for (estimate, _) in Estimate::uncertain(self.spec) {
            estimate.scale(&mut spec, self.factors(estimate)[future]);
        }
        // What targets are a share of is never drawn.
        if let Some((written, baseline)) = spec.baseline.as_mut().zip(scenario.baseline.as_ref()) {
            written.reference_co2 = Some(baseline.reference.0).filter(|&tonnes| tonnes > 0.0);
        }
        spec
    }
}

/// A standard normal value for each pair of `futures`, by the Box-Muller transform.
fn normals(mut random: Random, futures: usize) -> Vec<f64> {
    let two = |_| {
        let radius = (-2.0 * libm::log(random.unit())).sqrt();
        let (sine, cosine) = libm::sincos(TAU * random.unit());
        [radius * sine, radius * cosine]
    };
    (0..futures.div_ceil(4)).flat_map(two).collect()
}

/// The factor that this share of all draws from the range is below.
fn triangular(Uncertainty { low, high }: Uncertainty, share_below: f64) -> f64 {
    let width = high - low;
    if share_below * width < -low {
        1.0 + low + (share_below * width * -low).sqrt()
    } else {
        1.0 + high - ((1.0 - share_below) * width * high).sqrt()
    }
}
