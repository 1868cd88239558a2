//! Controls that pick one of several things, by its position.

use leptos::prelude::*;

/// A row of buttons, of which at most one is pressed.
#[component]
pub fn Choices(
    label: &'static str,
    options: &'static [&'static str],
    #[prop(into)] chosen: Signal<Option<usize>>,
    #[prop(into)] on_choose: Callback<(usize,)>,
) -> impl IntoView {
    let button = move |(position, &text): (usize, &&'static str)| {
        let is_pressed = move || (chosen.get() == Some(position)).to_string();
        view! { <button aria-pressed=is_pressed on:click=move |_| on_choose.run((position,))>{text}</button> }
    };
    view! { <div class="choices" role="group" aria-label=label>{options.iter().enumerate().map(button).collect_view()}</div> }
}

#[component]
pub fn Select(
    label: &'static str,
    #[prop(into)] options: Signal<Vec<String>>,
    #[prop(into)] chosen: Signal<Option<usize>>,
    #[prop(into)] on_choose: Callback<(usize,)>,
) -> impl IntoView {
    let option = move |(position, text): (usize, String)| {
        view! { <option value=position.to_string() prop:selected={chosen.get() == Some(position)}>{text}</option> }
    };
    let on_change = move |event| {
        if let Ok(position) = event_target_value(&event).parse() {
            on_choose.run((position,));
        }
    };
    view! {
        <label class="select">
            <span>{label}</span>
            <select on:change=on_change>{move || options.get().into_iter().enumerate().map(option).collect_view()}</select>
        </label>
    }
}
