//! The worker that reads and writes spreadsheets and writes the report. It is fetched only when it
//! is needed, as its libraries weigh as much as the page.

use serde::{Deserialize, Serialize};

use super::message::ScenarioText;
use crate::io::sheet::{Choices, Reading};
use crate::model::{Mistakes, Plan};
use crate::risk::NoRegret;
use crate::solver::Solution;

#[derive(Serialize, Deserialize)]
enum SheetRequest {
    Read(ReadSheet),
    Write(Box<WriteDocument>),
}

#[derive(Serialize, Deserialize)]
pub struct ReadSheet {
    pub bytes: Vec<u8>,
    pub choices: Choices,
}

#[derive(Serialize, Deserialize)]
pub struct WriteDocument {
    pub document: DocumentKind,
    pub scenario: ScenarioText,
    /// What the page shows for that scenario.
    pub shown: Option<ShownResult>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum DocumentKind {
    Workbook,
    Report,
    ProjectsCsv,
    PlanCsv,
}

/// The fields of a `Report`, and the chosen plan with its title.
#[derive(Serialize, Deserialize)]
pub struct ShownResult {
    pub solution: Solution,
    pub chosen: Option<(Plan, String)>,
    pub weight: Option<f64>,
    pub what_if: Vec<String>,
    pub original: Option<(ScenarioText, Plan)>,
    pub repeatable: bool,
    pub no_regret: Option<NoRegret>,
}

#[cfg(feature = "page")]
mod asking {
    use super::*;
    use crate::worker::WorkerRequest;

    impl WorkerRequest for ReadSheet {
        const PROGRAM: &str = "sheet-worker";
        type Reply = Result<Reading, Mistakes>;

        fn into_message(self) -> impl Serialize {
            SheetRequest::Read(self)
        }
    }

    impl WorkerRequest for WriteDocument {
        const PROGRAM: &str = ReadSheet::PROGRAM;
        type Reply = Result<Vec<u8>, Mistakes>;

        fn into_message(self) -> impl Serialize {
            SheetRequest::Write(Box::new(self))
        }
    }
}

#[cfg(feature = "sheet-worker")]
pub use answering::start;

#[cfg(feature = "sheet-worker")]
mod answering {
    use super::*;
    use crate::io::sheet::{self, write};
    use crate::model::Place;
    use crate::report::{self, Report};
    use crate::worker::envelope::{self, handler, scope, tell_page};

    pub fn start() {
        scope().set_onmessage(Some(&handler(|event| match envelope::decode(event.data()) {
            (job, SheetRequest::Read(order)) => tell_page(job, &read(&order)),
            (job, SheetRequest::Write(order)) => tell_page(job, &write(&order)),
        })));
    }

    fn read(ReadSheet { bytes, choices }: &ReadSheet) -> Result<Reading, Mistakes> {
        Ok(sheet::read(bytes, choices)?)
    }

    fn write(
        WriteDocument { document, scenario, shown }: &WriteDocument,
    ) -> Result<Vec<u8>, Mistakes> {
        let scenario = &*scenario.unpack()?;
        let plans = shown.as_ref().and_then(
            |ShownResult { solution, chosen, what_if, no_regret, .. }| {
                let (chosen, title) = chosen.as_ref()?;
                Some(write::Plans {
                    front: &solution.plans,
                    chosen,
                    title,
                    what_if,
                    seed: solution.settings.seed,
                    no_regret: no_regret.as_ref(),
                })
            },
        );
        let no_plan = || Place::field("The plan").mistake("there is none yet", "Wait for one");
        Ok(match document {
            DocumentKind::Workbook => write::workbook(scenario, plans)?,
            DocumentKind::ProjectsCsv => write::csv::projects(&scenario.spec),
            DocumentKind::PlanCsv => write::csv::plan(scenario, plans.ok_or_else(no_plan)?.chosen),
            DocumentKind::Report => {
                let shown = shown.as_ref().ok_or_else(no_plan)?;
                let before = shown.original.as_ref().map(|(base, _)| base.unpack()).transpose()?;
                let report = Report {
                    scenario,
                    solution: &shown.solution,
                    chosen: shown.chosen.as_ref().map(|(plan, _)| plan),
                    weight: shown.weight,
                    what_if: &shown.what_if,
                    original: before.as_deref().zip(shown.original.as_ref().map(|(_, plan)| plan)),
                    repeatable: shown.repeatable,
                    no_regret: shown.no_regret.as_ref(),
                };
                report::html(&report).into_bytes()
            }
        })
    }
}
