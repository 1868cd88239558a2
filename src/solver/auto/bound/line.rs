//! An upper bound on CO2, as a straight line over cost.

use serde::{Deserialize, Serialize};

/// No plan of some set lies above this line.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct BoundLine {
    /// A point on the line. Its cost is infinite only if the line is flat.
    pub cost: f64,
    pub co2: f64,
    /// Tonnes for each unit of cost. Never negative.
    pub slope: f64,
}

impl BoundLine {
    pub fn at(&self, cost: f64) -> f64 {
        if self.slope == 0.0 { self.co2 } else { self.co2 + self.slope * (cost - self.cost) }
    }
}
