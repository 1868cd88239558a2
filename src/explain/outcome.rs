//! An outcome without a plan, in words that claim no more than is known.

use super::{Answer, capitalised};
use crate::solver::Outcome;

/// The nearest miss can break hundreds of rules.
const MOST_REASONS: usize = 5;

#[derive(Clone, Default, PartialEq)]
pub struct NoPlanWords {
    pub headline: &'static str,
    /// What the reasons are.
    pub lead: &'static str,
    pub reasons: Vec<String>,
}

impl NoPlanWords {
    /// What a short search by the `auto` method came to counts where it settles the matter.
    pub fn with_answer(outcome: &Outcome, answer: &Answer) -> Self {
        let mut words = Self::of(match (outcome, &answer.outcome) {
            (
                Outcome::NoneFound { .. },
                Some(settled @ (Outcome::Solved | Outcome::Infeasible { .. })),
            ) => settled,
            _ => outcome,
        });
        if !answer.clash.is_empty() {
            words.lead = "It is proved that these rules cannot all hold:";
            words.reasons.clone_from(&answer.clash);
        }
        words
    }

    pub fn of(outcome: &Outcome) -> Self {
        let (headline, lead, clauses) = match outcome {
            Outcome::Infeasible { reasons } => {
                ("Infeasible: no plan keeps every rule", "This is proved:", reasons.as_slice())
            }
            Outcome::NoneFound { missed } => (
                "No plan was found, though one may exist",
                "The nearest miss breaks these rules:",
                missed.as_slice(),
            ),
            Outcome::Solved => ("This method found no plan, but the auto method does", "", &[][..]),
        };
        let sentences = clauses.iter().take(MOST_REASONS).map(|clause| capitalised(clause) + ".");
        Self { headline, lead, reasons: sentences.collect() }
    }
}
