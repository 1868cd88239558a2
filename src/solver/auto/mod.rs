//! The `auto` method. `docs/engine.md` explains it, and has a map of these files.
//!
//! It has three parts under one [`driver`]:
//!
//! - [`search`] finds plans, by ruin and recreate inside simulated annealing.
//! - [`bound`] says how good a plan could be, by column generation on a linear relaxation.
//! - [`proof`] closes the gap between the two where it can, by branch and price.
//!
//! `search` and `bound` know nothing of each other, and share only `problem`, `prices`, `compact` and
//! `ratios`. `context` holds one of each for a task. `proof` works on that, and `driver` uses all three.

mod bound;
mod compact;
mod context;
mod driver;
mod prices;
mod problem;
mod proof;
mod ratios;
mod search;
#[cfg(test)]
mod tests;

pub use driver::{AutoSearch, AutoTask, AutoTaskResult, any_plan, best_under, cheapest_plan};
pub use problem::Problem;

/// Sorts pairs by their key, and equal keys by their index, so that every machine agrees.
fn sort_by_key_then_index(items: &mut [(f64, usize)]) {
    items.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
}
