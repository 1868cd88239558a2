//! Decides what the tasks of the next round do.

use super::evenly_spaced;
use super::open_nodes::OpenNodes;
use super::parameters::{MEMORY, ROUNDS};
use super::state::{AutoSearch, Scope};
use super::task::{AutoTask, AutoTaskKind, FrontRegion};
use crate::model::Money;
use crate::solver::auto::prices::CostRange;
use crate::solver::auto::proof::{AttainmentSurface, PlainList};
use crate::solver::auto::search::Archive;
use crate::solver::front::Front;
use crate::solver::random::Random;

impl AutoSearch {
    /// The next tasks. There are none once the front is proved or the steps are spent.
    pub fn next_round(&mut self) -> Vec<AutoTask> {
        self.close_nodes();
        self.limit_memory();
        self.update_dual_bound();
        let is_overtime = self.budget.spent >= self.planned_steps();
        let searches_on = is_overtime && self.is_loose();
        if self.is_proved || is_overtime && !searches_on && !self.is_worth_proving() {
            return Vec::new();
        }
        self.budget.total = self.planned_steps();
        self.nodes_before = self.nodes.all().len();
        self.pseudo_costs.age();
        let kinds = match self.rounds_made {
            0 => self.first_round(),
            _ if is_overtime && !searches_on => self.proof_round(ROUNDS.strips as usize),
            _ => self.later_round(),
        };
        let steps = match is_overtime {
            true => self.budget.overtime_task_steps(),
            false => self.budget.task_steps(self.rounds_made, kinds.len()),
        };
        self.rounds_made += 1;
        self.tasks_out = kinds.len();
        kinds.into_iter().map(|kind| self.task(kind, steps)).collect()
    }

    /// Plans that cut less than this cannot be part of the answer.
    fn least_co2(&self) -> f64 {
        let incumbent = match self.scope {
            Scope::Under(cap) => self.front.best_under(Money(cap)),
            _ => None,
        };
        // A plan that cuts as much as the incumbent is still wanted, if it is cheaper.
        let as_much = incumbent.map(|best| best.co2.0 - 2.0 * self.problem.co2_resolution());
        as_much.unwrap_or_else(|| self.problem.co2_floor())
    }

    /// Plans whose cost is outside these either do not exist or cannot be part of the answer.
    fn wanted_costs(&self) -> CostRange {
        let resolution = self.problem.cost_resolution();
        let to = match (self.scope, self.front_costs()) {
            (Scope::Under(cap), _) => cap,
            (Scope::Cheapest, Some(front)) => front.from - resolution,
            _ => f64::INFINITY,
        };
        CostRange { from: self.dual_bound.least_cost.0 - resolution, to }
    }

    /// Closes the nodes that the last round's plans have covered.
    fn close_nodes(&mut self) {
        if std::mem::take(&mut self.tasks_out) > 0 {
            // A task that was stopped may have held open nodes, so the proof must begin again.
            self.nodes = OpenNodes::root(&self.problem);
        }
        let incumbents = self.front.figures();
        let surface = AttainmentSurface::new(&self.problem, &incumbents, self.least_co2());
        self.nodes.narrow(self.wanted_costs(), &surface);
        self.is_proved = self.nodes.all().is_empty();
    }

    /// Drops nodes and plans if there are too many. The dual bound stays above what is dropped.
    fn limit_memory(&mut self) {
        let by_size = MEMORY.windows_kept / self.problem.candidates.len().max(1);
        let most_plans = by_size.clamp(MEMORY.most_plans.0, MEMORY.most_plans.1);
        // A project's domain in a node takes three times the memory of its window in a plan.
        if self.nodes.all().len() > MEMORY.most_nodes.min(by_size / 3) {
            let front = self.front_costs().unwrap_or(CostRange { from: 0.0, to: f64::INFINITY });
            self.dual_bound.stay_above(&self.nodes.drop_lower_half(front));
        }
        if self.front.points().len() > most_plans {
            let figures: Vec<_> = self.front.points().iter().map(|p| (p.cost, p.co2)).collect();
            self.dual_bound.stay_above(&figures);
            let weights = self.settings.weights.sets();
            self.front.thin(most_plans / 3 * 2, &self.problem.scenario.scales, &weights);
        }
    }

    fn update_dual_bound(&mut self) {
        let from = self.wanted_costs().from;
        let costs =
            self.front_costs().unwrap_or(CostRange { from, to: from + self.problem.cost_scale });
        let nodes = self.nodes.all().iter().map(|node| (node.costs, node.line));
        self.dual_bound.cover_open_nodes(&self.problem, nodes, costs);
    }

    /// Greedy constructions. A warm start has only those at the two ends, and repairs its plans.
    fn first_round(&self) -> Vec<AutoTaskKind> {
        let mut kinds =
            ROUNDS.construction_weights.map(|weight| AutoTaskKind::Construct { weight }).to_vec();
        if !self.to_repair.is_empty() {
            kinds.truncate(2);
            let batches = self.to_repair.chunks(self.to_repair.len().div_ceil(ROUNDS.repair_tasks));
            kinds.extend(batches.map(|batch| AutoTaskKind::Repair(batch.to_vec())));
        }
        kinds
    }

    /// A task for each region that is to be explored, and then the tasks of the proof.
    fn later_round(&mut self) -> Vec<AutoTaskKind> {
        let explore = |region: FrontRegion| {
            let duals = match region {
                FrontRegion::Cheapest => self.dual_bound.least_cost.1.clone(),
                FrontRegion::Between(costs) => {
                    self.dual_bound.duals_near(costs.from.midpoint(costs.to))
                }
                FrontRegion::Greenest => self.dual_bound.duals_near(f64::INFINITY),
            };
            AutoTaskKind::Explore(region, duals)
        };
        let mut kinds: Vec<_> = self.regions().into_iter().map(explore).collect();
        let proof_tasks = self.proof_tasks(kinds.len());
        let is_whole_front = self.scope == Scope::WholeFront;
        if self.rounds_made == 2 && self.front.points().is_empty() && is_whole_front {
            kinds.push(AutoTaskKind::AnyPlan { seed: self.settings.seed });
        }
        kinds.extend(self.proof_round(proof_tasks));
        kinds
    }

    /// About this many tasks that branch. For a whole front, there is one more for each end.
    fn proof_round(&mut self, tasks: usize) -> Vec<AutoTaskKind> {
        let resolution = self.problem.cost_resolution();
        let front = self.front_costs().filter(|_| self.scope == Scope::WholeFront);
        let front = front
            .map(|costs| CostRange { from: costs.from - resolution, to: costs.to - resolution });
        let batches = self.nodes.take_batches(tasks, front, &self.dual_bound).into_iter();
        batches.map(|batch| AutoTaskKind::Prove(batch, self.pseudo_costs.clone())).collect()
    }

    /// The regions to explore. One that is listed twice gets two tasks.
    fn regions(&self) -> Vec<FrontRegion> {
        use FrontRegion::{Between, Cheapest, Greenest};
        let Some(front) = self.front_costs() else { return vec![Greenest, Cheapest, Greenest] };
        match self.scope {
            Scope::Cheapest => vec![Cheapest; 2],
            Scope::Under(cap) => {
                let at_cap = if cap.is_finite() { Between(CostRange::at(cap)) } else { Greenest };
                vec![at_cap, if front.from > cap { Cheapest } else { at_cap }]
            }
            Scope::WholeFront | Scope::AnyPlan => {
                let is_short = self.budget.total < ROUNDS.short_solve;
                let strips = if is_short { ROUNDS.strips / 2 } else { ROUNDS.strips };
                let edge = |k: u32| front.from + front.width() * f64::from(k) / f64::from(strips);
                let strip = |k| Between(CostRange { from: edge(k), to: edge(k + 1) });
                // The greenest plans fill the budgets, which makes them the hardest to find.
                let mut regions =
                    vec![Greenest; if self.is_extended { 5 } else { strips as usize / 5 }];
                regions.extend((0..strips).rev().map(strip));
                let least_cost =
                    self.dual_bound.least_cost.0 + 2.0 * self.problem.cost_resolution();
                regions.extend((front.from > least_cost).then_some(Cheapest));
                regions
            }
        }
    }

    /// How many tasks branch, beside this many that explore. The proof gets a larger share where it
    /// is likelier to end: with few projects, for a single question, and while no plan is known.
    fn proof_tasks(&self, exploring: usize) -> usize {
        let projects = self.problem.buildable.len();
        let is_too_large = projects > ROUNDS.most_projects_to_branch;
        if self.front.points().is_empty() {
            if is_too_large { 1 } else { 2 * exploring }
        } else if self.rounds_made >= 2 && PlainList::of(&self.problem).is_some() {
            exploring
        } else if is_too_large || self.rounds_made < 2 {
            0
        } else if self.scope != Scope::WholeFront {
            exploring * 40 / projects.max(30)
        } else {
            let tasks =
                exploring * ROUNDS.even_split_projects / projects.max(ROUNDS.many_to_branch);
            tasks.max(ROUNDS.least_proof_tasks)
        }
    }

    /// A task with its own stream of random numbers, and with what is known where it works.
    fn task(&mut self, kind: AutoTaskKind, steps: u64) -> AutoTask {
        self.tasks_made += 1;
        let archive = match &kind {
            AutoTaskKind::Explore(FrontRegion::Between(costs), _) => {
                self.archive_near(*costs, true)
            }
            AutoTaskKind::Explore(FrontRegion::Cheapest, _) => {
                self.archive_near(CostRange::at(f64::NEG_INFINITY), true)
            }
            AutoTaskKind::Prove(nodes, _) => {
                let from = nodes.iter().map(|node| node.costs.from).fold(f64::INFINITY, f64::min);
                let to = nodes.iter().map(|node| node.costs.to).fold(from, f64::max);
                self.archive_near(CostRange { from, to }, false)
            }
            _ => self.archive_near(CostRange::at(f64::INFINITY), true),
        };
        AutoTask { archive, kind, random: Random::new(self.settings.seed, self.tasks_made), steps }
    }

    /// The part of what is known that is worth sending to a task which works at these costs: the
    /// figures of every incumbent in and around them and of a sample elsewhere, and if asked for,
    /// some of the plans in them to start from.
    fn archive_near(&self, costs: CostRange, with_plans: bool) -> Archive {
        let points = self.front.points();
        let first = points.partition_point(|point| point.cost.0 <= costs.from).saturating_sub(1);
        let end = points.len().min(points.partition_point(|point| point.cost.0 <= costs.to) + 1);
        let around = first.saturating_sub(points.len() / 8)..end + points.len() / 8;
        // The sample is counted from the greenest incumbent, so that it always has that one.
        let is_sampled =
            |position: usize| (points.len() - 1 - position).is_multiple_of(1 + points.len() / 500);
        let mut incumbents = Front::default();
        for (position, point) in points.iter().enumerate() {
            if around.contains(&position) || is_sampled(position) {
                incumbents.offer(point.cost, point.co2, || ());
            }
        }
        let most_plans =
            (MEMORY.windows_sent / self.problem.candidates.len().max(1)).clamp(12, 100);
        let mut plans = Front::default();
        for position in evenly_spaced(end - first, if with_plans { most_plans } else { 0 }) {
            let point = &points[first + position];
            plans.offer(point.cost, point.co2, || point.item.clone());
        }
        let least_violating = self.least_violating.clone().filter(|_| points.is_empty());
        Archive { incumbents, least_co2: self.least_co2(), plans, least_violating, offers: 0 }
    }
}
