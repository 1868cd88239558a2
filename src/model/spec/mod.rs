//! A scenario as it is written down, field for field as in its file. Nothing here is validated.
//!
//! Each field is declared here and nowhere else: see `table`, and "Adding a field" in
//! `docs/architecture.md`.

mod choices;
mod figures;
mod pathway;
mod project;
mod scenario;

pub use choices::{Status, UsedWhile};
pub use figures::{Series, Uncertainty};
pub use pathway::{
    BaselineField, BaselineSpec, CapacityField, CapacitySpec, CarrierField, CarrierSpec,
    GrantField, GrantSpec, TargetField, TargetSpec,
};
pub use project::{Field, ProjectSpec};
pub use scenario::{NEWEST_FORMAT, ScenarioSpec, Setting};
