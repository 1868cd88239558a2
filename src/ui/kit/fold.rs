//! A card that is folded down to its heading.

use leptos::prelude::*;
use web_sys::HtmlDetailsElement;

/// Its children exist only while it is unfolded, so a folded chart never slows a slider.
#[component]
pub fn Fold(
    id: &'static str,
    title: &'static str,
    #[prop(optional)] open: bool,
    children: ChildrenFn,
) -> impl IntoView {
    let is_open = RwSignal::new(open);
    let is_shown = Memo::new(move |_| is_open.get());
    view! {
        <details id=id class="card" open=open on:toggle=move |event| _ = is_open.try_set(event_target::<HtmlDetailsElement>(&event).open())>
            <summary><h2>{title}</h2></summary>
            {move || is_shown.get().then(|| children())}
        </details>
    }
}
