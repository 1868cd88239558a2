//! What `web/boot.js` does for the page, and the one bridge to its workers.

use js_sys::{Function, Promise};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::MessagePort;

use super::envelope::{self, JobId};

#[wasm_bindgen(js_namespace = greenberth)]
extern "C" {
    type Spawned;

    fn spawn(program: &str, on_message: JsValue, on_death: JsValue) -> Spawned;

    #[wasm_bindgen(method)]
    fn post(worker: &Spawned, message: JsValue, ports: Vec<MessagePort>);

    #[wasm_bindgen(method)]
    fn terminate(worker: &Spawned);

    /// Caches the site. When a newer one is ready, `offer` is given a function that switches to it.
    #[wasm_bindgen(js_name = keepOffline)]
    pub fn keep_offline(offer: &Function);

    /// The text of the one-file edition, made to open on a link's contents.
    #[wasm_bindgen(js_name = oneFile)]
    pub fn one_file(link: &str) -> Promise;

    /// What this one-file edition was made to open on, or nothing.
    #[wasm_bindgen(js_name = builtInLink)]
    pub fn built_in_link() -> String;
}

/// A running worker. Dropping it ends the worker, and nothing more is heard from it.
pub struct WorkerHandle(Spawned);

impl WorkerHandle {
    /// `listen` hears each of the worker's messages, or the cause of its death.
    pub fn to<T: DeserializeOwned>(
        program: &str,
        listen: impl Fn(Result<(JobId, T), String>) + Clone + 'static,
    ) -> Self {
        let hear = listen.clone();
        let on_message = Closure::<dyn Fn(JsValue)>::new(move |m| hear(Ok(envelope::decode(m))));
        let on_death = Closure::<dyn Fn(String)>::new(move |cause| listen(Err(cause)));
        Self(spawn(program, on_message.into_js_value(), on_death.into_js_value()))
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
