//! The sheets with a row for each year of the horizon: the accounts, and the pathway.

use rust_xlsxwriter::{Chart, ChartLine, ChartLineDashType, ChartType, Worksheet};

use super::PlanSheets;
use crate::io::sheet::write::rounding::Precision;
use crate::io::sheet::write::writer::{
    ACCENT, FILL, SheetWriter, XlsxResult, bold, figure, labelled, text,
};
use crate::model::words::percent;
use crate::model::{Money, Year};

const GREY: u32 = 0x8a_96_90;
const AMBER: u32 = 0xb8_6e_00;

struct YearColumn {
    label: String,
    figures: Vec<Option<f64>>,
    pattern: &'static str,
    total: Option<f64>,
}

impl YearColumn {
    /// Figures that make no sense as a sum.
    fn levels(
        label: String,
        precision: Precision,
        figures: impl Iterator<Item = Option<f64>>,
    ) -> Self {
        Self { label, figures: figures.collect(), pattern: precision.pattern(), total: None }
    }

    fn flows(label: String, precision: Precision, figures: &[f64]) -> Self {
        let total = Some(precision.sum(figures.iter().copied()));
        Self { total, ..Self::levels(label, precision, figures.iter().copied().map(Some)) }
    }

    fn is_used(&self) -> bool {
        self.figures.iter().flatten().any(|&figure| figure != 0.0)
    }
}

impl PlanSheets<'_> {
    pub(super) fn years(&self, name: &str) -> XlsxResult<Worksheet> {
        let (years, money) = (&self.accounts.years, self.money);
        let shown =
            |figure: fn(&Year) -> Money| money.parts(years.iter().map(|year| figure(year).0));
        let flows =
            |label, figures: &[f64]| YearColumn::flows(self.in_money(label), money, figures);
        let spent: Vec<f64> = (0..years.len()).map(|year| self.spent_in(year)).collect();
        let (saved, renewed) = (shown(|year| year.saved), shown(|year| year.renewed));
        let cash: Vec<f64> = (0..years.len())
            .map(|year| money.round(saved[year] - spent[year] - renewed[year]))
            .collect();
        let running = (1..=years.len()).map(|end| Some(money.sum(cash[..end].iter().copied())));
        let mut columns = vec![
            YearColumn::levels(
                self.in_money("Available"),
                money,
                years.iter().map(|year| Some(year.available.0)),
            ),
            flows("Spent", &spent),
            flows("Saved", &saved),
            YearColumn::flows("CO₂ cut (t)".into(), self.tonnes, &self.cuts()),
            YearColumn::levels(
                "CO₂ goal (t)".into(),
                self.tonnes,
                years.iter().map(|year| Some(year.goal.0).filter(|&goal| goal > 0.0)),
            ),
        ];
        columns.extend(Some(flows("Renewals", &renewed)).filter(YearColumn::is_used));
        columns.extend([
            flows("Cash flow", &cash),
            YearColumn::levels(self.in_money("Running total"), money, running),
        ]);
        let besides = [
            flows("Grants besides", &shown(|year| year.granted)),
            flows("Residual value", &shown(|year| year.residual_value)),
        ];
        columns.extend(besides.into_iter().filter(YearColumn::is_used));
        let subtitle = "Money and CO₂ in each year, before discounting. The cash flow is what is saved, less spending and renewals.";
        let mut page = self.year_table(name, "Year by year", subtitle, &columns)?;
        page.row += 1;
        self.cost_in_parts(&mut page)?;
        Ok(page.sheet)
    }

    fn cuts(&self) -> Vec<f64> {
        self.tonnes.parts(self.accounts.years.iter().map(|year| year.cut.0))
    }

    fn cost_in_parts(&self, page: &mut SheetWriter) -> XlsxResult {
        let sums = self.accounts.discounted(self.scenario);
        let parts = self.money.parts(
            [sums.spent, sums.renewed, -sums.saved, -sums.residual_value].map(|part| part.0),
        );
        let rate = self.scenario.spec.discount_rate;
        let title = if rate > 0.0 {
            format!("Discounted at {}", percent(rate))
        } else {
            "Over all the years".into()
        };
        page.header(&[title, self.in_money("Sum")], |column| column == 0)?;
        for (label, &part) in ["Spent", "Renewals", "Saved", "Residual value"]
            .into_iter()
            .zip(&parts)
            .filter(|(_, part)| **part != 0.0)
        {
            page.line(vec![text(label), self.amount(part)])?;
        }
        page.line(bold(vec![text("The plan's cost"), self.amount(self.money.sum(parts))]))
    }

    /// There is one only where the scenario has a baseline or capacities.
    pub(super) fn pathway(&self, name: &str) -> XlsxResult<Option<Worksheet>> {
        let mut columns = self.emissions();
        let charted = columns.len();
        for (at, capacity) in self.scenario.capacities.iter().enumerate() {
            let column = |what, figures: Vec<f64>| {
                let label = labelled(&format!("{}: {what}", capacity.name), &capacity.unit);
                YearColumn::levels(label, Precision::for_total(0.0), figures.into_iter().map(Some))
            };
            let room = capacity
                .amount
                .iter()
                .zip(&self.accounts.capacity_added[at])
                .map(|(own, added)| own + added);
            columns.extend([
                column("taken", self.accounts.capacity_taken[at].clone()),
                column("available", room.collect()),
            ]);
        }
        if columns.is_empty() {
            return Ok(None);
        }
        let subtitle = if charted > 0 {
            "The emissions if nothing is built, what the plan cuts, and what is left."
        } else {
            "What the plan takes of each capacity."
        };
        let mut page = self.year_table(name, name, subtitle, &columns)?;
        if charted > 0 {
            let chart = pathway_chart(name, &columns[..charted], self.scenario.horizon() as u32);
            page.sheet.insert_chart(page.row + 1, 0, &chart)?;
        }
        Ok(Some(page.sheet))
    }

    /// The baseline, the cut of each category, what is left, how much lower that is, and the target.
    fn emissions(&self) -> Vec<YearColumn> {
        let Some(baseline) = &self.scenario.baseline else { return Vec::new() };
        let (tonnes, cuts, years) = (self.tonnes, self.cuts(), 0..self.scenario.horizon());
        let base: Vec<f64> = baseline.co2.iter().map(|co2| tonnes.round(co2.0)).collect();
        let mut columns = vec![YearColumn::flows("Baseline (t)".into(), tonnes, &base)];
        let categories = self.accounts.cuts_by_category(self.scenario);

        let in_year = |year: usize| {
            tonnes.parts_of(
                cuts[year],
                &categories.iter().map(|(_, cuts)| cuts[year].0).collect::<Vec<_>>(),
            )
        };
        let by_year: Vec<Vec<f64>> = years.clone().map(in_year).collect();
        for (at, &(category, _)) in categories.iter().enumerate() {
            let name = if !category.is_empty() {
                category
            } else if categories.len() > 1 {
                "other projects"
            } else {
                "the plan"
            };
            columns.push(YearColumn::flows(
                format!("Cut by {name} (t)"),
                tonnes,
                &by_year.iter().map(|cuts| cuts[at]).collect::<Vec<_>>(),
            ));
        }
        let left: Vec<f64> =
            years.clone().map(|year| tonnes.round(base[year] - cuts[year])).collect();
        columns.push(YearColumn::flows("Left (t)".into(), tonnes, &left));
        let ceiling = |year| {
            baseline
                .targets
                .iter()
                .filter(|target| target.year <= year)
                .map(|target| target.ceiling.0)
                .reduce(f64::min)
        };
        columns.extend(
            (!baseline.targets.is_empty())
                .then(|| YearColumn::levels("Target (t)".into(), tonnes, years.map(ceiling))),
        );
        let lower = self
            .accounts
            .emissions(self.scenario)
            .into_iter()
            .map(|left| Some(baseline.reduction(left)));
        columns.push(YearColumn {
            pattern: "0%",
            ..YearColumn::levels("Lower than the reference".into(), tonnes, lower)
        });
        columns
    }

    fn year_table(
        &self,
        name: &str,
        title: &str,
        subtitle: &str,
        columns: &[YearColumn],
    ) -> XlsxResult<SheetWriter> {
        let mut widths = vec![20.0];
        widths.resize(1 + columns.len(), 17.0);
        let mut page = self.page(name, title, subtitle, widths)?;
        let labels: Vec<String> = ["Year".into()]
            .into_iter()
            .chain(columns.iter().map(|column| column.label.clone()))
            .collect();
        page.header(&labels, |_| false)?;
        page.freeze(1)?;
        for (at, year) in self.accounts.years.iter().enumerate() {
            let cells = columns.iter().map(|column| figure(column.figures[at], column.pattern));
            page.line([figure(f64::from(year.label), "0")].into_iter().chain(cells).collect())?;
        }
        if columns.iter().any(|column| column.total.is_some()) {
            let totals = columns.iter().map(|column| figure(column.total, column.pattern));
            page.line(bold([text("Total")].into_iter().chain(totals).collect()))?;
        }
        Ok(page)
    }
}

/// Lines for the baseline, what is left and the target.
fn pathway_chart(sheet: &str, columns: &[YearColumn], years: u32) -> Chart {
    let (header, mut chart) = (SheetWriter::FIRST_ROW, Chart::new(ChartType::Line));
    for (index, column) in (1..).zip(columns) {
        let (colour, dashes) = match column.label.as_str() {
            "Baseline (t)" => (GREY, ChartLineDashType::Solid),
            "Left (t)" => (ACCENT, ChartLineDashType::Solid),
            "Target (t)" => (AMBER, ChartLineDashType::Dash),
            _ => continue,
        };
        (chart.add_series().set_name((sheet, header, index)))
            .set_categories((sheet, header + 1, 0, header + years, 0))
            .set_values((sheet, header + 1, index, header + years, index))
            .set_format(ChartLine::new().set_color(colour).set_dash_type(dashes));
    }
    chart.title().set_hidden();
    chart
        .y_axis()
        .set_name("CO₂ a year (t)")
        .set_major_gridlines_line(ChartLine::new().set_color(FILL));
    chart.set_width(760).set_height(360);
    chart
}
