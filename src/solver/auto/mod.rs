//! The `auto` method: a search of whole plans, steered and bounded by a relaxation, and finished
//! by branch and bound where that can be done. `docs/engine.md` describes it.

mod bound;
mod compact;
mod driver;
mod prices;
mod problem;
mod proof;
mod search;
#[cfg(test)]
mod tests;

pub use driver::questions::{any_plan, best_under, cheapest_plan};
pub use driver::state::AutoSearch;
pub use driver::task::{AutoTask, AutoTaskResult};
pub use problem::Problem;

/// Sorts by the figure, and equals by the index, so that every machine agrees.
fn sort_by_figure(items: &mut [(f64, usize)]) {
    items.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
}
