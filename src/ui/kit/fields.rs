//! Labelled controls for one number.

use leptos::prelude::*;
use web_sys::HtmlInputElement;

use crate::model::words::typed_figure;

#[component]
pub fn Slider(
    #[prop(into)] id: String,
    #[prop(into)] label: String,
    /// The least value, the most, and the step.
    #[prop(into)]
    range: Signal<[f64; 3]>,
    #[prop(into)] value: Signal<f64>,
    /// The value in words, such as "85%". It is shown in a field in which a value can be typed too.
    #[prop(into)]
    reading: Signal<String>,
    #[prop(into)] on_move: Callback<(f64,)>,
    #[prop(optional, into)] hint: Option<Signal<String>>,
) -> impl IntoView {
    let is_wrong = RwSignal::new(false);
    let on_input = move |event| {
        is_wrong.set(false);
        if let Ok(value) = event_target_value(&event).parse() {
            on_move.run((value,));
        }
    };
    // The browser clamps a value to the range that it has at the time.
    let clamped = move || {
        range.track();
        value.get()
    };
    let on_typed = move |event| {
        let (field, [least, most, _]) = (event_target::<HtmlInputElement>(&event), range.get());
        let typed =
            typed_figure(&field.value(), &reading.get()).filter(|it| (least..=most).contains(it));
        is_wrong.set(typed.is_none());
        typed.into_iter().for_each(|typed| on_move.run((typed,)));
        field.set_value(&reading.get());
    };
    let mistake = move || {
        let [least, most, _] = range.get();
        is_wrong.get().then(|| view! { <p class="mistake" role="alert">{format!("Type a number from {least} to {most}.")}</p> })
    };
    view! {
        <div class="slider">
            <label for=id.clone()>{label.clone()}</label>
            <input
                type="text"
                class="reading"
                aria-label=format!("{label}, as a number")
                prop:value=reading
                on:focus={|event| event_target::<HtmlInputElement>(&event).select()}
                on:change=on_typed
            />
            <input
                type="range"
                id=id
                min=move || range.get()[0].to_string()
                max=move || range.get()[1].to_string()
                step=move || range.get()[2].to_string()
                prop:value=clamped
                aria-valuetext=reading
                on:input=on_input
            />
            {mistake}
            {hint.map(|hint| view! { <p class="hint">{hint}</p> })}
        </div>
    }
}

/// `on_enter` gets the text once it is entered, and says whether it could be used.
#[component]
pub fn NumberField(
    label: &'static str,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_enter: Callback<(String,), bool>,
    /// What to type, for when something else was.
    expects: &'static str,
    #[prop(optional)] placeholder: &'static str,
) -> impl IntoView {
    let is_wrong = RwSignal::new(false);
    let text = Memo::new(move |_| value.get());
    Effect::watch(move || text.track(), move |_, _, _| is_wrong.set(false), false);
    view! {
        <label class="number">
            <span>{label}</span>
            <input
                type="text"
                inputmode="decimal"
                placeholder=placeholder
                prop:value=text
                aria-invalid=move || is_wrong.get().to_string()
                on:change=move |event| is_wrong.set(!on_enter.run((event_target_value(&event).trim().to_owned(),)))
            />
            {move || is_wrong.get().then(|| view! { <span class="mistake" role="alert">"Give " {expects} "."</span> })}
        </label>
    }
}
