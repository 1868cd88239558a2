//! Ranges for those who have none of their own, by how far an estimate has been worked out.
//!
//! The cost ranges follow classes 5, 4 and 2 of AACE International's Recommended Practice 18R-97.
//! The ranges of effects are our own. `docs/risk.md` gives the reasons for both.

use crate::model::{ScenarioSpec, Uncertainty};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EstimateClass {
    pub name: &'static str,
    /// When to choose it.
    pub meaning: &'static str,
    pub cost_range: Uncertainty,
    pub effect_range: Uncertainty,
}

impl EstimateClass {
    /// From the least certain to the most.
    pub const ALL: [Self; 3] = [
        Self {
            name: "Rough idea",
            meaning: "from rules of thumb or similar projects",
            cost_range: Uncertainty { low: -0.2, high: 1.0 },
            effect_range: Uncertainty { low: -0.5, high: 0.2 },
        },
        Self {
            name: "Study",
            meaning: "from a feasibility study or an energy audit",
            cost_range: Uncertainty { low: -0.15, high: 0.5 },
            effect_range: Uncertainty { low: -0.25, high: 0.1 },
        },
        Self {
            name: "Quoted",
            meaning: "from a supplier's quote or a tender",
            cost_range: Uncertainty { low: -0.05, high: 0.2 },
            effect_range: Uncertainty { low: -0.1, high: 0.05 },
        },
    ];

    /// The class whose ranges the scenario gives to projects without their own, if it is one.
    pub fn of(spec: &ScenarioSpec) -> Option<Self> {
        let given = (spec.cost_range?, spec.effect_range?);
        Self::ALL.into_iter().find(|class| (class.cost_range, class.effect_range) == given)
    }
}
