//! Opens the link in the page's address, or the one inside a one-file edition.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use crate::link::{Setup, SharedLink};
use crate::model::{Scenario, ScenarioSpec};
use crate::ui::kit::{Notice, Notices, Shared};
use crate::ui::library::Library;
use crate::ui::state::{Controls, PinnedPlan, View};
use crate::worker::host;

pub fn follow(library: Library, controls: Controls, notices: Notices) {
    let opened = RwSignal::<Option<(ScenarioSpec, Setup)>>::new(None);
    let open = move |text: String| match SharedLink::read(&text) {
        Ok(link) => {
            opened.set(Some((link.scenario.clone(), link.setup.clone())));
            show(link, library, controls);
        }
        Err(mistakes) => {
            let refusal = Notice::refusal("The link cannot be opened.", mistakes);
            // After the solve that the page starts with, which would dismiss it.
            set_timeout(move || notices.show(refusal), std::time::Duration::ZERO);
        }
    };
    fragment()
        .or_else(|| Some(host::built_in_link()).filter(|text| SharedLink::is_meant(text)))
        .map(open);
    window_event_listener(ev::hashchange, move |_| fragment().into_iter().for_each(open));

    // The address holds the link for as long as the page shows what the link says.
    Effect::new(move || {
        let has_moved_on = opened.read().as_ref().is_some_and(|(spec, setup)| {
            *setup != controls.setup()
                || library.scenario.get().map_or(true, |open| open.spec != *spec)
        });
        if has_moved_on {
            opened.set(None);
            controls.pinned.set(None);
            let address = address();
            window()
                .history()
                .and_then(|history| {
                    history.replace_state_with_url(&JsValue::NULL, "", Some(&address))
                })
                .ok();
        }
    });
}

/// The page's address, without a fragment.
pub fn address() -> String {
    let address = location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().to_owned()
}

fn fragment() -> Option<String> {
    location_hash().filter(|text| SharedLink::is_meant(text))
}

fn show(SharedLink { scenario, setup, plan }: SharedLink, library: Library, controls: Controls) {
    let varied = Scenario::new(setup.what_if.apply(&scenario)).ok();
    library.add(scenario);
    controls.view.set(View::Plans);
    controls.what_if.set(setup.what_if);
    controls.settings.set(setup.settings);
    controls.weight.set(setup.weight);
    controls.choice.set(setup.choice);
    controls
        .pinned
        .set(varied.zip(plan).map(|(scenario, plan)| Shared::new(PinnedPlan { scenario, plan })));
}
