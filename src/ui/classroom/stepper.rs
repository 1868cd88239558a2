//! Buttons that move through numbered steps.

use leptos::prelude::*;

#[component]
pub fn Stepper(
    /// "Step", "Generation".
    noun: &'static str,
    step: RwSignal<usize>,
    first: usize,
    #[prop(into)] last: Signal<usize>,
    /// The label of the button that goes far ahead, and how far.
    skip: (&'static str, isize),
) -> impl IntoView {
    let here = move || step.get().min(last.get());
    let button = move |(label, by): (&'static str, isize)| {
        let target = move || here().saturating_add_signed(by).min(last.get()).max(first);
        // A disabled button would lose the focus.
        let is_idle = move || (target() == here()).to_string();
        view! { <button class:primary={by == 1} aria-disabled=is_idle on:click=move |_| step.set(target())>{label}</button> }
    };
    view! {
        <div class="row stepper">
            {[("Start", isize::MIN), ("Back", -1), ("Next", 1), skip].into_iter().map(button).collect_view()}
            <b>{move || format!("{noun} {} of {}", here(), last.get())}</b>
        </div>
    }
}
