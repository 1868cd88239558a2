//! A solution of the relaxation, in which each project is a weighted mix of builds.

use super::domain::{Branch, BranchCandidate, BranchDecision};
use super::row::RowTerm;
use super::simplex::MasterColumn;
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::problem::Problem;
use crate::solver::table::{BuildWindow, YearlyUsage};

/// A weight or a count of units that is this near to a whole number is whole.
const INTEGRALITY: f64 = 1e-10;

#[derive(Default)]
pub struct FractionalSolution {
    /// Sorted by project.
    builds: Vec<WeightedBuild>,
    /// The ratios of each build, multiplied by its weight.
    ratios: Vec<f64>,
}

#[derive(Clone, Copy)]
struct WeightedBuild {
    project: usize,
    window: BuildWindow,
    weight: f64,
    first_ratio: usize,
}

impl FractionalSolution {
    pub(super) fn of<'a>(columns: impl Iterator<Item = (f64, &'a MasterColumn)>) -> Self {
        let mut solution = Self::default();
        for (weight, column) in columns {
            for build in column.builds.builds() {
                let window = BuildWindow::new(build.start, build.finish());
                let (project, first_ratio) = (build.project, solution.ratios.len());
                solution.builds.push(WeightedBuild { project, window, weight, first_ratio });
                solution.ratios.extend(build.ratios.iter().map(|ratio| ratio * weight));
            }
        }
        solution.builds.sort_unstable_by_key(|build| (build.project, build.first_ratio));
        solution
    }

    fn builds_of(&self, project: usize) -> &[WeightedBuild] {
        let rest = &self.builds[self.builds.partition_point(|build| build.project < project)..];
        &rest[..rest.iter().take_while(|build| build.project == project).count()]
    }

    pub(super) fn starts(&self, project: usize) -> impl Iterator<Item = usize> {
        self.builds_of(project).iter().map(|build| build.window.start())
    }

    /// What a project adds to the left-hand side of a row in which it has this term.
    pub(super) fn activity(&self, project: usize, term: RowTerm) -> f64 {
        self.builds_of(project).iter().map(|b| b.weight * term.coefficient(b.window)).sum()
    }

    fn ratios_of(&self, build: &WeightedBuild) -> &[f64] {
        &self.ratios[build.first_ratio..][..build.window.len()]
    }

    /// What it cuts and takes of the capacities in each year, before overlaps.
    pub(super) fn usage(&self, problem: &Problem) -> YearlyUsage {
        let mut usage = YearlyUsage::new(&problem.limits);
        for build in &self.builds {
            usage.add(
                problem.table(build.project),
                build.window,
                self.ratios_of(build),
                build.weight,
            );
        }
        usage
    }

    /// For each year of the horizon, sets the share of a project that works.
    pub(super) fn set_shares_working(&self, problem: &Problem, project: usize, shares: &mut [f64]) {
        let table = problem.table(project);
        shares.fill(0.0);
        for build in self.builds_of(project) {
            for (year, ratio) in build.window.years().zip(self.ratios_of(build)) {
                let working = table.working_years(table.completion(build.window, year));
                shares[working].iter_mut().for_each(|share| *share += ratio);
            }
        }
    }

    /// For each year of the horizon, sets the weight of a project's builds that are at work.
    pub(super) fn set_weights_at_work(
        &self,
        problem: &Problem,
        project: usize,
        weights: &mut [f64],
    ) {
        weights.fill(0.0);
        for build in self.builds_of(project) {
            let years = problem.table(project).years_at_work(build.window);
            weights[years].iter_mut().for_each(|weight| *weight += build.weight);
        }
    }

    /// The share of a project that its `builds` put into `year`.
    fn ratio(&self, builds: &[WeightedBuild], year: usize) -> f64 {
        let active = builds.iter().filter(|build| build.window.years().contains(&year));
        active.map(|build| self.ratios[build.first_ratio + year - build.window.start()]).sum()
    }

    /// The projects that have all their weight on one window. Their units are rounded so that none
    /// is built earlier than here. The result may break rules.
    pub fn rounded(&self, problem: &Problem) -> CompactSolution {
        let mut compact = CompactSolution::with_capacity(problem.candidates.len());
        let (mut rest, mut units) = (self.builds.as_slice(), Vec::new());
        for project in 0..problem.candidates.len() {
            let table = problem.table(project);
            let builds;
            (builds, rest) =
                rest.split_at(rest.iter().take_while(|b| b.project == project).count());
            let mut windows = builds.iter().map(|build| build.window);
            let is_sure = |&window: &BuildWindow| weight_where(builds, |w| w == window) > 0.999;
            let window = windows.find(is_sure).unwrap_or_default();
            let (mut share, mut built) = (0.0, 0);
            units.clear();
            for year in window.years().take(table.unit_counts(window)) {
                share += self.ratio(builds, year);
                let by_now = (share * f64::from(table.units) + 1e-4) as u32;
                let by_now = if year == window.finish() { table.units } else { by_now };
                units.push(by_now.saturating_sub(built));
                built = by_now;
            }
            compact.push(window, &units);
        }
        compact
    }

    /// The statements that this solution makes neither true nor false. There are none if it is a plan.
    pub fn branching_candidates(&self, problem: &Problem) -> Vec<BranchCandidate> {
        let mut candidates = Vec::new();
        for builds in self.builds.chunk_by(|a, b| a.project == b.project) {
            self.add_candidates(problem, builds, &mut candidates);
        }
        candidates
    }

    /// Adds the branching candidates of the one project that `builds` belong to.
    fn add_candidates(
        &self,
        problem: &Problem,
        builds: &[WeightedBuild],
        candidates: &mut Vec<BranchCandidate>,
    ) {
        let (project, first_own) = (builds[0].project, candidates.len());
        let table = problem.table(project);
        let of_capacities =
            table.uses.iter().map(|u| u.amount.abs() / problem.capacities[u.capacity].scale);
        let size = table.size() / problem.cost_scale
            + table.yields[0].co2.abs() / problem.co2_scale
            + of_capacities.sum::<f64>();
        // Adds a statement that is true to this degree, and says whether the project has any yet.
        let mut consider = |branch, year: usize, truth: f64, importance: f64| {
            let decision =
                BranchDecision { project: project as u16, year: year as u8, branch, holds: true };
            let fractionality = truth.min(1.0 - truth);
            if fractionality > INTEGRALITY
                && !candidates[first_own..].iter().any(|c| c.decision == decision)
            {
                let distances = [truth, 1.0 - truth].map(|part| part * importance * (size + 1e-6));
                candidates.push(BranchCandidate { decision, distances });
            }
            candidates.len() > first_own
        };
        let built = weight_where(builds, |_| true);
        let mut has_any = consider(Branch::FinishedBy, problem.years - 1, built, 1.0);
        if builds.len() == 1 {
            return;
        }
        // When a project is built matters less than whether, and least if it works unit by unit.
        let timing = if table.separable { 0.25 } else { 0.5 };
        for &WeightedBuild { window, .. } in builds {
            let (start, finish) = (window.start(), window.finish());
            let finished = weight_where(builds, |w| w.finish() <= finish);
            has_any |= consider(Branch::FinishedBy, finish, finished, timing);
            let started = weight_where(builds, |w| w.start() <= start);
            has_any |= consider(Branch::StartedBy, start, started, timing * 0.5);
        }
        if has_any || !table.separable {
            return;
        }
        for year in builds[0].window.years() {
            let units = self.ratio(builds, year) * f64::from(table.units);
            if (units - units.round()).abs() > 10.0 * INTEGRALITY * f64::from(table.units) {
                let branch = Branch::BuildsAtLeast(units as u32 + 1);
                consider(branch, year, units.fract(), 0.3 * table.least_share);
            }
        }
    }
}

/// The total weight of the builds whose window meets a condition.
fn weight_where(builds: &[WeightedBuild], condition: impl Fn(BuildWindow) -> bool) -> f64 {
    builds.iter().filter(|build| condition(build.window)).map(|build| build.weight).sum()
}
