//! The three methods as rounds of tasks.

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::archive::OrderArchive;
use super::nsga2::Nsga2;
use super::{Decoder, Evaluator, Evolution, all_orders};
use crate::model::{Mistake, Scenario};
use crate::solver::{Effort, Method, Settings, Solution};

const ORDERS_A_TASK: u64 = 20_000;
const GENERATIONS_A_TASK: u64 = 20;

pub struct PaperSearch {
    scenario: Arc<Scenario>,
    settings: Settings,
    weights: Vec<f64>,
    /// Work is counted in runs, generations or orders, by the method.
    planned: u64,
    handed_out: u64,
    done: u64,
    /// NSGA-II's population between two tasks.
    population: Option<Nsga2>,
    archive: OrderArchive,
    effort: Effort,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PaperTask {
    settings: Settings,
    work: PaperTaskKind,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
enum PaperTaskKind {
    /// One run of the genetic algorithm. Each repeat of a weight has the next seed.
    Evolve {
        weight: f64,
        repeat: u64,
    },
    Generations {
        count: u64,
        from: Option<Nsga2>,
    },
    Orders(Range<u64>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PaperTaskResult {
    done: u64,
    archive: OrderArchive,
    population: Option<Nsga2>,
}

impl PaperSearch {
    pub fn new(scenario: Arc<Scenario>, settings: Settings) -> Result<Self, Mistake> {
        let weights = settings.weights.sets();
        let planned = match settings.method {
            Method::AllOrders => all_orders::count(&scenario)?,
            Method::Nsga2 => settings.genetics.generations.into(),
            _ => weights.len() as u64,
        };
        let (archive, effort) = Default::default();
        Ok(Self {
            scenario,
            settings,
            weights,
            planned,
            handed_out: 0,
            done: 0,
            population: None,
            archive,
            effort,
        })
    }

    pub fn next_round(&mut self) -> Vec<PaperTask> {
        let mut todo = self.handed_out..self.planned;
        let sets = self.weights.len() as u64;
        let work: Vec<PaperTaskKind> = match self.settings.method {
            _ if todo.is_empty() => Vec::new(),
            Method::AllOrders => (todo.clone().step_by(ORDERS_A_TASK as usize))
                .map(|first| PaperTaskKind::Orders(first..todo.end.min(first + ORDERS_A_TASK)))
                .collect(),
            Method::Nsga2 => {
                todo.end = todo.end.min(todo.start + GENERATIONS_A_TASK);
                vec![PaperTaskKind::Generations {
                    count: todo.end - todo.start,
                    from: self.population.take(),
                }]
            }
            _ => (todo.clone())
                .map(|run| PaperTaskKind::Evolve {
                    weight: self.weights[(run % sets) as usize],
                    repeat: run / sets,
                })
                .collect(),
        };
        self.handed_out = todo.end;
        work.into_iter().map(|work| PaperTask { settings: self.settings, work }).collect()
    }

    pub fn absorb(&mut self, result: PaperTaskResult) {
        self.done += result.done;
        self.archive.merge(result.archive);
        self.population = result.population;
        let genetics = self.settings.genetics;
        let (each, individuals) = match &self.population {
            Some(nsga2) => (genetics.population.into(), nsga2.unbeaten() as u32),
            None if self.settings.method == Method::AllOrders => (1, self.done as u32),
            None => {
                (u64::from(genetics.population) * u64::from(genetics.generations), self.done as u32)
            }
        };
        self.effort = Effort { evaluations: self.done * each, individuals };
    }

    pub fn extend(&mut self) -> bool {
        self.planned += match self.settings.method {
            Method::AllOrders => return false,
            Method::Nsga2 => self.settings.genetics.generations.into(),
            _ => self.weights.len() as u64,
        };
        true
    }

    pub fn progress(&self) -> f64 {
        self.done as f64 / self.planned as f64
    }

    pub fn solution(&self, most_plans: usize) -> Solution {
        let OrderArchive { front, least_violating } = &self.archive;
        // A run often misses its own optimum, so each weight that has had one takes the best of all.
        let weights = match self.settings.method {
            Method::WeightSets => &self.weights[..self.weights.len().min(self.done as usize)],
            _ => &self.weights,
        };
        let kept = front.thinned(most_plans, &self.scenario.scales, weights);
        let orders = kept.into_iter().map(|position| &front.points()[position].item);
        let mut decoder = Decoder::new(self.scenario.clone());
        let nearest_miss = least_violating.as_ref().map(|(_, order)| decoder.plan(order));
        let feasible = orders.map(|order| decoder.plan(order));
        Solution {
            effort: self.effort,
            ..Solution::checked(&self.scenario, self.settings, weights, feasible, nearest_miss)
        }
    }
}

impl PaperTask {
    pub fn run(self, evaluator: &mut Evaluator) -> PaperTaskResult {
        let Settings { seed, genetics, .. } = self.settings;
        let mut archive = OrderArchive::default();
        match self.work {
            PaperTaskKind::Evolve { weight, repeat } => {
                let mut evolution =
                    Evolution::new(evaluator, genetics, weight, seed.wrapping_add(repeat));
                while evolution.generation < genetics.generations {
                    evolution.advance(evaluator, None);
                }
                archive.offer(evolution.best.figures, || evolution.best.order().collect());
                PaperTaskResult { done: 1, archive, population: None }
            }
            PaperTaskKind::Generations { count, from } => {
                let to_breed = count - u64::from(from.is_none());
                let mut nsga2 =
                    from.unwrap_or_else(|| Nsga2::new(evaluator, genetics, seed, &mut archive));
                (0..to_breed).for_each(|_| nsga2.advance(evaluator, &mut archive));
                PaperTaskResult { done: count, archive, population: Some(nsga2) }
            }
            PaperTaskKind::Orders(numbers) => {
                let done = numbers.end - numbers.start;
                PaperTaskResult {
                    done,
                    archive: all_orders::try_orders(evaluator, numbers),
                    population: None,
                }
            }
        }
    }
}
