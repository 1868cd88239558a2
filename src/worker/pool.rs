//! The page's end of the solving workers.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use wasm_bindgen::UnwrapThrowExt;
use web_sys::MessageChannel;

use super::envelope::Job;
use super::host::Bridge;
use super::message::{Order, Report, Solve};

const MOST_RUNNERS: usize = 8;

/// The first job runs on a build that is small enough to fetch at once, and the rest on one that is
/// built for speed. They find the same plans.
const FIRST_WORKER: &str = "first-worker";
const WORKER: &str = "worker";

/// A report on a job, or the cause of a worker's death.
type Heard = Result<(Job, Report), String>;

pub struct Pool {
    listen: Box<dyn Fn(Heard)>,
    /// Started with the first job, and again after a death.
    crew: RefCell<Option<Crew>>,
    /// Started ahead of the second job.
    next_crew: RefCell<Option<Crew>>,
    latest: Cell<Job>,
}

struct Crew {
    program: &'static str,
    coordinator: Bridge,
    runners: Vec<Bridge>,
    /// While the coordinator takes up one job, later orders wait here, and a newer job replaces
    /// them. So a fast drag never builds a queue.
    held: Option<Vec<Order>>,
}

impl Pool {
    pub fn new(listen: impl Fn(Heard) + 'static) -> Rc<Self> {
        let (crew, next_crew, latest) = Default::default();
        Rc::new(Self { listen: Box::new(listen), crew, next_crew, latest })
    }

    /// Begins a job in place of any other.
    pub fn solve(self: &Rc<Self>, solve: Solve, mut warm: bool) -> Job {
        self.latest.update(|job| job + 1);
        let program = if self.latest.get() == 1 { FIRST_WORKER } else { WORKER };
        self.crew.borrow_mut().take_if(|crew| crew.program != program);
        let hire = || self.next_crew.take().unwrap_or_else(|| self.hire(program));
        if let Some(held) = self.crew.borrow_mut().get_or_insert_with(hire).held.as_mut() {
            warm &= !held.iter().any(|order| matches!(order, Order::Solve { warm: false, .. }));
            held.clear();
        }
        self.send(Order::Solve { solve, warm });
        self.latest.get()
    }

    /// Fetches and starts the workers for every job after the first.
    pub fn prepare(self: &Rc<Self>) {
        if self.latest.get() <= 1 {
            self.next_crew.replace(Some(self.hire(WORKER)));
        }
    }

    pub fn search_longer(&self) {
        self.send(Order::SearchLonger);
    }

    /// Ends the job with what it has found.
    pub fn stop(&self) {
        self.send(Order::Stop);
    }

    fn send(&self, order: Order) {
        let mut crew = self.crew.borrow_mut();
        let Some(crew) = crew.as_mut() else { return };
        match &mut crew.held {
            Some(held) => held.push(order),
            None => {
                crew.held = matches!(order, Order::Solve { .. }).then(Vec::new);
                crew.coordinator.send(self.latest.get(), &order, None);
            }
        }
    }

    fn hire(self: &Rc<Self>, program: &'static str) -> Crew {
        let cores =
            web_sys::window().map_or(1.0, |window| window.navigator().hardware_concurrency());
        let coordinator = self.worker(program);
        let seats = 0..(cores as usize).clamp(1, MOST_RUNNERS);
        let runners = seats.map(|seat| self.runner(program, &coordinator, seat)).collect();
        Crew { program, coordinator, runners, held: None }
    }

    fn runner(self: &Rc<Self>, program: &str, coordinator: &Bridge, seat: usize) -> Bridge {
        let (runner, channel) = (self.worker(program), MessageChannel::new().unwrap_throw());
        runner.send(0, &Order::Run, Some(channel.port1()));
        coordinator.send(0, &Order::Enlist { seat }, Some(channel.port2()));
        runner
    }

    fn worker(self: &Rc<Self>, program: &str) -> Bridge {
        let pool = Rc::clone(self);
        Bridge::to(program, move |heard| pool.hear(heard))
    }

    fn hear(self: &Rc<Self>, heard: Heard) {
        match heard {
            Ok((_, Report::Begun)) => {
                let held = self.crew.borrow_mut().as_mut().and_then(|crew| crew.held.take());
                held.into_iter().flatten().for_each(|order| self.send(order));
            }
            Ok((_, Report::Stuck { seat })) => {
                if let Some(crew) = self.crew.borrow_mut().as_mut() {
                    crew.runners[seat] = self.runner(crew.program, &crew.coordinator, seat);
                }
            }
            Ok(report) => (self.listen)(Ok(report)),
            Err(cause) => {
                self.crew.take();
                self.next_crew.take();
                (self.listen)(Err(cause));
            }
        }
    }
}
