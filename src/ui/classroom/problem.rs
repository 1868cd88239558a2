//! The problem that the other parts solve, with a key to its projects.

use leptos::prelude::*;

use super::Subject;
use crate::lesson::{key, statement};
use crate::ui::kit::{Scroller, prose};

#[component]
pub fn ProblemPart(subject: Subject) -> impl IntoView {
    let sentences =
        statement(&subject.scenario).map(|it| view! { <p class="story">{prose(&it)}</p> });
    view! {
        <div class="part problem">
            <section class="card">
                <h2>"The problem"</h2>
                {sentences.into_iter().collect_view()}
                <p class="hint">"The next parts follow the method of Wang, Chen, Liu and Guo (2018), one step at a time."</p>
                <p class="hint">{subject.scenario.spec.notes.clone()}</p>
            </section>
            <section class="card">
                <h2>"The projects"</h2>
                <Scroller label="The projects" html=key(&subject.scenario).html("The projects") />
            </section>
        </div>
    }
}
