//! Messages that lie over the page until they are dismissed.

use std::rc::Rc;

use leptos::prelude::*;

use crate::model::Mistakes;
use crate::model::words::count;

const MOST_DETAILS: usize = 50;

#[derive(Clone)]
pub struct Notice {
    /// A notice takes the place of an earlier one on its topic.
    topic: &'static str,
    text: String,
    details: Vec<String>,
    action: Option<(String, Rc<dyn Fn()>)>,
}

#[derive(Clone, Copy)]
pub struct Notices {
    /// Work before a solve, such as reading a file, for the status line to tell of.
    pub busy: RwSignal<Option<String>>,
    shown: RwSignal<Vec<Notice>, LocalStorage>,
}

impl Notice {
    const REFUSAL: &str = "refusal";

    pub fn new(topic: &'static str, text: impl Into<String>) -> Self {
        Self { topic, text: text.into(), details: Vec::new(), action: None }
    }

    /// Something that the user gave cannot be used. The status line says so too.
    pub fn refusal(text: impl Into<String>, mistakes: impl Into<Mistakes>) -> Self {
        let mistakes = mistakes.into().0;
        let mut details: Vec<_> =
            mistakes.iter().take(MOST_DETAILS).map(ToString::to_string).collect();
        if mistakes.len() > MOST_DETAILS {
            details.push(format!("And {}.", count(mistakes.len() - MOST_DETAILS, "other")));
        }
        Self { details, ..Self::new(Self::REFUSAL, text) }
    }

    /// Adds a button, which also dismisses the notice.
    pub fn with_action(self, label: &str, action: impl Fn() + 'static) -> Self {
        Self { action: Some((label.to_owned(), Rc::new(action))), ..self }
    }
}

impl Notices {
    pub fn provide() -> Self {
        let notices = Self { busy: RwSignal::new(None), shown: RwSignal::new_local(Vec::new()) };
        provide_context(notices);
        notices
    }

    pub fn show(self, notice: Notice) {
        self.dismiss(notice.topic);
        self.shown.write().push(notice);
    }

    pub fn dismiss(self, topic: &str) {
        if self.shown.read_untracked().iter().any(|notice| notice.topic == topic) {
            self.shown.write().retain(|notice| notice.topic != topic);
        }
    }

    /// The refusal on show, with its first detail.
    pub fn refusal(self) -> Option<String> {
        let notices = self.shown.read();
        let Notice { text, details, .. } =
            notices.iter().find(|notice| notice.topic == Notice::REFUSAL)?;
        Some(format!("{text} {}", details.first().map_or("", String::as_str)))
    }

    pub fn dismiss_refusal(self) {
        self.dismiss(Notice::REFUSAL);
    }
}

#[component]
pub fn NoticeList() -> impl IntoView {
    let notices = expect_context::<Notices>();
    let card = move |Notice { topic, text, details, action }| {
        let details = (!details.is_empty()).then(|| {
            let items = details.into_iter().map(|detail| view! { <li>{detail}</li> });
            view! { <ul tabindex="0" aria-label="What to mend">{items.collect_view()}</ul> }
        });
        let action = action.map(|(label, action)| {
            let act = move |_| {
                notices.dismiss(topic);
                action();
            };
            view! { <button on:click=act>{label}</button> }
        });
        view! {
            <div class="notice" class:warning=topic == Notice::REFUSAL>
                <p>{text}</p>
                <button class="quiet close" aria-label="Dismiss" on:click=move |_| notices.dismiss(topic)></button>
                {details}
                {action}
            </div>
        }
        .into_any()
    };
    view! {
        <section id="notices" aria-label="Notices" aria-live="polite">
            {move || notices.shown.get().into_iter().map(card).collect_view()}
        </section>
    }
}
