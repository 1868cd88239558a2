//! How sure the plan is. Nothing, if the scenario has no ranges.

use super::ReportedPlan;
use super::document::Document;
use crate::charts::{CaptionedChart, TornadoChart, TornadoFigure, chances_table, spread_table};
use crate::risk::{Assessment, Percentiles, SPREAD_NOTE};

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
    assessment.advice(scenario).iter().for_each(|advice| document.paragraph("", advice));
    document.table("", "The plan's totals over the futures", &spread_table(scenario, assessment));
    document.paragraph("note", SPREAD_NOTE);
    document.markup("</section>");
    let charts = [TornadoFigure::Invested, TornadoFigure::Co2]
        .map(|figure| TornadoChart::new(scenario, &assessment.sensitivity, figure));
    charts.iter().filter(|it| it.is_worth_drawing()).for_each(|it| document.chart("h3", it));
}
