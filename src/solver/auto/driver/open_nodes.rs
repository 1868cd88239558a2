//! The open nodes of the proof between rounds, and how they are shared among tasks.

use super::parameters::{MEMORY, ROUNDS};
use crate::model::{Money, Tonnes};
use crate::solver::auto::bound::DualBound;
use crate::solver::auto::prices::CostRange;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::proof::{AttainmentSurface, Node};
use crate::solver::auto::sort_by_key_then_index;

pub struct OpenNodes(Vec<Node>);

impl OpenNodes {
    /// The start of a proof.
    pub fn root(problem: &Problem) -> Self {
        Self(vec![Node::root(problem)])
    }

    pub fn all(&self) -> &[Node] {
        &self.0
    }

    pub fn add(&mut self, nodes: Vec<Node>) {
        self.0.extend(nodes);
    }

    /// Cuts each node down to the `wanted` costs, and closes those that the incumbents now cover.
    pub fn narrow(&mut self, wanted: CostRange, surface: &AttainmentSurface) {
        if self.0.len() >= MEMORY.most_nodes_to_narrow {
            return;
        }
        let narrowed = |node: Node| {
            let CostRange { from, to } = node.costs;
            let costs = CostRange { from: from.max(wanted.from), to: to.min(wanted.to) };
            Node { costs, ..node }.narrowed(surface)
        };
        self.0 = self.0.drain(..).filter_map(narrowed).collect();
    }

    /// Drops the half of the nodes that have the smaller gaps, and returns points that lie above
    /// their lines. A node gets more points the more of the `front` it covers.
    pub fn drop_lower_half(&mut self, front: CostRange) -> Vec<(Money, Tonnes)> {
        const POINTS_PER_FRONT: usize = 500;
        let mut ranking: Vec<_> = self.0.iter().map(|node| node.gap).zip(0..).collect();
        sort_by_key_then_index(&mut ranking);
        let median = ranking[ranking.len() / 2].0;
        let mut points = Vec::new();
        for Node { costs, line, .. } in self.0.extract_if(.., |node| node.gap <= median) {
            let width = costs.to.min(front.to) - costs.from;
            let pieces = (POINTS_PER_FRONT as f64 * width / front.width()) as usize;
            let pieces = pieces.clamp(1, POINTS_PER_FRONT);
            let mut from = costs.from;
            for piece in 1..=pieces {
                let share = piece as f64 / pieces as f64;
                let to = if piece == pieces { costs.to } else { costs.from + width * share };
                points.push((Money(from), Tonnes(line.at(to))));
                from = to;
            }
        }
        points
    }

    /// Takes out the nodes with the widest gaps, as batches for at most this many tasks.
    ///
    /// The costs of the `front`, if given, are divided into a strip for each task, so that the bound
    /// falls everywhere and not only where it is worst. The costs below it and those above it get a
    /// further task each. Strips that have no nodes pass their tasks on.
    pub fn take_batches(
        &mut self,
        tasks: usize,
        front: Option<CostRange>,
        dual_bound: &DualBound,
    ) -> Vec<Vec<Node>> {
        if tasks == 0 {
            return Vec::new();
        }
        let mut edges = Vec::new();
        if let Some(front) = front {
            edges.extend((0..tasks).map(|k| front.from + front.width() * k as f64 / tasks as f64));
            edges.push(front.to);
            edges.dedup();
        }
        self.split_root(edges.iter().copied(), dual_bound);

        // For each strip, the positions of the nodes that end in it, widest gap first.
        let mut rankings = vec![Vec::new(); edges.len() + 1];
        for (position, node) in self.0.iter().enumerate().filter(|(_, node)| !node.is_stuck()) {
            let strip = edges.partition_point(|&edge| edge < node.costs.to);
            rankings[strip].push((-node.gap, position));
        }
        let ends = [&rankings[0], &rankings[edges.len()]];
        let tasks = tasks + ends.iter().filter(|end| front.is_some() && !end.is_empty()).count();
        rankings.retain(|ranking| !ranking.is_empty());
        rankings.iter_mut().for_each(|ranking| sort_by_key_then_index(ranking));

        // Each strip deals its best nodes in turn to the batches that are its own.
        let (mut batch_of, mut batch_count) = (vec![None; self.0.len()], 0);
        for (strip, ranking) in rankings.iter().enumerate() {
            let own_batches = ((tasks + strip) / rankings.len()).min(ranking.len());
            let best = ranking.iter().take(own_batches * ROUNDS.nodes_per_task);
            for (turn, &(_, position)) in best.enumerate() {
                batch_of[position] = Some(batch_count + turn % own_batches);
            }
            batch_count += own_batches;
        }
        let mut batches = vec![Vec::new(); batch_count];
        for (position, batch) in batch_of.into_iter().enumerate().rev() {
            if let Some(batch) = batch {
                batches[batch].push(self.0.swap_remove(position));
            }
        }
        batches
    }

    /// If the root is still unsolved, splits it at these costs so that each task has a part.
    fn split_root(&mut self, edges: impl Iterator<Item = f64>, dual_bound: &DualBound) {
        if !matches!(&self.0[..], [root] if root.duals.rows.is_empty() && root.depth == 0) {
            return;
        }
        let root = self.0.remove(0);
        let mut from = root.costs.from;
        let inner = edges.filter(|&edge| root.costs.from < edge && edge < root.costs.to);
        for to in inner.chain([root.costs.to]) {
            let (costs, duals) = (CostRange { from, to }, dual_bound.duals_near(to));
            self.0.push(Node { costs, duals, ..root.clone() });
            from = to;
        }
    }
}
