//! The page's end of the solving workers.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use wasm_bindgen::UnwrapThrowExt;
use web_sys::MessageChannel;

use super::host::WorkerHandle;
use super::message::{JobId, SearchEvent, SolveRequest, WorkerCommand};
use super::queue::CommandQueue;

const MOST_RUNNERS: usize = 8;

/// The first job runs on a build that is small enough to fetch at once, and the rest on one that is
/// built for speed. They find the same plans.
const FIRST_WORKER: &str = "first-worker";
const WORKER: &str = "worker";

/// News of a job, or why a worker has failed.
type PoolEvent = Result<(JobId, SearchEvent), String>;

pub struct Pool {
    listen: Box<dyn Fn(PoolEvent)>,
    /// Started with the first job, and again after a worker has failed.
    group: RefCell<Option<WorkerGroup>>,
    /// Started ahead of the second job.
    next_group: RefCell<Option<WorkerGroup>>,
    latest: Cell<JobId>,
}

/// A coordinator and its runners, all of one build.
struct WorkerGroup {
    program: &'static str,
    coordinator: WorkerHandle,
    runners: Vec<WorkerHandle>,
    queue: CommandQueue,
}

impl Pool {
    pub fn new(listen: impl Fn(PoolEvent) + 'static) -> Rc<Self> {
        let (group, next_group, latest) = Default::default();
        Rc::new(Self { listen: Box::new(listen), group, next_group, latest })
    }

    /// Begins a job in place of any other.
    pub fn solve(self: &Rc<Self>, solve: SolveRequest, warm: bool) -> JobId {
        self.latest.update(|job| job + 1);
        let program = if self.latest.get() == 1 { FIRST_WORKER } else { WORKER };
        self.group.borrow_mut().take_if(|group| group.program != program);
        let start = || self.next_group.take().unwrap_or_else(|| self.start_group(program));
        self.group.borrow_mut().get_or_insert_with(start);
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

    fn send(&self, command: WorkerCommand) {
        if let Some(group) = self.group.borrow_mut().as_mut()
            && let Some(command) = group.queue.push(command)
        {
            group.coordinator.send(self.latest.get(), &command, None);
        }
    }

    fn start_group(self: &Rc<Self>, program: &'static str) -> WorkerGroup {
        let cores =
            web_sys::window().map_or(1.0, |window| window.navigator().hardware_concurrency());
        let coordinator = self.worker(program);
        let indices = 0..(cores as usize).clamp(1, MOST_RUNNERS);
        let runners = indices.map(|index| self.runner(program, &coordinator, index)).collect();
        WorkerGroup { program, coordinator, runners, queue: CommandQueue::default() }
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
        WorkerHandle::to(program, move |event| pool.receive(event))
    }

    fn receive(self: &Rc<Self>, event: PoolEvent) {
        match event {
            Ok((_, SearchEvent::Started)) => {
                let waiting = self.group.borrow_mut().as_mut().map(|group| group.queue.release());
                waiting.into_iter().flatten().for_each(|command| self.send(command));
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
