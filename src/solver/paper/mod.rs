//! The methods of Wang, Chen, Liu and Guo (2018), doi 10.3390/su10072385.
//!
//! All three search over orders of the projects, which the decoder turns into plans.

mod all_orders;
mod archive;
mod budget;
mod decoder;
mod evaluator;
mod genetic;
mod individual;
mod nsga2;
mod search;
#[cfg(test)]
mod tests;

pub use decoder::{Decoder, LeftOut, Turn};
pub use evaluator::{Evaluator, Figures};
pub use genetic::{Evolution, Mating};
pub use individual::{Gene, Individual};
pub use search::{PaperSearch, PaperTask, PaperTaskResult};
