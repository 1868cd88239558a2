//! The relaxation's answer: each project as a blend of builds, and where it falls short of a plan.

use super::master::RowTerm;
use super::pricing::{Branch, BranchDecision};
use super::simplex::MasterColumn;
use crate::solver::auto::compact::{BuildWindow, CompactSolution};
use crate::solver::auto::problem::Problem;

/// A weight or a count of units this near to a whole number is whole.
const WHOLE: f64 = 1e-10;

#[derive(Default)]
pub struct FractionalSolution {
    /// By project.
    parts: Vec<WeightedBuild>,
    /// The ratios of each part, multiplied by its weight.
    ratios: Vec<f64>,
}

/// One build of one project, with its weight.
#[derive(Clone, Copy)]
struct WeightedBuild {
    project: usize,
    window: BuildWindow,
    weight: f64,
    first_ratio: usize,
}

impl FractionalSolution {
    pub(super) fn of<'a>(columns: impl Iterator<Item = (f64, &'a MasterColumn)>) -> Self {
        let mut blend = Self::default();
        for (weight, column) in columns {
            for build in column.builds.builds() {
                let (window, first_ratio) =
                    (BuildWindow::new(build.start, build.finish()), blend.ratios.len());
                blend.parts.push(WeightedBuild {
                    project: build.project,
                    window,
                    weight,
                    first_ratio,
                });
                blend.ratios.extend(build.ratios.iter().map(|ratio| ratio * weight));
            }
        }
        blend.parts.sort_unstable_by_key(|part| (part.project, part.first_ratio));
        blend
    }

    fn parts_of(&self, project: usize) -> &[WeightedBuild] {
        let rest = &self.parts[self.parts.partition_point(|part| part.project < project)..];
        &rest[..rest.iter().take_while(|part| part.project == project).count()]
    }

    pub(super) fn starts(&self, project: usize) -> impl Iterator<Item = usize> {
        self.parts_of(project).iter().map(|part| part.window.start())
    }

    pub(super) fn activity(&self, project: usize, term: RowTerm) -> f64 {
        let of =
            |part: &WeightedBuild| part.weight * term.of(part.window.start(), part.window.finish());
        self.parts_of(project).iter().map(of).sum()
    }

    /// The share of a project that its `parts` build in `year`.
    fn ratio(&self, parts: &[WeightedBuild], year: usize) -> f64 {
        let active = parts.iter().filter(|part| part.window.years().contains(&year));
        active.map(|part| self.ratios[part.first_ratio + year - part.window.start()]).sum()
    }

    /// The projects that have one window, with their units rounded so that none is built early.
    pub fn settled(&self, problem: &Problem) -> CompactSolution {
        let mut compact = CompactSolution::with_capacity(problem.candidates.len());
        let (mut rest, mut units) = (self.parts.as_slice(), Vec::new());
        for (project, candidate) in problem.candidates.iter().enumerate() {
            let parts;
            (parts, rest) = rest.split_at(rest.iter().take_while(|p| p.project == project).count());
            let weight =
                |window| parts.iter().filter(|p| p.window == window).map(|p| p.weight).sum::<f64>();
            let mut windows = parts.iter().map(|part| part.window);
            let window = windows.find(|&window| weight(window) > 0.999).unwrap_or_default();
            let (mut share, mut built) = (0.0, 0);
            units.clear();
            for year in window.years().take(window.parts(candidate)) {
                share += self.ratio(parts, year);
                let by_now = (share * f64::from(candidate.units) + 1e-4) as u32;
                let by_now = if year == window.finish() { candidate.units } else { by_now };
                units.push(by_now.saturating_sub(built));
                built = by_now;
            }
            compact.push(window, &units);
        }
        compact
    }

    /// The questions that the blend answers with neither yes nor no, each after how much money
    /// hangs on it. None, if it is a plan.
    pub fn open_questions(&self, problem: &Problem) -> Vec<(f64, BranchDecision)> {
        let mut questions = Vec::new();
        for parts in self.parts.chunk_by(|a, b| a.project == b.project) {
            let (project, asked) = (parts[0].project, questions.len());
            let candidate = &problem.candidates[project];
            let size = candidate.size() / problem.cost_scale
                + candidate.yields[0].co2.abs() / problem.co2_scale;
            let mut ask = |branch, year: usize, yes: f64, stake: f64| {
                let decision = BranchDecision {
                    project: project as u16,
                    year: year as u8,
                    branch,
                    holds: true,
                };
                if yes.min(1.0 - yes) > WHOLE
                    && !questions[asked..].iter().any(|q: &(f64, _)| q.1 == decision)
                {
                    questions.push((yes.min(1.0 - yes) * stake * (size + 1e-6), decision));
                }
                questions.len() > asked
            };
            let weight_where = |holds: &dyn Fn(BuildWindow) -> bool| -> f64 {
                parts.iter().filter(|part| holds(part.window)).map(|part| part.weight).sum()
            };
            let mut is_open =
                ask(Branch::FinishedBy, problem.years - 1, weight_where(&|_| true), 1.0);
            if parts.len() == 1 {
                continue;
            }
            // Less hangs on when a project is built than on whether, and least if it works in parts.
            let timing = if candidate.separable { 0.25 } else { 0.5 };
            for &WeightedBuild { window, .. } in parts {
                let (start, finish) = (window.start(), window.finish());
                is_open |= ask(
                    Branch::FinishedBy,
                    finish,
                    weight_where(&|w| w.finish() <= finish),
                    timing,
                );
                is_open |= ask(
                    Branch::StartedBy,
                    start,
                    weight_where(&|w| w.start() <= start),
                    timing * 0.5,
                );
            }
            if !is_open && candidate.separable {
                for year in parts[0].window.years() {
                    let units = self.ratio(parts, year) * f64::from(candidate.units);
                    let noise = 10.0 * WHOLE * f64::from(candidate.units);
                    if (units - units.round()).abs() > noise {
                        ask(
                            Branch::Builds(units as u32 + 1),
                            year,
                            units.fract(),
                            0.3 * candidate.least_share,
                        );
                    }
                }
            }
        }
        questions
    }
}
