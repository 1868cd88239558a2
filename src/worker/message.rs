//! What the page and the solving workers say to each other.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::explain::Question;
use crate::io;
use crate::model::{Mistakes, Scenario};
use crate::solver::{Settings, Solution};

/// From the page to a worker.
#[derive(Serialize, Deserialize)]
pub enum Order {
    /// Be a runner, for whoever holds the other end of the port that comes with this.
    Run,
    /// Coordinate the runner at the other end of the port that comes with this.
    Enlist {
        seat: usize,
    },
    /// If `warm`, only the figures differ from the last scenario, so its front is a good start.
    Solve {
        solve: Solve,
        warm: bool,
    },
    SearchLonger,
    Stop,
    SolveAlone(Solve),
    Ask(Ask),
}

/// A scenario to solve, and how.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Solve {
    pub scenario: Parcel,
    pub settings: Settings,
}

/// A question about a scenario, which takes some short solves to answer.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Ask {
    pub scenario: Parcel,
    pub seed: u64,
    pub question: Question,
}

/// A valid scenario on its way, as the text of its file.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Parcel(String);

/// From the coordinator to the page.
#[derive(Serialize, Deserialize)]
pub enum Report {
    /// The coordinator has taken up the job, and can take another.
    Begun,
    /// The share of the effort that is spent.
    Progress(f64),
    /// The best so far.
    Glimpse(Solution),
    Ended(Solution, Ending),
    Refused(Mistakes),
    /// This runner is still on a task that nobody wants.
    Stuck {
        seat: usize,
    },
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Ending {
    /// The effort is spent, and more could not help.
    Exhausted,
    /// The effort is spent.
    Spent,
    Stopped,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Timed {
    pub solution: Solution,
    pub milliseconds: f64,
}

impl Solve {
    pub fn new(scenario: &Scenario, settings: Settings) -> Self {
        Self { scenario: Parcel::of(scenario), settings }
    }
}

impl Parcel {
    pub fn of(scenario: &Scenario) -> Self {
        Self(io::scenario::write(&scenario.spec))
    }

    pub fn unpack(&self) -> Result<Arc<Scenario>, Mistakes> {
        io::scenario::read(self.0.as_bytes()).map(Arc::new)
    }
}
