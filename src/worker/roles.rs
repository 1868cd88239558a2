//! A solving worker. Its first command makes it a runner, the coordinator, or the worker of a
//! single request.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use js_sys::Date;
use rustc_hash::FxHashMap;
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, MessagePort};

use super::coordinator::{Assignment, Coordinator, Environment, Timeout};
use super::envelope::{self, handler, scope, tell_page};
use super::message::{
    BreedingRequest, JobId, QuestionRequest, SearchEvent, SolveRequest, TimedSolution,
    WorkerCommand,
};
use crate::explain::{self, Answer};
use crate::lesson::{self, Generation};
use crate::model::Mistakes;
use crate::solver::{self, Runner};

type SharedCoordinator = RefCell<Coordinator<WorkerScope>>;

/// The browser, as the coordinator sees it.
struct WorkerScope {
    coordinator: Weak<SharedCoordinator>,
    /// The port to each runner, by its index.
    ports: FxHashMap<usize, MessagePort>,
}

impl Environment for WorkerScope {
    fn now(&self) -> f64 {
        Date::now()
    }

    fn tell_page(&mut self, job: JobId, event: SearchEvent) {
        tell_page(job, &event);
    }

    fn assign(&mut self, runner: usize, job: JobId, assignment: Assignment) {
        self.ports[&runner].post_message(&envelope::encode(job, &assignment)).unwrap_throw();
    }

    fn set_timeout(&mut self, milliseconds: i32, timeout: Timeout) {
        let coordinator = self.coordinator.upgrade().unwrap_throw();
        let wake = Closure::once_into_js(move || coordinator.borrow_mut().wake(timeout));
        scope()
            .set_timeout_with_callback_and_timeout_and_arguments_0(
                wake.unchecked_ref(),
                milliseconds,
            )
            .unwrap_throw();
    }

    fn disconnect(&mut self, runner: usize) {
        self.ports[&runner].set_onmessage(None);
    }
}

pub fn start() {
    let coordinator = Rc::new_cyclic(|itself| {
        let scope = WorkerScope { coordinator: itself.clone(), ports: FxHashMap::default() };
        RefCell::new(Coordinator::new(scope))
    });
    scope().set_onmessage(Some(&handler(move |event: MessageEvent| {
        let port = || event.ports().get(0).unchecked_into();
        let (job, command) = envelope::decode(event.data());
        match command {
            WorkerCommand::Run => run_tasks(port()),
            WorkerCommand::Connect { index } => connect(&coordinator, index, port()),
            WorkerCommand::Solve { solve, warm } => {
                coordinator.borrow_mut().start(job, solve, warm)
            }
            WorkerCommand::SearchLonger => coordinator.borrow_mut().resume(),
            WorkerCommand::Stop => coordinator.borrow_mut().stop(),
            WorkerCommand::SolveAlone(solve) => tell_page(job, &solve_alone(&solve)),
            WorkerCommand::Ask(_) | WorkerCommand::Risk(_) | WorkerCommand::Breed(_)
                if cfg!(feature = "first-download") =>
            {
                unreachable!("these go to the build that has the explanations")
            }
            WorkerCommand::Risk(command) => command.answer(job),
            WorkerCommand::Ask(ask) => tell_page(job, &answer(&ask)),
            WorkerCommand::Breed(request) => tell_page(job, &breed(&request)),
        }
    })));
}

fn connect(coordinator: &Rc<SharedCoordinator>, index: usize, port: MessagePort) {
    let receiver = Rc::clone(coordinator);
    port.set_onmessage(Some(&handler(move |event| {
        receiver.borrow_mut().receive(index, envelope::decode(event.data()).1);
    })));
    let mut coordinator = coordinator.borrow_mut();
    coordinator.reporter.environment.ports.insert(index, port);
    coordinator.add_runner(index);
}

fn run_tasks(coordinator: MessagePort) {
    let mut runner = None;
    coordinator.clone().set_onmessage(Some(&handler(move |event| {
        let (job, Assignment { scenario, task }) = envelope::decode(event.data());
        if let Some(text) = scenario {
            runner = text.unpack().ok().map(Runner::new);
        }
        let result = runner.as_mut().expect("a job's first task brings its scenario").run(task);
        coordinator.post_message(&envelope::encode(job, &result)).unwrap_throw();
    })));
}

fn solve_alone(solve: &SolveRequest) -> Result<TimedSolution, Mistakes> {
    let began = Date::now();
    let solution = solver::solve(solve.scenario.unpack()?, solve.settings)?;
    Ok(TimedSolution { solution, milliseconds: Date::now() - began })
}

fn breed(BreedingRequest { solve, weight }: &BreedingRequest) -> Vec<Generation> {
    let scenario = solve.scenario.unpack().expect("a lesson is about a valid scenario");
    lesson::breed(&scenario, solve.settings, *weight)
}

fn answer(QuestionRequest { scenario, seed, question }: &QuestionRequest) -> Answer {
    let scenario = scenario.unpack().expect("a question is about a scenario that has been solved");
    explain::answer(&scenario, *seed, question)
}
