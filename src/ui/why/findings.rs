//! Puts a question to a worker, lists the findings of its answer, and takes up their offers.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::explain::{Answer, Finding, MarginalPrices, Offer, Question};
use crate::link::PlanChoice;
use crate::model::Scenario;
use crate::ui::kit::{prose, worker_reply};
use crate::ui::state::{Activity, Chosen, Controls, Solver};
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

/// An empty answer until the real one is in.
pub fn answer_of(reply: AnswerReply) -> Answer {
    reply.get().and_then(Result::ok).unwrap_or_default()
}

pub fn prices_of(chosen: &Chosen) -> MarginalPrices {
    MarginalPrices::of(&chosen.solved.solution.plans, &chosen.plan)
}

/// Makes the offer's edits, and shows its very plan, whatever the next search finds. Once a control
/// is moved, `choice` picks the plan.
pub fn take_up(solver: Solver, controls: Controls, offer: Offer, choice: PlanChoice) -> Option<()> {
    let base = solver.shown.get()?.base.clone();
    offer.make_in(&mut controls.what_if.write(), &base.spec);
    controls.choose(choice);
    let edited = Scenario::new(controls.what_if.read().apply(&base.spec)).ok()?;
    controls.pin(edited, offer.plan, "Chosen");
    Some(())
}

/// A button that takes up an offer goes with its answer, so the focus has to move elsewhere.
pub fn focus(selector: &str) -> Option<()> {
    let element: HtmlElement = document().query_selector(selector).ok()??.dyn_into().ok()?;
    element.set_tab_index(element.tab_index());
    element.focus().ok()
}

#[component]
pub fn Findings(
    reply: AnswerReply,
    /// What to say until the answer is in.
    waiting: &'static str,
    /// The label of the button that takes up a finding's offer. It stands in for a title that is the same.
    #[prop(into)]
    label: Callback<(Finding,), String>,
    #[prop(into)] on_take_up: Callback<(Offer,)>,
) -> impl IntoView {
    let row = move |finding: Finding| {
        let label = label.run((finding.clone(),));
        let Finding { title, cause, text, detail, proved, offer } = finding;
        let title = (title != label).then(|| view! { <h3>{title}</h3> });
        let button = offer.map(|offer| {
            view! { <button on:click=move |_| on_take_up.run((offer.clone(),))>{label}</button> }
        });
        view! {
            <li>
                {title}
                {cause.map(|cause| view! { <p class="cause">{prose(&cause.sentence)}</p> })}
                <p hidden=text.is_empty()>
                    {prose(&text)} " "
                    {proved.then(|| view! { <span class="proved">"proved"</span> " " })}
                    <span class="hint">{detail}</span>
                </p>
                {button}
            </li>
        }
    };
    let news = move || reply.get().map_or(Some(waiting.into()), Result::err);
    let solver = expect_context::<Solver>();
    let allows_for_risk = move || solver.shown.get().is_some_and(|it| it.solution.safety.is_some());
    view! {
        <div aria-live="polite">
            <p class="hint">{news}</p>
            <ul class="findings">{move || answer_of(reply).findings.into_iter().map(row).collect_view()}</ul>
            <p class="hint" hidden=move || !allows_for_risk()>"These answers take the estimates as exact, so they leave no room for risk."</p>
        </div>
    }
}
