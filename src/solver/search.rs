//! One way to drive every method, from one thread, many threads or a pool of workers.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Method, Settings, Solution, auto, paper, proof};
use crate::model::{Mistakes, Scenario, Schedule, limits};

/// The state of a solve. Ask for a round, run its tasks anywhere, absorb their results in the
/// order of the tasks, and repeat.
pub enum Search {
    Auto(auto::AutoSearch),
    Paper(paper::PaperSearch),
    /// A short proof has shown that there is no plan, so there is nothing to search.
    Refuted(Solution),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Task {
    Auto(auto::AutoTask),
    Paper(paper::PaperTask),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum TaskResult {
    Auto(auto::AutoTaskResult),
    Paper(paper::PaperTaskResult),
}

/// Runs tasks for one scenario. What it keeps between them saves time and never changes a result.
pub struct Runner {
    scenario: Arc<Scenario>,
    auto: Option<auto::Problem>,
    paper: Option<paper::Evaluator>,
}

impl Search {
    /// Refuses settings that are out of range, and `all-orders` where there are too many.
    pub fn new(scenario: Arc<Scenario>, settings: Settings) -> Result<Self, Mistakes> {
        Self::warm(scenario, settings, &[])
    }

    /// A search that starts from the plans of a scenario with the same projects but other budgets,
    /// goals, statuses or windows. Its first round repairs them; the paper's methods ignore them.
    pub fn warm(
        scenario: Arc<Scenario>,
        settings: Settings,
        from: &[Schedule],
    ) -> Result<Self, Mistakes> {
        settings.validate()?;
        if let Some(refuted) = Solution::refuted(settings, proof::reasons(&scenario)) {
            return Ok(Self::Refuted(refuted));
        }
        Ok(match settings.method {
            Method::Auto => Self::Auto(auto::AutoSearch::new(scenario, settings, from)),
            _ => Self::Paper(paper::PaperSearch::new(scenario, settings)?),
        })
    }

    /// The next tasks, once all results of the last are absorbed. None are left when the effort
    /// is spent.
    pub fn next_round(&mut self) -> Vec<Task> {
        match self {
            Self::Auto(search) => search.next_round().into_iter().map(Task::Auto).collect(),
            Self::Paper(search) => search.next_round().into_iter().map(Task::Paper).collect(),
            Self::Refuted(_) => Vec::new(),
        }
    }

    pub fn absorb(&mut self, result: TaskResult) {
        match (self, result) {
            (Self::Auto(search), TaskResult::Auto(result)) => search.absorb(result),
            (Self::Paper(search), TaskResult::Paper(result)) => search.absorb(result),
            _ => unreachable!("a result comes from the tasks of this search"),
        }
    }

    /// Allows more effort. False if more could not help.
    pub fn extend(&mut self) -> bool {
        match self {
            Self::Auto(search) => search.extend(),
            Self::Paper(search) => search.extend(),
            Self::Refuted(_) => false,
        }
    }

    /// The share of the effort that is spent, from 0 to 1.
    pub fn progress(&self) -> f64 {
        match self {
            Self::Auto(search) => search.progress(),
            Self::Paper(search) => search.progress(),
            Self::Refuted(_) => 1.0,
        }
    }

    /// The best so far, thinned to about `most_plans` for a quick look.
    pub fn snapshot(&self, most_plans: usize) -> Solution {
        match self {
            Self::Auto(search) => search.solution(most_plans),
            Self::Paper(search) => search.solution(most_plans),
            Self::Refuted(solution) => solution.clone(),
        }
    }

    /// Until the worker calls `snapshot`.
    pub fn glimpse(&self, most_plans: usize) -> Solution {
        self.snapshot(most_plans)
    }

    /// The best so far.
    pub fn solution(&self) -> Solution {
        self.snapshot(limits::PLANS)
    }
}

impl Runner {
    pub fn new(scenario: Arc<Scenario>) -> Self {
        Self { scenario, auto: None, paper: None }
    }

    pub fn run(&mut self, task: Task) -> TaskResult {
        match task {
            Task::Auto(task) => {
                let problem =
                    self.auto.get_or_insert_with(|| auto::Problem::new(self.scenario.clone()));
                TaskResult::Auto(task.run(problem))
            }
            Task::Paper(task) => {
                let evaluator =
                    self.paper.get_or_insert_with(|| paper::Evaluator::new(self.scenario.clone()));
                TaskResult::Paper(task.run(evaluator))
            }
        }
    }
}

/// A whole solve on the calling thread.
pub fn solve(scenario: Arc<Scenario>, settings: Settings) -> Result<Solution, Mistakes> {
    let mut search = Search::new(scenario.clone(), settings)?;
    let mut runner = Runner::new(scenario);
    loop {
        let round = search.next_round();
        if round.is_empty() {
            return Ok(search.solution());
        }
        round.into_iter().for_each(|task| search.absorb(runner.run(task)));
    }
}
