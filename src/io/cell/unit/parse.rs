//! Puts a unit together from its words. A letter such as "m" is a million, a metre or nothing at
//! all, so each word is first read in the light of its neighbours.

use super::tables::{AMBIGUOUS, HOUR, LOCAL_SCALES, METRE, MONTH, YEAR};
use super::tokens::{self, Token, UnitTerm};
use super::{BaseUnit, Dimension, WordPosition, WrittenUnit};
use crate::io::cell::wording::among;

/// Symbols that are also ordinary words or abbreviations.
const ALSO_WORDS: &str = "to,te,tn,ha,mo,md,an,ar,jr,sf,mg,gt,tg,rm,tl,lt,wc,try,pen,mad,won,ore,\
    let,tag,mia,cop,toe,dong";

pub fn unit(tokens: &[Token]) -> WrittenUnit {
    let terms: Vec<UnitTerm> = (0..tokens.len()).map(|at| in_context(tokens, at)).collect();
    let mut unit = WrittenUnit::default();
    // After "per": the power of ten of what follows, as in "per 1,000 m²".
    let mut per: Option<i32> = None;
    for (at, (token, &term)) in tokens.iter().zip(&terms).enumerate() {
        let before = at.checked_sub(1).filter(|&before| tokens[before].group == token.group);
        let (previous, next) = (before.map(|at| terms[at]), terms.get(at + 1).copied());
        let count = before.filter(|&at| terms[at] == UnitTerm::Number);
        let count = count.and_then(|at| tokens[at].text.parse::<f64>().ok());
        let pending = per.take();
        match (term, pending) {
            (UnitTerm::Per, _) => per = Some(0),
            (UnitTerm::Scale(power), Some(sum)) => per = Some(sum.saturating_add(power).min(30)),
            (UnitTerm::Scale(power), None) => {
                unit.scale = Some(unit.scale.unwrap_or(0).saturating_add(power).clamp(-30, 30));
            }
            (UnitTerm::Currency(currency), _) => unit.currency = unit.currency.or(Some(currency)),
            (UnitTerm::Base(base), Some(power)) if base.dimension != Dimension::Share => {
                unit.per = unit.per.or(Some(BaseUnit { power: base.power + power, ..base }));
            }
            // "A 500 kW array" describes the project, not the figures.
            (UnitTerm::Base(_), None) if count.is_some() => {}
            (UnitTerm::Base(base), _) => {
                let follows_unit = matches!(
                    previous,
                    Some(UnitTerm::Currency(_) | UnitTerm::Base(_) | UnitTerm::Gas)
                );
                unit.take_base(base, follows_unit, token.is_bracketed);
            }
            (UnitTerm::Time { unit: time, .. }, Some(_)) if time == HOUR => unit.per = Some(time),
            (UnitTerm::Time { unit: time, .. }, Some(_)) => unit.recurs(1.0 / time.size()),
            (UnitTerm::Time { unit: time, is_plural }, None) => {
                let is_label = next == Some(UnitTerm::Number) && !previous.is_some_and(is_unit);
                match count {
                    Some(count @ 2.0..=120.0) => unit.recurs(1.0 / (count * time.size())),
                    // "Year 1" and "2027年" name a year.
                    _ if is_label || count > Some(120.0) => {}
                    _ => unit.take_time(time, is_plural),
                }
            }
            (UnitTerm::Frequency(times), _) => unit.recurs(times),
            (UnitTerm::Gas, _) => {}
            (UnitTerm::Filler, _) => per = pending.filter(|_| token.text == "metric"),
            (UnitTerm::Number, _) => {
                per = pending.filter(|_| matches!(next, Some(UnitTerm::Scale(_))));
                if !matches!(next, Some(UnitTerm::Scale(_))) {
                    unit.other_words.push((token.text.clone(), WordPosition::Prose));
                }
            }
            (UnitTerm::Unknown, _) => {
                let after = tokens.get(at + 1).filter(|next| next.group == token.group).and(next);
                let is_beside = [previous, after].into_iter().flatten().any(is_unit);
                let follows_in = before.is_some_and(|at| among(&tokens[at].text, "in,en"));
                let position = if pending.is_some() {
                    WordPosition::AfterPer
                } else if token.is_bracketed || follows_in || (is_beside && token.text.len() <= 5) {
                    WordPosition::AmongUnits
                } else {
                    WordPosition::Prose
                };
                unit.other_words.push((token.text.clone(), position));
            }
        }
        // A word that its neighbours gave another sense, as in "R$ mil", is in no doubt.
        if pending.is_none() && is_unit(term) && term == token.term {
            let ambiguous = AMBIGUOUS.iter().find(|(words, _)| among(&token.text, words));
            unit.ambiguous = unit.ambiguous.or(ambiguous.map(|&(_, word)| word));
        }
    }
    unit.finish();
    unit
}

impl WrittenUnit {
    fn take_base(&mut self, base: BaseUnit, follows_unit: bool, is_bracketed: bool) {
        let differs = self.dimension().is_some_and(|own| own != base.dimension);
        if differs && follows_unit && base.dimension != Dimension::Share {
            // "cost_eur_m2" has no word for "per".
            self.per = self.per.or(Some(base));
        } else if self.base.is_none() || (differs && is_bracketed) {
            self.base = Some(base);
        }
    }

    fn take_time(&mut self, time: BaseUnit, is_plural: bool) {
        if self.time.is_none_or(|_| is_plural) {
            self.time = Some(time);
        }
        if !is_plural && [YEAR, MONTH].contains(&time) {
            self.recurs(1.0 / time.size());
        }
    }

    /// "Annual saving per month" is rare, and the shorter period is then the one that is meant.
    fn recurs(&mut self, times_a_year: f64) {
        if self.times_a_year.is_none_or(|times| times == 1.0 && times_a_year > 1.0) {
            self.times_a_year = Some(times_a_year);
        }
    }

    fn finish(&mut self) {
        if self.currency.is_some() {
            // "kWh savings (£)" is money.
            self.base = None;
        } else if self.base.is_none() && self.times_a_year.is_none() {
            self.base = self.time;
        }
    }
}

fn is_unit(term: UnitTerm) -> bool {
    matches!(term, UnitTerm::Scale(_) | UnitTerm::Currency(_) | UnitTerm::Base(_))
}

/// What the word at `at` means where it stands.
fn in_context(tokens: &[Token], at: usize) -> UnitTerm {
    let token = &tokens[at];
    let beside = |at: Option<usize>| tokens.get(at?).filter(|other| other.group == token.group);
    let (previous, next) = (beside(at.checked_sub(1)), beside(Some(at + 1)));
    let neighbours = || [previous, next].into_iter().flatten();
    let currency = neighbours().find_map(|other| match other.term {
        UnitTerm::Currency(currency) => Some(currency.name),
        _ => None,
    });
    let next_term = next.map(|next| next.term);
    let follows_per = at > 0 && tokens[at - 1].term == UnitTerm::Per;
    let follows_unit = previous.is_some_and(|p| is_unit(p.term) || p.term == UnitTerm::Gas);
    let word = token.text.as_str();
    let local =
        LOCAL_SCALES.iter().find(|&&(short, name, _)| (short, Some(name)) == (word, currency));
    if let Some(&(.., power)) = local.filter(|_| !follows_per) {
        return UnitTerm::Scale(power);
    }
    let leads_scale = matches!(next_term, Some(UnitTerm::Scale(_)));
    match word {
        // "Ten" and "100" are scales only in "ten thousand" and "100 million".
        "10" | "ten" if leads_scale => return UnitTerm::Scale(1),
        "100" | "hundred" if leads_scale => return UnitTerm::Scale(2),
        // The German "T€".
        "t" if !follows_per && matches!(next_term, Some(UnitTerm::Currency(_))) => {
            return UnitTerm::Scale(3);
        }
        "m" if follows_per && !next_term.is_some_and(is_unit) => return UnitTerm::Base(METRE),
        "r" if leads_scale || tokens.len() == 1 || (token.is_bracketed && previous.is_none()) => {
            return tokens::currency("zar").map_or(UnitTerm::Unknown, UnitTerm::Currency);
        }
        "a" | "an" | "al" | "each" if matches!(next_term, Some(UnitTerm::Time { .. })) => {
            return UnitTerm::Per;
        }
        "a" if at > 0 && next.is_some_and(|next| among(&next.text, "tonne,ton")) => {
            return UnitTerm::Per;
        }
        "a" | "an" if !follows_per && !follows_unit && tokens.len() > 1 => {
            let is_alone = token.is_bracketed && neighbours().next().is_none();
            return if is_alone { token.term } else { UnitTerm::Filler };
        }
        _ => {}
    }
    let is_symbol = (word.len() == 1 && token.term != UnitTerm::Per) || among(word, ALSO_WORDS);
    if !is_symbol || matches!(token.term, UnitTerm::Number | UnitTerm::Filler) {
        return token.term;
    }
    let is_among_units = follows_per
        || tokens.len() == 1
        || previous.is_some_and(|previous| among(&previous.text, "in,en"))
        || neighbours().any(|other| is_unit(other.term) || other.term == UnitTerm::Per)
        || neighbours().any(|other| other.term == UnitTerm::Gas);
    // A letter alone in brackets may mark a footnote, and "to" is a tonne only in "to/a".
    let holds = match word {
        "to" => next_term == Some(UnitTerm::Per),
        "b" => tokens.len() == 1 || currency.is_some(),
        "t" if matches!(next_term, Some(UnitTerm::Time { .. })) => true,
        "k" | "m" | "t" => is_among_units || token.is_bracketed || at + 1 == tokens.len(),
        _ => is_among_units || (token.is_bracketed && neighbours().next().is_none()),
    };
    if holds { token.term } else { UnitTerm::Unknown }
}
