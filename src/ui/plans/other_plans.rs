//! What more or less money would buy: the three plans to start from, the front, and why one is
//! recommended.

use leptos::prelude::*;

use super::front::FrontChart;
use crate::charts::{DataColumn, DataTable};
use crate::explain::{
    WinningWeights, bound_in_words, headline_year, next_tonne_in_words, reduction_in_words,
};
use crate::link::PlanChoice;
use crate::model::words::{price, round_money, round_tonnes};
use crate::model::{Accounts, Plan};
use crate::ui::kit::prose;
use crate::ui::state::{Chosen, Controls, Solver, View};

#[component]
pub fn OtherPlans() -> impl IntoView {
    let (chosen, controls) = (expect_context::<Solver>().chosen, expect_context::<Controls>());
    let read = move |text: fn(&Chosen) -> String| move || chosen.get().map(|it| prose(&text(&it)));
    let builds_something = move || {
        let builds = |plan: &Plan| plan.schedule.builds().next().is_some();
        chosen.get().is_none_or(|chosen| chosen.solved.solution.plans.iter().any(builds))
    };
    let table = Memo::new(move |_| chosen.get().map(|it| shortlist(&it)).unwrap_or_default());
    let pick = move |(row, choice): (usize, PlanChoice)| {
        let cell = move |column: &DataColumn| {
            view! { <span><span class="unseen">{format!(" {} ", column.title)}</span>{column.cells[row].clone()}</span> }
        };
        let is_chosen =
            move || chosen.get().is_some_and(|it| Some(it.title.as_str()) == choice.title());
        let gloss = move || {
            let has_savings = choice == PlanChoice::Cheapest && chosen.get()?.has_savings();
            has_savings.then(|| view! { " " <small>"after savings"</small> })
        };
        view! {
            <button aria-pressed=move || is_chosen().to_string() on:click=move |_| controls.choose(choice)>
                <b>{choice.title()}{gloss}</b>{move || table.read().columns.iter().map(cell).collect_view()}
            </button>
        }
    };
    let headings = move || {
        table
            .read()
            .columns
            .iter()
            .map(|it| view! { <span>{it.title.clone()}</span> })
            .collect_view()
    };
    view! {
        <section class="card other-plans" aria-labelledby="other-plans-title">
            <h2 id="other-plans-title">{read(title)}</h2>
            <div class="shortlist" style=("--columns", move || table.read().columns.len().to_string()) role="group" aria-label="Three plans to start from">
                <div aria-hidden="true"><span>{read(currency)}</span>{headings}</div>
                {[PlanChoice::Cheapest, PlanChoice::Recommended, PlanChoice::Greenest].into_iter().enumerate().map(pick).collect_view()}
            </div>
            <FrontChart />
            <div class="reason">
                <p id="reason">{move || chosen.get().map(|it| prose(&reason(&it, controls.weight.read().is_some())))}</p>
                <button hidden=builds_something on:click=move |_| controls.view.set(View::Projects)>"Edit the budgets and projects"</button>
                <p id="weights" class="hint">{read(weights)}</p>
                <p id="proof" class="hint">{read(proof)}</p>
            </div>
        </section>
    }
}

fn currency(chosen: &Chosen) -> String {
    match chosen.scenario().currency() {
        "" => String::new(),
        currency => format!("In {currency}"),
    }
}

fn title(chosen: &Chosen) -> String {
    let mut targets = chosen.scenario().baseline.iter().flat_map(|baseline| &baseline.targets);
    let meeting = if targets.any(|target| target.binding) { " that meet the target" } else { "" };
    format!("Other plans{meeting}")
}

/// For the cheapest, the recommended and the greenest plan: what is invested, what is cut (in
/// percent, with a baseline), and when it pays back or else its net cost.
fn shortlist(chosen: &Chosen) -> DataTable {
    let scenario = chosen.scenario();
    let plans = chosen.shortlist.rows().map(|row| &chosen.solved.solution.plans[row.1]);
    let accounts = plans.map(|plan| Accounts::of(scenario, &plan.schedule));
    let invested = accounts.each_ref().map(|accounts| round_money(accounts.invested(), ""));
    let table = DataTable::default().figures("Invest", invested.to_vec());
    let table = match scenario.baseline.as_ref().zip(headline_year(scenario)) {
        Some((baseline, year)) => {
            let cut = |accounts: &Accounts| {
                let reduction = baseline.reduction(accounts.emissions(scenario)[year]);
                format!(
                    "{}{}",
                    if reduction < 0.0 { "-" } else { "" },
                    reduction_in_words(reduction)
                )
            };
            table.figures(
                &format!("Cut, {}", scenario.year_name(year)),
                accounts.iter().map(cut).collect(),
            )
        }
        None => table.figures("CO₂ cut", plans.map(|plan| round_tonnes(plan.co2)).to_vec()),
    };
    let paybacks =
        accounts.each_ref().map(|it| it.payback_year().filter(|_| !it.builds.is_empty()));
    let net_costs = plans.map(|plan| round_money(plan.cost, ""));
    if paybacks.iter().any(Option::is_some) {
        let year = |year: Option<usize>| year.map_or("no".into(), |year| scenario.year_name(year));
        table.figures("Pays back", paybacks.map(year).to_vec())
    } else if net_costs != invested {
        table.figures("Net cost", net_costs.to_vec())
    } else {
        table
    }
}

fn reason(chosen: &Chosen, is_weighed: bool) -> String {
    let (scenario, plans) = (chosen.scenario(), &chosen.solved.solution.plans);
    match chosen.position {
        None => "This plan keeps every rule. It comes from another search, and is not among those found here.".into(),
        Some(knee @ 1..) if knee == chosen.shortlist.recommended && !is_weighed => {
            let (cost, cut) = (plans[knee].cost - plans[0].cost, plans[knee].co2 - plans[0].co2);
            format!(
                "It is the best value: what it cuts beyond the cheapest plan costs {}, after savings. {}",
                price(cost.per(cut), scenario.currency()),
                next_tonne_in_words(scenario, plans, knee)
            )
        }
        Some(position) if position == chosen.shortlist.recommended => chosen.shortlist.reason.clone(),
        Some(position) => next_tonne_in_words(scenario, plans, position),
    }
}

/// The large chart marks the plans that win a weight set, and this says which.
fn weights(chosen: &Chosen) -> String {
    let winning = WinningWeights::of(chosen.scenario(), &chosen.plan);
    let Some(WinningWeights { weights, prices }) =
        winning.filter(|_| chosen.scenario().baseline.is_none())
    else {
        return String::new();
    };
    format!("The best plan at a CO₂ weight of {weights}, which is a carbon price of {prices}.")
}

fn proof(chosen: &Chosen) -> String {
    chosen
        .position
        .and_then(|position| bound_in_words(&chosen.solved.solution, position))
        .unwrap_or_default()
}
