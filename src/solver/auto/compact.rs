//! A plan in the small form in which it is stored and sent between tasks.

use serde::{Deserialize, Serialize};

use super::problem::Problem;
use super::ratios::{self, FloatingBuild};
use crate::model::Schedule;
use crate::solver::table::BuildWindow;

/// Each project's window, and the yearly units of the separable ones that take several years.
///
/// The ratios of an inseparable project are not stored. They change nothing but the discounted
/// cost, so [`Self::schedule`] works out the cheapest when the plan is wanted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CompactSolution {
    windows: Vec<BuildWindow>,
    units: Vec<u32>,
}

impl CompactSolution {
    pub fn with_capacity(projects: usize) -> Self {
        Self { windows: Vec::with_capacity(projects), units: Vec::new() }
    }

    /// The compact form of a schedule, which may come from another scenario and break these rules.
    pub fn of(problem: &Problem, schedule: &Schedule) -> Self {
        let mut builds = vec![None; problem.candidates.len()];
        for build in schedule.builds().filter(|build| build.project < problem.candidates.len()) {
            builds[build.project] = Some(build);
        }
        let mut compact = Self::with_capacity(builds.len());
        for (project, build) in builds.into_iter().enumerate() {
            let table = problem.table(project);
            let window = build.map_or(BuildWindow::UNBUILT, BuildWindow::of);
            let ratios = build.map_or(&[][..], |b| &b.ratios[..table.unit_counts(window)]);
            let units = |ratio: &f64| (ratio * f64::from(table.units)).round() as u32;
            compact.push(window, &ratios.iter().map(units).collect::<Vec<_>>());
        }
        compact
    }

    /// One-point crossover in time: this plan's builds that start before `year`, and those of
    /// `other` that start from then on.
    pub fn crossed(&self, problem: &Problem, year: usize, other: &Self) -> Self {
        let mut builds = vec![(BuildWindow::UNBUILT, &[][..]); self.windows.len()];
        let late = other.builds(problem).filter(|(_, window, _)| window.start() >= year);
        let early = self.builds(problem).filter(|(_, window, _)| window.start() < year);
        late.chain(early).for_each(|(project, window, units)| builds[project] = (window, units));
        let mut compact = Self::with_capacity(builds.len());
        builds.into_iter().for_each(|(window, units)| compact.push(window, units));
        compact
    }

    /// Adds the next project, with as many counts of units as its table asks for.
    pub fn push(&mut self, window: BuildWindow, units: &[u32]) {
        self.windows.push(window);
        self.units.extend_from_slice(units);
    }

    /// Each project that is built, with its window and its counts of units.
    pub fn builds<'a>(
        &'a self,
        problem: &'a Problem,
    ) -> impl Iterator<Item = (usize, BuildWindow, &'a [u32])> {
        let mut rest = self.units.as_slice();
        let built = self.windows.iter().enumerate().filter(|(_, window)| window.is_built());
        built.map(move |(project, &window)| {
            let units;
            (units, rest) = rest.split_at(problem.table(project).unit_counts(window));
            (project, window, units)
        })
    }

    /// The cheapest schedule that has these windows and units, and of those the most even.
    pub fn schedule(&self, problem: &Problem) -> Schedule {
        let mut free: Vec<f64> = problem.scenario.budget.iter().map(|budget| budget.0).collect();
        let (mut ratios, mut floating) = (Vec::new(), Vec::new());
        for (project, window, units) in self.builds(problem) {
            let table = problem.table(project);
            let (first_ratio, capital) = (ratios.len(), table.capital(window));
            if window.len() == 1 {
                ratios.push(1.0);
            } else if !table.phasing.is_empty() {
                ratios.extend(&table.phasing);
            } else if table.separable {
                ratios.extend(units.iter().map(|&u| f64::from(u) / f64::from(table.units)));
            } else {
                ratios.extend(window.years().map(|_| table.least_share));
                let least_share = table.least_share;
                floating.push(FloatingBuild { window, first_ratio, capital, least_share });
            }
            for (year, ratio) in window.years().zip(&ratios[first_ratio..]) {
                free[year] -= ratio * capital;
            }
        }
        ratios::complete(&problem.scenario, &mut floating, &mut free, &mut ratios);

        let mut schedule = Schedule::default();
        let mut rest = ratios.as_slice();
        for (project, window, _) in self.builds(problem) {
            let own;
            (own, rest) = rest.split_at(window.len());
            schedule.push(project, window.start(), own);
        }
        schedule
    }
}
