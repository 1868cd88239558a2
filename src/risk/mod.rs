//! Whether a plan holds when the estimates are off, and plans that do.
//!
//! A future (`futures`) draws every [`Estimate`] from its range. A plan's figures are formulas in
//! those draws (`exposure`), and an [`Assessment`] counts the futures in which it keeps its budgets,
//! goals and targets (`commitment`). `docs/risk.md` has the method and its limits.

mod assessment;
mod commitment;
mod estimate;
mod estimate_class;
mod exposure;
mod formula;
mod futures;
mod no_regret;
mod safer;
mod sensitivity;
mod short_solve;
mod statistics;
#[cfg(test)]
mod tests;
mod wording;

pub use assessment::{Assessment, FUTURES, Percentiles};
pub use estimate::{Estimate, has_ranges};
pub use estimate_class::EstimateClass;
pub use no_regret::{DecidingFactor, FUTURES_SOLVED, Hindsight, NoRegret, ProjectsBuilt, Standing};
pub use safer::{MOST_CONFIDENCE, ORDINARY_SHARE, SaferSearch, SaferTask, SaferTaskResult};
pub use sensitivity::{Sensitivity, Swing};
pub use wording::{Chance, SAFER_ADVICE, SPREAD_NOTE, SPREAD_TITLES, USUAL_CONFIDENCE};
