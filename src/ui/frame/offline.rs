//! Keeps the site for use with no network, and offers a new version when there is one.

use js_sys::Function;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use crate::ui::kit::{Notice, Notices};
use crate::ui::state::{Activity, Solver};
use crate::worker::host;

pub fn keep(solver: Solver, notices: Notices) {
    let offer = move |switch: Function| {
        let text = "A new version of Greenberth is ready. Your saved scenarios carry over.";
        let reload = move || drop(switch.call0(&JsValue::NULL));
        notices.show(Notice::new("version", text).with_action("Reload now", reload));
    };
    // The rest of the site is fetched only once the first answer is on show.
    Effect::new(move |is_kept: Option<bool>| {
        if is_kept == Some(true) {
            return true;
        }
        let has_answer = *solver.activity.read() != Activity::Solving;
        if has_answer {
            host::keep_offline(
                Closure::<dyn Fn(Function)>::new(offer).into_js_value().unchecked_ref(),
            );
        }
        has_answer
    });
}
