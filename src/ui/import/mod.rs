//! Opens the user's files.

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::HtmlInputElement;

use super::kit::{Notice, Notices, files};
use super::library::Library;
use crate::io;

#[component]
pub fn Open() -> impl IntoView {
    let (library, notices) = (expect_context::<Library>(), expect_context::<Notices>());
    let on_change = move |event| {
        let input = event_target::<HtmlInputElement>(&event);
        let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
        // So that choosing the same file again is a change too.
        input.set_value("");
        notices.busy.set(Some(format!("Opening {}…", file.name())));
        spawn_local(async move {
            match files::read(&file)
                .await
                .map_err(Into::into)
                .and_then(|bytes| io::scenario::read(&bytes))
            {
                Ok(scenario) => library.add(scenario.spec),
                Err(mistakes) => notices
                    .show(Notice::refusal(format!("{} cannot be opened.", file.name()), mistakes)),
            }
            notices.busy.set(None);
        });
    };
    view! { <label class="button">"Open" <input type="file" id="open" class="unseen" on:change=on_change /></label> }
}
