//! A plan's chances in one sentence, under the headline and on each side of Compare.

use leptos::prelude::*;

use super::{is_uncertain, settled};
use crate::risk::Percentiles;
use crate::ui::kit::{Shared, worker_reply};
use crate::ui::state::{Assessed, Bands, Chosen, Solver};
use crate::worker::ScenarioText;
use crate::worker::risk::AssessRequest;

/// `Err` is what to say while there is no assessment of the plan as it now is.
fn assess(chosen: Memo<Option<Shared<Chosen>>>) -> Memo<Result<Shared<Assessed>, String>> {
    let (settled, asked) = (settled(chosen), StoredValue::new(None));
    let reply = worker_reply(move || {
        asked.set_value(settled.get());
        settled.get().map(|it| AssessRequest {
            scenario: ScenarioText::of(it.scenario()),
            plan: it.plan.schedule.clone(),
            seed: it.solved.solution.settings.seed,
        })
    });
    Memo::new(move |_| {
        let (reply, chosen) = (reply.get(), chosen.get());
        let chosen = chosen.filter(|it| asked.read_value().as_ref() == Some(it));
        let (chosen, reply) = chosen.zip(reply).ok_or("Working out how sure this is…")?;
        Ok(Shared::new(Assessed { chosen, assessment: reply? }))
    })
}

fn sentence(assessed: Memo<Result<Shared<Assessed>, String>>) -> String {
    assessed.get().map_or_else(|instead| instead, |it| it.assessment.summary(it.chosen.scenario()))
}

/// It also hands the assessment to the charts and to the section on risk.
#[component]
pub fn RiskSentence() -> impl IntoView {
    let solver = expect_context::<Solver>();
    let (is_uncertain, assessed) = (is_uncertain(solver.chosen), assess(solver.chosen));
    Effect::new(move || {
        let Ok(assessed) = assessed.get() else { return };
        solver.bands.set(Some(Shared::new(Bands {
            chosen: assessed.chosen.clone(),
            emissions: Percentiles::band(&assessed.assessment.emissions),
            running_total: Percentiles::band(&assessed.assessment.running_total),
        })));
        solver.assessed.set(Some(assessed));
    });
    let show_section = |_| {
        if let Some(section) = document().get_element_by_id("risk") {
            _ = section.set_attribute("open", "");
            section.scroll_into_view();
            let summary = section.first_element_child().map(wasm_bindgen::JsCast::unchecked_into);
            summary.iter().for_each(|summary: &web_sys::HtmlElement| _ = summary.focus());
        }
    };
    move || {
        is_uncertain.get().then(|| view! {
            <span id="how-sure" aria-busy=move || assessed.read().is_err().to_string()>
                {move || sentence(assessed)} " "
                <button class="link" hidden=move || assessed.read().is_err() on:click=show_section>"Details"</button>
            </span>
        })
    }
}

#[component]
pub fn Chances(chosen: Memo<Option<Shared<Chosen>>>) -> impl IntoView {
    let (is_uncertain, assessed) = (is_uncertain(chosen), assess(chosen));
    move || {
        is_uncertain
            .get()
            .then(|| view! { <p class="side-chances">{move || sentence(assessed)}</p> })
    }
}
