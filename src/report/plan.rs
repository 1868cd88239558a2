//! The chosen plan: why it, how it stands among the others, and what it builds when.

use super::Report;
use super::document::{Document, WIDTH};
use crate::charts::{DataTable, Gantt, GanttPanel, ParetoChart, SeriesStyle, Size, points};
use crate::explain::{Difference, Shortlist, WinningWeights, bound_in_words};
use crate::model::words::{count, money, number, tonnes};
use crate::model::{Build, Money, Plan, Scenario, Tonnes};

/// The most years that fit across a page. More go on in further tables.
const YEARS_ACROSS: usize = 8;

pub fn recommendation(
    document: &mut Document,
    report: &Report,
    shortlist: &Shortlist,
    plan: &Plan,
) {
    let Report { scenario, solution, .. } = *report;
    let (chosen, currency) = (report.position(), scenario.currency());
    let is_recommended = chosen == Some(shortlist.recommended);
    document.heading(if is_recommended { "The recommended plan" } else { "The chosen plan" });

    let cut = format!("CO₂ cut over {}", count(scenario.horizon(), "year"));
    let built = [plan.schedule.builds().len(), scenario.projects.len()].map(|n| number(n as f64));
    let mut figures = vec![("Cost", money(plan.cost, currency)), (cut.as_str(), tonnes(plan.co2))];
    if plan.co2 > Tonnes::ZERO {
        figures.push(("For each tonne", money(plan.cost.per(plan.co2), currency)));
    }
    figures.push(("Projects built", built.join(" of ")));
    document.facts("headline", &figures);

    if is_recommended {
        document.paragraph("lead", &shortlist.reason);
    } else {
        let recommended = &solution.plans[shortlist.recommended];
        let line =
            Difference::between((scenario, recommended), (scenario, plan)).line(&scenario.spec);
        document.paragraph("lead", &format!("Against the recommended plan: {line}."));
    }
    if let Some(wins) = WinningWeights::of(scenario, plan) {
        document.paragraph("", &wins.sentence());
    }
    let unproved = || {
        format!(
            "The {} method gives no bound, so a better plan may exist.",
            solution.settings.method
        )
    };
    if let Some(position) = chosen {
        document.paragraph("", &bound_in_words(solution, position).unwrap_or_else(unproved));
    }
    what_if(document, report, Some(plan));
}

pub fn what_if(document: &mut Document, report: &Report, plan: Option<&Plan>) {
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

pub fn front(document: &mut Document, report: &Report, shortlist: &Shortlist, chosen: &Plan) {
    let Report { scenario, solution, .. } = *report;
    let (plans, all) = (&solution.plans, points(&solution.plans));
    let mut titled = shortlist.rows().map(|(title, position)| (title, &plans[position])).to_vec();
    if titled.iter().all(|row| row.1 != chosen) {
        titled.insert(titled.partition_point(|row| row.1.cost < chosen.cost), ("Chosen", chosen));
    }
    // A plan with several titles gets one row.
    let rows: Vec<(String, &Plan)> = (titled.chunk_by(|a, b| a.1 == b.1))
        .map(|same| (same.iter().map(|row| row.0).collect::<Vec<_>>().join(", "), same[0].1))
        .collect();

    let winners = plans.iter().filter(|plan| !plan.weights.is_empty());
    let mut chart = ParetoChart::new(scenario.currency())
        .with(SeriesStyle::Current, "Best plans", all)
        .with(
            SeriesStyle::Winners,
            "Best at a carbon price",
            winners.map(|plan| (plan.cost, plan.co2)).collect(),
        )
        .with(SeriesStyle::Chosen, "This plan", vec![(chosen.cost, chosen.co2)])
        .bound(solution.bound.as_ref());
    for (title, plan) in &rows {
        chart = chart.name((plan.cost, plan.co2), title);
    }
    let caption = format!(
        "Each step shows the most CO₂ that a sum of money is found to cut. There {} {}.",
        if plans.len() == 1 { "is" } else { "are" },
        count(plans.len(), "such plan")
    );
    document.chart("The choice", &caption, &chart.draw(Size { width: WIDTH, height: 340 }).svg);

    let shown = || rows.iter().map(|row| row.1);
    let extra = |(before, plan): (&Plan, &Plan)| {
        (plan.co2 > before.co2).then(|| (plan.cost - before.cost).per(plan.co2 - before.co2).0)
    };
    let extras = [None].into_iter().chain(shown().zip(shown().skip(1)).map(extra));
    let table = DataTable::default()
        .words("Plan", rows.iter().map(|row| row.0.clone()).collect())
        .amounts("Cost", scenario.currency(), shown().map(|plan| Some(plan.cost.0)).collect())
        .amounts("CO₂ cut", "t", shown().map(|plan| Some(plan.co2.0)).collect())
        .amounts("Each extra tonne", scenario.currency(), extras.collect())
        .figures(
            "Projects",
            shown().map(|plan| number(plan.schedule.builds().len() as f64)).collect(),
        );
    document.table("The shortlist", &table);
}

pub fn ratios(document: &mut Document, scenario: &Scenario, plan: &Plan) {
    let mut builds: Vec<Build> = plan.schedule.builds().collect();
    builds.sort_by_key(|build| (build.start, build.finish(), build.project));
    let capital: Money = builds.iter().map(|build| build.capital(scenario)).sum();
    document.element("h2", "new-page", "What is built when");
    let caption = format!(
        "The construction ratios: the share of each project that is built in each year, and what \
         is spent on it. In all, {} is spent.",
        money(capital, scenario.currency())
    );
    document.paragraph("note", &caption);

    let across = scenario.years().div_ceil(scenario.years().div_ceil(YEARS_ACROSS));
    for first in (0..scenario.years()).step_by(across) {
        let mut panel = GanttPanel::new(scenario, &plan.schedule);
        panel.years = first..scenario.years().min(first + across);
        let under_way = builds.iter().filter(|b| b.start < panel.years.end && b.finish() >= first);
        let rows = under_way.map(|build| (&scenario.projects[build.project], false)).collect();
        let gantt = Gantt { panels: vec![panel], rows, detailed: true };
        document.scrolling(&gantt.html("Construction ratios"));
    }

    let left_out: Vec<&str> = (scenario.projects.iter().zip(plan.schedule.by_project(scenario)))
        .filter_map(|(project, build)| build.is_none().then_some(project.name.as_str()))
        .collect();
    if !left_out.is_empty() {
        document.element("h3", "", &format!("Left out: {}", count(left_out.len(), "project")));
        document.paragraph("small", &left_out.join(" · "));
    }
}
