pub mod annealing;
pub mod archive;
pub mod bin_packing;
pub mod insertion;
pub mod ledger;
pub mod recreate;
pub mod reduced_costs;
pub mod working;
