//! Whether each budget holds a plan back, and what more money there would buy.
//!
//! A plan that may cost more cuts more under any budgets. So a budget binds only if more of it
//! beats the control: the best plan for the same higher cost under the budgets as they are.

use super::round::Rung;
use super::trials::{Found, Trials};
use super::{Difference, Edit, Offer, Point, capitalised, year_name};
use crate::check;
use crate::model::words::{money, tonnes};
use crate::model::{Money, Plan, Scenario, TOLERANCE, Year, years_of};

/// The extra money that is tried, as a share of a mean year's budget.
const EXTRA: f64 = 0.1;

struct Budget {
    name: String,
    unspent: Money,
    raise: Edit,
}

pub fn points(trials: &Trials, plan: &Plan) -> Vec<Point> {
    let scenario = &trials.scenario;
    let all_years: Money = scenario.budget.iter().copied().sum();
    let basis = if all_years > Money::ZERO { all_years } else { scenario.scales.cost };
    let extra = Money(Rung::under(basis.0 * EXTRA / scenario.years() as f64).value());
    let cap = Some(plan.cost + extra);
    let control =
        trials.best_under(cap, Some(plan)).map_or_else(|_| plan.clone(), |found| found.plan);
    let sum = |amount| money(amount, scenario.currency());

    let point = |Budget { name, unspent, raise }| {
        let raised = trials.edited(std::slice::from_ref(&raise))?;
        let Found { plan: better, is_best } = raised.best_under(cap, Some(&control)).ok()?;
        let gain = better.co2 - control.co2;
        let gains = gain / scenario.scales.co2 > TOLERANCE;
        // A plan that fits the old budgets owes its gain to the longer search, not to the money.
        if !gains || check::faults(scenario, &better).is_empty() {
            let left = match unspent / scenario.scales.cost > TOLERANCE {
                true => format!("{} is unspent, and", sum(unspent)),
                false => "It is all spent, but".into(),
            };
            let buys = if is_best { "would buy" } else { "was found to buy" };
            let text = format!("{left} {} more {buys} no further tonne.", sum(extra));
            return Some(Point {
                title: format!("{name} does not bind"),
                text,
                proved: is_best,
                offer: None,
            });
        }
        let difference = Difference::between((scenario, plan), (&raised.scenario, &better));
        let spec = &scenario.spec;
        let clauses = capitalised(&difference.clauses(spec).join("; "));
        let mut text =
            format!("With {} more, a plan {}. ", sum(extra), difference.cut_and_cost(spec));
        if control.co2 > plan.co2 {
            text += &format!("Of that cut, {} is out of reach without it. ", tonnes(gain));
        }
        text += &format!("{clauses}.");
        Some(Point {
            title: format!("{name} binds"),
            text,
            proved: is_best,
            offer: Offer::of(vec![raise], &better),
        })
    };
    budgets(scenario, plan, extra).into_iter().filter_map(point).collect()
}

/// Each year's budget, and the total if it is a tighter limit than they are.
fn budgets(scenario: &Scenario, plan: &Plan, amount: Money) -> Vec<Budget> {
    let years = &years_of(scenario, &plan.schedule)[..scenario.years()];
    let yearly = years.iter().map(|&Year { label, available, spent, .. }| Budget {
        name: capitalised(&year_name(&scenario.spec, label)),
        unspent: available - spent,
        raise: Edit::AddToYear { year: label, amount },
    });
    let total = super::edit::tight_total(&scenario.spec).map(|total| Budget {
        name: "The total".into(),
        unspent: Money(total) - years.iter().map(|year| year.spent).sum(),
        raise: Edit::AddToTotal { amount },
    });
    yearly.chain(total).collect()
}
