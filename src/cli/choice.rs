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
    #[arg(long, default_value = "recommended", value_parser = plan_name)]
    plan: PlanName,
    /// Recommend the best plan at this weight of CO2, from 0 to 1, where cost has the rest
    #[arg(long, value_name = "W", value_parser = weight)]
    weight: Option<f64>,
    /// Recommend the best plan when a tonne of CO2 is worth this much
    #[arg(long, value_name = "AMOUNT", value_parser = price, conflicts_with = "weight")]
    carbon_price: Option<f64>,
}

#[derive(Clone, Copy)]
enum PlanName {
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
            PlanName::Cheapest => shortlist.cheapest,
            PlanName::Recommended => shortlist.recommended,
            PlanName::Greenest => shortlist.greenest,
            PlanName::Number(number) if number <= plans => number - 1,
            PlanName::Number(number) => {
                let cause = format!("there is no plan {number} among {}", count(plans, "plan"));
                return Err(Place::field("plan")
                    .mistake(cause, format!("Use 1 to {plans}"))
                    .into());
            }
        }))
    }
}

fn plan_name(text: &str) -> Result<PlanName, &'static str> {
    match (text, text.parse()) {
        ("cheapest", _) => Ok(PlanName::Cheapest),
        ("recommended", _) => Ok(PlanName::Recommended),
        ("greenest", _) => Ok(PlanName::Greenest),
        (_, Ok(number @ 1..)) => Ok(PlanName::Number(number)),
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
