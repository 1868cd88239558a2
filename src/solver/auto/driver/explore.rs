//! The search for plans in one part of the front.

use serde::{Deserialize, Serialize};

use crate::model::Money;
use crate::solver::auto::bound::dual_bound::LagrangianCut;
use crate::solver::auto::bound::relaxation::{Duals, RelaxationRequest, RelaxationResult};
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::driver::task::TaskContext;
use crate::solver::auto::prices::Prices;
use crate::solver::auto::proof::attainment::{BoundLine, CostRange};
use crate::solver::auto::search::annealing::{BurstKind, anneal};
use crate::solver::auto::search::bin_packing::{self as shuffle, shuffle};
use crate::solver::auto::search::recreate::Objective;
use crate::solver::auto::search::working::WorkingSolution;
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
pub enum FrontRegion {
    Cheapest,
    /// Caps within a span.
    Between(CostRange),
    Greenest,
}

impl<'a> TaskContext<'a> {
    /// Builds one plan greedily, with this weight on CO2 and the rest on cost, and improves it.
    pub fn sketch(&mut self, weight: f64) {
        let objective = self.weighted(weight);
        self.moves.steer(
            objective,
            Prices::plain(self.problem, objective.co2_weight, objective.cost_weight),
        );
        let mut solution = WorkingSolution::new(self.problem);
        self.archive.look_at(&mut solution);
        let stride = self.problem.buildable.len().div_ceil(2 * SKETCH_PLANS);
        self.moves.complete(&mut solution, &mut |solution| {
            if solution.absent().is_empty() && solution.built().len() % stride == 0 {
                self.archive.look_at(solution);
            }
        });
        self.climb(&mut solution, self.steps_left());
    }

    /// Makes plans of the outlines from another scenario, each for about the money that it took.
    pub fn repair(&mut self, compacts: &[CompactSolution]) {
        let problem = self.problem;
        for (done, compact) in compacts.iter().enumerate() {
            let mut solution = WorkingSolution::adopting(problem, compact);
            self.archive.look_at(&mut solution);
            let dropped = compact.builds(problem).filter(|build| !solution.has(build.0));
            let dropped = dropped.map(|build| &problem.candidates[build.0]);
            let freed: f64 = dropped.filter(|c| !c.required).map(|c| c.least_cost).sum();
            let cap = if solution.violation() > 0.0 {
                f64::INFINITY
            } else {
                solution.cost() + freed.max(0.0)
            };
            let objective = Objective { cap, ..self.weighted(0.9) };
            self.moves.steer(
                objective,
                Prices::plain(problem, objective.co2_weight, objective.cost_weight),
            );
            self.moves.complete(&mut solution, &mut |_| ());
            self.climb(&mut solution, self.steps_left() / (compacts.len() - done) as u64);
        }
    }

    /// Runs bursts at a region, steered by the relaxation, which starts from `duals`.
    pub fn explore(&mut self, region: FrontRegion, duals: &Duals) {
        let mut cap = self.draw_cap(region);
        let mut answer = self.relax(region, cap, duals);
        self.make_up_for_relaxation();
        let may_shuffle = matches!(region, FrontRegion::Greenest) && shuffle::suits(self.problem);
        let mut is_fresh = true;
        loop {
            let kind = self.steer(region, cap, &answer);
            let mut solution = self.starting_point(region, cap, Some(&answer).filter(|_| is_fresh));
            let length = self.random().magnitude(0.3, 3.0)
                * if matches!(region, FrontRegion::Greenest) { GREENEST_BURST } else { BURST };
            let steps = (length * self.problem.buildable.len() as f64) as u64;
            if may_shuffle && solution.absent().is_empty() && self.random().chance(SHUFFLE) {
                let steps = steps.min(self.steps_left());
                shuffle(&mut self.moves.inserter, &mut solution, steps);
                self.moves.complete(&mut solution, &mut |_| ());
            }
            let steps = steps.min(self.steps_left()).max(1_000);
            let headroom = self.headroom(region, &answer, cap);
            anneal(&mut self.moves, &mut solution, &mut self.archive, kind, headroom, steps);
            self.pare(&mut solution);
            if self.steps_left() == 0 {
                return;
            }
            cap = self.draw_cap(region);
            let can_afford =
                SEARCH_PER_RELAXATION * self.relaxation.steps < self.moves.inserter.steps;
            is_fresh = can_afford || !matches!(region, FrontRegion::Between(_));
            if is_fresh && matches!(region, FrontRegion::Between(_)) {
                answer = self.relax(region, cap, &answer.duals);
            }
        }
    }

    /// Offers the plans that are left as the projects that cut least for their cost are dropped.
    fn pare(&mut self, solution: &mut WorkingSolution) {
        let problem = self.problem;
        let tonnes_for_money = |&project: &usize| {
            let (candidate, finish) =
                (&problem.candidates[project], solution.window(project).finish());
            let yields = candidate.yields[finish];
            let cost = candidate.size() * problem.scenario.discount[finish] - yields.saving;
            (cost > 0.0 && !candidate.required).then(|| (yields.co2 / cost, project))
        };
        let mut ranking: Vec<_> = solution.built().iter().filter_map(tonnes_for_money).collect();
        sort_by_figure(&mut ranking);
        self.moves.inserter.steps += 60 * ranking.len() as u64;
        let mut patience = 3 + ranking.len() / 50;
        for (_, project) in ranking {
            if !solution.relies_on(project) {
                solution.take(project);
                if self.archive.look_at(solution) {
                    self.moves.inserter.steps += 4 * problem.candidates.len() as u64;
                } else if patience == 0 {
                    return;
                } else {
                    patience -= 1;
                }
            }
        }
    }

    fn random(&mut self) -> &mut Random {
        &mut self.moves.inserter.random
    }

    fn climb(&mut self, solution: &mut WorkingSolution, steps: u64) {
        anneal(&mut self.moves, solution, &mut self.archive, BurstKind::Climb, 0.0, steps);
    }

    /// How far the relaxation's last line lies above the front at the cap.
    fn headroom(&self, region: FrontRegion, answer: &RelaxationResult, cap: f64) -> f64 {
        match (region, self.guides.last(), self.archive.known.best_under(Money(cap))) {
            (FrontRegion::Cheapest, ..) => 0.0,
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

    fn weighted(&self, weight: f64) -> Objective {
        let cost_weight = (1.0 - weight).max(TIE_BREAK) * self.typical_slope();
        Objective { co2_weight: weight.max(TIE_BREAK), cost_weight, cap: f64::INFINITY }
    }

    /// Any cost in the span, or one just short of a known plan, where a dent would be.
    fn draw_cap(&mut self, region: FrontRegion) -> f64 {
        let FrontRegion::Between(CostRange { from, to }) = region else { return f64::INFINITY };
        let (steps, random) = (self.archive.known.points(), &mut self.moves.inserter.random);
        let cap = from + (to - from) * random.unit();
        let next = steps.get(steps.partition_point(|step| step.cost.0 <= cap));
        let short_of_next = next.map_or(cap, |step| step.cost.0 - self.problem.cost_resolution());
        if from < to && random.chance(0.6) { short_of_next } else { cap }
    }

    fn relax(&mut self, region: FrontRegion, cap: f64, duals: &Duals) -> RelaxationResult {
        let (co2_weight, cost_weight, cutoff) = match region {
            FrontRegion::Cheapest => (0.0, self.typical_slope(), -1e3 * self.problem.co2_scale),
            _ => (1.0, 0.0, self.problem.co2_floor()),
        };
        let (objective, most_steps) = (Objective { co2_weight, cost_weight, cap }, self.patience());
        let mut answer = self.relaxation.solve(&RelaxationRequest {
            objective,
            decisions: &[],
            duals,
            cutoff,
            most_steps,
        });
        if answer.is_cut_off {
            // Prices that prove there is no plan are no guide to one.
            answer.prices = Prices::plain(self.problem, co2_weight, cost_weight);
            answer.duals.clone_from(duals);
            answer.slope = 0.0;
        } else if let FrontRegion::Cheapest = region {
            self.least_cost = Some((-answer.bound / cost_weight, answer.duals.clone()));
        } else {
            let line = BoundLine { cost: cap, co2: answer.bound, slope: answer.slope };
            self.guides.push(LagrangianCut { line, duals: answer.duals.clone() });
        }
        answer
    }

    fn steer(&mut self, region: FrontRegion, cap: f64, answer: &RelaxationResult) -> BurstKind {
        let (mut guide, mut kind) = (answer.prices.clone(), BurstKind::Climb);
        let objective = match region {
            FrontRegion::Cheapest => self.weighted(0.0),
            FrontRegion::Greenest => {
                if self.problem.years > 1 && self.random().chance(PACK) {
                    kind = BurstKind::Pack(0.7 + 0.3 * self.random().unit());
                }
                self.weighted(1.0)
            }
            FrontRegion::Between(CostRange { from, to }) => {
                let trusts_slope = answer.slope > 0.0 && self.random().chance(0.6);
                let slope = if trusts_slope { answer.slope } else { self.slope_of_front(cap) };
                guide.add_cost_weight(self.problem, slope - answer.slope);
                if from < to && self.random().chance(ROAM) {
                    let margin = 0.5 * (to - from);
                    kind = BurstKind::Roam(CostRange { from: from - margin, to: to + margin });
                }
                match matches!(kind, BurstKind::Climb) && self.random().chance(0.4) {
                    true => Objective { co2_weight: 1.0, cost_weight: slope, cap: f64::INFINITY },
                    false => Objective {
                        co2_weight: 1.0,
                        cost_weight: slope * self.random().unit(),
                        cap,
                    },
                }
            }
        };
        self.moves.steer(objective, guide);
        kind
    }

    /// Roughly the slope of the known front near a cost.
    fn slope_of_front(&mut self, cost: f64) -> f64 {
        let (reach, factor) = (1 << self.random().below(6), self.random().magnitude(0.4, 2.5));
        let steps = self.archive.known.points();
        let next = steps.partition_point(|step| step.cost.0 <= cost);
        match &steps[next.saturating_sub(reach)..steps.len().min(next + reach)] {
            [left, .., right] => factor * (right.co2 - left.co2).0 / (right.cost - left.cost).0,
            _ => factor * self.typical_slope(),
        }
    }

    /// A known plan near the cap, or the plan that a fresh answer of the relaxation comes near to.
    fn starting_point(
        &mut self,
        region: FrontRegion,
        cap: f64,
        answer: Option<&RelaxationResult>,
    ) -> WorkingSolution<'a> {
        let problem = self.problem;
        self.moves.inserter.steps += 2_000 + 60 * problem.candidates.len() as u64;
        if let Some(answer) = answer {
            let mut solution = WorkingSolution::adopting(problem, &answer.blend.settled(problem));
            self.moves.complete(&mut solution, &mut |_| ());
            if self.archive.look_at(&mut solution) || self.random().chance(START_RELAXED) {
                return solution;
            }
        }
        let reaches_up = self.random().chance(0.2);
        let plans = self.archive.plans.points();
        let affordable = plans.partition_point(|step| step.cost <= Money(cap));
        let place = match region {
            FrontRegion::Cheapest => 0,
            _ => (affordable + usize::from(reaches_up)).min(plans.len()).saturating_sub(1),
        };
        if plans.len() > 2 && self.moves.inserter.random.chance(START_SPLICED) {
            let random = &mut self.moves.inserter.random;
            let (other, year) =
                (&plans[random.below(plans.len())].item, 1 + random.below(problem.years));
            let mut solution = WorkingSolution::adopting(
                problem,
                &other.spliced(problem, year, &plans[place].item),
            );
            self.moves.complete(&mut solution, &mut |_| ());
            return solution;
        }
        let least_violating = self.archive.least_violating.as_ref().map(|nearest| &nearest.1);
        let compact = plans.get(place).map(|step| &step.item).or(least_violating);
        compact.map_or_else(
            || WorkingSolution::new(problem),
            |compact| WorkingSolution::of(problem, compact),
        )
    }
}
