//! Holds the search, hands its tasks to the runners, and tells the page how it goes.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::job::{Job, Reporter};
use super::message::{JobId, ScenarioText, SearchEvent, SolveRequest};
use crate::solver::{Task, TaskResult};

/// A runner that is still on a task of an earlier job after this long is replaced.
const GRACE_MS: i32 = 200;

/// All that the coordinator needs from outside: the browser, or a test's stand-in for it.
pub trait Environment {
    /// In milliseconds.
    fn now(&self) -> f64;
    fn tell_page(&mut self, job: JobId, event: SearchEvent);
    /// The runner answers through [`Coordinator::receive`], in the order of its assignments.
    fn assign(&mut self, runner: usize, job: JobId, assignment: Assignment);
    /// Has [`Coordinator::wake`] called after this long.
    fn set_timeout(&mut self, milliseconds: i32, timeout: Timeout);
    /// Stops listening to a runner.
    fn disconnect(&mut self, runner: usize);
}

/// From the coordinator to a runner, which answers with the task's result.
#[derive(Serialize, Deserialize)]
pub struct Assignment {
    /// Sent only with the runner's first task of a job.
    pub scenario: Option<ScenarioText>,
    pub task: Task,
}

/// What the coordinator has put off.
#[derive(Clone, Copy)]
pub enum Timeout {
    AssignTasks,
    /// Replace the runners that are still on this job or an earlier one.
    ReplaceRunnersOn(JobId),
}

pub struct Coordinator<E> {
    pub reporter: Reporter<E>,
    runners: Vec<RunnerState>,
    job: Option<Job>,
}

struct RunnerState {
    index: usize,
    /// The job whose scenario it has.
    job: JobId,
    /// The tasks that it has not yet answered, each by its job and its position in the round.
    pending: VecDeque<(JobId, usize)>,
}

impl<E: Environment> Coordinator<E> {
    pub fn new(environment: E) -> Self {
        Self { reporter: Reporter::new(environment), runners: Vec::new(), job: None }
    }

    pub fn add_runner(&mut self, index: usize) {
        self.runners.push(RunnerState { index, job: 0, pending: VecDeque::new() });
        self.assign_tasks();
    }

    /// Starts a job in place of any other. If `warm`, its preview is the last front, repaired.
    pub fn start(&mut self, id: JobId, request: SolveRequest, warm: bool) {
        let reporter = &mut self.reporter;
        self.job = None;
        match Job::start(id, request, warm, reporter) {
            Ok(job) => self.job = Some(job),
            Err(mistakes) => reporter.environment.tell_page(id, SearchEvent::Refused(mistakes)),
        }
        reporter.environment.tell_page(id, SearchEvent::Started);
        if let Some(job) = &mut self.job {
            job.next_round(reporter);
            reporter.environment.set_timeout(job.delay_ms, Timeout::AssignTasks);
        }
        reporter.environment.set_timeout(GRACE_MS, Timeout::ReplaceRunnersOn(id - 1));
    }

    pub fn wake(&mut self, timeout: Timeout) {
        match timeout {
            Timeout::AssignTasks => self.assign_tasks(),
            Timeout::ReplaceRunnersOn(job) => self.replace_runners_on(job),
        }
    }

    /// Goes on to the next round if this one is over. After a job's end, that is a longer search.
    pub fn resume(&mut self) {
        if let Some(job) = &mut self.job {
            job.next_round(&mut self.reporter);
        }
        self.assign_tasks();
    }

    pub fn stop(&mut self) {
        if let Some(job) = self.job.take_if(|job| job.is_under_way()) {
            job.stop(&mut self.reporter);
            self.replace_runners_on(job.id);
        }
    }

    /// Takes a runner's result for its oldest pending task. A result for an earlier job is dropped.
    pub fn receive(&mut self, index: usize, result: TaskResult) {
        let runner = self.runners.iter_mut().find(|runner| runner.index == index);
        let Some((id, position)) = runner.and_then(|runner| runner.pending.pop_front()) else {
            return;
        };
        let Some(job) = self.job.as_mut().filter(|job| job.id == id) else {
            return self.assign_tasks();
        };
        job.absorb(position, result);
        // The runners get their work first, as a snapshot can take a while.
        self.resume();
        if let Some(job) = &mut self.job {
            job.report_progress(&mut self.reporter);
        }
    }

    fn assign_tasks(&mut self) {
        let Some(job) = &mut self.job else { return };
        let runners = self.runners.len();
        // A second task in its queue saves a runner the wait for its next. Near the end of a round
        // it gets only one, as another runner may be free sooner.
        while let Some(runner) = self.runners.iter_mut().min_by_key(|runner| runner.pending.len())
            && runner.pending.len() < if job.tasks_left() > runners { 2 } else { 1 }
            && runner.pending.iter().all(|&(id, _)| id == job.id)
            && let Some((position, task)) = job.take_task()
        {
            let scenario = (runner.job != job.id).then(|| job.scenario.clone());
            self.reporter.environment.assign(runner.index, job.id, Assignment { scenario, task });
            runner.job = job.id;
            runner.pending.push_back((job.id, position));
        }
    }

    /// A busy worker reads no messages, so the page is asked to end it and to start another.
    fn replace_runners_on(&mut self, last_unwanted: JobId) {
        let is_stuck =
            |runner: &mut RunnerState| runner.pending.iter().any(|&(id, _)| id <= last_unwanted);
        let environment = &mut self.reporter.environment;
        for RunnerState { index, .. } in self.runners.extract_if(.., is_stuck) {
            environment.disconnect(index);
            environment.tell_page(last_unwanted, SearchEvent::RunnerStuck { index });
        }
    }
}
