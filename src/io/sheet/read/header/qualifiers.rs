//! What a header says besides its subject: that the column is one part of a figure, or a level
//! before or after the works, and which of its words are not understood.

use super::vocabulary as v;
use super::words::HeaderWords;
use crate::io::cell::unit::{WordPosition, WrittenUnit};

/// Which part of a figure a column holds, where several columns may add up to it.
#[derive(Clone, Debug, PartialEq)]
pub enum FigurePart {
    /// 2027 for "2027/28", and 1 for "Year 1".
    Year(i32),
    /// A scope, a fuel or a component, as the words that name it.
    Named(String),
}

/// A figure that says how things stand, and not how much the project changes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Before,
    After,
}

const COUNTED_YEARS: &str = "year,yr,y,fy,jahr,annee,an,ano,anno,jaar,第";
const NUMBERED_PARTS: &str =
    "scope,scopes,phase,stage,tranche,lot,q,alcance,escopo,范围,bauabschnitt";
const PRICE_BASE: &str =
    "prices,price base,dollars,real,constant,preisstand,preise,prix,precios,prijspeil";
/// They stand beside a budget's named years.
const OTHER_YEARS: [(i32, &str); 2] = [
    (0, "prior years,previous years,earlier years,vorjahre"),
    (i32::MAX, "later years,future years,subsequent years,thereafter,folgejahre"),
];

pub fn part(words: &HeaderWords) -> Option<FigurePart> {
    let is_in = |word: &str, list: &str| list.split(',').any(|item| item == word);
    let numbered = numbered_words(words);
    let years: Vec<i32> =
        numbered.iter().map(|&(_, n)| n).filter(|n| (1990..2100).contains(n)).collect();
    let year = match years[..] {
        _ if words.has(PRICE_BASE) => None,
        [year] => Some(year),
        [year, next] if next == year + 1 => Some(year),
        _ => None,
    };
    let counted = numbered.iter().find(|(label, _)| is_in(label, COUNTED_YEARS));
    let counted = counted.map(|&(label, n)| if label == "fy" && n < 100 { 2000 + n } else { n });
    // "27/28".
    let short = numbered
        .windows(2)
        .find(|pair| (20..99).contains(&pair[0].1) && pair[1].1 == pair[0].1 + 1);
    let other = OTHER_YEARS.iter().find(|(_, terms)| words.has(terms)).map(|&(year, _)| year);
    if let Some(year) = year.or(counted).or(short.map(|pair| 2000 + pair[0].1)).or(other) {
        return Some(FigurePart::Year(year));
    }
    let mut names: Vec<String> = Vec::new();
    if let Some(at) = numbered.iter().position(|(label, _)| is_in(label, NUMBERED_PARTS)) {
        names.extend(numbered[at..].iter().map(|(_, number)| number.to_string()));
    } else if let Some(fuel) = fuel(words) {
        names.push(fuel.into());
    } else {
        names.extend(words.found(v::COMPONENT).into_iter().map(String::from));
    }
    (!names.is_empty()).then(|| FigurePart::Named(names.join(" ")))
}

/// Each number in a header with the word before it, whether or not a space parts them.
fn numbered_words(words: &HeaderWords) -> Vec<(&str, i32)> {
    let mut before = "";
    let mut numbered = Vec::new();
    for word in words.each() {
        let (letters, digits) =
            word.split_at(word.find(|c: char| c.is_ascii_digit()).unwrap_or(word.len()));
        if let (Ok(number), false) =
            (digits.parse(), letters.ends_with("co") || digits.starts_with("00"))
        {
            numbered.push((if letters.is_empty() { before } else { letters }, number));
        }
        before = word;
    }
    numbered
}

pub fn fuel(words: &HeaderWords) -> Option<&'static str> {
    let found = v::FUELS.iter().find(|(_, names)| words.has(names));
    found.map(|&(id, _)| id).filter(|_| !words.has("greenhouse,serre,invernadero,serra"))
}

pub fn level(words: &HeaderWords) -> Option<Level> {
    match (words.has(v::BEFORE), words.has(v::AFTER_WORKS)) {
        _ if words.has(v::CUT) || words.has(v::SAVING) || words.has(v::CHANGE) => None,
        (true, false) => Some(Level::Before),
        (false, true) => Some(Level::After),
        _ => None,
    }
}

/// For a header that names both directions, as "Cost / (saving)" and "Increase / (reduction)" do,
/// whether a negative figure is the saving or the cut. The one in brackets, or else the second, is negative.
pub fn is_gain_negative(folded: &str) -> Option<bool> {
    let is_gain = |word: &str| {
        [v::SAVING, v::CUT].iter().any(|terms| HeaderWords::of_folded(word).has(terms))
    };
    let is_loss = |word: &str| {
        HeaderWords::of_folded(word)
            .has("cost,costs,spend,pressure,pressures,increase,growth,expenditure")
    };
    folded.match_indices('/').find_map(|(at, _)| {
        let has_letters = |word: &&str| word.contains(char::is_alphabetic);
        let left = folded[..at].rsplit(' ').find(has_letters)?;
        let right = folded[at + 1..].split(' ').find(has_letters)?;
        let (negative, positive) = if left.starts_with('(') && left.ends_with(')') {
            (left, right)
        } else {
            (right, left)
        };
        ((is_gain(left) && is_loss(right)) || (is_loss(left) && is_gain(right)))
            .then(|| is_gain(negative) && is_loss(positive))
    })
}

/// 6 for "2025-2030".
pub fn years_spanned(words: &HeaderWords) -> Option<i32> {
    let years = numbered_words(words).into_iter().map(|(_, number)| number);
    match years.skip_while(|year| !(1990..2100).contains(year)).collect::<Vec<i32>>()[..] {
        [first, last] => Some(if last < 100 { 2000 + last } else { last } - first + 1)
            .filter(|years| (3..=100).contains(years)),
        _ => None,
    }
}

/// The words that are neither a unit nor in the vocabulary, each with where it stands.
pub fn unknown_words(unit: &WrittenUnit, header: &HeaderWords) -> Vec<(String, WordPosition)> {
    // "Cap" is known as a part of "cap ex".
    let phrases: Vec<&str> = v::ALL
        .into_iter()
        .flat_map(|terms| header.found(terms))
        .filter(|term| term.contains(' '))
        .collect();
    let is_known = |word: &str| {
        let words = HeaderWords::of_folded(word);
        let lists = v::ALL.into_iter().chain(v::FUELS.map(|(_, names)| names));
        word.contains(|c: char| c.is_ascii_digit()) && !word.starts_with(char::is_alphabetic)
            || word.strip_prefix("fy").is_some_and(|rest| rest.parse::<u32>().is_ok())
            || phrases.iter().any(|phrase| words.has(&phrase.replace(' ', ",")))
            || lists.into_iter().any(|terms| words.has(terms))
    };
    unit.other_words.iter().filter(|(word, _)| !is_known(word)).cloned().collect()
}
