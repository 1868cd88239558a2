//! The method, and behind "Advanced" the paper's settings and the seed.

use leptos::prelude::*;

use crate::solver::{Method, Settings};
use crate::ui::kit::NumberField;
use crate::ui::later::{Later, Part};
use crate::ui::state::Controls;

struct AdvancedField {
    label: &'static str,
    expects: &'static str,
    show: fn(&Settings) -> String,
    set: fn(&mut Settings, &str) -> Option<()>,
}

macro_rules! setting {
    ($label:literal, $expects:literal, $($field:ident).+) => {
        AdvancedField {
            label: $label,
            expects: $expects,
            show: |settings| settings.$($field).+.to_string(),
            set: |settings, text| text.parse().ok().map(|value| settings.$($field).+ = value),
        }
    };
}

const ADVANCED: [AdvancedField; 6] = [
    setting!("Weight step", "a step such as 0.01, for at most 500 steps", weights.step),
    setting!("Population", "a whole number from 2 to 5000", genetics.population),
    setting!("Generations", "a whole number from 1 to 1000000", genetics.generations),
    setting!("Crossover", "a chance from 0 to 1", genetics.crossover),
    setting!("Mutation", "a chance from 0 to 1", genetics.mutation),
    setting!("Seed", "a whole number from 0", seed),
];

#[component]
pub fn MethodControls() -> impl IntoView {
    let settings = expect_context::<Controls>().settings;
    let option = move |method: Method| {
        view! { <option value=method.name() prop:selected=move || settings.read().method == method>{label(method)}</option> }
    };
    let pick = move |event| {
        settings.write().method = Method::named(&event_target_value(&event)).unwrap_or_default()
    };
    view! {
        <div class="group">
            <label class="number">
                <span>"Method"</span>
                <select id="method" on:change=pick>{Method::ALL.into_iter().map(option).collect_view()}</select>
            </label>
            <details>
                <summary>"Advanced"</summary>
                <Later part=Part::Advanced />
            </details>
        </div>
    }
}

#[component]
pub fn Advanced() -> impl IntoView {
    let settings = expect_context::<Controls>().settings;
    let field = move |AdvancedField { label, expects, show, set }| {
        let enter = move |text: String| {
            let mut changed = settings.get();
            let is_usable = set(&mut changed, &text).is_some() && changed.validate().is_ok();
            if is_usable {
                settings.set(changed);
            }
            is_usable
        };
        view! { <NumberField label expects value=Signal::derive(move || show(&settings.read())) on_enter=enter /> }
    };
    let new_seed = move |_| {
        settings.update(|settings| {
            settings.seed = getrandom::u32().map_or(settings.seed.wrapping_add(1), u64::from)
        })
    };
    let restore = move |_| {
        settings.update(|settings| {
            *settings = Settings { method: settings.method, ..Settings::default() }
        })
    };
    view! {
        {ADVANCED.into_iter().map(field).collect_view()}
        <div class="row">
            <button class="small" on:click=new_seed>"New seed"</button>
            <button class="small" on:click=restore>"The paper's settings"</button>
        </div>
    }
}

fn label(method: Method) -> &'static str {
    match method {
        Method::Auto => "Best plans (auto)",
        Method::WeightSets => "Paper: weight sets",
        Method::Nsga2 => "Paper: NSGA-II",
        Method::AllOrders => "Paper: all orders",
    }
}
