//! Solving off the page's thread.
//!
//! The page owns a [`Pool`] of Web Workers: one coordinator, which holds the search, and a runner
//! for each core, which runs the search's tasks. The coordinator and the runners talk over message
//! ports of their own, so a busy page never holds them up. Anything else that takes time, such as
//! an explanation or a spreadsheet, is a [`WorkerRequest`] and gets a worker to itself.
//!
//! `coordinator`, `job` and `queue` know nothing of the browser, and are tested by `cargo test`.

#[cfg(any(feature = "worker", test))]
mod coordinator;
#[cfg(feature = "web")]
mod envelope;
#[cfg(feature = "page")]
pub mod host;
#[cfg(any(feature = "worker", test))]
mod job;
mod message;
#[cfg(feature = "page")]
mod pool;
#[cfg(any(feature = "page", test))]
mod queue;
#[cfg(feature = "page")]
mod request;
pub mod risk;
#[cfg(feature = "worker")]
mod roles;
#[cfg(feature = "web")]
pub mod sheet;
#[cfg(test)]
mod tests;

pub use message::{
    BreedingRequest, QuestionRequest, ScenarioText, SearchEvent, SolveRequest, StopReason,
    TimedSolution,
};
#[cfg(feature = "page")]
pub use pool::Pool;
#[cfg(feature = "page")]
pub use request::{PendingRequest, WorkerRequest};
#[cfg(feature = "worker")]
pub use roles::start;
