//! The chosen plan over the years: its emissions, its cash flow, and its use of each capacity.

use leptos::prelude::*;

use crate::charts::{CapacityChart, CashFlowChart, PathwayChart};
use crate::ui::kit::{AnyChart, ChartWithFigures, Choices, any_chart};
use crate::ui::later::{Later, Part};
use crate::ui::state::{Bands, Chosen, Solver};

const TABS: &[&str] = &["Emissions", "Cash flow", "Capacities"];

/// A chart that follows the chosen plan. It is made only while something shows it.
pub fn chart_of(
    make: impl Fn(&Chosen) -> Option<AnyChart> + Send + Sync + 'static,
) -> Memo<Option<AnyChart>> {
    let chosen = expect_context::<Solver>().chosen;
    Memo::new(move |_| make(&*chosen.get()?))
}

/// One of the chosen plan's bands. It is empty until its futures have been drawn.
fn band(solver: Solver, pick: fn(&Bands) -> &[[f64; 2]]) -> Vec<[f64; 2]> {
    let bands = solver.bands.get().filter(|it| solver.chosen.read().as_ref() == Some(&it.chosen));
    bands.map(|bands| pick(&bands).to_vec()).unwrap_or_default()
}

pub fn pathway_chart(solver: Solver, chosen: &Chosen) -> Option<PathwayChart> {
    let chart = PathwayChart::new(chosen.scenario(), &chosen.accounts)?;
    Some(chart.with_band(band(solver, |bands| &bands.emissions)))
}

pub fn cash_flow_chart(solver: Solver, chosen: &Chosen) -> CashFlowChart {
    CashFlowChart::new(chosen.scenario(), &chosen.accounts)
        .with_band(band(solver, |bands| &bands.running_total))
}

#[component]
pub fn PathwayCard() -> impl IntoView {
    let (tab, capacities) = (RwSignal::new(0), capacity_count());
    let tabs = Memo::new(move |_| if capacities.get() > 0 { TABS } else { &TABS[..2] });
    let shown =
        Memo::new(move |_| Some(tab.get()).filter(|&tab| tab < tabs.get().len()).unwrap_or(0));
    let solver = expect_context::<Solver>();
    let emissions = chart_of(move |it| pathway_chart(solver, it).map(any_chart));
    view! {
        <section id="pathway" class="card" aria-labelledby="pathway-title">
            <div class="heading">
                <h2 id="pathway-title">"Year by year"</h2>
                {move || view! { <Choices label="Chart" options=tabs.get() chosen=Signal::derive(move || Some(shown.get())) on_choose=move |position: usize| tab.set(position) /> }}
            </div>
            {move || match shown.get() {
                0 => view! { <ChartWithFigures chart=emissions /> }.into_any(),
                1 => view! { <Later part=Part::CashFlow wanted=true /> }.into_any(),
                _ => view! { <Later part=Part::Capacities wanted=true /> }.into_any(),
            }}
        </section>
    }
}

#[component]
pub fn CashFlow() -> impl IntoView {
    let solver = expect_context::<Solver>();
    let chart = chart_of(move |it| Some(any_chart(cash_flow_chart(solver, it))));
    view! { <ChartWithFigures chart /> }
}

#[component]
pub fn Capacities() -> impl IntoView {
    let capacities = capacity_count();
    let one = |index: usize| {
        let chart = chart_of(move |it| {
            CapacityChart::all(it.scenario(), &it.accounts).into_iter().nth(index).map(any_chart)
        });
        view! { <h3>{move || chart.get().map(|chart| chart.title().to_owned())}</h3><ChartWithFigures chart /> }
    };
    view! { <div class="capacities">{move || (0..capacities.get()).map(one).collect_view()}</div> }
}

pub fn capacity_count() -> Memo<usize> {
    let shown = expect_context::<Solver>().shown;
    Memo::new(move |_| shown.get().map_or(0, |solved| solved.scenario.capacities.len()))
}
