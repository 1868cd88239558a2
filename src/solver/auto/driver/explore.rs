//! The search for plans in one part of the front.

use serde::{Deserialize, Serialize};

use crate::model::Money;
use crate::solver::auto::bound::dual_bound::Guide;
use crate::solver::auto::bound::relaxation::{Answer, Duals, Question};
use crate::solver::auto::compact::Outline;
use crate::solver::auto::driver::task::Workshop;
use crate::solver::auto::prices::Prices;
use crate::solver::auto::proof::attainment::{Line, Span};
use crate::solver::auto::search::annealing::{Course, anneal};
use crate::solver::auto::search::bin_packing::{self as shuffle, shuffle};
use crate::solver::auto::search::recreate::Aim;
use crate::solver::auto::search::working::Draft;
use crate::solver::auto::sort_by_figure;
use crate::solver::random::Random;

/// The worth of the other objective at an end of the front, where it only breaks ties.
const TIE_BREAK: f64 = 1e-7;
/// The steps of a typical burst for each project, along the front and at its greenest end.
const BURST: f64 = 4_000.0;
const GREENEST_BURST: f64 = 50_000.0;
/// The chance that a burst roams along the front.
const ROAM: f64 = 0.6;
/// The chances that a burst at the greenest end packs, and that a shuffle comes before it.
const PACK: f64 = 0.5;
const SHUFFLE: f64 = 0.5;
/// The chances that a burst starts from the relaxation's plan, and from two known plans spliced.
const START_RELAXED: f64 = 0.15;
const START_SPLICED: f64 = 0.15;
/// The relaxation is solved at a new cap once the search has had this many steps for each of its.
const SEARCH_PER_RELAXATION: u64 = 5;
/// How many plans a sketch offers on its way.
const SKETCH_PLANS: usize = 24;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Target {
    Cheapest,
    /// Caps within a span.
    Between(Span),
    Greenest,
}

impl<'a> Workshop<'a> {
    /// Builds one plan greedily, with this weight on CO2 and the rest on cost, and improves it.
    pub fn sketch(&mut self, weight: f64) {
        let aim = self.weighted(weight);
        self.rebuilder.steer(aim, Prices::plain(self.problem, aim.green, aim.thrift));
        let mut draft = Draft::new(self.problem);
        self.finds.look_at(&mut draft);
        let stride = self.problem.buildable.len().div_ceil(2 * SKETCH_PLANS);
        self.rebuilder.complete(&mut draft, &mut |draft| {
            if draft.absent().is_empty() && draft.built().len() % stride == 0 {
                self.finds.look_at(draft);
            }
        });
        self.climb(&mut draft, self.steps_left());
    }

    /// Makes plans of the outlines from another scenario, each for about the money that it took.
    pub fn repair(&mut self, outlines: &[Outline]) {
        let problem = self.problem;
        for (done, outline) in outlines.iter().enumerate() {
            let mut draft = Draft::adopting(problem, outline);
            self.finds.look_at(&mut draft);
            let dropped = outline.builds(problem).filter(|build| !draft.has(build.0));
            let dropped = dropped.map(|build| &problem.candidates[build.0]);
            let freed: f64 = dropped.filter(|c| !c.required).map(|c| c.least_cost).sum();
            let cap =
                if draft.miss() > 0.0 { f64::INFINITY } else { draft.cost() + freed.max(0.0) };
            let aim = Aim { cap, ..self.weighted(0.9) };
            self.rebuilder.steer(aim, Prices::plain(problem, aim.green, aim.thrift));
            self.rebuilder.complete(&mut draft, &mut |_| ());
            self.climb(&mut draft, self.steps_left() / (outlines.len() - done) as u64);
        }
    }

    /// Runs bursts at a target, steered by the relaxation, which starts from `duals`.
    pub fn explore(&mut self, target: Target, duals: &Duals) {
        let mut cap = self.draw_cap(target);
        let mut answer = self.relax(target, cap, duals);
        self.make_up_for_relaxation();
        let may_shuffle = matches!(target, Target::Greenest) && shuffle::suits(self.problem);
        let mut is_fresh = true;
        loop {
            let course = self.steer(target, cap, &answer);
            let mut draft = self.starting_point(target, cap, Some(&answer).filter(|_| is_fresh));
            let length = self.random().magnitude(0.3, 3.0)
                * if matches!(target, Target::Greenest) { GREENEST_BURST } else { BURST };
            let steps = (length * self.problem.buildable.len() as f64) as u64;
            if may_shuffle && draft.absent().is_empty() && self.random().chance(SHUFFLE) {
                let steps = steps.min(self.steps_left());
                shuffle(&mut self.rebuilder.placer, &mut draft, steps);
                self.rebuilder.complete(&mut draft, &mut |_| ());
            }
            let steps = steps.min(self.steps_left()).max(1_000);
            let headroom = self.headroom(target, &answer, cap);
            anneal(&mut self.rebuilder, &mut draft, &mut self.finds, course, headroom, steps);
            self.pare(&mut draft);
            if self.steps_left() == 0 {
                return;
            }
            cap = self.draw_cap(target);
            let can_afford =
                SEARCH_PER_RELAXATION * self.relaxation.steps < self.rebuilder.placer.steps;
            is_fresh = can_afford || !matches!(target, Target::Between(_));
            if is_fresh && matches!(target, Target::Between(_)) {
                answer = self.relax(target, cap, &answer.duals);
            }
        }
    }

    /// Offers the plans that are left as the projects that cut least for their cost are dropped.
    fn pare(&mut self, draft: &mut Draft) {
        let problem = self.problem;
        let tonnes_for_money = |&project: &usize| {
            let (candidate, finish) =
                (&problem.candidates[project], draft.window(project).finish());
            let yields = candidate.yields[finish];
            let cost = candidate.size() * problem.scenario.discount[finish] - yields.saving;
            (cost > 0.0 && !candidate.required).then(|| (yields.co2 / cost, project))
        };
        let mut ranking: Vec<_> = draft.built().iter().filter_map(tonnes_for_money).collect();
        sort_by_figure(&mut ranking);
        self.rebuilder.placer.steps += 60 * ranking.len() as u64;
        let mut patience = 3 + ranking.len() / 50;
        for (_, project) in ranking {
            if !draft.relies_on(project) {
                draft.take(project);
                if self.finds.look_at(draft) {
                    self.rebuilder.placer.steps += 4 * problem.candidates.len() as u64;
                } else if patience == 0 {
                    return;
                } else {
                    patience -= 1;
                }
            }
        }
    }

    fn random(&mut self) -> &mut Random {
        &mut self.rebuilder.placer.random
    }

    fn climb(&mut self, draft: &mut Draft, steps: u64) {
        anneal(&mut self.rebuilder, draft, &mut self.finds, Course::Climb, 0.0, steps);
    }

    /// How far the relaxation's last line lies above the front at the cap.
    fn headroom(&self, target: Target, answer: &Answer, cap: f64) -> f64 {
        match (target, self.guides.last(), self.finds.known.best_under(Money(cap))) {
            (Target::Cheapest, ..) => 0.0,
            (_, Some(guide), Some(best)) if !answer.is_cut_off => {
                guide.line.at(best.cost.0) - best.co2.0
            }
            _ => 0.0,
        }
    }

    /// Tonnes for money, on average.
    fn typical_slope(&self) -> f64 {
        self.problem.co2_scale / self.problem.cost_scale
    }

    fn weighted(&self, weight: f64) -> Aim {
        let thrift = (1.0 - weight).max(TIE_BREAK) * self.typical_slope();
        Aim { green: weight.max(TIE_BREAK), thrift, cap: f64::INFINITY }
    }

    /// Any cost in the span, or one just short of a known plan, where a dent would be.
    fn draw_cap(&mut self, target: Target) -> f64 {
        let Target::Between(Span { from, to }) = target else { return f64::INFINITY };
        let (steps, random) = (self.finds.known.steps(), &mut self.rebuilder.placer.random);
        let cap = from + (to - from) * random.unit();
        let next = steps.get(steps.partition_point(|step| step.cost.0 <= cap));
        let short_of_next = next.map_or(cap, |step| step.cost.0 - self.problem.cost_resolution());
        if from < to && random.chance(0.6) { short_of_next } else { cap }
    }

    fn relax(&mut self, target: Target, cap: f64, duals: &Duals) -> Answer {
        let (green, thrift, cutoff) = match target {
            Target::Cheapest => (0.0, self.typical_slope(), -1e3 * self.problem.co2_scale),
            _ => (1.0, 0.0, self.problem.co2_floor()),
        };
        let (aim, most_steps) = (Aim { green, thrift, cap }, self.patience());
        let mut answer =
            self.relaxation.solve(&Question { aim, decisions: &[], duals, cutoff, most_steps });
        if answer.is_cut_off {
            // Prices that prove there is no plan are no guide to one.
            answer.prices = Prices::plain(self.problem, green, thrift);
            answer.duals.clone_from(duals);
            answer.slope = 0.0;
        } else if let Target::Cheapest = target {
            self.least_cost = Some((-answer.bound / thrift, answer.duals.clone()));
        } else {
            let line = Line { cost: cap, co2: answer.bound, slope: answer.slope };
            self.guides.push(Guide { line, duals: answer.duals.clone() });
        }
        answer
    }

    fn steer(&mut self, target: Target, cap: f64, answer: &Answer) -> Course {
        let (mut guide, mut course) = (answer.prices.clone(), Course::Climb);
        let aim = match target {
            Target::Cheapest => self.weighted(0.0),
            Target::Greenest => {
                if self.problem.years > 1 && self.random().chance(PACK) {
                    course = Course::Pack(0.7 + 0.3 * self.random().unit());
                }
                self.weighted(1.0)
            }
            Target::Between(Span { from, to }) => {
                let trusts_slope = answer.slope > 0.0 && self.random().chance(0.6);
                let slope = if trusts_slope { answer.slope } else { self.slope_of_front(cap) };
                guide.add_thrift(self.problem, slope - answer.slope);
                if from < to && self.random().chance(ROAM) {
                    let margin = 0.5 * (to - from);
                    course = Course::Roam(Span { from: from - margin, to: to + margin });
                }
                match matches!(course, Course::Climb) && self.random().chance(0.4) {
                    true => Aim { green: 1.0, thrift: slope, cap: f64::INFINITY },
                    false => Aim { green: 1.0, thrift: slope * self.random().unit(), cap },
                }
            }
        };
        self.rebuilder.steer(aim, guide);
        course
    }

    /// Roughly the slope of the known front near a cost.
    fn slope_of_front(&mut self, cost: f64) -> f64 {
        let (reach, factor) = (1 << self.random().below(6), self.random().magnitude(0.4, 2.5));
        let steps = self.finds.known.steps();
        let next = steps.partition_point(|step| step.cost.0 <= cost);
        match &steps[next.saturating_sub(reach)..steps.len().min(next + reach)] {
            [left, .., right] => factor * (right.co2 - left.co2).0 / (right.cost - left.cost).0,
            _ => factor * self.typical_slope(),
        }
    }

    /// A known plan near the cap, or the plan that a fresh answer of the relaxation comes near to.
    fn starting_point(&mut self, target: Target, cap: f64, answer: Option<&Answer>) -> Draft<'a> {
        let problem = self.problem;
        self.rebuilder.placer.steps += 2_000 + 60 * problem.candidates.len() as u64;
        if let Some(answer) = answer {
            let mut draft = Draft::adopting(problem, &answer.blend.settled(problem));
            self.rebuilder.complete(&mut draft, &mut |_| ());
            if self.finds.look_at(&mut draft) || self.random().chance(START_RELAXED) {
                return draft;
            }
        }
        let reaches_up = self.random().chance(0.2);
        let plans = self.finds.plans.steps();
        let affordable = plans.partition_point(|step| step.cost <= Money(cap));
        let place = match target {
            Target::Cheapest => 0,
            _ => (affordable + usize::from(reaches_up)).min(plans.len()).saturating_sub(1),
        };
        if plans.len() > 2 && self.rebuilder.placer.random.chance(START_SPLICED) {
            let random = &mut self.rebuilder.placer.random;
            let (other, year) =
                (&plans[random.below(plans.len())].item, 1 + random.below(problem.years));
            let mut draft =
                Draft::adopting(problem, &other.spliced(problem, year, &plans[place].item));
            self.rebuilder.complete(&mut draft, &mut |_| ());
            return draft;
        }
        let nearest_miss = self.finds.nearest_miss.as_ref().map(|nearest| &nearest.1);
        let outline = plans.get(place).map(|step| &step.item).or(nearest_miss);
        outline.map_or_else(|| Draft::new(problem), |outline| Draft::of(problem, outline))
    }
}
