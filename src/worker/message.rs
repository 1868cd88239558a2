//! What the page and the solving workers say to each other.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::risk::RiskCommand;
use crate::explain::Question;
use crate::io;
use crate::model::{Mistakes, Scenario};
use crate::solver::{Settings, Solution};

/// Jobs are numbered from 1, in the order that the page asks for them.
pub type JobId = u32;

/// From the page to a worker.
#[derive(Serialize, Deserialize)]
pub enum WorkerCommand {
    /// Be a runner, for whoever holds the other end of the port that comes with this.
    Run,
    /// Coordinate the runner at the other end of the port that comes with this.
    Connect {
        index: usize,
    },
    /// If `warm`, only the figures differ from the last scenario, so its front is a good start.
    Solve {
        solve: SolveRequest,
        warm: bool,
    },
    SearchLonger,
    Stop,
    SolveAlone(SolveRequest),
    Ask(QuestionRequest),
    Risk(RiskCommand),
    Breed(BreedingRequest),
}

/// A scenario to solve, and how.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SolveRequest {
    pub scenario: ScenarioText,
    pub settings: Settings,
}

/// A question about a scenario, which takes some short solves to answer.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct QuestionRequest {
    pub scenario: ScenarioText,
    pub seed: u64,
    pub question: Question,
}

/// A run of the genetic algorithm for one weight of CO₂, with every generation kept for the lesson.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct BreedingRequest {
    pub solve: SolveRequest,
    pub weight: f64,
}

/// A valid scenario as it is sent between threads: as the text of its file.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ScenarioText(String);

/// From the coordinator to the page.
#[derive(Serialize, Deserialize)]
pub enum SearchEvent {
    /// The coordinator has taken up the job, and can take another.
    Started,
    /// The share of the effort that is spent.
    Progress(f64),
    /// The best so far.
    Snapshot(Solution),
    Ended(Solution, StopReason),
    Refused(Mistakes),
    /// This runner is still on a task that nobody wants.
    RunnerStuck {
        index: usize,
    },
}

/// Why a search has ended.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum StopReason {
    /// The effort is spent, and more could not help.
    Complete,
    /// The effort is spent, and a longer search may find more.
    EffortSpent,
    /// The user has pressed Stop.
    Stopped,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TimedSolution {
    pub solution: Solution,
    pub milliseconds: f64,
}

impl SolveRequest {
    pub fn new(scenario: &Scenario, settings: Settings) -> Self {
        Self { scenario: ScenarioText::of(scenario), settings }
    }
}

impl ScenarioText {
    pub fn of(scenario: &Scenario) -> Self {
        Self(io::scenario::write(&scenario.spec))
    }

    pub fn unpack(&self) -> Result<Arc<Scenario>, Mistakes> {
        io::scenario::read(self.0.as_bytes()).map(Arc::new)
    }
}
