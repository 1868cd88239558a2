//! Files in and out.

pub mod examples;
mod json;
pub mod lp;
pub mod result;
pub mod scenario;
pub mod sheet;
