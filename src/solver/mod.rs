//! Finds the plans that no other plan beats on both cost and CO2.
//!
//! Every method is a [`Search`] that hands out [`Task`]s in rounds and absorbs their [`TaskResult`]
//! in order. A task carries its own seed and count of steps, so the plans never depend on how many
//! [`Runner`]s there are or on how fast they run.

mod auto;
pub mod front;
pub mod paper;
pub mod proof;
mod random;
mod search;
mod settings;
mod solution;
pub mod table;

pub use auto::{any_plan, best_under, cheapest_plan};
pub use random::Random;
pub use search::{Runner, Search, Task, TaskResult, solve};
pub use settings::{Genetics, Method, Settings, WeightRange};
pub use solution::{Bound, BudgetPrices, Effort, Outcome, Safety, Solution};
