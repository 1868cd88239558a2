//! What if, and why: varies a scenario, and says in words what a solution means.
//!
//! Every answer comes from a solve or a proof, and says "proved" only of a proof.

mod budgets;
mod difference;
mod edit;
mod headline;
mod no_plan;
mod outcome;
mod project;
mod question;
mod remarks;
mod round_figure;
mod shortlist;
#[cfg(test)]
mod tests;
mod trials;
mod weights;
mod what_if;

pub use difference::{BuildPeriod, Change, ChangeKind, Difference};
pub use edit::Edit;
pub use headline::{Headline, headline_year, reduction_in_words};
pub use outcome::NoPlanWords;
pub use project::{ProjectCause, period_in_words};
pub use question::{Answer, Finding, MarginalPrices, Offer, Question, answer};
pub use remarks::remarks;
pub use shortlist::{Shortlist, bound_in_words, next_tonne, next_tonne_in_words};
pub use weights::{LowWeights, WinningWeights};
pub use what_if::{MainTarget, WhatIf};

/// A clause as the start of a sentence.
pub fn capitalised(clause: &str) -> String {
    let mut text = clause.to_owned();
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}
