//! Packs projects that take one year into tight budgets.
//!
//! Where every year is full, hardly any small change of a plan fits, and ruin and recreate stalls.
//! This annealing may overdraw a year at a fine, so it can pass from one tight packing to another.
//! The fine rises while the years are overdrawn and falls once they are not.

use crate::solver::auto::compact::BuildWindow;
use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::{Candidate, Problem};
use crate::solver::auto::search::insertion::Inserter;
use crate::solver::auto::search::working::WorkingSolution;
use crate::solver::random::Random;

/// The heat and the fine are set anew after this many moves.
const MOVES_A_STAGE: u64 = 1_024;
const STEPS_A_MOVE: u64 = 14;
/// The heat at the start, as a share of what one project adds, and how many times lower it ends.
const TOP_HEATS: (f64, f64) = (0.02, 0.3);
const HEAT_RANGE: f64 = 4.0;
const FINE_FACTOR: f64 = 1.05;
/// A loss of this many times the heat is as good as never accepted.
const HOPELESS: f64 = 10.0;

/// Whether the years are separate bins, and most projects are loose.
pub fn suits(problem: &Problem) -> bool {
    let has_bins = problem.years > 1 && !problem.scenario.carry_over;
    has_bins && 2 * loose(problem).count() > problem.buildable.len()
}

/// The projects that must fit in one year, and can change it with regard to nothing but money.
fn loose(problem: &Problem) -> impl Iterator<Item = usize> {
    problem.buildable.iter().copied().filter(|&project| {
        let Candidate { links, followers, groups, longest, .. } = &problem.candidates[project];
        *longest == 1 && links.is_empty() && followers.is_empty() && groups.is_empty()
    })
}

/// Rearranges the loose projects for about `steps`, where that [`suits`] and none is absent.
pub fn shuffle(inserter: &mut Inserter, solution: &mut WorkingSolution, steps: u64) {
    let problem = solution.problem;
    let projects: Vec<usize> = loose(problem).collect();
    inserter.steps += steps;
    let mut packing = BinPacking::lifted_from(solution, &projects, &inserter.objective);
    let best = packing.anneal(&mut inserter.random, steps / STEPS_A_MOVE);
    // Floating money and the total budget may yet leave no room for some.
    for (&project, year) in projects.iter().zip(best).filter(|&(_, year)| year < problem.years) {
        solution.try_put(project, BuildWindow::new(year, year), &[]);
    }
    solution.commit();
}

/// Pieces in bins. There is a bin for each year, and a last one for what is left out.
struct BinPacking {
    sizes: Vec<f64>,
    /// A row for each piece: its value in each bin, or minus infinity where it may not go.
    values: Vec<f64>,
    bins: Vec<usize>,
    /// What each bin has left.
    free: Vec<f64>,
}

impl BinPacking {
    /// Takes these projects out of a draft, as pieces that lie where they were.
    fn lifted_from(solution: &mut WorkingSolution, projects: &[usize], objective: &Prices) -> Self {
        let problem = solution.problem;
        let (mut sizes, mut values, mut bins) = (Vec::new(), Vec::new(), Vec::new());
        for &project in projects {
            let candidate = &problem.candidates[project];
            sizes.push(candidate.size());
            values.extend(values_by_bin(problem, candidate, objective));
            if solution.has(project) {
                bins.push(solution.window(project).start());
                solution.take(project);
            } else {
                bins.push(problem.years);
            }
        }
        solution.ledger.refresh();
        let rooms = (0..problem.years).map(|year| solution.ledger.room(year, year));
        let mut free: Vec<f64> = rooms.chain([f64::INFINITY]).collect();
        bins.iter().zip(&sizes).for_each(|(&bin, size)| free[bin] -= size);
        Self { sizes, values, bins, free }
    }

    fn value(&self, piece: usize, bin: usize) -> f64 {
        self.values[piece * self.free.len() + bin]
    }

    /// The bins of the best packing met that overdraws no year. The first stage does not count, so
    /// that a packing comes back that is new, even if it is no better.
    fn anneal(&mut self, random: &mut Random, moves: u64) -> Vec<usize> {
        let pieces = self.sizes.len();
        let best_of = |row: &[f64]| row.iter().fold(0.0, |best: f64, &value| best.max(value));
        let worth: f64 = self.values.chunks(self.free.len()).map(best_of).sum();
        let mut penalty = 2.0 * worth / self.sizes.iter().sum::<f64>();
        let mut temperature = random.magnitude(TOP_HEATS.0, TOP_HEATS.1) * worth / pieces as f64;
        let stages = moves.div_ceil(MOVES_A_STAGE);
        let cooling = libm::pow(HEAT_RANGE, -1.0 / stages as f64);
        let (mut gained, mut best) = (0.0, (f64::NEG_INFINITY, self.bins.clone()));
        for stage in 0..stages {
            let mut has_fitted = self.fits();
            for _ in 0..MOVES_A_STAGE {
                let Some(gain) = self.try_move(random, penalty, temperature) else { continue };
                gained += gain;
                if (!has_fitted || gained > best.0) && self.fits() {
                    has_fitted = true;
                    if gained > best.0 && stage > 0 {
                        best.0 = gained;
                        best.1.copy_from_slice(&self.bins);
                    }
                }
            }
            penalty *= if has_fitted { 1.0 / FINE_FACTOR } else { FINE_FACTOR };
            temperature *= cooling;
        }
        best.1
    }

    fn fits(&self) -> bool {
        self.free.iter().all(|&free| free >= 0.0)
    }

    /// Swaps two pieces, or moves one to another bin. If that is accepted, gives the value gained.
    fn try_move(&mut self, random: &mut Random, penalty: f64, temperature: f64) -> Option<f64> {
        let pieces = self.sizes.len();
        let (piece, draw) = (random.below(pieces), random.below(pieces + self.free.len()));
        let other = (draw < pieces).then_some(draw);
        let (from, to) = (self.bins[piece], other.map_or_else(|| draw - pieces, |o| self.bins[o]));
        if from == to {
            return None;
        }
        let (mut shift, mut gain) =
            (self.sizes[piece], self.value(piece, to) - self.value(piece, from));
        if let Some(other) = other {
            shift -= self.sizes[other];
            gain += self.value(other, from) - self.value(other, to);
        }
        let overdraft = |free: f64| if free < 0.0 { -free } else { 0.0 };
        let (source, region) = (self.free[from], self.free[to]);
        let deeper = overdraft(source + shift) + overdraft(region - shift)
            - (overdraft(source) + overdraft(region));
        let net = gain - penalty * deeper;
        if !(net >= 0.0
            || net > -HOPELESS * temperature && net > temperature * libm::log(random.unit()))
        {
            return None;
        }
        (self.free[from], self.free[to]) = (source + shift, region - shift);
        self.bins[piece] = to;
        other.into_iter().for_each(|other| self.bins[other] = from);
        Some(gain)
    }
}

fn values_by_bin(
    problem: &Problem,
    candidate: &Candidate,
    objective: &Prices,
) -> impl Iterator<Item = f64> {
    let in_year = move |year| match candidate.allows(BuildWindow::new(year, year)) {
        true => objective.worth(candidate, year) - candidate.size() * objective.charges[year],
        false => f64::NEG_INFINITY,
    };
    let left_out = if candidate.required { f64::NEG_INFINITY } else { 0.0 };
    (0..problem.years).map(in_year).chain([left_out])
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use serde_json::json;

    use super::*;
    use crate::testing::scenario;

    #[test]
    fn projects_that_fill_every_year_to_the_last_coin_are_all_packed() {
        let years =
            [[412, 333, 97], [508, 251, 140], [377, 290, 186], [623, 119, 74], [455, 218, 165]];
        let budgets = years.map(|costs| costs.iter().sum::<u32>());
        let project = |cost: &u32| json!({ "id": cost.to_string(), "unit_cost": cost, "unit_co2": cost, "max_years": 1, "life_years": 1 });
        let projects: Vec<_> = years.iter().flatten().map(project).collect();
        let file = json!({ "format": 1, "annual_budget": budgets, "horizon_years": 6, "projects": projects });
        let problem = Problem::new(Arc::new(scenario(&file)));
        assert!(suits(&problem));

        let (mut solution, mut inserter) =
            (WorkingSolution::new(&problem), Inserter::new(&problem, Random::new(1, 1)));
        let all = f64::from(budgets.iter().sum::<u32>());
        assert!((0..100).any(|_| {
            shuffle(&mut inserter, &mut solution, 2_000_000);
            solution.co2() == all
        }));
    }
}
