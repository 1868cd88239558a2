//! Guards work against what happens around the page: other tabs, full storage, and closing.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::{Library, download, storage};
use crate::draft::store::SaveEntry;
use crate::ui::kit::Notice;

const UNSAVED: &str = "unsaved";

/// `last` is what was open when the page was last used.
pub fn watch(library: Library, last: &str) {
    tell_if_unreadable(library, last);
    Effect::new(move || tell_if_unsaved(library));
    window_event_listener(ev::storage, move |event| follow_other_tab(library, event.key()));
    // A phone closes a tab without warning, but hides it first.
    window_event_listener(ev::visibilitychange, move |_| finish_typing(library));
    // Whatever is clicked gets the scenario as it is shown.
    window_event_listener(ev::pointerup, move |_| library.catch_up());
    window_event_listener(ev::beforeunload, move |event| {
        finish_typing(library);
        if library.saves.read().has_unsaved() {
            event.prevent_default();
        }
    });
}

/// Saves all that was typed. Text is entered when its field loses the focus.
pub fn finish_typing(library: Library) {
    if let Ok(Some(field)) = document().query_selector(".editor :is(input, textarea):focus") {
        field.unchecked_into::<HtmlElement>().blur().ok();
    }
    library.catch_up();
}

fn tell_if_unreadable(library: Library, key: &str) {
    if library.slot.read_untracked().is_none()
        && let Some(SaveEntry { slot, save: Err(why), .. }) =
            library.saves.read_untracked().entry(key)
    {
        let text =
            format!("Your last scenario cannot be opened, as {why}. It is kept in the list.");
        let notice = Notice::new("unreadable", text);
        library.notices.show(notice.with_action("Download it", move || download(&slot)));
    }
}

fn tell_if_unsaved(library: Library) {
    let saves = library.saves.read();
    let Some(slot) = library.slot.get().filter(|slot| saves.is_unsaved(&slot.key)) else {
        return library.notices.dismiss(UNSAVED);
    };
    let text = if storage::is_blocked() {
        "This scenario is not saved, as the browser blocks storage. Download it to keep it."
    } else {
        "This scenario is not saved, as the browser's storage is full. Download it, or delete \
         other scenarios to make room."
    };
    library
        .notices
        .show(Notice::new(UNSAVED, text).with_action("Download", move || download(&slot)));
}

/// Shows another tab's edit of the open scenario, as a step that can be undone.
fn follow_other_tab(library: Library, key: Option<String>) {
    library.catch_up();
    library.saves.notify();
    let Some(key) = key.filter(|key| library.is_open(key)) else { return };
    if let Some(SaveEntry { slot, save: Ok(save), is_unsaved: false }) =
        library.saves.read().entry(&key)
    {
        library.saved.set(save.draft.clone());
        library.set_history.write().record(save.draft);
        library.slot.set(Some(slot));
    }
}
