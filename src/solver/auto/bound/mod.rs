pub mod dual_bound;
pub mod fractional;
pub mod master;
pub mod pricing;
pub mod relaxation;
pub mod simplex;
pub mod transfers;
