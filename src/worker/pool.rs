//! The page's end of the solving workers.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use wasm_bindgen::UnwrapThrowExt;
use web_sys::MessageChannel;

use super::envelope::JobId;
use super::host::WorkerHandle;
use super::message::{SearchEvent, SolveRequest, WorkerCommand};

const MOST_RUNNERS: usize = 8;

/// The first job runs on a build that is small enough to fetch at once, and the rest on one that is
/// built for speed. They find the same plans.
const FIRST_WORKER: &str = "first-worker";
const WORKER: &str = "worker";

/// A report on a job, or the cause of a worker's death.
type PoolEvent = Result<(JobId, SearchEvent), String>;

pub struct Pool {
    listen: Box<dyn Fn(PoolEvent)>,
    /// Started with the first job, and again after a death.
    group: RefCell<Option<WorkerGroup>>,
    /// Started ahead of the second job.
    next_group: RefCell<Option<WorkerGroup>>,
    latest: Cell<JobId>,
}

struct WorkerGroup {
    program: &'static str,
    coordinator: WorkerHandle,
    runners: Vec<WorkerHandle>,
    /// While the coordinator takes up one job, later orders wait here, and a newer job replaces
    /// them. So a fast drag never builds a queue.
    held: Option<Vec<WorkerCommand>>,
}

impl Pool {
    pub fn new(listen: impl Fn(PoolEvent) + 'static) -> Rc<Self> {
        let (group, next_group, latest) = Default::default();
        Rc::new(Self { listen: Box::new(listen), group, next_group, latest })
    }

    /// Begins a job in place of any other.
    pub fn solve(self: &Rc<Self>, solve: SolveRequest, mut warm: bool) -> JobId {
        self.latest.update(|job| job + 1);
        let program = if self.latest.get() == 1 { FIRST_WORKER } else { WORKER };
        self.group.borrow_mut().take_if(|group| group.program != program);
        let start_group = || self.next_group.take().unwrap_or_else(|| self.start_group(program));
        if let Some(held) = self.group.borrow_mut().get_or_insert_with(start_group).held.as_mut() {
            warm &=
                !held.iter().any(|order| matches!(order, WorkerCommand::Solve { warm: false, .. }));
            held.clear();
        }
        self.send(WorkerCommand::Solve { solve, warm });
        self.latest.get()
    }

    /// Fetches and starts the workers for every job after the first.
    pub fn prepare(self: &Rc<Self>) {
        if self.latest.get() <= 1 {
            self.next_group.replace(Some(self.start_group(WORKER)));
        }
    }

    pub fn search_longer(&self) {
        self.send(WorkerCommand::SearchLonger);
    }

    /// Ends the job with what it has found.
    pub fn stop(&self) {
        self.send(WorkerCommand::Stop);
    }

    fn send(&self, order: WorkerCommand) {
        let mut group = self.group.borrow_mut();
        let Some(group) = group.as_mut() else { return };
        match &mut group.held {
            Some(held) => held.push(order),
            None => {
                group.held = matches!(order, WorkerCommand::Solve { .. }).then(Vec::new);
                group.coordinator.send(self.latest.get(), &order, None);
            }
        }
    }

    fn start_group(self: &Rc<Self>, program: &'static str) -> WorkerGroup {
        let cores =
            web_sys::window().map_or(1.0, |window| window.navigator().hardware_concurrency());
        let coordinator = self.worker(program);
        let indices = 0..(cores as usize).clamp(1, MOST_RUNNERS);
        let runners = indices.map(|index| self.runner(program, &coordinator, index)).collect();
        WorkerGroup { program, coordinator, runners, held: None }
    }

    fn runner(
        self: &Rc<Self>,
        program: &str,
        coordinator: &WorkerHandle,
        index: usize,
    ) -> WorkerHandle {
        let (runner, channel) = (self.worker(program), MessageChannel::new().unwrap_throw());
        runner.send(0, &WorkerCommand::Run, Some(channel.port1()));
        coordinator.send(0, &WorkerCommand::Connect { index }, Some(channel.port2()));
        runner
    }

    fn worker(self: &Rc<Self>, program: &str) -> WorkerHandle {
        let pool = Rc::clone(self);
        WorkerHandle::to(program, move |heard| pool.hear(heard))
    }

    fn hear(self: &Rc<Self>, heard: PoolEvent) {
        match heard {
            Ok((_, SearchEvent::Started)) => {
                let held = self.group.borrow_mut().as_mut().and_then(|group| group.held.take());
                held.into_iter().flatten().for_each(|order| self.send(order));
            }
            Ok((_, SearchEvent::RunnerStuck { index })) => {
                if let Some(group) = self.group.borrow_mut().as_mut() {
                    group.runners[index] = self.runner(group.program, &group.coordinator, index);
                }
            }
            Ok(report) => (self.listen)(Ok(report)),
            Err(cause) => {
                self.group.take();
                self.next_group.take();
                (self.listen)(Err(cause));
            }
        }
    }
}
