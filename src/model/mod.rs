//! What a planner talks about: scenarios, projects, plans, money and tonnes.
//!
//! A [`ScenarioSpec`] is what someone wrote; [`Scenario::new`] turns it into a value that cannot
//! be wrong. Inside a `Scenario`, years are indices from 0 and projects are indices into its list.

mod accounts;
pub mod fuels;
mod ids;
pub mod limits;
mod links;
mod mistake;
mod pathway;
mod plan;
mod project;
mod quantity;
mod scales;
mod scenario;
mod spec;
mod spelling;
mod table;
mod validate;
pub mod words;

pub use accounts::{Accounts, BuildAccount, TargetGap, Year, years_of};
pub use mistake::{Mistake, Mistakes, Place};
pub use pathway::{Baseline, Capacity, Carrier, Target};
pub use plan::{Build, Plan, Schedule};
pub use project::{Link, Project};
pub use quantity::{Money, Tonnes};
pub use scales::Scales;
pub use scenario::Scenario;
pub use spec::*;
pub use spelling::closest;
pub use table::{Bounds, FieldInfo, Kind, Names, Presence, Stored, Value};

/// The format of result files, and of the other JSON that the command line prints.
pub const FORMAT: u32 = 1;

/// Comparisons with a limit allow this much, relative to the limit.
pub const TOLERANCE: f64 = 1e-9;
