//! Files between the page and the user's disk.

use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, HtmlAnchorElement, Url};

use crate::io::scenario::check_size;
use crate::model::{Mistake, Place};

pub async fn read(file: &File) -> Result<Vec<u8>, Mistake> {
    check_size(file.size() as usize)?;
    match JsFuture::from(file.array_buffer()).await {
        Ok(buffer) => Ok(Uint8Array::new(&buffer).to_vec()),
        Err(_) => Err(Place::File
            .mistake("the browser cannot read it", "Check that it is a file, and still there")),
    }
}

/// Saves `bytes` under a name made from `title`, which may be any text.
pub fn save(title: &str, ending: &str, media_type: &str, bytes: &[u8]) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = Array::of1(&Uint8Array::from(bytes));
    let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options).unwrap_throw();
    let url = Url::create_object_url_with_blob(&blob).unwrap_throw();
    let link: HtmlAnchorElement = document().create_element("a").unwrap_throw().unchecked_into();
    link.set_href(&url);
    link.set_download(&(stem(title) + ending));
    link.click();
    set_timeout(move || drop(Url::revoke_object_url(&url)), std::time::Duration::from_secs(60));
}

fn stem(title: &str) -> String {
    let words: Vec<&str> =
        title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "greenberth".into() } else { words.join("-").chars().take(60).collect() }
}
