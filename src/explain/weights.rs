//! The weight sets in words: for which a plan wins, and when they build little or nothing.

use super::next_tonne;
use super::shortlist::price_between;
use crate::model::words::{number, percent, price, short};
use crate::model::{Build, Money, Plan, Scenario, Status, Tonnes};
use crate::solver::{Method, Solution, WeightRange, front};

/// The weights that a plan wins for, and the same as carbon prices.
#[derive(Clone, Debug, PartialEq)]
pub struct WinningWeights {
    /// "0.15 to 0.22".
    pub weights: String,
    /// "330 to 540 CNY a tonne".
    pub prices: String,
}

impl WinningWeights {
    /// `None` if it wins for none. Scores are linear in the weight, so a plan's wins have no gap.
    pub fn of(scenario: &Scenario, plan: &Plan) -> Option<Self> {
        Some(Self::between(scenario, *plan.weights.first()?, *plan.weights.last()?))
    }

    fn between(scenario: &Scenario, from: f64, to: f64) -> Self {
        let [low, high] = [from, to].map(|weight| scenario.scales.carbon_price(weight));
        let price = |amount| price(amount, scenario.currency());
        if from == to {
            return Self { weights: number(to), prices: price(high) };
        }
        let prices = if high.0.is_finite() {
            format!("{} to {}", short(low.0, 3), price(high))
        } else {
            format!("{} or more", price(low))
        };
        Self { weights: format!("{} to {}", number(from), number(to)), prices }
    }
}

/// A weight range whose winners build little or nothing, and a range to use in its place.
#[derive(Clone, Debug, PartialEq)]
pub struct LowWeights {
    pub sentence: String,
    pub spanning: WeightRange,
}

/// Under this share of what could be done, a plan builds little.
const LITTLE: f64 = 1.0 / 3.0;

impl LowWeights {
    /// `None` unless even the highest of the solution's weights builds little.
    pub fn of(scenario: &Scenario, solution: &Solution) -> Option<Self> {
        let (plans, range) = (&solution.plans, solution.settings.weights);
        let highest_winner = &plans[front::winner(plans, &scenario.scales, range.to)?];
        // The weight sets find only their own winners, which say nothing of the rest of the front.
        let (share, of_what, (low, high)) = if solution.settings.method == Method::WeightSets {
            (budget_used(scenario, highest_winner), "of the budget", project_prices(scenario)?)
        } else {
            let greenest = plans.last().filter(|greenest| greenest.co2 > Tonnes::ZERO)?;
            (highest_winner.co2 / greenest.co2, "of the greenest plan's cut", front_prices(plans)?)
        };
        let hundredths = |price: Money| scenario.scales.weight(Money(price.0.max(0.0))) * 100.0;
        let (from, to) = (hundredths(low).ceil() - 1.0, hundredths(high).floor() + 1.0);
        let spanning =
            WeightRange { from: from.max(0.0) / 100.0, to: to.min(100.0) / 100.0, step: 0.01 };
        if !(share < LITTLE && spanning.to > range.to) {
            return None;
        }
        let result = match highest_winner.schedule.builds().len() {
            0 => "nothing is worth building".into(),
            _ => format!("little is worth building: {} {of_what}", percent(share.max(0.0))),
        };
        let now = WinningWeights::between(scenario, range.from, range.to);
        let wider = WinningWeights::between(scenario, spanning.from, spanning.to);
        let sentence = format!(
            "Weights of {} value CO₂ at {}, and at that price {result}. \
             Weights of {} reach from the cheapest plan to the greenest.",
            now.weights, now.prices, wider.weights
        );
        Some(Self { sentence, spanning })
    }
}

fn budget_used(scenario: &Scenario, plan: &Plan) -> f64 {
    let yearly: Money = scenario.budget.iter().copied().sum();
    let budget = scenario.total_budget.filter(|&total| total < yearly).unwrap_or(yearly);
    plan.schedule.builds().map(|build| build.capital(scenario)).sum::<Money>() / budget
}

/// The carbon prices under which the cheapest plan wins, and over which the greenest does.
fn front_prices(plans: &[Plan]) -> Option<(Money, Money)> {
    let (greenest, rest) = plans.split_last()?;
    let last = rest.iter().map(|plan| price_between(plan, greenest).0).reduce(f64::max)?;
    Some((next_tonne(plans, 0)?, Money(last)))
}

/// What a tonne costs from the best and from the worst optional project, each built at once.
fn project_prices(scenario: &Scenario) -> Option<(Money, Money)> {
    let optional =
        scenario.projects.iter().enumerate().filter(|(_, p)| p.status == Status::Optional);
    let prices = optional.filter_map(|(project, p)| {
        let start = p.starts.clone().next()?;
        let years = p.durations(start).next()?;
        let ratios = &vec![1.0 / years as f64; years];
        let (cost, co2) = Build { project, start, ratios }.worth(scenario);
        (co2 > Tonnes::ZERO).then(|| cost.per(co2).0)
    });
    Some((Money(prices.clone().reduce(f64::min)?), Money(prices.reduce(f64::max)?)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::explain::shortlist::tests::solved;

    #[test]
    fn a_winner_says_its_weights_and_their_carbon_prices() {
        let (s, mut solution) = solved(&[(0.0, 0.0)]);
        assert_eq!(WinningWeights::of(&s, &solution.plans[0]), None);
        solution.plans[0].weights = vec![0.2, 0.35, 0.5];
        let wins = WinningWeights::of(&s, &solution.plans[0]).unwrap();
        assert_eq!([wins.weights, wins.prices], ["0.2 to 0.5", "0.25 to 1 EUR a tonne"]);
    }

    #[test]
    fn weights_that_build_nothing_come_with_a_range_that_spans_the_front() {
        // The steps cost 2 and 8 a tonne, which are weights of 0.667 and 0.889.
        let (s, solution) = solved(&[(0.0, 0.0), (20.0, 10.0), (100.0, 20.0)]);
        let low = LowWeights::of(&s, &solution).unwrap();
        assert_eq!((low.spanning.from, low.spanning.to), (0.66, 0.89));
        assert!(low.sentence.contains("0.176 to 0.538 EUR a tonne, and at that price nothing"));
    }

    #[test]
    fn weights_that_build_most_of_the_front_are_left_alone() {
        let (s, solution) = solved(&[(0.0, 0.0), (20.0, 80.0), (100.0, 100.0)]);
        assert_eq!(LowWeights::of(&s, &solution), None);
    }
}
