//! The Pareto chart, and choosing a plan on it by pointer or keyboard.

use leptos::ev::{KeyboardEvent, MouseEvent};
use leptos::prelude::*;

use crate::charts::{CostAndCo2, ParetoChart, Pixel, SeriesStyle, Size, points};
use crate::link::PlanChoice;
use crate::model::Plan;
use crate::model::words::{round_money, tonnes};
use crate::ui::kit::width_of;
use crate::ui::state::{Chosen, Controls, Solved, Solver};

/// Beside the pathway the chart is small. Without one it takes the pathway's place.
const SMALL_HEIGHT: u32 = 190;
const LARGE_HEIGHT: u32 = 240;
/// Under this width the large chart's legend takes rows of its own.
const NARROW: u32 = 540;

/// The front around the chosen plan, and under it the front without the what-if, if there is one.
pub fn pareto<'a>(chosen: &'a Chosen, original: Option<&Solved>) -> ParetoChart<'a> {
    let (solved, point) = (&chosen.solved, |plan: &Plan| (plan.cost, plan.co2));
    let plans = &solved.solution.plans;
    let earlier =
        original.filter(|original| original.base == solved.base && solved.base != solved.scenario);
    // The small chart has no room for the weight sets or the bound.
    let is_large = solved.scenario.baseline.is_none();
    let winners = plans.iter().filter(|plan| is_large && !plan.weights.is_empty());
    let mut chart = ParetoChart::new(solved.scenario.currency())
        .with(SeriesStyle::Current, if is_large { "Plans" } else { "" }, points(plans))
        .with(
            SeriesStyle::Earlier,
            "Without the what-if",
            earlier.map(|earlier| points(&earlier.solution.plans)).unwrap_or_default(),
        )
        .with(SeriesStyle::Winners, "Best at a carbon price", winners.map(point).collect())
        .with(SeriesStyle::Chosen, "", vec![point(&chosen.plan)])
        .bound(solved.solution.bound.as_ref().filter(|_| is_large))
        .name(point(&chosen.plan), &chosen.title);
    let mut named = vec![chosen.position];
    for (name, position) in [1, 0, 2].map(|row| chosen.shortlist.rows()[row]) {
        if !named.contains(&Some(position)) {
            named.push(Some(position));
            chart = chart.name(point(&plans[position]), name);
        }
    }
    chart
}

#[component]
pub fn FrontChart() -> impl IntoView {
    let (solver, controls) = (expect_context::<Solver>(), expect_context::<Controls>());
    let frame = NodeRef::new();
    let width = width_of(frame);
    let height = move || match solver.shown.get().is_some_and(|it| it.scenario.baseline.is_some()) {
        true => SMALL_HEIGHT,
        false if width.get() < NARROW => LARGE_HEIGHT + 50,
        false => LARGE_HEIGHT,
    };
    let chart = Memo::new(move |_| {
        let size = Size { width: Some(width.get()).filter(|&width| width > 0)?, height: height() };
        Some(pareto(&*solver.chosen.get()?, solver.original.get().as_deref()).draw(size))
    });
    let nearest = move |event: &MouseEvent| -> Option<(usize, Pixel)> {
        let (chart, solved) = (chart.read(), solver.shown.get()?);
        let chart = chart.as_ref()?;
        let placed = solved.solution.plans.iter().map(|plan| chart.place(plan.cost.0, plan.co2.0));
        let distance =
            |(x, y): Pixel| (x - event.offset_x()).pow(2) + (y - event.offset_y()).pow(2);
        placed.enumerate().min_by_key(|&(_, pixel)| distance(pixel))
    };
    let on_click = move |event| {
        if let Some((chosen, (position, _))) = solver.chosen.get().zip(nearest(&event)) {
            controls.choose(chosen.choice_at(position));
        }
    };
    let on_key = move |event: KeyboardEvent| {
        if let Some(choice) = solver.chosen.get().and_then(|chosen| walk(&chosen, &event.key())) {
            event.prevent_default();
            controls.choose(choice);
        }
    };
    let pointed = RwSignal::new(None::<(CostAndCo2, Pixel)>);
    let point_at = move |event: &MouseEvent| {
        let (position, pixel) = nearest(event)?;
        solver.shown.get()?.solution.plans.get(position).map(|plan| ((plan.cost, plan.co2), pixel))
    };
    let tip = move || {
        let (((cost, co2), (x, y)), solved) = (pointed.get()?, solver.shown.get()?);
        let text = format!("{}, {}", round_money(cost, solved.scenario.currency()), tonnes(co2));
        let is_right = x * 2 > width.get() as i32;
        Some(view! {
            <div class="tip" class:flipped=is_right style:left=format!("{x}px") style:top=format!("{y}px")><span>{text}</span></div>
        })
    };
    let read =
        move |text: fn(&Chosen) -> String| move || solver.chosen.get().map(|chosen| text(&chosen));
    view! {
        <div class="front" node_ref=frame style:height=move || format!("{}px", height())>
            <div inner_html=move || chart.read().as_ref().map(|chart| chart.svg.clone())></div>
            {tip}
            <div
                id="front"
                role="slider"
                tabindex="0"
                aria-label="Chosen plan, from cheapest to greenest"
                aria-valuemin="1"
                aria-valuemax=read(|chosen| chosen.solved.solution.plans.len().to_string())
                aria-valuenow=read(|chosen| (place(chosen) + 1).to_string())
                aria-valuetext=read(|chosen| format!("{}: {}", chosen.title, chosen.headline.proposal))
                on:click=on_click
                on:keydown=on_key
                on:mousemove=move |event| pointed.set(point_at(&event))
                on:mouseleave=move |_| pointed.set(None)
            ></div>
        </div>
    }
}

fn place(chosen: &Chosen) -> usize {
    PlanChoice::UpTo(chosen.plan.cost).position(&chosen.solved.solution.plans, &chosen.shortlist)
}

/// The plan that a key leads to.
fn walk(chosen: &Chosen, key: &str) -> Option<PlanChoice> {
    let plans = &chosen.solved.solution.plans;
    let (here, stride) = (place(chosen), plans.len().div_ceil(10));
    let next = match key {
        "ArrowLeft" | "ArrowDown" => here.saturating_sub(1),
        "ArrowRight" | "ArrowUp" => here + 1,
        "PageDown" => here.saturating_sub(stride),
        "PageUp" => here + stride,
        "Home" => 0,
        "End" => plans.len(),
        _ => return None,
    };
    Some(chosen.choice_at(next))
}
