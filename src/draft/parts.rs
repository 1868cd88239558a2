//! Takes apart and puts together the text of a field with several figures, for a form that gives
//! each figure a box. The figures are not read here, so text that is none survives.

use crate::io::field_text::{join, split};

/// How far a point that is added to a series lies after the last.
const YEARS_TO_NEXT_POINT: i32 = 10;

/// A name or a year, and its figure.
type Pair = (String, String);

/// Those of `diesel: 85; grid: -260`.
pub fn pairs(text: &str) -> Vec<Pair> {
    let pair = |item: &str| {
        let (name, figure) = item.rsplit_once(':').unwrap_or((item, ""));
        (name.trim().to_owned(), figure.trim().to_owned())
    };
    split(text).map(pair).collect()
}

fn text_of(pairs: Vec<Pair>) -> String {
    join(pairs.into_iter().map(|(name, figure)| format!("{name}: {figure}")).collect())
}

pub fn figure(text: &str, name: &str) -> String {
    pairs(text).into_iter().find(|pair| pair.0 == name).unwrap_or_default().1
}

/// A blank figure removes its name.
pub fn with_figure(text: &str, name: &str, figure: &str) -> String {
    let mut pairs = pairs(text);
    let at = pairs.iter().position(|pair| pair.0 == name).unwrap_or(pairs.len());
    let new = (!figure.trim().is_empty()).then(|| (name.to_owned(), figure.to_owned()));
    pairs.splice(at..pairs.len().min(at + 1), new);
    text_of(pairs)
}

/// The years and figures of a series. One that is a single figure has none.
pub fn points(text: &str) -> Vec<Pair> {
    if text.contains(':') { pairs(text) } else { Vec::new() }
}

/// Replaces or removes a point. A series that is left with one figure needs no year.
pub fn with_point(text: &str, at: usize, point: Option<Pair>) -> String {
    let mut points = points(text);
    let removes = point.is_none();
    points.splice(at.min(points.len())..points.len().min(at + 1), point);
    match &points[..] {
        [(_, figure)] if removes => figure.clone(),
        _ => text_of(points),
    }
}

/// Repeats the last figure some years later, which changes nothing until it is edited.
pub fn with_later_point(text: &str, first_year: i32) -> String {
    let mut points = points(text);
    let last = points.pop().unwrap_or_else(|| (first_year.to_string(), text.to_owned()));
    let year = last.0.parse().unwrap_or(first_year).saturating_add(YEARS_TO_NEXT_POINT);
    points.extend([last.clone(), (year.to_string(), last.1)]);
    text_of(points)
}

/// A field of a record, by its position.
pub fn part(text: &str, at: usize) -> String {
    text.split(';').nth(at).unwrap_or_default().trim().to_owned()
}

pub fn with_part(text: &str, at: usize, part: &str) -> String {
    let mut parts: Vec<&str> = text.split(';').map(str::trim).collect();
    parts.resize(parts.len().max(at + 1), "");
    parts[at] = part.trim();
    parts.join("; ").trim_end_matches([';', ' ']).to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_figure_becomes_a_series_and_a_figure_again() {
        let series = with_later_point("0.3", 2027);
        assert_eq!(series, "2027: 0.3; 2037: 0.3");
        let falling = with_point(&series, 1, Some(("2035".into(), "tbc".into())));
        assert_eq!(falling, "2027: 0.3; 2035: tbc");
        assert_eq!(with_point(&falling, 1, None), "0.3");
    }

    #[test]
    fn one_box_changes_only_its_own_part() {
        let text = "Diesel: 85; Ships: fuel: 3";
        assert_eq!(figure(text, "Ships: fuel"), "3");
        assert_eq!(with_figure(text, "Diesel", " "), "Ships: fuel: 3");
        assert_eq!(with_figure(text, "Gas", "1,200"), format!("{text}; Gas: 1,200"));
        assert_eq!(with_part("", 1, "2030"), "; 2030");
        assert_eq!([part("30%; 2030", 1), with_part("30%; 2030", 1, "")], ["2030", "30%"]);
    }
}
