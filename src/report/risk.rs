//! How sure the plan is. Nothing, if the scenario has no ranges.

use super::ReportedPlan;
use super::document::Document;
use crate::charts::{
    CaptionedChart, TornadoChart, TornadoFigure, chances_table, spread_note, spread_table,
};
use crate::model::Scenario;
use crate::risk::{Assessment, NoRegret, Percentiles};

impl ReportedPlan<'_> {
    /// A chart's band, which is empty without ranges.
    pub fn band(&self, years: fn(&Assessment) -> &[Percentiles]) -> Vec<[f64; 2]> {
        self.assessment.as_ref().map(|it| Percentiles::band(years(it))).unwrap_or_default()
    }
}

pub fn write(document: &mut Document, it: &ReportedPlan) {
    let Some(assessment) = &it.assessment else { return };
    let (scenario, solution) = (it.report.scenario, it.report.solution);
    document.markup("<section class=\"together\">");
    document.heading("How sure is this plan?");
    document.paragraph("note", &assessment.caveat());
    document.table("", "The chances", &chances_table(scenario, assessment));
    if let Some(safety) = &solution.safety {
        document.paragraph("callout", &safety.price(scenario, it.plan, &solution.plans));
    }
    document.list("What to do", &assessment.advice(scenario));
    document.element("h3", "", "How far the totals may be off");
    document.table("", "The plan's totals over the futures", &spread_table(scenario, assessment));
    document.paragraph("note", &spread_note(scenario, assessment, it.accounts.invested()));
    document.markup("</section>");
    let charts = [TornadoFigure::Invested, TornadoFigure::Co2]
        .map(|figure| TornadoChart::new(scenario, &assessment.sensitivity, figure));
    charts.iter().filter(|it| it.is_worth_drawing()).for_each(|it| document.chart("h3", it));
    it.report.no_regret.iter().for_each(|found| no_regret(document, scenario, found));
}

fn no_regret(document: &mut Document, scenario: &Scenario, found: &NoRegret) {
    document.heading(NoRegret::TITLE);
    document.paragraph("note", &found.method(scenario));
    for (heading, sentences) in found.groups(scenario) {
        document.list(heading, &sentences);
    }
}
