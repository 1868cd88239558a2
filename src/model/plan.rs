//! A plan: which projects are built when, and what that costs and cuts.

use serde::{Deserialize, Serialize};

use super::{Money, Scenario, Tonnes};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// Discounted spending less discounted savings.
    pub cost: Money,
    /// The cut over the horizon.
    pub co2: Tonnes,
    pub schedule: Schedule,
    /// The weights of CO2 for which this plan is the winner.
    pub weights: Vec<f64>,
    /// The wanted projects by priority, where the plan was decoded from an order.
    pub order: Option<Vec<u16>>,
}

/// The builds of a plan. Stored flat, as a front can hold a thousand plans of thousands of builds.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Schedule {
    windows: Vec<Window>,
    ratios: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Window {
    project: u16,
    start: u8,
    years: u8,
}

/// One project in a plan.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Build<'a> {
    pub project: usize,
    pub start: usize,
    /// The construction ratios: the share built in each year from `start`.
    pub ratios: &'a [f64],
}

impl Plan {
    pub fn new(scenario: &Scenario, schedule: Schedule) -> Self {
        let (cost, co2) = schedule.worth(scenario);
        Self { cost, co2, schedule, weights: Vec::new(), order: None }
    }
}

impl Schedule {
    /// Adds a build. The limits on projects and years keep its indices in range.
    pub fn push(&mut self, project: usize, start: usize, ratios: &[f64]) {
        let window =
            Window { project: project as u16, start: start as u8, years: ratios.len() as u8 };
        self.windows.push(window);
        self.ratios.extend_from_slice(ratios);
    }

    /// Empties the schedule and keeps its memory.
    pub fn clear(&mut self) {
        self.windows.clear();
        self.ratios.clear();
    }

    pub fn builds(&self) -> impl ExactSizeIterator<Item = Build<'_>> {
        let mut rest = self.ratios.as_slice();
        self.windows.iter().map(move |window| {
            let ratios;
            (ratios, rest) = rest.split_at(window.years.into());
            Build { project: window.project.into(), start: window.start.into(), ratios }
        })
    }

    /// Its cost and CO2.
    pub fn worth(&self, scenario: &Scenario) -> (Money, Tonnes) {
        let parts = self.builds().map(|build| build.worth(scenario));
        let (cost, co2) =
            parts.fold((Money::ZERO, Tonnes::ZERO), |sum, part| (sum.0 + part.0, sum.1 + part.1));
        scenario.scales.tidy(cost, co2)
    }

    /// For each project of the scenario, its build if it has one.
    pub fn by_project(&self, scenario: &Scenario) -> Vec<Option<Build<'_>>> {
        let mut builds = vec![None; scenario.projects.len()];
        self.builds().for_each(|build| builds[build.project] = Some(build));
        builds
    }
}

impl<'a> FromIterator<Build<'a>> for Schedule {
    fn from_iter<I: IntoIterator<Item = Build<'a>>>(builds: I) -> Self {
        let mut schedule = Self::default();
        builds
            .into_iter()
            .for_each(|build| schedule.push(build.project, build.start, build.ratios));
        schedule
    }
}

impl<'a> Build<'a> {
    /// The last year of construction.
    pub fn finish(&self) -> usize {
        self.start + self.ratios.len() - 1
    }

    /// Each year of construction with its ratio.
    pub fn years(&self) -> impl Iterator<Item = (usize, f64)> + use<'a> {
        (self.start..).zip(self.ratios.iter().copied())
    }

    /// What is spent on it in all, undiscounted.
    pub fn capital(&self, scenario: &Scenario) -> Money {
        scenario.projects[self.project].cost(self.ratios.len())
    }

    /// The year in which the part built in `year` is complete.
    pub fn complete(&self, scenario: &Scenario, year: usize) -> usize {
        if scenario.projects[self.project].separable { year } else { self.finish() }
    }

    /// What it adds to a plan's cost and CO2.
    pub fn worth(&self, scenario: &Scenario) -> (Money, Tonnes) {
        let project = &scenario.projects[self.project];
        let capital = self.capital(scenario);
        let (mut cost, mut co2) = (Money::ZERO, Tonnes::ZERO);
        for (year, ratio) in self.years() {
            let units = ratio * f64::from(project.units);
            let working = scenario.working_years(project, self.complete(scenario, year));
            co2 += project.unit_co2 * (units * working.len() as f64);
            cost += capital * (ratio * scenario.discount[year]);
            if project.unit_annual_saving != Money::ZERO {
                let counted: f64 = scenario.discount[working].iter().sum();
                cost += -project.unit_annual_saving * (units * counted);
            }
        }
        (cost, co2)
    }
}
