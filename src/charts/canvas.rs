//! Shapes in pixels, drawn by plotters and grouped by tone.
//!
//! plotters writes fixed colours and no classes. So each call draws in black, and its shapes go
//! into a group whose `color` they then take, which a style sheet can override by class.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::text::{FONT, escape, printable};

/// From the top left corner.
pub type Pixel = (i32, i32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Ink,
    Muted,
    Line,
    Edge,
    Surface,
    Accent,
    AccentSoft,
    Second,
    Warn,
    /// The page behind the cards, a shade off `Surface`.
    Page,
    /// A filled area that text can lie on, by its number under [`WEDGE_TONES`].
    Wedge(usize),
}

pub const WEDGE_TONES: usize = WEDGES.len();

/// They differ in lightness as well as in hue, and neighbours never pair red with green.
const WEDGES: [(&str, &str); 6] = [
    ("wedge-0", "#6dbfa6"),
    ("wedge-1", "#a9c6ee"),
    ("wedge-2", "#ecc35f"),
    ("wedge-3", "#b79bd4"),
    ("wedge-4", "#f3bca6"),
    ("wedge-5", "#a3aea8"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    /// One pixel wide, for a level or upright line.
    Hair,
    Thin,
    Solid,
    Dashed,
    Dotted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Dot,
    Ring,
    Square,
    Diamond,
    Triangle,
}

pub struct Canvas {
    size: Size,
    groups: String,
}

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

impl Tone {
    /// Its class, and its colour where no style sheet applies.
    fn paint(self) -> (&'static str, &'static str) {
        match self {
            Self::Ink => ("ink", "#17211d"),
            Self::Muted => ("muted", "#55625c"),
            Self::Line => ("line", "#dde2de"),
            Self::Edge => ("edge", "#7f8b85"),
            Self::Surface => ("surface", "#ffffff"),
            Self::Accent => ("accent", "#0b6b53"),
            Self::AccentSoft => ("accent-soft", "#e6f2ed"),
            Self::Second => ("second", "#2b5cb0"),
            Self::Warn => ("warn", "#a34300"),
            Self::Page => ("page", "#f0f3f0"),
            Self::Wedge(number) => WEDGES[number],
        }
    }
}

impl Canvas {
    pub fn new(size: Size) -> Self {
        let mut canvas = Self { size, groups: String::new() };
        canvas.bars(Tone::Surface, &[[(0, 0), (size.width as i32, size.height as i32)]]);
        canvas
    }

    pub fn lines(&mut self, tone: Tone, stroke: Stroke, lines: &[Vec<Pixel>]) {
        let (width, attributes) = match stroke {
            Stroke::Hair => (1, r#" shape-rendering="crispEdges""#),
            Stroke::Thin => (1, ""),
            Stroke::Solid => (2, r#" stroke-linejoin="round""#),
            Stroke::Dashed => (2, r#" stroke-dasharray="6 4""#),
            Stroke::Dotted => (2, r#" stroke-dasharray="0.1 4" stroke-linecap="round""#),
        };
        self.group(tone, attributes, &|area| {
            for line in lines {
                let mut line = line.clone();
                line.dedup();
                _ = area.draw(&PathElement::new(line, BLACK.stroke_width(width)));
            }
        });
    }

    pub fn fill(&mut self, tone: Tone, outline: &[Pixel]) {
        self.group(tone, "", &|area| _ = area.draw(&Polygon::new(outline.to_vec(), BLACK)));
    }

    /// The same, but what lies under it shows through.
    pub fn shade(&mut self, tone: Tone, outline: &[Pixel]) {
        let draw = |area: &Area| _ = area.draw(&Polygon::new(outline.to_vec(), BLACK));
        self.group(tone, r#" opacity="0.55""#, &draw);
    }

    /// Filled rectangles, each between two opposite corners.
    pub fn bars(&mut self, tone: Tone, bars: &[[Pixel; 2]]) {
        self.rectangles(tone, bars, BLACK.filled());
    }

    pub fn outlines(&mut self, tone: Tone, bars: &[[Pixel; 2]]) {
        self.rectangles(tone, bars, BLACK.into());
    }

    fn rectangles(&mut self, tone: Tone, bars: &[[Pixel; 2]], style: ShapeStyle) {
        self.group(tone, r#" shape-rendering="crispEdges""#, &|area| {
            bars.iter().for_each(|&corners| _ = area.draw(&Rectangle::new(corners, style)));
        });
    }

    pub fn symbols(&mut self, tone: Tone, symbol: Symbol, radius: i32, centres: &[Pixel]) {
        let (r, wide) = (radius, radius + 1);
        let (corners, style): (&[Pixel], _) = match symbol {
            Symbol::Dot => (&[], BLACK.filled()),
            Symbol::Ring => (&[], BLACK.stroke_width(2)),
            Symbol::Square => (&[(-r, -r), (r, -r), (r, r), (-r, r)], BLACK.filled()),
            Symbol::Diamond => (&[(0, -wide), (wide, 0), (0, wide), (-wide, 0)], BLACK.filled()),
            Symbol::Triangle => (&[(0, -wide), (wide, r), (-wide, r)], BLACK.filled()),
        };
        self.group(tone, "", &|area| {
            for &(x, y) in centres {
                let outline: Vec<Pixel> = corners.iter().map(|c| (x + c.0, y + c.1)).collect();
                if outline.is_empty() {
                    _ = area.draw(&Circle::new((x, y), radius, style));
                } else {
                    _ = area.draw(&Polygon::new(outline, style));
                }
            }
        });
    }

    /// One line of text, centred on the height of `at`.
    pub fn text(&mut self, tone: Tone, anchor: HPos, at: Pixel, text: &str) {
        self.write(tone, "", anchor, at, text);
    }

    /// Text with a rim that keeps it legible over lines.
    pub fn label(&mut self, tone: Tone, anchor: HPos, at: Pixel, text: &str) {
        let rim = r#" stroke="currentColor" stroke-width="4" stroke-linejoin="round""#;
        self.write(Tone::Surface, rim, anchor, at, text);
        self.text(tone, anchor, at, text);
    }

    fn write(&mut self, tone: Tone, attributes: &str, anchor: HPos, at: Pixel, text: &str) {
        let text: String = text.chars().map(printable).collect();
        // plotters divides a font's size by 1.24.
        let font = TextStyle::from(("system-ui, sans-serif", f64::from(FONT) * 1.24))
            .pos(Pos::new(anchor, VPos::Center));
        self.group(tone, attributes, &|area| _ = area.draw_text(&text, &font, at));
    }

    /// Drawing into a string cannot fail, so `draw` has no result.
    fn group(&mut self, tone: Tone, attributes: &str, draw: &dyn Fn(&Area)) {
        let mut document = String::new();
        let size = (self.size.width, self.size.height);
        draw(&SVGBackend::with_string(&mut document, size).into_drawing_area());
        let shapes = document.split_once('\n').map_or("", |(_, rest)| rest);
        let shapes = shapes.trim_end_matches("</svg>\n");
        if !shapes.is_empty() {
            let (class, colour) = tone.paint();
            // Quotes in text are escaped, so only attributes match.
            let shapes =
                shapes.replace("\"#000000\"", "\"currentColor\"").replace(" opacity=\"1\"", "");
            self.groups +=
                &format!("<g class=\"tone-{class}\" color=\"{colour}\"{attributes}>{shapes}</g>");
        }
    }

    /// The SVG document, which screen readers announce as `description`.
    pub fn finish(self, description: &str) -> String {
        let Size { width, height } = self.size;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"chart\" role=\"img\" \
             aria-label=\"{}\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\">{}</svg>",
            escape(description),
            self.groups,
        )
    }
}
