//! One run of the genetic algorithm, with every generation kept so that a class can step back.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{NEGATIVE_SCORES, figures, mating, score_text};
use crate::charts::{self, Chart, CostAndCo2, ParetoChart, SeriesStyle, Size, points};
use crate::model::words::{count, number};
use crate::model::{Plan, Scenario};
use crate::solver::Settings;
use crate::solver::paper::{Evaluator, Evolution, Figures, Individual, Mating};

/// A longer run is shown only this far, as every generation is kept.
const MOST_GENERATIONS: u32 = 1_000;

/// A run that has been bred. Its generations are counted from 1.
pub struct Breeding {
    pub scenario: Arc<Scenario>,
    pub weight: f64,
    pub generations: Vec<Generation>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Generation {
    individuals: usize,
    /// The figures of the individuals that keep the rules, each once.
    plans: Vec<CostAndCo2>,
    rule_breakers: usize,
    best: Figures,
    /// The best score and the mean, among those that keep the rules.
    scores: Option<[f64; 2]>,
    mating: Mating,
}

/// The very run that `weight-sets` makes for this weight. It takes as long, so the page has a
/// worker do it.
pub fn breed(scenario: &Arc<Scenario>, settings: Settings, weight: f64) -> Vec<Generation> {
    let mut evaluator = Evaluator::new(scenario.clone());
    let mut evolution = Evolution::new(&mut evaluator, settings.genetics, weight, settings.seed);
    let generations = 0..settings.genetics.generations.min(MOST_GENERATIONS);
    generations.map(|_| Generation::record(&mut evolution, &mut evaluator)).collect()
}

impl Generation {
    /// Notes the present generation, and breeds the next in order to show how a child comes about.
    fn record(evolution: &mut Evolution, evaluator: &mut Evaluator) -> Self {
        let Evolution { population, best, .. } = &*evolution;
        let (mut plans, mut total, mut kept) = (Vec::new(), 0.0, 0);
        for figures in
            population.iter().map(|individual| individual.figures).filter(Figures::is_feasible)
        {
            (total, kept) = (total + evolution.score(figures), kept + 1);
            if !plans.contains(&(figures.cost, figures.co2)) {
                plans.push((figures.cost, figures.co2));
            }
        }
        let (best, individuals) = (best.figures, population.len());
        let scores = (kept > 0).then(|| [evolution.score(best), total / kept as f64]);
        let mut matings = Vec::new();
        evolution.advance(evaluator, Some(&mut matings));
        let mating = mating::most_instructive(matings);
        Self { individuals, plans, rule_breakers: individuals - kept, best, scores, mating }
    }
}

impl Breeding {
    pub fn sentence(&self, generation: usize) -> String {
        let Generation { individuals, plans, rule_breakers, best, .. } =
            &self.generations[generation - 1];
        let individuals = count(*individuals, "individual");
        if plans.is_empty() {
            return format!(
                "All {individuals} break a rule, so those that miss by least are the likeliest parents."
            );
        }
        let breakers = match rule_breakers {
            0 => String::new(),
            _ => format!(", {} with a broken rule", number(*rule_breakers as f64)),
        };
        format!(
            "{individuals}{breakers}: {}. The best cuts {}.",
            count(plans.len(), "distinct plan"),
            figures(&self.scenario, (best.cost, best.co2)),
        )
    }

    /// The population, under the best `front` that is known.
    pub fn chart(&self, generation: usize, front: &[Plan], size: Size) -> Chart {
        let Generation { plans, best, mating, .. } = &self.generations[generation - 1];
        let placed = |individuals: &[Individual]| {
            let kept = individuals
                .iter()
                .map(|individual| individual.figures)
                .filter(Figures::is_feasible);
            kept.map(|figures| (figures.cost, figures.co2)).collect()
        };
        let best = Vec::from_iter(best.is_feasible().then_some((best.cost, best.co2)));
        ParetoChart::new(self.scenario.currency())
            .with(SeriesStyle::Cloud, "Population", plans.clone())
            .with(SeriesStyle::Chosen, "Best", best)
            .with(SeriesStyle::Winners, "Parents", placed(&mating.parents))
            .with(SeriesStyle::Noted, "Child", placed(std::slice::from_ref(&mating.child)))
            .with(SeriesStyle::Earlier, "Best known", points(front))
            .spanning(&self.generations[0].plans)
            .draw(size)
    }

    pub fn trend(&self, generation: usize, size: Size) -> Chart {
        let scores: Vec<_> =
            self.generations[..generation].iter().map(|past| past.scores).collect();
        let mut labels = ["Best", "Mean"].map(String::from);
        for (label, &score) in labels.iter_mut().zip(scores[generation - 1].iter().flatten()) {
            *label += &format!(" {}", score_text(score));
        }
        charts::trend(&scores, &labels, size)
    }

    /// Empty unless a score on show is below zero.
    pub fn score_note(&self, generation: usize) -> String {
        let is_negative =
            self.generations[generation - 1].scores.is_some_and(|[_, mean]| mean < 0.0);
        if is_negative { NEGATIVE_SCORES.into() } else { String::new() }
    }

    /// How one child of this generation came about, as HTML.
    pub fn mating(&self, generation: usize) -> String {
        mating::table(&self.scenario, self.weight, &self.generations[generation - 1].mating)
    }

    pub fn selection(&self, generation: usize) -> String {
        mating::selection(&self.generations[generation - 1].mating)
    }

    pub fn crossover(&self, generation: usize) -> String {
        mating::crossover(&self.generations[generation - 1].mating)
    }

    pub fn mutation(&self, generation: usize) -> String {
        mating::mutation(&self.scenario, &self.generations[generation - 1].mating)
    }
}
