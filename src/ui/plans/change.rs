//! What a what-if has changed against the baseline, with the way back and the way to keep it.

use leptos::prelude::*;

use crate::explain::{Difference, Shortlist, WhatIf};
use crate::model::ScenarioSpec;
use crate::model::words::{list, tonnes};
use crate::ui::library::Library;
use crate::ui::state::{Controls, Solver};

#[component]
pub fn Change() -> impl IntoView {
    let (library, controls) = (expect_context::<Library>(), expect_context::<Controls>());
    let solver = expect_context::<Solver>();
    let is_plain = Memo::new(move |_| *controls.what_if.read() == WhatIf::default());
    let labels = move || {
        let labels = controls.what_if.read().labels(&library.scenario.get().ok()?.spec);
        Some(list(&labels, 3))
    };
    let keep = move |_| {
        let Ok(base) = library.scenario.get() else { return };
        let name = format!("{} ({})", library.title.get(), labels().unwrap_or_default());
        library.add(ScenarioSpec {
            name,
            ..controls.what_if.read_untracked().clone().apply(&base.spec)
        });
    };
    view! {
        <div id="change" class:plain=is_plain>
            {move || if is_plain.get() {
                view! { <p>"Move a What if control, or pick a project in the table, and this line says what changes."</p> }.into_any()
            } else {
                view! {
                    <p><strong>{labels} ". "</strong>{move || difference(solver, controls)}</p>
                    <button class="small" on:click=move |_| controls.what_if.set(WhatIf::default())>"Reset"</button>
                    <button class="small" on:click=keep>"Keep as a new scenario"</button>
                }.into_any()
            }}
        </div>
    }
}

/// The chosen plan against the plan that the same choice picks on the baseline.
fn difference(solver: Solver, controls: Controls) -> Option<String> {
    let (chosen, baseline) = (solver.chosen.get()?, solver.baseline.get()?);
    if chosen.solved.base != baseline.base || chosen.solved.scenario == baseline.base {
        return None;
    }
    let Some(shortlist) =
        Shortlist::of(&baseline.scenario, &baseline.solution, controls.weight.get())
    else {
        return Some("Now there is a plan, where the baseline has none.".into());
    };
    let (plans, spec) = (&baseline.solution.plans, &chosen.scenario().spec);
    let position = controls.choice.get().position(plans, &shortlist);
    let mut line = Difference::between(
        (&baseline.scenario, &plans[position]),
        (chosen.scenario(), &chosen.plan),
    )
    .line(spec)
        + ".";
    // The knee moves with the whole front, so it alone can hide what is lost.
    let (most_before, most) = (plans.last()?.co2, chosen.solved.solution.plans.last()?.co2);
    if most != most_before && chosen.plan.co2 != most {
        let side = if most < most_before { "less" } else { "more" };
        line += &format!(" The greenest plan cuts {} {side}.", tonnes((most - most_before).abs()));
    }
    Some(line)
}
