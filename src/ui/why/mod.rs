//! The page's answers to "why", and the steering that goes with them.

mod asking;
mod no_plan;
mod project;
mod steering;
mod years;

pub use no_plan::NoPlan;
pub use project::ProjectPanel;
pub use years::Years;
