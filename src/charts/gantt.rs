//! Construction ratios as an HTML table that reads as a Gantt chart, for one plan or several.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::escape;
use super::schedule::shares;
use crate::explain::capitalised;
use crate::model::words::{count, percent, short, significant};
use crate::model::{Build, Project, Scenario, Schedule, TOLERANCE, Year, years_of};

pub struct Gantt<'a> {
    /// Side by side, each with a column for each of its years.
    pub panels: Vec<GanttPanel<'a>>,
    /// The projects, which panels find by id, and whether each is highlighted.
    pub rows: Vec<(&'a Project, bool)>,
    /// For following the money: a cell gives its exact share, money and units, and a year what is left.
    pub detailed: bool,
}

pub struct GanttPanel<'a> {
    /// Stands over its years, where there are several panels.
    pub title: &'a str,
    years: Range<usize>,
    scenario: &'a Scenario,
    builds: FxHashMap<&'a str, Build<'a>>,
    totals: Vec<Year>,
}

impl<'a> GanttPanel<'a> {
    /// All the budget years of a schedule.
    pub fn new(scenario: &'a Scenario, schedule: &'a Schedule) -> Self {
        let named = |build: Build<'a>| (scenario.projects[build.project].id.as_str(), build);
        let (builds, totals) =
            (schedule.builds().map(named).collect(), years_of(scenario, schedule));
        Self { title: "", years: 0..scenario.years(), scenario, builds, totals }
    }

    pub fn titled(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    fn cell(&self, id: &str, year: usize, detailed: bool) -> String {
        let built =
            self.builds.get(id).and_then(|b| Some((b, *b.ratios.get(year.checked_sub(b.start)?)?)));
        let Some((build, ratio)) = built else { return "<td></td>".into() };
        if !detailed {
            return share_cell(ratio, &escape(&shares(self.scenario, *build)[year - build.start]));
        }
        let project = &self.scenario.projects[build.project];
        let spent = short(build.capital(self.scenario).0 * ratio, 3);
        let mut cell = format!("{} <small>{spent}</small>", percent(ratio));
        if project.separable && project.units > 1 {
            let units = (ratio * f64::from(project.units)).round() as usize;
            cell += &format!(" <small class=\"units\">{}</small>", count(units, "unit"));
        }
        share_cell(ratio, &cell)
    }
}

/// A `<td>` that is shaded by the share that is built in a year. Its `content` is HTML.
pub fn share_cell(ratio: f64, content: &str) -> String {
    let tenths = (ratio * 10.0).round().max(1.0) as u32;
    format!("<td class=\"built tenths-{tenths}\">{content}</td>")
}

impl Gantt<'_> {
    /// A `<table>`, which screen readers announce as `name`.
    pub fn html(&self, name: &str) -> String {
        let mut html = format!("<table class=\"gantt\" aria-label=\"{}\"><thead>", escape(name));
        if self.panels.len() > 1 {
            html += "<tr><td></td>";
            for GanttPanel { title, years, .. } in &self.panels {
                let (span, title) = (years.len(), escape(title));
                html += &format!(
                    "<td class=\"gap\"></td><th colspan=\"{span}\" scope=\"colgroup\">{title}</th>"
                );
            }
            html += "</tr>";
        }
        let label = |panel: &GanttPanel, year: usize| {
            let name = panel.scenario.spec.label_in_words(panel.totals[year].label);
            format!("<th scope=\"col\">{}</th>", capitalised(&name))
        };
        html += &self.row("", "col", "Project", &label);
        html += "</thead><tbody>";
        for &(project, marked) in &self.rows {
            let class = if marked { " class=\"marked\"" } else { "" };
            let cell = |panel: &GanttPanel, year| panel.cell(&project.id, year, self.detailed);
            html += &self.row(class, "row", &project.name, &cell);
        }
        html += "</tbody><tbody class=\"totals\">";
        let mut total = |title: &str, figure: fn(&Year) -> String| {
            let cell = |panel: &GanttPanel, year: usize| {
                format!("<td>{}</td>", figure(&panel.totals[year]))
            };
            html += &self.row("", "row", title, &cell);
        };
        total("Spent", |year| short(year.spent.0, 3));
        if self.detailed {
            total("Money left", |year| {
                let left = (year.available - year.spent).0;
                short(if left > TOLERANCE * year.available.0 { left } else { 0.0 }, 3)
            });
        } else {
            total("Budget", |year| short(year.available.0, 3));
        }
        total("CO₂ cut (t)", |year| significant(year.cut.0, 3));
        html + "</tbody></table>"
    }

    fn row(
        &self,
        class: &str,
        scope: &str,
        title: &str,
        cell: &dyn Fn(&GanttPanel, usize) -> String,
    ) -> String {
        let mut row = format!("<tr{class}><th scope=\"{scope}\">{}</th>", escape(title));
        for panel in &self.panels {
            if self.panels.len() > 1 {
                row += "<td class=\"gap\"></td>";
            }
            panel.years.clone().for_each(|year| row += &cell(panel, year));
        }
        row + "</tr>\n"
    }
}
