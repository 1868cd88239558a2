//! The controls behind "More".

use leptos::prelude::*;

use super::weights::Weights;
use super::{PercentSlider, WhatIfForm, goal_slider};
use crate::explain::WhatIf;
use crate::model::Scenario;
use crate::model::words::round_money;
use crate::ui::kit::Slider;

const GRID_PACE: PercentSlider = PercentSlider {
    id: "grid-pace",
    label: "Cleaner grid",
    range: [0.0, 200.0, 5.0],
    get: |_, what_if| what_if.grid_pace_percent.into(),
    set: |_, what_if, percent| what_if.grid_pace_percent = percent.round() as u32,
    hint: |_, _| "At 50% it gets cleaner half as fast.".into(),
};

const OVERRUN: PercentSlider = PercentSlider {
    id: "overrun",
    label: "Cost overrun",
    range: [-20.0, 50.0, 1.0],
    get: |_, what_if| what_if.overrun_percent.into(),
    set: |_, what_if, percent| what_if.overrun_percent = percent.round() as i32,
    hint: |_, _| String::new(),
};

const DISCOUNT_RATE: PercentSlider = PercentSlider {
    id: "discount-rate",
    label: "Discount rate",
    range: [0.0, 25.0, 0.5],
    get: |base, what_if| what_if.discount_rate.unwrap_or(base.spec.discount_rate) * 100.0,
    set: |base, what_if, percent| {
        what_if.discount_rate =
            Some(percent / 100.0).filter(|rate| (rate - base.spec.discount_rate).abs() > 1e-11);
    },
    hint: |_, _| String::new(),
};

#[component]
pub fn MoreControls() -> impl IntoView {
    let form = WhatIfForm::from_context();
    let has_changing_factors =
        |base: &Scenario| base.carriers.iter().any(|it| it.co2.iter().any(|&co2| co2 != it.co2[0]));
    let has_grants =
        |base: &Scenario| base.projects.iter().any(|project| project.grant_share > 0.0);
    let grants = |form| {
        checkbox(
            form,
            ("grants", "Grants are paid"),
            |_, what_if| !what_if.without_grants,
            |_, what_if, on| what_if.without_grants = !on,
        )
    };
    let carry_over = checkbox(
        form,
        ("carry-over", "Unspent money carries over"),
        |base, what_if| what_if.carry_over.unwrap_or(base.carry_over),
        |base, what_if, on| what_if.carry_over = (on != base.carry_over).then_some(on),
    );
    let has_baseline = |base: &Scenario| base.baseline.is_some();
    view! {
        {form.only_if(has_changing_factors, |form| form.percent_slider(GRID_PACE))}
        {form.only_if(has_grants, grants)}
        {form.percent_slider(OVERRUN)}
        {form.percent_slider(DISCOUNT_RATE)}
        {form.only_if(has_baseline, goal_slider)}
        {carry_over}
        <details><summary>"Budget of each year"</summary>{year_budgets(form)}</details>
        {form.only_if(has_baseline, |_| Weights().into_any())}
    }
}

fn checkbox(
    form: WhatIfForm,
    (id, label): (&'static str, &'static str),
    get: fn(&Scenario, &WhatIf) -> bool,
    set: fn(&Scenario, &mut WhatIf, bool),
) -> AnyView {
    let on_change =
        move |event| form.change(&|base, what_if| set(base, what_if, event_target_checked(&event)));
    view! {
        <label class="check"><input type="checkbox" id=id prop:checked=form.read(get) on:change=on_change />{label}</label>
    }
    .into_any()
}

fn year_budgets(form: WhatIfForm) -> impl IntoView {
    let labels = form.read(|base, _| base.year_label(0)..base.year_label(base.years()));
    let labels = Memo::new(move |_| labels.get());
    let slider = move |(year, label): (usize, i32)| {
        let amount = form.read(move |base, what_if| {
            let percents =
                f64::from(what_if.budget_percent) * f64::from(what_if.year_percent(label));
            let budget = base.budget.get(year).copied().unwrap_or_default();
            round_money(budget * (percents / 1e4), base.currency())
        });
        view! {
            <Slider
                id=format!("budget-{year}")
                label=format!("Year {label}")
                range=[0.0, 200.0, 5.0]
                value=form.read(move |_, what_if| f64::from(what_if.year_percent(label)))
                reading=form.read(move |_, what_if| format!("{}%", what_if.year_percent(label)))
                hint=amount
                on_move=move |percent: f64| form.what_if.write().set_year_percent(label, percent.round() as u32)
            />
        }
    };
    move || labels.get().enumerate().map(slider).collect_view()
}
