//! NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002) on the paper's encoding.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::archive::OrderArchive;
use super::genetic::Breeder;
use super::{Evaluator, Figures, Individual};
use crate::model::Tonnes;
use crate::solver::Genetics;
use crate::solver::random::Random;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Nsga2 {
    /// Best first, so a tournament is won by the lower position.
    population: Vec<Individual>,
    breeder: Breeder,
}

/// Where an individual stands in survival. Lower is better, field by field.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
struct SurvivalRank {
    /// Copies of a plan come last, or they would crowd out the rare ones.
    is_copy: bool,
    violation: f64,
    front: usize,
    /// The crowding distance, negated.
    crowding: f64,
}

impl Nsga2 {
    pub fn new(
        evaluator: &mut Evaluator,
        genetics: Genetics,
        seed: u64,
        archive: &mut OrderArchive,
    ) -> Self {
        let mut breeder = Breeder::new(evaluator, genetics, Random::new(seed, 0));
        let founders = breeder.first_generation(evaluator);
        founders
            .iter()
            .for_each(|founder| archive.offer(founder.figures, || founder.order().collect()));
        Self { population: ranked(founders), breeder }
    }

    /// Breeds as many children as there are parents, and keeps the better half of them all.
    pub fn advance(&mut self, evaluator: &mut Evaluator, archive: &mut OrderArchive) {
        let Self { population, breeder } = self;
        let size = population.len();
        let mut children = vec![Individual::default(); size];
        for twins in children.chunks_mut(2) {
            let tournament =
                |()| &population[breeder.random.below(size).min(breeder.random.below(size))];
            let mut parents = [(); 2].map(tournament);
            let cuts = breeder.cuts(parents[0].genes.len());
            for child in twins {
                breeder.cross(child, parents, cuts.clone());
                breeder.finish(child, parents[0], evaluator);
                archive.offer(child.figures, || child.order().collect());
                parents.reverse();
            }
        }
        // Children go first, so that of two orders for one plan the newer survives and the search drifts.
        children.append(population);
        *population = ranked(children);
        population.truncate(size);
    }

    /// How many of the population no other member beats, copies included.
    pub fn unbeaten(&self) -> usize {
        let feasible = || self.population.iter().map(|i| i.figures).filter(Figures::is_feasible);
        let beats = |a: Figures, b: Figures| a != b && a.cost <= b.cost && a.co2 >= b.co2;
        feasible().filter(|&figures| !feasible().any(|other| beats(other, figures))).count()
    }
}

/// Sorts by constrained dominance and then by crowding.
fn ranked(mut individuals: Vec<Individual>) -> Vec<Individual> {
    let key = |individual: &Individual| {
        let Figures { cost, co2, violation } = individual.figures;
        (violation, cost, -co2)
    };
    individuals.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal));
    let figures: Vec<Figures> = individuals.iter().map(|individual| individual.figures).collect();
    let mut ranked: Vec<_> = survival_ranks(&figures).into_iter().zip(individuals).collect();
    ranked.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(Ordering::Equal));
    ranked.into_iter().map(|(_, individual)| individual).collect()
}

/// The non-dominated sort. With two objectives and `figures` by rising cost, each joins the first
/// front whose greenest member it out-cuts.
fn survival_ranks(figures: &[Figures]) -> Vec<SurvivalRank> {
    let mut survival_ranks = Vec::with_capacity(figures.len());
    let mut fronts: Vec<(Tonnes, Vec<usize>)> = Vec::new();
    for (index, own) in figures.iter().enumerate() {
        let is_copy = index > 0 && figures[index - 1] == *own;
        let front = fronts.partition_point(|(greenest, _)| *greenest >= own.co2);
        let front = if own.is_feasible() { front } else { 0 };
        survival_ranks.push(SurvivalRank {
            is_copy,
            violation: own.violation,
            front,
            crowding: f64::NEG_INFINITY,
        });
        if own.is_feasible() && !is_copy {
            fronts.resize(fronts.len().max(front + 1), Default::default());
            fronts[front].0 = own.co2;
            fronts[front].1.push(index);
        }
    }
    for (_, members) in fronts {
        let (first, last) = (figures[members[0]], figures[members[members.len() - 1]]);
        for three in members.windows(3) {
            let (left, right) = (figures[three[0]], figures[three[2]]);
            survival_ranks[three[1]].crowding = (left.cost - right.cost) / (last.cost - first.cost)
                + (left.co2 - right.co2) / (last.co2 - first.co2);
        }
    }
    survival_ranks
}
