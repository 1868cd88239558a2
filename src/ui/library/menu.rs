//! The menu of scenarios: the user's own, the examples, and what can be done with the open one.

use js_sys::Date;
use leptos::ev::KeyboardEvent;
use leptos::html;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::HtmlDetailsElement;

use super::{Library, download, storage};
use crate::draft::store::SaveEntry;
use crate::draft::{Draft, Setting};
use crate::io::examples::{self, Example};
use crate::model::words::count;
use crate::ui::kit::{Menu, is_composing};
use crate::ui::later::{Later, Part};
use crate::ui::state::View;

const KEPT: &str = "The browser has agreed to keep these until you clear its data.";
const AT_RISK: &str = "A browser may clear these: Safari does after seven days without a visit. \
                       Download what you need to keep.";

#[component]
pub fn ScenarioMenu() -> impl IntoView {
    let (library, is_open) = (expect_context::<Library>(), RwSignal::new(false));
    let on_toggle = move |event| is_open.set(event_target::<HtmlDetailsElement>(&event).open());
    // Listing reads every save, so it is done only while the menu is open.
    view! {
        <Menu label=library.title class="scenarios" on:toggle=on_toggle>
            {move || is_open.get().then(|| view! { <Later part=Part::Scenarios wanted=true /> })}
        </Menu>
    }
}

#[component]
pub fn Scenarios() -> impl IntoView {
    let (library, name) = (expect_context::<Library>(), NodeRef::<html::Input>::new());
    let rename = move |_| {
        if let Some(name) = name.get() {
            library.edit(|draft| draft.set(Setting::Name, &name.value()));
        }
    };
    let keep_composing = |event: KeyboardEvent| {
        if event.key() == "Enter" && is_composing(&event) {
            event.prevent_default();
        }
    };
    let start_new = move |_| {
        library.add_draft(Draft::blank(Date::new_0().get_full_year() as i32 + 1));
        library.controls.view.set(View::Projects);
    };
    let is_kept = RwSignal::new(false);
    spawn_local(async move { _ = is_kept.try_set(storage::is_kept().await) });
    let saved = move || {
        let saves = library.titled_saves();
        (!saves.is_empty()).then(|| view! {
            <p>"Saved in this browser"</p>
            {saves.into_iter().map(|(entry, title)| listed(library, entry, title)).collect_view()}
            <small id="storage-note" class="hint">{move || if is_kept.get() { KEPT } else { AT_RISK }}</small>
        })
    };
    let example = move |example: &'static Example| {
        view! { <button on:click=move |_| library.open_example(example)>{example.title}</button> }
    };
    view! {
        <form class="row" on:submit=|event| event.prevent_default() on:keydown=keep_composing>
            <input node_ref=name type="text" aria-label="Name of this scenario" prop:value=library.title />
            <button on:click=rename>"Rename"</button>
        </form>
        <div class="row">
            <button on:click=start_new>"New scenario"</button>
            <button on:click=move |_| library.duplicate()>"Make a copy"</button>
        </div>
        {saved}
        <p>"Examples, with illustrative figures"</p>
        {examples::ALL.iter().map(example).collect_view()}
    }
}

fn listed(library: Library, entry: SaveEntry, title: String) -> AnyView {
    let SaveEntry { slot, save, is_unsaved } = entry;
    let about = match &save {
        Ok(save) => {
            let state =
                if is_unsaved { "not saved".into() } else { age(Date::now() - save.edited) };
            format!("{}, {state}", count(save.draft.rows().len(), "project"))
        }
        Err(why) => format!("Kept as it is: {why}"),
    };
    let (to_download, to_delete) = (format!("Download {title}"), format!("Delete {title}"));
    let (is_current, name) = (library.is_open(&slot.key), title.clone());
    let slot = StoredValue::new(slot);
    view! {
        <div class="saved">
            <button
                disabled=save.is_err()
                aria-current=is_current.then_some("true")
                on:click=move |_| library.open_saved(&slot.get_value().key)
            >
                <span>{name}</span>
                <small class:mistake=is_unsaved>{about}</small>
            </button>
            <button class="small" aria-label=to_download on:click=move |_| download(&slot.read_value())>"Download"</button>
            <button class="small" aria-label=to_delete on:click=move |_| library.delete(slot.get_value(), &title)>"Delete"</button>
        </div>
    }
    .into_any()
}

fn age(milliseconds: f64) -> String {
    let (amount, unit) = match (milliseconds / 60_000.0) as usize {
        0 => return "saved just now".into(),
        minutes @ ..60 => (minutes, "minute"),
        minutes @ ..1_440 => (minutes / 60, "hour"),
        minutes => (minutes / 1_440, "day"),
    };
    format!("saved {} ago", count(amount, unit))
}
