//! The worker that holds the search, hands its tasks to the runners and reports to the page.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::MessagePort;

use super::envelope::{self, JobId, handler, scope, tell_page};
use super::message::{ScenarioText, SearchEvent, SolveRequest};
use super::solving::Solving;
use crate::model::Schedule;
use crate::solver::{Task, TaskResult};

/// A runner that has not finished an unwanted task after this long is replaced.
const PATIENCE_MS: i32 = 200;

/// From the coordinator to a runner, which answers with the task's findings.
#[derive(Serialize, Deserialize)]
pub struct Assignment {
    /// Comes with the first task of a job.
    pub scenario: Option<ScenarioText>,
    pub task: Task,
}

pub struct Coordinator {
    me: Weak<RefCell<Self>>,
    runners: Vec<Runner>,
    solving: Option<Solving>,
    /// The plans last reported, for a warm start.
    front: Vec<Schedule>,
}

struct Runner {
    index: usize,
    port: MessagePort,
    /// The job whose scenario it has.
    job: JobId,
    /// The tasks that it owes findings for, by job and position in the round.
    owes: VecDeque<(JobId, usize)>,
}

impl Coordinator {
    pub fn new() -> Rc<RefCell<Self>> {
        Rc::new_cyclic(|me| {
            RefCell::new(Self {
                me: me.clone(),
                runners: Vec::new(),
                solving: None,
                front: Vec::new(),
            })
        })
    }

    pub fn connect(&mut self, index: usize, port: MessagePort) {
        let me = self.me.upgrade().unwrap_throw();
        port.set_onmessage(Some(&handler(move |event| {
            me.borrow_mut().receive(index, envelope::decode(event.data()).1);
        })));
        self.runners.push(Runner { index, port, job: 0, owes: VecDeque::new() });
        self.hand_out();
    }

    pub fn begin(&mut self, job: JobId, solve: SolveRequest, warm: bool) {
        if !warm {
            self.front.clear();
        }
        self.solving = None;
        match Solving::begin(job, solve, warm, &mut self.front) {
            Ok(solving) => self.solving = Some(solving),
            Err(mistakes) => tell_page(job, &SearchEvent::Refused(mistakes)),
        }
        tell_page(job, &SearchEvent::Started);
        if let Some(solving) = &mut self.solving {
            solving.next_round(&mut self.front);
            let head_start = solving.head_start;
            self.after(head_start, Self::hand_out);
        }
        self.after(PATIENCE_MS, move |me| me.dismiss_those_on(job - 1));
    }

    fn after(&self, milliseconds: i32, act: impl FnOnce(&mut Self) + 'static) {
        let me = self.me.upgrade().unwrap_throw();
        let act = Closure::once_into_js(move || act(&mut me.borrow_mut()));
        let set = scope().set_timeout_with_callback_and_timeout_and_arguments_0(
            act.unchecked_ref(),
            milliseconds,
        );
        set.unwrap_throw();
    }

    pub fn resume(&mut self) {
        if let Some(solving) = &mut self.solving {
            solving.next_round(&mut self.front);
        }
        self.hand_out();
    }

    pub fn stop(&mut self) {
        if let Some(solving) = self.solving.take_if(|solving| solving.is_under_way()) {
            solving.stop(&mut self.front);
            self.dismiss_those_on(solving.job);
        }
    }

    fn receive(&mut self, index: usize, findings: TaskResult) {
        let runner = self.runners.iter_mut().find(|runner| runner.index == index);
        let Some((job, position)) = runner.and_then(|runner| runner.owes.pop_front()) else {
            return;
        };
        let Some(solving) = self.solving.as_mut().filter(|solving| solving.job == job) else {
            return self.hand_out();
        };
        solving.absorb(position, findings);
        // The runners get their work first, as a report can take a while.
        self.resume();
        if let Some(solving) = &mut self.solving {
            solving.report(&mut self.front);
        }
    }

    fn hand_out(&mut self) {
        let Some(solving) = &mut self.solving else { return };
        let group = self.runners.len();
        // A second task saves a runner the wait for its next, but would unbalance a round's end.
        while let Some(runner) = self.runners.iter_mut().min_by_key(|runner| runner.owes.len())
            && runner.owes.len() < if solving.tasks_left() > group { 2 } else { 1 }
            && runner.owes.iter().all(|&(job, _)| job == solving.job)
            && let Some((position, task)) = solving.take_task()
        {
            let scenario = (runner.job != solving.job).then(|| solving.scenario.clone());
            let assignment = envelope::encode(solving.job, &Assignment { scenario, task });
            runner.port.post_message(&assignment).unwrap_throw();
            runner.job = solving.job;
            runner.owes.push_back((solving.job, position));
        }
    }

    /// A busy worker reads no messages, so only the page can end its task.
    fn dismiss_those_on(&mut self, last_unwanted: JobId) {
        let is_stuck =
            |runner: &mut Runner| runner.owes.iter().any(|&(job, _)| job <= last_unwanted);
        for Runner { index, port, .. } in self.runners.extract_if(.., is_stuck) {
            port.set_onmessage(None);
            tell_page(last_unwanted, &SearchEvent::RunnerStuck { index });
        }
    }
}
