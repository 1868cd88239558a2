//! A solution: the shortlist, the winners of the weight sets, and the recommended plan.

use super::unit::ColumnUnit;
use super::{page, paragraph, ratios, table};
use crate::explain::{LowWeights, Shortlist, WinningWeights, bound_in_words};
use crate::model::words::{count, money, number};
use crate::model::{Plan, Scenario};
use crate::solver::Solution;

/// An order longer than this is cut short. The result file has all of it.
const ORDER_SHOWN: usize = 12;

pub fn solution(scenario: &Scenario, solution: &Solution, shortlist: &Shortlist) -> String {
    let (plans, settings) = (&solution.plans, solution.settings);
    let summary = format!(
        "{}, {}: {} on the front (method {}, seed {}).",
        count(scenario.projects.len(), "project"),
        count(scenario.years(), "budget year"),
        count(plans.len(), "plan"),
        settings.method,
        settings.seed
    );
    let timid = LowWeights::of(scenario, solution).map(|LowWeights { sentence, spanning }| {
        let [from, to] = [spanning.from, spanning.to].map(number);
        format!("{}\n  --weight-from {from} --weight-to {to}", paragraph(&sentence))
    });
    let bound = bound_in_words(solution, shortlist.recommended).unwrap_or_default();
    let columns = FrontColumns::of(scenario, plans);
    page([
        format!("{}\n{summary}", paragraph(&scenario.spec.name)).trim_start().to_owned(),
        three_plans(scenario, plans, shortlist, &columns),
        paragraph(&format!("Why plan {}: {} {bound}", shortlist.recommended + 1, shortlist.reason)),
        winners(scenario, plans, &columns),
        timid.unwrap_or_default(),
        format!("Construction ratios of plan {}", shortlist.recommended + 1),
        ratios::of(scenario, &plans[shortlist.recommended]),
    ])
}

fn three_plans(
    scenario: &Scenario,
    plans: &[Plan],
    shortlist: &Shortlist,
    columns: &FrontColumns,
) -> String {
    let mut rows =
        vec![[&[String::new()][..], &columns.header, &["Each extra tonne".into()]].concat()];
    for ((title, position), price) in shortlist.rows().into_iter().zip(shortlist.step_prices(plans))
    {
        let price = price.map(|price| money(price, scenario.currency())).unwrap_or_default();
        rows.push([&[title.into()][..], &columns.cells(plans, position), &[price]].concat());
    }
    table(rows, &[0])
}

/// The paper's Table 2.
fn winners(scenario: &Scenario, plans: &[Plan], columns: &FrontColumns) -> String {
    let has_orders = plans.iter().any(|plan| plan.order.is_some());
    let mut header = vec!["Weight of CO₂".into(), "Carbon price".into()];
    header.extend(columns.header.clone());
    header.extend(has_orders.then(|| "Order".into()));
    let mut rows = vec![header];
    for (position, plan) in plans.iter().enumerate() {
        let Some(WinningWeights { weights, prices }) = WinningWeights::of(scenario, plan) else {
            continue;
        };
        let mut row = vec![weights, prices];
        row.extend(columns.cells(plans, position));
        row.extend(plan.order.as_deref().map(|order| ids(scenario, order)));
        rows.push(row);
    }
    format!("Winners of the weight sets\n\n{}", table(rows, &[0, 1, 5]))
}

fn ids(scenario: &Scenario, order: &[u16]) -> String {
    let shown = order.iter().take(ORDER_SHOWN).map(|&p| &*scenario.projects[usize::from(p)].id);
    shown.chain((order.len() > ORDER_SHOWN).then_some("…")).collect::<Vec<_>>().join(" ")
}

/// A plan's number, cost and CO2, in units and decimals that suit the whole front.
struct FrontColumns {
    header: [String; 3],
    cost: ColumnUnit,
    co2: ColumnUnit,
}

impl FrontColumns {
    fn of(scenario: &Scenario, plans: &[Plan]) -> Self {
        let cost = ColumnUnit::money(scenario, plans.iter().map(|plan| plan.cost.0));
        let co2 = ColumnUnit::tonnes(plans.iter().map(|plan| plan.co2.0));
        Self { header: ["Plan".into(), cost.title("Cost"), co2.title("CO₂ cut")], cost, co2 }
    }

    fn cells(&self, plans: &[Plan], position: usize) -> [String; 3] {
        let Plan { cost, co2, .. } = plans[position];
        [(position + 1).to_string(), self.cost.figure(cost.0), self.co2.figure(co2.0)]
    }
}
