//! One task's search for better safe plans, in one stretch of the front.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::candidates::{Candidates, RatedPlan};
use super::margins::{Sharing, with_margins};
use super::moves::neighbour;
use super::parameters::SAFER;
use super::sample::Sample;
use crate::check;
use crate::model::{Money, Plan, Scenario, ScenarioSpec, Schedule};
use crate::risk::short_solve::short_solve;
use crate::solver::{Random, best_under, cheapest_plan};

/// One of the equal parts of a front's costs, counted from the cheapest.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Stretch(pub usize);

pub struct Improvement<'a> {
    sample: Sample<'a>,
    known: Candidates,
    stretch: Stretch,
    random: Random,
}

impl Stretch {
    /// A cost in this stretch of a front from `least` to `most`. It can be past an end, so that the
    /// ends, which are the plans that people ask for, come up more often.
    fn pick(self, least: Money, most: Money, random: &mut Random) -> Money {
        let place = (self.0 as f64 + random.unit()) / SAFER.stretches as f64;
        least + (most - least) * (place * (1.0 + 2.0 * SAFER.past_the_ends) - SAFER.past_the_ends)
    }
}

impl<'a> Improvement<'a> {
    pub fn new(
        scenario: &'a Scenario,
        seed: u64,
        confidence: f64,
        round: usize,
        stretch: Stretch,
    ) -> Self {
        let random = Random::new(seed, u64::MAX - (round * SAFER.stretches + stretch.0) as u64);
        let (sample, known) = (Sample::new(scenario, seed), Candidates::new(scenario, confidence));
        Self { sample, known, stretch, random }
    }

    /// Returns the plans that are worth keeping and were not `known`.
    pub fn run(mut self, known: &[Arc<RatedPlan>], ordinary: Vec<Plan>) -> Vec<Arc<RatedPlan>> {
        let scenario = self.sample.scenario;
        known.iter().for_each(|rated| self.known.offer(rated.clone()));
        let own = ordinary.iter().skip(self.stretch.0).step_by(SAFER.stretches);
        own.for_each(|plan| self.offer(plan.clone()));
        if !ordinary.is_empty() {
            self.approach(&ordinary, self.known.confidence);
        } else if self.known.highest() >= self.known.confidence {
            self.solve_upwards();
            self.solve_under_a_cap();
        } else {
            // A round has found no safe plan, so a smaller step up from the safest is tried.
            let safest = Vec::from_iter(self.known.safest.iter().map(|it| it.plan.clone()));
            let shortfall = (self.known.confidence - self.known.highest()) * self.random.unit();
            self.approach(&safest, self.known.confidence - shortfall);
        }
        (0..SAFER.moves(scenario)).for_each(|_| self.try_a_move());
        self.known.thin(scenario);
        let old: FxHashSet<_> = known.iter().map(Arc::as_ptr).collect();
        self.known.all().into_iter().filter(|it| !old.contains(&Arc::as_ptr(it))).collect()
    }

    /// Keeps a plan if it is safe enough for what it costs and cuts, and passes the checker.
    fn offer(&mut self, plan: Plan) {
        if let Some(needed) = self.known.share_needed(&plan)
            && let Some(all_kept) = self.sample.rate(&plan.schedule, needed, self.known.top_level())
            && check::faults(self.sample.scenario, &plan).is_empty()
        {
            self.known.offer(Arc::new(RatedPlan { plan, all_kept }));
        }
    }

    /// A cost in this task's stretch of a front, and the position of the plan that it affords.
    fn pick(&mut self, front: &[Plan]) -> Option<(Money, usize)> {
        let cost = self.stretch.pick(front.first()?.cost, front.last()?.cost, &mut self.random);
        Some((cost, front.partition_point(|plan| plan.cost <= cost).saturating_sub(1)))
    }

    fn margins(&mut self, model: &Plan, share: f64, admits_model: bool) -> ScenarioSpec {
        let mut draw = |[least, most]: [f64; 2]| least + (most - least) * self.random.unit();
        let [goals, last_year, pooling] =
            [SAFER.goal_lean, SAFER.late_lean, SAFER.pooling].map(&mut draw);
        let sharing = Sharing { goals, last_year, pooling, admits_model };
        with_margins(&self.sample, &model.schedule, share, sharing)
    }

    fn seed(&mut self) -> u64 {
        self.random.below(1 << 30) as u64
    }

    /// Offers the front under margins, from a warm start. False if there is no plan under them.
    fn solve(&mut self, spec: ScenarioSpec, from: &[Plan]) -> bool {
        let scenario = self.sample.scenario;
        let from: Vec<Schedule> = from.iter().map(|plan| plan.schedule.clone()).collect();
        let found =
            short_solve(spec, self.seed(), &from, SAFER.solve_effort, SAFER.most_plans(scenario));
        let has_plans = !found.is_empty();
        found.into_iter().for_each(|plan| self.offer(Plan::new(scenario, plan.schedule)));
        has_plans
    }

    /// From plans that are not safe, aims at `share`, or if that is too far, half of the way to it.
    fn approach(&mut self, front: &[Plan], share: f64) {
        for aim in [share, share.midpoint(self.known.highest().min(share))] {
            let Some((_, model)) = self.pick(front) else { return };
            let spec = self.margins(&front[model], aim, false);
            if self.solve(spec, front) {
                return;
            }
        }
    }

    /// Improves the safe front from a little under this stretch upwards.
    fn solve_upwards(&mut self) {
        let front = self.known.safe();
        let Some((_, model)) = self.pick(&front) else { return };
        let mut spec = self.margins(&front[model], self.known.confidence, true);
        let (least, most) = (front[0].cost, front[front.len() - 1].cost);
        let from =
            least + (most - least) * ((self.stretch.0 as f64 - 0.5) / SAFER.stretches as f64);
        let first = front.partition_point(|plan| plan.cost <= from).saturating_sub(1).min(model);
        if first > 0 && front[first].co2.0 > spec.total_co2_goal.unwrap_or_default() {
            // The cheaper plans are other tasks' work, so a goal keeps the solve off them.
            spec.total_co2_goal = Some(front[first].co2.0);
        }
        self.solve(spec, &front[first..]);
    }

    /// Puts all the effort of a short search into one cost, or into an end of the front.
    fn solve_under_a_cap(&mut self) {
        let front = self.known.safe();
        let Some((cap, model)) = self.pick(&front) else { return };
        let admits_model = self.random.chance(SAFER.admit_chance);
        let spec =
            self.margins(&front[model], self.known.confidence + SAFER.cap_allowance, admits_model);
        let Ok(tight) = Scenario::new(spec).map(Arc::new) else { return };
        let (seed, from) = (self.seed(), [front[model].schedule.clone()]);
        let found = if cap < front[0].cost {
            cheapest_plan(tight, seed, &from)
        } else {
            best_under(tight, seed, Some(cap).filter(|_| model + 1 < front.len()), &from)
        };
        found
            .plans
            .into_iter()
            .for_each(|plan| self.offer(Plan::new(self.sample.scenario, plan.schedule)));
    }

    fn try_a_move(&mut self) {
        let Self { sample: Sample { scenario, .. }, known, stretch, random } = self;
        let Some(safest) = &known.safest else { return };
        let fronts: Vec<_> = known.fronts().collect();
        let is_short = known.highest() < known.confidence;
        let mut pick = || {
            if fronts.is_empty() || is_short && random.chance(0.5) {
                return &safest.plan.schedule;
            }
            let front = random.pick(&fronts);
            let (first, last) = (&front.points()[0], &front.points()[front.points().len() - 1]);
            &front
                .best_under(stretch.pick(first.cost, last.cost, random))
                .unwrap_or(first)
                .item
                .plan
                .schedule
        };
        let (parent, donor) = (pick(), pick());
        if let Some(schedule) = neighbour(scenario, parent, donor, random).filter(|it| it != parent)
        {
            let plan = Plan::new(scenario, schedule);
            self.offer(plan);
        }
    }
}
