//! The report for the board: one HTML file that needs nothing else, and prints on A4.

mod assumptions;
mod document;
mod first_page;
mod method;
mod no_plan;
mod other_plans;
mod risk;
mod schedule;
#[cfg(test)]
mod tests;

use self::document::Document;
pub use self::other_plans::{change_in_words, plan_columns};
use crate::charts::{
    AbatementChart, CapacityChart, CaptionedChart, CashFlowChart, DataTable, InclusionChart,
    PathwayChart, YearlyCutChart, net_cost_terms,
};
use crate::explain::{Difference, Shortlist};
use crate::model::{Accounts, Plan, Scenario};
use crate::risk::{Assessment, FUTURES, NoRegret, has_ranges};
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
    /// Those of the chosen plan, if they have been worked out.
    pub no_regret: Option<&'a NoRegret>,
}

impl Report<'_> {
    /// The chosen plan's place among the solution's plans, if it is one of them.
    fn position(&self) -> Option<usize> {
        self.solution.plans.iter().position(|plan| Some(plan) == self.chosen)
    }
}

/// The plan that a report is about, with what every section needs to know of it.
struct ReportedPlan<'a> {
    report: &'a Report<'a>,
    plan: &'a Plan,
    accounts: Accounts,
    shortlist: Shortlist,
    /// `None` if the scenario has no ranges.
    assessment: Option<Assessment>,
}

impl ReportedPlan<'_> {
    fn is_recommended(&self) -> bool {
        self.report.position() == Some(self.shortlist.recommended)
    }
}

pub fn html(report: &Report) -> String {
    let Report { scenario, solution, .. } = *report;
    let name = scenario.spec.name.trim();
    let mut document = Document::new(if name.is_empty() { "Green project plan" } else { name });
    document.paragraph("note", &scenario.spec.notes);

    let mut tables = Vec::new();
    match report.chosen.zip(Shortlist::of(scenario, solution, report.weight)) {
        Some((plan, shortlist)) => {
            let accounts = Accounts::of(scenario, &plan.schedule);
            let assessment = has_ranges(&scenario.spec)
                .then(|| Assessment::of(scenario, &plan.schedule, FUTURES, solution.settings.seed));
            let reported = ReportedPlan { report, plan, accounts, shortlist, assessment };
            tables = plan_sections(&mut document, &reported);
        }
        None => no_plan::write(&mut document, report),
    }
    assumptions::settings(&mut document, scenario);
    method::write(&mut document, report);

    // The long tables come last, so that the board's pages are few.
    document.markup("<section class=\"appendix\">");
    document.heading("Appendix: the figures");
    assumptions::projects(&mut document, scenario);
    for (title, table) in tables {
        document.element("h3", "", &title);
        document.table("", &title, &table);
    }
    document.markup("</section>");
    document.finish()
}

/// Writes all that is about the plan, and returns the tables for the appendix with their titles.
fn plan_sections(document: &mut Document, it: &ReportedPlan) -> Vec<(String, DataTable)> {
    let (scenario, plan, accounts) = (it.report.scenario, it.plan, &it.accounts);
    let pathway = PathwayChart::new(scenario, accounts)
        .map(|chart| chart.with_band(it.band(|risk| &risk.emissions)));
    let yearly = pathway.is_none().then(|| YearlyCutChart::new(scenario, plan));
    let cash_flow =
        CashFlowChart::new(scenario, accounts).with_band(it.band(|risk| &risk.running_total));
    let capacities = CapacityChart::all(scenario, accounts);
    let abatement = AbatementChart::new(scenario, plan);
    // A project that is in every plan is no sure bet when its estimates may be off.
    let inclusion = (it.assessment.is_none())
        .then(|| InclusionChart::new(scenario, &it.report.solution.plans, plan));

    first_page::write(document, it);
    schedule::write(document, it);
    money(document, it, &cash_flow);
    risk::write(document, it);
    yearly.iter().for_each(|yearly| document.chart("h2", yearly));
    if !capacities.is_empty() {
        document.heading("The limits of the site");
        capacities.iter().for_each(|capacity| document.chart("h3", capacity));
    }
    other_plans::write(document, it);
    document.chart("h2", &abatement);
    inclusion.iter().for_each(|inclusion| document.chart("h2", inclusion));

    let mut charts: Vec<&dyn CaptionedChart> = Vec::new();
    charts.extend(pathway.iter().map(|chart| chart as &dyn CaptionedChart));
    charts.extend(yearly.iter().map(|chart| chart as &dyn CaptionedChart));
    charts.push(&cash_flow);
    charts.extend(capacities.iter().map(|chart| chart as &dyn CaptionedChart));
    charts.push(&abatement);
    charts.extend(inclusion.iter().map(|chart| chart as &dyn CaptionedChart));
    let drawn = charts.into_iter().filter(|chart| chart.is_worth_drawing());
    let by_project = ("What each project of the plan cuts".to_owned(), schedule::by_project(it));
    [by_project].into_iter().chain(drawn.map(|it| (it.title().to_owned(), it.table()))).collect()
}

/// Nothing, where the net cost is just what is invested.
fn money(document: &mut Document, it: &ReportedPlan, cash_flow: &CashFlowChart) {
    let terms = net_cost_terms(it.report.scenario, it.plan, &it.accounts);
    if terms.is_empty() {
        return;
    }
    document.markup("<section class=\"together\">");
    document.heading("How the net cost adds up");
    document.paragraph(
        "note",
        "What is invested is what the budgets pay, after any grants. A net cost below zero is a saving.",
    );
    document.facts("terms", &terms);
    document.markup("</section>");
    document.chart("h3", cash_flow);
}

/// Says how the scenario departs from the one that was written, if it does.
fn what_if(document: &mut Document, report: &Report, plan: Option<&Plan>) {
    if report.what_if.is_empty() {
        return;
    }
    let mut text = format!("This is a what-if. {}.", report.what_if.join(". "));
    if let (Some(original), Some(plan)) = (report.original, plan) {
        let difference = Difference::between(original, (report.scenario, plan));
        text +=
            &format!(" Against the plan without it: {}.", difference.line(&report.scenario.spec));
    }
    document.paragraph("callout", &text);
}
