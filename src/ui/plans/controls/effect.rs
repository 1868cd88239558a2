//! What a what-if has changed against the scenario as it is written, with the way back and the way to keep it.

use leptos::prelude::*;

use crate::explain::{ChangeKind, Difference, Shortlist, WhatIf, capitalised};
use crate::link::{PlanChoice, Setup};
use crate::model::words::{list, round_tonnes};
use crate::model::{ScenarioSpec, Tonnes};
use crate::ui::kit::{Shared, prose};
use crate::ui::library::Library;
use crate::ui::state::{Controls, Solved, Solver, View};

#[component]
pub fn WhatIfEffect() -> impl IntoView {
    let (library, controls) = (expect_context::<Library>(), expect_context::<Controls>());
    let solver = expect_context::<Solver>();
    let labels = move || {
        let labels = controls.what_if.read().labels(&library.scenario.get().ok()?.spec);
        Some(labels.join("; "))
    };
    let keep = move |_| {
        let Ok(base) = library.scenario.get() else { return };
        let name = format!("{} ({})", library.title.get(), labels().unwrap_or_default());
        let setup = controls.setup();
        library.add(ScenarioSpec { name, ..setup.what_if.apply(&base.spec) });
        controls.set_up(Setup { what_if: WhatIf::default(), ..setup });
    };
    let reset = move |_| {
        controls.what_if.set(WhatIf::default());
        // A steer holds the cost of the recommended plan. Without it, that plan is meant again.
        if let PlanChoice::InPlaceOf(_) = controls.choice.get() {
            controls.choose(PlanChoice::Recommended);
        }
    };
    let compare = move |_| {
        controls.compared.set(None);
        controls.view.set(View::Compare);
    };
    view! {
        <div id="change">
            <h3>{move || solver.chosen.get().map_or("There is no plan".into(), |it| it.headline.proposal.clone())}</h3>
            <p><strong>{labels} ". "</strong>{move || difference(solver, controls).as_deref().map(prose)}</p>
            <div class="row">
                <button class="small" on:click=reset>"Reset"</button>
                <button class="small" on:click=compare>"All changes"</button>
                <button class="small" on:click=keep>"Keep as a new scenario"</button>
            </div>
        </div>
    }
}

/// `None` until the scenario is solved with no what-if, and if it has no plan.
fn original(solver: Solver, controls: Controls) -> Option<(Shared<Solved>, Shortlist)> {
    let original = solver.original.get()?;
    let shortlist = Shortlist::of(&original.scenario, &original.solution, controls.weight.get())?;
    Some((original, shortlist))
}

/// The chosen plan against the plan that the same choice picks with no what-if.
fn difference(solver: Solver, controls: Controls) -> Option<String> {
    let (chosen, base) = (solver.chosen.get()?, solver.original.get()?.base.clone());
    if chosen.solved.base != base || chosen.solved.scenario == base {
        return None;
    }
    let Some((original, shortlist)) = original(solver, controls) else {
        return Some("Now there is a plan, where there was none.".into());
    };
    let (plans, spec) = (&original.solution.plans, &chosen.scenario().spec);
    let position = controls.choice.get().position(plans, &shortlist);
    let before = (&*original.scenario, &plans[position]);
    let difference = Difference::between(before, (chosen.scenario(), &chosen.plan));
    let mut line = capitalised(&difference.figures(spec)) + ".";
    for (kind, verb) in [(ChangeKind::Dropped, "Drops"), (ChangeKind::Added, "Adds")] {
        let alike = difference.changes.iter().filter(|change| change.kind == kind);
        let names: Vec<&str> = alike.map(|change| change.name.as_str()).collect();
        if !names.is_empty() {
            line += &format!(" {verb} {}.", list(&names, 1));
        } else if kind == ChangeKind::Dropped && difference.co2 < Tonnes::ZERO {
            line += " No project is dropped.";
        }
    }
    // The knee moves with the whole front, so it alone can hide what is lost.
    let (most_before, most) = (plans.last()?.co2, chosen.solved.solution.plans.last()?.co2);
    if most != most_before && chosen.plan.co2 != most {
        let side = if most < most_before { "less" } else { "more" };
        line += &format!(
            " The greenest plan now cuts {} {side}.",
            round_tonnes((most - most_before).abs())
        );
    }
    Some(line)
}
