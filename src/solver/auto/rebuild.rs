//! One move of the search: take a few projects out of a plan, and put these and others back.
//!
//! This is ruin and recreate, after Christiaens and Vanden Berghe (2020). This file recreates, and
//! [`ruin`] chooses what comes out.

mod ruin;

use super::draft::Draft;
use super::merits::Merits;
use super::placer::{Placer, Request};
use super::prices::Prices;
use super::problem::Problem;
use super::sort_by_figure;
use crate::solver::random::Random;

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
        self.placer.prices.clone_from(&self.guide);
        self.placer.is_strict = true;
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
        let most_entrants = (self.problem.buildable.len() / 8).clamp(1, 12);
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
        let Placer { random, prices, aim, .. } = &mut self.placer;
        let trust = if random.chance(0.5) { 1.0 } else { (1.3 * random.unit() - 0.3).max(0.0) };
        prices.blend(aim, &self.guide, trust);
        let problem = self.problem;
        let all_worth = aim.green * problem.co2_scale + aim.thrift * problem.cost_scale;
        if random.chance(0.3) {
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
        let (by_size, fine_last) = (style < 0.3, random.chance(0.5));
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
            let least_capital = candidate.size().min(candidate.capital[candidate.longest]);
            self.placer.steps += 10;
            if least_capital <= room
                && candidate.least_cost <= allowance
                && self.queued_in[project] != self.moves
            {
                let promise = self.merits.promise(draft, project);
                best = if promise > best.0 { (promise, Some(project)) } else { best };
            }
        }
        best.1
    }

    /// Adds a project with the predecessors that it lacks, if it must be built or they pay together.
    fn add(&mut self, draft: &mut Draft, project: usize, is_repair: bool) -> bool {
        let candidates = &self.problem.candidates;
        let is_owed = candidates[project].required || draft.relies_on(project);
        let is_needed = is_owed || candidates[project].yearly_cut > 0.0 && draft.misses_a_goal();
        let (mark, aim) = (draft.mark(), self.aim);
        let before = aim.score(draft.cost_at_least(), draft.co2());
        self.gather_bundle(draft, project);
        let mut is_placed = true;
        for &member in self.bundle.iter().rev() {
            let deadline = std::mem::replace(&mut self.deadlines[member], NOT_IN_BUNDLE);
            if !is_placed || draft.has_rival_of(member) {
                is_placed = false;
                continue;
            }
            let candidate = &candidates[member];
            let reserved = if candidate.required { candidate.least_cost } else { 0.0 };
            let mut request = Request {
                project: member,
                starts: draft.starts(member),
                finishes: 0..deadline,
                allowance: aim.cap - draft.cost_at_least() + reserved,
                least_gain: match member == project && !is_needed {
                    true => before - aim.score(draft.cost_at_least(), draft.co2()),
                    false => f64::NEG_INFINITY,
                },
            };
            is_placed = self.placer.place(draft, &request);
            if !is_placed && is_needed && is_repair && request.allowance.is_finite() {
                request.allowance = f64::INFINITY;
                is_placed = self.placer.place(draft, &request);
            }
        }
        if !is_placed {
            draft.undo(mark);
        }
        is_placed
    }

    /// Lists a project before the predecessors that it lacks, each due in time for its followers.
    fn gather_bundle(&mut self, draft: &Draft, project: usize) {
        let candidates = &self.problem.candidates;
        self.bundle.clear();
        self.bundle.push(project);
        self.deadlines[project] = draft.deadline(project);
        let mut next = 0;
        while let Some(&member) = self.bundle.get(next) {
            next += 1;
            for link in candidates[member].links.iter().filter(|link| !draft.has(link.project)) {
                if self.deadlines[link.project] == NOT_IN_BUNDLE {
                    self.deadlines[link.project] = draft.deadline(link.project);
                    self.bundle.push(link.project);
                }
            }
        }
        if self.bundle.len() == 1 {
            return;
        }
        self.placer.steps += 40 * self.bundle.len() as u64;
        self.bundle.sort_unstable_by_key(|&member| std::cmp::Reverse(candidates[member].rank));
        // Left alone, enabling works would be put off to the last moment that the rules allow.
        let own = &candidates[project];
        let soonest = draft.starts(project).start + own.shortest;
        if !self.placer.is_strict && soonest < self.deadlines[project] {
            let delay = self.placer.random.below(self.deadlines[project] - soonest + 1);
            self.set_bundle_deadlines(soonest + delay);
        } else {
            self.set_bundle_deadlines(self.deadlines[project]);
        }
    }

    /// Makes the bundle's predecessors due so that its first project can be done before `target`.
    fn set_bundle_deadlines(&mut self, target: usize) {
        for (place, &member) in self.bundle.iter().enumerate() {
            let candidate = &self.problem.candidates[member];
            let deadline = if place == 0 { target } else { self.deadlines[member] };
            let starts_before = (deadline + 1).saturating_sub(candidate.shortest);
            for link in &candidate.links {
                let due = &mut self.deadlines[link.project];
                if *due != NOT_IN_BUNDLE {
                    *due = (*due)
                        .min(starts_before.min(candidate.starts.end).saturating_sub(link.lag));
                }
            }
        }
    }
}
