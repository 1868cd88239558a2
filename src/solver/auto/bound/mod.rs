//! Says how good a plan could be: a linear relaxation, solved by column generation.
//!
//! The limits that projects share are the rows of the [`master`] problem. At given dual prices of
//! those rows, each tree of linked projects finds its best builds alone ([`pricing`]). Whatever the
//! prices are, what the trees earn plus what the limits are worth is a Lagrangian bound, so no bound
//! rests on the accuracy of the [`simplex`] that looks for good prices.

mod column;
mod domain;
mod dual_bound;
mod fractional;
mod line;
mod master;
mod overlaps;
mod parameters;
mod pricing;
mod relaxation;
mod row;
mod simplex;
mod transfers;

pub use domain::{Branch, BranchCandidate, BranchDecision, Domains};
pub use dual_bound::{DualBound, LagrangianCut};
pub use line::BoundLine;
pub use relaxation::{Relaxation, RelaxationRequest, RelaxationResult};
pub use row::Duals;
