//! Share: a link to exactly what is on show, or the whole tool with it inside one file.

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlInputElement;

use super::address::plain_address;
use crate::link::{MOST_CHARACTERS, SAFE_CHARACTERS, SharedLink};
use crate::model::words::number;
use crate::ui::kit::{Dialog, Notice, Notices, files};
use crate::ui::later::{Later, Part};
use crate::ui::library::Library;
use crate::ui::state::{Activity, Controls, Solver};
use crate::worker::host;

#[derive(Clone, Copy)]
struct IsOpen(RwSignal<bool>);

#[component]
pub fn Share() -> impl IntoView {
    let (library, notices) = (expect_context::<Library>(), expect_context::<Notices>());
    let is_open = RwSignal::new(false);
    provide_context(IsOpen(is_open));
    let share = move |_| match library.scenario.get() {
        Ok(_) => is_open.set(true),
        Err(mistakes) => {
            notices.show(Notice::refusal("Mend the scenario before you share it.", mistakes))
        }
    };
    view! {
        <button class="primary" on:click=share>"Share"</button>
        {move || is_open.get().then(|| view! { <Later part=Part::Share wanted=true /> })}
    }
}

#[component]
pub fn ShareDialog() -> impl IntoView {
    let (library, controls) = (expect_context::<Library>(), expect_context::<Controls>());
    let (solver, IsOpen(is_open)) = (expect_context::<Solver>(), expect_context());
    let is_solving = Memo::new(move |_| *solver.activity.read() == Activity::Solving);
    let link = move || {
        let chosen = solver.chosen.get().filter(|_| solver.is_current.get());
        let plan = chosen.map(|chosen| chosen.plan.clone());
        let scenario = library.scenario.get().ok()?.spec.clone();
        Some(SharedLink { scenario, setup: controls.setup(), plan }.write())
    };
    // A plan that is still improving is not yet the one that its reader would find.
    let contents = move || match is_solving.get() {
        true => view! {
            <p role="status">"Still solving. The link comes once the plan has settled."</p>
            <button on:click=move |_| solver.stop()>"Stop, and share the plan so far"</button>
        }
        .into_any(),
        false => untrack(link)
            .map(|text| view! { <Address text=text.clone() /><OneFile text /> })
            .into_any(),
    };
    view! { <Dialog title="Share this plan" class="share" on_close=move |()| is_open.set(false)>{contents}</Dialog> }
}

#[component]
fn Address(text: String) -> impl IntoView {
    let url = format!("{}#{text}", plain_address());
    if url.len() > MOST_CHARACTERS {
        return view! { <p>"This scenario is too long for a link. Send it as a file."</p> }
            .into_any();
    }
    let outcome = RwSignal::new("Copy this link.");
    // Only a secure page has a clipboard.
    if window().is_secure_context() {
        let copying = JsFuture::from(window().navigator().clipboard().write_text(&url));
        spawn_local(async move {
            if copying.await.is_ok() {
                outcome.try_set("The link is copied.");
            }
        });
    }
    let warning = (url.len() > SAFE_CHARACTERS).then(|| {
        let text = format!(
            "This link has {} characters. Excel, and some mail and chat programs, cut a link of over \
             {}. To be safe, send the file below.",
            number(url.len() as f64),
            number(SAFE_CHARACTERS as f64),
        );
        view! { <p class="callout warning">{text}</p> }
    });
    let is_local =
        ["file:", "http://127.", "http://localhost"].iter().any(|start| url.starts_with(start));
    view! {
        <p role="status"><strong>{outcome}</strong></p>
        <input
            id="share-link"
            type="text"
            readonly
            aria-label="Link"
            value=url
            on:focus={|event| event_target::<HtmlInputElement>(&event).select()}
        />
        {warning}
        <p class="hint">
            "It holds the scenario, the controls and the chosen plan. No server ever sees them."
            {is_local.then_some(" This copy of Greenberth runs on your machine, so the link opens only here. For others, send the file.")}
        </p>
    }
    .into_any()
}

#[component]
fn OneFile(text: String) -> impl IntoView {
    let library = expect_context::<Library>();
    let has_failed = RwSignal::new(false);
    let save = move |_| {
        let (edition, title) = (JsFuture::from(host::one_file(&text)), library.title.get());
        spawn_local(async move {
            let html = edition.await.ok().and_then(|html| html.as_string());
            html.iter().for_each(|html| files::save(&title, ".html", "text/html", html.as_bytes()));
            has_failed.try_set(html.is_none());
        });
    };
    view! {
        <h3>"As one file"</h3>
        <p class="hint">"The whole of Greenberth with this plan inside, to mail to a colleague. It opens from disk, with no network."</p>
        <button on:click=save>"Download the file"</button>
        {move || has_failed.get().then(|| view! {
            <p class="mistake" role="alert">"The file could not be fetched. Go online and try again, or use Export."</p>
        })}
    }
}
