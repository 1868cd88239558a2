//! A header as a string of comparable words, and the matching of vocabulary against it.

use unicode_normalization::UnicodeNormalization;

use crate::io::cell::wording::fold;

/// A header's words, with one space before and after each.
#[derive(Clone, Debug, Default)]
pub struct HeaderWords(String);

impl HeaderWords {
    pub fn of(header: &str) -> Self {
        Self::of_folded(&normalised(header))
    }

    pub fn of_folded(folded: &str) -> Self {
        let mut spaced = String::from(" ");
        for c in folded.chars() {
            let last = spaced.chars().next_back().unwrap_or(' ');
            let in_word = c.is_alphanumeric() || c == '^';
            if last != ' ' && (!in_word || last.is_ascii() != c.is_ascii()) {
                spaced.push(' ');
            }
            spaced.extend(in_word.then_some(c));
        }
        Self(format!("{} ", spaced.trim_end()))
    }

    /// `terms` is a list as in `vocabulary`.
    pub fn has(&self, terms: &str) -> bool {
        self.matches(terms).next().is_some()
    }

    pub fn ends_with(&self, terms: &str) -> bool {
        self.matches(terms).any(|(_, end)| end + 1 == self.0.len())
    }

    /// The terms of the list that it has.
    pub fn found<'t>(&self, terms: &'t str) -> Vec<&'t str> {
        self.matches(terms).map(|(term, _)| term).collect()
    }

    /// Each term that matches, with where the match ends.
    fn matches<'t>(&self, terms: &'t str) -> impl Iterator<Item = (&'t str, usize)> {
        let text = self.0.as_bytes();
        terms.split(',').flat_map(move |term| {
            let stem = term.trim_matches('*').as_bytes();
            let open_start = term.starts_with('*') || !term.is_ascii();
            let open_end = term.ends_with('*') || !term.is_ascii();
            let matches = text.windows(stem.len() + 2).enumerate().filter(move |(_, window)| {
                (open_start || window[0] == b' ')
                    && (open_end || window[stem.len() + 1] == b' ')
                    && window[1..].starts_with(stem)
            });
            matches.map(move |(at, _)| (term, at + 1 + stem.len()))
        })
    }

    pub fn each(&self) -> impl Iterator<Item = &str> {
        self.0.split_whitespace()
    }

    /// Its letters and digits alone.
    pub fn squashed(&self) -> String {
        self.0.replace(' ', "")
    }
}

/// Folded, with the accents of every Latin alphabet taken off and with "unitCost" in two words.
/// `fold` knows only the Western accents, as the page's first download includes it.
pub fn normalised(text: &str) -> String {
    let folded = fold(&without_camel_case(text));
    if folded.is_ascii() {
        return folded;
    }
    folded.nfkd().filter(|c| !('\u{300}'..='\u{36f}').contains(c)).nfc().collect()
}

/// "kWh", "kEUR" and "kgCO2e" stay whole.
fn without_camel_case(text: &str) -> String {
    let mut spaced = String::new();
    let mut lower_run = 0;
    for c in text.chars() {
        if c.is_uppercase() && lower_run >= 2 {
            spaced.push(' ');
        }
        lower_run = if c.is_lowercase() { lower_run + 1 } else { 0 };
        spaced.push(c);
    }
    spaced
}
