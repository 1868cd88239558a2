//! Whether each budget holds a plan back, and what more money there would buy.
//!
//! A plan that may cost more cuts more under any budgets. So a budget is short only if raising it
//! beats the control: the best plan for the same higher net cost under the budgets as they are.

use super::round_figure::RoundFigure;
use super::trials::{TrialPlan, Trials};
use super::{Difference, Edit, Finding, MarginalPrices, Offer, capitalised};
use crate::check;
use crate::model::words::{round_money, tonnes};
use crate::model::{Money, Plan, Scenario, TOLERANCE, Tonnes, Year, years_of};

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
    /// The highest net cost that is allowed. The greenest plan has none.
    cap: Option<Money>,
    control: TrialPlan,
}

pub fn findings(trials: &Trials, plan: &Plan, prices: MarginalPrices) -> Vec<Finding> {
    let scenario = &trials.scenario;
    let all_years: Money = scenario.budget.iter().copied().sum();
    let basis = if all_years > Money::ZERO { all_years } else { scenario.scales.cost };
    let extra = Money(RoundFigure::under(basis.0 * EXTRA / scenario.years() as f64).value());
    let cap = prices.next.map(|_| plan.cost + extra);
    let control = (trials.best_under(cap, Some(plan)))
        .unwrap_or_else(|_| TrialPlan { plan: plan.clone(), is_best: false });
    let test = BudgetTest { trials, plan, extra, cap, control };
    budgets(scenario, plan, extra).into_iter().filter_map(|budget| test.raise(budget)).collect()
}

impl BudgetTest<'_> {
    fn raise(&self, BudgetToRaise { name, unspent, raise }: BudgetToRaise) -> Option<Finding> {
        let Self { trials, plan, extra, cap, ref control } = *self;
        let (scenario, spec) = (&trials.scenario, &trials.scenario.spec);
        let raised = trials.edited(std::slice::from_ref(&raise))?;
        let TrialPlan { plan: better, is_best } =
            raised.best_under(cap, Some(&control.plan)).ok()?;
        let (saving, gain) =
            scenario.scales.tidy(control.plan.cost - better.cost, better.co2 - control.plan.co2);
        let extra = round_money(extra, &spec.currency);

        // More budget can lower the net cost, by reaching a grant or by bringing savings forward.
        let helps = gain > Tonnes::ZERO || gain == Tonnes::ZERO && saving > Money::ZERO;
        // A plan that fits the old budgets owes its gain to the longer search, not to the money.
        if !helps || check::faults(scenario, &better).is_empty() {
            let left = if unspent / scenario.scales.cost > TOLERANCE {
                format!("{} is unspent, and", round_money(unspent, &spec.currency))
            } else {
                "It is all spent, but".into()
            };
            let buys = if is_best { "would buy no" } else { "was not found to buy a" };
            return Some(Finding {
                title: format!("{name} has enough"),
                text: format!("{left} {extra} more {buys} further tonne."),
                proved: is_best,
                ..Finding::default()
            });
        }
        let difference = Difference::between((scenario, plan), (&raised.scenario, &better));
        let effect = difference.cut_and_cost(spec);
        // Where a dearer plan cuts more anyway, only the rest is owed to the larger budget.
        let (text, whole) = match control.plan.co2 > plan.co2 && gain > Tonnes::ZERO {
            true => (
                format!(
                    "With {extra} more, a plan cuts {} more than any found for that net cost today.",
                    tonnes(gain)
                ),
                Some(format!("Against this plan, it {effect}.")),
            ),
            false => (format!("With {extra} more, a plan {effect}."), None),
        };
        let detail = whole.into_iter().chain(difference.sentence(spec));
        Some(Finding {
            title: format!("{name} is short of money"),
            cause: None,
            text,
            detail: detail.collect::<Vec<_>>().join(" "),
            proved: is_best && control.is_best,
            offer: Some(Offer { edits: vec![raise], plan: better }),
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
        name: "The total budget".into(),
        unspent: Money(total) - years.iter().map(|year| year.spent).sum(),
        raise: Edit::AddToTotal { amount },
    });
    yearly.chain(total).collect()
}
