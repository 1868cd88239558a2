//! The page's state. Each part is a context, and a handful of signals that is free to copy.

mod chosen;
mod controls;
mod solver;

pub use chosen::{Bands, Chosen};
pub use controls::{Controls, View};
pub use solver::{Activity, Assessed, Solved, Solver};
