//! How far a line of a chart may be off: a shaded band from the 10th to the 90th percentile.

use super::canvas::{Stroke, Tone};
use super::plot::Plot;
use super::table::DataTable;

/// A low and a high figure for each year, or none at all.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Band(pub Vec<[f64; 2]>);

impl Band {
    pub fn levels(&self) -> &[f64] {
        self.0.as_flattened()
    }

    /// A sentence to end a caption with.
    pub fn caption(&self) -> &'static str {
        if self.0.is_empty() { "" } else { " The band along the solid line holds 8 in 10 futures." }
    }

    /// What lies under it shows through its `tone`.
    pub fn draw(&self, plot: &mut Plot, first_year: i32, tone: Tone) {
        let edge = |side: usize| -> Vec<_> {
            let place = |(year, ends): (i32, &[f64; 2])| plot.place(year.into(), ends[side]);
            (first_year..).zip(&self.0).map(place).collect()
        };
        let edges = [edge(0), edge(1)];
        let outline: Vec<_> = edges[0].iter().chain(edges[1].iter().rev()).copied().collect();
        plot.canvas.shade(tone, &outline);
        plot.canvas.lines(Tone::Muted, Stroke::Thin, &edges);
    }

    /// The chart's table, with two columns for the band if there is one.
    pub fn added_to(&self, table: DataTable, write: &dyn Fn(f64) -> String) -> DataTable {
        if self.0.is_empty() {
            return table;
        }
        let edge = |side: usize| self.0.iter().map(|ends| write(ends[side])).collect();
        table.figures("1 future in 10: under", edge(0)).figures("1 future in 10: over", edge(1))
    }
}
