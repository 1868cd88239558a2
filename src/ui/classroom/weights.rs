//! Weights: a line of equal score that turns, and a dent that it never touches.

use leptos::prelude::*;

use super::{Subject, found, size};
use crate::lesson::Weighing;
use crate::model::words::fixed;
use crate::solver::Method;
use crate::ui::kit::{Drawing, Scroller, Shared, Slider};

#[component]
pub fn WeightsPart(subject: Subject) -> impl IntoView {
    let front = subject.solve(Method::Auto, None);
    let weight = RwSignal::new(0.25);
    let weighing = Memo::new(move |_| {
        Weighing::new(&subject.scenario.0, &found(front)?.solution.plans, weight.get())
            .map(Shared::new)
    });
    let text = move |part: fn(&Weighing) -> String| {
        Signal::derive(move || weighing.get().map(|weighing| part(&weighing)).unwrap_or_default())
    };
    // Leptos can miss a change in a memo that is read after one derived from it, so `front` is first.
    let story = move || match (front.get(), weighing.get()) {
        (_, Some(weighing)) => weighing.sentence(),
        (None, _) => "Finding the front.".into(),
        (Some(Ok(_)), _) => "No plan was found, so there is nothing to weigh.".into(),
        (Some(Err(cause)), _) => cause,
    };
    let nearest = move || weighing.get()?.deepest_dent().map(|dent| dent.weight);
    view! {
        <div class="part weights">
            <section class="card narration">
                {weight_slider(weight, (move |moved| weight.set(moved)).into())}
                <p class="story" aria-live="polite">{story}</p>
            </section>
            <section class="card">
                <h2 class="unseen">"The front and the line of equal score"</h2>
                <Drawing large=true draw=move |width| Some(weighing.get()?.chart(size(width, 270))) />
                <p>{text(Weighing::formula)}</p>
                <p class="hint">"The divisors, the cut and the cost of all the projects, put both on one scale. " {text(Weighing::score_note)}</p>
            </section>
            <section class="card notes-beside">
                <h2>"Scores"</h2>
                <Scroller label="Scores" html=text(|weighing| weighing.table().html("Scores at this weight")) />
                <p class="verdict">{text(Weighing::dent_in_words)}</p>
                <button hidden=move || nearest().is_none() on:click=move |_| nearest().into_iter().for_each(|best| weight.set(best))>"Aim at the dent"</button>
            </section>
        </div>
    }
}

pub fn weight_slider(weight: RwSignal<f64>, on_move: Callback<(f64,)>) -> impl IntoView {
    let reading = Signal::derive(move || fixed(weight.get(), 2));
    view! { <Slider id="lesson-weight" label="Weight of CO₂" range=[0.0, 1.0, 0.01] value=weight reading on_move /> }
}
