//! A plan in its smallest form: each project's window, and the units of those built in parts.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::model::Schedule;
use crate::solver::auto::problem::{Candidate, Problem};

/// The years in which a project is under construction. None, if it is not built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct BuildWindow {
    start: u8,
    len: u8,
}

/// The ratios of an inseparable project are left open: they change only the discounted cost, and
/// the cheapest follow from the rest.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CompactSolution {
    windows: Vec<BuildWindow>,
    units: Vec<u32>,
}

impl BuildWindow {
    pub const UNBUILT: Self = Self { start: 0, len: 0 };

    pub fn new(start: usize, finish: usize) -> Self {
        Self { start: start as u8, len: (finish + 1 - start) as u8 }
    }

    pub fn is_built(self) -> bool {
        self.len > 0
    }

    pub fn start(self) -> usize {
        self.start.into()
    }

    pub fn len(self) -> usize {
        self.len.into()
    }

    /// The last year of a window that is built.
    pub fn finish(self) -> usize {
        self.start() + self.len() - 1
    }

    pub fn years(self) -> Range<usize> {
        self.start()..self.start() + self.len()
    }

    /// How many yearly counts of units describe a build of `candidate` in this window.
    pub fn parts(self, candidate: &Candidate) -> usize {
        if candidate.separable && self.len > 1 { self.len() } else { 0 }
    }
}

impl CompactSolution {
    pub fn with_capacity(projects: usize) -> Self {
        Self { windows: Vec::with_capacity(projects), units: Vec::new() }
    }

    /// The builds of a schedule that are still of a form that their projects allow.
    pub fn of(problem: &Problem, schedule: &Schedule) -> Self {
        let mut builds = vec![None; problem.candidates.len()];
        for build in schedule.builds().filter(|build| build.project < problem.candidates.len()) {
            builds[build.project] = Some(build);
        }
        let mut compact = Self::with_capacity(builds.len());
        for (candidate, build) in problem.candidates.iter().zip(builds) {
            let window =
                build.map_or(BuildWindow::UNBUILT, |b| BuildWindow::new(b.start, b.finish()));
            let ratios = build.map_or(&[][..], |b| &b.ratios[..window.parts(candidate)]);
            let units = |ratio: &f64| (ratio * f64::from(candidate.units)).round() as u32;
            compact.push(window, &ratios.iter().map(units).collect::<Vec<_>>());
        }
        compact
    }

    /// Its builds that start before `year`, and those of `other` that start from then on.
    pub fn spliced(&self, problem: &Problem, year: usize, other: &Self) -> Self {
        let mut builds = vec![(BuildWindow::UNBUILT, &[][..]); self.windows.len()];
        let late = other.builds(problem).filter(|build| build.1.start() >= year);
        let early = self.builds(problem).filter(|build| build.1.start() < year);
        late.chain(early).for_each(|(project, window, units)| builds[project] = (window, units));
        let mut compact = Self::with_capacity(builds.len());
        builds.into_iter().for_each(|(window, units)| compact.push(window, units));
        compact
    }

    /// Adds the next project, with its [`BuildWindow::parts`].
    pub fn push(&mut self, window: BuildWindow, units: &[u32]) {
        self.windows.push(window);
        self.units.extend_from_slice(units);
    }

    /// Each project that is built, with its window and its [`BuildWindow::parts`].
    pub fn builds<'a>(
        &'a self,
        problem: &'a Problem,
    ) -> impl Iterator<Item = (usize, BuildWindow, &'a [u32])> {
        let mut rest = self.units.as_slice();
        let built = self.windows.iter().enumerate().filter(|(_, window)| window.is_built());
        built.map(move |(project, &window)| {
            let units;
            (units, rest) = rest.split_at(window.parts(&problem.candidates[project]));
            (project, window, units)
        })
    }

    /// The cheapest schedule of this outline.
    pub fn schedule(&self, problem: &Problem) -> Schedule {
        let mut free: Vec<f64> = problem.scenario.budget.iter().map(|budget| budget.0).collect();
        let (mut ratios, mut open) = (Vec::new(), Vec::new());
        for (project, window, units) in self.builds(problem) {
            let candidate = &problem.candidates[project];
            let (first, capital) = (ratios.len(), candidate.capital[window.len()]);
            if window.len() == 1 {
                ratios.push(1.0);
            } else if candidate.separable {
                ratios.extend(units.iter().map(|&u| f64::from(u) / f64::from(candidate.units)));
            } else {
                ratios.extend(window.years().map(|_| candidate.least_share));
                let share = 1.0 - candidate.least_share * window.len() as f64;
                open.push(OpenShare { window, first, capital, share });
            }
            window.years().zip(&ratios[first..]).for_each(|(y, ratio)| free[y] -= ratio * capital);
        }
        if problem.scenario.carry_over {
            free.fill(f64::INFINITY);
        }
        spend_late(open, &mut free, &mut ratios);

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

/// The part of an inseparable project that no year has been given yet.
struct OpenShare {
    window: BuildWindow,
    /// Where its ratios begin.
    first: usize,
    capital: f64,
    share: f64,
}

/// Fills the years from the last. Those who start latest have the fewest years to fall back on,
/// so they choose first.
fn spend_late(mut open: Vec<OpenShare>, free: &mut [f64], ratios: &mut [f64]) {
    open.sort_by_key(|open| std::cmp::Reverse(open.window.start()));
    for OpenShare { window, first, capital, mut share } in open {
        for year in window.years().rev() {
            let fits = year == window.start() || share * capital <= free[year].max(0.0);
            let part = if fits { share } else { (free[year] / capital).max(0.0) };
            ratios[first + year - window.start()] += part;
            free[year] -= part * capital;
            share -= part;
        }
    }
}
