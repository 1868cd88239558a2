//! Solving off the page's thread.
//!
//! The page owns a [`Pool`]: one coordinator, which holds the search, and a runner for each core.
//! They talk over ports of their own, so a busy page never holds them up. Anything else that takes
//! time is an [`PendingRequest`], with a worker to itself.

#[cfg(feature = "worker")]
mod coordinator;
mod envelope;
#[cfg(feature = "page")]
pub mod host;
mod message;
#[cfg(feature = "page")]
mod pool;
#[cfg(feature = "page")]
mod request;
#[cfg(feature = "worker")]
mod roles;
pub mod sheet;
#[cfg(feature = "worker")]
mod solving;

pub use message::{
    QuestionRequest, ScenarioText, SearchEvent, SolveRequest, StopReason, TimedSolution,
};
#[cfg(feature = "page")]
pub use pool::Pool;
#[cfg(feature = "page")]
pub use request::{PendingRequest, WorkerRequest};
#[cfg(feature = "worker")]
pub use roles::start;
