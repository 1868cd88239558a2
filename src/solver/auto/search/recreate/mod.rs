//! One move of the search: take a few projects out of a plan, and put these and others back.
//!
//! This is ruin and recreate, after Christiaens and Vanden Berghe (2020). This file recreates, and
//! [`ruin`] chooses what comes out.

mod bundle;
mod ruin;

use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::search::insertion::Inserter;
use crate::solver::auto::search::reduced_costs::ReducedCosts;
use crate::solver::auto::search::working::WorkingSolution;
use crate::solver::auto::sort_by_figure;
use crate::solver::random::Random;

/// The most projects that compete when one is drawn.
const MOST_ENTRANTS: usize = 12;
/// The chances that a move takes the guide's prices as they are, that it blurs the yearly charges,
/// and that it puts the largest projects back first.
const TRUST_GUIDE: f64 = 0.4;
const BLUR_CHARGES: f64 = 0.2;
const LARGEST_FIRST: f64 = 0.3;

/// What a stretch of the search maximises: tonnes and cost at their worth, under a cap on cost.
#[derive(Clone, Copy, Debug)]
pub struct Objective {
    pub co2_weight: f64,
    pub cost_weight: f64,
    pub cap: f64,
}

impl Objective {
    pub fn score(&self, cost: f64, co2: f64) -> f64 {
        self.co2_weight * co2 - self.cost_weight * cost
    }
}

pub struct RuinAndRecreate<'a> {
    problem: &'a Problem,
    pub inserter: Inserter<'a>,
    pub objective: Objective,
    /// Whether moves are large and snug, and mostly pass over projects that are not worth the
    /// guide's prices.
    pub is_packing: bool,
    /// The aim's prices with those of the budgets and goals, as far as they are known.
    guide: Prices,
    reduced_costs: ReducedCosts,
    /// The projects to try, each after a figure that gives its turn.
    queue: Vec<(f64, usize)>,
    /// For each project, the last move that queued it.
    queued_in: Vec<u32>,
    moves: u32,
    /// A project with the predecessors that it lacks, and for each project a deadline in that.
    bundle: Vec<usize>,
    deadlines: Vec<usize>,
    /// How many projects compete when one is drawn.
    entrants: usize,
}

const NOT_IN_BUNDLE: usize = usize::MAX;

impl<'a> RuinAndRecreate<'a> {
    pub fn new(problem: &'a Problem, random: Random) -> Self {
        let count = problem.candidates.len();
        Self {
            problem,
            inserter: Inserter::new(problem, random),
            objective: Objective { co2_weight: 1.0, cost_weight: 0.0, cap: f64::INFINITY },
            guide: Prices::plain(problem, 1.0, 0.0),
            reduced_costs: ReducedCosts::default(),
            queue: Vec::new(),
            queued_in: vec![0; count],
            moves: 0,
            is_packing: false,
            bundle: Vec::new(),
            deadlines: vec![NOT_IN_BUNDLE; count],
            entrants: 1,
        }
    }

    pub fn steer(&mut self, objective: Objective, guide: Prices) {
        self.inserter.objective =
            Prices::plain(self.problem, objective.co2_weight, objective.cost_weight);
        self.reduced_costs = ReducedCosts::new(self.problem, &guide);
        self.inserter.steps +=
            (self.problem.buildable.len() * (60 + 8 * self.problem.years)) as u64;
        (self.objective, self.guide) = (objective, guide);
    }

    /// Adds the required projects, and then all that help, from the best value for money. `visit`
    /// sees the plan after each one.
    pub fn complete(
        &mut self,
        solution: &mut WorkingSolution,
        visit: &mut dyn FnMut(&mut WorkingSolution),
    ) {
        let turn = |&project: &usize| {
            let candidate = &self.problem.candidates[project];
            (
                self.reduced_costs.standing(project) - f64::from(u8::from(candidate.required)),
                project,
            )
        };
        let mut queue: Vec<_> = solution.unbuilt().iter().map(turn).collect();
        sort_by_figure(&mut queue);
        self.inserter.prices.blend(&self.inserter.objective, &self.guide, 1.0);
        (self.inserter.is_strict, self.inserter.snugness) = (true, 0.0);
        for (_, project) in queue {
            if !solution.has(project) && self.add(solution, project, true) {
                visit(solution);
            }
        }
        self.inserter.is_strict = false;
        solution.commit();
    }

    /// Changes the plan a little. False if that came to nothing, and must be undone. Unless it
    /// `is_repair`, a plan that lacks a required project or is over the cap counts as nothing.
    pub fn shake(&mut self, solution: &mut WorkingSolution, is_repair: bool) -> bool {
        self.moves += 1;
        self.queue.clear();
        self.inserter.steps += 150;
        let most_entrants = (self.problem.buildable.len() / 4).clamp(1, MOST_ENTRANTS);
        self.entrants = 1 + self.random().below(most_entrants);
        let first = self.ruin(solution);
        self.set_prices(solution);
        if let Some(request) = first
            && !self.inserter.place(solution, &request)
        {
            return false;
        }
        self.order_queue(solution);
        if !self.work_off_queue(solution, 0, is_repair) {
            return false;
        }
        let mut misses = 0;
        while misses < 2 {
            let (done, built) = (self.queue.len(), solution.built().len());
            let Some(project) = self.filler(solution) else { break };
            self.enqueue(project);
            self.work_off_queue(solution, done, is_repair);
            misses += usize::from(solution.built().len() == built);
        }
        true
    }

    /// The most that one year's free money is worth at the guide's prices.
    pub fn best_gap(&mut self, solution: &mut WorkingSolution) -> f64 {
        solution.ledger.refresh();
        self.inserter.steps += 6 * self.problem.years as u64;
        let worth = |(year, charge): (usize, &f64)| charge * solution.ledger.room(year, year);
        self.guide.charges.iter().enumerate().map(worth).fold(0.0, f64::max)
    }

    fn random(&mut self) -> &mut Random {
        &mut self.inserter.random
    }

    fn enqueue(&mut self, project: usize) {
        if std::mem::replace(&mut self.queued_in[project], self.moves) != self.moves {
            self.queue.push((0.0, project));
        }
    }

    /// The guide is right on average, and the plain aim is right for the last project to go in.
    fn set_prices(&mut self, solution: &WorkingSolution) {
        let Inserter { random, prices, objective, snugness, .. } = &mut self.inserter;
        let trust =
            if random.chance(TRUST_GUIDE) { 1.0 } else { (1.3 * random.unit() - 0.3).max(0.0) };
        prices.blend(objective, &self.guide, trust);
        let problem = self.problem;
        let all_worth =
            objective.co2_weight * problem.co2_scale + objective.cost_weight * problem.cost_scale;
        let is_snug = random.chance(if self.is_packing { 0.7 } else { 0.3 });
        *snugness =
            if is_snug { 0.2 * random.skewed() * all_worth / problem.cost_scale } else { 0.0 };
        if random.chance(BLUR_CHARGES) {
            let noise = random.skewed() * all_worth / problem.cost_scale;
            prices.charges.iter_mut().for_each(|charge| *charge += noise * (random.unit() - 0.5));
        }
        if solution.misses_a_goal() && random.chance(0.6) {
            let reward = 3.0 * random.skewed() * all_worth / problem.co2_scale;
            prices.co2_weight += if solution.total_shortfall() > 0.0 { reward } else { 0.0 };
            for (&(year, _), shortfall) in problem.goals.iter().zip(solution.shortfalls()) {
                if shortfall > 0.0 {
                    prices.reward(year, reward * problem.scenario.horizon() as f64);
                }
            }
        }
    }

    fn order_queue(&mut self, solution: &WorkingSolution) {
        let random = &mut self.inserter.random;
        let (style, noise, owed_first) = (random.unit(), random.unit(), random.chance(0.7));
        let sizes = self.queue.iter().map(|&(_, project)| self.problem.candidates[project].size());
        let largest = sizes.fold(f64::MIN_POSITIVE, f64::max);
        let (by_size, fine_last) = (style < LARGEST_FIRST, random.chance(0.5));
        for (turn, project) in &mut self.queue {
            let candidate = &self.problem.candidates[*project];
            let place = match by_size {
                true => 1.0 - candidate.size() / largest,
                false => self.reduced_costs.standing(*project),
            };
            *turn += place + 2.0 * noise * noise * random.unit();
            // A project of many units fits into whatever the others leave.
            if fine_last && candidate.separable && candidate.units > 10 {
                *turn += 2.0;
            }
            if owed_first && (candidate.required || solution.relies_on(*project)) {
                *turn -= 4.0;
            }
        }
        self.inserter.steps += 40 * self.queue.len() as u64;
        sort_by_figure(&mut self.queue);
    }

    /// Tries the queue from `next` on. False if a project that must go back archive no place.
    fn work_off_queue(
        &mut self,
        solution: &mut WorkingSolution,
        mut next: usize,
        is_repair: bool,
    ) -> bool {
        while let Some(&(_, project)) = self.queue.get(next) {
            next += 1;
            if solution.has(project) {
                continue;
            }
            let is_owed = self.problem.candidates[project].required || solution.relies_on(project);
            if self.is_packing && !is_owed && self.is_passed_over(solution, project) {
                continue;
            }
            if self.add(solution, project, is_repair) {
                self.enqueue_enabled(solution);
            } else if solution.relies_on(project)
                || self.problem.candidates[project].required && !is_repair
            {
                return false;
            }
        }
        true
    }

    fn is_passed_over(&mut self, solution: &WorkingSolution, project: usize) -> bool {
        let chance = if self.reduced_costs.promise(solution, project) > 0.0 { 0.1 } else { 0.7 };
        self.random().chance(chance)
    }

    /// Queues the projects that lacked nothing but the last bundle.
    fn enqueue_enabled(&mut self, solution: &WorkingSolution) {
        for member in 0..self.bundle.len() {
            for link in &self.problem.candidates[self.bundle[member]].followers {
                self.inserter.steps += 8;
                if !solution.has(link.project) && solution.is_ready_for(link.project) {
                    self.enqueue(link.project);
                }
            }
        }
    }

    /// The most promising of a few untried projects for which there is still money.
    fn filler(&mut self, solution: &mut WorkingSolution) -> Option<usize> {
        solution.ledger.refresh();
        let room =
            solution.ledger.room(0, self.problem.years - 1).min(solution.ledger.total_free());
        let (allowance, unbuilt) =
            (self.objective.cap - solution.cost_at_least(), solution.unbuilt());
        let mut best = (f64::NEG_INFINITY, None);
        for _ in 0..unbuilt.len().min(2 + 3 * self.entrants) {
            let project = self.inserter.random.pick(unbuilt);
            let candidate = &self.problem.candidates[project];
            self.inserter.steps += 10;
            if candidate.least_capital() <= room
                && candidate.least_cost <= allowance
                && self.queued_in[project] != self.moves
                && candidate.is_useful
            {
                let promise = self.reduced_costs.promise(solution, project);
                best = if promise > best.0 { (promise, Some(project)) } else { best };
            }
        }
        best.1
    }
}
