//! The largest input that is accepted.

pub const PROJECTS: usize = 5_000;
pub const BUDGET_YEARS: usize = 50;
pub const HORIZON_YEARS: usize = 100;
pub const CARRIERS: usize = 30;
pub const CAPACITIES: usize = 30;
/// Projects that reduce the effect of one project.
pub const OVERLAPS: usize = 10;
pub const FILE_BYTES: usize = 20_000_000;
pub const UNITS: u32 = 1_000_000_000;
/// Any sum of money or tonnes. Products and sums of such amounts stay far from overflow.
pub const AMOUNT: f64 = 1e15;
/// A year's label, before or after year 0.
pub const YEAR_LABEL: i32 = 9_999;
/// The high end of a range, as a fraction: a hundred times over the estimate.
pub const OVERRUN: f64 = 100.0;
/// Plans in one result.
pub const PLANS: usize = 1_000;
