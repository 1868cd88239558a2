//! The task that searches one region of the front: it solves the relaxation there, and runs bursts of
//! annealing that the relaxation's dual prices guide.

use super::parameters::EXPLORATION;
use super::task::{AutoTaskResult, FrontRegion};
use crate::model::Money;
use crate::solver::auto::bound::{
    BoundLine, Duals, LagrangianCut, RelaxationRequest, RelaxationResult,
};
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::context::TaskContext;
use crate::solver::auto::prices::{CostRange, Objective, Prices};
use crate::solver::auto::search::{
    Burst, BurstKind, RuinAndRecreate, WorkingSolution, bin_packing,
};
use crate::solver::auto::sort_by_key_then_index;
use crate::solver::random::Random;

pub struct Exploration<'c, 'a> {
    context: &'c mut TaskContext<'a>,
    region: FrontRegion,
    /// The cap of the next burst. It is infinite at the ends of the front.
    cap: f64,
    /// Where the bounds that the relaxation proves are collected.
    result: &'c mut AutoTaskResult,
}

impl<'c, 'a> Exploration<'c, 'a> {
    /// Runs bursts until the task's steps are spent.
    pub fn run(
        context: &'c mut TaskContext<'a>,
        region: FrontRegion,
        duals: &Duals,
        result: &'c mut AutoTaskResult,
    ) {
        let may_repack =
            matches!(region, FrontRegion::Greenest) && bin_packing::suits(context.problem);
        let mut task = Self { context, region, cap: f64::INFINITY, result };
        task.draw_cap();
        let mut relaxed = task.solve_relaxation(duals);
        task.context.reserve_half_for_search();
        let mut is_at_cap = true;
        loop {
            task.run_burst(&relaxed, is_at_cap, may_repack);
            if task.context.steps_left() == 0 {
                return;
            }
            if let FrontRegion::Between(_) = region {
                task.draw_cap();
                let TaskContext { relaxation, moves, .. } = &task.context;
                is_at_cap = EXPLORATION.search_per_relaxation * relaxation.steps < moves.steps();
                if is_at_cap {
                    relaxed = task.solve_relaxation(&relaxed.duals);
                }
            }
        }
    }

    /// Runs one burst. `is_at_cap` says whether the relaxation was solved at the present cap.
    fn run_burst(&mut self, relaxed: &RelaxationResult, is_at_cap: bool, may_repack: bool) {
        let kind = self.draw_objective(relaxed);
        let mut solution = self.draw_start(Some(relaxed).filter(|_| is_at_cap));
        let typical = match self.region {
            FrontRegion::Greenest => EXPLORATION.greenest_burst_steps,
            _ => EXPLORATION.burst_steps,
        };
        let per_project = self.random().log_uniform(0.3, 3.0) * typical;
        let steps = (per_project * self.context.problem.buildable.len() as f64) as u64;
        if may_repack
            && solution.missing().is_empty()
            && self.random().chance(EXPLORATION.bin_packing_chance)
        {
            let steps = steps.min(self.context.steps_left());
            bin_packing::repack(&mut self.context.moves.inserter, &mut solution, steps);
            self.context.moves.fill_greedily(&mut solution);
        }
        let steps = steps.min(self.context.steps_left()).max(1_000);
        let gap_to_bound = if relaxed.is_cut_off { 0.0 } else { self.gap_to_bound() };
        self.context.anneal(&mut solution, Burst { kind, gap_to_bound, steps });
        self.offer_smaller_plans(&mut solution);
    }

    fn random(&mut self) -> &mut Random {
        self.context.moves.random()
    }

    /// Sets the cap to any cost in the region, or to just under the cost of an incumbent there.
    fn draw_cap(&mut self) {
        let FrontRegion::Between(costs) = self.region else { return };
        let TaskContext { problem, moves, archive, .. } = &mut *self.context;
        let (incumbents, random) = (archive.incumbents.points(), moves.random());
        let cap = costs.from + costs.width() * random.unit();
        let next = incumbents.get(incumbents.partition_point(|point| point.cost.0 <= cap));
        let under_next = next.map_or(cap, |point| point.cost.0 - problem.cost_resolution());
        let is_under_next =
            costs.from < costs.to && random.chance(EXPLORATION.under_incumbent_chance);
        self.cap = if is_under_next { under_next } else { cap };
    }

    /// Solves for the least cost or for the most CO2 under the cap, and records the bound.
    fn solve_relaxation(&mut self, duals: &Duals) -> RelaxationResult {
        let problem = self.context.problem;
        // Every plan scores more than the cutoff, so a bound under it shows that there is none.
        let (objective, cutoff) = match self.region {
            FrontRegion::Cheapest => (Objective::least_cost(problem), -1e3 * problem.co2_scale),
            _ => (Objective::most_co2(self.cap), problem.co2_floor()),
        };
        let most_steps = self.context.steps_for_relaxation();
        let request = RelaxationRequest { objective, domains: None, duals, cutoff, most_steps };
        let mut relaxed = self.context.relaxation.solve(&request);
        if relaxed.is_cut_off {
            // Prices that prove there is no plan are no guide to finding one.
            relaxed.prices = Prices::of(problem, objective);
            relaxed.duals.clone_from(duals);
            relaxed.slope = 0.0;
        } else if let FrontRegion::Cheapest = self.region {
            self.result.least_cost =
                Some((-relaxed.bound / objective.cost_weight, relaxed.duals.clone()));
        } else {
            let line = BoundLine { cost: self.cap, co2: relaxed.bound, slope: relaxed.slope };
            self.result.cuts.push(LagrangianCut { line, duals: relaxed.duals.clone() });
        }
        relaxed
    }

    /// How far the last line of the relaxation lies above the incumbent under the cap.
    fn gap_to_bound(&self) -> f64 {
        let incumbent = self.context.archive.incumbents.best_under(Money(self.cap));
        match (self.result.cuts.last(), incumbent) {
            (Some(cut), Some(incumbent)) => cut.line.at(incumbent.cost.0) - incumbent.co2.0,
            _ => 0.0,
        }
    }

    /// Chooses the kind of the next burst, and gives the moves its objective.
    fn draw_objective(&mut self, relaxed: &RelaxationResult) -> BurstKind {
        let (problem, cap) = (self.context.problem, self.cap);
        let (mut prices, mut kind) = (relaxed.prices.clone(), BurstKind::Climb);
        let objective = match self.region {
            FrontRegion::Cheapest => Objective::weighted(problem, 0.0),
            FrontRegion::Greenest => {
                if problem.years > 1 && self.random().chance(EXPLORATION.pack_chance) {
                    kind = BurstKind::Pack(0.7 + 0.3 * self.random().unit());
                }
                Objective::weighted(problem, 1.0)
            }
            FrontRegion::Between(costs) => {
                let is_relaxed =
                    relaxed.slope > 0.0 && self.random().chance(EXPLORATION.relaxed_slope_chance);
                let slope = if is_relaxed { relaxed.slope } else { self.draw_slope_of_front() };
                prices.add_cost_weight(problem, slope - relaxed.slope);
                let roams = costs.from < costs.to && self.random().chance(EXPLORATION.roam_chance);
                if roams {
                    let margin = 0.5 * costs.width();
                    kind = BurstKind::Roam(CostRange {
                        from: costs.from - margin,
                        to: costs.to + margin,
                    });
                }
                match !roams && self.random().chance(EXPLORATION.uncapped_chance) {
                    true => Objective { co2_weight: 1.0, cost_weight: slope, cap: f64::INFINITY },
                    false => Objective {
                        co2_weight: 1.0,
                        cost_weight: slope * self.random().unit(),
                        cap,
                    },
                }
            }
        };
        self.context.moves.set_objective(objective, prices);
        kind
    }

    /// The slope of the front near the cap, over a random number of incumbents and with noise.
    fn draw_slope_of_front(&mut self) -> f64 {
        let (reach, noise) = (1 << self.random().below(6), self.random().log_uniform(0.4, 2.5));
        let incumbents = self.context.archive.incumbents.points();
        let next = incumbents.partition_point(|point| point.cost.0 <= self.cap);
        match &incumbents[next.saturating_sub(reach)..incumbents.len().min(next + reach)] {
            [left, .., right] => noise * (right.co2 - left.co2).0 / (right.cost - left.cost).0,
            _ => noise * self.context.problem.average_slope(),
        }
    }

    /// Where a burst starts: the relaxation's rounded solution, an incumbent near the cap, or a
    /// crossover of that with another.
    fn draw_start(&mut self, relaxed: Option<&RelaxationResult>) -> WorkingSolution<'a> {
        let TaskContext { problem, moves, archive, .. } = &mut *self.context;
        let problem = *problem;
        moves.count_steps(2_000 + 60 * problem.candidates.len());
        let repaired = |compact: CompactSolution, moves: &mut RuinAndRecreate| {
            let mut solution = WorkingSolution::feasible_part_of(problem, &compact);
            moves.fill_greedily(&mut solution);
            solution
        };
        if let Some(relaxed) = relaxed {
            let mut solution = repaired(relaxed.solution.rounded(problem), moves);
            if archive.offer(&mut solution)
                || moves.random().chance(EXPLORATION.rounded_start_chance)
            {
                return solution;
            }
        }
        let (plans, random) = (archive.plans.points(), moves.random());
        let is_dearer = random.chance(EXPLORATION.dearer_start_chance);
        let affordable = plans.partition_point(|plan| plan.cost <= Money(self.cap));
        let position = match self.region {
            FrontRegion::Cheapest => 0,
            _ => (affordable + usize::from(is_dearer)).min(plans.len()).saturating_sub(1),
        };
        if plans.len() > 2 && random.chance(EXPLORATION.crossed_start_chance) {
            let (other, year) =
                (&plans[random.below(plans.len())].item, 1 + random.below(problem.years));
            return repaired(other.crossed(problem, year, &plans[position].item), moves);
        }
        let least_violating = archive.least_violating.as_ref().map(|least| &least.1);
        match plans.get(position).map(|plan| &plan.item).or(least_violating) {
            Some(compact) => WorkingSolution::of(problem, compact),
            None => WorkingSolution::new(problem),
        }
    }

    /// Removes projects one by one, least CO2 for the money first, and offers each plan that is left.
    /// It gives up after a few that are not new.
    fn offer_smaller_plans(&mut self, solution: &mut WorkingSolution) {
        let TaskContext { problem, moves, archive, .. } = &mut *self.context;
        let tonnes_for_money = |&project: &usize| {
            let (candidate, finish) =
                (&problem.candidates[project], solution.window(project).finish());
            let yields = candidate.table.yields[finish];
            let price = candidate.table.usual_price(finish);
            let later = yields.later_cost(price) - yields.saving;
            let cost = price.capital * problem.scenario.discount[finish] + later;
            let may_go =
                !candidate.required && (candidate.table.is_useful || !candidate.table.adds_room());
            (cost > 0.0 && may_go).then(|| (yields.co2 / cost, project))
        };
        let mut ranking: Vec<_> = solution.built().iter().filter_map(tonnes_for_money).collect();
        sort_by_key_then_index(&mut ranking);
        moves.count_steps(60 * ranking.len());
        let mut failures_left = 3 + ranking.len() / 50;
        for (_, project) in ranking {
            if solution.has_follower_of(project) {
                continue;
            }
            solution.remove(project);
            if archive.offer(solution) {
                moves.count_steps(4 * problem.candidates.len());
            } else if failures_left == 0 {
                return;
            } else {
                failures_left -= 1;
            }
        }
    }
}
