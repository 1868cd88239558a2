//! How every message travels: tagged with its job, so that a late one can be told from a new one.

use js_sys::Uint8Array;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::message::JobId;

/// The body is encoded as bytes, as a front would otherwise cross as a million JavaScript objects.
#[derive(Serialize, Deserialize)]
struct Envelope {
    job: JobId,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    body: Uint8Array,
}

pub fn encode(job: JobId, message: &impl Serialize) -> JsValue {
    let body = postcard::to_stdvec(message).expect("messages are plain data").as_slice().into();
    serde_wasm_bindgen::to_value(&Envelope { job, body }).unwrap_throw()
}

pub fn decode<T: DeserializeOwned>(encoded: JsValue) -> (JobId, T) {
    let Envelope { job, body } = serde_wasm_bindgen::from_value(encoded).unwrap_throw();
    (job, postcard::from_bytes(&body.to_vec()).expect("both ends are of one build"))
}

/// The worker that this code runs in.
pub fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// Sends a message from a worker to the page.
pub fn tell_page(job: JobId, message: &impl Serialize) {
    scope().post_message(&encode(job, message)).unwrap_throw();
}

/// An `onmessage` handler that lasts as long as what it is set on.
pub fn handler(handle: impl FnMut(MessageEvent) + 'static) -> js_sys::Function {
    Closure::<dyn FnMut(MessageEvent)>::new(handle).into_js_value().unchecked_into()
}
