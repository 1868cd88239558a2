//! An axis: a range that is never empty, round ticks, and a title with the unit.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged};

use crate::model::words::{fixed, magnitude};

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    name: &'static str,
    unit: String,
    notation: Notation,
    pub low: f64,
    pub high: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation {
    /// Large figures are shortened, and the title says by what: "Cost (M CNY)".
    Amount,
    Count,
    Year,
    /// The rows are named by the chart itself.
    Blank,
}

impl Axis {
    /// An axis of amounts that just spans the finite `values`.
    pub fn new(name: &'static str, unit: &str, values: &[f64]) -> Self {
        let finite = || values.iter().copied().filter(|value| value.abs() < 1e300);
        let mut low = finite().reduce(f64::min).unwrap_or(0.0);
        let mut high = finite().reduce(f64::max).unwrap_or(0.0);
        if high - low <= 1e-9 * high.abs().max(1.0) {
            (low, high) = match high.abs() * 0.1 {
                room if room > 1e-9 => (low - room, high + room),
                _ => (0.0, 1.0),
            };
        }
        Self { name, unit: unit.trim().to_owned(), notation: Notation::Amount, low, high }
    }

    /// An axis with room for a bar at each of these years.
    pub fn of_years(labels: &[i32]) -> Self {
        let edges =
            labels.iter().flat_map(|&label| [-0.5, 0.5].map(|half| f64::from(label) + half));
        Self::new("", "", &edges.collect::<Vec<_>>()).written_as(Notation::Year)
    }

    pub fn written_as(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    /// Adds this share of the range at each end.
    pub fn padded(self, below: f64, above: f64) -> Self {
        let span = self.high - self.low;
        Self { low: self.low - span * below, high: self.high + span * above, ..self }
    }

    /// Adds this share of the range at each end that is not zero, where bars start.
    pub fn with_headroom(self, share: f64) -> Self {
        let [below, above] = [self.low, self.high].map(|end| if end == 0.0 { 0.0 } else { share });
        self.padded(below, above)
    }

    /// Widened just as far as it takes to hold these values too.
    pub fn reaching(self, values: &[f64]) -> Self {
        let values = || values.iter().copied();
        Self {
            low: values().fold(self.low, f64::min),
            high: values().fold(self.high, f64::max),
            ..self
        }
    }

    pub fn title(&self) -> String {
        match format!("{} {}", self.magnitude().1, self.unit).trim() {
            "" => self.name.to_owned(),
            unit => format!("{} ({unit})", self.name),
        }
    }

    /// At most `most` round values, each with its label.
    pub fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        let divisor = self.magnitude().0;
        let decimals = -libm::floor(libm::log10(self.step(most) / divisor) + 1e-9);
        let label = |value: f64| match self.notation {
            Notation::Year => (value as i32).to_string(),
            _ => fixed(value / divisor, decimals.max(0.0) as usize),
        };
        self.key_points(most).into_iter().map(|value| (value, label(value))).collect()
    }

    fn magnitude(&self) -> (f64, &'static str) {
        magnitude(self.low.abs().max(self.high.abs()))
    }

    /// The least of 1, 2 or 5 times a power of ten that gives no more than `most` ticks.
    fn step(&self, most: usize) -> f64 {
        let most = most.max(2) as f64;
        let mut power = libm::floor(libm::log10((self.high - self.low) / most));
        if self.notation != Notation::Amount {
            power = power.max(0.0);
        }
        let decade = libm::pow(10.0, power);
        let few_enough = |step: &f64| (self.high / step).floor() - (self.low / step).ceil() < most;
        [1.0, 2.0, 5.0].map(|k| k * decade).into_iter().find(few_enough).unwrap_or(10.0 * decade)
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    /// What lies beyond the range lands on its edge.
    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        let share = ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0);
        from + (share * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if self.notation == Notation::Blank {
            return Vec::new();
        }
        let step = self.step(hint.max_num_points());
        let (first, last) = ((self.low / step - 1e-9).ceil(), (self.high / step + 1e-9).floor());
        (first as i64..=last as i64).map(|k| k as f64 * step).collect()
    }

    fn range(&self) -> Range<f64> {
        self.low..self.high
    }
}
