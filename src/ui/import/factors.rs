//! The CO2 from one unit of each fuel that the list saves, which the sheet may not give.

use leptos::prelude::*;

use super::preview::Import;
use crate::io::cell::{self, Mark};
use crate::io::sheet::{CarrierSummary, ImportAnswer};

#[component]
pub fn Factors(import: Import) -> impl IntoView {
    let carriers = move || import.reading.read().carriers.clone();
    view! {
        <section class="factors" hidden=move || import.reading.read().carriers.is_empty()>
            <div class="heading"><h3>"CO₂ from each fuel"</h3></div>
            <For each=carriers key=|carrier| carrier.id.clone() children=move |carrier| line(carrier, import) />
        </section>
    }
}

fn line(
    CarrierSummary { id, name, unit, co2, .. }: CarrierSummary,
    import: Import,
) -> impl IntoView {
    let id = StoredValue::new(id);
    let latest = move || {
        import.reading.read().carriers.iter().find(|carrier| carrier.id == id.get_value()).cloned()
    };
    let on_input = move |event| {
        // A factor has no thousands, so a comma in it is a decimal mark.
        let factor = cell::tonnes(&event_target_value(&event).replace(',', "."), Mark::Point).ok();
        import.choose(|choices| {
            choices.answers.retain(|answer| !matches!(answer, ImportAnswer::Factor(other, _) if *other == id.get_value()));
            choices.answers.extend(factor.map(|factor| ImportAnswer::Factor(id.get_value(), factor)));
        });
    };
    let source = move || {
        let CarrierSummary { co2, source, .. } = latest()?;
        Some(co2.map_or_else(|| format!("{source}."), |co2| format!("{co2} is used. {source}.")))
    };
    view! {
        <div class="factor">
            <label>
                <b>{name}</b>
                <input type="text" form="import-budget" value=co2.map(|co2| co2.to_string()) on:input=on_input />
                {format!("t for each {unit}")}
            </label>
            <p class="hint">{source}</p>
        </div>
    }
}
