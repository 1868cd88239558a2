//! A piece of the search that can run on any thread or worker.

use serde::{Deserialize, Serialize};

use super::candidates::{Candidates, RatedPlan};
use super::margins::{Lean, with_margins};
use super::moves::neighbour;
use super::parameters::SAFER;
use super::sample::Sample;
use crate::check;
use crate::model::{Plan, Scenario, Schedule};
use crate::risk::FUTURES;
use crate::risk::commitment::{Excess, count_true};
use crate::risk::exposure::Exposure;
use crate::risk::futures::{Futures, Purpose};
use crate::risk::short_solve::short_solve;
use crate::solver::Random;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SaferTask {
    pub(super) seed: u64,
    pub(super) kind: SaferTaskKind,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum SaferTaskKind {
    /// Only the first round has `ordinary` plans, which are not yet rated.
    Improve { known: Candidates, ordinary: Vec<Plan>, stretch: Stretch, random: Random },
    /// Rates plans on the futures of an assessment, which the search never sees.
    Verify(Vec<Plan>),
}

/// One of the equal parts of a front, counted from the cheapest.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Stretch(pub usize);

struct Improvement<'a> {
    sample: Sample<'a>,
    known: Candidates,
    stretch: Stretch,
    random: Random,
}

impl SaferTask {
    pub fn run(self, scenario: &Scenario) -> Vec<RatedPlan> {
        match self.kind {
            SaferTaskKind::Improve { known, ordinary, stretch, random } => {
                let sample = Sample::new(scenario, self.seed);
                let mut task = Improvement { sample, known, stretch, random };
                let own = ordinary.iter().skip(stretch.0).step_by(SAFER.stretches);
                own.for_each(|plan| task.offer(plan.clone()));
                task.solve_with_margins(ordinary);
                (0..SAFER.moves(scenario)).for_each(|_| task.try_a_move());
                task.known.thin(scenario);
                task.known.all().into_iter().cloned().collect()
            }
            SaferTaskKind::Verify(plans) => verify(scenario, plans, self.seed),
        }
    }
}

impl Stretch {
    /// A position in this stretch of a front of so many plans. The ends of the front, which are
    /// the plans that people ask for, come up more often.
    fn pick(self, plans: usize, random: &mut Random) -> usize {
        let place = (self.0 as f64 + random.unit()) / SAFER.stretches as f64 * 1.2 - 0.1;
        ((place * plans as f64) as usize).min(plans - 1)
    }
}

impl Improvement<'_> {
    /// Keeps a plan if it is safe enough for what it costs and cuts, and passes the checker.
    fn offer(&mut self, plan: Plan) {
        if let Some(needed) = self.known.share_needed(&plan)
            && let Some(all_kept) = self.sample.rate(&plan.schedule, needed)
            && check::faults(self.sample.scenario, &plan).is_empty()
        {
            self.known.offer(RatedPlan { plan, all_kept });
        }
    }

    /// Each solve learns its margins from a plan of the one before.
    fn solve_with_margins(&mut self, ordinary: Vec<Plan>) {
        let (scenario, confidence) = (self.sample.scenario, self.known.confidence);
        let (mut front, mut aim) = (ordinary, confidence);
        if front.is_empty() {
            front.extend(self.known.safe().cloned());
        }
        if front.is_empty() {
            // A round has found no safe plan, so a smaller step up from the safest is tried.
            front.extend(self.known.safest.iter().map(|safest| safest.plan.clone()));
            aim -= (confidence - self.known.highest()) * self.random.unit();
        }
        for _ in 0..SAFER.solves {
            if front.is_empty() {
                return;
            }
            let model = &front[self.stretch.pick(front.len(), &mut self.random)];
            let mut draw = |[least, most]: [f64; 2]| least + (most - least) * self.random.unit();
            let lean = Lean { goals: draw(SAFER.goal_lean), last_year: draw(SAFER.late_lean) };
            let spec = with_margins(&self.sample, &model.schedule, aim, lean);
            let from: Vec<Schedule> = front.iter().map(|plan| plan.schedule.clone()).collect();
            let seed = self.random.below(1 << 30) as u64;
            let found =
                short_solve(spec, seed, &from, SAFER.solve_effort, SAFER.most_plans(scenario));
            if found.is_empty() {
                aim = aim.midpoint(self.known.highest().min(aim));
                continue;
            }
            front = found.into_iter().map(|plan| Plan::new(scenario, plan.schedule)).collect();
            front.iter().for_each(|plan| self.offer(plan.clone()));
        }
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
            let points = random.pick(&fronts).points();
            &points[stretch.pick(points.len(), random)].item.plan.schedule
        };
        let (parent, donor) = (pick(), pick());
        if let Some(schedule) = neighbour(scenario, parent, donor, random).filter(|it| it != parent)
        {
            let plan = Plan::new(scenario, schedule);
            self.offer(plan);
        }
    }
}

fn verify(scenario: &Scenario, plans: Vec<Plan>, seed: u64) -> Vec<RatedPlan> {
    let tabulated = |plan: &Plan| (Excess::all(&Exposure::of(scenario, &plan.schedule)), 0);
    let mut tallies: Vec<(Vec<Excess>, usize)> = plans.iter().map(tabulated).collect();
    for batch in Futures::batches(&scenario.spec, FUTURES, seed, Purpose::Assessment) {
        for (excesses, held) in &mut tallies {
            let mut holds = vec![true; batch.count()];
            excesses.iter().for_each(|excess| drop(excess.judge(&batch, &mut holds)));
            *held += count_true(&holds);
        }
    }
    let shares = tallies.into_iter().map(|(_, held)| held as f64 / FUTURES as f64);
    plans.into_iter().zip(shares).map(|(plan, all_kept)| RatedPlan { plan, all_kept }).collect()
}
