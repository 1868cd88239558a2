//! One run of the genetic algorithm, with every generation kept so that a class can step back.

use std::sync::Arc;

use super::{figures, mating, score_text};
use crate::charts::{self, Chart, FrontPoint, ParetoChart, SeriesStyle, Size, points};
use crate::model::words::{count, number};
use crate::model::{Plan, Scenario};
use crate::solver::Settings;
use crate::solver::paper::{Evaluator, Evolution, Figures, Individual, Mating};

/// Generations are counted from 1, and are there once [`Self::reach`] has bred them.
pub struct Breeding {
    evaluator: Evaluator,
    /// Always a generation ahead, so that each can show how one of the next came about.
    evolution: Evolution,
    weight: f64,
    generations: Vec<Generation>,
}

struct Generation {
    /// The figures of the individuals that keep the rules, each once.
    plans: Vec<FrontPoint>,
    rule_breakers: usize,
    best: Figures,
    /// The best score and the mean, among those that keep the rules.
    scores: Option<[f64; 2]>,
    mating: Mating,
}

impl Breeding {
    /// The very run that `weight-sets` makes for this weight.
    pub fn new(scenario: &Arc<Scenario>, settings: Settings, weight: f64) -> Self {
        let mut evaluator = Evaluator::new(scenario.clone());
        let evolution = Evolution::new(&mut evaluator, settings.genetics, weight, settings.seed);
        Self { evaluator, evolution, weight, generations: Vec::new() }
    }

    pub fn reach(&mut self, generation: usize) {
        while self.generations.len() < generation {
            self.breed();
        }
    }

    fn breed(&mut self) {
        let Evolution { population, best, .. } = &self.evolution;
        let (mut plans, mut total, mut kept) = (Vec::new(), 0.0, 0);
        for figures in
            population.iter().map(|individual| individual.figures).filter(Figures::is_feasible)
        {
            (total, kept) = (total + self.evolution.score(figures), kept + 1);
            if !plans.contains(&(figures.cost, figures.co2)) {
                plans.push((figures.cost, figures.co2));
            }
        }
        let (best, rule_breakers) = (best.figures, population.len() - kept);
        let scores = (kept > 0).then(|| [self.evolution.score(best), total / kept as f64]);
        let mut matings = Vec::new();
        self.evolution.advance(&mut self.evaluator, Some(&mut matings));
        let mating = mating::most_telling(matings);
        self.generations.push(Generation { plans, rule_breakers, best, scores, mating });
    }

    fn scenario(&self) -> &Scenario {
        &self.evaluator.scenario
    }

    pub fn sentence(&self, generation: usize) -> String {
        let Generation { plans, rule_breakers, best, .. } = &self.generations[generation - 1];
        let individuals = count(self.evolution.population.len(), "individual");
        if plans.is_empty() {
            return format!(
                "All {individuals} break a rule, so the wheel favours those that miss by least."
            );
        }
        let breakers = match rule_breakers {
            0 => String::new(),
            _ => format!(", {} with a broken rule", number(*rule_breakers as f64)),
        };
        format!(
            "{individuals}{breakers}: {}. The best cuts {}.",
            count(plans.len(), "distinct plan"),
            figures(self.scenario(), (best.cost, best.co2)),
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
        ParetoChart::new(self.scenario().currency())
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

    /// How one child of this generation came about, as HTML.
    pub fn mating(&self, generation: usize) -> String {
        mating::table(self.scenario(), self.weight, &self.generations[generation - 1].mating)
    }

    pub fn selection(&self, generation: usize) -> String {
        mating::selection(&self.generations[generation - 1].mating)
    }

    pub fn crossover(&self, generation: usize) -> String {
        mating::crossover(&self.generations[generation - 1].mating)
    }

    pub fn mutation(&self, generation: usize) -> String {
        mating::mutation(self.scenario(), &self.generations[generation - 1].mating)
    }
}
