//! The paper's genetic algorithm for one weight set: roulette, two-point crossover and mutation.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Evaluator, Figures, Individual};
use crate::model::Scales;
use crate::solver::Genetics;
use crate::solver::random::Random;

/// On the roulette wheel the best has 1, and the worst that keeps the rules has this.
const LEAST_FEASIBLE_FITNESS: f64 = 0.02;

pub struct Evolution {
    pub population: Vec<Individual>,
    /// The best ever seen. It is carried into every generation.
    pub best: Individual,
    /// From 1.
    pub generation: u32,
    weight: f64,
    scales: Scales,
    breeder: Breeder,
    children: Vec<Individual>,
}

/// How one child came about.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mating {
    pub parents: [Individual; 2],
    /// Each parent's share of the roulette wheel.
    pub chances: [f64; 2],
    /// The positions between the cuts, if the parents were crossed.
    pub cuts: Option<Range<usize>>,
    /// The first parent after crossover and before mutation.
    pub crossed: Individual,
    pub child: Individual,
}

/// Makes individuals, for this algorithm and for NSGA-II.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Breeder {
    genetics: Genetics,
    pub random: Random,
    marks: Vec<bool>,
}

impl Evolution {
    pub fn new(evaluator: &mut Evaluator, genetics: Genetics, weight: f64, seed: u64) -> Self {
        // A weight's run depends on the weight, not on its place in the range.
        let mut breeder = Breeder::new(evaluator, genetics, Random::new(seed, weight.to_bits()));
        let population = breeder.first_generation(evaluator);
        let mut evolution = Self {
            best: population[0].clone(),
            children: population.clone(),
            population,
            generation: 1,
            weight,
            scales: evaluator.scenario.scales,
            breeder,
        };
        evolution.note_best();
        evolution
    }

    pub fn score(&self, figures: Figures) -> f64 {
        self.scales.score(self.weight, figures.cost, figures.co2)
    }

    /// Breeds the next generation. If `matings` is given, a record of how each child was bred is added to it.
    pub fn advance(&mut self, evaluator: &mut Evaluator, mut matings: Option<&mut Vec<Mating>>) {
        let wheel = self.wheel();
        let Self { population, children, breeder, .. } = self;
        let total = wheel[wheel.len() - 1];
        children[0].copy(&self.best);
        for twins in children[1..].chunks_mut(2) {
            let mut picks = [(); 2].map(|()| {
                let ball = breeder.random.unit() * total;
                wheel.partition_point(|&edge| edge < ball)
            });
            let cuts = breeder.cuts(population[0].genes.len());
            for child in twins {
                let parents = picks.map(|pick| &population[pick]);
                breeder.cross(child, parents, cuts.clone());
                let crossed = matings.is_some().then(|| child.clone());
                breeder.finish(child, parents[0], evaluator);
                if let (Some(matings), Some(crossed)) = (matings.as_mut(), crossed) {
                    let slot = |pick: usize| {
                        wheel[pick] - pick.checked_sub(1).map_or(0.0, |left| wheel[left])
                    };
                    matings.push(Mating {
                        parents: parents.map(Individual::clone),
                        chances: picks.map(|pick| slot(pick) / total),
                        cuts: cuts.clone(),
                        crossed,
                        child: child.clone(),
                    });
                }
                picks.reverse();
            }
        }
        std::mem::swap(population, children);
        self.generation += 1;
        self.note_best();
    }

    fn note_best(&mut self) {
        let rank = |individual: &Individual| {
            (-individual.figures.violation, self.score(individual.figures))
        };
        let (mut best, mut best_rank) = (None, rank(&self.best));
        for individual in &self.population {
            if rank(individual) > best_rank {
                (best, best_rank) = (Some(individual), rank(individual));
            }
        }
        if let Some(best) = best {
            self.best.copy(best);
        }
    }

    /// The running total of fitness.
    ///
    /// Scores can be negative or all equal, so fitness is a score's place between the worst and the
    /// best. Those that break a rule get less than any that does not, and less the greater their violation.
    fn wheel(&self) -> Vec<f64> {
        let figures = || self.population.iter().map(|individual| individual.figures);
        let scores = ValueRange::of(figures().filter(Figures::is_feasible).map(|f| self.score(f)));
        let violations =
            ValueRange::of(figures().filter(|f| !f.is_feasible()).map(|f| -f.violation));
        let fitness = |figures: Figures| match figures.is_feasible() {
            true => scores.fitness(self.score(figures)),
            false => violations.fitness(-figures.violation) * LEAST_FEASIBLE_FITNESS / 2.0,
        };
        let running_total = |total: &mut f64, figures| {
            *total += fitness(figures);
            Some(*total)
        };
        figures().scan(0.0, running_total).collect()
    }
}

/// The lowest and highest of some values.
struct ValueRange(f64, f64);

impl ValueRange {
    fn of(values: impl Iterator<Item = f64>) -> Self {
        values.fold(Self(f64::INFINITY, f64::NEG_INFINITY), |span, v| {
            Self(span.0.min(v), span.1.max(v))
        })
    }

    fn fitness(&self, value: f64) -> f64 {
        let place = if self.1 > self.0 { (value - self.0) / (self.1 - self.0) } else { 1.0 };
        LEAST_FEASIBLE_FITNESS + (1.0 - LEAST_FEASIBLE_FITNESS) * place
    }
}

impl Breeder {
    pub fn new(evaluator: &Evaluator, genetics: Genetics, random: Random) -> Self {
        Self { genetics, random, marks: vec![false; evaluator.scenario.projects.len()] }
    }

    /// Random orders that want from none to all of the optional projects, to span the front.
    pub fn first_generation(&mut self, evaluator: &mut Evaluator) -> Vec<Individual> {
        let size = self.genetics.population;
        let founder = |rank: u32| {
            let wanted_chance = f64::from(rank) / f64::from(size - 1);
            let mut individual =
                Individual::random(&evaluator.scenario, wanted_chance, &mut self.random);
            individual.figures = evaluator.recall(&individual);
            individual
        };
        (0..size).map(founder).collect()
    }

    /// Decides whether a pair is crossed, and where.
    pub fn cuts(&mut self, genes: usize) -> Option<Range<usize>> {
        self.random.chance(self.genetics.crossover).then(|| {
            let [a, b] = [(); 2].map(|()| self.random.below(genes + 1));
            a.min(b)..a.max(b)
        })
    }

    /// Makes `child` the first parent, crossed with the second if there are cuts.
    pub fn cross(
        &mut self,
        child: &mut Individual,
        parents: [&Individual; 2],
        cuts: Option<Range<usize>>,
    ) {
        child.copy(parents[0]);
        if let Some(cuts) = cuts {
            child.cross(parents[1], cuts, &mut self.marks);
        }
    }

    /// Mutates `child`, and evaluates it unless it is still its parent's copy.
    pub fn finish(
        &mut self,
        child: &mut Individual,
        parent: &Individual,
        evaluator: &mut Evaluator,
    ) {
        child.mutate(&evaluator.scenario, self.genetics.mutation, &mut self.random);
        if child.genes != parent.genes {
            child.figures = evaluator.recall(child);
        }
    }
}
