//! Finds plans: ruin and recreate (Christiaens and Vanden Berghe, 2020) inside simulated annealing.
//!
//! Work is counted in steps, each about 2 ns. The amounts that are added to `steps` in these files
//! are measured estimates of what the code beside them takes.

mod annealing;
mod archive;
pub mod bin_packing;
mod capacity;
mod insertion;
mod ledger;
mod marginal;
mod parameters;
mod project_set;
mod recreate;
mod reduced_costs;
mod tie_break;
mod working;

pub use annealing::{Burst, BurstKind};
pub use archive::Archive;
pub use recreate::RuinAndRecreate;
pub use tie_break::TieBreaker;
pub use working::WorkingSolution;
