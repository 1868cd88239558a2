//! Which estimates matter most: how far each moves one of a plan's figures, the widest on top.

use plotters::style::text_anchor::HPos;

use super::axis::{Axis, Notation};
use super::canvas::{Size, Stroke, Tone};
use super::legend::{Legend, LegendKey};
use super::plot::{Chart, Plot};
use super::table::DataTable;
use super::{CaptionedChart, text};
use crate::model::Scenario;
use crate::model::words::percent;
use crate::risk::{Sensitivity, Swing};

const ROW: u32 = 22;
/// Of the bars for an estimate's low end, and for its high end.
const TONES: [Tone; 2] = [Tone::Wedge(1), Tone::Second];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TornadoFigure {
    Invested,
    NetCost,
    Co2,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TornadoChart {
    title: String,
    /// The figure that moves, as a sentence names it.
    figure: String,
    unit: String,
    rows: Vec<TornadoRow>,
}

#[derive(Clone, Debug, PartialEq)]
struct TornadoRow {
    name: String,
    range: String,
    /// At the low end of the range, and at the high end.
    changes: [f64; 2],
}

impl TornadoFigure {
    pub const ALL: [Self; 3] = [Self::Invested, Self::NetCost, Self::Co2];
}

impl TornadoChart {
    pub fn new(scenario: &Scenario, sensitivity: &Sensitivity, figure: TornadoFigure) -> Self {
        // Only costs move what is invested, so there the names say enough.
        let needs_kind = figure != TornadoFigure::Invested;
        let Sensitivity { invested, cost, co2, target_year } = sensitivity;
        let (swings, figure, unit) = match (figure, target_year) {
            (TornadoFigure::Invested, _) => {
                (invested, "what is invested".into(), scenario.currency())
            }
            (TornadoFigure::NetCost, _) => (cost, "the net cost".into(), scenario.currency()),
            (TornadoFigure::Co2, None) => (co2, "the CO₂ cut".into(), "t"),
            (TornadoFigure::Co2, &Some(year)) => {
                (co2, format!("the emissions in {}", scenario.year_name(year)), "t")
            }
        };
        let row = |&Swing { estimate, at_low, at_high }: &Swing| {
            let range = estimate.range(&scenario.spec).unwrap_or_default();
            TornadoRow {
                name: if needs_kind {
                    estimate.label(scenario)
                } else {
                    estimate.subject(scenario).into()
                },
                range: format!("{} to +{}", percent(range.low), percent(range.high)),
                changes: [at_low, at_high],
            }
        };
        Self {
            title: format!("The estimates that matter most to {figure}"),
            figure,
            unit: unit.into(),
            rows: swings.iter().map(row).collect(),
        }
    }
}

impl CaptionedChart for TornadoChart {
    fn title(&self) -> &str {
        &self.title
    }

    fn is_worth_drawing(&self) -> bool {
        !self.rows.is_empty()
    }

    fn caption(&self) -> String {
        if self.rows.is_empty() {
            return format!("No estimate with a range moves {}.", self.figure);
        }
        format!(
            "A longer bar matters more. Each shows how far {} would move if that one estimate \
             turned out as low, or as high, as it can.",
            self.figure
        )
    }

    fn draw(&self, width: u32) -> Chart {
        let mut legend = Legend::default();
        legend.add(LegendKey::Area(TONES[0]), "If it is low");
        legend.add(LegendKey::Area(TONES[1]), "If it is high");
        let count = self.rows.len();
        let changes: Vec<f64> = self.rows.iter().flat_map(|row| row.changes).chain([0.0]).collect();
        let changes = Axis::new("Change", &self.unit, &changes).padded(0.04, 0.04);
        let names = Axis::new("", "", &[0.0, count as f64]).written_as(Notation::Blank);
        let widest = self.rows.iter().map(|row| text::width(&row.name)).fold(0, i32::max);
        let room = widest.min(width as i32 / 2 - 8);
        let size = Size { width, height: 70 + ROW * count as u32 };
        let mut plot = Plot::new(size, changes, names, &legend, room + 8);
        let [(left, top), (_, bottom)] = plot.corners();
        let zero = plot.place(0.0, 0.0).0;
        let mut bars = [Vec::new(), Vec::new()];
        for (position, row) in self.rows.iter().enumerate() {
            let y = plot.place(0.0, (count - position) as f64 - 0.5).1;
            plot.canvas.text(
                Tone::Ink,
                HPos::Right,
                (left - 8, y),
                &text::shorten(&row.name, room),
            );
            for (bars, change) in bars.iter_mut().zip(row.changes) {
                let end = plot.place(change, 0.0).0;
                bars.extend(
                    (end != zero).then_some([(zero.min(end), y - 7), (zero.max(end), y + 7)]),
                );
            }
        }
        plot.grid();
        TONES.iter().zip(&bars).for_each(|(&tone, bars)| plot.canvas.bars(tone, bars));
        plot.canvas.lines(Tone::Ink, Stroke::Hair, &[vec![(zero, top), (zero, bottom)]]);
        plot.finish(&format!("Bar chart of how far each estimate may move {}.", self.figure))
    }

    fn table(&self) -> DataTable {
        let changes = |end: usize| self.rows.iter().map(|row| Some(row.changes[end])).collect();
        DataTable::default()
            .words("Estimate", self.rows.iter().map(|row| row.name.clone()).collect())
            .figures("Range", self.rows.iter().map(|row| row.range.clone()).collect())
            .amounts("At its low end", &self.unit, changes(0))
            .amounts("At its high end", &self.unit, changes(1))
    }
}
