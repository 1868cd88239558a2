//! Spreadsheets in and out.

pub mod cell;
mod field;
mod number;
mod unit;
mod wording;

pub use cell::Misread;
pub use field::{Field, Kind, Value};
pub use number::{Evidence, Figure, Mark};
