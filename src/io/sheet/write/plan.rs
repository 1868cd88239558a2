//! The sheets that show the chosen plan and the front.

use rust_xlsxwriter::{
    Chart, ChartFormat, ChartLine, ChartMarker, ChartMarkerType, ChartSolidFill, ChartType, Format,
    Worksheet,
};

use super::Plans;
use super::writer::{
    ACCENT, FILL, SheetWriter, XlsxResult, figure, hint, labelled, pattern, text, width_for,
};
use crate::io::sheet::Value;
use crate::io::sheet::setting::PLAN_SHEETS;
use crate::model::words::{count, money, tonnes};
use crate::model::{Build, Scenario, Year, years_of};

type StyledCell = (Value, Format);

/// What the sheets have in common.
struct PlanSheets<'a> {
    scenario: &'a Scenario,
    plans: Plans<'a>,
    /// By their start, and then their finish.
    builds: Vec<Build<'a>>,
    years: Vec<Year>,
    money: String,
    tonnes: String,
}

pub fn sheets(scenario: &Scenario, plans: Plans) -> XlsxResult<[Worksheet; 4]> {
    let mut builds: Vec<Build> = plans.chosen.schedule.builds().collect();
    builds.sort_by_key(|build| (build.start, build.finish(), build.project));
    let years = years_of(scenario, &plans.chosen.schedule);
    let suited = |total: f64| pattern([0.25], if total.abs() < 1_000.0 { 2 } else { 0 });
    let money = suited(years.iter().map(|year| year.spent.0).sum());
    let book =
        PlanSheets { scenario, plans, builds, years, money, tonnes: suited(plans.chosen.co2.0) };
    let [ratios, spending, years, front] = PLAN_SHEETS;
    Ok([book.ratios(ratios)?, book.spending(spending)?, book.years(years)?, book.front(front)?])
}

impl PlanSheets<'_> {
    fn ratios(&self, name: &str) -> XlsxResult<Worksheet> {
        let Self { scenario, plans: Plans { chosen, title, .. }, .. } = *self;
        let (cost, co2) = (money(chosen.cost, scenario.currency()), tonnes(chosen.co2));
        let subtitle = format!(
            "{title}: {cost}, cuts {co2} CO₂. Each year shows the share of the project built in it."
        );
        let title = Some(scenario.spec.name.as_str()).filter(|name| !name.is_empty());
        let last = [self.in_money("Spending"), "CO₂ cut over the horizon (t)".into()];
        let mut page = self.by_year(name, title.unwrap_or("Plan"), &subtitle, 10.0, &last)?;
        for build in &self.builds {
            let mut cells = self.build_cells(build, 1.0, "0.0%");
            cells.push(figure(build.capital(scenario).0, &self.money));
            cells.push(figure(build.worth(scenario).1.0, &self.tonnes));
            page.line(cells)?;
        }
        let mut total = vec![text("Total")];
        total.resize(1 + scenario.years(), text(""));
        total.extend([figure(self.spent(), &self.money), figure(chosen.co2.0, &self.tonnes)]);
        page.line(bold(total))?;
        let built = chosen.schedule.by_project(scenario);
        for (project, _) in scenario.projects.iter().zip(built).filter(|(_, build)| build.is_none())
        {
            let mut cells = vec![hint(&project.name), hint("left out")];
            cells.resize(3 + scenario.years(), text(""));
            page.line(cells)?;
        }
        Ok(page.sheet)
    }

    fn spending(&self, name: &str) -> XlsxResult<Worksheet> {
        let subtitle = "What the plan spends on each project in each year, before discounting.";
        let mut page =
            self.by_year(name, &self.in_money(name), subtitle, 16.0, &["Total".into()])?;
        for build in &self.builds {
            let capital = build.capital(self.scenario).0;
            let mut cells = self.build_cells(build, capital, &self.money);
            cells.push(figure(capital, &self.money));
            page.line(cells)?;
        }
        let row = |label, of: fn(&Year) -> f64, total| -> Vec<StyledCell> {
            let years = self.years[..self.scenario.years()].iter().map(|year| Some(of(year)));
            let amounts = years.chain([total]).map(|amount| figure(amount, &self.money));
            [text(label)].into_iter().chain(amounts).collect()
        };
        page.line(bold(row("Spent", |year| year.spent.0, Some(self.spent()))))?;
        page.line(row("Available", |year| year.available.0, self.scenario.spec.total_budget))?;
        Ok(page.sheet)
    }

    fn years(&self, name: &str) -> XlsxResult<Worksheet> {
        let subtitle = "Money and CO₂ in each year of the horizon, before discounting.";
        let mut page = SheetWriter::new(name, "Year by year", subtitle, vec![18.0; 6])?;
        let [available, spent, saved] = ["Available", "Spent", "Saved"].map(|l| self.in_money(l));
        let labels =
            ["Year".into(), available, spent, saved, "CO₂ cut (t)".into(), "CO₂ goal (t)".into()];
        page.header(&labels, |_| false)?;
        page.freeze(0)?;
        for year in &self.years {
            let amounts = [year.available, year.spent, year.saved];
            let mut cells = vec![figure(f64::from(year.label), "0")];
            cells.extend(amounts.map(|amount| figure(amount.0, &self.money)));
            cells.push(figure(year.cut.0, &self.tonnes));
            cells.push(figure(Some(year.goal.0).filter(|&goal| goal > 0.0), &self.tonnes));
            page.line(cells)?;
        }
        Ok(page.sheet)
    }

    fn front(&self, name: &str) -> XlsxResult<Worksheet> {
        let Plans { front, chosen, title } = self.plans;
        let subtitle = format!(
            "{} that no other found beats on both cost and CO₂.",
            count(front.len(), "plan")
        );
        let widths = vec![8.0, 18.0, 14.0, 20.0, 11.0, 18.0];
        let mut page = SheetWriter::new(name, "Cheapest to greenest", &subtitle, widths)?;
        let (cost, price) = (self.in_money("Cost"), self.in_money("Each extra tonne"));
        let labels = ["Plan", &cost, "CO₂ cut (t)", &price, "Projects", "Chosen"].map(String::from);
        page.header(&labels, |column| column == 5)?;
        page.freeze(0)?;
        let first_row = page.row;
        for (place, plan) in front.iter().enumerate() {
            let before = place.checked_sub(1).map(|before| &front[before]);
            let is_chosen = (plan.cost, plan.co2) == (chosen.cost, chosen.co2);
            let cells = vec![
                figure(place as f64 + 1.0, "0"),
                figure(plan.cost.0, &self.money),
                figure(plan.co2.0, &self.tonnes),
                figure(before.map(|b| (plan.cost - b.cost).per(plan.co2 - b.co2).0), "#,##0.00"),
                figure(plan.schedule.builds().len() as f64, "#,##0"),
                text(if is_chosen { title } else { "" }),
            ];
            page.line(if is_chosen {
                bold(cells).into_iter().map(filled).collect()
            } else {
                cells
            })?;
        }
        if front.len() > 1 {
            let mut chart = front_chart(name, first_row, page.row - 1, &cost);
            let in_millions = front.iter().any(|plan| plan.cost.0.abs() >= 1e7);
            chart.x_axis().set_num_format(if in_millions {
                r#"#,##0.0,," M""#
            } else {
                &self.money
            });
            chart.y_axis().set_num_format(&self.tonnes);
            page.sheet.insert_chart(first_row - 1, 7, &chart)?;
        }
        Ok(page.sheet)
    }

    /// A page with a column of names, one for each budget year, and the `last` columns.
    fn by_year(
        &self,
        name: &str,
        title: &str,
        subtitle: &str,
        width: f64,
        last: &[String],
    ) -> XlsxResult<SheetWriter> {
        let scenario = self.scenario;
        let mut widths = vec![width_for(scenario.projects.iter().map(|p| p.name.as_str()), 24.0)];
        widths.resize(1 + scenario.years(), width.max(11.0));
        widths.resize(widths.len() + last.len(), 19.0);
        let mut page = SheetWriter::new(name, title, subtitle, widths)?;
        let years = (0..scenario.years()).map(|year| scenario.year_label(year).to_string());
        let labels: Vec<_> =
            ["Project".into()].into_iter().chain(years).chain(last.to_vec()).collect();
        page.header(&labels, |column| column == 0)?;
        page.freeze(1)?;
        Ok(page)
    }

    /// A project's name, then its share of `whole` in each year, shaded to read as a Gantt chart.
    fn build_cells(&self, build: &Build, whole: f64, pattern: &str) -> Vec<StyledCell> {
        let mut cells = vec![text(&self.scenario.projects[build.project].name)];
        cells.resize(1 + self.scenario.years(), text(""));
        build
            .years()
            .for_each(|(year, ratio)| cells[1 + year] = filled(figure(ratio * whole, pattern)));
        cells
    }

    fn spent(&self) -> f64 {
        self.years.iter().map(|year| year.spent.0).sum()
    }

    fn in_money(&self, label: &str) -> String {
        labelled(label, self.scenario.currency())
    }
}

fn front_chart(sheet: &str, first_row: u32, last_row: u32, cost: &str) -> Chart {
    let mut chart = Chart::new(ChartType::Scatter);
    let mut dot = ChartFormat::new();
    dot.set_solid_fill(ChartSolidFill::new().set_color(ACCENT)).set_no_border();
    (chart.add_series())
        .set_categories((sheet, first_row, 1, last_row, 1))
        .set_values((sheet, first_row, 2, last_row, 2))
        .set_marker(
            ChartMarker::new().set_type(ChartMarkerType::Circle).set_size(5).set_format(&mut dot),
        );
    chart.legend().set_hidden();
    chart.title().set_hidden();
    chart.x_axis().set_name(cost);
    chart
        .y_axis()
        .set_name("CO₂ cut (t)")
        .set_major_gridlines_line(ChartLine::new().set_color(FILL));
    chart.set_width(620).set_height(360);
    chart
}

fn bold(cells: Vec<StyledCell>) -> Vec<StyledCell> {
    cells.into_iter().map(|(value, format)| (value, format.set_bold())).collect()
}

fn filled((value, format): StyledCell) -> StyledCell {
    (value, format.set_background_color(FILL))
}
