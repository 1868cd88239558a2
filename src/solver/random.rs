//! Random numbers that are the same on every machine: a named generator, drawn 32 bits at a time.

use rand::{Rng, RngCore, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Random(Xoshiro128PlusPlus);

impl Random {
    /// One of the independent streams that a seed stands for.
    pub fn new(seed: u64, stream: u64) -> Self {
        let base = Xoshiro128PlusPlus::seed_from_u64(seed).next_u64();
        Self(Xoshiro128PlusPlus::seed_from_u64(base ^ stream))
    }

    /// Uniform in `0..count`, which must not be empty.
    #[inline(always)]
    pub fn below(&mut self, count: usize) -> usize {
        self.0.random_range(0..count as u32) as usize
    }

    /// Uniform between 0 and 1, and never either.
    pub fn unit(&mut self) -> f64 {
        (f64::from(self.0.next_u32()) + 0.5) / (f64::from(u32::MAX) + 1.0)
    }

    /// Between 0 and 1, and mostly near 0.
    pub fn skewed(&mut self) -> f64 {
        let unit = self.unit();
        unit * unit * unit
    }

    /// Between `least` and `most`, with each order of magnitude as likely as another.
    pub fn log_uniform(&mut self, least: f64, most: f64) -> f64 {
        least * libm::pow(most / least, self.unit())
    }

    /// One of `items`, which must not be empty.
    #[inline(always)]
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
