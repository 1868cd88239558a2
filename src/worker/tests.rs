//! The coordinator with real runners, in a stand-in for the browser whose timing the test decides.

use std::collections::VecDeque;

use super::coordinator::{Assignment, Coordinator, Environment, Timeout};
use super::message::{JobId, WorkerCommand};
use super::queue::CommandQueue;
use super::*;
use crate::solver::{Method, Runner, Settings, Solution, solve};
use crate::testing::case;

#[derive(Default)]
struct FakeBrowser {
    now: f64,
    events: Vec<(JobId, SearchEvent)>,
    /// What has been sent to each runner, and not yet run.
    inboxes: Vec<VecDeque<Assignment>>,
    timeouts: Vec<Timeout>,
}

impl Environment for FakeBrowser {
    fn now(&self) -> f64 {
        self.now
    }
    fn tell_page(&mut self, job: JobId, event: SearchEvent) {
        self.events.push((job, event));
    }
    fn assign(&mut self, runner: usize, _: JobId, assignment: Assignment) {
        self.inboxes[runner].push_back(assignment);
    }
    fn set_timeout(&mut self, _: i32, timeout: Timeout) {
        self.timeouts.push(timeout);
    }
    fn disconnect(&mut self, runner: usize) {
        self.inboxes[runner].clear();
    }
}

struct FakePool {
    coordinator: Coordinator<FakeBrowser>,
    runners: Vec<Option<Runner>>,
}

impl FakePool {
    fn new(runners: usize) -> Self {
        let inboxes = (0..runners).map(|_| VecDeque::new()).collect();
        let mut coordinator = Coordinator::new(FakeBrowser { inboxes, ..FakeBrowser::default() });
        (0..runners).for_each(|index| coordinator.add_runner(index));
        Self { coordinator, runners: (0..runners).map(|_| None).collect() }
    }

    fn browser(&mut self) -> &mut FakeBrowser {
        &mut self.coordinator.reporter.environment
    }

    fn fire_timeouts(&mut self) {
        for timeout in std::mem::take(&mut self.browser().timeouts) {
            self.coordinator.wake(timeout);
        }
    }

    /// Has the last runner with a task answer, so that results arrive out of order.
    fn step(&mut self) -> Option<()> {
        let browser = self.browser();
        browser.now += 150.0;
        let index = browser.inboxes.iter().rposition(|inbox| !inbox.is_empty())?;
        let Assignment { scenario, task } = browser.inboxes[index].pop_front()?;
        if let Some(text) = scenario {
            self.runners[index] = Some(Runner::new(text.unpack().unwrap()));
        }
        let result = self.runners[index].as_mut().unwrap().run(task);
        self.coordinator.receive(index, result);
        Some(())
    }

    fn run_until_idle(&mut self) {
        while self.step().is_some() {}
    }

    fn endings(&mut self) -> Vec<(JobId, Solution, StopReason)> {
        let ending = |(job, event): &(JobId, SearchEvent)| match event {
            SearchEvent::Ended(solution, reason) => Some((*job, solution.clone(), *reason)),
            _ => None,
        };
        self.browser().events.iter().filter_map(ending).collect()
    }
}

/// A search of several tasks that is over in a moment.
fn request(name: &str) -> SolveRequest {
    let mut settings = Settings { method: Method::WeightSets, ..Settings::default() };
    (settings.genetics.population, settings.genetics.generations) = (10, 5);
    SolveRequest::new(&case(name), settings)
}

fn on_one_thread(request: &SolveRequest) -> Solution {
    solve(request.scenario.unpack().unwrap(), request.settings).unwrap()
}

#[test]
fn any_number_of_runners_finds_the_plans_of_one_thread() {
    let auto = SolveRequest::new(&case("edge/dent-in-the-front"), Settings::default());
    for (request, runners) in [(request("port-8"), 1), (request("port-8"), 5), (auto, 3)] {
        let mut pool = FakePool::new(runners);
        pool.coordinator.start(1, request.clone(), false);
        pool.fire_timeouts();
        pool.run_until_idle();
        let [(1, solution, _)] = &pool.endings()[..] else { panic!("job 1 must end once") };
        assert_eq!(*solution, on_one_thread(&request));
    }
}

#[test]
fn a_late_result_of_an_earlier_job_is_kept_out_of_the_next() {
    let mut pool = FakePool::new(3);
    pool.coordinator.start(1, request("port-8"), false);
    pool.fire_timeouts();
    let next = request("edge/dent-in-the-front");
    pool.coordinator.start(2, next.clone(), false);
    pool.run_until_idle();
    let [(2, solution, _)] = &pool.endings()[..] else { panic!("only job 2 may end") };
    assert_eq!(*solution, on_one_thread(&next));
}

#[test]
fn runners_that_stay_on_an_earlier_job_are_replaced() {
    let mut pool = FakePool::new(2);
    for job in [1, 2] {
        pool.coordinator.start(job, request("port-8"), false);
        pool.fire_timeouts();
    }
    let stuck = pool.browser().events.iter().filter_map(|(_, event)| match event {
        SearchEvent::RunnerStuck { index } => Some(*index),
        _ => None,
    });
    assert_eq!(stuck.collect::<Vec<_>>(), [0, 1]);
    pool.coordinator.add_runner(0);
    pool.run_until_idle();
    assert_eq!(pool.endings()[0].1, on_one_thread(&request("port-8")));
}

#[test]
fn stop_ends_the_job_with_what_it_has_found() {
    let mut pool = FakePool::new(1);
    pool.coordinator.start(1, request("port-8"), false);
    pool.fire_timeouts();
    pool.step();
    pool.coordinator.stop();
    assert_eq!(pool.step(), None);
    let [(1, solution, StopReason::Stopped)] = &pool.endings()[..] else { panic!("not stopped") };
    assert_eq!(solution.plans.len(), 1);
}

#[test]
fn the_auto_method_shows_plans_before_any_runner_has_answered() {
    let mut pool = FakePool::new(1);
    pool.coordinator.start(1, SolveRequest::new(&case("port-8"), Settings::default()), false);
    assert!(matches!(
        pool.browser().events[..],
        [(1, SearchEvent::Snapshot(_)), (1, SearchEvent::Started)]
    ));
}

#[test]
fn a_job_that_is_refused_still_frees_the_coordinator() {
    let (mut pool, mut request) = (FakePool::new(1), request("port-8"));
    request.settings.genetics.population = 0;
    pool.coordinator.start(1, request, false);
    assert!(matches!(
        pool.browser().events[..],
        [(1, SearchEvent::Refused(_)), (1, SearchEvent::Started)]
    ));
}

#[test]
fn of_the_jobs_that_wait_only_the_last_is_sent_and_a_change_of_scenario_is_not_forgotten() {
    let job = |warm| WorkerCommand::Solve { solve: request("port-8"), warm };
    let mut queue = CommandQueue::default();
    assert!(queue.push(job(false)).is_some());
    for command in [job(false), WorkerCommand::Stop, job(true), WorkerCommand::Stop] {
        assert!(queue.push(command).is_none());
    }
    assert!(matches!(
        queue.release()[..],
        [WorkerCommand::Solve { warm: false, .. }, WorkerCommand::Stop]
    ));
}
