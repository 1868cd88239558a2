//! The paper's experiment, run afresh on this machine.

use leptos::prelude::*;

use super::{MethodResult, Subject, found, size};
use crate::lesson::{Experiment, MethodRun};
use crate::ui::kit::{Drawing, Scroller, Shared};

#[component]
pub fn ExperimentPart(subject: Subject) -> impl IntoView {
    // One after the other, so that their times can be compared.
    let mut before = None;
    let results: [MethodResult; 3] =
        Experiment::METHODS.map(|method| *before.insert(subject.solve(method, before)));
    let experiment = Memo::new(move |_| {
        let run =
            |result| found(result).map(|timed| MethodRun::new(&timed.solution, timed.milliseconds));
        let runs = results.into_iter().map_while(run).collect();
        Shared::new(Experiment { currency: subject.scenario.currency().into(), runs })
    });
    let story = move || {
        let failure = results.iter().find_map(|result| result.get()?.err());
        failure.unwrap_or_else(|| experiment.get().sentence())
    };
    view! {
        <div class="part experiment">
            <section class="card narration">
                <p class="story" aria-live="polite">{story}</p>
            </section>
            <section class="card">
                <h2 class="unseen">"The three fronts"</h2>
                <Drawing large=true draw=move |width| Some(experiment.get().chart(size(width, 280))) />
                <p id="why-auto">{move || experiment.get().why_auto_wins().map(|why| view! { <b>"Why auto beats the decoder. "</b>{why} })}</p>
            </section>
            <section class="card notes-beside">
                <h2>"What each method took"</h2>
                <Scroller label="The methods" html=Signal::derive(move || experiment.get().table().html("The methods")) />
                <p class="hint">
                    "Individuals are the unbeaten ones that a method ends with. Many decode to one plan, and \
                    NSGA-II also keeps the best plans that it met on the way. Each method runs alone, on one core."
                </p>
                <p>
                    "In the paper, on its own data, NSGA-II's 66 individuals were 5 distinct plans. The weight \
                    sets gave one plan, which was among those 5."
                </p>
            </section>
        </div>
    }
}
