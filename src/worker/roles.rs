//! A solving worker. Its first order makes it a runner, the coordinator or the worker of one request.

use js_sys::Date;
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, MessagePort};

use super::coordinator::{Assignment, Coordinator};
use super::envelope::{self, handler, scope, tell_page};
use super::message::{QuestionRequest, SolveRequest, TimedSolution, WorkerCommand};
use crate::explain::{self, Answer};
use crate::model::Mistakes;
use crate::solver::{self, Runner};

pub fn start() {
    let coordinator = Coordinator::new();
    scope().set_onmessage(Some(&handler(move |event: MessageEvent| {
        let port = || event.ports().get(0).unchecked_into();
        let (job, order) = envelope::decode(event.data());
        match order {
            WorkerCommand::Run => run_tasks(port()),
            WorkerCommand::Connect { index } => coordinator.borrow_mut().connect(index, port()),
            WorkerCommand::Solve { solve, warm } => {
                coordinator.borrow_mut().begin(job, solve, warm)
            }
            WorkerCommand::SearchLonger => coordinator.borrow_mut().resume(),
            WorkerCommand::Stop => coordinator.borrow_mut().stop(),
            WorkerCommand::SolveAlone(solve) => tell_page(job, &solve_alone(&solve)),
            WorkerCommand::Ask(_) if cfg!(feature = "first-download") => {
                unreachable!("errands go to the full build")
            }
            WorkerCommand::Ask(ask) => tell_page(job, &answer(&ask)),
        }
    })));
}

fn run_tasks(coordinator: MessagePort) {
    let mut runner = None;
    coordinator.clone().set_onmessage(Some(&handler(move |event| {
        let (job, Assignment { scenario, task }) = envelope::decode(event.data());
        if let Some(parcel) = scenario {
            runner = parcel.unpack().ok().map(Runner::new);
        }
        let findings = runner.as_mut().expect("a job's first task brings its scenario").run(task);
        coordinator.post_message(&envelope::encode(job, &findings)).unwrap_throw();
    })));
}

fn solve_alone(solve: &SolveRequest) -> Result<TimedSolution, Mistakes> {
    let began = Date::now();
    let solution = solver::solve(solve.scenario.unpack()?, solve.settings)?;
    Ok(TimedSolution { solution, milliseconds: Date::now() - began })
}

fn answer(QuestionRequest { scenario, seed, question }: &QuestionRequest) -> Answer {
    let scenario = scenario.unpack().expect("a question is about a scenario that has been solved");
    explain::answer(&scenario, *seed, question)
}
