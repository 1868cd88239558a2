//! The sheet that says how sure the chosen plan is.

use rust_xlsxwriter::Worksheet;

use super::PlanSheets;
use crate::io::sheet::write::writer::{XlsxResult, bold, figure, text};
use crate::risk::{Assessment, FUTURES, Percentiles, SPREAD_TITLES, has_ranges};

impl PlanSheets<'_> {
    /// There is one only where the scenario has ranges.
    pub(super) fn risk(&self, name: &str) -> XlsxResult<Option<Worksheet>> {
        let scenario = self.scenario;
        if !has_ranges(&scenario.spec) {
            return Ok(None);
        }
        let risk = Assessment::of(scenario, &self.plans.chosen.schedule, FUTURES, self.plans.seed);
        let mut page = self.page(
            name,
            "How sure is this plan?",
            &risk.summary(scenario),
            vec![52.0, 18.0, 18.0, 18.0],
        )?;
        page.header(&["The plan", "Share of futures"].map(String::from), |column| column == 0)?;
        for chance in risk.chances(scenario) {
            page.line(vec![text(&chance.event), figure(chance.share, "0.0%")])?;
        }
        for (year, &share) in risk.overruns.iter().enumerate().filter(|(_, share)| **share > 0.0) {
            let event = format!("Overruns the budget of {}", scenario.year_name(year));
            page.line(vec![text(&event), figure(share, "0.0%")])?;
        }

        page.row += 1;
        let labels: Vec<String> =
            ["In all"].into_iter().chain(SPREAD_TITLES).map(String::from).collect();
        page.header(&labels, |column| column == 0)?;
        let totals = [
            (self.in_money("Invested"), risk.invested, self.money),
            (self.in_money("Cost"), risk.cost, self.money),
            ("CO₂ cut (t)".into(), risk.co2, self.tonnes),
        ];
        for (label, Percentiles { p10, p50, p90 }, precision) in totals {
            let cells = [p10, p50, p90]
                .map(|percentile| figure(precision.round(percentile), precision.pattern()));
            page.line([text(&label)].into_iter().chain(cells).collect())?;
        }

        for paragraph in risk.advice(scenario).into_iter().chain([risk.caveat()]) {
            page.row += 1;
            page.paragraph(&paragraph)?;
        }
        if let Some(found) = self.plans.no_regret {
            for (heading, sentences) in found.groups(scenario) {
                page.row += 1;
                page.line(bold(vec![text(heading)]))?;
                sentences.iter().try_for_each(|sentence| page.paragraph(sentence))?;
            }
            page.row += 1;
            page.paragraph(&found.method(scenario))?;
        }
        Ok(Some(page.sheet))
    }
}
