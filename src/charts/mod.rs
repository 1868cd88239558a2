//! Data in, SVG out.
//!
//! A chart is drawn for one size in pixels. It carries light colours of its own, so that it can be
//! saved alone, and classes through which `style/chart.css` gives it those of the page.

mod abatement;
mod axis;
mod canvas;
mod gantt;
mod inclusion;
mod legend;
mod pareto;
mod plot;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod trend;
mod yearly;

pub use abatement::AbatementChart;
pub use canvas::{Pixel, Size};
pub use gantt::{Gantt, GanttPanel};
pub use inclusion::InclusionChart;
pub use pareto::{FrontPoint, ParetoChart, SeriesStyle, points};
pub use plot::Chart;
pub use table::DataTable;
pub use text::escape;
pub use trend::trend;
pub use yearly::YearlyCutChart;

/// A chart with what stands around it: a heading, how to read it, and the figures behind it.
pub trait CaptionedChart {
    fn title(&self) -> &'static str;
    fn caption(&self) -> String;
    /// Draws it this many pixels wide, and as high as it needs.
    fn draw(&self, width: u32) -> Chart;
    fn table(&self) -> DataTable;
}
