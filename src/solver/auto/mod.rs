//! The `auto` method: a search of whole plans, steered and bounded by a relaxation, and finished
//! by branch and bound where that can be done. `docs/engine.md` describes it.

mod anneal;
mod branch;
mod ceiling;
mod draft;
mod effort;
mod explore;
mod finds;
mod ledger;
mod merits;
mod outline;
mod placer;
mod prices;
mod problem;
mod quick;
mod rebuild;
mod relax;
mod rounds;
mod search;
mod shuffle;
mod stairs;
mod task;
#[cfg(test)]
mod tests;

pub use problem::Problem;
pub use quick::{any_plan, best_under, cheapest_plan};
pub use search::Search;
pub use task::{Task, TaskResult};

/// Sorts by the figure, and equals by the index, so that every machine agrees.
fn sort_by_figure(items: &mut [(f64, usize)]) {
    items.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
}
