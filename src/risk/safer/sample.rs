//! The futures that plans are judged on during the search.

use super::parameters::SAFER;
use crate::model::{Scenario, Schedule};
use crate::risk::commitment::{Commitment, Excess, count_true};
use crate::risk::exposure::Exposure;
use crate::risk::formula::Formula;
use crate::risk::futures::{Futures, Purpose};

/// A rating ends once the futures so far put a plan this many standard errors outside what matters.
const DECISIVE: f64 = 3.0;

pub struct Sample<'a> {
    pub scenario: &'a Scenario,
    budgets: Vec<Commitment>,
    goals: Vec<Commitment>,
    batches: Vec<Futures<'a>>,
}

impl<'a> Sample<'a> {
    pub fn new(scenario: &'a Scenario, seed: u64) -> Self {
        let (budgets, goals) = Commitment::all(scenario).into_iter().partition(|it| it.is_budget());
        let batches =
            Futures::batches(&scenario.spec, SAFER.futures(scenario), seed, Purpose::Search);
        Self { scenario, budgets, goals, batches: batches.collect() }
    }

    pub fn values(&self, formula: &Formula) -> Vec<f64> {
        self.batches.iter().flat_map(|batch| formula.values(batch)).collect()
    }

    /// The share of futures in which a plan holds, or `None` as soon as that is unlikely to be
    /// `needed`. A share that is clearly over `ample` is given roughly. Of the goals, it watches only
    /// those that fail worst in some future of the first batch, as a target's years mostly fail
    /// together. The verification takes none of these short cuts.
    pub fn rate(&self, schedule: &Schedule, needed: f64, ample: f64) -> Option<f64> {
        let plan = Exposure::of(self.scenario, schedule);
        let mut watched: Vec<Excess> = self.budgets.iter().map(|it| it.excess(&plan)).collect();
        let (mut held, mut tried) = (0, 0);
        let lead_over = |share: f64, held: usize, tried: usize| {
            let error = (share * (1.0 - share) / tried as f64).sqrt().max(f64::EPSILON);
            (held as f64 / tried as f64 - share) / error
        };
        for batch in &self.batches {
            let mut holds = vec![true; batch.count()];
            watched.iter().for_each(|excess| drop(excess.judge(batch, &mut holds)));
            if tried == 0 && lead_over(needed, count_true(&holds), batch.count()) >= -DECISIVE {
                watched.extend(self.critical_goals(&plan, batch, &mut holds));
            }
            (held, tried) = (held + count_true(&holds), tried + batch.count());
            if lead_over(needed, held, tried) < -DECISIVE
                || lead_over(ample, held, tried) > DECISIVE
            {
                break;
            }
        }
        Some(held as f64 / tried as f64).filter(|&share| share >= needed)
    }

    /// Judges every goal, and returns those that are the worst in a future in which any fails, or
    /// in the future that comes nearest to it.
    fn critical_goals(
        &self,
        plan: &Exposure,
        futures: &Futures,
        holds: &mut [bool],
    ) -> Vec<Excess> {
        let goals = self.goals.iter().map(|goal| goal.excess(plan));
        let goals: Vec<Excess> = goals.filter(|it| it.can_occur(&self.scenario.spec)).collect();
        let mut worst = vec![(f64::NEG_INFINITY, 0); futures.count()];
        for (position, goal) in goals.iter().enumerate() {
            let each = worst.iter_mut().zip(goal.judge(futures, holds));
            each.filter(|(worst, it)| *it > worst.0)
                .for_each(|(worst, it)| *worst = (it, position));
        }
        let nearest = worst.iter().map(|it| it.0).fold(f64::NEG_INFINITY, f64::max).min(0.0);
        worst.retain(|it| it.0 >= nearest);
        let is_critical = |position| worst.iter().any(|it| it.1 == position);
        goals.into_iter().enumerate().filter(|it| is_critical(it.0)).map(|it| it.1).collect()
    }
}
