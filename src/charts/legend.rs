//! The key to a chart's lines, marks and bars, in rows above it.

use plotters::style::text_anchor::HPos;

use super::canvas::{Canvas, Pixel, Stroke, Symbol, Tone};
use super::text;

pub const ROW: i32 = 20;
const SAMPLE: i32 = 20;
const GAP: i32 = 14;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LegendKey {
    Series(Tone, Option<Stroke>, Option<Symbol>),
    Area(Tone),
    /// A bar for what is in the plan, or for what is not.
    Bar {
        filled: bool,
    },
}

#[derive(Default)]
pub struct Legend(Vec<(LegendKey, String)>);

impl Legend {
    /// What has no label stays out of the legend.
    pub fn add(&mut self, sample: LegendKey, label: &str) {
        if !label.is_empty() {
            self.0.push((sample, label.to_owned()));
        }
    }

    /// Draws it at the right of the top row if `taken` leaves room there, and otherwise in rows of
    /// its own. Returns how many those are.
    pub fn draw(&self, canvas: &mut Canvas, width: i32, taken: i32) -> i32 {
        let room = |label: &str| SAMPLE + 5 + text::width(label) + GAP;
        let total = self.0.iter().map(|(_, label)| room(label)).sum::<i32>() - GAP;
        if self.0.is_empty() {
            return 0;
        }
        let (mut x, mut rows) =
            if taken + 2 * GAP + total <= width { (width - total, 0) } else { (0, 1) };
        for (sample, label) in &self.0 {
            let label = text::shorten(label, width - SAMPLE - 5);
            if x > 0 && x + room(&label) - GAP > width {
                (x, rows) = (0, rows + 1);
            }
            let y = (rows - 1).max(0) * ROW + ROW / 2;
            sample.draw(canvas, (x, y));
            canvas.text(Tone::Muted, HPos::Left, (x + SAMPLE + 5, y), &label);
            x += room(&label);
        }
        rows
    }
}

impl LegendKey {
    fn draw(self, canvas: &mut Canvas, (x, y): Pixel) {
        match self {
            Self::Series(tone, stroke, symbol) => {
                if let Some(stroke) = stroke {
                    canvas.lines(tone, stroke, &[vec![(x + 1, y), (x + SAMPLE, y)]]);
                }
                if let Some(symbol) = symbol {
                    let centre = if stroke.is_some() { SAMPLE / 2 } else { SAMPLE - 6 };
                    canvas.symbols(tone, symbol, 4, &[(x + centre, y)]);
                }
            }
            Self::Area(tone) => canvas.bars(tone, &[[(x + 8, y - 5), (x + 19, y + 6)]]),
            Self::Bar { filled } => bars(canvas, filled, &[[(x + 8, y - 5), (x + 19, y + 6)]]),
        }
    }
}

/// Solid bars for what is in the plan, and pale ones for what is not.
pub fn bars(canvas: &mut Canvas, filled: bool, bars: &[[Pixel; 2]]) {
    if filled {
        return canvas.bars(Tone::Accent, bars);
    }
    let (wide, thin): (Vec<_>, Vec<_>) = bars.iter().partition(|[a, b]| b.0 - a.0 > 3);
    canvas.bars(Tone::Line, &wide);
    canvas.outlines(Tone::Edge, &wide);
    canvas.bars(Tone::Edge, &thin);
}

/// What a bar of this width gives up to stand apart from its neighbour.
pub fn gap(width: i32) -> i32 {
    (width / 4).min(2)
}
