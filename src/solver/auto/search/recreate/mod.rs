//! One move of the search: remove a few projects from a plan (ruin), and then insert these and some
//! others, each in its best window (recreate).
//!
//! This file recreates. [`ruin`] and [`capacity`] choose what is removed, and [`bundle`] inserts a
//! project together with the predecessors that the plan lacks.

mod bundle;
mod capacity;
mod ruin;

use super::insertion::Inserter;
use super::parameters::{RECREATE, RUIN};
use super::reduced_costs::ReducedCosts;
use super::working::WorkingSolution;
use crate::solver::auto::prices::{Objective, Prices};
use crate::solver::auto::problem::Problem;
use crate::solver::auto::sort_by_key_then_index;
use crate::solver::random::Random;

/// The deadline of a project that is not in the bundle.
const NOT_IN_BUNDLE: usize = usize::MAX;

pub struct RuinAndRecreate<'a> {
    problem: &'a Problem,
    pub inserter: Inserter<'a>,
    pub objective: Objective,
    /// In a packing burst, moves are larger, prefer a best fit, and mostly skip the projects whose
    /// reduced cost is unfavourable.
    pub is_packing: bool,
    /// The objective's weights with the relaxation's dual prices, as far as those are known.
    dual_prices: Prices,
    reduced_costs: ReducedCosts,
    /// The projects that this move will try to insert, each after its sort key. Lowest goes first.
    queue: Vec<(f64, usize)>,
    /// For each project, the number of the last move that queued it.
    last_queued: Vec<u32>,
    move_number: u32,
    /// A project that is being inserted, followed by the predecessors that the plan lacks.
    bundle: Vec<usize>,
    /// For each project in the bundle, the year before which it must finish.
    deadlines: Vec<usize>,
    /// How many projects compete whenever this move draws one.
    tournament_size: usize,
}

impl<'a> RuinAndRecreate<'a> {
    pub fn new(problem: &'a Problem, random: Random) -> Self {
        let (count, objective) = (problem.candidates.len(), Objective::most_co2(f64::INFINITY));
        Self {
            problem,
            inserter: Inserter::new(problem, random),
            objective,
            is_packing: false,
            dual_prices: Prices::of(problem, objective),
            reduced_costs: ReducedCosts::default(),
            queue: Vec::new(),
            last_queued: vec![0; count],
            move_number: 0,
            bundle: Vec::new(),
            deadlines: vec![NOT_IN_BUNDLE; count],
            tournament_size: 1,
        }
    }

    /// Sets what the next moves maximise, and the prices that guide their choices.
    pub fn set_objective(&mut self, objective: Objective, dual_prices: Prices) {
        self.inserter.objective = Prices::of(self.problem, objective);
        self.reduced_costs = ReducedCosts::new(self.problem, &dual_prices);
        self.count_steps(self.problem.buildable.len() * (60 + 8 * self.problem.years));
        (self.objective, self.dual_prices) = (objective, dual_prices);
    }

    pub fn random(&mut self) -> &mut Random {
        &mut self.inserter.random
    }

    /// The work that the search has done so far.
    pub fn steps(&self) -> u64 {
        self.inserter.steps
    }

    pub fn count_steps(&mut self, steps: usize) {
        self.inserter.steps += steps as u64;
    }

    /// Inserts the required projects, and then every project that is a gain, best value for money
    /// first.
    pub fn fill_greedily(&mut self, solution: &mut WorkingSolution) {
        self.fill_greedily_with(solution, &mut |_| ());
    }

    /// The same, and shows `visit` the solution after each insertion.
    pub fn fill_greedily_with(
        &mut self,
        solution: &mut WorkingSolution,
        visit: &mut dyn FnMut(&mut WorkingSolution),
    ) {
        let keyed = |&project: &usize| {
            let head_start = if self.problem.candidates[project].required { 1.0 } else { 0.0 };
            (self.reduced_costs.rank(project) - head_start, project)
        };
        let mut queue: Vec<_> = solution.unbuilt().iter().map(keyed).collect();
        sort_by_key_then_index(&mut queue);
        self.inserter.prices.interpolate(&self.inserter.objective, &self.dual_prices, 1.0);
        (self.inserter.is_greedy, self.inserter.leftover_penalty) = (true, 0.0);
        for (_, project) in queue {
            if !solution.has(project) && self.insert_bundle(solution, project, true) {
                visit(solution);
            }
        }
        self.inserter.is_greedy = false;
        solution.commit();
    }

    /// Makes one move. False if it failed, and must be undone. A move fails if it loses a required
    /// project, unless it `is_repair` of a solution that is infeasible anyway.
    pub fn make_move(&mut self, solution: &mut WorkingSolution, is_repair: bool) -> bool {
        self.move_number += 1;
        self.queue.clear();
        self.count_steps(150 + self.problem.capacities.len() * self.problem.scenario.horizon());
        let largest = (self.problem.buildable.len() / 4).clamp(1, RUIN.largest_tournament);
        self.tournament_size = 1 + self.random().below(largest);
        let first = self.ruin(solution);
        self.maybe_remove_overloads(solution);
        self.draw_prices(solution);
        if let Some(insertion) = first
            && !self.inserter.insert(solution, &insertion)
        {
            return false;
        }
        self.sort_queue(solution);
        if !self.insert_queued(solution, 0, is_repair) {
            return false;
        }
        let mut failures = 0;
        while failures < RECREATE.most_failed_fillers {
            let (tried, built) = (self.queue.len(), solution.built().len());
            let Some(project) = self.draw_filler(solution) else { break };
            self.enqueue(project);
            self.insert_queued(solution, tried, is_repair);
            failures += usize::from(solution.built().len() == built);
        }
        true
    }

    /// The most that the unspent money of any one year is worth at the dual prices.
    pub fn best_leftover_value(&mut self, solution: &mut WorkingSolution) -> f64 {
        solution.ledger.refresh();
        self.count_steps(6 * self.problem.years);
        let value = |(year, price): (usize, &f64)| price * solution.ledger.room(year, year);
        self.dual_prices.spending.iter().enumerate().map(value).fold(0.0, f64::max)
    }

    /// Queues a project, unless this move has queued it before.
    fn enqueue(&mut self, project: usize) {
        if std::mem::replace(&mut self.last_queued[project], self.move_number) != self.move_number {
            self.queue.push((0.0, project));
        }
    }

    /// Draws the prices by which this move ranks windows. The dual prices are right on average, but
    /// the objective alone is right for the last project to go in, so a move takes a random mix.
    fn draw_prices(&mut self, solution: &WorkingSolution) {
        let Inserter { random, prices, objective, leftover_penalty, .. } = &mut self.inserter;
        let share_of_duals = match random.chance(RECREATE.full_duals_chance) {
            true => 1.0,
            false => (1.3 * random.unit() - 0.3).max(0.0),
        };
        prices.interpolate(objective, &self.dual_prices, share_of_duals);
        let Problem { co2_scale, cost_scale, goals, scenario, .. } = self.problem;
        let score_scale = objective.co2_weight * co2_scale + objective.cost_weight * cost_scale;
        let prefers_best_fit = random.chance(match self.is_packing {
            true => RECREATE.packing_best_fit_chance,
            false => RECREATE.best_fit_chance,
        });
        *leftover_penalty =
            if prefers_best_fit { 0.2 * random.skewed() * score_scale / cost_scale } else { 0.0 };
        if random.chance(RECREATE.price_noise_chance) {
            let noise = random.skewed() * score_scale / cost_scale;
            prices.spending.iter_mut().for_each(|price| *price += noise * (random.unit() - 0.5));
        }
        if solution.misses_a_goal() && random.chance(RECREATE.goal_bonus_chance) {
            let bonus = 3.0 * random.skewed() * score_scale / co2_scale;
            prices.co2_weight += if solution.total_shortfall() > 0.0 { bonus } else { 0.0 };
            for (goal, shortfall) in goals.iter().zip(solution.shortfalls()) {
                if shortfall > 0.0 {
                    prices.add_goal_price(goal.year(), bonus * scenario.horizon() as f64);
                }
            }
        }
    }

    /// Sorts the queue by size or by value for money, with noise.
    fn sort_queue(&mut self, solution: &WorkingSolution) {
        let (problem, random) = (self.problem, &mut self.inserter.random);
        let by_size = random.chance(RECREATE.largest_first_chance);
        let noise = random.unit();
        let mandatory_first = random.chance(RECREATE.mandatory_first_chance);
        let many_units_last = random.chance(RECREATE.many_units_last_chance);
        let sizes = self.queue.iter().map(|&(_, project)| problem.table(project).size());
        let largest = sizes.fold(f64::MIN_POSITIVE, f64::max);
        for (key, project) in &mut self.queue {
            let table = problem.table(*project);
            let rank = match by_size {
                true => 1.0 - table.size() / largest,
                false => self.reduced_costs.rank(*project),
            };
            *key += rank + 2.0 * noise * noise * random.unit();
            // A project of many units fits into whatever the others leave.
            if many_units_last && table.separable && table.units > RECREATE.many_units {
                *key += 2.0;
            }
            if mandatory_first && solution.must_have(*project) {
                *key -= 4.0;
            }
        }
        self.count_steps(40 * self.queue.len());
        sort_by_key_then_index(&mut self.queue);
    }

    /// Tries the queue from position `next` on. False if a project that must be in the plan finds
    /// no window.
    fn insert_queued(
        &mut self,
        solution: &mut WorkingSolution,
        mut next: usize,
        is_repair: bool,
    ) -> bool {
        while let Some(&(_, project)) = self.queue.get(next) {
            next += 1;
            if solution.has(project)
                || self.is_packing && !solution.must_have(project) && self.skips(solution, project)
            {
                continue;
            }
            if self.insert_bundle(solution, project, is_repair) {
                self.enqueue_enabled_followers(solution);
            } else if solution.has_follower_of(project)
                || self.problem.candidates[project].required && !is_repair
            {
                return false;
            }
        }
        true
    }

    fn skips(&mut self, solution: &WorkingSolution, project: usize) -> bool {
        let (if_favourable, otherwise) = RECREATE.skip_chances;
        let is_favourable = self.reduced_costs.gain_if_added(solution, project) > 0.0;
        self.random().chance(if is_favourable { if_favourable } else { otherwise })
    }

    /// Queues the projects whose last unbuilt predecessors were in the bundle that has just gone in.
    fn enqueue_enabled_followers(&mut self, solution: &WorkingSolution) {
        for member in 0..self.bundle.len() {
            for link in &self.problem.candidates[self.bundle[member]].followers {
                self.count_steps(8);
                if !solution.has(link.project) && solution.has_all_predecessors_of(link.project) {
                    self.enqueue(link.project);
                }
            }
        }
    }

    /// A project to use up the money that is left: of a few that this move has not tried and that
    /// could fit, the one with the best reduced cost.
    fn draw_filler(&mut self, solution: &mut WorkingSolution) -> Option<usize> {
        solution.ledger.refresh();
        let room =
            solution.ledger.room(0, self.problem.years - 1).min(solution.ledger.total_free());
        let (most_cost, unbuilt) =
            (self.objective.cap - solution.cost_at_least(), solution.unbuilt());
        let mut best = (f64::NEG_INFINITY, None);
        for _ in 0..unbuilt.len().min(2 + 3 * self.tournament_size) {
            let project = self.random().pick(unbuilt);
            let candidate = &self.problem.candidates[project];
            self.count_steps(10);
            if candidate.table.least_capital() <= room
                && candidate.least_cost <= most_cost
                && self.last_queued[project] != self.move_number
                && candidate.table.is_useful
            {
                let gain = self.reduced_costs.gain_if_added(solution, project);
                best = if gain > best.0 { (gain, Some(project)) } else { best };
            }
        }
        best.1
    }
}
