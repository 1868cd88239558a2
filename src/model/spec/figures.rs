//! Figures with more to them than one number: a series over the years, and a range.

use serde::{Deserialize, Serialize};

use crate::model::{Stored, Value};

/// One figure, or figures for some years that are joined by straight lines and flat outside them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Series {
    Flat(f64),
    /// Years' labels with their figures, in the order of the years.
    Points(Vec<(i32, f64)>),
}

/// How far an estimate may be off, as fractions: -0.1 and 0.5 are from 10% under to 50% over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Uncertainty {
    pub low: f64,
    pub high: f64,
}

impl Series {
    /// The figure for the year with this label.
    pub fn at(&self, year: i32) -> f64 {
        let points = match self {
            Self::Flat(figure) => return *figure,
            Self::Points(points) => points,
        };
        let (up_to, later) = points.split_at(points.partition_point(|point| point.0 <= year));
        match (up_to.last(), later.first()) {
            (Some(&(from, start)), Some(&(to, end))) => {
                start + (end - start) * f64::from(year - from) / f64::from(to - from)
            }
            (only, other) => only.or(other).map_or(0.0, |point| point.1),
        }
    }

    pub fn scaled(&self, factor: f64) -> Self {
        match self {
            Self::Flat(figure) => Self::Flat(figure * factor),
            Self::Points(points) => {
                Self::Points(points.iter().map(|&(year, figure)| (year, figure * factor)).collect())
            }
        }
    }
}

impl Default for Series {
    fn default() -> Self {
        Self::Flat(0.0)
    }
}

impl Stored for Series {
    fn to_value(&self) -> Value {
        match self {
            Self::Flat(figure) => figure.to_value(),
            Self::Points(points) => Value::Named(
                points.iter().map(|(year, figure)| (year.to_string(), figure.to_value())).collect(),
            ),
        }
    }

    fn from_value(value: Value) -> Option<Self> {
        let Value::Named(entries) = value else { return value.number().map(Self::Flat) };
        let point = |(year, figure): &(String, Value)| Some((year.parse().ok()?, figure.number()?));
        let mut points: Vec<(i32, f64)> = entries.iter().map(point).collect::<Option<_>>()?;
        points.sort_by_key(|point| point.0);
        Some(Self::Points(points))
    }
}

impl Stored for Uncertainty {
    fn to_value(&self) -> Value {
        vec![self.low, self.high].to_value()
    }

    fn from_value(value: Value) -> Option<Self> {
        let [low, high] = value.items() else { return None };
        Some(Self { low: low.number()?, high: high.number()? })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_series_is_straight_between_its_years_and_flat_outside_them() {
        let series = Series::Points(vec![(2030, 8.0), (2034, 0.0), (2035, 5.0)]);
        let figures = [2020, 2030, 2031, 2034, 2035, 2050].map(|year| series.at(year));
        assert_eq!(figures, [8.0, 8.0, 6.0, 0.0, 5.0, 5.0]);
    }
}
