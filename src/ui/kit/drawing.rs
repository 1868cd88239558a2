//! Charts and tables that come as markup, in which all text is escaped already.

use leptos::prelude::*;

use super::width_of;
use crate::charts::Chart;

/// A chart that fills the width there is. `draw` gets that, and is run again when what it reads changes.
#[component]
pub fn Drawing(
    #[prop(into)] draw: Callback<(u32,), Option<Chart>>,
    /// Enlarges the text and the marks for a projector, where there is room.
    #[prop(optional)]
    large: bool,
) -> impl IntoView {
    let frame = NodeRef::new();
    let width = width_of(frame);
    let svg = move || {
        let width = Some(width.get()).filter(|&width| width > 0)?;
        let zoom = if large { (f64::from(width) / 400.0).clamp(1.0, 1.25) } else { 1.0 };
        draw.run(((f64::from(width) / zoom) as u32,)).map(|chart| chart.svg)
    };
    view! { <div class="drawing" node_ref=frame inner_html=svg></div> }
}

/// A table that scrolls by itself, also by keyboard.
#[component]
pub fn Scroller(label: &'static str, #[prop(into)] html: Signal<String>) -> impl IntoView {
    view! { <div class="scroller" role="group" aria-label=label tabindex="0" inner_html=move || html.get()></div> }
}
