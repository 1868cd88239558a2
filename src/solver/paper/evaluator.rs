//! Turns an order into the figures that selection needs, and remembers them.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Decoder, Individual};
use crate::model::{Money, Scenario, Status, TOLERANCE, Tonnes};
use crate::solver::table::{Limit, LimitKind, YearlyUsage};

/// The memory of decoded orders starts afresh when it has grown to about this size.
const MEMO_BYTES: usize = 32 << 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Figures {
    pub cost: Money,
    pub co2: Tonnes,
    /// How far the plan is from the rules that the decoder cannot keep: one for each required
    /// project left out, plus the share by which each goal is missed and each capacity passed.
    /// Zero is feasible.
    pub violation: f64,
}

pub struct Evaluator {
    pub scenario: Arc<Scenario>,
    decoder: Decoder,
    required: usize,
    /// The limits that are a goal for one year, or a capacity.
    limits: Vec<Limit>,
    usage: YearlyUsage,
    memo: FxHashMap<Box<[u16]>, Figures>,
    order: Vec<u16>,
}

impl Figures {
    pub fn is_feasible(&self) -> bool {
        self.violation == 0.0
    }
}

impl Evaluator {
    pub fn new(scenario: Arc<Scenario>) -> Self {
        let mut limits = Limit::all(&scenario);
        limits.retain(|limit| matches!(limit.kind, LimitKind::Goal | LimitKind::Capacity(_)));
        Self {
            decoder: Decoder::new(scenario.clone()),
            required: scenario.projects.iter().filter(|p| p.status == Status::Required).count(),
            usage: YearlyUsage::new(&limits),
            limits,
            memo: FxHashMap::default(),
            order: Vec::new(),
            scenario,
        }
    }

    /// The figures of an individual. Its order is decoded only if it is new.
    pub fn recall(&mut self, individual: &Individual) -> Figures {
        self.order.clear();
        self.order.extend(individual.order());
        if let Some(&figures) = self.memo.get(self.order.as_slice()) {
            return figures;
        }
        if self.memo.len() * (2 * self.scenario.projects.len() + 64) > MEMO_BYTES {
            self.memo.clear();
        }
        let order: Box<[u16]> = self.order.as_slice().into();
        let figures = self.evaluate(&order);
        self.memo.insert(order, figures);
        figures
    }

    pub fn evaluate(&mut self, order: &[u16]) -> Figures {
        let scenario = &*self.scenario;
        let schedule = self.decoder.decode(order);
        let (cost, co2) = schedule.worth(scenario);
        let is_required = |project: usize| scenario.projects[project].status == Status::Required;
        let left_out =
            self.required - schedule.builds().filter(|build| is_required(build.project)).count();
        let violation = left_out as f64
            + scenario.total_goal.map_or(0.0, |goal| excess(-co2.0, -goal.0))
            + self.yearly_excess();
        Figures { cost, co2, violation }
    }

    /// The sum of the shares by which the last decoded schedule passes each yearly limit.
    fn yearly_excess(&mut self) -> f64 {
        if self.limits.is_empty() {
            return 0.0;
        }
        self.usage.set(&self.decoder.tables, self.decoder.schedule());
        self.limits
            .iter()
            .filter_map(|limit| Some(excess(self.usage.of(limit)?, limit.amount)))
            .sum()
    }
}

/// The share by which a limit is passed. Half the rules' tolerance leaves room for rounding.
fn excess(used: f64, limit: f64) -> f64 {
    let share = (used - limit) / limit.abs().max(1.0);
    if share > TOLERANCE / 2.0 { share } else { 0.0 }
}
