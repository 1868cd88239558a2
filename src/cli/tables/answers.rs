//! The answers to "why", and what is said when there is no plan.

use super::{bullets, headed, page, paragraph, plan};
use crate::explain::{Answer, Finding, NoPlanWords};
use crate::model::{Accounts, Scenario};
use crate::solver::Outcome;

pub fn no_plan(scenario: &Scenario, outcome: &Outcome, answer: &Answer) -> String {
    let NoPlanWords { headline, lead, reasons } = NoPlanWords::new(outcome, answer);
    let closest = answer.closest.as_ref();
    let pathway =
        closest.map(|it| plan::pathway(scenario, &Accounts::of(scenario, &it.plan.schedule)));
    page([
        format!("{headline}."),
        bullets(lead, reasons),
        closest.map(|closest| paragraph(&closest.sentence(scenario))).unwrap_or_default(),
        findings("Any one of these gives a plan, the smallest change first:", &answer.findings),
        headed("The closest pathway, in tonnes", pathway.unwrap_or_default()),
    ])
}

pub fn findings(heading: &str, findings: &[Finding]) -> String {
    let line = |finding: &Finding| {
        let Finding { title, detail, proved, .. } = finding;
        let stop = if title.ends_with('?') { "" } else { "." };
        let proved = if *proved && !finding.text.is_empty() { "(Proved.)" } else { "" };
        format!("{title}{stop} {} {proved} {detail}", finding.full_text())
    };
    bullets(&heading.replace('\n', " "), findings.iter().map(line))
}
