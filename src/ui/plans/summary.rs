//! The answer for someone with two minutes: which plan, what it costs and cuts, and why that one.

use leptos::prelude::*;

use super::front::FrontChart;
use crate::explain::{WinningWeights, bound_in_words, next_tonne};
use crate::link::PlanChoice;
use crate::model::words::{money, number, price, tonnes};
use crate::model::{Money, Plan, years_of};
use crate::ui::kit::prose;
use crate::ui::state::{Chosen, Controls, Solver, View};

#[component]
pub fn Summary() -> impl IntoView {
    let (chosen, controls) = (expect_context::<Solver>().chosen, expect_context::<Controls>());
    let is_empty = move || {
        let builds = |plan: &Plan| plan.schedule.builds().next().is_some();
        chosen.get().is_some_and(|chosen| !chosen.solved.solution.plans.iter().any(builds))
    };
    let read =
        move |text: fn(&Chosen) -> String| move || chosen.get().map(|chosen| prose(&text(&chosen)));
    let choices = [PlanChoice::Cheapest, PlanChoice::Recommended, PlanChoice::Greenest];
    view! {
        <section class="card summary" aria-labelledby="headline">
            <div class="verdict">
                <h2 id="headline">
                    <span class="title">{read(|chosen| chosen.title.clone())} ": "</span>
                    {read(Chosen::figures)}
                </h2>
                <p class="hint">{read(what_cost_means)}</p>
            </div>
            <FrontChart />
            <div class="beside">
                <div class="shortlist" role="group" aria-label="Three plans to start from">
                    {(0..).zip(choices).map(|(row, choice)| view! { <Pick row choice /> }).collect_view()}
                </div>
                <p id="reason">{read(reason)}</p>
                <button hidden=move || !is_empty() on:click=move |_| controls.view.set(View::Projects)>"Edit the budgets and projects"</button>
                <p id="proof" class="hint">{read(proof)}</p>
            </div>
        </section>
    }
}

#[component]
fn Pick(row: usize, choice: PlanChoice) -> impl IntoView {
    let (chosen, controls) = (expect_context::<Solver>().chosen, expect_context::<Controls>());
    let figures = move || {
        let chosen = chosen.get()?;
        let (plans, currency) = (&chosen.solved.solution.plans, chosen.scenario().currency());
        let plan = &plans[choice.position(plans, &chosen.shortlist)];
        let step = chosen.shortlist.step_prices(plans)[row]
            .map(|step| format!("+{}", price(step, currency)));
        Some(view! {
            <span class="cost">{money(plan.cost, currency)}</span>
            <span class="step">{step}</span>
            <span class="cut">{tonnes(plan.co2)}</span>
        })
    };
    let is_chosen =
        move || chosen.get().is_some_and(|chosen| Some(chosen.title.as_str()) == choice.title());
    view! {
        <button aria-pressed=move || is_chosen().to_string() on:click=move |_| controls.choose(choice)>
            <span class="name">{choice.title()}</span>
            {figures}
        </button>
    }
}

fn reason(chosen: &Chosen) -> String {
    let (scenario, plans) = (chosen.scenario(), &chosen.solved.solution.plans);
    let Some(position) = chosen.position else {
        return "This is the plan in the link. It keeps every rule, and is not among those found here.".into();
    };
    if position == chosen.shortlist.recommended {
        return chosen.shortlist.reason.clone();
    }
    let next = match next_tonne(plans, position) {
        Some(next) => {
            format!("Each further tonne would cost {} or more.", money(next, scenario.currency()))
        }
        None => "No plan found cuts more.".into(),
    };
    let wins = WinningWeights::of(scenario, &chosen.plan).map(|wins| wins.sentence() + " ");
    wins.unwrap_or_default() + &next
}

/// Where the cost is not simply what is spent, the two would seem to contradict each other.
fn what_cost_means(chosen: &Chosen) -> String {
    let scenario = chosen.scenario();
    let years = years_of(scenario, &chosen.plan.schedule);
    let sum = |amount: Money| money(amount.abs(), scenario.currency());
    let (spent, saved) = (
        years.iter().map(|year| year.spent).sum(),
        years.iter().map(|year| year.saved).sum::<Money>(),
    );
    let savings = match saved.0 {
        0.0 => String::new(),
        ..0.0 => format!(" and {} on running costs", sum(saved)),
        _ => format!(" and saves {}", sum(saved)),
    };
    let discount = match scenario.spec.discount_rate {
        0.0 => String::new(),
        rate => format!(" in today's money, discounted at {}% a year", number(rate * 100.0)),
    };
    if savings.is_empty() && discount.is_empty() {
        return String::new();
    }
    format!("It spends {}{savings}. The cost is the balance{discount}.", sum(spent))
}

fn proof(chosen: &Chosen) -> String {
    chosen
        .position
        .and_then(|position| bound_in_words(&chosen.solved.solution, position))
        .unwrap_or_default()
}
