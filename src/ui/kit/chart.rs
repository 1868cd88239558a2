//! A chart with its caption and the table behind it. One that runs over years also gives a year's
//! figures to the pointer and to the arrow keys.

use leptos::ev::{KeyboardEvent, MouseEvent};
use leptos::prelude::*;
use web_sys::HtmlDetailsElement;

use super::{Scroller, Shared, prose, width_of};
use crate::charts::{CaptionedChart, Chart, DataTable};

pub type AnyChart = Shared<Box<dyn CaptionedChart + Send + Sync>>;

pub fn any_chart(chart: impl CaptionedChart + Send + Sync + 'static) -> AnyChart {
    Shared::new(Box::new(chart))
}

#[component]
pub fn ChartWithFigures(chart: Memo<Option<AnyChart>>) -> impl IntoView {
    let frame = NodeRef::new();
    let width = width_of(frame);
    let worth_drawing = move || chart.get().filter(|chart| chart.is_worth_drawing());
    let drawn =
        Memo::new(move |_| Some(worth_drawing()?.draw(Some(width.get()).filter(|&it| it > 0)?)));
    let has_years =
        Memo::new(move |_| worth_drawing().is_some_and(|chart| !chart.years().is_empty()));
    let table = Memo::new(move |_| chart.get().map(|chart| chart.table()).unwrap_or_default());
    let is_open = RwSignal::new(false);
    let html =
        move || chart.get().filter(|_| is_open.get()).map(|chart| table.read().html(chart.title()));
    view! {
        <div class="drawing" node_ref=frame>
            <div inner_html=move || drawn.read().as_ref().map(|drawn| drawn.svg.clone()).unwrap_or_default()></div>
            {move || has_years.get().then(|| view! { <YearReadout chart drawn table /> })}
        </div>
        <p class="hint caption">{move || chart.get().map(|chart| prose(&chart.caption()))}</p>
        <details class="behind" hidden=move || worth_drawing().is_none() on:toggle=move |event| _ = is_open.try_set(event_target::<HtmlDetailsElement>(&event).open())>
            <summary>"The figures"</summary>
            <Scroller label="The figures" html=Signal::derive(move || html().unwrap_or_default()) />
        </details>
    }
}

/// Lies over the chart. The table has a row for each of the chart's years.
#[component]
fn YearReadout(
    chart: Memo<Option<AnyChart>>,
    drawn: Memo<Option<Chart>>,
    table: Memo<DataTable>,
) -> impl IntoView {
    let years = Memo::new(move |_| chart.get().map_or(0..0, |chart| chart.years()));
    let pointed = RwSignal::new(None::<i32>);
    let year = move || pointed.get().filter(|year| years.read().contains(year));
    let x_of =
        move |year: i32| drawn.read().as_ref().map_or(0, |drawn| drawn.place(year.into(), 0.0).0);
    let point = move |event: MouseEvent| {
        pointed.set(years.get().min_by_key(|&year| (x_of(year) - event.offset_x()).abs()));
    };
    let on_key = move |event: KeyboardEvent| {
        let (first, last) = (years.get().start, years.get().end - 1);
        let next = match event.key().as_str() {
            "ArrowLeft" | "ArrowDown" => year().map_or(first, |year| year - 1),
            "ArrowRight" | "ArrowUp" => year().map_or(first, |year| year + 1),
            "Home" => first,
            "End" => last,
            "Escape" => return pointed.set(None),
            _ => return,
        };
        event.prevent_default();
        pointed.set(Some(next.clamp(first, last)));
    };
    let figures = move || year().map(|year| table.read().row((year - years.get().start) as usize));
    let spoken = move || {
        let figures = figures()?.into_iter().map(|(name, figure)| format!("{name}: {figure}"));
        Some(figures.collect::<Vec<_>>().join(". "))
    };
    let readout = move || {
        let (x, width) = (x_of(year()?), drawn.read().as_ref()?.size.width as i32);
        let line = |(name, figure): (String, String)| view! { <span>{name}</span><b>{figure}</b> };
        Some(view! {
            <div class="year-line" style:left=format!("{x}px")></div>
            <div class="readout" class:left={x * 2 > width}>{figures()?.into_iter().map(line).collect_view()}</div>
        })
    };
    view! {
        {readout}
        <div
            class="over"
            role="slider"
            tabindex="0"
            aria-label=move || chart.get().map(|chart| format!("{}: a year's figures", chart.title()))
            aria-valuemin=move || years.get().start.to_string()
            aria-valuemax=move || (years.get().end - 1).to_string()
            aria-valuenow=move || year().unwrap_or(years.get().start).to_string()
            aria-valuetext=spoken
            on:mousemove=point
            on:mouseleave=move |_| pointed.set(None)
            on:focus=move |_| pointed.set(year().or(Some(years.get().start)))
            on:blur=move |_| _ = pointed.try_set(None)
            on:keydown=on_key
        ></div>
    }
}
