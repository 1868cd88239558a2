//! One job inside the coordinator: its search, the round under way, and when to tell the page.
//!
//! The clock decides only what the page gets to see on the way, never the plans that a job ends with.

use std::iter::Enumerate;
use std::sync::Arc;
use std::vec;

use js_sys::Date;

use super::envelope::{JobId, tell_page};
use super::message::{ScenarioText, SearchEvent, SolveRequest, StopReason};
use crate::model::{Mistakes, Scenario, Schedule};
use crate::solver::{Method, Runner, Search, Settings, Solution, Task, TaskResult};

const PLANS_IN_A_GLIMPSE: usize = 150;
const LEAST_PAUSE_MS: f64 = 400.0;
const PROGRESS_EVERY_MS: f64 = 100.0;

pub struct Solving {
    pub job: JobId,
    pub scenario: ScenarioText,
    /// The milliseconds for which the page may have the cores, to draw the preview.
    pub head_start: i32,
    search: Search,
    tasks: Enumerate<vec::IntoIter<Task>>,
    /// A place for each task of the round, where its findings wait for their turn.
    findings: Vec<Option<TaskResult>>,
    absorbed: usize,
    began: f64,
    next_progress: f64,
    next_glimpse: f64,
    /// Until it is this far along, the search is likely to be behind the warm start on show.
    quiet_until: f64,
}

impl Solving {
    pub fn begin(
        job: JobId,
        solve: SolveRequest,
        warm: bool,
        front: &mut Vec<Schedule>,
    ) -> Result<Self, Mistakes> {
        let scenario = solve.scenario.unpack()?;
        let search = Search::new(scenario.clone(), solve.settings)?;
        let began = Date::now();
        let previewed = solve.settings.method == Method::Auto
            && show(job, preview(scenario, solve.settings, front)?, front);
        Ok(Self {
            job,
            scenario: solve.scenario,
            search,
            tasks: Vec::new().into_iter().enumerate(),
            findings: Vec::new(),
            absorbed: 0,
            began,
            next_progress: 0.0,
            next_glimpse: if previewed { Date::now() + LEAST_PAUSE_MS } else { 0.0 },
            quiet_until: if previewed && warm { 0.4 } else { 0.0 },
            head_start: if previewed { (Date::now() - began).min(100.0) as i32 } else { 0 },
        })
    }

    pub fn is_under_way(&self) -> bool {
        self.absorbed < self.findings.len()
    }

    /// Once the round is over, begins the next, or ends the job if there is none.
    pub fn next_round(&mut self, front: &mut Vec<Schedule>) {
        if self.is_under_way() {
            return;
        }
        let tasks = self.search.next_round();
        (self.findings, self.absorbed) = (vec![None; tasks.len()], 0);
        self.tasks = tasks.into_iter().enumerate();
        if self.findings.is_empty() {
            let solution = self.search.solution();
            let ending =
                if self.search.extend() { StopReason::EffortSpent } else { StopReason::Complete };
            remember(&solution, front);
            tell_page(self.job, &SearchEvent::Ended(solution, ending));
        }
    }

    pub fn tasks_left(&self) -> usize {
        self.tasks.len()
    }

    pub fn take_task(&mut self) -> Option<(usize, Task)> {
        self.tasks.next()
    }

    pub fn absorb(&mut self, position: usize, findings: TaskResult) {
        self.findings[position] = Some(findings);
        while let Some(due) = self.findings.get_mut(self.absorbed).and_then(Option::take) {
            self.search.absorb(due);
            self.absorbed += 1;
        }
    }

    /// Glimpses come ever less often, and never take more than a tenth of the time.
    pub fn report(&mut self, front: &mut Vec<Schedule>) {
        let (now, progress) = (Date::now(), self.search.progress());
        if !self.is_under_way() {
            return;
        }
        if now >= self.next_progress {
            tell_page(self.job, &SearchEvent::Progress(progress));
            self.next_progress = now + PROGRESS_EVERY_MS;
        }
        if now >= self.next_glimpse && progress >= self.quiet_until {
            let is_shown = show(self.job, self.search.glimpse(PLANS_IN_A_GLIMPSE), front);
            let pause = if is_shown {
                (2.0 * (now - self.began)).clamp(LEAST_PAUSE_MS, 2_000.0)
            } else {
                0.0
            };
            self.next_glimpse = now + pause.max(10.0 * (Date::now() - now));
        }
    }

    pub fn stop(&self, front: &mut Vec<Schedule>) {
        let solution = self.search.solution();
        remember(&solution, front);
        tell_page(self.job, &SearchEvent::Ended(solution, StopReason::Stopped));
    }
}

/// The last front repaired, or a first sketch. It is done here, as the runners may still be busy.
fn preview(
    scenario: Arc<Scenario>,
    settings: Settings,
    front: &[Schedule],
) -> Result<Solution, Mistakes> {
    let mut search = Search::warm(scenario.clone(), settings, front)?;
    let mut runner = Runner::new(scenario);
    search.next_round().into_iter().for_each(|task| search.absorb(runner.run(task)));
    Ok(search.glimpse(PLANS_IN_A_GLIMPSE))
}

/// Shows the page a glimpse, if there are plans in it.
fn show(job: JobId, glimpse: Solution, front: &mut Vec<Schedule>) -> bool {
    let has_plans = !glimpse.plans.is_empty();
    if has_plans {
        remember(&glimpse, front);
        tell_page(job, &SearchEvent::Snapshot(glimpse));
    }
    has_plans
}

fn remember(solution: &Solution, front: &mut Vec<Schedule>) {
    if !solution.plans.is_empty() {
        let step = solution.plans.len().div_ceil(PLANS_IN_A_GLIMPSE);
        *front =
            solution.plans.iter().rev().step_by(step).map(|plan| plan.schedule.clone()).collect();
    }
}
