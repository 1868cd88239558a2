//! Keeps the page and the browser's address bar in step.
//!
//! An address can name what to open: a shared link after `#`, or `?example=NAME`. It goes on naming
//! it only for as long as the page shows that, so that a reload never undoes the user's work. Each
//! change of view is an entry in the browser's history, so that Back moves between views.

use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::session;
use crate::io::examples;
use crate::link::{Setup, SharedLink};
use crate::model::words::list;
use crate::model::{Scenario, ScenarioSpec};
use crate::ui::kit::{Notice, Notices};
use crate::ui::library::Library;
use crate::ui::state::{Controls, Solver, View};
use crate::worker::host;

const EXAMPLE: &str = "example=";

#[derive(Clone, Copy)]
struct AddressBar {
    library: Library,
    controls: Controls,
    notices: Notices,
    /// What the address names, if the page still shows it.
    named: RwSignal<Option<NamedInAddress>>,
}

enum NamedInAddress {
    Example(&'static str),
    Link { text: String, opens: Box<(ScenarioSpec, Setup)> },
}

pub fn follow(library: Library, controls: Controls, solver: Solver, notices: Notices) {
    let bar = AddressBar { library, controls, notices, named: RwSignal::new(None) };
    // Only an entry that this page has been on has a view, so this is a reload or a return by Back.
    let last_view = view_of_entry();
    if let Some(text) = link_in_address() {
        bar.open_link(text);
    } else if let Some(name) = example_in_address() {
        bar.open_example(&name);
    }
    let is_restored = last_view.is_some() && session::restore(library, controls);
    let built_in = host::built_in_link();
    if !is_restored && bar.named.read_untracked().is_none() && SharedLink::is_meant(&built_in) {
        bar.open_link(built_in);
        bar.named.set(None);
    }
    controls.view.set(last_view.unwrap_or(View::Plans));
    session::keep(library, controls, solver);

    window_event_listener(ev::popstate, move |_| {
        if let Some(view) = view_of_entry() {
            controls.view.set(view);
            // The entry has the address of its own time, which may name what is no longer on show.
            bar.write();
        }
    });
    window_event_listener(ev::hashchange, move |_| {
        if let Some(text) = link_in_address().filter(|_| view_of_entry().is_none()) {
            bar.open_link(text);
        }
        bar.write();
    });
    Effect::new(move || {
        if bar.is_outdated() {
            bar.named.set(None);
            bar.write();
        }
    });
    Effect::new(move || match (view_of_entry(), controls.view.get()) {
        (Some(last), view) if last != view => {
            _ = window().history().and_then(|history| history.push_state(&view.name().into(), ""));
        }
        _ => bar.write(),
    });
}

impl AddressBar {
    fn open_link(self, text: String) {
        let Self { library, controls, notices, named } = self;
        let SharedLink { scenario, setup, plan } = match SharedLink::read(&text) {
            Ok(link) => link,
            Err(mistakes) => {
                let refusal = Notice::refusal("The link cannot be opened.", mistakes);
                // After the solve that the page starts with, which would dismiss it.
                return set_timeout(move || notices.show(refusal), Duration::ZERO);
            }
        };
        library.add(scenario.clone());
        controls.view.set(View::Plans);
        controls.set_up(setup.clone());
        if let (Ok(varied), Some(plan)) = (Scenario::new(setup.what_if.apply(&scenario)), plan) {
            controls.pin(varied, plan, "Shared plan");
        }
        named.set(Some(NamedInAddress::Link { text, opens: Box::new((scenario, setup)) }));
    }

    fn open_example(self, name: &str) {
        if let Some(example) = examples::named(name) {
            self.library.open_example(example);
            return self.named.set(Some(NamedInAddress::Example(example.name)));
        }
        let names: Vec<&str> = examples::ALL.iter().map(|example| example.name).collect();
        let text =
            format!("There is no example “{name}”. There are {}.", list(&names, names.len()));
        self.notices.show(Notice::new("example", text));
    }

    fn is_outdated(self) -> bool {
        match &*self.named.read() {
            None => false,
            Some(NamedInAddress::Example(name)) => self.library.open_key() != *name,
            Some(NamedInAddress::Link { opens, .. }) => {
                opens.1 != self.controls.setup()
                    || self.library.scenario.get().map_or(true, |open| open.spec != opens.0)
            }
        }
    }

    /// Gives the current entry of the history the view, and the address of what is on show.
    fn write(self) {
        let address = plain_address();
        let address = match &*self.named.read_untracked() {
            None => address,
            Some(NamedInAddress::Link { text, .. }) => format!("{address}#{text}"),
            Some(NamedInAddress::Example(name)) => {
                format!("{address}{}{EXAMPLE}{name}", if address.contains('?') { '&' } else { '?' })
            }
        };
        let view = JsValue::from(self.controls.view.get_untracked().name());
        _ = window().history().and_then(|it| it.replace_state_with_url(&view, "", Some(&address)));
    }
}

/// The page's address without a link or an example. Any other query may be the host's, and stays.
pub fn plain_address() -> String {
    let (path, mut query) = path_and_query();
    query.retain(|pair| !pair.starts_with(EXAMPLE));
    if query.is_empty() { path } else { format!("{path}?{}", query.join("&")) }
}

fn path_and_query() -> (String, Vec<String>) {
    let address = location().href().unwrap_or_default();
    let address = address.split('#').next().unwrap_or_default();
    let (path, query) = address.split_once('?').unwrap_or((address, ""));
    (path.into(), query.split('&').filter(|pair| !pair.is_empty()).map(String::from).collect())
}

fn example_in_address() -> Option<String> {
    path_and_query().1.iter().find_map(|pair| pair.strip_prefix(EXAMPLE).map(String::from))
}

fn link_in_address() -> Option<String> {
    location_hash().filter(|text| SharedLink::is_meant(text))
}

fn view_of_entry() -> Option<View> {
    let name = window().history().ok()?.state().ok()?.as_string()?;
    View::ALL.into_iter().find(|view| view.name() == name)
}
