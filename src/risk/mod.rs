//! Whether a plan holds when the estimates are off.

#[allow(dead_code, reason = "the editor and the page are its callers")]
mod estimate_class;

#[allow(unused_imports, reason = "the editor and the page are its callers")]
pub use estimate_class::{EstimateClass, has_ranges};
