//! The first page, which stands alone: what to approve, what it achieves, and what starts first.

use super::document::Document;
use super::{ReportedPlan, other_plans, what_if};
use crate::charts::{PathwayChart, ScheduleFigures};
use crate::explain::{Difference, Headline, bound_in_words, remarks};
use crate::model::words::{count, number, round_tonnes, with_currency};

/// Past this many, the projects that start first share a row, so that the page holds them.
const MOST_NAMED: usize = 9;

pub fn write(document: &mut Document, it: &ReportedPlan) {
    let (scenario, accounts) = (it.report.scenario, &it.accounts);
    let headline = Headline::of(scenario, it.plan, accounts);
    document.markup("<div class=\"first-page\"><section class=\"proposal\">");
    let title = if it.is_recommended() { "The recommended plan" } else { "The chosen plan" };
    document.paragraph("kicker", &format!("{title}, for approval"));
    document.heading(&headline.proposal);
    document.paragraph("lead", &Headline::outcome(scenario, accounts));
    document.paragraph("lead", &headline.money);
    let risk = it.assessment.as_ref().map(|risk| risk.summary(scenario)).unwrap_or_default();
    document.paragraph("", format!("{} {risk}", extent(it)).trim());
    document.markup("</section>");
    what_if(document, it.report, Some(it.plan));

    if let Some(starts) = &headline.first_starts {
        document.element("h3", "", &starts.lead);
        document.facts("terms starts", &first_starts(it, &starts.projects));
    }
    match PathwayChart::new(scenario, accounts) {
        Some(pathway) => document.chart("h3", &pathway.with_band(it.band(|risk| &risk.emissions))),
        None => other_plans::chart(document, it),
    }
    document.markup("<section class=\"together\">");
    document.element("h3", "", "Why this plan");
    document.paragraph("", &format!("{} {}", reason(it), proof(it)));
    document.markup("</section>");
    for remark in remarks(scenario, accounts) {
        document.paragraph("callout", &remark);
    }
    document.markup("</div>");
}

/// What the approval covers, and the whole cut where the headline speaks in percent.
fn extent(it: &ReportedPlan) -> String {
    let scenario = it.report.scenario;
    let (built, all) = (it.plan.schedule.builds().len(), scenario.projects.len());
    let projects = match built {
        0 => return String::new(),
        _ if built == all && all > 1 => format!("all {}", count(all, "project")),
        _ => format!("{} of {}", number(built as f64), count(all, "project")),
    };
    let cut = scenario.baseline.as_ref().map(|_| {
        let last = scenario.year_name(scenario.horizon() - 1);
        format!(", which cut {} in all by {last}", round_tonnes(it.plan.co2))
    });
    format!("The approval is for {projects}{}.", cut.unwrap_or_default())
}

/// The projects, each with what it takes in its first year, and last their sum.
fn first_starts(it: &ReportedPlan, projects: &[usize]) -> Vec<(String, String)> {
    let scenario = it.report.scenario;
    let figures = ScheduleFigures::of(scenario, &it.plan.schedule, &it.accounts);
    let row = |&project: &usize| {
        let build = figures.builds.iter().find(|build| build.project == project)?;
        Some((scenario.projects[project].name.clone(), build.years[0].spent))
    };
    let sum = |rows: &[(String, f64)]| rows.iter().map(|row| row.1).sum();
    let mut rows: Vec<(String, f64)> = projects.iter().filter_map(row).collect();
    rows.sort_by(|a, b| b.1.total_cmp(&a.1));
    if rows.len() > MOST_NAMED {
        let rest = rows.split_off(MOST_NAMED - 1);
        rows.push((count(rest.len(), "smaller project"), sum(&rest)));
    }
    rows.push(("Together".into(), sum(&rows)));
    let money = |amount: f64| with_currency(&figures.money.write(amount), scenario.currency());
    rows.into_iter().map(|(name, amount)| (name, money(amount))).collect()
}

fn reason(it: &ReportedPlan) -> String {
    if it.is_recommended() {
        return it.shortlist.reason.clone();
    }
    let scenario = it.report.scenario;
    let recommended = &it.report.solution.plans[it.shortlist.recommended];
    let line =
        Difference::between((scenario, recommended), (scenario, it.plan)).line(&scenario.spec);
    format!("It was chosen in place of the recommended plan. Against that one: {line}.")
}

/// Empty for a plan from another search, of which this search has proved nothing.
fn proof(it: &ReportedPlan) -> String {
    let solution = it.report.solution;
    let unproved = || {
        if let Some(safety) = &solution.safety {
            return safety.promise();
        }
        format!(
            "The {} method proves nothing, so a better plan may exist.",
            solution.settings.method
        )
    };
    let at = |position| bound_in_words(solution, position).unwrap_or_else(unproved);
    it.report.position().map(at).unwrap_or_default()
}
