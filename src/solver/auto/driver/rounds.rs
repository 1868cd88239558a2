//! Decides what the next round of tasks does.

use crate::model::{Money, Tonnes};
use crate::solver::auto::driver::effort::MILLISECOND;
use crate::solver::auto::driver::explore::FrontRegion;
use crate::solver::auto::driver::state::{AutoSearch, Scope, spread};
use crate::solver::auto::driver::task::{AutoTask, AutoTaskKind};
use crate::solver::auto::proof::attainment::{AttainmentSurface, CostRange};
use crate::solver::auto::proof::branch_and_price::Node;
use crate::solver::auto::search::archive::Archive;
use crate::solver::auto::sort_by_figure;
use crate::solver::front::Front;
use crate::solver::random::Random;

/// The weights of CO2 in the first round.
const SKETCHES: [f64; 4] = [1.0, 0.0, 0.7, 0.5];
/// A longer front is thinned to two thirds of this.
const MOST_PLANS: usize = 6_000;
/// Of more open nodes than this, the lower half is given up, and stays in the bound as it is.
const MOST_NODES: usize = 150_000;
const NODES_A_TASK: usize = 150;
/// Past this many projects, the relaxation alone is close and branching gains nothing on it.
const MOST_PROJECTS_TO_BRANCH: usize = 120;

impl AutoSearch {
    pub fn next_round(&mut self) -> Vec<AutoTask> {
        self.take_stock();
        if self.is_proved || self.allowance.spent >= self.planned_steps() {
            return Vec::new();
        }
        self.allowance.total = self.planned_steps();
        let works = if self.round == 0 { self.first_works() } else { self.later_works() };
        let steps = self.allowance.task_steps(self.round, works.len());
        self.round += 1;
        self.awaited = works.len();
        works.into_iter().map(|work| self.task(work, steps)).collect()
    }

    /// Plans that cut less are of no interest.
    pub fn floor(&self) -> f64 {
        let Scope::Under(cap) = self.scope else { return self.problem.co2_floor() };
        let best = self.front.best_under(Money(cap));
        let nearly = best.map(|best| best.co2.0 - 2.0 * self.problem.co2_resolution());
        nearly.unwrap_or_else(|| self.problem.co2_floor())
    }

    /// Closes the nodes that the front has overtaken, keeps memory in bounds and measures the bound.
    fn take_stock(&mut self) {
        if std::mem::take(&mut self.awaited) > 0 {
            // A task that was stopped may have held open nodes, so the proof must begin again.
            self.nodes = vec![Node::root(&self.problem)];
        }
        let known = self.front.figures();
        let surface = AttainmentSurface::new(&self.problem, &known, self.floor());
        let least_cost = self.dual_bound.least_cost.0 - self.problem.cost_resolution();
        let highest_cost = match (self.scope, self.costs()) {
            (Scope::Under(cap), _) => cap,
            (Scope::Cheapest, Some(costs)) => costs.from - self.problem.cost_resolution(),
            _ => f64::INFINITY,
        };
        // A task narrows each node that it works on, so this pass is worth its time only on few.
        if self.nodes.len() < 5_000 {
            let narrowed = |mut node: Node| {
                let CostRange { from, to } = node.span;
                node.span = CostRange { from: from.max(least_cost), to: to.min(highest_cost) };
                node.narrowed(&surface)
            };
            self.nodes = self.nodes.drain(..).filter_map(narrowed).collect();
        }
        self.is_proved = self.nodes.is_empty();
        if self.nodes.len() > MOST_NODES {
            self.give_up_low_nodes();
        }
        if known.points().len() > MOST_PLANS {
            let figures: Vec<_> = known.points().iter().map(|step| (step.cost, step.co2)).collect();
            self.dual_bound.forget(&figures);
            let weights = self.settings.weights.sets();
            self.front.thin(MOST_PLANS / 3 * 2, &self.problem.scenario.scales, &weights);
        }
        let any_cost = CostRange { from: least_cost, to: least_cost + self.problem.cost_scale };
        self.dual_bound.survey(&self.problem, &self.nodes, self.costs().unwrap_or(any_cost));
    }

    fn give_up_low_nodes(&mut self) {
        let mut ranking: Vec<_> = self.nodes.iter().map(|node| node.height).zip(0..).collect();
        sort_by_figure(&mut ranking);
        let median = ranking[ranking.len() / 2].0;
        let costs = self.costs().unwrap_or(CostRange { from: 0.0, to: f64::INFINITY });
        let mut tops = Vec::new();
        for Node { span, line, .. } in self.nodes.extract_if(.., |node| node.height <= median) {
            let width = span.to.min(costs.to) - span.from;
            let pieces = ((500.0 * width / (costs.to - costs.from)) as usize).clamp(1, 500);
            let mut from = span.from;
            for piece in 1..=pieces {
                let share = piece as f64 / pieces as f64;
                let to = if piece == pieces { span.to } else { span.from + width * share };
                tops.push((Money(from), Tonnes(line.at(to))));
                from = to;
            }
        }
        self.dual_bound.forget(&tops);
    }

    fn first_works(&mut self) -> Vec<AutoTaskKind> {
        let mut works: Vec<_> =
            SKETCHES.iter().map(|&weight| AutoTaskKind::Sketch { weight }).collect();
        if !self.repairs.is_empty() {
            works.truncate(2);
            let shares = self.repairs.chunks(self.repairs.len().div_ceil(4));
            works.extend(shares.map(|share| AutoTaskKind::Repair(share.to_vec())));
        }
        works
    }

    fn later_works(&mut self) -> Vec<AutoTaskKind> {
        let targets = self.targets();
        let explore = |&region: &FrontRegion| {
            let guide_at = |cost| self.dual_bound.guide_at(cost).map(|guide| guide.duals.clone());
            let duals = match region {
                FrontRegion::Cheapest => Some(self.dual_bound.least_cost.1.clone()),
                FrontRegion::Between(span) => guide_at(span.from.midpoint(span.to)),
                FrontRegion::Greenest => guide_at(f64::INFINITY),
            };
            AutoTaskKind::Explore(region, duals.unwrap_or_default())
        };
        let mut works: Vec<_> = targets.iter().map(explore).collect();
        if self.round == 2 && self.front.points().is_empty() && self.scope == Scope::WholeFront {
            works.push(AutoTaskKind::AnyPlan { seed: self.settings.seed });
        }
        let provers = self.provers(targets.len());
        works.extend(self.deal_nodes(provers).into_iter().map(AutoTaskKind::Prove));
        works
    }

    fn targets(&self) -> Vec<FrontRegion> {
        let Some(CostRange { from, to }) = self.costs() else {
            return vec![FrontRegion::Greenest, FrontRegion::Cheapest, FrontRegion::Greenest];
        };
        if self.scope == Scope::Cheapest {
            return vec![FrontRegion::Cheapest; 2];
        }
        if let Scope::Under(cap) = self.scope {
            let at_cap = FrontRegion::Between(CostRange { from: cap, to: cap });
            let at_cap = if cap.is_finite() { at_cap } else { FrontRegion::Greenest };
            return vec![at_cap, if from > cap { FrontRegion::Cheapest } else { at_cap }];
        }
        let strips = if self.allowance.total < 100 * MILLISECOND { 5 } else { 10 };
        let edge = |k: u32| from + (to - from) * f64::from(k) / f64::from(strips);
        let strip = |k| FrontRegion::Between(CostRange { from: edge(k), to: edge(k + 1) });
        // The greenest plans fill the budgets, which makes them the hardest to find.
        let mut targets =
            vec![FrontRegion::Greenest; if self.is_extended { 5 } else { strips as usize / 5 }];
        targets.extend((0..strips).rev().map(strip));
        if from > self.dual_bound.least_cost.0 + 2.0 * self.problem.cost_resolution() {
            targets.push(FrontRegion::Cheapest);
        }
        targets
    }

    /// How many tasks branch, beside this many that search.
    fn provers(&self, explorers: usize) -> usize {
        let count = self.problem.buildable.len();
        match self.front.points() {
            [] if count > MOST_PROJECTS_TO_BRANCH => 1,
            [] => 2 * explorers,
            _ if count > MOST_PROJECTS_TO_BRANCH || self.round < 2 => 0,
            _ if self.scope != Scope::WholeFront => explorers * 40 / count.max(30),
            _ if self.is_extended => explorers * 20 / count.max(20),
            _ => (explorers * 22 / count.max(40)).max(2),
        }
    }

    /// Hands out the highest nodes, with about as many hands for each stretch of the front.
    fn deal_nodes(&mut self, hands: usize) -> Vec<Vec<Node>> {
        if hands == 0 {
            return Vec::new();
        }
        let costs =
            self.costs().filter(|costs| costs.from < costs.to && self.scope == Scope::WholeFront);
        let stretches = if costs.is_some() { hands } else { 1 };
        let CostRange { from, to } = costs.unwrap_or(CostRange { from: 0.0, to: 1.0 });
        let width = (to - from) / stretches as f64;
        if matches!(&self.nodes[..], [root] if root.duals.is_empty() && root.decisions.is_empty()) {
            self.cut_root((1..stretches).map(|k| from + width * k as f64).collect());
        }
        let mut rankings = vec![Vec::new(); stretches];
        for (place, node) in self.nodes.iter().enumerate().filter(|(_, node)| node.height > 0.0) {
            let stretch = ((node.span.to - from) / width - 1e-6) as usize;
            rankings[stretch.min(stretches - 1)].push((-node.height, place));
        }
        rankings.retain(|ranking| !ranking.is_empty());
        let mut hand_of = vec![None; self.nodes.len()];
        let (count, mut dealt) = (rankings.len(), 0);
        for (stretch, ranking) in rankings.iter_mut().enumerate() {
            let own = ((hands + stretch) / count).min(ranking.len());
            sort_by_figure(ranking);
            for (turn, &(_, place)) in ranking.iter().take(own * NODES_A_TASK).enumerate() {
                hand_of[place] = Some(dealt + turn % own);
            }
            dealt += own;
        }
        let mut hands = vec![Vec::new(); dealt];
        for (place, hand) in hand_of.into_iter().enumerate().rev() {
            if let Some(hand) = hand {
                hands[hand].push(self.nodes.swap_remove(place));
            }
        }
        hands
    }

    /// Cuts the only node at these costs, and starts each part from the nearest guide.
    fn cut_root(&mut self, mut edges: Vec<f64>) {
        let Some(root) = self.nodes.pop() else { return };
        edges.retain(|&edge| root.span.from < edge && edge < root.span.to);
        let mut from = root.span.from;
        for to in edges.into_iter().chain([root.span.to]) {
            let duals =
                self.dual_bound.guide_at(to).map(|guide| guide.duals.clone()).unwrap_or_default();
            self.nodes.push(Node { span: CostRange { from, to }, duals, ..root.clone() });
            from = to;
        }
    }

    pub fn task(&mut self, work: AutoTaskKind, steps: u64) -> AutoTask {
        self.tasks_made += 1;
        let random = Random::new(self.settings.seed, self.tasks_made);
        let at = |cost| CostRange { from: cost, to: cost };
        let (span, has_starts) = match &work {
            AutoTaskKind::Explore(FrontRegion::Between(span), _) => (*span, true),
            AutoTaskKind::Explore(FrontRegion::Cheapest, _) => (at(f64::NEG_INFINITY), true),
            AutoTaskKind::Prove(nodes) => {
                let join = |a: CostRange, b: CostRange| CostRange {
                    from: a.from.min(b.from),
                    to: a.to.max(b.to),
                };
                (nodes.iter().map(|node| node.span).fold(nodes[0].span, join), false)
            }
            _ => (at(f64::INFINITY), true),
        };
        AutoTask { archive: self.known_near(span, has_starts), work, random, steps }
    }

    /// The figures of the front, in full near a span, and if asked some of its plans there.
    fn known_near(&self, span: CostRange, has_starts: bool) -> Archive {
        let steps = self.front.points();
        let first = steps.partition_point(|step| step.cost.0 <= span.from).saturating_sub(1);
        let end = steps.len().min(steps.partition_point(|step| step.cost.0 <= span.to) + 1);
        let near = first.saturating_sub(steps.len() / 8)..end + steps.len() / 8;
        let mut known = Front::default();
        for (place, step) in steps.iter().enumerate() {
            if near.contains(&place)
                || (steps.len() - 1 - place).is_multiple_of(1 + steps.len() / 500)
            {
                known.offer(step.cost, step.co2, || ());
            }
        }
        let most_starts = (40_000 / self.problem.candidates.len().max(1)).clamp(12, 100);
        let mut plans = Front::default();
        for place in spread(end - first, if has_starts { most_starts } else { 0 }) {
            let step = &steps[first + place];
            plans.offer(step.cost, step.co2, || step.item.clone());
        }
        let least_violating = self.least_violating.clone().filter(|_| steps.is_empty());
        Archive { known, floor: self.floor(), plans, least_violating, offers: 0 }
    }
}
