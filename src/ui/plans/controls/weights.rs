//! What a tonne is worth: one weight that picks the recommended plan, and the range of weight sets.

use leptos::prelude::*;

use crate::model::words::{number, price, significant, typed_figure};
use crate::model::{Money, Scenario};
use crate::ui::kit::{NumberField, Shared, Slider};
use crate::ui::later::{Later, Part};
use crate::ui::state::{Controls, Solver};

const WEIGHTS: [f64; 3] = [0.0, 1.0, 0.01];

/// A weight's price depends on the costs of the scenario on show, overrun included.
fn priced_by(solver: Solver) -> Option<Shared<Scenario>> {
    Some(solver.shown.get()?.scenario.clone())
}

#[component]
pub fn Weights() -> impl IntoView {
    let solver = expect_context::<Solver>();
    let Controls { weight, settings, .. } = expect_context();
    let typed_price = move || {
        let price = priced_by(solver)?.scales.carbon_price(weight.get()?).0;
        price.is_finite().then(|| significant(price, 4).replace(',', ""))
    };
    let set_price = move |text: String| {
        let price = typed_figure(&text, "").filter(|&price| price >= 0.0);
        let is_usable = price.is_some() || text.is_empty();
        if is_usable {
            weight.set(
                price
                    .zip(priced_by(solver))
                    .map(|(price, scenario)| scenario.scales.weight(Money(price))),
            );
        }
        is_usable
    };
    let range = move || {
        let range = settings.read().weights;
        format!("Weight range: {} to {}", number(range.from), number(range.to))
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
                label="Or carbon price"
                value=Signal::derive(move || typed_price().unwrap_or_default())
                on_enter=set_price
                expects="a price such as 85.5, or nothing"
                placeholder="not set"
            />
            <button class="link" hidden=move || weight.get().is_none() on:click=move |_| weight.set(None)>"Clear the weight"</button>
            <details><summary>{range}</summary><Later part=Part::WeightRangeControls /></details>
        </div>
    }
}

#[component]
pub fn WeightRangeControls() -> impl IntoView {
    let (solver, settings) = (expect_context::<Solver>(), expect_context::<Controls>().settings);
    let from = Signal::derive(move || settings.read().weights.from);
    let to = Signal::derive(move || settings.read().weights.to);
    let set = move |from: f64, to: f64| {
        let weights = &mut settings.write().weights;
        (weights.from, weights.to) = (from, to);
    };
    let slider = move |id: &'static str,
                       label: &'static str,
                       weight: Signal<f64>,
                       on_move: Callback<(f64,)>| {
        let priced = move |scenario: Shared<Scenario>| {
            price(scenario.scales.carbon_price(weight.get()), scenario.currency())
        };
        let hint = Signal::derive(move || priced_by(solver).map(priced).unwrap_or_default());
        let reading = Signal::derive(move || number(weight.get()));
        view! { <Slider id label range=WEIGHTS value=weight reading hint on_move /> }
    };
    view! {
        {slider("weight-from", "Lowest weight", from, Callback::from(move |value: f64| set(value, value.max(to.get()))))}
        {slider("weight-to", "Highest weight", to, Callback::from(move |value: f64| set(value.min(from.get()), value)))}
    }
}
