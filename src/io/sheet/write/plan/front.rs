//! The sheet of all the plans, from the cheapest to the greenest.

use rust_xlsxwriter::{
    Chart, ChartFormat, ChartLine, ChartMarker, ChartMarkerType, ChartSolidFill, ChartType,
    Worksheet,
};

use super::{PlanSheets, Plans};
use crate::io::sheet::write::writer::{ACCENT, FILL, XlsxResult, bold, figure, filled, text};
use crate::model::words::count;

impl PlanSheets<'_> {
    pub(super) fn front(&self, name: &str) -> XlsxResult<Worksheet> {
        let Plans { front, chosen, title, .. } = self.plans;
        let subtitle = format!(
            "{} that no other found beats on both cost and CO₂.",
            count(front.len(), "plan")
        );
        let widths = vec![8.0, 18.0, 14.0, 20.0, 11.0, 18.0];
        let mut page = self.page(name, "Cheapest to greenest", &subtitle, widths)?;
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
                figure(plan.cost.0, self.money.pattern()),
                figure(plan.co2.0, self.tonnes.pattern()),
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
                self.money.pattern()
            });
            chart.y_axis().set_num_format(self.tonnes.pattern());
            page.sheet.insert_chart(first_row - 1, 7, &chart)?;
        }
        Ok(page.sheet)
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
