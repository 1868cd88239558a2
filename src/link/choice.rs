//! Which plan of a front someone has picked, in terms that carry over to the next front.

use serde::{Deserialize, Serialize};

use crate::explain::Shortlist;
use crate::model::{Money, Plan};

/// Links hold this as JSON, so no variant may be renamed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PlanChoice {
    Cheapest,
    #[default]
    Recommended,
    Greenest,
    /// The plan that cuts most for this cost or less, or failing that the cheapest.
    UpTo(Money),
    /// The same, or failing that the recommended plan. It follows a recommended plan through a steer.
    InPlaceOf(Money),
}

impl PlanChoice {
    /// For the plan at `position`. One of the shortlist is held by its title, and any other by its cost.
    pub fn of(position: usize, plans: &[Plan], shortlist: &Shortlist) -> Self {
        let mut titled = [Self::Recommended, Self::Greenest, Self::Cheapest].into_iter();
        let titled = titled.find(|choice| choice.position(plans, shortlist) == position);
        titled.unwrap_or(Self::UpTo(plans[position].cost))
    }

    pub fn position(self, plans: &[Plan], shortlist: &Shortlist) -> usize {
        let best_under = |cap| plans.partition_point(|plan| plan.cost <= cap).checked_sub(1);
        match self {
            Self::Cheapest => shortlist.cheapest,
            Self::Recommended => shortlist.recommended,
            Self::Greenest => shortlist.greenest,
            Self::UpTo(cap) => best_under(cap).unwrap_or(shortlist.cheapest),
            Self::InPlaceOf(cap) => best_under(cap).unwrap_or(shortlist.recommended),
        }
    }

    pub fn title(&self) -> Option<&'static str> {
        match self {
            Self::Cheapest => Some("Cheapest"),
            Self::Recommended => Some("Recommended"),
            Self::Greenest => Some("Greenest"),
            Self::UpTo(_) | Self::InPlaceOf(_) => None,
        }
    }
}
