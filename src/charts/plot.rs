//! What all charts share: room for the legend and the axes, the grid, and labels that do not collide.

use plotters::coord::CoordTranslate;
use plotters::coord::cartesian::Cartesian2d;
use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{Canvas, Pixel, Size, Stroke, Tone};
use super::legend::{Legend, ROW};
use super::text::{self, FONT};

/// The room to the right of the data, for a mark or a tick's label that lies on its edge.
const EDGE: i32 = 14;

/// A finished chart.
#[derive(Clone)]
pub struct Chart {
    pub svg: String,
    pub size: Size,
    coordinates: Cartesian2d<Axis, Axis>,
}

/// A chart that is being drawn.
pub struct Plot {
    pub canvas: Canvas,
    size: Size,
    coordinates: Cartesian2d<Axis, Axis>,
    /// The boxes that labels keep clear of.
    taken: Vec<[Pixel; 2]>,
}

impl Chart {
    /// Where a point of the data lies in the picture.
    pub fn place(&self, x: f64, y: f64) -> Pixel {
        self.coordinates.translate(&(x, y))
    }
}

impl PartialEq for Chart {
    fn eq(&self, other: &Self) -> bool {
        self.svg == other.svg
    }
}

impl Plot {
    /// Lays the chart out, with at least `margin` pixels to the left of the data.
    pub fn new(size: Size, x: Axis, y: Axis, legend: &Legend, margin: i32) -> Self {
        Self::between_margins(size, x, y, legend, [margin, 0])
    }

    /// The same, with a margin to the right as well.
    pub fn between_margins(
        size: Size,
        x: Axis,
        y: Axis,
        legend: &Legend,
        margins: [i32; 2],
    ) -> Self {
        let size =
            Size { width: size.width.clamp(200, 8_000), height: size.height.clamp(120, 8_000) };
        let (width, height) = (size.width as i32, size.height as i32);
        let mut canvas = Canvas::new(size);

        let [x_title, y_title] = [&x, &y].map(|axis| text::shorten(&axis.title(), width));
        let title_row = ROW * legend.draw(&mut canvas, width, text::width(&y_title));
        canvas.text(Tone::Ink, HPos::Left, (0, title_row + ROW / 2), &y_title);
        canvas.text(Tone::Ink, HPos::Right, (width - 1, height - ROW / 2), &x_title);

        let bottom = height - if x_title.is_empty() { ROW + 2 } else { 2 * ROW };
        let top = (title_row + ROW + 8).min(bottom - 1);
        let ticks = y.ticks(rows(bottom - top));
        let left = ticks.iter().map(|tick| text::width(&tick.1) + 8).fold(margins[0], i32::max);
        let pixels = (left.min(width / 2)..width - EDGE - margins[1], bottom..top);
        Self { canvas, size, coordinates: Cartesian2d::new(x, y, pixels), taken: Vec::new() }
    }

    pub fn x(&self) -> &Axis {
        self.coordinates.x_spec()
    }

    pub fn y(&self) -> &Axis {
        self.coordinates.y_spec()
    }

    pub fn place(&self, x: f64, y: f64) -> Pixel {
        self.coordinates.translate(&(x, y))
    }

    /// The top left and bottom right corners of the room for data.
    pub fn corners(&self) -> [Pixel; 2] {
        [self.place(self.x().low, self.y().high), self.place(self.x().high, self.y().low)]
    }

    /// Draws the grid and the ticks, over whatever is there already.
    pub fn grid(&mut self) {
        let [(left, top), (right, bottom)] = self.corners();
        let mut lines = Vec::new();
        for (value, label) in self.y().ticks(rows(bottom - top)) {
            let y = self.place(0.0, value).1;
            lines.push(vec![(left, y), (right, y)]);
            self.canvas.text(Tone::Muted, HPos::Right, (left - 6, y), &label);
        }
        self.canvas.lines(Tone::Line, Stroke::Hair, &lines);

        let widest = self.x().ticks(10).iter().map(|tick| text::width(&tick.1)).fold(0, i32::max);
        let mut lines = vec![vec![(left, bottom), (right, bottom)]];
        for (value, label) in self.x().ticks(((right - left) / (widest + 22)).clamp(3, 10) as usize)
        {
            let x = self.place(value, 0.0).0;
            lines.push(vec![(x, bottom), (x, bottom + 4)]);
            let x = x.min(self.size.width as i32 - text::width(&label) / 2);
            self.canvas.text(Tone::Muted, HPos::Center, (x, bottom + 14), &label);
        }
        self.canvas.lines(Tone::Muted, Stroke::Hair, &lines);
    }

    /// The part of a line that lies inside the axes.
    pub fn clip(&self, line: &[(f64, f64)]) -> Vec<Pixel> {
        let mut inside = Vec::new();
        for pair in line.windows(2) {
            let (from, to) = (pair[0], pair[1]);
            let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
            for (axis, from, to) in [(self.x(), from.0, to.0), (self.y(), from.1, to.1)] {
                let [a, b] = [axis.low, axis.high].map(|edge| (edge - from) / (to - from));
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            }
            if enter <= leave {
                let at = |t| self.place(from.0 + (to.0 - from.0) * t, from.1 + (to.1 - from.1) * t);
                inside.extend([at(enter), at(leave)]);
            }
        }
        inside
    }

    /// Keeps labels out of this box, given by its top left and bottom right corners.
    pub fn reserve(&mut self, corners: [Pixel; 2]) {
        self.taken.push(corners);
    }

    pub fn is_free(&self, [a, b]: [Pixel; 2]) -> bool {
        self.taken.iter().all(|[c, d]| b.0 < c.0 || d.0 < a.0 || b.1 < c.1 || d.1 < a.1)
    }

    /// Writes `label` at the first of `spots` where it fits and covers nothing, and returns that.
    pub fn label(&mut self, label: &str, spots: &[(HPos, Pixel)]) -> Option<Pixel> {
        let width = text::width(label);
        let [(left, top), (right, bottom)] = self.corners();
        let around = |(anchor, (x, y)): (HPos, Pixel)| {
            let x = match anchor {
                HPos::Left => x,
                HPos::Center => x - width / 2,
                HPos::Right => x - width,
            };
            [(x, y - FONT / 2), (x + width, y + FONT / 2)]
        };
        let fits = |[a, b]: [Pixel; 2]| {
            a.0 >= left && b.0 <= right + EDGE && a.1 >= top - 8 && b.1 <= bottom
        };
        let (anchor, at) =
            spots.iter().copied().find(|&spot| fits(around(spot)) && self.is_free(around(spot)))?;
        self.reserve(around((anchor, at)));
        self.canvas.label(Tone::Ink, anchor, at, label);
        Some(at)
    }

    /// A bar for each year, from the first of its two levels to the second.
    pub fn yearly_bars(&mut self, tone: Tone, labels: &[i32], levels: &[[f64; 2]]) {
        let bar = |(&label, &[from, to]): (&i32, &[f64; 2])| {
            let year = f64::from(label);
            (from != to).then(|| {
                [self.place(year - 0.35, from.max(to)), self.place(year + 0.35, from.min(to))]
            })
        };
        let bars: Vec<_> = labels.iter().zip(levels).filter_map(bar).collect();
        self.canvas.bars(tone, &bars);
    }

    /// Names lines and areas in the right margin, each as near as it can be to its level. They are
    /// given from the top down, and an area comes with its tone.
    pub fn name_in_margin(&mut self, names: &[(&str, Option<Tone>, i32)]) {
        const LINE: i32 = FONT + 4;
        let [(_, top), (right, bottom)] = self.corners();
        let mut levels: Vec<i32> = names.iter().map(|name| name.2).collect();
        // Neighbours that collide each give way by a pixel, until none do.
        while let Some(upper) = levels.windows(2).position(|pair| pair[1] - pair[0] < LINE) {
            levels[upper] -= i32::from(levels[upper] > top + LINE * upper as i32);
            levels[upper + 1] += 1;
        }
        let overshoot = levels.last().map_or(0, |last| (last - bottom).max(0));
        for (&(name, tone, _), level) in names.iter().zip(levels) {
            let (mut x, y) = (right + 10, level - overshoot);
            if let Some(tone) = tone {
                self.canvas.bars(tone, &[[(x, y - 5), (x + 10, y + 5)]]);
                x += 14;
            }
            let name = text::shorten(name, self.size.width as i32 - x);
            self.canvas.text(Tone::Ink, HPos::Left, (x, y), &name);
        }
    }

    pub fn finish(self, description: &str) -> Chart {
        Chart {
            svg: self.canvas.finish(description),
            size: self.size,
            coordinates: self.coordinates,
        }
    }
}

/// The most ticks that suit an axis of this height.
fn rows(height: i32) -> usize {
    (height / 32).clamp(3, 8) as usize
}
