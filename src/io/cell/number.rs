//! One figure as people write it: 4.200,50 €, (1,200), ¥1.65M, 850 kg.

use serde::{Deserialize, Serialize};

use super::unit::WrittenUnit;
use super::wording::fold;

/// No figure is longer, and so no cell takes long to read.
const LONGEST: usize = 120;

/// What stands before the decimals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mark {
    #[default]
    Point,
    Comma,
}

/// What a figure's own form says about the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Evidence {
    /// 1200 or 1 200.
    Nothing,
    /// 0,85 or 1.200.000.
    Shows(Mark),
    /// 1,200 or 1.200.
    Either,
}

#[derive(Clone, Debug, PartialEq)]
pub struct WrittenNumber {
    pub value: f64,
    pub evidence: Evidence,
    /// The folded text before and after it.
    pub words: String,
}

impl Mark {
    pub fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    fn of(c: char) -> Option<Self> {
        match c {
            '.' => Some(Self::Point),
            ',' => Some(Self::Comma),
            _ => None,
        }
    }
}

impl WrittenNumber {
    /// The one figure in `text`. `mark` counts only where the figure could be read either way.
    pub fn read(text: &str, mark: Mark) -> Option<Self> {
        if text.len() > LONGEST {
            return None;
        }
        // Nearly every cell of a long list is digits alone, and needs none of what follows.
        if text.starts_with(|c: char| c.is_ascii_digit())
            && text.ends_with(|c: char| c.is_ascii_digit())
            && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b','))
        {
            let (digits, evidence) = digits(text, mark)?;
            return Some(Self { value: digits.parse().ok()?, evidence, words: String::new() });
        }
        let text = fold(text);
        let (before, numeral, after) = split(text.trim_start_matches('\''))?;
        let (exponent, after) = exponent(after);
        // "4.200,-" is a round sum in German, and "4,200/-" in India and East Africa.
        let round_sum = [",--", ".--", ",-", ".-", "/-", " /-", "/="]
            .iter()
            .find_map(|end| after.strip_prefix(end));
        // The mark before such a dash is the decimal one, unless it also groups the digits.
        let shown = round_sum.and(after.chars().next()).filter(|&c| !numeral.contains(c));
        let (shown, after) = (shown.and_then(Mark::of), round_sum.unwrap_or(after));
        let bracketed = before.contains('(') && after.contains(')');
        let minuses = before.matches('-').count() + usize::from(after.ends_with('-'));
        let sign = match minuses + usize::from(bracketed) {
            0 => "",
            1 => "-",
            _ => return None,
        };
        let is_qualifier = |c| "<>~?*=#".contains(c);
        if before.contains(is_qualifier) || after.contains(is_qualifier) || after.contains('+') {
            return None;
        }
        // Only a currency comes first: "CO2" and "T1" are names.
        if before.contains(char::is_alphabetic)
            && (WrittenUnit::read(before).currency.is_none() || stops_inside_a_unit(before))
        {
            return None;
        }
        let (digits, evidence) = digits(numeral, shown.unwrap_or(mark))?;
        let evidence =
            shown.filter(|_| evidence == Evidence::Either).map_or(evidence, Evidence::Shows);
        // Nobody writes pounds sterling with a decimal comma.
        if evidence == Evidence::Either && before.contains('£') && numeral.contains(',') {
            let whole = Self::read(&text.replace(',', ""), mark)?;
            return Some(Self { evidence: Evidence::Shows(Mark::Point), ..whole });
        }
        let value: f64 = format!("{sign}{digits}e{exponent}").parse().ok()?;
        let words = format!("{before} {after}");
        let words = words.trim_matches([' ', '(', ')', '-', '+']).to_owned();
        value.is_finite().then_some(Self { value: value + 0.0, evidence, words })
    }

    /// Its unit, if all its words are one.
    pub fn unit(&self) -> Option<WrittenUnit> {
        if self.words.is_empty() {
            return Some(WrittenUnit::default());
        }
        let mut unit = WrittenUnit::read(&self.words);
        if self.words == "元" {
            unit.scale = Some(0);
        }
        let has_digits = ["co2", "m2", "m3", "m^3", "ft2"]
            .iter()
            .fold(self.words.clone(), |words, known| words.replace(known, ""))
            .contains(|c: char| c.is_ascii_digit());
        (unit.other_words.is_empty() && !has_digits).then_some(unit)
    }
}

/// `value` times a power of ten, worked in decimal so that 0.42 万 is exactly 4,200.
pub fn shifted(value: f64, power: i32) -> f64 {
    if power == 0 { value } else { format!("{value}e{power}").parse().unwrap_or(value) }
}

/// A number in text that reads one way only: 3.125 gets a fourth decimal, as it could be 3,125.
pub fn unmistakable(value: f64) -> String {
    let text = value.to_string();
    match digits(text.trim_start_matches('-'), Mark::Point) {
        Some((_, Evidence::Either)) => text + "0",
        _ => text,
    }
}

/// Rounds to the digits that a spreadsheet keeps, which takes off the noise of a division.
pub fn tidy(value: f64) -> f64 {
    format!("{value:.14e}").parse().unwrap_or(value) + 0.0
}

/// What comes before the first run of digits and separators, the run, and what comes after.
fn split(text: &str) -> Option<(&str, &str, &str)> {
    let mut start = text.find(|c: char| c.is_ascii_digit())?;
    // The point of ".5" belongs to the figure, and that of "Rs.5" does not.
    if let Some(lead) = text[..start].strip_suffix(['.', ','])
        && !lead.ends_with(|c: char| c.is_ascii_alphabetic())
    {
        start -= 1;
    }
    let (before, rest) = text.split_at(start);
    let end = rest.find(|c: char| !c.is_ascii_digit() && !"., '".contains(c)).unwrap_or(rest.len());
    let numeral = rest[..end].trim_end_matches(['.', ',', ' ', '\'']);
    Some((before, numeral, &rest[numeral.len()..]))
}

/// Whether the digit after this text is part of a unit, as in "£/tCO2e" and "€ per m2".
fn stops_inside_a_unit(before: &str) -> bool {
    let is_rate = before.contains('/') || before.contains("per ");
    before.ends_with("co") || is_rate && before.ends_with(char::is_alphabetic)
}

/// The exponent that `text` starts with, or 0, and the rest.
fn exponent(text: &str) -> (i16, &str) {
    let parsed = text.strip_prefix('e').and_then(|rest| {
        let end = rest.find(|c: char| !c.is_ascii_digit() && c != '+' && c != '-');
        let (exponent, rest) = rest.split_at(end.unwrap_or(rest.len()));
        Some((exponent.parse().ok()?, rest))
    });
    parsed.unwrap_or((0, text))
}

/// The numeral as Rust writes it.
fn digits(numeral: &str, mark: Mark) -> Option<(String, Evidence)> {
    let last = numeral.rfind(['.', ',']).map(|at| numeral.split_at(at));
    let Some((whole, tail)) = last else {
        return Some((ungrouped(numeral)?, Evidence::Nothing));
    };
    let (separator, decimals) = tail.split_at(1);
    let shown = separator.chars().next().and_then(Mark::of)?;
    let as_decimals = Some(whole)
        .filter(|whole| !whole.contains(separator) && decimals.bytes().all(|b| b.is_ascii_digit()))
        .and_then(ungrouped)
        .map(|whole| format!("{whole}.{decimals}"));
    match (as_decimals, ungrouped(numeral)) {
        (Some(decimal), Some(grouped)) => {
            Some((if shown == mark { decimal } else { grouped }, Evidence::Either))
        }
        (Some(decimal), None) => Some((decimal, Evidence::Shows(shown))),
        (None, grouped) => Some((grouped?, Evidence::Shows(shown.other()))),
    }
}

/// The digits of a whole number, if one separator groups them in threes, or in India's twos.
fn ungrouped(whole: &str) -> Option<String> {
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return Some(whole.to_owned());
    };
    let groups: Vec<&str> = whole.split(separator).collect();
    let [first, middle @ .., last] = groups.as_slice() else { return None };
    let all_of = |size| middle.iter().all(|group| group.len() == size);
    let regular = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && (all_of(3) || (separator == ',' && all_of(2)))
        && last.len() == 3;
    Some(groups.concat()).filter(|digits| regular && digits.bytes().all(|b| b.is_ascii_digit()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str, mark: Mark) -> Option<(f64, Evidence)> {
        WrittenNumber::read(text, mark).map(|figure| (figure.value, figure.evidence))
    }

    #[test]
    fn only_one_separator_before_three_digits_could_be_either() {
        assert_eq!(read("1,200", Mark::Point), Some((1200.0, Evidence::Either)));
        assert_eq!(read("1,200", Mark::Comma), Some((1.2, Evidence::Either)));
        for mark in [Mark::Point, Mark::Comma] {
            let comma = |value| Some((value, Evidence::Shows(Mark::Comma)));
            assert_eq!(read("0,850", mark), comma(0.85));
            assert_eq!(read("1200,500", mark), comma(1200.5));
            assert_eq!(read("1 200,500", mark), comma(1200.5));
            assert_eq!(read("1.200.000", mark), comma(1.2e6));
            assert_eq!(read("1 200", mark), Some((1200.0, Evidence::Nothing)));
        }
    }

    #[test]
    fn the_mark_before_the_dash_of_a_round_sum_is_the_decimal_one() {
        assert_eq!(read("€ 42.500,-", Mark::Point), Some((42500.0, Evidence::Shows(Mark::Comma))));
        assert_eq!(read("42,500.-", Mark::Comma), Some((42500.0, Evidence::Shows(Mark::Point))));
        assert_eq!(read("42.500.-", Mark::Comma), Some((42500.0, Evidence::Either)));
    }

    #[test]
    fn the_digit_of_a_unit_is_no_figure() {
        for text in ["£/tCO2e", "$/t CO2-e", "€/m²", "€ per m3", "$/ft2", "£ tCO₂"] {
            assert_eq!(read(text, Mark::Point), None, "{text}");
        }
        assert_eq!(read("RM2 500", Mark::Point), Some((2500.0, Evidence::Nothing)));
    }

    #[test]
    fn scaling_leaves_no_float_noise() {
        assert_eq!([shifted(0.07, 2), shifted(1.1, 3), shifted(850.0, -3)], [7.0, 1100.0, 0.85]);
    }
}
