//! The cards of the scenario's own fields. Those that a scenario does not use are folded.

use leptos::prelude::*;

use super::form::Form;
use super::pathway::{capacities, carriers, target};
use crate::draft::SettingPath;
use crate::model::Setting;
use crate::risk::EstimateClass;

pub fn settings(form: Form) -> impl IntoView {
    view! {
        <section class="card" aria-labelledby="budgets-title">
            <h2 id="budgets-title">"Budgets"</h2>
            <div class="fields">
                {form.field(Setting::FirstYear)}
                {form.field(SettingPath::BUDGET_YEARS)}
                {form.field(Setting::Currency)}
                {form.field(Setting::TotalBudget)}
            </div>
            <h3>"For each year"</h3>
            <div class="fields">{form.each(Setting::AnnualBudget, Form::field)}</div>
            {form.field(Setting::CarryOver)}
        </section>
        <section class="card" aria-labelledby="target-title">
            <h2 id="target-title">"Target"</h2>
            {target(form)}
            <details open=in_use(form, &[Setting::AnnualGoal, Setting::TotalGoal])>
                <summary>"Goals in tonnes"</summary>
                <div class="fields wide">{form.field(Setting::TotalGoal)}</div>
                <h3>"To cut in each year"</h3>
                <div class="fields">{form.each(Setting::AnnualGoal, Form::field)}</div>
            </details>
        </section>
        <section class="card" aria-labelledby="rules-title">
            <h2 id="rules-title">"Rules"</h2>
            <div class="fields thirds">
                {[Setting::Horizon, Setting::DiscountRate, Setting::MinShare].map(|it| form.explained(it))}
            </div>
            <div class="fields wide">{[Setting::Renew, Setting::ResidualValue].map(|it| form.field(it))}</div>
            <h3>"Alternatives"</h3>
            <p class="hint">"At most one project of each line is built. Put semicolons between their names."</p>
            {form.each(Setting::OneOf, Form::field)}
        </section>
        <section class="card" aria-labelledby="about-title">
            <h2 id="about-title">"About this scenario"</h2>
            {[Setting::Name, Setting::Notes].map(|it| form.field(it))}
        </section>
        {folded(form, Setting::Carriers.label(), &[Setting::Carriers], carriers(form))}
        {folded(form, "Limits of the site", &[Setting::Capacities], capacities(form))}
        {folded(form, "How good the estimates are", &[Setting::CostRange, Setting::EffectRange], ranges(form))}
    }
}

/// Whether the scenario used any of these when it was opened. After that, the user folds and unfolds.
pub fn in_use(form: Form, settings: &'static [Setting]) -> impl Fn() -> bool + Send + use<> {
    move || {
        form.library.opened.track();
        untrack(|| form.read(|draft| settings.iter().any(|it| it.is_used(draft.frame()))))
    }
}

fn folded(form: Form, title: &'static str, settings: &'static [Setting], body: AnyView) -> AnyView {
    view! {
        <details class="card" open=in_use(form, settings)>
            <summary><h2>{title}</h2></summary>
            {body}
        </details>
    }
    .into_any()
}

fn ranges(form: Form) -> AnyView {
    let choice = move |class: EstimateClass| {
        let choose = move |_| form.library.edit(|draft| draft.set_ranges(class));
        let is_chosen = move || form.read(|draft| EstimateClass::of(draft.frame()) == Some(class));
        view! { <button title=class.meaning aria-pressed=move || is_chosen().to_string() on:click=choose>{class.name}</button> }
    };
    view! {
        <p class="hint">"Ranges do not change the plans. They let Plans say how likely a plan is to keep its budgets and target."</p>
        <div class="row classes" role="group" aria-label="The estimates are">{EstimateClass::ALL.map(choice)}</div>
        <div class="fields thirds">
            {[Setting::CostRange, Setting::EffectRange, Setting::Correlation].map(|it| form.explained(it))}
        </div>
    }
    .into_any()
}
