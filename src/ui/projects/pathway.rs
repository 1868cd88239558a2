//! The forms for a baseline with its targets, for fuels and power, and for a site's capacities.

use leptos::prelude::*;

use super::form::Form;
use crate::draft::{Draft, SettingPath};
use crate::model::fuels::{self, Fuel};
use crate::model::words::tonnes;
use crate::model::{BaselineField, CapacityField, CarrierField, Setting, TargetField, limits};
use crate::ui::state::{Activity, Controls, Solver, View};

/// Three figures: the emissions, the cut and the year. The rest appears once there is a baseline.
pub fn target(form: Form) -> AnyView {
    let has_baseline = Memo::new(move |_| form.read(|draft| draft.frame().baseline.is_some()));
    let targets = Memo::new(move |_| form.read(|draft| draft.frame().targets.len()));
    let lead = move || {
        form.read(|draft| {
            let has_energy = draft.frame().baseline.as_ref().is_some_and(|it| !it.energy.is_empty());
            match draft.first_year_emissions().filter(|_| has_energy) {
                Some(all) => format!(
                    "If nothing is built, {} are emitted in {}. The fuels and power listed below count by themselves, so give only the rest here.",
                    tonnes(all),
                    draft.frame().label_in_words(draft.year_label(0)),
                ),
                None => "To plan for a cut such as 50% by 2035, give your yearly emissions today, the cut and its year.".into(),
            }
        })
    };
    view! {
        <p class="hint">{lead}</p>
        <div id="target-form" class="fields wide">
            {form.field(SettingPath::baseline(BaselineField::Co2))}
            {move || has_baseline.get().then(|| form.explained(SettingPath::baseline(BaselineField::Reference)))}
        </div>
        {form.each(Setting::Targets, target_row)}
        {form.remark(Setting::Targets)}
        <button class="link" hidden=move || !(1..limits::HORIZON_YEARS).contains(&targets.get()) on:click=move |_| form.library.edit(Draft::add_target)>
            "Add a target"
        </button>
        {move || (targets.get() > 0).then(answer)}
    }
    .into_any()
}

/// What the target comes to, so that whoever has just typed it need not look for the answer.
fn answer() -> AnyView {
    let (solver, controls) = (expect_context::<Solver>(), expect_context::<Controls>());
    let words = move || match (solver.activity.get(), solver.is_current.get(), solver.chosen.get())
    {
        (Activity::Refused(_) | Activity::Broken(_), ..) => None,
        (_, true, Some(chosen)) => Some((format!("{}.", chosen.headline.proposal), "See the plan")),
        (Activity::Ended(_), true, None) => {
            Some(("No plan was found.".into(), "See what it would take"))
        }
        _ => Some(("Solving…".into(), "See the plan")),
    };
    let show_plans = move |_| {
        controls.view.set(View::Plans);
        window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    view! {
        <div class="callout" hidden=move || words().is_none()>
            <p>{move || words().map(|words| words.0)}</p>
            <button class="small" on:click=show_plans>{move || words().map(|words| words.1)}</button>
        </div>
    }
    .into_any()
}

fn target_row(form: Form, entry: SettingPath) -> AnyView {
    let exists =
        Memo::new(move |_| form.read(|draft| entry.entry < Some(draft.frame().targets.len())));
    let field = move |part: TargetField| form.field(entry.part(part.key()));
    view! {
        <div class="fields target">
            {[TargetField::Cut, TargetField::Year].map(field)}
            {move || exists.get().then(|| (field(TargetField::Binding), remove_button(form, entry, "target")))}
        </div>
    }
    .into_any()
}

pub fn carriers(form: Form) -> AnyView {
    let add = move |fuel: Option<&'static Fuel>| {
        let is_listed = move || {
            form.read(|draft| {
                draft.frame().carriers.iter().any(|it| Some(&*it.id) == fuel.map(|it| it.id))
            })
        };
        view! {
            <button class="small" hidden=is_listed on:click=move |_| form.library.edit(|draft| draft.add_carrier(fuel))>
                {fuel.map_or("Another fuel", |fuel| fuel.name)}
            </button>
        }
    };
    view! {
        <p class="hint">"With these, a project can give the energy that it saves, in Details. Its CO₂ and its savings then follow each year's factor and price."</p>
        {form.each(Setting::Carriers, carrier)}
        {form.remark(SettingPath::baseline(BaselineField::Energy))}
        <div class="row adding" role="group" aria-labelledby="add-carrier" hidden=move || is_full(form, Setting::Carriers)>
            <span id="add-carrier">"Add"</span>
            {fuels::ALL.iter().map(Some).chain([None]).map(add).collect_view()}
        </div>
    }
    .into_any()
}

fn carrier(form: Form, entry: SettingPath) -> AnyView {
    let index = entry.entry.unwrap_or_default();
    let field = move |part: CarrierField| form.field(entry.part(part.key()));
    let source = move || {
        let fuel = form.read(|draft| Fuel::behind(draft.frame().carriers.get(index)?))?;
        Some(format!("Source of the factor: {}.", fuel.source))
    };
    view! {
        <div class="entry">
            <div class="fields">
                <div>{[CarrierField::Name, CarrierField::Unit].map(field)}</div>
                {[CarrierField::Co2, CarrierField::Price].map(field)}
                {form.field(SettingPath::energy_used(index))}
                <div>{[CarrierField::Co2Range, CarrierField::PriceRange].map(field)}</div>
                {remove_button(form, entry, "fuel")}
            </div>
            <p class="hint">{source}</p>
        </div>
    }
    .into_any()
}

pub fn capacities(form: Form) -> AnyView {
    view! {
        <p class="hint">"Such as spare grid connection, or the quays that may be closed at once. A project gives what it takes in Details."</p>
        {form.each(Setting::Capacities, capacity)}
        <div class="row adding" hidden=move || is_full(form, Setting::Capacities)>
            <button class="small" on:click=move |_| form.library.edit(Draft::add_capacity)>"Add a limit"</button>
        </div>
    }
    .into_any()
}

fn capacity(form: Form, entry: SettingPath) -> AnyView {
    let parts = CapacityField::ALL.into_iter().filter(|&part| part != CapacityField::Id);
    view! {
        <div class="entry">
            <div class="fields">
                {parts.map(|part| form.field(entry.part(part.key()))).collect_view()}
                {remove_button(form, entry, "limit")}
            </div>
        </div>
    }
    .into_any()
}

fn is_full(form: Form, setting: Setting) -> bool {
    Some(form.read(|draft| draft.entries(setting))) >= setting.info().most_entries
}

fn remove_button(form: Form, entry: SettingPath, noun: &str) -> AnyView {
    let index = entry.entry.unwrap_or_default();
    let remove = move |_| form.library.edit(|draft| draft.remove_entry(entry.setting, index));
    view! { <button class="quiet close" aria-label=format!("Remove {noun} {}", index + 1) on:click=remove></button> }
        .into_any()
}
