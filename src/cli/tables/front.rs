//! A solution: the recommended plan, the plans beside it, and the best plan at each carbon price.

use super::{data_table, headed, page, paragraph, plan};
use crate::charts::DataTable;
use crate::explain::{LowWeights, Shortlist, WinningWeights, bound_in_words};
use crate::model::words::{count, number};
use crate::model::{Plan, Scenario};
use crate::report::plan_columns;
use crate::solver::Solution;

/// An order longer than this is cut short. The result file has all of it.
const ORDER_SHOWN: usize = 12;

pub fn solution(scenario: &Scenario, solution: &Solution, shortlist: &Shortlist) -> String {
    let (plans, settings) = (&solution.plans, solution.settings);
    let summary = format!(
        "{}, {}: {} found (method {}, seed {}).",
        count(scenario.projects.len(), "project"),
        count(scenario.years(), "budget year"),
        count(plans.len(), "plan"),
        settings.method,
        settings.seed
    );
    let low_weights =
        LowWeights::of(scenario, solution).map(|LowWeights { sentence, spanning }| {
            let [from, to] = [spanning.from, spanning.to].map(number);
            format!("{}\n  --weight-from {from} --weight-to {to}", paragraph(&sentence))
        });
    let bound = bound_in_words(solution, shortlist.recommended).unwrap_or_default();
    let (recommended, name) =
        (&plans[shortlist.recommended], format!("plan {}", shortlist.recommended + 1));
    let (titles, positions): (Vec<&str>, Vec<usize>) = shortlist.rows().into_iter().unzip();
    let titles = DataTable::default().words("", titles.into_iter().map(String::from).collect());
    page([
        format!("{}\n{summary}", paragraph(&scenario.spec.name)).trim_start().to_owned(),
        format!("Recommended: {name}\n{}", plan::headline(scenario, recommended)),
        data_table(&with_plans(titles, scenario, plans, &positions)),
        paragraph(&format!("Why {name}: {} {bound}", shortlist.reason)),
        plan::details(scenario, recommended, &name),
        headed("The best plan at each carbon price", by_weight(scenario, plans)),
        low_weights.unwrap_or_default(),
    ])
}

/// Adds the number and the figures of the plan at each of these positions.
fn with_plans(
    table: DataTable,
    scenario: &Scenario,
    plans: &[Plan],
    positions: &[usize],
) -> DataTable {
    let numbers = positions.iter().map(|position| (position + 1).to_string()).collect();
    let plans: Vec<&Plan> = positions.iter().map(|&position| &plans[position]).collect();
    plan_columns(table.figures("Plan", numbers), scenario, &plans)
}

/// The paper's Table 2: the plans that are best for some weight set.
fn by_weight(scenario: &Scenario, plans: &[Plan]) -> String {
    let wins = |(position, plan)| Some((position, WinningWeights::of(scenario, plan)?));
    let (positions, wins): (Vec<usize>, Vec<WinningWeights>) =
        plans.iter().enumerate().filter_map(wins).unzip();
    let table = DataTable::default()
        .words("Carbon price", wins.iter().map(|wins| wins.prices.clone()).collect())
        .words("Weight of CO₂", wins.into_iter().map(|wins| wins.weights).collect());
    let table = with_plans(table, scenario, plans, &positions);
    let order = |&position: &usize| Some(ids(scenario, plans[position].order.as_deref()?));
    data_table(&match positions.iter().map(order).collect() {
        Some(orders) => table.words("Order", orders),
        None => table,
    })
}

fn ids(scenario: &Scenario, order: &[u16]) -> String {
    let shown = order.iter().take(ORDER_SHOWN).map(|&p| &*scenario.projects[usize::from(p)].id);
    shown.chain((order.len() > ORDER_SHOWN).then_some("…")).collect::<Vec<_>>().join(" ")
}
