//! The report for the board: one HTML file that needs nothing else, and prints on A4.

mod assumptions;
mod document;
mod method;
mod plan;
#[cfg(test)]
mod tests;

use self::document::Document;
use crate::charts::{Abatement, Inclusion, Yearly};
use crate::explain::{Shortlist, capitalised};
use crate::model::{Plan, Scenario};
use crate::solver::{Outcome, Solution};

#[derive(Clone, Copy)]
pub struct Report<'a> {
    /// As it was solved, with any what-if applied.
    pub scenario: &'a Scenario,
    pub solution: &'a Solution,
    /// A position among the solution's plans, in place of the recommended one.
    pub chosen: Option<usize>,
    /// The weight of CO2, if the user has set one.
    pub weight: Option<f64>,
    /// How the scenario departs from the one that was written, from `WhatIf::labels`.
    pub what_if: &'a [String],
    /// The plan that was chosen before those departures.
    pub baseline: Option<(&'a Scenario, &'a Plan)>,
    /// Whether the search ran for its default effort, and so can be repeated exactly.
    pub repeatable: bool,
}

pub fn html(report: &Report) -> String {
    let Report { scenario, solution, .. } = *report;
    let name = scenario.spec.name.trim();
    let mut document = Document::new(if name.is_empty() { "Green project plan" } else { name });
    document.paragraph("note", &scenario.spec.notes);

    let mut position = None;
    if let Some(shortlist) = Shortlist::of(scenario, solution, report.weight) {
        let chosen = report.chosen.filter(|&chosen| chosen < solution.plans.len());
        let chosen = *position.insert(chosen.unwrap_or(shortlist.recommended));
        let plan = &solution.plans[chosen];
        plan::recommendation(&mut document, report, &shortlist, chosen);
        plan::front(&mut document, report, &shortlist, chosen);
        plan::ratios(&mut document, scenario, plan);
        document.figure(&Yearly::new(scenario, plan));
        document.figure(&Abatement::new(scenario, plan));
        let inclusion = Inclusion::new(scenario, &solution.plans, plan);
        if inclusion.varies() {
            document.figure(&inclusion);
        }
    } else {
        no_plan(&mut document, report);
    }
    assumptions::write(&mut document, scenario);
    method::write(&mut document, report, position);
    document.finish()
}

fn no_plan(document: &mut Document, report: &Report) {
    let (heading, lead, clauses) = match &report.solution.outcome {
        Outcome::Infeasible { reasons } => {
            ("There is no plan", "It is proved that no plan keeps every rule.", reasons)
        }
        Outcome::NoneFound { missed } => {
            let lead =
                "That does not prove that there is none. The nearest miss breaks these rules.";
            ("No plan was found", lead, missed)
        }
        Outcome::Solved => return,
    };
    document.heading(heading);
    document.paragraph("lead", lead);
    clauses.iter().for_each(|clause| document.paragraph("", &(capitalised(clause) + ".")));
    plan::what_if(document, report, None);
}
