//! What a planner talks about: scenarios, projects, plans, money and tonnes.
//!
//! A [`ScenarioSpec`] is what someone wrote; [`Scenario::new`] turns it into a value that cannot
//! be wrong. Inside a `Scenario`, years are indices from 0 and projects are indices into its list.

pub mod limits;
mod links;
mod mistake;
mod plan;
mod quantity;
mod scales;
mod scenario;
mod spec;
mod validate;
pub mod words;
mod yearly;

pub use mistake::{Mistake, Mistakes, Place};
pub use plan::{Build, Plan, Schedule};
pub use quantity::{Money, Tonnes};
pub use scales::Scales;
pub use scenario::{Link, Project, Scenario};
pub use spec::{FORMAT, ProjectSpec, ScenarioSpec, Status};
pub use validate::closest;
pub use yearly::{Year, years_of};

/// Comparisons with a limit allow this much, relative to the limit.
pub const TOLERANCE: f64 = 1e-9;
