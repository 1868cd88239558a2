//! A text field that offers choices as one types.

use leptos::prelude::*;
use leptos::{ev, html};

use super::grid::reveal;
use crate::draft::Offers;
use crate::ui::kit::is_composing;

#[component]
pub fn Suggesting(
    id: String,
    label: String,
    text: RwSignal<String>,
    offers: Callback<(String,), Offers>,
    /// Called on a click on a choice and on losing the focus, with whether the user is still here.
    on_done: Callback<(bool,)>,
    #[prop(optional)] takes_focus: bool,
    #[prop(optional)] placeholder: &'static str,
) -> impl IntoView {
    let (input, list) = (NodeRef::<html::Input>::new(), StoredValue::new(format!("{id}-choices")));
    let (has_focus, moved_to) = (RwSignal::new(false), RwSignal::new(None));
    let offers =
        Memo::new(
            move |_| if has_focus.get() { offers.run((text.get(),)) } else { Offers::default() },
        );
    let size = move || offers.read().choices.len();
    let marked =
        move || moved_to.get().or(offers.read().completes.then_some(0)).filter(|&at| at < size());
    let choice_id = move |at: usize| format!("{}-{at}", list.read_value());
    let choose = move |at: usize| {
        let chosen = offers.read().choices[at].1.clone();
        text.set(chosen);
        moved_to.set(None);
    };
    Effect::new(move || {
        if let Some(input) = input.get().filter(|_| takes_focus) {
            input.focus().ok();
        }
        if size() > 0 {
            reveal(list.get_value());
        }
    });

    // Enter and Tab go on to whoever holds the field, with the marked choice in it.
    let on_key = move |event: ev::KeyboardEvent| match (event.key().as_str(), size()) {
        (_, 0) => {}
        _ if is_composing(&event) => {}
        ("Enter" | "Tab", _) => marked().into_iter().for_each(choose),
        (key @ ("ArrowDown" | "ArrowUp"), size) => {
            let (first, step) = if key == "ArrowDown" { (0, 1) } else { (size - 1, size - 1) };
            moved_to.set(Some(marked().map_or(first, |at| (at + step) % size)));
            event.prevent_default();
            event.stop_propagation();
        }
        _ => {}
    };
    let on_input = move |event| {
        text.set(event_target_value(&event));
        moved_to.set(None);
    };
    let on_blur = move |_| {
        // Taking the field out of the page blurs it too.
        if has_focus.try_set(false).is_none() {
            on_done.run((document().has_focus() == Ok(false),));
        }
    };
    let choice = move |(at, (name, _)): (usize, (String, String))| {
        let on_click = move |_| {
            choose(at);
            on_done.run((true,));
        };
        let is_marked = (marked() == Some(at)).to_string();
        view! { <div role="option" id=choice_id(at) aria-selected=is_marked on:click=on_click>{name}</div> }
    };
    view! {
        <div class="suggesting">
            <input
                node_ref=input
                id=id
                type="text"
                role="combobox"
                autocomplete="off"
                aria-label=label
                aria-autocomplete="list"
                aria-controls=list.get_value()
                aria-expanded=move || (size() > 0).to_string()
                aria-activedescendant=move || marked().map(choice_id)
                placeholder=placeholder
                prop:value=text
                on:focus=move |_| has_focus.set(true)
                on:blur=on_blur
                on:input=on_input
                on:keydown=on_key
            />
            <div role="listbox" id=list.get_value() aria-label="Choices" hidden=move || size() == 0 on:mousedown=|event| event.prevent_default()>
                {move || offers.get().choices.into_iter().enumerate().map(choice).collect_view()}
            </div>
        </div>
    }
    .into_any()
}
