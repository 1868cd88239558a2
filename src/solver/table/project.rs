//! What one project costs, cuts and saves, worked out once for every way of timing it.

use std::ops::Range;

use super::BuildWindow;
use crate::model::{Project, Scenario, TOLERANCE};

/// Money and tonnes are plain numbers here, as the solver's inner loops weigh one against the other.
pub struct ProjectTable {
    pub separable: bool,
    pub units: u32,
    /// The fewest and the most years that construction can take.
    pub shortest: usize,
    pub longest: usize,
    /// The least share of the project that a year of construction builds: one unit of a separable
    /// project, or the scenario's `min_share`.
    pub least_share: f64,
    /// The tonnes that one unit, and the whole project, cut in a year of work.
    pub unit_cut: f64,
    pub yearly_cut: f64,
    /// It cuts CO2 or saves money, and so may be built for its own sake.
    pub is_useful: bool,
    /// What the whole project yields, for each budget year in which it might be completed.
    pub yields: Vec<Yield>,
    /// What the budgets pay for it, for each length of window from 0.
    capital: Vec<f64>,
}

/// What a whole project brings in over the horizon, given the year in which it is completed. A
/// separable project is completed a part at a time, and each part brings in its share of this.
#[derive(Clone, Copy)]
pub struct Yield {
    pub co2: f64,
    /// Discounted savings.
    pub saving: f64,
    /// The first year in which it no longer works.
    pub retired: usize,
}

impl ProjectTable {
    /// A table for each project of the scenario.
    pub fn all(scenario: &Scenario) -> Vec<Self> {
        scenario.projects.iter().map(|project| Self::new(scenario, project)).collect()
    }

    pub fn new(scenario: &Scenario, project: &Project) -> Self {
        let (units, most_years) = (f64::from(project.units), *project.durations(0).end());
        let least_shares_fit = |years: &usize| {
            project.separable || scenario.min_share <= 1.0 / *years as f64 + TOLERANCE
        };
        let longest = (1..=most_years).rfind(least_shares_fit).unwrap_or(0);
        let yearly_cut = project.unit_co2.0 * units;
        let yield_of = |completed| {
            let working = scenario.working_years(project, completed);
            let discounted_years: f64 = scenario.discount[working.clone()].iter().sum();
            Yield {
                co2: yearly_cut * working.len() as f64,
                saving: project.unit_annual_saving.0 * units * discounted_years,
                retired: working.end,
            }
        };
        Self {
            separable: project.separable,
            units: project.units,
            shortest: project.min_years,
            longest,
            least_share: match project.separable {
                true => 1.0 / units,
                false => scenario.min_share.min(1.0 / longest as f64),
            },
            unit_cut: project.unit_co2.0,
            yearly_cut,
            is_useful: project.unit_co2.0 > 0.0 || project.unit_annual_saving.0 > 0.0,
            yields: (0..scenario.years()).map(yield_of).collect(),
            capital: (0..=most_years).map(|years| project.cost(years).0).collect(),
        }
    }

    /// What the budgets pay for the whole project when it is built in this window.
    #[inline]
    pub fn capital(&self, window: BuildWindow) -> f64 {
        self.capital[window.len()]
    }

    /// Its capital when it is built as fast as it can be: a measure of how large it is.
    pub fn size(&self) -> f64 {
        self.capital[self.shortest.min(self.longest)]
    }

    /// No window has a lower capital.
    pub fn least_capital(&self) -> f64 {
        self.size().min(self.capital[self.longest])
    }

    /// Whether a longer window from the same start can have a lower capital.
    pub fn is_cheaper_slow(&self) -> bool {
        self.capital[self.longest] < self.size()
    }

    /// The year in which the part that is built in `year` of this window counts as completed.
    pub fn completion(&self, window: BuildWindow, year: usize) -> usize {
        if self.separable { year } else { window.finish() }
    }

    /// The years in which a part works, given the year in which it is completed.
    pub fn working_years(&self, completed: usize) -> Range<usize> {
        completed + 1..self.yields[completed].retired
    }

    /// How many yearly counts of units it takes to describe a build in this window. A window says
    /// it all unless the project is separable and takes several years.
    pub fn unit_counts(&self, window: BuildWindow) -> usize {
        if self.separable && window.len() > 1 { window.len() } else { 0 }
    }
}
