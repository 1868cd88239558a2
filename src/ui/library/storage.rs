//! The browser's storage, which may be full, or blocked so that even asking for it throws.

use js_sys::{Date, Math};
use leptos::prelude::window;
use wasm_bindgen_futures::JsFuture;
use web_sys::Storage;

use crate::draft::store::Store;
use crate::worker::host;

const LAST_OPEN: &str = "greenberth.open";

pub struct BrowserStore;

fn local() -> Option<Storage> {
    window().local_storage().ok()?
}

/// The tab's own storage first, so that each tab reloads as it was.
fn both() -> impl Iterator<Item = Storage> {
    [window().session_storage().ok().flatten(), local()].into_iter().flatten()
}

pub fn is_blocked() -> bool {
    local().is_none()
}

/// The key of the save, or the name of the example, that was open.
pub fn last_open() -> Option<String> {
    both().find_map(|storage| storage.get_item(LAST_OPEN).ok()?)
}

pub fn note_open(key_or_example: &str) {
    both().for_each(|storage| drop(storage.set_item(LAST_OPEN, key_or_example)));
}

/// Safari clears a site's storage after seven days without a visit, and any browser may when the
/// disk is full, unless it has agreed to keep it.
pub fn ask_to_keep() {
    _ = host::keep_storage(true);
}

pub async fn is_kept() -> bool {
    JsFuture::from(host::keep_storage(false)).await.is_ok_and(|is_kept| is_kept.is_truthy())
}

impl Store for BrowserStore {
    fn keys(&self) -> Vec<String> {
        let Some(storage) = local() else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        local()?.get_item(key).ok()?
    }

    fn set(&mut self, key: &str, text: &str) -> bool {
        local().is_some_and(|storage| storage.set_item(key, text).is_ok())
    }

    fn remove(&mut self, key: &str) {
        local().and_then(|storage| storage.remove_item(key).ok());
    }

    fn unique_word(&mut self) -> String {
        format!("{}-{}", Date::now(), (Math::random() * 1e9).floor())
    }
}
