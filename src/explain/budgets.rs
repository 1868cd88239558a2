//! Whether each budget holds a plan back, and what more money there would buy.
//!
//! A plan that may cost more cuts more under any budgets. So a budget binds only if more of it
//! beats the control: the best plan for the same higher cost under the budgets as they are.

use super::round::RoundFigure;
use super::trials::{Found, Trials};
use super::{Difference, Edit, Finding, Offer, capitalised};
use crate::check;
use crate::model::words::{round_money, tonnes};
use crate::model::{Money, Plan, Scenario, TOLERANCE, Year, years_of};

/// The extra money that is tried, as a share of a mean year's budget.
const EXTRA: f64 = 0.1;

struct BudgetToRaise {
    name: String,
    unspent: Money,
    raise: Edit,
}

/// What every budget is tried against.
struct BudgetTest<'a> {
    trials: &'a Trials,
    plan: &'a Plan,
    extra: Money,
    control: Found,
}

pub fn points(trials: &Trials, plan: &Plan) -> Vec<Finding> {
    let scenario = &trials.scenario;
    let all_years: Money = scenario.budget.iter().copied().sum();
    let basis = if all_years > Money::ZERO { all_years } else { scenario.scales.cost };
    let extra = Money(RoundFigure::under(basis.0 * EXTRA / scenario.years() as f64).value());
    let control = (trials.best_under(Some(plan.cost + extra), Some(plan)))
        .unwrap_or_else(|_| Found { plan: plan.clone(), is_best: false });
    let experiment = BudgetTest { trials, plan, extra, control };
    budgets(scenario, plan, extra)
        .into_iter()
        .filter_map(|budget| experiment.raise(budget))
        .collect()
}

impl BudgetTest<'_> {
    fn raise(&self, BudgetToRaise { name, unspent, raise }: BudgetToRaise) -> Option<Finding> {
        let Self { trials, plan, extra, ref control } = *self;
        let (scenario, spec) = (&trials.scenario, &trials.scenario.spec);
        let raised = trials.edited(std::slice::from_ref(&raise))?;
        let Found { plan: better, is_best } =
            raised.best_under(Some(plan.cost + extra), Some(&control.plan)).ok()?;
        let (gain, extra) = (better.co2 - control.plan.co2, round_money(extra, &spec.currency));

        // A plan that fits the old budgets owes its gain to the longer search, not to the money.
        if gain / scenario.scales.co2 <= TOLERANCE || check::faults(scenario, &better).is_empty() {
            let left = if unspent / scenario.scales.cost > TOLERANCE {
                format!("{} is unspent, and", round_money(unspent, &spec.currency))
            } else {
                "It is all spent, but".into()
            };
            let buys = if is_best { "would buy" } else { "was found to buy" };
            let text = format!("{left} {extra} more {buys} no further tonne.");
            return Some(Finding {
                title: format!("{name} does not bind"),
                text,
                proved: is_best,
                ..Finding::default()
            });
        }
        let difference = Difference::between((scenario, plan), (&raised.scenario, &better));
        let net = (control.plan.co2 > plan.co2).then(|| {
            let [net, anyway] = [gain, control.plan.co2 - plan.co2].map(tonnes);
            format!("The net gain is {net}, as spending that much more within today's budgets buys {anyway}.")
        });
        Some(Finding {
            title: format!("{name} binds"),
            text: format!("With {extra} more, a plan {}.", difference.cut_and_cost(spec)),
            detail: net.into_iter().chain(difference.sentence(spec)).collect::<Vec<_>>().join(" "),
            proved: is_best && control.is_best,
            offer: Offer::of(vec![raise], &better),
        })
    }
}

/// Each year's budget, and the total if it is a tighter limit than they are.
fn budgets(scenario: &Scenario, plan: &Plan, amount: Money) -> Vec<BudgetToRaise> {
    let years = &years_of(scenario, &plan.schedule)[..scenario.years()];
    let yearly = years.iter().map(|&Year { label, available, spent, .. }| BudgetToRaise {
        name: capitalised(&scenario.spec.label_in_words(label)),
        unspent: available - spent,
        raise: Edit::AddToYear { year: label, amount },
    });
    let total = super::edit::tight_total(&scenario.spec).map(|total| BudgetToRaise {
        name: "The total".into(),
        unspent: Money(total) - years.iter().map(|year| year.spent).sum(),
        raise: Edit::AddToTotal { amount },
    });
    yearly.chain(total).collect()
}
