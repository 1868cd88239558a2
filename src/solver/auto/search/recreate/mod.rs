//! One move of the search: take a few projects out of a plan, and put these and others back.
//!
//! This is ruin and recreate, after Christiaens and Vanden Berghe (2020). This file recreates, and
//! [`ruin`] chooses what comes out.

mod bundle;
mod ruin;

use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::search::insertion::Placer;
use crate::solver::auto::search::reduced_costs::Merits;
use crate::solver::auto::search::working::Draft;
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
pub struct Aim {
    pub green: f64,
    pub thrift: f64,
    pub cap: f64,
}

impl Aim {
    pub fn score(&self, cost: f64, co2: f64) -> f64 {
        self.green * co2 - self.thrift * cost
    }
}

pub struct Rebuilder<'a> {
    problem: &'a Problem,
    pub placer: Placer<'a>,
    pub aim: Aim,
    /// Whether moves are large and snug, and mostly pass over projects that are not worth the
    /// guide's prices.
    pub is_packing: bool,
    /// The aim's prices with those of the budgets and goals, as far as they are known.
    guide: Prices,
    merits: Merits,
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

impl<'a> Rebuilder<'a> {
    pub fn new(problem: &'a Problem, random: Random) -> Self {
        let count = problem.candidates.len();
        Self {
            problem,
            placer: Placer::new(problem, random),
            aim: Aim { green: 1.0, thrift: 0.0, cap: f64::INFINITY },
            guide: Prices::plain(problem, 1.0, 0.0),
            merits: Merits::default(),
            queue: Vec::new(),
            queued_in: vec![0; count],
            moves: 0,
            is_packing: false,
            bundle: Vec::new(),
            deadlines: vec![NOT_IN_BUNDLE; count],
            entrants: 1,
        }
    }

    pub fn steer(&mut self, aim: Aim, guide: Prices) {
        self.placer.aim = Prices::plain(self.problem, aim.green, aim.thrift);
        self.merits = Merits::new(self.problem, &guide);
        self.placer.steps += (self.problem.buildable.len() * (60 + 8 * self.problem.years)) as u64;
        (self.aim, self.guide) = (aim, guide);
    }

    /// Adds the required projects, and then all that help, from the best value for money. `visit`
    /// sees the plan after each one.
    pub fn complete(&mut self, draft: &mut Draft, visit: &mut dyn FnMut(&mut Draft)) {
        let turn = |&project: &usize| {
            let candidate = &self.problem.candidates[project];
            (self.merits.standing(project) - f64::from(u8::from(candidate.required)), project)
        };
        let mut queue: Vec<_> = draft.unbuilt().iter().map(turn).collect();
        sort_by_figure(&mut queue);
        self.placer.prices.blend(&self.placer.aim, &self.guide, 1.0);
        (self.placer.is_strict, self.placer.snugness) = (true, 0.0);
        for (_, project) in queue {
            if !draft.has(project) && self.add(draft, project, true) {
                visit(draft);
            }
        }
        self.placer.is_strict = false;
        draft.commit();
    }

    /// Changes the plan a little. False if that came to nothing, and must be undone. Unless it
    /// `is_repair`, a plan that lacks a required project or is over the cap counts as nothing.
    pub fn shake(&mut self, draft: &mut Draft, is_repair: bool) -> bool {
        self.moves += 1;
        self.queue.clear();
        self.placer.steps += 150;
        let most_entrants = (self.problem.buildable.len() / 4).clamp(1, MOST_ENTRANTS);
        self.entrants = 1 + self.random().below(most_entrants);
        let first = self.ruin(draft);
        self.set_prices(draft);
        if let Some(request) = first
            && !self.placer.place(draft, &request)
        {
            return false;
        }
        self.order_queue(draft);
        if !self.work_off_queue(draft, 0, is_repair) {
            return false;
        }
        let mut misses = 0;
        while misses < 2 {
            let (done, built) = (self.queue.len(), draft.built().len());
            let Some(project) = self.filler(draft) else { break };
            self.enqueue(project);
            self.work_off_queue(draft, done, is_repair);
            misses += usize::from(draft.built().len() == built);
        }
        true
    }

    /// The most that one year's free money is worth at the guide's prices.
    pub fn best_gap(&mut self, draft: &mut Draft) -> f64 {
        draft.ledger.refresh();
        self.placer.steps += 6 * self.problem.years as u64;
        let worth = |(year, charge): (usize, &f64)| charge * draft.ledger.room(year, year);
        self.guide.charges.iter().enumerate().map(worth).fold(0.0, f64::max)
    }

    fn random(&mut self) -> &mut Random {
        &mut self.placer.random
    }

    fn enqueue(&mut self, project: usize) {
        if std::mem::replace(&mut self.queued_in[project], self.moves) != self.moves {
            self.queue.push((0.0, project));
        }
    }

    /// The guide is right on average, and the plain aim is right for the last project to go in.
    fn set_prices(&mut self, draft: &Draft) {
        let Placer { random, prices, aim, snugness, .. } = &mut self.placer;
        let trust =
            if random.chance(TRUST_GUIDE) { 1.0 } else { (1.3 * random.unit() - 0.3).max(0.0) };
        prices.blend(aim, &self.guide, trust);
        let problem = self.problem;
        let all_worth = aim.green * problem.co2_scale + aim.thrift * problem.cost_scale;
        let is_snug = random.chance(if self.is_packing { 0.7 } else { 0.3 });
        *snugness =
            if is_snug { 0.2 * random.skewed() * all_worth / problem.cost_scale } else { 0.0 };
        if random.chance(BLUR_CHARGES) {
            let noise = random.skewed() * all_worth / problem.cost_scale;
            prices.charges.iter_mut().for_each(|charge| *charge += noise * (random.unit() - 0.5));
        }
        if draft.misses_a_goal() && random.chance(0.6) {
            let reward = 3.0 * random.skewed() * all_worth / problem.co2_scale;
            prices.green += if draft.total_shortfall() > 0.0 { reward } else { 0.0 };
            for (&(year, _), shortfall) in problem.goals.iter().zip(draft.shortfalls()) {
                if shortfall > 0.0 {
                    prices.reward(year, reward * problem.scenario.horizon() as f64);
                }
            }
        }
    }

    fn order_queue(&mut self, draft: &Draft) {
        let random = &mut self.placer.random;
        let (style, noise, owed_first) = (random.unit(), random.unit(), random.chance(0.7));
        let sizes = self.queue.iter().map(|&(_, project)| self.problem.candidates[project].size());
        let largest = sizes.fold(f64::MIN_POSITIVE, f64::max);
        let (by_size, fine_last) = (style < LARGEST_FIRST, random.chance(0.5));
        for (turn, project) in &mut self.queue {
            let candidate = &self.problem.candidates[*project];
            let place = match by_size {
                true => 1.0 - candidate.size() / largest,
                false => self.merits.standing(*project),
            };
            *turn += place + 2.0 * noise * noise * random.unit();
            // A project of many units fits into whatever the others leave.
            if fine_last && candidate.separable && candidate.units > 10 {
                *turn += 2.0;
            }
            if owed_first && (candidate.required || draft.relies_on(*project)) {
                *turn -= 4.0;
            }
        }
        self.placer.steps += 40 * self.queue.len() as u64;
        sort_by_figure(&mut self.queue);
    }

    /// Tries the queue from `next` on. False if a project that must go back finds no place.
    fn work_off_queue(&mut self, draft: &mut Draft, mut next: usize, is_repair: bool) -> bool {
        while let Some(&(_, project)) = self.queue.get(next) {
            next += 1;
            if draft.has(project) {
                continue;
            }
            let is_owed = self.problem.candidates[project].required || draft.relies_on(project);
            if self.is_packing && !is_owed && self.is_passed_over(draft, project) {
                continue;
            }
            if self.add(draft, project, is_repair) {
                self.enqueue_enabled(draft);
            } else if draft.relies_on(project)
                || self.problem.candidates[project].required && !is_repair
            {
                return false;
            }
        }
        true
    }

    fn is_passed_over(&mut self, draft: &Draft, project: usize) -> bool {
        let chance = if self.merits.promise(draft, project) > 0.0 { 0.1 } else { 0.7 };
        self.random().chance(chance)
    }

    /// Queues the projects that lacked nothing but the last bundle.
    fn enqueue_enabled(&mut self, draft: &Draft) {
        for member in 0..self.bundle.len() {
            for link in &self.problem.candidates[self.bundle[member]].followers {
                self.placer.steps += 8;
                if !draft.has(link.project) && draft.is_ready_for(link.project) {
                    self.enqueue(link.project);
                }
            }
        }
    }

    /// The most promising of a few untried projects for which there is still money.
    fn filler(&mut self, draft: &mut Draft) -> Option<usize> {
        draft.ledger.refresh();
        let room = draft.ledger.room(0, self.problem.years - 1).min(draft.ledger.total_free());
        let (allowance, unbuilt) = (self.aim.cap - draft.cost_at_least(), draft.unbuilt());
        let mut best = (f64::NEG_INFINITY, None);
        for _ in 0..unbuilt.len().min(2 + 3 * self.entrants) {
            let project = self.placer.random.pick(unbuilt);
            let candidate = &self.problem.candidates[project];
            self.placer.steps += 10;
            if candidate.least_capital() <= room
                && candidate.least_cost <= allowance
                && self.queued_in[project] != self.moves
                && candidate.is_useful
            {
                let promise = self.merits.promise(draft, project);
                best = if promise > best.0 { (promise, Some(project)) } else { best };
            }
        }
        best.1
    }
}
