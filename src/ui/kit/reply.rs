//! A worker's reply as a signal.

use leptos::prelude::*;

use crate::worker::{PendingRequest, WorkerRequest};

/// Sends `request` whenever what it reads changes, and calls off the one before, as does the end of
/// the component. The signal is `None` until the reply is in, and an `Err` says why none will come.
pub fn worker_reply<R: WorkerRequest<Reply: Send + Sync>>(
    request: impl Fn() -> Option<R> + 'static,
) -> ReadSignal<Option<Result<R::Reply, String>>> {
    let (reply, set_reply) = signal(None);
    let under_way = StoredValue::new_local(None);
    let done = move |event: Result<R::Reply, String>| {
        under_way.try_set_value(None);
        set_reply.try_set(Some(event.map_err(|cause| format!("The worker stopped: {cause}."))));
    };
    Effect::new(move || {
        set_reply.set(None);
        under_way.set_value(request().map(|request| PendingRequest::send(request, done)));
    });
    reply
}
