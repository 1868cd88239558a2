//! An element's width as a signal, for charts that are drawn to fit.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::ResizeObserver;

/// In pixels. Zero until the element is laid out.
pub fn width_of(element: NodeRef<Div>) -> Memo<u32> {
    let (width, set_width) = signal(0);
    let measure = move || {
        if let Some(element) = element.try_get_untracked().flatten() {
            set_width.try_set(element.client_width() as u32);
        }
    };
    // Redrawing inside the observer's own callback would resize what it observes.
    let on_resize = Closure::<dyn Fn()>::new(move || request_animation_frame(measure));
    let observer = ResizeObserver::new(on_resize.into_js_value().unchecked_ref()).unwrap_throw();
    Effect::new(move || {
        if let Some(element) = element.get() {
            measure();
            observer.observe(&element);
        }
    });
    Memo::new(move |_| width.get())
}
