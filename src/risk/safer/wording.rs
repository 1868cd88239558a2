//! What is promised of safer plans, and what their safety costs.

use crate::model::words::{number, round_money, round_tonnes};
use crate::model::{Money, Plan, Scenario, Tonnes};
use crate::solver::Safety;

impl Safety {
    pub fn promise(&self) -> String {
        format!(
            "Each of these plans keeps every budget, goal and target in at least {}% of futures, \
             checked on futures that were not used to find it. Better ones may exist.",
            number(self.confidence * 100.0)
        )
    }

    /// A clause on why there is no plan.
    pub fn shortfall(&self) -> String {
        format!(
            "the safest plan found keeps every budget, goal and target in {}% of futures, short of \
             the {}% that was asked for",
            (self.highest * 100.0 + 1e-9).floor(),
            number(self.confidence * 100.0)
        )
    }

    /// A confidence that a new search should reach, a little under the highest that this one did.
    pub fn within_reach(&self) -> Option<f64> {
        Some(((self.highest - 0.02) * 20.0).floor() / 20.0).filter(|&share| share > 0.0)
    }

    /// What the safety of `plan` costs in tonnes and in money, and that of the greenest of `front`.
    pub fn price(&self, scenario: &Scenario, plan: &Plan, front: &[Plan]) -> String {
        let as_cheap = self.ordinary.iter().rfind(|(cost, _)| *cost <= plan.cost);
        let as_green = self.ordinary.iter().find(|(_, co2)| *co2 >= plan.co2);
        let more_cut = as_cheap.map(|it| it.1 - plan.co2).filter(|&more| more > Tonnes::ZERO);
        let less_cost = as_green.map(|it| plan.cost - it.0).filter(|&less| less > Money::ZERO);
        let money = |amount| round_money(amount, scenario.currency());
        let ways = [
            more_cut.map(|more| format!("cut {} more for the same net cost", round_tonnes(more))),
            less_cost.map(|less| format!("cut as much for {} less", money(less))),
        ];
        let ways = Vec::from_iter(ways.into_iter().flatten()).join(", or ");
        let mut price = if ways.is_empty() {
            "For its net cost, no riskier plan that was found cuts more.".into()
        } else {
            format!("The price of safety: on paper, a riskier plan would {ways}.")
        };
        let lost =
            self.ordinary.last().zip(front.last()).map(|(riskier, safe)| riskier.1 - safe.co2);
        if let Some(lost) = lost.filter(|&lost| lost > more_cut.unwrap_or_default()) {
            price += &format!(
                " The greenest plan cuts {} less than the greenest riskier one.",
                round_tonnes(lost)
            );
        }
        price
    }
}
