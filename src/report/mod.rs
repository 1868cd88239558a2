//! The report for the board: one HTML file that needs nothing else, and prints on A4.

mod assumptions;
mod document;
mod method;
mod plan;
#[cfg(test)]
mod tests;

use self::document::{Document, WIDTH};
use crate::charts::{AbatementChart, CaptionedChart, InclusionChart, YearlyCutChart};
use crate::explain::{NoPlanWords, Shortlist};
use crate::model::{Plan, Scenario};
use crate::solver::Solution;

#[derive(Clone, Copy)]
pub struct Report<'a> {
    /// As it was solved, with any what-if applied.
    pub scenario: &'a Scenario,
    pub solution: &'a Solution,
    /// The plan to report on, which need not be among the solution's: that of a shared link may come
    /// from a longer search. `None` if there is no plan.
    pub chosen: Option<&'a Plan>,
    /// The weight of CO2, if the user has set one.
    pub weight: Option<f64>,
    /// How the scenario departs from the one that was written, from `WhatIf::labels`.
    pub what_if: &'a [String],
    /// The plan that was chosen before those departures.
    pub original: Option<(&'a Scenario, &'a Plan)>,
    /// Whether the search ran for its default effort, and so can be repeated exactly.
    pub repeatable: bool,
}

impl Report<'_> {
    /// The chosen plan's place among the solution's plans, if it is one of them.
    fn position(&self) -> Option<usize> {
        self.solution.plans.iter().position(|plan| Some(plan) == self.chosen)
    }
}

pub fn html(report: &Report) -> String {
    let Report { scenario, solution, .. } = *report;
    let name = scenario.spec.name.trim();
    let mut document = Document::new(if name.is_empty() { "Green project plan" } else { name });
    document.paragraph("note", &scenario.spec.notes);

    let Some((plan, shortlist)) =
        report.chosen.zip(Shortlist::of(scenario, solution, report.weight))
    else {
        no_plan(&mut document, report);
        assumptions::frame(&mut document, scenario);
        method::write(&mut document, report);
        appendix(&mut document, scenario, &[]);
        return document.finish();
    };
    plan::recommendation(&mut document, report, &shortlist, plan);
    plan::front(&mut document, report, &shortlist, plan);
    plan::ratios(&mut document, scenario, plan);

    let (yearly, abatement) =
        (YearlyCutChart::new(scenario, plan), AbatementChart::new(scenario, plan));
    let inclusion = InclusionChart::new(scenario, &solution.plans, plan);
    let mut figures: Vec<&dyn CaptionedChart> = vec![&yearly, &abatement];
    if inclusion.is_worth_drawing() {
        figures.push(&inclusion);
    }
    for figure in &figures {
        document.chart(figure.title(), &figure.caption(), &figure.draw(WIDTH).svg);
    }
    assumptions::frame(&mut document, scenario);
    method::write(&mut document, report);
    appendix(&mut document, scenario, &figures);
    document.finish()
}

/// The long tables come last, so that the board's pages are few.
fn appendix(document: &mut Document, scenario: &Scenario, figures: &[&dyn CaptionedChart]) {
    document.markup("<section class=\"appendix\">");
    document.heading("Appendix: the figures");
    assumptions::projects(document, scenario);
    for figure in figures {
        document.element("h3", "", figure.title());
        document.table(figure.title(), &figure.table());
    }
    document.markup("</section>");
}

fn no_plan(document: &mut Document, report: &Report) {
    let NoPlanWords { headline, lead, reasons } = NoPlanWords::of(&report.solution.outcome);
    document.heading(headline);
    document.paragraph("lead", lead);
    reasons.iter().for_each(|reason| document.paragraph("", reason));
    plan::what_if(document, report, None);
}
