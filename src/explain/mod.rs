//! What if, and why: varies a scenario, and says in words what a solution means.
//!
//! Every answer comes from a solve or a proof, and says "proved" only of a proof.

mod budgets;
mod difference;
mod edit;
mod no_plan;
mod outcome;
mod project;
mod question;
mod round;
mod shortlist;
#[cfg(test)]
mod tests;
mod trials;
mod weights;
mod what_if;

pub use difference::{BuildPeriod, Change, ChangeKind, Difference};
pub use edit::Edit;
pub use outcome::NoPlanWords;
pub use question::{Answer, Finding, Offer, Question, answer};
pub use shortlist::{Shortlist, bound_in_words, next_tonne};
pub use weights::{LowWeights, WinningWeights};
pub use what_if::WhatIf;

use crate::model::{Money, words};

/// A clause as the start of a sentence.
pub fn capitalised(clause: &str) -> String {
    let mut text = clause.to_owned();
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}

/// A sum to three digits, as suits a difference: 1.07 M CNY.
fn roughly(amount: Money, currency: &str) -> String {
    let step = libm::pow(10.0, libm::floor(libm::log10(amount.0.abs())) - 2.0).max(1.0);
    words::money(
        if step > 1.0 { Money((amount.0 / step).round() * step) } else { amount },
        currency,
    )
}
