//! The first page, which stands alone: what to approve, what it achieves, and what starts first.

use super::document::Document;
use super::{ReportedPlan, other_plans, what_if};
use crate::charts::{DataTable, PathwayChart, ScheduleFigures};
use crate::explain::{Difference, Headline, bound_in_words, remarks};
use crate::model::words::{count, number, round_tonnes, with_currency};

/// Past this many, the projects that start first share a row, so that the page holds them.
const MOST_NAMED: usize = 7;

pub fn write(document: &mut Document, it: &ReportedPlan) {
    let (scenario, accounts) = (it.report.scenario, &it.accounts);
    let headline = Headline::of(scenario, it.plan, accounts);
    document.markup("<div class=\"first-page\"><section class=\"proposal\">");
    let title = if it.is_recommended() { "The recommended plan" } else { "The chosen plan" };
    document.paragraph("kicker", &format!("{title}, for approval"));
    document.heading(&headline.proposal);
    document.paragraph("lead", &format!("{} {}", headline.money, headline.targets));
    let risk = it.assessment.as_ref().map(|risk| risk.summary(scenario)).unwrap_or_default();
    document.paragraph("", format!("{} {risk}", extent(it)).trim());
    document.markup("</section>");
    what_if(document, it.report, Some(it.plan));

    if let Some(starts) = &headline.first_starts {
        document.element("h3", "", &starts.lead);
        document.table("summed starts", "What starts first", &first_starts(it, &starts.projects));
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

/// How many projects it builds, and its whole cut where the headline speaks in percent.
fn extent(it: &ReportedPlan) -> String {
    let scenario = it.report.scenario;
    let (built, all) = (it.plan.schedule.builds().len(), scenario.projects.len());
    let projects = match built {
        0 => return String::new(),
        _ if built == all && all > 1 => format!("all {}", count(all, "project")),
        _ => format!("{} of {}", number(built as f64), count(all, "project")),
    };
    let last = scenario.year_name(scenario.horizon() - 1);
    match scenario.baseline {
        Some(_) => {
            format!(
                "It builds {projects}, which cut {} in all by {last}.",
                round_tonnes(it.plan.co2)
            )
        }
        None => format!("It builds {projects}."),
    }
}

/// The projects, each with its years and money, and last their sum.
fn first_starts(it: &ReportedPlan, projects: &[usize]) -> DataTable {
    let scenario = it.report.scenario;
    let figures = ScheduleFigures::of(scenario, &it.plan.schedule, &it.accounts);
    let build_of = |&project: &usize| figures.builds.iter().find(|build| build.project == project);
    let builds: Vec<_> = projects.iter().filter_map(build_of).collect();
    let named = if builds.len() > MOST_NAMED { MOST_NAMED - 1 } else { builds.len() };
    let mut rows: Vec<(String, &[_])> = (builds[..named].chunks(1))
        .map(|one| (scenario.projects[one[0].project].name.clone(), one))
        .collect();
    if named < builds.len() {
        rows.push((count(builds.len() - named, "smaller project"), &builds[named..]));
    }
    rows.push(("Together".into(), &builds));

    let money = |amount: f64| with_currency(&figures.money.write(amount), scenario.currency());
    let (mut finished, mut first_year, mut in_all) = (Vec::new(), Vec::new(), Vec::new());
    for (_, builds) in &rows {
        let finish = builds.iter().map(|build| build.start + build.years.len() - 1).max();
        finished.extend(finish.map(|year| scenario.year_name(year)));
        first_year.push(money(builds.iter().map(|build| build.years[0].spent).sum()));
        in_all.push(money(builds.iter().map(|build| build.invested()).sum()));
    }
    DataTable::default()
        .words("Project", rows.into_iter().map(|row| row.0).collect())
        .figures(&format!("In {}", scenario.year_name(builds[0].start)), first_year)
        .figures("In all its years", in_all)
        .figures("Finished", finished)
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
