//! The one place where the solver learns what a project does and what a plan may use.
//!
//! A [`ProjectTable`] says what a project costs, spends, cuts and saves when it is built in a given
//! [`BuildWindow`], and a [`Limit`] says how much of something all projects may use together. The
//! `auto` engine, the paper's decoder, the short proofs and the LP export all read these. The
//! checker does not, so that it can catch a mistake in them.

mod limit;
mod price;
mod project;
mod usage;
mod window;

pub use limit::{Limit, LimitKind, widened};
pub use price::Price;
pub use project::{CapacityUse, Effect, ProjectTable};
pub use usage::YearlyUsage;
pub use window::BuildWindow;
