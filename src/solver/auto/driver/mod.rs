//! Runs the search, the bound and the proof, as rounds of independent tasks.
//!
//! [`AutoSearch`] holds all that is known between rounds. It decides the tasks of the next round,
//! each task runs wherever there is a free thread or worker, and their results are merged in the
//! order of the tasks.

mod construct;
mod effort;
mod execute;
mod explore;
mod open_nodes;
mod parameters;
mod questions;
mod result;
mod rounds;
mod state;
mod task;

pub use questions::{any_plan, best_under, cheapest_plan};
pub use state::AutoSearch;
pub use task::{AutoTask, AutoTaskResult};

/// At most `most` positions below `count`, evenly spaced, with both ends.
fn evenly_spaced(count: usize, most: usize) -> impl Iterator<Item = usize> {
    let taken = count.min(most);
    (0..taken).map(move |k| k * (count - 1) / (taken - 1).max(1))
}
