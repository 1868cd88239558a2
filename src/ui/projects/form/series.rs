//! A figure that may change over the years: one box, or points with a small chart of their line.

use leptos::prelude::*;

use super::{FormField, TextPart};
use crate::draft::{Spot, parts};
use crate::model::{Series, Stored};

/// The chart's size in its own units, and the margin that keeps its dots inside.
const WIDTH: f64 = 160.0;
const HEIGHT: f64 = 36.0;
const MARGIN: f64 = 4.0;

pub fn points(field: FormField) -> AnyView {
    let count = Memo::new(move |_| parts::points(&field.text.read()).len());
    let has_points = Memo::new(move |_| count.get() > 0);
    let add_year = move |_| {
        let first_year = field.form.read(|draft| draft.year_label(0));
        field.set(&parts::with_later_point(&field.text.get(), first_year));
    };
    let boxes = move || {
        if has_points.get() {
            view! { <For each=move || 0..count.get() key=|&at| at children=move |at| point(field, at) />{move || chart(field)} }
                .into_any()
        } else {
            field.line("")
        }
    };
    let offer = move || if has_points.get() { "Add a year" } else { "Change over time" };
    view! {
        {boxes}
        <button class="link hint" hidden=move || field.text.read().is_empty() aria-describedby=field.id() on:click=add_year>{offer}</button>
    }
    .into_any()
}

fn point(field: FormField, at: usize) -> AnyView {
    let point = move || parts::points(&field.text.read()).into_iter().nth(at).unwrap_or_default();
    let set = move |new| field.set(&parts::with_point(&field.text.get(), at, new));
    let year = field.input(TextPart {
        is_first: false,
        name: format!(", year {}", at + 1),
        placeholder: "Year",
        text: Signal::derive(move || point().0),
        enter: Callback::new(move |(year,): (String,)| set(Some((year, point().1)))),
    });
    let figure = field.input(TextPart {
        is_first: at == 0,
        name: format!(", figure {}", at + 1),
        placeholder: "",
        text: Signal::derive(move || point().1),
        enter: Callback::new(move |(figure,): (String,)| set(Some((point().0, figure)))),
    });
    view! {
        <div class="point">
            {year}
            {figure}
            <button class="quiet close" aria-label=move || format!("Remove {} from {}", point().0, field.name()) on:click=move |_| set(None)></button>
        </div>
    }
    .into_any()
}

/// The line over the years counted, from 0 up. The boxes beside it give the figures.
fn chart(field: FormField) -> Option<AnyView> {
    let Spot::Setting(path) = field.spot else { return None };
    let (series, first, years) = field.form.read(|draft| {
        let frame = draft.frame();
        Some((Series::from_value(path.get(frame))?, frame.first_year, frame.horizon().max(2)))
    })?;
    let last = first.saturating_add(years.min(crate::model::limits::HORIZON_YEARS) as i32 - 1);
    let figures: Vec<f64> = (first..=last).map(|year| series.at(year)).collect();
    let (low, high) = figures
        .iter()
        .fold((0.0, f64::MIN_POSITIVE), |(low, high), &figure| (figure.min(low), figure.max(high)));
    let x = |at: usize| MARGIN + (WIDTH - 2.0 * MARGIN) * at as f64 / (figures.len() - 1) as f64;
    let y = |figure: f64| MARGIN + (HEIGHT - 2.0 * MARGIN) * (high - figure) / (high - low);
    let corner = |(at, &figure): (usize, &f64)| format!("{:.1},{:.1} ", x(at), y(figure));
    let line: String = figures.iter().enumerate().map(corner).collect();
    let area = format!("{line}{},{zero:.1} {MARGIN},{zero:.1}", WIDTH - MARGIN, zero = y(0.0));
    let chart = view! {
        <div class="series-line" aria-hidden="true">
            <svg viewBox=format!("0 0 {WIDTH} {HEIGHT}") preserveAspectRatio="none">
                <polygon points=area />
                <polyline points=line />
            </svg>
            <span>{first}</span>
            <span>{last}</span>
        </div>
    };
    Some(chart.into_any())
}
