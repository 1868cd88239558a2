//! The flags that pick one plan from the front.

use clap::Args;

use crate::explain::Shortlist;
use crate::model::words::count;
use crate::model::{Mistakes, Money, Place, Scenario};
use crate::solver::Solution;

#[derive(Args)]
#[command(next_help_heading = "Which plan")]
pub struct ChoiceArgs {
    /// cheapest, recommended, greenest, or a plan's number, counting from 1 for the cheapest
    #[arg(long, default_value = "recommended", value_parser = which)]
    plan: Which,
    /// Recommend the winner at this weight of CO2, from 0 to 1, in place of the knee
    #[arg(long, value_name = "W", value_parser = weight)]
    weight: Option<f64>,
    /// Recommend the winner when a tonne of CO2 is worth this much
    #[arg(long, value_name = "AMOUNT", value_parser = price, conflicts_with = "weight")]
    carbon_price: Option<f64>,
}

#[derive(Clone, Copy)]
enum Which {
    Cheapest,
    Recommended,
    Greenest,
    Number(usize),
}

impl ChoiceArgs {
    pub fn weight(&self, scenario: &Scenario) -> Option<f64> {
        self.weight.or(self.carbon_price.map(|price| scenario.scales.weight(Money(price))))
    }

    /// The position of the plan that is asked for. `None` if there is no plan at all.
    pub fn position(
        &self,
        scenario: &Scenario,
        solution: &Solution,
    ) -> Result<Option<usize>, Mistakes> {
        let Some(shortlist) = Shortlist::of(scenario, solution, self.weight(scenario)) else {
            return Ok(None);
        };
        let plans = solution.plans.len();
        Ok(Some(match self.plan {
            Which::Cheapest => shortlist.cheapest,
            Which::Recommended => shortlist.recommended,
            Which::Greenest => shortlist.greenest,
            Which::Number(number) if number <= plans => number - 1,
            Which::Number(number) => {
                let cause = format!("there is no plan {number} among {}", count(plans, "plan"));
                return Err(Place::field("plan")
                    .mistake(cause, format!("Use 1 to {plans}"))
                    .into());
            }
        }))
    }
}

fn which(text: &str) -> Result<Which, &'static str> {
    match (text, text.parse()) {
        ("cheapest", _) => Ok(Which::Cheapest),
        ("recommended", _) => Ok(Which::Recommended),
        ("greenest", _) => Ok(Which::Greenest),
        (_, Ok(number @ 1..)) => Ok(Which::Number(number)),
        _ => Err("give cheapest, recommended, greenest or a number from 1"),
    }
}

fn weight(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|weight| (0.0..=1.0).contains(weight))
        .ok_or("give a number from 0 to 1")
}

fn price(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|price| (0.0..f64::MAX).contains(price))
        .ok_or("give an amount of 0 or more")
}
