//! A second local search, for projects that each take one year and must fit into tight budgets.
//!
//! That is bin packing with a bin for each year. When every bin is full, hardly any small change of a
//! plan fits, and ruin and recreate stalls. This annealing may overdraw a year at a penalty, so it can
//! pass from one tight packing to another. The penalty rises while the years are overdrawn, and
//! falls once they are not.

use super::insertion::Inserter;
use super::parameters::BIN_PACKING;
use super::working::WorkingSolution;
use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::{Candidate, Problem};
use crate::solver::random::Random;
use crate::solver::table::BuildWindow;

/// Whether the years are separate bins, and most projects are items that can be packed into them.
pub fn suits(problem: &Problem) -> bool {
    let has_bins = problem.years > 1 && !problem.scenario.carry_over;
    has_bins && 2 * items(problem).count() > problem.buildable.len()
}

/// The projects that take one year, and can change that year with regard to nothing but money.
fn items(problem: &Problem) -> impl Iterator<Item = usize> {
    problem.buildable.iter().copied().filter(|&project| {
        let Candidate { links, followers, groups, table, .. } = &problem.candidates[project];
        let has_one_size = table.longest == 1 && !table.prices.varies_by_year();
        let is_alone = links.is_empty() && followers.is_empty() && groups.is_empty();
        has_one_size && is_alone && table.uses.is_empty()
    })
}

/// Rearranges the items for about `steps`. The solution must have all its required projects.
pub fn repack(inserter: &mut Inserter, solution: &mut WorkingSolution, steps: u64) {
    let problem = solution.problem;
    let projects: Vec<usize> = items(problem).collect();
    inserter.steps += steps;
    let mut packing = BinPacking::removed_from(solution, &projects, &inserter.objective);
    let best = packing.anneal(&mut inserter.random, steps / BIN_PACKING.steps_per_move);
    // Floating money and the total budget may yet leave no room for some.
    for (&project, year) in projects.iter().zip(best).filter(|&(_, year)| year < problem.years) {
        solution.try_insert(project, BuildWindow::new(year, year), &[]);
    }
    solution.commit();
}

/// Items in bins. There is a bin for each year, and a last one for the items that are left out.
struct BinPacking {
    sizes: Vec<f64>,
    /// A row for each item: its value in each bin, or minus infinity where it may not go.
    values: Vec<f64>,
    /// The bin that each item is in.
    bins: Vec<usize>,
    /// What each bin has left.
    free: Vec<f64>,
}

impl BinPacking {
    /// Removes these projects from a solution, and makes them items in the bins of their years.
    fn removed_from(
        solution: &mut WorkingSolution,
        projects: &[usize],
        objective: &Prices,
    ) -> Self {
        let problem = solution.problem;
        let (mut sizes, mut values, mut bins) = (Vec::new(), Vec::new(), Vec::new());
        for &project in projects {
            sizes.push(problem.table(project).size());
            values.extend(values_by_bin(problem, &problem.candidates[project], objective));
            if solution.has(project) {
                bins.push(solution.window(project).start());
                solution.remove(project);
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

    fn value(&self, item: usize, bin: usize) -> f64 {
        self.values[item * self.free.len() + bin]
    }

    /// The bins of the best packing met that overdraws no year. The first stage does not count, so
    /// that the packing which comes back is a new one, even if it is no better.
    fn anneal(&mut self, random: &mut Random, moves: u64) -> Vec<usize> {
        let best_of = |row: &[f64]| row.iter().fold(0.0, |best: f64, &value| best.max(value));
        let total_value: f64 = self.values.chunks(self.free.len()).map(best_of).sum();
        let mut penalty = 2.0 * total_value / self.sizes.iter().sum::<f64>();
        let (coolest, hottest) = BIN_PACKING.start_temperatures;
        let mut temperature =
            random.log_uniform(coolest, hottest) * total_value / self.sizes.len() as f64;
        let stages = moves.div_ceil(BIN_PACKING.moves_per_stage);
        let cooling = libm::pow(BIN_PACKING.total_cooling, -1.0 / stages as f64);
        let (mut gained, mut best) = (0.0, (f64::NEG_INFINITY, self.bins.clone()));
        for stage in 0..stages {
            let mut has_fitted = self.fits();
            for _ in 0..BIN_PACKING.moves_per_stage {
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
            let factor = BIN_PACKING.penalty_factor;
            penalty *= if has_fitted { 1.0 / factor } else { factor };
            temperature *= cooling;
        }
        best.1
    }

    fn fits(&self) -> bool {
        self.free.iter().all(|&free| free >= 0.0)
    }

    /// Swaps two items, or moves one to another bin. If that is accepted, returns the value gained.
    fn try_move(&mut self, random: &mut Random, penalty: f64, temperature: f64) -> Option<f64> {
        let items = self.sizes.len();
        // The second draw is either another item to swap with, or a bin to move to.
        let (item, draw) = (random.below(items), random.below(items + self.free.len()));
        let other = (draw < items).then_some(draw);
        let (from, to) = (self.bins[item], other.map_or_else(|| draw - items, |o| self.bins[o]));
        if from == to {
            return None;
        }
        let mut shifted = self.sizes[item];
        let mut gain = self.value(item, to) - self.value(item, from);
        if let Some(other) = other {
            shifted -= self.sizes[other];
            gain += self.value(other, from) - self.value(other, to);
        }
        let overdraft = |free: f64| if free < 0.0 { -free } else { 0.0 };
        let (source, target) = (self.free[from], self.free[to]);
        let more_overdraft = overdraft(source + shifted) + overdraft(target - shifted)
            - (overdraft(source) + overdraft(target));
        let net = gain - penalty * more_overdraft;
        let is_accepted = net >= 0.0
            || net > -BIN_PACKING.hopeless_loss * temperature
                && net > temperature * libm::log(random.unit());
        if !is_accepted {
            return None;
        }
        (self.free[from], self.free[to]) = (source + shifted, target - shifted);
        self.bins[item] = to;
        other.into_iter().for_each(|other| self.bins[other] = from);
        Some(gain)
    }
}

fn values_by_bin(
    problem: &Problem,
    candidate: &Candidate,
    objective: &Prices,
) -> impl Iterator<Item = f64> {
    let table = &candidate.table;
    let in_year = move |year| match candidate.allows(BuildWindow::new(year, year)) {
        true => objective.gain_alone(table, year),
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
            repack(&mut inserter, &mut solution, 2_000_000);
            solution.co2() == all
        }));
    }
}
