//! A linear estimate of what projects lose to overlaps, which is never more than the true loss.
//!
//! In a year in which the share `w` of a project works, it loses `w × g(S)` of its effect. Here `S`
//! is the set of its reducers that are at work, and `g(S) = 1 − Π (1 − share)`. Let `a` be 1 for a
//! reducer that is at work, and else 0. Then
//!
//! ```text
//! loss ≥ Σ b × (w + a − 1)
//! ```
//!
//! over the reducers, for any *multipliers* `b ≥ 0` whose sum over each set `S` is at most `g(S)`
//! (McCormick, 1976, where there is one reducer). The right-hand side has a term for each project
//! alone, so the pricing problem stays as it is. Subgradient steps look for good multipliers. Where
//! branching has decided whether a reducer is at work, its part of the loss is exact.

use super::domain::{Branch, BranchDecision, Domain, Domains};
use super::fractional::FractionalSolution;
use crate::model::limits::{HORIZON_YEARS, OVERLAPS};
use crate::solver::auto::problem::Problem;
use crate::solver::table::{Effect, ProjectTable};

/// A smaller share of a project's effect is rounding noise.
const NEGLIGIBLE: f64 = 1e-10;

pub struct OverlapEstimate<'a> {
    problem: &'a Problem,
    /// A term for each reduced project, each year of the horizon and each reducer, in that order.
    terms: Vec<OverlapTerm>,
    /// For each project and year: what the whole of it is taken to lose by working, and what others
    /// are taken to lose if it is at work. A project's row is empty if it has no such overlap.
    pub suffered: Vec<Vec<Effect>>,
    pub inflicted: Vec<Vec<Effect>>,
    /// For each year, the constant of the estimate, which every plan is given back.
    pub credit: Vec<Effect>,
}

#[derive(Clone, Copy)]
struct OverlapTerm {
    presence: ReducerState,
    /// As a share of what the reducers that are known to be at work leave.
    multiplier: f64,
}

/// Whether a reducer is at work in a year, in all the plans of a node.
#[derive(Clone, Copy, PartialEq)]
enum ReducerState {
    AtWork,
    Absent,
    /// It depends on this statement, which has not been branched on.
    Undecided(Branch, u8),
}

/// How the estimate stands to one solution of the relaxation.
#[derive(Default)]
pub struct EstimateError {
    /// For each year, the least that the solution truly loses, and how much of that is missed.
    pub lost: Vec<Effect>,
    pub missed: Vec<Effect>,
    /// The statements on which the error depends, each after its size as a share of the scales.
    pub candidates: Vec<(f64, BranchDecision)>,
}

impl<'a> OverlapEstimate<'a> {
    /// The estimate under these domains, with the multipliers of an earlier solve if there are any.
    pub fn new(problem: &'a Problem, domains: &Domains, stored: &[u8]) -> Self {
        let (mut terms, mut stored) = (Vec::new(), stored.iter());
        for &project in &problem.reduced {
            for year in 0..problem.scenario.horizon() {
                for &(by, share) in &problem.table(project).reduced_by {
                    let presence = ReducerState::of(problem.table(by), domains.projects[by], year);
                    let part = stored.next().map_or(0.0, |&part| f64::from(part) / 255.0);
                    let is_open = matches!(presence, ReducerState::Undecided(..));
                    terms.push(OverlapTerm {
                        presence,
                        multiplier: if is_open { part * share } else { 0.0 },
                    });
                }
            }
        }
        let (suffered, inflicted, credit) = Default::default();
        let mut estimate = Self { problem, terms, suffered, inflicted, credit };
        estimate.tabulate();
        estimate
    }

    /// About how many steps it takes to make the estimate, or to revise it.
    pub fn steps(&self) -> u64 {
        14 * self.terms.len() as u64
    }

    /// The multipliers in a byte each. They are rounded down, which keeps them valid.
    pub fn stored(&self) -> Vec<u8> {
        let horizon = self.problem.scenario.horizon();
        let reducers = self.problem.reduced.iter().map(|&p| &self.problem.table(p).reduced_by);
        let shares = reducers.flat_map(|of| of.iter().cycle().take(of.len() * horizon));
        self.terms
            .iter()
            .zip(shares)
            .map(|(term, by)| (term.multiplier / by.1 * 255.0 + 1e-9) as u8)
            .collect()
    }

    /// Sets `suffered`, `inflicted` and `credit` from the multipliers.
    pub fn tabulate(&mut self) {
        let (problem, horizon) = (self.problem, self.problem.scenario.horizon());
        if problem.reduced.is_empty() {
            return;
        }
        for rows in [&mut self.suffered, &mut self.inflicted] {
            rows.resize(problem.candidates.len(), Vec::new());
            rows.iter_mut().for_each(Vec::clear);
        }
        self.credit = vec![Effect::default(); horizon];
        let mut rest = self.terms.as_slice();
        for &project in &problem.reduced {
            let table = problem.table(project);
            self.suffered[project].reserve(horizon);
            for year in 0..horizon {
                let terms;
                (terms, rest) = rest.split_at(table.reduced_by.len());
                let (effect, kept) = (table.reducible(year), kept_for_certain(table, terms));
                let mut share = 1.0 - kept;
                for (term, &(by, _)) in terms.iter().zip(&table.reduced_by) {
                    if term.multiplier > 0.0 {
                        share += kept * term.multiplier;
                        self.inflicted[by].resize(horizon, Effect::default());
                        self.inflicted[by][year].add(effect, kept * term.multiplier);
                        self.credit[year].add(effect, kept * term.multiplier);
                    }
                }
                self.suffered[project].push(effect.times(share));
            }
        }
    }

    /// Measures the error at a solution, and moves the multipliers up to `step` of the way to those
    /// that have none there. They take effect with the next `tabulate`.
    pub fn revise(&mut self, solution: &FractionalSolution, step: f64) -> EstimateError {
        let (problem, horizon) = (self.problem, self.problem.scenario.horizon());
        if problem.reduced.is_empty() {
            return EstimateError::default();
        }
        let zeros = vec![Effect::default(); horizon];
        let mut error =
            EstimateError { lost: zeros.clone(), missed: zeros, candidates: Vec::new() };
        let (mut working, mut at_work) = ([0.0; HORIZON_YEARS], vec![0.0; OVERLAPS * horizon]);
        let mut rest = self.terms.as_mut_slice();
        for &project in &problem.reduced {
            let table = problem.table(project);
            solution.set_shares_working(problem, project, &mut working[..horizon]);
            for (&(by, _), row) in table.reduced_by.iter().zip(at_work.chunks_mut(horizon)) {
                solution.set_weights_at_work(problem, by, row);
            }
            for (year, &working) in working[..horizon].iter().enumerate() {
                let terms;
                (terms, rest) = rest.split_at_mut(table.reduced_by.len());
                let (effect, kept) = (table.reducible(year), kept_for_certain(table, terms));
                let together = |reducer: usize| working + at_work[reducer * horizon + year] - 1.0;
                let tightest = tightest_multipliers(table, terms, together);
                let missed_by = |k: usize| (tightest[k] - terms[k].multiplier) * together(k);
                let open: f64 = (0..terms.len()).map(|k| tightest[k] * together(k)).sum();
                let missed: f64 = (0..terms.len()).map(missed_by).sum();
                error.lost[year].add(effect, working * (1.0 - kept) + kept * open);
                if kept * missed <= NEGLIGIBLE || effect == Effect::default() {
                    continue;
                }
                error.missed[year].add(effect, kept * missed);
                let worst = (0..terms.len())
                    .fold(0, |a, b| if missed_by(b) > missed_by(a) { b } else { a });
                let size = effect.cut / problem.co2_scale + effect.saving / problem.cost_scale;
                error.blame(table.reduced_by[worst].0, terms[worst].presence, size * kept * missed);

                let distance: f64 =
                    terms.iter().zip(tightest).map(|(t, to)| (to - t.multiplier).abs()).sum();
                let part = step * (missed / distance).min(1.0);
                for (term, to) in terms.iter_mut().zip(tightest) {
                    term.multiplier += part * (to - term.multiplier);
                }
            }
        }
        error
    }
}

/// The share of a project's effect that is left by the reducers that are known to be at work.
fn kept_for_certain(table: &ProjectTable, terms: &[OverlapTerm]) -> f64 {
    let at_work =
        terms.iter().zip(&table.reduced_by).filter(|(t, _)| t.presence == ReducerState::AtWork);
    at_work.map(|(_, by)| 1.0 - by.1).product()
}

/// The multipliers that give the highest estimate, where `together` is each reducer's `w + a − 1`.
/// That is the greedy vertex of a polymatroid: in falling order of `together`, each reducer takes
/// its share of what those before it have left. One for which it makes no difference changes least.
fn tightest_multipliers(
    table: &ProjectTable,
    terms: &[OverlapTerm],
    together: impl Fn(usize) -> f64,
) -> [f64; OVERLAPS] {
    let (mut tightest, mut kept) = ([0.0; OVERLAPS], 1.0);
    let mut order: [usize; OVERLAPS] = std::array::from_fn(|reducer| reducer);
    order[..terms.len()].sort_by(|&a, &b| together(b).total_cmp(&together(a)));
    for &reducer in &order[..terms.len()] {
        let (term, most) = (terms[reducer], kept * table.reduced_by[reducer].1);
        if matches!(term.presence, ReducerState::Undecided(..)) && together(reducer) > -NEGLIGIBLE {
            let matters = together(reducer) > NEGLIGIBLE;
            tightest[reducer] = if matters { most } else { most.min(term.multiplier) };
            kept -= most;
        }
    }
    tightest
}

impl ReducerState {
    /// A project is at work once a part of it is completed, and until its last part has retired.
    fn of(table: &ProjectTable, domain: Domain, year: usize) -> Self {
        let Some(completed_by) = year.min(table.yields.len()).checked_sub(1) else {
            return Self::Absent;
        };
        let has_begun = if table.separable { Branch::StartedBy } else { Branch::FinishedBy };
        let retired_if_finished_by =
            table.yields.partition_point(|y| y.retired <= year).checked_sub(1);
        let has_retired =
            retired_if_finished_by.map(|by| (by, domain.truth(Branch::FinishedBy, by)));
        match (domain.truth(has_begun, completed_by), has_retired) {
            (Some(false), _) | (_, Some((_, Some(true)))) => Self::Absent,
            (None, _) => Self::Undecided(has_begun, completed_by as u8),
            (_, Some((by, None))) => Self::Undecided(Branch::FinishedBy, by as u8),
            _ => Self::AtWork,
        }
    }
}

impl EstimateError {
    fn blame(&mut self, reducer: usize, presence: ReducerState, size: f64) {
        let ReducerState::Undecided(branch, year) = presence else { return };
        let decision = BranchDecision { project: reducer as u16, year, branch, holds: true };
        match self.candidates.iter_mut().rfind(|candidate| candidate.1 == decision) {
            Some(candidate) => candidate.0 += size,
            None => self.candidates.push((size, decision)),
        }
    }
}
