//! Fetches the rest of the site once the first answer is on show, keeps it all for use with no
//! network, and offers a new version when there is one.

use std::time::Duration;

use js_sys::Function;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use crate::ui::kit::{Notice, Notices};
use crate::ui::later::LazyCode;
use crate::ui::state::{Activity, Solver};
use crate::worker::host;

/// Lets the browser paint the answer first.
const PAUSE: Duration = Duration::from_millis(300);

pub fn keep(rest: LazyCode, solver: Solver, notices: Notices) {
    let offer = move |switch: Function| {
        let text = "A new version of Greenberth is ready. Your saved scenarios carry over.";
        let reload = move || drop(switch.call0(&JsValue::NULL));
        notices.show(Notice::new("version", text).with_action("Reload now", reload));
    };
    let fetch = move || {
        rest.fetch();
        solver.prepare();
        let offer = Closure::<dyn Fn(Function)>::new(offer);
        host::keep_offline(offer.into_js_value().unchecked_ref());
    };
    Effect::new(move |is_done: Option<bool>| {
        if is_done == Some(true) {
            return true;
        }
        let has_answer =
            solver.shown.read().is_some() || *solver.activity.read() != Activity::Solving;
        if has_answer {
            set_timeout(fetch, PAUSE);
        }
        has_answer
    });
}
