//! The first page when there is no plan: why, the closest pathway, and what would give a plan.

use std::sync::Arc;

use super::document::Document;
use super::{Report, what_if};
use crate::charts::{DataTable, PathwayChart};
use crate::explain::{self, Finding, NoPlanWords, Question};
use crate::model::Accounts;

/// This takes some short solves.
pub fn write(document: &mut Document, report: &Report) {
    let Report { scenario, solution, .. } = *report;
    if let Some(safety) = &solution.safety {
        document.heading("No plan was found that is safe enough");
        document.paragraph("lead", &format!("One may exist, but {}.", safety.shortfall()));
        return what_if(document, report, None);
    }
    let answer =
        explain::answer(&Arc::new(scenario.clone()), solution.settings.seed, &Question::NoPlan);
    let NoPlanWords { headline, lead, reasons } = NoPlanWords::new(&solution.outcome, &answer);
    document.markup("<section class=\"proposal no-plan\">");
    document.heading(headline);
    if let Some(closest) = &answer.closest {
        document.paragraph("lead", &closest.sentence(scenario));
    }
    if !reasons.is_empty() {
        document.paragraph("", &format!("{lead} {}", reasons.join(" ")));
    }
    document.markup("</section>");
    what_if(document, report, None);

    let accounts = answer.closest.map(|closest| Accounts::of(scenario, &closest.plan.schedule));
    if let Some(pathway) = accounts.and_then(|accounts| PathwayChart::new(scenario, &accounts)) {
        document.chart_titled("h3", "The closest pathway", &pathway);
    }
    if !answer.findings.is_empty() {
        let column = |cell: fn(&Finding) -> String| answer.findings.iter().map(cell).collect();
        let table = DataTable::default()
            .words("Change", column(|repair| repair.title.clone()))
            .words("What it allows", column(|repair| repair.text.clone()));
        document.element("h3", "", "Any one of these gives a plan, the smallest change first");
        document.table("repairs", "Repairs", &table);
    }
}
