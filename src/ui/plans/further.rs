//! What is a click away under the schedule. Each part is made only while it is unfolded.

use leptos::prelude::*;

use super::pathway::{Capacities, CashFlow, capacity_count, chart_of};
use super::winners::Winners;
use crate::charts::{AbatementChart, InclusionChart, YearlyCutChart, net_cost_terms};
use crate::explain::remarks;
use crate::model::{Money, Status};
use crate::risk::has_ranges;
use crate::solver::Method;
use crate::ui::kit::{AnyChart, ChartWithFigures, Fold, any_chart};
use crate::ui::later::{Later, Part};
use crate::ui::state::{Chosen, Solver};

#[component]
pub fn Further() -> impl IntoView {
    let chosen = expect_context::<Solver>().chosen;
    let is = move |test: fn(&Chosen) -> bool| {
        Memo::new(move |_| chosen.get().is_some_and(|it| test(&it)))
    };
    // With a baseline, the charts by year stand at the top of the page.
    let has_no_baseline = is(|it| it.scenario().baseline.is_none());
    let has_savings = is(|it| it.accounts.years.iter().any(|year| year.saved != Money::ZERO));
    let has_net_cost = is(|it| !net_cost_terms(it.scenario(), &it.plan, &it.accounts).is_empty());
    // The paper's own problem builds every project, and its answer is the table of weight sets.
    let follows_the_paper = is(|it| {
        it.solved.solution.settings.method != Method::Auto
            || it.solved.base.projects.iter().all(|project| project.status == Status::Required)
    });
    // With ranges, the no-regret projects answer the same question better.
    let has_no_ranges = is(|it| !has_ranges(&it.scenario().spec));
    let capacities = capacity_count();
    let fold = |id: &'static str, title: &'static str, inside: fn() -> AnyView| {
        view! { <Fold id title>{inside()}</Fold> }
    };
    let by_year = move || {
        let yearly = || chart(|it| any_chart(YearlyCutChart::new(it.scenario(), &it.plan)));
        view! {
            {move || has_savings.get().then(|| fold("cash-flow", "Cash flow, year by year", || CashFlow().into_any()))}
            {move || (capacities.get() > 0).then(|| fold("capacities", "Capacities, year by year", || Capacities().into_any()))}
            {fold("yearly", "CO₂ cut, year by year", yearly)}
        }
    };
    let abatement = || chart(|it| any_chart(AbatementChart::new(it.scenario(), &it.plan)));
    let inclusion = || {
        chart(|it| {
            any_chart(InclusionChart::new(it.scenario(), &it.solved.solution.plans, &it.plan))
        })
    };
    let remark = |text: String| view! { <p class="callout warning remark">{text}</p> };
    view! {
        {move || chosen.get().map(|it| remarks(it.scenario(), &it.accounts).into_iter().map(remark).collect_view())}
        <div class="further">
            <Later part=Part::RiskSection />
            {move || view! { <Fold id="weight-sets" title="Weight sets: the best plan at each carbon price" open=follows_the_paper.get()><Winners /></Fold> }}
            {move || has_net_cost.get().then(|| fold("net-cost", "How the net cost adds up", || NetCost().into_any()))}
            {move || has_no_baseline.get().then(by_year)}
            <Later part=Part::Years />
            {fold("abatement", "What a tonne costs, project by project", abatement)}
            {move || has_no_ranges.get().then(|| fold("inclusion", "Which projects are sure bets", inclusion))}
        </div>
    }
}

fn chart(make: fn(&Chosen) -> AnyChart) -> AnyView {
    view! { <ChartWithFigures chart=chart_of(move |chosen| Some(make(chosen))) /> }.into_any()
}

#[component]
fn NetCost() -> impl IntoView {
    let chosen = expect_context::<Solver>().chosen;
    let terms = move || {
        chosen
            .get()
            .map(|it| net_cost_terms(it.scenario(), &it.plan, &it.accounts))
            .unwrap_or_default()
    };
    let row = |(name, amount): (String, String)| view! { <tr><th scope="row">{name}</th><td class="figure">{amount}</td></tr> };
    view! {
        <table class="figures sum"><tbody>{move || terms().into_iter().map(row).collect_view()}</tbody></table>
        <p class="hint">"What is invested is what the budgets pay, after any grants. A net cost below zero is a saving."</p>
    }
}
