//! Carries the controls and the chosen plan over a reload, in the tab's own storage.

use leptos::prelude::*;

use crate::link::{ListedBuilds, Setup, checked_plan, listed_builds};
use crate::model::Scenario;
use crate::ui::library::Library;
use crate::ui::state::{Activity, Controls, Solver};

const KEY: &str = "greenberth.session";

/// The key of the open scenario, the controls, a plan that a new solve may not find again with its
/// title, and Compare's sides.
type Session = (String, Setup, Option<(String, ListedBuilds)>, Option<String>);

pub fn keep(library: Library, controls: Controls, solver: Solver) {
    Effect::new(move || {
        let has_ended = matches!(*solver.activity.read(), Activity::Ended(_));
        let plan = match controls.pinned_plan() {
            Some(pinned) => Some((pinned.title.clone(), listed_builds(&pinned.plan))),
            None => (solver.chosen.get().filter(|_| has_ended && !solver.is_repeatable()))
                .map(|chosen| ("Your earlier plan".into(), listed_builds(&chosen.plan))),
        };
        let session: Session =
            (library.open_key(), controls.setup(), plan, controls.compared.get());
        if let (Ok(Some(storage)), Ok(text)) =
            (window().session_storage(), serde_json::to_string(&session))
        {
            _ = storage.set_item(KEY, &text);
        }
    });
}

/// Sets the controls as they last were, and says so, if the same scenario is open as then.
pub fn restore(library: Library, controls: Controls) -> bool {
    let read = || {
        let text = window().session_storage().ok()??.get_item(KEY).ok()??;
        serde_json::from_slice::<Session>(text.as_bytes()).ok()
    };
    let Some((_, setup, plan, compared)) = read().filter(|it| it.0 == library.open_key()) else {
        return false;
    };
    controls.set_up(setup.clone());
    controls.compared.set(compared);
    if let Some((title, builds)) = plan
        && let Ok(base) = library.scenario.get_untracked()
        && let Ok(varied) = Scenario::new(setup.what_if.apply(&base.spec))
        && let Some(plan) = checked_plan(&varied, &builds)
    {
        controls.pin(varied, plan, &title);
    }
    true
}
