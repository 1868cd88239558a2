//! Puts a question to a worker, and lists the points of its answer.

use leptos::prelude::*;

use crate::explain::{Answer, Finding, Offer, Question};
use crate::ui::kit::{prose, worker_reply};
use crate::ui::state::{Activity, Solver};
use crate::worker::{QuestionRequest, ScenarioText};

/// `None` until the answer is in. An `Err` says why none will come.
pub type AnswerReply = ReadSignal<Option<Result<Answer, String>>>;

/// Asks about the result that is shown, once its search has ended, so that a drag is never slowed.
pub fn ask(question: Signal<Option<Question>>) -> AnswerReply {
    let solver = expect_context::<Solver>();
    worker_reply(move || {
        let has_ended = matches!(*solver.activity.read(), Activity::Ended(_));
        let solved = solver.shown.get().filter(|_| has_ended && solver.is_current.get())?;
        let question = question.get()?;
        let seed = solved.solution.settings.seed;
        Some(QuestionRequest { scenario: ScenarioText::of(&solved.scenario), seed, question })
    })
}

/// A point with the label of the button that takes up its offer, if it is to have one.
pub type FindingWithButton = (Finding, Option<String>);

#[component]
pub fn Points(
    reply: AnswerReply,
    /// What to say until the answer is in.
    waiting: &'static str,
    #[prop(default = Callback::new(|point| (point, None)))] item: Callback<
        Finding,
        FindingWithButton,
    >,
    #[prop(optional)] take_up: Option<Callback<Offer>>,
) -> impl IntoView {
    let row = move |point| {
        let (Finding { title, text, detail, proved, offer }, label) = item.run(point);
        let button = label.zip(offer).zip(take_up).map(|((label, offer), take_up)| {
            view! { <button on:click=move |_| take_up.run(offer.clone())>{label}</button> }
        });
        view! {
            <li>
                {(!title.is_empty()).then(|| view! { <h3>{title}</h3> })}
                <p>
                    {prose(&text)} " "
                    {proved.then(|| view! { <span class="proved">"proved"</span> " " })}
                    <span class="hint">{detail}</span>
                </p>
                {button}
            </li>
        }
    };
    let points = move || reply.get().and_then(Result::ok).unwrap_or_default().points;
    let news = move || reply.get().map_or(Some(waiting.into()), Result::err);
    view! {
        <div aria-live="polite">
            <p class="hint">{news}</p>
            <ul class="points">{move || points().into_iter().map(row).collect_view()}</ul>
        </div>
    }
}
