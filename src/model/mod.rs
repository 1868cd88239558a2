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
mod spelling;
mod table;
mod validate;
pub mod words;
mod yearly;

pub use mistake::{Mistake, Mistakes, Place};
pub use plan::{Build, Plan, Schedule};
pub use quantity::{Money, Tonnes};
pub use scales::Scales;
pub use scenario::{Link, Project, Scenario};
pub use spec::{Field, NEWEST_FORMAT, ProjectSpec, ScenarioSpec, Setting, Status, UsedWhile};
pub use spelling::closest;
pub use table::{Bounds, FieldInfo, Kind, Names, Presence, Stored, Value};
pub use yearly::{Year, years_of};

/// The format of result files, and of the other JSON that the command line prints.
pub const FORMAT: u32 = 1;

/// Comparisons with a limit allow this much, relative to the limit.
pub const TOLERANCE: f64 = 1e-9;
