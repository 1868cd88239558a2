//! One job inside the coordinator: its search, the round under way, and when to tell the page.
//!
//! The clock decides only which snapshots the page gets on the way, never the plans that a job
//! ends with.

use std::iter::Enumerate;
use std::sync::Arc;
use std::vec;

use super::coordinator::Environment;
use super::message::{JobId, ScenarioText, SearchEvent, SolveRequest, StopReason};
use crate::model::{Mistakes, Scenario, Schedule};
use crate::solver::{Method, Runner, Search, Settings, Solution, Task, TaskResult};

const PLANS_IN_A_SNAPSHOT: usize = 150;
/// The least and the most time between two snapshots.
const SNAPSHOT_PAUSE_MS: [f64; 2] = [400.0, 2_000.0];
const PROGRESS_EVERY_MS: f64 = 100.0;
/// Until it is this far along, a fresh search is likely to be worse than a warm-started preview.
const CATCH_UP_SHARE: f64 = 0.4;

/// Sends solutions to the page, and keeps their plans as the warm start of the next job's preview.
pub struct Reporter<E> {
    pub environment: E,
    last_front: Vec<Schedule>,
}

pub struct Job {
    pub id: JobId,
    pub scenario: ScenarioText,
    /// How long the runners wait before they start, which leaves the page a core to draw the preview.
    pub delay_ms: i32,
    search: Search,
    tasks: Enumerate<vec::IntoIter<Task>>,
    /// A place for each task of the round, where its result waits until those before it are absorbed.
    results: Vec<Option<TaskResult>>,
    absorbed: usize,
    started_at: f64,
    next_progress_at: f64,
    next_snapshot_at: f64,
    /// No snapshot is sent before this share of the effort is spent.
    first_snapshot_share: f64,
}

impl<E: Environment> Reporter<E> {
    pub fn new(environment: E) -> Self {
        Self { environment, last_front: Vec::new() }
    }

    /// Sends a snapshot if it has plans, and says whether it had.
    fn snapshot(&mut self, job: JobId, snapshot: Solution) -> bool {
        let has_plans = !snapshot.plans.is_empty();
        if has_plans {
            self.remember(&snapshot);
            self.environment.tell_page(job, SearchEvent::Snapshot(snapshot));
        }
        has_plans
    }

    fn end(&mut self, job: JobId, solution: Solution, reason: StopReason) {
        self.remember(&solution);
        self.environment.tell_page(job, SearchEvent::Ended(solution, reason));
    }

    fn remember(&mut self, Solution { plans, .. }: &Solution) {
        if !plans.is_empty() {
            let sample = plans.iter().rev().step_by(plans.len().div_ceil(PLANS_IN_A_SNAPSHOT));
            self.last_front = sample.map(|plan| plan.schedule.clone()).collect();
        }
    }
}

impl Job {
    /// Sets the search up, and sends the page a preview if the method has one.
    pub fn start(
        id: JobId,
        SolveRequest { scenario: text, settings }: SolveRequest,
        warm: bool,
        reporter: &mut Reporter<impl Environment>,
    ) -> Result<Self, Mistakes> {
        if !warm {
            reporter.last_front.clear();
        }
        let scenario = text.unpack()?;
        let search = Search::new(scenario.clone(), settings)?;
        let started_at = reporter.environment.now();
        let has_preview = settings.method == Method::Auto
            && reporter.snapshot(id, preview(scenario, settings, &reporter.last_front)?);
        let now = reporter.environment.now();
        Ok(Self {
            id,
            scenario: text,
            delay_ms: if has_preview { (now - started_at).min(100.0) as i32 } else { 0 },
            search,
            tasks: Vec::new().into_iter().enumerate(),
            results: Vec::new(),
            absorbed: 0,
            started_at,
            next_progress_at: 0.0,
            next_snapshot_at: if has_preview { now + SNAPSHOT_PAUSE_MS[0] } else { 0.0 },
            first_snapshot_share: if has_preview && warm { CATCH_UP_SHARE } else { 0.0 },
        })
    }

    pub fn is_under_way(&self) -> bool {
        self.absorbed < self.results.len()
    }

    /// Once the round is over, begins the next, or ends the job if there is none.
    pub fn next_round(&mut self, reporter: &mut Reporter<impl Environment>) {
        if self.is_under_way() {
            return;
        }
        let tasks = self.search.next_round();
        (self.results, self.absorbed) = (vec![None; tasks.len()], 0);
        self.tasks = tasks.into_iter().enumerate();
        if self.results.is_empty() {
            let solution = self.search.solution();
            let can_go_on = self.search.extend();
            let reason = if can_go_on { StopReason::EffortSpent } else { StopReason::Complete };
            reporter.end(self.id, solution, reason);
        }
    }

    pub fn tasks_left(&self) -> usize {
        self.tasks.len()
    }

    /// The next task, with its position in the round.
    pub fn take_task(&mut self) -> Option<(usize, Task)> {
        self.tasks.next()
    }

    /// Results are absorbed in the order of their tasks, whichever arrives first. That is what
    /// makes the plans the same on any number of runners.
    pub fn absorb(&mut self, position: usize, result: TaskResult) {
        self.results[position] = Some(result);
        while let Some(due) = self.results.get_mut(self.absorbed).and_then(Option::take) {
            self.search.absorb(due);
            self.absorbed += 1;
        }
    }

    /// Snapshots come ever less often, and making them never takes over a tenth of the time.
    pub fn report_progress(&mut self, reporter: &mut Reporter<impl Environment>) {
        let (now, progress) = (reporter.environment.now(), self.search.progress());
        if !self.is_under_way() {
            return;
        }
        if now >= self.next_progress_at {
            reporter.environment.tell_page(self.id, SearchEvent::Progress(progress));
            self.next_progress_at = now + PROGRESS_EVERY_MS;
        }
        if now >= self.next_snapshot_at && progress >= self.first_snapshot_share {
            let is_sent = reporter.snapshot(self.id, self.search.glimpse(PLANS_IN_A_SNAPSHOT));
            let [least, most] = SNAPSHOT_PAUSE_MS;
            let pause =
                if is_sent { (2.0 * (now - self.started_at)).clamp(least, most) } else { 0.0 };
            self.next_snapshot_at = now + pause.max(10.0 * (reporter.environment.now() - now));
        }
    }

    pub fn stop(&self, reporter: &mut Reporter<impl Environment>) {
        reporter.end(self.id, self.search.solution(), StopReason::Stopped);
    }
}

/// One round of a search from `front`, or from nothing if that is empty. The coordinator runs it
/// itself, as the runners may still be busy with the last job.
fn preview(
    scenario: Arc<Scenario>,
    settings: Settings,
    front: &[Schedule],
) -> Result<Solution, Mistakes> {
    let mut search = Search::warm(scenario.clone(), settings, front)?;
    let mut runner = Runner::new(scenario);
    search.next_round().into_iter().for_each(|task| search.absorb(runner.run(task)));
    Ok(search.glimpse(PLANS_IN_A_SNAPSHOT))
}
