//! Files in and out.

pub mod cell;
pub mod examples;
pub mod field_text;
pub mod json;
pub mod lp;
pub mod result;
#[cfg(feature = "cli")]
pub mod risk;
pub mod scenario;
pub mod sheet;
