//! Plans by cost and CO2. A front is a staircase: the most CO2 that each sum of money can cut.

use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{Pixel, Size, Stroke, Symbol, Tone};
use super::legend::{Legend, LegendKey};
use super::plot::{Chart, Plot};
use crate::model::words::{count, round_money, tonnes};
use crate::model::{Money, Plan, Tonnes};
use crate::solver::Bound;

pub type CostAndCo2 = (Money, Tonnes);

/// How a set of points is drawn. Each differs from the others in shape as well as in colour, and
/// lies over those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SeriesStyle {
    /// Loose points, such as a population.
    Cloud,
    /// A front that is no longer current.
    Earlier,
    /// The front that the chart is about.
    Current,
    /// A front to compare it with.
    Second,
    /// And another.
    Third,
    /// The plans that win for some weight.
    Winners,
    /// Plans to point out.
    Noted,
    Chosen,
}

#[derive(Default)]
pub struct ParetoChart<'a> {
    currency: &'a str,
    series: Vec<PointSeries>,
    bound: Option<&'a Bound>,
    names: Vec<(CostAndCo2, String)>,
    /// A point, and what a tonne is worth along the line through it.
    equal_score: Option<(CostAndCo2, Money)>,
    in_view: &'a [CostAndCo2],
}

struct PointSeries {
    look: SeriesStyle,
    label: String,
    points: Vec<CostAndCo2>,
}

pub fn points(plans: &[Plan]) -> Vec<CostAndCo2> {
    plans.iter().map(|plan| (plan.cost, plan.co2)).collect()
}

impl SeriesStyle {
    fn style(self) -> (Tone, Option<Stroke>, Option<Symbol>) {
        match self {
            Self::Cloud => (Tone::Muted, None, Some(Symbol::Dot)),
            Self::Earlier => (Tone::Muted, Some(Stroke::Dashed), None),
            Self::Current => (Tone::Accent, Some(Stroke::Solid), Some(Symbol::Dot)),
            Self::Second => (Tone::Second, Some(Stroke::Dashed), Some(Symbol::Square)),
            Self::Third => (Tone::Warn, Some(Stroke::Dotted), Some(Symbol::Triangle)),
            Self::Winners => (Tone::Second, None, Some(Symbol::Diamond)),
            Self::Noted => (Tone::Warn, None, Some(Symbol::Triangle)),
            Self::Chosen => (Tone::Ink, None, Some(Symbol::Ring)),
        }
    }
}

impl<'a> ParetoChart<'a> {
    pub fn new(currency: &'a str) -> Self {
        Self { currency, ..Self::default() }
    }

    /// Adds points, by rising cost if they are a front. With no label they stay out of the legend.
    pub fn with(mut self, look: SeriesStyle, label: &str, points: Vec<CostAndCo2>) -> Self {
        if !points.is_empty() {
            self.series.push(PointSeries { look, label: label.to_owned(), points });
        }
        self
    }

    /// Adds the line that no plan lies above, unless the front is proved to be the best there is.
    pub fn bound(self, bound: Option<&'a Bound>) -> Self {
        Self { bound: bound.filter(|bound| !bound.optimal), ..self }
    }

    /// Writes a name beside a point, if those named before it leave room.
    pub fn name(mut self, point: CostAndCo2, name: &str) -> Self {
        self.names.push((point, name.to_owned()));
        self
    }

    /// Adds the line of all that scores the same as `point`, when a tonne is worth `price`.
    pub fn equal_score(self, point: CostAndCo2, price: Money) -> Self {
        Self { equal_score: Some((point, price)), ..self }
    }

    /// Keeps room for these points, so that the axes hold still while what is drawn changes.
    pub fn spanning(self, in_view: &'a [CostAndCo2]) -> Self {
        Self { in_view, ..self }
    }

    pub fn draw(&self, size: Size) -> Chart {
        let mut plot = self.plot(size);
        let mut layers: Vec<&PointSeries> = self.series.iter().collect();
        layers.sort_by_key(|series| series.look);
        for series in layers.iter().filter(|series| series.look == SeriesStyle::Current) {
            let mut outline = series.staircase(&plot);
            let [_, (right, bottom)] = plot.corners();
            outline.extend([(right, bottom), (outline[0].0, bottom)]);
            plot.canvas.fill(Tone::AccentSoft, &outline);
        }
        plot.grid();
        if let Some(bound) = self.bound {
            let mut line: Vec<_> = bound.corners.iter().map(|c| (c.0.0, c.1.0)).collect();
            line.extend(line.last().map(|last| (last.0.max(plot.x().high), last.1)));
            let line = plot.clip(&line);
            plot.canvas.lines(Tone::Muted, Stroke::Dotted, &[line]);
        }
        if let Some(((cost, co2), price)) = self.equal_score {
            let [across, up] = [plot.x(), plot.y()].map(|axis| axis.high - axis.low);
            let (run, rise) =
                if price.0 * up > across { (across, across / price.0) } else { (up * price.0, up) };
            let line = plot.clip(&[(cost.0 - run, co2.0 - rise), (cost.0 + run, co2.0 + rise)]);
            plot.canvas.lines(Tone::Ink, Stroke::Solid, &[line]);
        }
        layers.iter().for_each(|series| series.draw(&mut plot));
        for ((cost, co2), name) in &self.names {
            let (x, y) = plot.place(cost.0, co2.0);
            // Above and to the left of a front there is no plan, so that is the first choice.
            let spots = [
                (HPos::Right, (x - 9, y - 14)),
                (HPos::Left, (x + 11, y + 15)),
                (HPos::Right, (x + 8, y + 19)),
                (HPos::Left, (x + 13, y - 12)),
                (HPos::Center, (x, y - 19)),
                (HPos::Left, (x + 14, y + 6)),
                (HPos::Left, (x + 26, y + 6)),
                (HPos::Left, (x + 18, y)),
                (HPos::Left, (x + 34, y)),
                (HPos::Left, (x + 11, y + 30)),
                (HPos::Right, (x + 8, y + 34)),
            ];
            // The line of equal score runs through that spot.
            plot.label(name, &spots[usize::from(self.equal_score.is_some())..]);
        }
        plot.finish(&self.description())
    }

    fn plot(&self, size: Size) -> Plot {
        let all = self.series.iter().flat_map(|series| &series.points).chain(self.in_view);
        let (costs, mut cuts): (Vec<f64>, Vec<f64>) = all.map(|p| (p.0.0, p.1.0)).unzip();
        let has_savings = costs.iter().any(|&cost| cost < 0.0);
        let name = if has_savings { "Net cost, or below 0 a saving" } else { "Net cost" };
        let x = Axis::new(name, self.currency, &costs);
        cuts.extend(self.bound.and_then(|bound| bound.at(Money(x.high))).map(|most| most.0));
        let y = Axis::new("CO₂ cut in all", "t", &cuts);

        let mut legend = Legend::default();
        for series in &self.series {
            let (tone, stroke, symbol) = series.look.style();
            legend.add(LegendKey::Series(tone, stroke, symbol), &series.label);
        }
        if self.bound.is_some() {
            legend.add(
                LegendKey::Series(Tone::Muted, Some(Stroke::Dotted), None),
                "No plan is above",
            );
        }
        if self.equal_score.is_some() {
            legend.add(LegendKey::Series(Tone::Ink, Some(Stroke::Solid), None), "Equal score");
        }
        Plot::new(size, x.padded(0.04, 0.04), y.padded(0.09, 0.09), &legend, 0)
    }

    fn description(&self) -> String {
        let mut text = "Chart of CO₂ cut against net cost.".to_owned();
        let figures = |&(cost, co2): &CostAndCo2| {
            format!("{} for {}", tonnes(co2), round_money(cost, self.currency))
        };
        for PointSeries { look, label, points } in &self.series {
            if let (Some(_), [first, .., last]) = (look.style().1, points.as_slice()) {
                let (plans, from, to) =
                    (count(points.len(), "plan"), figures(first), figures(last));
                let label = if label.is_empty() { "Front" } else { label };
                text += &format!(" {label}: {plans}, from {from} to {to}.");
            }
        }
        text
    }
}

impl PointSeries {
    fn pixels(&self, plot: &Plot) -> Vec<Pixel> {
        let mut pixels: Vec<_> = self.points.iter().map(|p| plot.place(p.0.0, p.1.0)).collect();
        pixels.dedup();
        pixels
    }

    /// Runs on to the right edge: more money than the greenest plan needs buys no more.
    fn staircase(&self, plot: &Plot) -> Vec<Pixel> {
        let pixels = self.pixels(plot);
        let ends = pixels.iter().skip(1).map(|next| next.0).chain([plot.corners()[1].0]);
        pixels.iter().zip(ends).flat_map(|(&step, end)| [step, (end, step.1)]).collect()
    }

    fn draw(&self, plot: &mut Plot) {
        let (tone, stroke, symbol) = self.look.style();
        let mut pixels = self.pixels(plot);
        if let Some(stroke) = stroke {
            let staircase = self.staircase(plot);
            plot.canvas.lines(tone, stroke, &[staircase]);
        }
        let crowded = pixels.len() > 40;
        let radius = match self.look {
            SeriesStyle::Cloud => 3,
            SeriesStyle::Chosen => 9,
            _ if crowded => 3,
            SeriesStyle::Winners => 5,
            SeriesStyle::Noted => 6,
            _ => 4,
        };
        if stroke.is_some() && crowded {
            pixels = spaced(&pixels, if self.look == SeriesStyle::Current { 9 } else { 24 });
        }
        if let Some(symbol) = symbol {
            if !matches!(self.look, SeriesStyle::Cloud | SeriesStyle::Chosen) && !crowded {
                plot.canvas.symbols(Tone::Surface, symbol, radius + 1, &pixels);
            }
            plot.canvas.symbols(tone, symbol, radius, &pixels);
        }
        if self.look != SeriesStyle::Cloud {
            for (x, y) in pixels {
                plot.reserve([(x - radius + 2, y - radius + 2), (x + radius - 2, y + radius - 2)]);
            }
        }
    }
}

/// Those of a crowded front's points that stand `gap` pixels clear of the one before, and the last.
fn spaced(pixels: &[Pixel], gap: i32) -> Vec<Pixel> {
    let mut kept = pixels.to_vec();
    kept.dedup_by(|next, kept| (next.0 - kept.0).abs() + (next.1 - kept.1).abs() < gap);
    kept.extend(pixels.last());
    kept
}
