//! Proves that the front is complete, or that there is no plan: branch and price over the whole
//! front at once.
//!
//! A [`Node`] is a set of plans: those that follow some branching decisions and whose cost is in a
//! range. It is closed once the line that bounds it lies under the incumbents everywhere in that
//! range. When no node is open the front is complete, and if it is also empty there is no plan.

mod attainment;
mod branch_and_price;
mod list;
mod node;
mod parameters;
mod pseudocosts;
mod states;

pub use attainment::AttainmentSurface;
pub use branch_and_price::BranchAndPrice;
pub use list::PlainList;
pub use node::Node;
pub use pseudocosts::PseudoCosts;
