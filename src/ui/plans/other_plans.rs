//! What more or less money would buy: the three plans to start from, the front, and why one is
//! recommended.

use leptos::prelude::*;

use super::front::FrontChart;
use crate::explain::{
    WinningWeights, bound_in_words, headline_year, next_tonne_in_words, reduction_in_words,
};
use crate::link::PlanChoice;
use crate::model::words::{round_money, round_tonnes};
use crate::model::{Accounts, Plan, Scenario};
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
    // With no savings and no discounting, the net cost would only repeat what is invested.
    let is_gross = move || {
        chosen.get().is_some_and(|chosen| {
            let plans = &chosen.solved.solution.plans;
            let rows = chosen.shortlist.rows().map(|row| figures(chosen.scenario(), &plans[row.1]));
            rows.iter().all(|[invested, _, net]| invested == net)
        })
    };
    let pick = move |choice: PlanChoice| {
        let cells = move || {
            let chosen = chosen.get()?;
            let plans = &chosen.solved.solution.plans;
            let figures =
                figures(chosen.scenario(), &plans[choice.position(plans, &chosen.shortlist)]);
            let cell = |(name, figure): (&'static str, String)| view! { <span><span class="unseen">{name}</span>{figure}</span> };
            Some(
                [" invest ", " cut ", " net cost "]
                    .into_iter()
                    .zip(figures)
                    .map(cell)
                    .collect_view(),
            )
        };
        let is_chosen =
            move || chosen.get().is_some_and(|it| Some(it.title.as_str()) == choice.title());
        view! {
            <button aria-pressed=move || is_chosen().to_string() on:click=move |_| controls.choose(choice)>
                <b>{choice.title()}</b>{cells}
            </button>
        }
    };
    view! {
        <section class="card other-plans" aria-labelledby="other-plans-title">
            <h2 id="other-plans-title">"Other plans"</h2>
            <div class="shortlist" class:gross=is_gross role="group" aria-label="Three plans to start from">
                <div aria-hidden="true"><span>{read(currency)}</span><span>"Invest"</span><span>{read(cut_heading)}</span><span>"Net cost"</span></div>
                {[PlanChoice::Cheapest, PlanChoice::Recommended, PlanChoice::Greenest].into_iter().map(pick).collect_view()}
            </div>
            <FrontChart />
            <div class="reason">
                <p id="reason">{read(reason)}</p>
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

fn cut_heading(chosen: &Chosen) -> String {
    let scenario = chosen.scenario();
    headline_year(scenario)
        .map_or("CO₂ cut".into(), |year| format!("Cut, {}", scenario.year_name(year)))
}

/// What is invested, what is cut (in percent, with a baseline), and the net cost.
fn figures(scenario: &Scenario, plan: &Plan) -> [String; 3] {
    let accounts = Accounts::of(scenario, &plan.schedule);
    let cut = match (&scenario.baseline, headline_year(scenario)) {
        (Some(baseline), Some(year)) => {
            let reduction = baseline.reduction(accounts.emissions(scenario)[year]);
            format!("{}{}", if reduction < 0.0 { "-" } else { "" }, reduction_in_words(reduction))
        }
        _ => round_tonnes(plan.co2),
    };
    [round_money(accounts.invested(), ""), cut, round_money(plan.cost, "")]
}

fn reason(chosen: &Chosen) -> String {
    match chosen.position {
        None => "This plan keeps every rule. It comes from another search, and is not among those found here.".into(),
        Some(position) if position == chosen.shortlist.recommended => chosen.shortlist.reason.clone(),
        Some(0) if has_binding_target(chosen.scenario()) => format!(
            "Of the plans found that meet the target, it has the lowest net cost. {}",
            next_tonne_in_words(chosen.scenario(), &chosen.solved.solution.plans, 0)
        ),
        Some(position) => next_tonne_in_words(chosen.scenario(), &chosen.solved.solution.plans, position),
    }
}

fn has_binding_target(scenario: &Scenario) -> bool {
    scenario.baseline.iter().flat_map(|baseline| &baseline.targets).any(|target| target.binding)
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
