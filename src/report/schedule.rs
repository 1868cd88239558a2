//! What is built when, as a table that reads as a Gantt chart. Its rows and columns add up.

use std::ops::Range;

use super::ReportedPlan;
use super::document::Document;
use crate::charts::{BuildFigures, DataTable, ScheduleFigures, escape, share_cell, token_note};
use crate::explain::capitalised;
use crate::model::words::{count, number, with_currency};
use crate::model::{Scenario, Schedule};

/// The most years that fit across a page. More go on in further tables.
const YEARS_ACROSS: usize = 8;

pub fn write(document: &mut Document, it: &ReportedPlan) {
    let scenario = it.report.scenario;
    let figures = ScheduleFigures::of(scenario, &it.plan.schedule, &it.accounts);
    if !figures.builds.is_empty() {
        document.heading("What is built when");
        document.paragraph("note", &caption(scenario, &it.plan.schedule));
        let across = scenario.years().div_ceil(scenario.years().div_ceil(YEARS_ACROSS));
        for first in (0..scenario.years()).step_by(across) {
            let years = first..scenario.years().min(first + across);
            document.scrolling("schedule", &ScheduleTable { it, figures: &figures, years }.html());
        }
    }
    let left_out: Vec<&str> = (scenario.projects.iter().zip(it.plan.schedule.by_project(scenario)))
        .filter_map(|(project, build)| build.is_none().then_some(project.name.as_str()))
        .collect();
    if !left_out.is_empty() {
        document.element("h3", "", &format!("Left out: {}", count(left_out.len(), "project")));
        document.paragraph("small", &left_out.join(" · "));
    }
}

fn caption(scenario: &Scenario, schedule: &Schedule) -> String {
    let currency = Some(scenario.currency()).filter(|currency| !currency.is_empty());
    format!(
        "The share of each project that is built in each year (its construction ratios), with \
         the number of units in brackets, and what the budget pays for it{}. {}",
        currency.map(|currency| format!(", in {currency}")).unwrap_or_default(),
        token_note(scenario, schedule).unwrap_or_default()
    )
}

/// Each project that is built, with what is invested in it and what it cuts, and last their sum.
pub fn by_project(it: &ReportedPlan) -> DataTable {
    let scenario = it.report.scenario;
    let figures = ScheduleFigures::of(scenario, &it.plan.schedule, &it.accounts);
    let with_sum = |figure: fn(&BuildFigures) -> f64| {
        let each = figures.builds.iter().map(figure);
        each.clone().chain([each.sum()])
    };
    let names = figures.builds.iter().map(|build| scenario.projects[build.project].name.clone());
    let money = |amount| with_currency(&figures.money.write(amount), scenario.currency());
    let cut = format!("CO₂ cut by {}", scenario.year_name(scenario.horizon() - 1));
    DataTable::default()
        .words("Project", names.chain(["The whole plan".into()]).collect())
        .figures("Invested", with_sum(BuildFigures::invested).map(money).collect())
        .figures(&cut, with_sum(|build| build.cut).map(|t| figures.co2.write(t) + " t").collect())
}

/// The schedule of some of the budget years.
struct ScheduleTable<'a> {
    it: &'a ReportedPlan<'a>,
    figures: &'a ScheduleFigures,
    years: Range<usize>,
}

impl ScheduleTable<'_> {
    /// The sums stand beside the names, under a heading of their own, so a phone shows them first.
    fn html(&self) -> String {
        let (scenario, years) = (self.it.report.scenario, self.years.clone());
        let sum = if years.len() == scenario.years() { "In all" } else { "These years" };
        let heading = |title: String| format!("<th scope=\"col\">{title}</th>");
        let labels = years.clone().map(|year| capitalised(&scenario.year_name(year)));
        let headings: String =
            ["Project".into(), sum.into()].into_iter().chain(labels).map(heading).collect();
        let mut html = format!(
            "<table class=\"gantt\" aria-label=\"Construction ratios\"><thead><tr>{headings}</tr></thead><tbody>"
        );

        let category = |build: &BuildFigures| scenario.projects[build.project].category.as_str();
        let mut builds: Vec<&BuildFigures> = self.figures.builds.iter().collect();
        builds.retain(|build| years.clone().any(|year| build.in_year(year).is_some()));
        builds.sort_by_cached_key(|build| {
            scenario.projects.iter().position(|p| p.category == category(build))
        });
        for group in builds.chunk_by(|a, b| category(a) == category(b)) {
            if scenario.projects.iter().any(|project| !project.category.is_empty()) {
                let name = escape(
                    Some(category(group[0])).filter(|it| !it.is_empty()).unwrap_or("Others"),
                );
                html += &format!(
                    "<tr class=\"category\"><th scope=\"row\">{name}</th><td colspan=\"{}\"></td></tr>",
                    years.len() + 1
                );
            }
            html.extend(group.iter().map(|build| self.project_row(build)));
        }

        html += "</tbody><tbody class=\"totals\">";
        html += &self.total_row("Invested", &self.figures.spent[years.clone()]);
        let budgets: Vec<f64> = scenario.budget[years].iter().map(|budget| budget.0).collect();
        let budget = if scenario.carry_over { "Budget, which carries over" } else { "Budget" };
        html + &self.total_row(budget, &self.figures.money.parts(&budgets)) + "</tbody></table>"
    }

    fn project_row(&self, build: &BuildFigures) -> String {
        let money = self.figures.money;
        let cell = |year: usize| {
            let Some(built) = build.in_year(year) else { return "<td></td>".to_owned() };
            let mut content = escape(&built.share);
            content.extend(built.units.map(|units| format!(" ({})", number(units as f64))));
            let spent = (built.spent != 0.0).then(|| money.write(built.spent));
            content.extend(spent.map(|spent| format!(" <small>{spent}</small>")));
            share_cell(built.ratio, &content)
        };
        let sum =
            self.years.clone().filter_map(|year| build.in_year(year)).map(|it| it.spent).sum();
        let name = escape(&self.it.report.scenario.projects[build.project].name);
        self.row(&name, sum, self.years.clone().map(cell).collect())
    }

    fn total_row(&self, title: &str, amounts: &[f64]) -> String {
        let cell = |&amount: &f64| format!("<td>{}</td>", self.figures.money.write(amount));
        self.row(title, amounts.iter().sum(), amounts.iter().map(cell).collect())
    }

    fn row(&self, title: &str, sum: f64, cells: String) -> String {
        let sum = self.figures.money.write(sum);
        format!("<tr><th scope=\"row\">{title}</th><td class=\"sum\">{sum}</td>{cells}</tr>\n")
    }
}
