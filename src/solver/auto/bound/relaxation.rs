//! Column generation: alternates between the simplex on the master problem and pricing.

use super::domain::{BranchCandidate, BranchDecision, Domains};
use super::fractional::FractionalSolution;
use super::master::MasterProblem;
use super::overlaps::{EstimateError, OverlapEstimate};
use super::parameters::{COLUMN_GENERATION, OVERLAP, TRANSFERS};
use super::pricing::Pricing;
use super::row::Duals;
use super::simplex::{MasterColumn, Simplex};
use super::transfers;
use crate::solver::auto::prices::{Objective, Prices};
use crate::solver::auto::problem::Problem;

pub struct Relaxation<'a> {
    problem: &'a Problem,
    pricing: Pricing<'a>,
    needs_transfers: bool,
    /// The master problem of the last solve, with its best dual prices and their bound.
    last: Option<(MasterProblem<'a>, BestDuals)>,
    /// The work done so far.
    pub steps: u64,
}

pub struct RelaxationRequest<'a> {
    pub objective: Objective,
    /// What a node of the proof leaves open, or None for all plans.
    pub domains: Option<&'a Domains>,
    /// The dual prices to start from.
    pub duals: &'a Duals,
    /// The solve stops once the bound is this low.
    pub cutoff: f64,
    pub most_steps: u64,
}

pub struct RelaxationResult {
    /// No plan scores more than this, plus `slope` for each unit that it costs above the cap.
    pub bound: f64,
    pub slope: f64,
    /// The dual prices that gave the bound, by row and as prices for the search.
    pub duals: Duals,
    pub prices: Prices,
    pub is_cut_off: bool,
    /// Empty if the cutoff was reached.
    pub solution: FractionalSolution,
    /// The statements on which it depends what the solution loses to overlaps, with their scores.
    undecided_overlaps: Vec<(f64, BranchDecision)>,
}

impl RelaxationResult {
    /// The statements that can be branched on. There are none if the solution is a plan whose
    /// figures the relaxation has right.
    pub fn branching_candidates(&self, problem: &Problem) -> Vec<BranchCandidate> {
        let mut candidates = self.solution.branching_candidates(problem);
        for &(error, decision) in &self.undecided_overlaps {
            let distance = OVERLAP.branching_weight * error;
            match candidates.iter_mut().find(|candidate| candidate.decision == decision) {
                Some(candidate) => candidate.distances.iter_mut().for_each(|own| *own += distance),
                None => candidates.push(BranchCandidate { decision, distances: [distance; 2] }),
            }
        }
        candidates
    }
}

/// The lowest bound so far, in the units of the master problem, with the duals that gave it.
struct BestDuals {
    bound: f64,
    duals: Vec<f64>,
}

impl<'a> Relaxation<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let (pricing, needs_transfers) = (Pricing::new(problem), transfers::are_needed(problem));
        Self { problem, pricing, needs_transfers, last: None, steps: 0 }
    }

    /// Solves the master problem, adds the lazy rows that its solution violates, revises the
    /// estimate of overlaps, and repeats.
    pub fn solve(&mut self, request: &RelaxationRequest) -> RelaxationResult {
        let stop = self.steps + request.most_steps;
        self.pricing.domains =
            request.domains.map_or_else(|| Domains::of(self.problem), Domains::clone);
        let overlaps =
            OverlapEstimate::new(self.problem, &self.pricing.domains, &request.duals.overlaps);
        let mut master =
            MasterProblem::new(self.problem, request.objective, request.duals, overlaps);
        let mut error = EstimateError::default();
        let mut best =
            BestDuals { bound: f64::INFINITY, duals: master.duals_by_row(request.duals) };
        // The margin keeps the bound under the cutoff when it is rounded back to the caller's units.
        let cutoff = (request.cutoff - 1e-14 * request.cutoff.abs()) / master.score_unit;
        let mut solution = FractionalSolution::default();
        let mut prices = Prices::without_duals(self.problem, 0.0, 0.0);
        for pass in 0..COLUMN_GENERATION.most_passes {
            let before = best.bound;
            if self.needs_transfers {
                master.set_prices(&best.duals, &mut prices);
                master.transfers = transfers::balanced(self.problem, &prices, &mut self.steps);
            }
            solution = self.solve_by_boxstep(&master, &mut best, cutoff, stop).unwrap_or_default();
            let transfers_help = self.needs_transfers
                && before - best.bound > TRANSFERS.least_progress * best.bound.abs();
            self.steps += 2 * master.overlaps.steps();
            if best.bound <= cutoff {
                break;
            }
            // Multipliers from an earlier solve are near the mark, so their first step is shorter.
            let step = 1.0 / (pass + 1 + usize::from(!request.duals.overlaps.is_empty())) as f64;
            error = master.overlaps.revise(&solution, step);
            let overlaps_help = !error.candidates.is_empty() && {
                master.set_prices(&best.duals, &mut prices);
                let missed =
                    error.missed.iter().enumerate().map(|(year, &e)| prices.of_effect(e, year));
                let (tolerated, passes) = match request.domains {
                    None => (OVERLAP.root_error * self.problem.years as f64, OVERLAP.root_passes),
                    _ => (OVERLAP.node_error * (best.bound - cutoff), OVERLAP.node_passes),
                };
                missed.sum::<f64>() > tolerated && pass + 1 < passes
            };
            if self.steps >= stop
                || !(master.add_violated_rows(&solution, &error.lost)
                    || transfers_help
                    || overlaps_help)
            {
                break;
            }
            master.update_overlaps();
            best.duals.resize(master.row_count(), 0.0);
        }
        master.set_prices(&best.duals, &mut prices);
        prices.scale(master.score_unit);
        let result = RelaxationResult {
            bound: best.bound * master.score_unit,
            slope: (prices.cost_weight - request.objective.cost_weight).max(0.0),
            duals: master.named_duals(&best.duals),
            prices,
            is_cut_off: best.bound <= cutoff,
            solution,
            undecided_overlaps: error.candidates,
        };
        self.last = Some((master, best));
        result
    }

    /// The domains of the last solve, without the choices that take a plan more than `to_spare`
    /// under its bound.
    pub fn fixed_by_reduced_costs(&mut self, to_spare: f64) -> Domains {
        let Some((master, best)) = &self.last else { return self.pricing.domains.clone() };
        let mut prices = Prices::without_duals(self.problem, 0.0, 0.0);
        master.set_prices(&best.duals, &mut prices);
        let lowest_bound =
            best.bound - to_spare / master.score_unit - 1e-9 * (1.0 + best.bound.abs());
        let needed = lowest_bound - master.lagrangian_bound(&best.duals, 0.0);
        self.pricing.fixed(master, &best.duals, &prices, needed, &mut self.steps)
    }

    /// Solves with the duals kept inside a box, which is moved and widened until they no longer press
    /// against it (Marsten, Hogan and Blankenship, 1975). None if the cutoff is reached.
    fn solve_by_boxstep(
        &mut self,
        master: &MasterProblem,
        best: &mut BestDuals,
        cutoff: f64,
        stop: u64,
    ) -> Option<FractionalSolution> {
        let mut prices = Prices::without_duals(self.problem, 0.0, 0.0);
        let mut keys = Vec::with_capacity(self.pricing.tree_count());
        let earned = self.price_all_trees(master, &best.duals, &mut prices, Some(&mut keys));
        best.bound = best.bound.min(master.lagrangian_bound(&best.duals, earned));
        if best.bound <= cutoff {
            return None;
        }
        let mut simplex = Simplex::new(master.right_hand_sides(), keys);
        let is_cold = best.duals.iter().all(|&dual| dual == 0.0);
        let mut width =
            if is_cold { COLUMN_GENERATION.cold_box } else { COLUMN_GENERATION.warm_box };
        let mut growth = 4.0;
        simplex.set_box(&best.duals, width);
        loop {
            let earned = self.generate_columns(master, &mut simplex, &mut prices, stop);
            let duals = simplex.duals().to_vec();
            let bound = master.lagrangian_bound(&duals, earned);
            if bound < best.bound {
                best.duals.clone_from(&duals);
                best.bound = bound;
            }
            if best.bound <= cutoff {
                return None;
            }
            if !simplex.box_binds() || self.steps >= stop || width > COLUMN_GENERATION.widest_box {
                self.steps += 150 * self.problem.buildable.len() as u64;
                return Some(FractionalSolution::of(simplex.weighted_columns()));
            }
            (width, growth) = (width * growth, growth * 1.5);
            simplex.set_box(&duals, width);
        }
    }

    /// Prices the trees in turn, until none has an improving column or the steps reach `stop`.
    /// Returns what the trees earn at the last duals.
    fn generate_columns(
        &mut self,
        master: &MasterProblem,
        simplex: &mut Simplex,
        prices: &mut Prices,
        stop: u64,
    ) -> f64 {
        let trees = self.pricing.tree_count();
        let mut changed = Vec::new();
        // How many trees have been priced since the last pivot, and what those earn.
        let (mut unchanged, mut earned) = (0, 0.0);
        let mut tree = 0;
        self.update_prices(master, simplex, prices);
        while unchanged < trees {
            if self.steps >= stop {
                return self.price_all_trees(master, simplex.duals(), prices, None);
            }
            match self.price_and_pivot(tree, master, simplex, prices) {
                Some(value) => (unchanged, earned) = (unchanged + 1, earned + value),
                None => {
                    (unchanged, earned) = (0, 0.0);
                    changed.push(tree);
                }
            }
            tree = (tree + 1) % trees;
            if tree == 0
                && trees > COLUMN_GENERATION.many_trees
                && unchanged < trees
                && self.price_changed_trees(&mut changed, master, simplex, prices, stop)
            {
                (unchanged, earned) = (0, 0.0);
            }
        }
        earned
    }

    /// Partial pricing. Most trees are far from any change, so the few that have changed are priced
    /// until they settle. True if that made a pivot.
    fn price_changed_trees(
        &mut self,
        changed: &mut Vec<usize>,
        master: &MasterProblem,
        simplex: &mut Simplex,
        prices: &mut Prices,
        stop: u64,
    ) -> bool {
        changed.sort_unstable();
        changed.dedup();
        if changed.len() * 3 > self.pricing.tree_count() {
            changed.clear();
            return false;
        }
        let mut pivots = |&&tree: &&usize| {
            self.steps < stop && self.price_and_pivot(tree, master, simplex, prices).is_none()
        };
        let passes = 0..COLUMN_GENERATION.partial_passes;
        passes.take_while(|_| changed.iter().filter(&mut pivots).count() > 0).count() > 0
    }

    /// Brings a tree's best column into the basis. If that is no improvement, returns its value.
    fn price_and_pivot(
        &mut self,
        tree: usize,
        master: &MasterProblem,
        simplex: &mut Simplex,
        prices: &mut Prices,
    ) -> Option<f64> {
        let of_key = simplex.value_of_key(tree);
        let best =
            self.pricing.price(tree, master, simplex.duals(), prices, of_key, &mut self.steps);
        if best > of_key + simplex.tolerance() {
            let column = master.column(tree, self.pricing.best_builds(tree, master, prices));
            if simplex.enter(column, &mut self.steps) {
                self.update_prices(master, simplex, prices);
                return None;
            }
        }
        Some(best)
    }

    fn update_prices(
        &mut self,
        master: &MasterProblem,
        simplex: &mut Simplex,
        prices: &mut Prices,
    ) {
        simplex.keep_duals_in_box(&mut self.steps);
        master.set_prices(simplex.duals(), prices);
        self.steps += 4 * master.row_count() as u64;
    }

    /// What all the trees earn at these duals. Their best columns are added to `columns`, if given.
    fn price_all_trees(
        &mut self,
        master: &MasterProblem,
        duals: &[f64],
        prices: &mut Prices,
        mut columns: Option<&mut Vec<MasterColumn>>,
    ) -> f64 {
        master.set_prices(duals, prices);
        if self.pricing.has_empty_domain() {
            return f64::NEG_INFINITY;
        }
        let mut earned = 0.0;
        for tree in 0..self.pricing.tree_count() {
            earned +=
                self.pricing.price(tree, master, duals, prices, f64::NEG_INFINITY, &mut self.steps);
            if earned == f64::NEG_INFINITY {
                break;
            }
            if let Some(columns) = &mut columns {
                columns.push(master.column(tree, self.pricing.best_builds(tree, master, prices)));
                self.steps += 200;
            }
        }
        earned
    }
}
