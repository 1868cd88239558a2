pub mod effort;
pub mod explore;
pub mod questions;
pub mod rounds;
pub mod state;
pub mod task;
