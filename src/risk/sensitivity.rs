//! Which estimates matter most: how far each moves a plan's figures when it alone is off.

use serde::{Deserialize, Serialize};

use super::Estimate;
use super::exposure::Exposure;
use super::formula::Formula;
use crate::model::TOLERANCE;

/// No list is longer, as no one reads further.
const MOST_SWINGS: usize = 10;

/// Each list has the widest swing first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sensitivity {
    /// Of what the budgets pay.
    pub invested: Vec<Swing>,
    pub cost: Vec<Swing>,
    /// Of the emissions in `target_year`, or without one, of the cut over the horizon.
    pub co2: Vec<Swing>,
    /// The year of the first binding target, or else of the first target.
    pub target_year: Option<usize>,
}

/// The change in a figure when an estimate is at the low end of its range, and at the high end.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Swing {
    pub estimate: Estimate,
    pub at_low: f64,
    pub at_high: f64,
}

impl Sensitivity {
    pub(super) fn of(plan: &Exposure) -> Self {
        let targets = plan.scenario.baseline.iter().flat_map(|baseline| &baseline.targets);
        let target_year = targets.min_by_key(|target| !target.binding).map(|target| target.year);
        let all_years = 0..plan.scenario.horizon();
        let co2 = match target_year {
            Some(year) => plan.emissions(year),
            None => plan.cut(all_years.clone(), 1.0),
        };
        let [invested, cost, co2] =
            [plan.spending(all_years), plan.cost(), co2].map(|figure| swings(plan, &figure));
        Self { invested, cost, co2, target_year }
    }
}

impl Swing {
    fn width(&self) -> f64 {
        self.at_low.max(self.at_high).max(0.0) - self.at_low.min(self.at_high).min(0.0)
    }
}

fn swings(plan: &Exposure, figure: &Formula) -> Vec<Swing> {
    let planned = figure.as_planned();
    let mut swings: Vec<Swing> = Vec::new();
    for (estimate, range) in Estimate::uncertain(&plan.scenario.spec) {
        let [at_low, at_high] = figure.with_one_off(estimate, [1.0 + range.low, 1.0 + range.high]);
        let swing = Swing { estimate, at_low: at_low - planned, at_high: at_high - planned };
        if swing.width() > TOLERANCE * planned.abs() {
            swings.insert(swings.partition_point(|other| other.width() >= swing.width()), swing);
            swings.truncate(MOST_SWINGS);
        }
    }
    swings
}
