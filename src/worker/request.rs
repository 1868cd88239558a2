//! One request, answered by a worker that is started for it.

use std::rc::Rc;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::host::WorkerHandle;
use super::message::{
    BreedingRequest, QuestionRequest, SolveRequest, TimedSolution, WorkerCommand,
};
use crate::explain::Answer;
use crate::lesson::Generation;
use crate::model::Mistakes;

pub trait WorkerRequest {
    /// The binary that answers it.
    const PROGRAM: &str;
    type Reply: DeserializeOwned + 'static;

    fn into_message(self) -> impl Serialize;
}

/// Dropping it calls the request off, and frees its worker.
pub struct PendingRequest {
    _worker: WorkerHandle,
}

impl PendingRequest {
    /// `done` gets the reply, or why the worker has failed.
    pub fn send<R: WorkerRequest>(
        request: R,
        done: impl Fn(Result<R::Reply, String>) + 'static,
    ) -> Self {
        let done = Rc::new(done);
        let worker = WorkerHandle::to(R::PROGRAM, move |event| done(event.map(|(_, reply)| reply)));
        worker.send(1, &request.into_message(), None);
        Self { _worker: worker }
    }
}

impl WorkerRequest for SolveRequest {
    const PROGRAM: &str = "worker";
    type Reply = Result<TimedSolution, Mistakes>;

    fn into_message(self) -> impl Serialize {
        WorkerCommand::SolveAlone(self)
    }
}

impl WorkerRequest for BreedingRequest {
    const PROGRAM: &str = "worker";
    type Reply = Vec<Generation>;

    fn into_message(self) -> impl Serialize {
        WorkerCommand::Breed(self)
    }
}

impl WorkerRequest for QuestionRequest {
    const PROGRAM: &str = "worker";
    type Reply = Answer;

    fn into_message(self) -> impl Serialize {
        WorkerCommand::Ask(self)
    }
}
