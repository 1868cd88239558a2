//! A plan: which projects are built when, and what that costs and cuts.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Money, Scenario, Tonnes};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// Discounted spending and renewals, less discounted savings and residual value.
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
    builds: Vec<StoredBuild>,
    ratios: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct StoredBuild {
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
        let build =
            StoredBuild { project: project as u16, start: start as u8, years: ratios.len() as u8 };
        self.builds.push(build);
        self.ratios.extend_from_slice(ratios);
    }

    /// Empties the schedule and keeps its memory.
    pub fn clear(&mut self) {
        self.builds.clear();
        self.ratios.clear();
    }

    pub fn builds(&self) -> impl ExactSizeIterator<Item = Build<'_>> {
        let mut rest = self.ratios.as_slice();
        self.builds.iter().map(move |build| {
            let ratios;
            (ratios, rest) = rest.split_at(build.years.into());
            Build { project: build.project.into(), start: build.start.into(), ratios }
        })
    }

    /// Its cost and CO2.
    pub fn worth(&self, scenario: &Scenario) -> (Money, Tonnes) {
        let parts = self.builds().map(|build| build.worth(scenario));
        let (cost, co2) =
            parts.fold((Money::ZERO, Tonnes::ZERO), |sum, part| (sum.0 + part.0, sum.1 + part.1));
        let (saving_lost, cut_lost) = self.lost_to_overlaps(scenario);
        scenario.scales.tidy(cost + saving_lost, co2 - cut_lost)
    }

    /// The discounted savings, and the cut, that its builds would have alone and lose together.
    fn lost_to_overlaps(&self, scenario: &Scenario) -> (Money, Tonnes) {
        let is_reduced = |build: &Build| !scenario.projects[build.project].reduced_by.is_empty();
        let (mut saving, mut cut) = (Money::ZERO, Tonnes::ZERO);
        let mut by_project = None;
        for build in self.builds().filter(is_reduced) {
            let others = by_project.get_or_insert_with(|| self.by_project(scenario));
            for year in build.years_at_work(scenario) {
                let lost = build.lost_in(year, others, scenario);
                saving += lost.0 * scenario.discount[year];
                cut += lost.1;
            }
        }
        (saving, cut)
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

    /// What the budgets pay for it in all: after any grant, and not discounted.
    pub fn capital(&self, scenario: &Scenario) -> Money {
        scenario.projects[self.project].paid(self.start, self.finish())
    }

    /// The year in which the part built in `year` is complete.
    pub fn complete(&self, scenario: &Scenario, year: usize) -> usize {
        if scenario.projects[self.project].separable { year } else { self.finish() }
    }

    /// The years in which any of its units works.
    pub fn years_at_work(&self, scenario: &Scenario) -> Range<usize> {
        let project = &scenario.projects[self.project];
        let first = scenario.working_years(project, self.complete(scenario, self.start));
        first.start..scenario.working_years(project, self.finish()).end
    }

    pub fn units_at_work(&self, year: usize, scenario: &Scenario) -> f64 {
        let project = &scenario.projects[self.project];
        let works =
            |built| scenario.working_years(project, self.complete(scenario, built)).contains(&year);
        let ratios = self.years().filter(|&(built, _)| works(built)).map(|(_, ratio)| ratio);
        ratios.fold(0.0, |units, ratio| units + ratio * f64::from(project.units))
    }

    /// The share of its effect that is lost in a year, as `others`, by project, are at work.
    pub fn share_lost(&self, year: usize, others: &[Option<Build>], scenario: &Scenario) -> f64 {
        let is_at_work = |other: usize| {
            others[other].is_some_and(|build| build.years_at_work(scenario).contains(&year))
        };
        let reducing = scenario.projects[self.project].reduced_by.iter();
        let kept = reducing.filter(|(other, _)| is_at_work(*other)).map(|(_, share)| 1.0 - share);
        1.0 - kept.product::<f64>()
    }

    /// The saving and the cut that it so loses. Only what is positive is reduced, so that an
    /// overlap never helps a plan.
    pub fn lost_in(
        &self,
        year: usize,
        others: &[Option<Build>],
        scenario: &Scenario,
    ) -> (Money, Tonnes) {
        let project = &scenario.projects[self.project];
        let units = self.units_at_work(year, scenario) * self.share_lost(year, others, scenario);
        (
            Money(project.saving(year).0.max(0.0)) * units,
            Tonnes(project.cut(year).0.max(0.0)) * units,
        )
    }

    /// What it adds to a plan's cost and CO2, before overlaps.
    pub fn worth(&self, scenario: &Scenario) -> (Money, Tonnes) {
        let project = &scenario.projects[self.project];
        let capital = self.capital(scenario);
        let (mut cost, mut co2) = (Money::ZERO, Tonnes::ZERO);
        for (year, ratio) in self.years() {
            let units = ratio * f64::from(project.units);
            let complete = self.complete(scenario, year);
            let working = scenario.working_years(project, complete);
            co2 += project.unit_co2 * (units * working.len() as f64);
            cost += capital * (ratio * scenario.discount[year]);
            if project.unit_annual_saving != Money::ZERO {
                let counted: f64 = scenario.discount[working.clone()].iter().sum();
                cost += -project.unit_annual_saving * (units * counted);
            }
            if !project.energy_effect.is_empty() {
                for year in working {
                    let (cut, saving) = project.energy_effect[year];
                    co2 += cut * units;
                    cost += -saving * (units * scenario.discount[year]);
                }
            }
            if project.wears_out {
                cost += scenario.later_cost(project, complete, (self.start, self.finish())) * ratio;
            }
        }
        (cost, co2)
    }
}
