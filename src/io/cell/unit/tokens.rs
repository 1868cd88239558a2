//! Splits folded text into the words that a unit is made of, and looks each up.

use super::tables::{self as t, BASE_UNITS, CURRENCIES, FREQUENCIES, SCALES, TIMES};
use super::{BaseUnit, Currency};
use crate::io::cell::wording::among;

pub struct Token {
    pub text: String,
    pub term: UnitTerm,
    /// How many brackets, opening or closing, come before it.
    pub group: usize,
    pub is_bracketed: bool,
}

/// What a word would mean as part of a unit. Its neighbours decide whether it is one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnitTerm {
    Scale(i32),
    Currency(Currency),
    Base(BaseUnit),
    Time { unit: BaseUnit, is_plural: bool },
    Frequency(f64),
    Per,
    Gas,
    Filler,
    Number,
    Unknown,
}

pub fn of(text: &str) -> Vec<Token> {
    let text = spell_out(text);
    let mut tokens: Vec<Token> = Vec::new();
    let mut depth = 0_usize;
    for (group, piece) in text.split_inclusive(['(', '[', ')', ']']).enumerate() {
        let is_gap = |c: char| !c.is_alphanumeric() && !"^/&".contains(c);
        let words: Vec<&str> = piece.split(is_gap).filter(|word| !word.is_empty()).collect();
        let mut rest = words.as_slice();
        while let [word, after @ ..] = rest {
            let phrase = after.first().map(|next| format!("{word} {next}"));
            let phrase = phrase.filter(|phrase| base_unit(phrase).is_some());
            rest = &after[usize::from(phrase.is_some())..];
            for text in pieces(phrase.as_deref().unwrap_or(word)) {
                let (text, term) = (text.to_owned(), term(text));
                tokens.push(Token { text, term, group, is_bracketed: depth > 0 });
            }
        }
        depth = if piece.ends_with(['(', '[']) { depth + 1 } else { depth.saturating_sub(1) };
    }
    tokens
}

/// Puts words for signs, and spaces between scripts: "减排量kg·a" has none.
fn spell_out(text: &str) -> String {
    let mut text = format!(" {text}").replace(['【', '〔'], "(").replace(['】', '〕'], ")");
    for (form, code) in t::DOLLARS {
        for lead in [' ', '(', '['] {
            text = text.replace(&format!("{lead}{form}"), &format!("{lead}{code} "));
        }
    }
    for (form, words) in t::SPELLED_OUT.split(',').filter_map(|pair| pair.split_once('=')) {
        if text.contains(form) {
            text = text.replace(form, &format!(" {words} "));
        }
    }
    let is_east_asian = |c: char| c >= '\u{2e80}';
    let (mut spaced, mut last) = (String::new(), ' ');
    for (at, c) in text.char_indices() {
        // The "13%" of "with 13% VAT" is a figure, not a unit.
        let follows_figure = || {
            let before = text[..at].trim_end();
            before.ends_with(|c: char| c.is_ascii_digit()) && !before.ends_with("co2")
        };
        match c {
            '/' => spaced.push_str(" / "),
            '%' if !follows_figure() => spaced.push_str(" pct "),
            _ if is_east_asian(last) != is_east_asian(c) => spaced.extend([' ', c]),
            _ => spaced.push(c),
        }
        last = c;
    }
    spaced
}

/// The parts of a word that joins several: kEUR, GBPm, RMB000, TEUR, ktCO2e, tpa.
fn pieces(word: &str) -> Vec<&str> {
    if term(word) != UnitTerm::Unknown {
        return vec![word];
    }
    if let Some((_, unit)) = t::YEARLY_UNITS.iter().find(|(joined, _)| *joined == word) {
        return vec![unit, "pa"];
    }
    let mass = t::GASES.iter().find_map(|gas| word.strip_suffix(gas));
    if let Some(mass) = mass.filter(|mass| base_unit(mass).is_some() || *mass == "eq") {
        return vec![mass, "co2"];
    }
    // Other short names would make a currency of too many words: "mrs", "arm".
    let is_code = |part: &str| (part.len() > 2 || part == "kr") && currency(part).is_some();
    let is_scale = |part| scale(part).is_some();
    let mut cuts = (1..word.len().min(8)).filter_map(|at| word.split_at_checked(at));
    let parts = cuts.find(|&(left, right)| {
        ((left == "t" || is_scale(left)) && is_code(right)) || (is_code(left) && is_scale(right))
    });
    parts.map_or(vec![word], |(left, right)| vec![left, right])
}

fn term(word: &str) -> UnitTerm {
    let time = || {
        TIMES.iter().find_map(|&(unit, singular, plural)| {
            let is_plural = among(word, plural);
            (is_plural || among(word, singular)).then_some(UnitTerm::Time { unit, is_plural })
        })
    };
    let frequency = || FREQUENCIES.iter().find(|(_, words)| among(word, words));
    let tests = [
        (among(word, t::PER), UnitTerm::Per),
        (t::GASES.contains(&word), UnitTerm::Gas),
        (among(word, t::FILLERS), UnitTerm::Filler),
        (word.bytes().all(|byte| byte.is_ascii_digit()), UnitTerm::Number),
    ];
    (scale(word).map(UnitTerm::Scale))
        .or_else(|| currency(word).map(UnitTerm::Currency))
        .or_else(|| base_unit(word).map(UnitTerm::Base))
        .or_else(time)
        .or_else(|| frequency().map(|&(times, _)| UnitTerm::Frequency(times)))
        .or_else(|| tests.into_iter().find_map(|(holds, term)| holds.then_some(term)))
        .unwrap_or(UnitTerm::Unknown)
}

fn scale(word: &str) -> Option<i32> {
    let word = word.strip_prefix('x').unwrap_or(word);
    match word.strip_prefix("10^").or_else(|| word.strip_prefix("1e")) {
        Some(exponent) => exponent.parse().ok().filter(|power: &i32| (-30..=30).contains(power)),
        None if word == "10k" => Some(4),
        None => match word.trim_end_matches('s').strip_prefix('1') {
            Some(zeros @ ("000" | "0000" | "000000")) => Some(zeros.len() as i32),
            _ => SCALES.iter().find(|(_, words)| among(word, words)).map(|&(power, _)| power),
        },
    }
}

pub fn currency(word: &str) -> Option<Currency> {
    CURRENCIES.iter().find_map(|&(name, sign, magnitude, others)| {
        let is_named = name.eq_ignore_ascii_case(word);
        let currency = Currency { name, sign, is_code: is_named && name.len() == 3, magnitude };
        (is_named || (!word.is_empty() && among(word, others))).then_some(currency)
    })
}

fn base_unit(word: &str) -> Option<BaseUnit> {
    BASE_UNITS.iter().find(|(_, words)| among(word, words)).map(|&(unit, _)| unit)
}
