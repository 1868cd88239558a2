//! Solving off the page's thread.
//!
//! The page owns a [`Pool`]: one coordinator, which holds the search, and a runner for each core.
//! They talk over ports of their own, so a busy page never holds them up. Anything else that takes
//! time is an [`Errand`], with a worker to itself.

#[cfg(feature = "worker")]
mod coordinator;
mod envelope;
#[cfg(feature = "page")]
mod errand;
#[cfg(feature = "page")]
pub mod host;
mod message;
#[cfg(feature = "page")]
mod pool;
#[cfg(feature = "worker")]
mod roles;
pub mod sheet;
#[cfg(feature = "worker")]
mod solving;

#[cfg(feature = "page")]
pub use errand::{Errand, Request};
pub use message::{Ask, Ending, Parcel, Report, Solve, Timed};
#[cfg(feature = "page")]
pub use pool::Pool;
#[cfg(feature = "worker")]
pub use roles::start;
