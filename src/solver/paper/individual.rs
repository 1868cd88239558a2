//! The paper's encoding, an order of the projects, and the operators that keep it an order.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Figures;
use crate::model::{Scenario, Status};
use crate::solver::random::Random;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Gene {
    pub project: u16,
    /// Always set for a required project.
    pub wanted: bool,
}

/// Every project that is not excluded, once, highest priority first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Individual {
    pub genes: Vec<Gene>,
    pub figures: Figures,
}

impl Individual {
    /// A random order that wants each optional project with the chance `wanted_chance`.
    pub(super) fn random(scenario: &Scenario, wanted_chance: f64, random: &mut Random) -> Self {
        let gene = |(project, status)| match status {
            Status::Required => Some(Gene { project, wanted: true }),
            Status::Optional => Some(Gene { project, wanted: random.chance(wanted_chance) }),
            Status::Excluded => None,
        };
        let statuses = scenario.projects.iter().map(|p| p.status);
        let mut genes: Vec<Gene> = (0..).zip(statuses).filter_map(gene).collect();
        random.shuffle(&mut genes);
        Self { genes, figures: Figures::default() }
    }

    /// The wanted projects, as the decoder takes them.
    pub fn order(&self) -> impl Iterator<Item = u16> {
        self.genes.iter().filter(|gene| gene.wanted).map(|gene| gene.project)
    }

    /// Becomes a copy of `other` without allocating.
    pub(super) fn copy(&mut self, other: &Self) {
        self.genes.clone_from(&other.genes);
        self.figures = other.figures;
    }

    /// Two-point crossover: the genes between the cuts take `other`'s relative order and `wanted` bits.
    /// `marks` has an entry for each project, and is all false before and after.
    pub(super) fn cross(&mut self, other: &Self, cuts: Range<usize>, marks: &mut [bool]) {
        let between = &mut self.genes[cuts];
        between.iter().for_each(|gene| marks[usize::from(gene.project)] = true);
        let theirs =
            other.genes.iter().filter(|gene| std::mem::take(&mut marks[usize::from(gene.project)]));
        between.iter_mut().zip(theirs).for_each(|(gene, their_gene)| *gene = *their_gene);
    }

    /// Each position swaps with a random other at the chance `rate`, and each `wanted` bit flips at that chance.
    pub(super) fn mutate(&mut self, scenario: &Scenario, rate: f64, random: &mut Random) {
        let count = self.genes.len();
        for position in 0..count {
            if count > 1 && random.chance(rate) {
                self.genes.swap(position, (position + 1 + random.below(count - 1)) % count);
            }
        }
        for gene in &mut self.genes {
            if scenario.projects[usize::from(gene.project)].status == Status::Optional {
                gene.wanted ^= random.chance(rate);
            }
        }
    }
}
