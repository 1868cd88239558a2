//! What `web/boot.js` does for the page, which includes starting its workers.

use js_sys::{Function, Promise};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::MessagePort;

use super::envelope;
use super::message::JobId;

#[wasm_bindgen(js_namespace = greenberth)]
extern "C" {
    type JsWorker;

    fn spawn(program: &str, on_message: JsValue, on_error: JsValue) -> JsWorker;

    #[wasm_bindgen(method)]
    fn post(worker: &JsWorker, message: JsValue, ports: Vec<MessagePort>);

    #[wasm_bindgen(method)]
    fn terminate(worker: &JsWorker);

    /// Caches the site. When a newer one is ready, `offer` is given a function that switches to it.
    #[wasm_bindgen(js_name = keepOffline)]
    pub fn keep_offline(offer: &Function);

    /// Asks the browser never to clear the site's storage by itself. Resolves to whether it agrees.
    #[wasm_bindgen(js_name = keepStorage)]
    pub fn keep_storage(may_ask: bool) -> Promise;

    /// The text of the one-file edition, made to open on a link's contents.
    #[wasm_bindgen(js_name = oneFile)]
    pub fn one_file(link: &str) -> Promise;

    /// What this one-file edition was made to open on, or nothing.
    #[wasm_bindgen(js_name = builtInLink)]
    pub fn built_in_link() -> String;
}

/// A running worker. Dropping it ends the worker, and nothing more is heard from it.
pub struct WorkerHandle(JsWorker);

impl WorkerHandle {
    /// `listen` hears each of the worker's messages, or why it has failed.
    pub fn to<T: DeserializeOwned>(
        program: &str,
        listen: impl Fn(Result<(JobId, T), String>) + Clone + 'static,
    ) -> Self {
        let receive = listen.clone();
        let on_message = Closure::<dyn Fn(JsValue)>::new(move |m| receive(Ok(envelope::decode(m))));
        let on_error = Closure::<dyn Fn(String)>::new(move |cause| listen(Err(cause)));
        Self(spawn(program, on_message.into_js_value(), on_error.into_js_value()))
    }

    pub fn send(&self, job: JobId, message: &impl Serialize, port: Option<MessagePort>) {
        self.0.post(envelope::encode(job, message), port.into_iter().collect());
    }
}

impl Drop for WorkerHandle {
    fn drop(&mut self) {
        self.0.terminate();
    }
}
