//! The requests about risk. Each is about a scenario that has been solved, and so is valid.

use serde::{Deserialize, Serialize};

use super::message::ScenarioText;
use crate::model::Schedule;
use crate::risk::{Hindsight, SaferTask};

/// A request as bytes, so that the code which writes and reads it is not in the first download.
#[derive(Serialize, Deserialize)]
pub struct RiskCommand(Vec<u8>);

#[derive(Serialize, Deserialize)]
enum RiskRequest {
    Assess(AssessRequest),
    Safer(SaferRequest),
    Hindsight(HindsightRequest),
}

/// Tries one plan in the usual number of futures.
#[derive(Serialize, Deserialize)]
pub struct AssessRequest {
    pub scenario: ScenarioText,
    pub plan: Schedule,
    pub seed: u64,
}

/// Runs one task of a search for safer plans.
#[derive(Serialize, Deserialize)]
pub struct SaferRequest {
    pub scenario: ScenarioText,
    pub task: SaferTask,
}

/// Solves again in the futures with these numbers.
#[derive(Serialize, Deserialize)]
pub struct HindsightRequest {
    pub scenario: ScenarioText,
    pub hindsight: Hindsight,
    pub futures: Vec<usize>,
}

#[cfg(feature = "worker")]
impl RiskCommand {
    pub(super) fn answer(self, job: super::message::JobId) {
        use super::envelope::tell_page;
        use crate::risk::{Assessment, FUTURES};

        let unpack = |text: ScenarioText| text.unpack().expect("the scenario has been solved");
        match postcard::from_bytes(&self.0).expect("both ends are of one build") {
            RiskRequest::Assess(AssessRequest { scenario, plan, seed }) => {
                tell_page(job, &Assessment::of(&unpack(scenario), &plan, FUTURES, seed));
            }
            RiskRequest::Safer(SaferRequest { scenario, task }) => {
                tell_page(job, &task.run(&unpack(scenario)))
            }
            RiskRequest::Hindsight(HindsightRequest { scenario, hindsight, futures }) => {
                let scenario = unpack(scenario);
                let solve = |future| hindsight.solve(&scenario, future);
                tell_page(job, &Vec::from_iter(futures.into_iter().map(solve)));
            }
        }
    }
}

#[cfg(feature = "page")]
mod requests {
    use serde::Serialize;

    use super::{AssessRequest, HindsightRequest, RiskCommand, RiskRequest, SaferRequest};
    use crate::risk::{Assessment, ProjectsBuilt, SaferTaskResult};
    use crate::worker::WorkerRequest;
    use crate::worker::message::WorkerCommand;

    fn command(request: &RiskRequest) -> WorkerCommand {
        let bytes = postcard::to_stdvec(request).expect("requests are plain data");
        WorkerCommand::Risk(RiskCommand(bytes))
    }

    impl WorkerRequest for AssessRequest {
        const PROGRAM: &str = "worker";
        type Reply = Assessment;

        fn into_message(self) -> impl Serialize {
            command(&RiskRequest::Assess(self))
        }
    }

    impl WorkerRequest for SaferRequest {
        const PROGRAM: &str = "worker";
        type Reply = SaferTaskResult;

        fn into_message(self) -> impl Serialize {
            command(&RiskRequest::Safer(self))
        }
    }

    impl WorkerRequest for HindsightRequest {
        const PROGRAM: &str = "worker";
        type Reply = Vec<ProjectsBuilt>;

        fn into_message(self) -> impl Serialize {
            command(&RiskRequest::Hindsight(self))
        }
    }
}
