//! The winner of each weight set (the paper's Table 2).

use leptos::prelude::*;

use crate::explain::{LowWeights, WinningWeights};
use crate::link::PlanChoice;
use crate::model::Plan;
use crate::model::words::{Rounding, list, number, tonnes, with_currency};
use crate::solver::Method;
use crate::ui::state::{Controls, Solved, Solver};

const MOST_IDS: usize = 12;
const MOST_NAMES: usize = 2;

#[component]
pub fn Winners() -> impl IntoView {
    let (solver, controls) = (expect_context::<Solver>(), expect_context::<Controls>());
    let has_orders = move || {
        solver
            .shown
            .get()
            .is_some_and(|solved| solved.solution.plans.iter().any(|plan| plan.order.is_some()))
    };
    let has_whole_front = Memo::new(move |_| {
        solver
            .shown
            .get()
            .is_some_and(|solved| solved.solution.settings.method != Method::WeightSets)
    });
    let row = move |solved: &Solved, plan: &Plan, rounding: Rounding| {
        let (WinningWeights { weights, prices }, cost) =
            (WinningWeights::of(&solved.scenario, plan)?, plan.cost);
        let is_chosen = move || solver.chosen.get().is_some_and(|chosen| chosen.plan.cost == cost);
        Some(view! {
            <tr>
                <th scope="row">
                    <button class="link" aria-pressed=move || is_chosen().to_string() on:click=move |_| controls.choose(PlanChoice::UpTo(cost))>{weights}</button>
                </th>
                <td>{prices}</td>
                <td class="figure">{with_currency(&rounding.write(cost.0), solved.scenario.currency())}</td>
                <td class="figure">{tonnes(plan.co2)}</td>
                <td>{order(solved, plan)}</td>
            </tr>
        })
    };
    let rows = move || {
        let solved = solver.shown.get()?;
        let winners = || solved.solution.plans.iter().filter(|plan| !plan.weights.is_empty());
        let rounding = Rounding::telling_apart(winners().map(|plan| plan.cost.0));
        Some(winners().filter_map(|plan| row(&solved, plan, rounding)).collect_view())
    };
    view! {
        <p class="hint">"The paper's weight sets. A weight says how much CO₂ counts against cost, and so sets a price on a tonne. Each row is the best plan for some of them."</p>
        {move || has_whole_front.get().then(LowWeightsNote)}
        <div class="scroller" role="region" aria-label="The best plan at each weight" tabindex="0">
            <table id="winners" class="figures">
                <thead>
                    <tr>
                        <th scope="col">"Weight of CO₂"</th>
                        <th scope="col">"Carbon price"</th>
                        <th scope="col" class="figure">"Net cost"</th>
                        <th scope="col" class="figure">"CO₂ cut"</th>
                        <th scope="col">{move || if has_orders() { "Order of priority" } else { "Starts with" }}</th>
                    </tr>
                </thead>
                <tbody>{rows}</tbody>
            </table>
        </div>
    }
}

/// Says so where the weights build little or nothing, and offers those that span the front.
#[component]
pub fn LowWeightsNote() -> impl IntoView {
    let (solver, controls) = (expect_context::<Solver>(), expect_context::<Controls>());
    let timid = Memo::new(move |_| {
        solver.shown.get().and_then(|solved| LowWeights::of(&solved.scenario, &solved.solution))
    });
    move || {
        let LowWeights { sentence, spanning } = timid.get()?;
        let label = format!("Use weights {} to {}", number(spanning.from), number(spanning.to));
        Some(view! {
            <div class="callout">
                <p>{sentence}</p>
                <button class="small" on:click=move |_| controls.settings.write().weights = spanning>{label}</button>
            </div>
        })
    }
}

/// The paper's order of priority by id, or where there is none, the first projects to start.
fn order(solved: &Solved, plan: &Plan) -> String {
    let projects = &solved.scenario.projects;
    let mut builds: Vec<_> =
        plan.schedule.builds().map(|build| (build.start, build.project)).collect();
    builds.sort();
    match &plan.order {
        _ if builds.is_empty() => "Builds nothing".into(),
        Some(order) => {
            let ids: Vec<_> = order.iter().map(|&index| &projects[usize::from(index)].id).collect();
            list(&ids, MOST_IDS)
        }
        None => {
            let names: Vec<_> = builds.iter().map(|&(_, index)| &projects[index].name).collect();
            list(&names, MOST_NAMES)
        }
    }
}
