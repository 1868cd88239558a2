//! What a tonne is worth: one weight that picks the recommended plan, and the range of weight sets.

use leptos::prelude::*;

use crate::model::Money;
use crate::model::words::{number, price, significant};
use crate::ui::kit::{NumberField, Slider};
use crate::ui::library::Library;
use crate::ui::state::{Controls, Solver};

const WEIGHTS: [f64; 3] = [0.0, 1.0, 0.01];

#[component]
pub fn Weights() -> impl IntoView {
    let (library, shown) = (expect_context::<Library>(), expect_context::<Solver>().shown);
    let Controls { weight, settings, .. } = expect_context();
    // A weight's price depends on the scenario's costs, overrun included.
    let scenario = move || {
        shown.get().map(|solved| solved.scenario.clone()).or_else(|| library.scenario.get().ok())
    };
    let priced = move |weight: Signal<f64>| {
        Signal::derive(move || {
            scenario()
                .map(|s| price(s.scales.carbon_price(weight.get()), s.currency()))
                .unwrap_or_default()
        })
    };
    let typed_price = move || {
        let price = scenario()?.scales.carbon_price(weight.get()?).0;
        price.is_finite().then(|| significant(price, 4).replace(',', ""))
    };
    let set_price = move |text: String| {
        let price = text.parse().ok().filter(|price: &f64| price.is_finite() && *price >= 0.0);
        let is_usable = price.is_some() || text.is_empty();
        if is_usable {
            weight.set(
                price.zip(scenario()).map(|(price, scenario)| scenario.scales.weight(Money(price))),
            );
        }
        is_usable
    };
    let price_label = move || match scenario().filter(|scenario| !scenario.currency().is_empty()) {
        Some(scenario) => format!("Carbon price, {} a tonne", scenario.currency()),
        None => "Carbon price, a tonne".into(),
    };
    let from = Signal::derive(move || settings.read().weights.from);
    let to = Signal::derive(move || settings.read().weights.to);
    let set_range = move |from: f64, to: f64| {
        let weights = &mut settings.write().weights;
        (weights.from, weights.to) = (from, to);
    };
    view! {
        <div class="group">
            <Slider
                id="weight"
                label="Weight of CO₂"
                range=WEIGHTS
                value=Signal::derive(move || weight.get().unwrap_or_default())
                reading=Signal::derive(move || weight.get().map_or("not set".into(), |weight| significant(weight, 2)))
                on_move=move |value: f64| weight.set(Some(value))
            />
            <NumberField
                label=Signal::derive(price_label)
                value=Signal::derive(move || typed_price().unwrap_or_default())
                on_enter=set_price
                expects="a price such as 85.5, or nothing"
                placeholder="not set"
            />
            <button class="link" hidden=move || weight.get().is_none() on:click=move |_| weight.set(None)>"Clear the weight"</button>
            <details>
                <summary>"Weight range: " {move || number(from.get())} " to " {move || number(to.get())}</summary>
                <Slider
                    id="weight-from"
                    label="Lowest weight"
                    range=WEIGHTS
                    value=from
                    reading=Signal::derive(move || number(from.get()))
                    hint=priced(from)
                    on_move=move |value: f64| set_range(value, value.max(to.get()))
                />
                <Slider
                    id="weight-to"
                    label="Highest weight"
                    range=WEIGHTS
                    value=to
                    reading=Signal::derive(move || number(to.get()))
                    hint=priced(to)
                    on_move=move |value: f64| set_range(value.min(from.get()), value)
                />
            </details>
        </div>
    }
}
