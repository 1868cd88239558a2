//! The page's answers to "why", and the buttons that force a project in or out.

mod findings;
mod no_plan;
mod project;
mod steering;
mod years;

pub use no_plan::NoPlan;
pub use project::ProjectPanel;
pub use years::Years;
