//! What a project costs to buy in each window, after its change in price and its grant.

use super::BuildWindow;
use crate::model::{Project, Scenario};

/// What a whole project costs in one window.
#[derive(Clone, Copy)]
pub struct Price {
    /// What the budgets pay.
    pub capital: f64,
    /// Its price in the first year and with no grant, from which renewals are priced.
    pub list: f64,
}

pub struct PriceTable {
    /// The list price for each length of window from 0.
    by_length: Vec<f64>,
    /// What the list price is multiplied by for starting in each year, and for finishing in it.
    /// The first never rises and the second never falls. Empty if the year makes no difference.
    factors: Vec<(f64, f64)>,
    least_list: f64,
}

impl PriceTable {
    /// The prices of a project that takes from `shortest` to `longest` years.
    pub fn new(scenario: &Scenario, project: &Project, shortest: usize, longest: usize) -> Self {
        let by_length: Vec<f64> =
            (0..=*project.durations(0).end()).map(|years| project.cost(years).0).collect();
        let factors_in = |year| {
            let granted = if year < project.grant_deadline { project.grant_share } else { 0.0 };
            // A project is priced in its dearest year: the first if prices fall, or else the last.
            match project.cost_change < 0.0 {
                true => (price_index(project, year), 1.0 - granted),
                false => (1.0, price_index(project, year) * (1.0 - granted)),
            }
        };
        let varies = project.cost_change != 0.0 || project.grant_share > 0.0;
        Self {
            factors: (0..if varies { scenario.years() } else { 0 }).map(factors_in).collect(),
            least_list: by_length[shortest.min(longest)].min(by_length[longest]),
            by_length,
        }
    }

    #[inline]
    pub fn of(&self, window: BuildWindow) -> Price {
        let list = self.by_length[window.len()];
        match self.factors.get(window.start()) {
            Some(first) => {
                Price { capital: list * first.0 * self.factors[window.finish()].1, list }
            }
            None => Price { capital: list, list },
        }
    }

    pub fn list(&self, years: usize) -> f64 {
        self.by_length[years]
    }

    /// No window that has this year in it has a lower price.
    pub fn least_in(&self, year: usize) -> Price {
        let factor = self.factors.get(year).map_or(1.0, |(start, finish)| start * finish);
        Price { capital: self.least_list * factor, list: self.least_list }
    }

    /// Whether a window's price depends on more than its length.
    pub fn varies_by_year(&self) -> bool {
        !self.factors.is_empty()
    }
}

/// A project's price in a year, as a multiple of that in the first.
pub fn price_index(project: &Project, year: usize) -> f64 {
    if project.cost_change == 0.0 { 1.0 } else { libm::pow(1.0 + project.cost_change, year as f64) }
}
