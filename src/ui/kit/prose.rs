//! Sentences whose lines never break between a figure and its unit.

use leptos::prelude::*;

use crate::model::words::phrases;

pub fn prose(text: &str) -> AnyView {
    let phrase = |(text, is_figure): (&str, bool)| {
        view! { <span class:unbroken=is_figure>{text.to_owned()}</span> }
    };
    phrases(text).into_iter().map(phrase).collect_view().into_any()
}
