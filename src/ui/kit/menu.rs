//! A drop-down list of buttons, which stay in the page while it is shut.

use leptos::prelude::*;
use leptos::{ev, html};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::is_composing;

/// A click on a button inside shuts it, unless the button has the class `stays`.
#[component]
pub fn Menu(
    #[prop(into)] label: Signal<String>,
    #[prop(optional)] class: &'static str,
    children: Children,
) -> impl IntoView {
    let menu = NodeRef::<html::Details>::new();
    let shut = move || {
        let Some(menu) = menu.get().filter(|menu| menu.open()) else { return };
        menu.set_open(false);
        if menu.contains(document().active_element().as_deref())
            && let Some(summary) = menu.first_element_child()
        {
            summary.unchecked_into::<HtmlElement>().focus().ok();
        }
    };
    let shut_if_outside = move |event: &web_sys::Event| {
        let target = event.target().and_then(|target| target.dyn_into().ok());
        if menu.get().is_some_and(|menu| !menu.contains(target.as_ref())) {
            shut();
        }
    };
    window_event_listener(ev::pointerdown, move |event| shut_if_outside(&event));
    window_event_listener(ev::focusin, move |event| shut_if_outside(&event));
    let on_click = move |event: ev::MouseEvent| {
        if let Ok(Some(_)) = event_target::<Element>(&event).closest("button:not(.stays)") {
            shut();
        }
    };
    let on_key = move |event: ev::KeyboardEvent| {
        if event.key() == "Escape" && !is_composing(&event) {
            shut();
        }
    };
    view! {
        <details node_ref=menu class=format!("menu {class}") on:keydown=on_key>
            <summary><span>{label}</span></summary>
            <div class="items" on:click=on_click>{children()}</div>
        </details>
    }
}
