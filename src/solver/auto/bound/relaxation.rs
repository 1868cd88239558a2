//! The relaxation: the best that could be had if a project could be a blend of its builds.
//!
//! The rules that projects share get prices, and then each tree of linked projects picks its best
//! builds alone. Whatever the prices are, what the trees earn plus what the limits are worth is a
//! bound (Lagrange), so no bound rests on the accuracy of the simplex that looks for good prices.

pub use super::fractional::FractionalSolution;
pub use super::master::{Duals, budget_prices};
pub use super::pricing::BranchDecision;

use super::master::MasterProblem;
use super::pricing::Pricing;
use super::simplex::{self, Simplex};
use super::transfers;
use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::search::recreate::Objective;

/// A blend that breaks unpriced rules is solved again with them, at most this often.
const MOST_PASSES: usize = 12;
/// How far duals that come from an earlier solve may move at first.
const WARM_BOX: f64 = 0.05;
/// Prices that must move farther than this are beyond the precision of the arithmetic.
const WIDEST_BOX: f64 = 1e12;
/// With fewer trees, a pass over all of them costs too little to be worth saving.
const MANY_TREES: usize = 100;

pub struct Relaxation<'a> {
    problem: &'a Problem,
    pricing: Pricing<'a>,
    is_tangled: bool,
    /// The work done so far.
    pub steps: u64,
}

pub struct RelaxationRequest<'a> {
    pub objective: Objective,
    /// What is already decided.
    pub decisions: &'a [BranchDecision],
    /// The prices to start from.
    pub duals: &'a Duals,
    /// A bound that is this low is all that is wanted.
    pub cutoff: f64,
    pub most_steps: u64,
}

pub struct RelaxationResult {
    /// No plan scores more than this, plus `slope` for each unit that it costs above the cap.
    pub bound: f64,
    pub slope: f64,
    pub duals: Duals,
    pub prices: Prices,
    pub is_cut_off: bool,
    /// Empty if the cutoff was reached.
    pub blend: FractionalSolution,
}

/// The lowest bound so far, in the units of the rules, with the duals that gave it.
struct BestDuals {
    bound: f64,
    duals: Vec<f64>,
}

impl<'a> Relaxation<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            pricing: Pricing::new(problem),
            is_tangled: transfers::is_tangled(problem),
            steps: 0,
        }
    }

    pub fn solve(&mut self, question: &RelaxationRequest) -> RelaxationResult {
        let stop = self.steps + question.most_steps;
        self.pricing.decide(question.decisions);
        let mut master = MasterProblem::new(self.problem, question.objective, question.duals);
        let mut lowest =
            BestDuals { bound: f64::INFINITY, duals: master.duals_from(question.duals) };
        // The margin outlasts the rounding on the way back to the caller's units.
        let cutoff = (question.cutoff - 1e-14 * question.cutoff.abs()) / master.score_unit;
        let mut blend = FractionalSolution::default();
        let mut prices = Prices::plain(self.problem, 0.0, 0.0);
        for _ in 0..MOST_PASSES {
            let before = lowest.bound;
            if self.is_tangled {
                master.set_prices(&lowest.duals, &mut prices);
                master.transfers = transfers::settle(self.problem, &prices, &mut self.steps);
            }
            blend = self.descend(&master, &mut lowest, cutoff, stop).unwrap_or_default();
            let is_falling = self.is_tangled && before - lowest.bound > 1e-4 * lowest.bound.abs();
            if self.steps >= stop
                || lowest.bound <= cutoff
                || !(master.add_broken(&blend) || is_falling)
            {
                break;
            }
            lowest.duals.resize(master.len(), 0.0);
        }
        master.set_prices(&lowest.duals, &mut prices);
        prices.scale(master.score_unit);
        RelaxationResult {
            bound: lowest.bound * master.score_unit,
            slope: (prices.cost_weight - question.objective.cost_weight).max(0.0),
            duals: master.name(&lowest.duals),
            prices,
            is_cut_off: lowest.bound <= cutoff,
            blend,
        }
    }

    /// Lowers the bound, with the duals kept in a box that moves and grows until it no longer
    /// holds them back (Marsten's boxstep). Returns the blend, unless the cutoff is reached.
    fn descend(
        &mut self,
        master: &MasterProblem,
        lowest: &mut BestDuals,
        cutoff: f64,
        stop: u64,
    ) -> Option<FractionalSolution> {
        let mut prices = Prices::plain(self.problem, 0.0, 0.0);
        let mut keys = Vec::with_capacity(self.pricing.trees());
        let earned = self.survey(master, &lowest.duals, &mut prices, Some(&mut keys));
        lowest.bound = lowest.bound.min(master.bound(&lowest.duals, earned));
        if lowest.bound <= cutoff {
            return None;
        }
        let mut simplex = Simplex::new(master.limits(), keys);
        let is_cold = lowest.duals.iter().all(|&dual| dual == 0.0);
        let (mut width, mut growth) = (if is_cold { 1.0 } else { WARM_BOX }, 4.0);
        simplex.confine(&lowest.duals, width);
        loop {
            let earned = self.optimise(master, &mut simplex, &mut prices, stop);
            let duals = simplex.duals().to_vec();
            let bound = master.bound(&duals, earned);
            if bound < lowest.bound {
                lowest.duals.clone_from(&duals);
                lowest.bound = bound;
            }
            if lowest.bound <= cutoff {
                return None;
            }
            if !simplex.is_held_back() || self.steps >= stop || width > WIDEST_BOX {
                self.steps += 150 * self.problem.buildable.len() as u64;
                return Some(FractionalSolution::of(simplex.columns()));
            }
            (width, growth) = (width * growth, growth * 1.5);
            simplex.confine(&duals, width);
        }
    }

    /// Pivots until no tree has a better build, and returns what the trees earn at the last duals.
    fn optimise(
        &mut self,
        master: &MasterProblem,
        simplex: &mut Simplex,
        prices: &mut Prices,
        stop: u64,
    ) -> f64 {
        let trees = self.pricing.trees();
        let mut restless = Vec::new();
        let (mut tree, mut settled, mut earned) = (0, 0, 0.0);
        self.reprice(master, simplex, prices);
        while settled < trees {
            if self.steps >= stop {
                return self.survey(master, simplex.duals(), prices, None);
            }
            match self.improve(tree, master, simplex, prices) {
                Some(value) => (settled, earned) = (settled + 1, earned + value),
                None => {
                    (settled, earned) = (0, 0.0);
                    restless.push(tree);
                }
            }
            tree = (tree + 1) % trees;
            if tree == 0 && trees > MANY_TREES && settled < trees {
                restless.sort_unstable();
                restless.dedup();
                // Most trees are far from any change, so the few that have moved settle first.
                for _ in 0..8 {
                    let moves = |&tree: &usize| {
                        self.steps < stop && self.improve(tree, master, simplex, prices).is_none()
                    };
                    if restless.len() * 3 > trees
                        || restless.iter().copied().filter(moves).count() == 0
                    {
                        break;
                    }
                    (settled, earned) = (0, 0.0);
                }
                if restless.len() * 3 > trees {
                    restless.clear();
                }
            }
        }
        earned
    }

    /// Brings a tree's best builds into the basis, or if they are no gain returns their value.
    fn improve(
        &mut self,
        tree: usize,
        master: &MasterProblem,
        simplex: &mut Simplex,
        prices: &mut Prices,
    ) -> Option<f64> {
        let held = simplex.value_of_key(tree);
        let best = self.pricing.price(tree, master, simplex.duals(), prices, held, &mut self.steps);
        if best > held + simplex.tolerance() {
            let column = master.column(tree, self.pricing.best_builds(tree, prices));
            if simplex.enter(column, &mut self.steps) {
                self.reprice(master, simplex, prices);
                return None;
            }
        }
        Some(best)
    }

    fn reprice(&mut self, master: &MasterProblem, simplex: &mut Simplex, prices: &mut Prices) {
        simplex.keep_in_box(&mut self.steps);
        master.set_prices(simplex.duals(), prices);
        self.steps += 4 * master.len() as u64;
    }

    /// What the trees earn at these duals, and if asked their columns.
    fn survey(
        &mut self,
        master: &MasterProblem,
        duals: &[f64],
        prices: &mut Prices,
        mut columns: Option<&mut Vec<simplex::MasterColumn>>,
    ) -> f64 {
        master.set_prices(duals, prices);
        if self.pricing.is_contradictory() {
            return f64::NEG_INFINITY;
        }
        let mut earned = 0.0;
        for tree in 0..self.pricing.trees() {
            earned +=
                self.pricing.price(tree, master, duals, prices, f64::NEG_INFINITY, &mut self.steps);
            if earned == f64::NEG_INFINITY {
                break;
            }
            if let Some(columns) = &mut columns {
                columns.push(master.column(tree, self.pricing.best_builds(tree, prices)));
                self.steps += 200;
            }
        }
        earned
    }
}
