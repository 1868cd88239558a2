//! Labelled controls for one number.

use leptos::prelude::*;

#[component]
pub fn Slider(
    #[prop(into)] id: String,
    #[prop(into)] label: String,
    /// The least value, the most, and the step.
    #[prop(into)]
    range: Signal<[f64; 3]>,
    #[prop(into)] value: Signal<f64>,
    /// The value in words.
    #[prop(into)]
    reading: Signal<String>,
    #[prop(into)] on_move: Callback<(f64,)>,
    #[prop(optional, into)] hint: Option<Signal<String>>,
) -> impl IntoView {
    let on_input = move |event| {
        if let Ok(value) = event_target_value(&event).parse() {
            on_move.run((value,));
        }
    };
    // The browser clamps a value to the range that it has at the time.
    let clamped = move || {
        range.track();
        value.get()
    };
    view! {
        <div class="slider">
            <label for=id.clone()>{label}</label>
            <span class="reading" aria-hidden="true">{reading}</span>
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
