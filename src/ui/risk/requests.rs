//! A list of requests, answered by as many workers at a time as there are cores.

use leptos::prelude::*;

use crate::worker::{PendingRequest, WorkerRequest};

const MOST_WORKERS: f64 = 8.0;

/// The end of the component that made it calls off whatever is under way.
pub struct Requests<R: WorkerRequest + 'static> {
    /// A place for each request's reply.
    pub replies: RwSignal<Vec<Option<R::Reply>>>,
    /// Why a worker has stopped. No more replies come after that.
    pub failure: RwSignal<Option<String>>,
    /// Each with its position, the next one last.
    waiting: StoredValue<Vec<(usize, R)>, LocalStorage>,
    under_way: StoredValue<Vec<(usize, PendingRequest)>, LocalStorage>,
}

impl<R: WorkerRequest> Clone for Requests<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R: WorkerRequest> Copy for Requests<R> {}

impl<R: WorkerRequest<Reply: Send + Sync>> Requests<R> {
    pub fn new() -> Self {
        Self {
            replies: RwSignal::default(),
            failure: RwSignal::default(),
            waiting: StoredValue::new_local(Vec::new()),
            under_way: StoredValue::new_local(Vec::new()),
        }
    }

    /// Sends these in place of any others.
    pub fn send(self, requests: Vec<R>) {
        self.call_off();
        self.failure.set(None);
        self.replies.set(requests.iter().map(|_| None).collect());
        self.waiting.set_value(requests.into_iter().enumerate().rev().collect());
        let cores = window().navigator().hardware_concurrency().clamp(1.0, MOST_WORKERS);
        (0..cores as usize).for_each(|_| self.send_next());
    }

    /// The replies that are in stay.
    pub fn call_off(self) {
        self.waiting.write_value().clear();
        self.under_way.write_value().clear();
    }

    /// The share of the requests that are answered.
    pub fn progress(self) -> f64 {
        self.replies.with(|all| all.iter().flatten().count() as f64 / all.len().max(1) as f64)
    }

    fn send_next(self) {
        let Some((position, request)) = self.waiting.write_value().pop() else { return };
        let pending = PendingRequest::send(request, move |reply| match reply {
            Ok(reply) => {
                self.under_way.write_value().retain(|it| it.0 != position);
                self.send_next();
                self.replies.write()[position] = Some(reply);
            }
            Err(cause) => {
                self.call_off();
                self.failure.set(Some(cause));
            }
        });
        self.under_way.write_value().push((position, pending));
    }
}
