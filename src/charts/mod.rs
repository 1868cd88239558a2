//! Data in, SVG out.
//!
//! A chart is drawn for one size in pixels. It carries light colours of its own, so that it can be
//! saved alone, and classes through which `style/chart.css` gives it those of the page.

mod abatement;
mod axis;
mod band;
mod canvas;
mod capacity;
mod cash_flow;
mod gantt;
mod inclusion;
mod legend;
mod pareto;
mod pathway;
mod plot;
mod risk_tables;
mod schedule;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod tornado;
mod trend;
mod yearly;

use std::ops::Range;

pub use abatement::AbatementChart;
pub use canvas::{Pixel, Size};
pub use capacity::CapacityChart;
pub use cash_flow::{CashFlowChart, net_cost_terms};
pub use gantt::{Gantt, GanttPanel, share_cell};
pub use inclusion::InclusionChart;
pub use pareto::{CostAndCo2, ParetoChart, SeriesStyle, points};
pub use pathway::PathwayChart;
pub use plot::Chart;
pub use risk_tables::{chances_table, spread_note, spread_table};
pub use schedule::{BuildFigures, BuildYear, ScheduleFigures, token_note};
pub use table::{DataColumn, DataTable};
pub use text::escape;
pub use tornado::{TornadoChart, TornadoFigure};
pub use trend::trend;
pub use yearly::YearlyCutChart;

/// A chart with what stands around it: a heading, how to read it, and the figures behind it.
pub trait CaptionedChart {
    fn title(&self) -> &str;
    fn caption(&self) -> String;
    /// If not, the caption says all that there is to say.
    fn is_worth_drawing(&self) -> bool {
        true
    }
    /// The labels of its years, if it runs over years. Its table then has a row for each.
    fn years(&self) -> Range<i32> {
        0..0
    }
    /// Draws it this many pixels wide, and as high as it needs.
    fn draw(&self, width: u32) -> Chart;
    fn table(&self) -> DataTable;
}
