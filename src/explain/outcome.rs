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
    /// `answer` comes from a short search by the `auto` method. Where `outcome` leaves open whether
    /// there is a plan and that search settles it, the search's outcome is told.
    pub fn new(outcome: &Outcome, answer: &Answer) -> Self {
        let outcome = match (outcome, &answer.outcome) {
            (
                Outcome::NoneFound { .. },
                Some(settled @ (Outcome::Solved | Outcome::Infeasible { .. })),
            ) => settled,
            _ => outcome,
        };
        let sentences = |clauses: &[String]| {
            clauses.iter().take(MOST_REASONS).map(|clause| capitalised(clause) + ".").collect()
        };
        let is_about_targets = answer.closest.is_some();
        match outcome {
            Outcome::Infeasible { reasons } => {
                let headline = match is_about_targets {
                    true => "No plan can meet the target",
                    false => "No plan can keep every rule",
                };
                let (lead, reasons) = match answer.clash.is_empty() {
                    true => ("This is proved, within these budgets and rules:", sentences(reasons)),
                    false => ("It is proved that these cannot all hold:", answer.clash.clone()),
                };
                Self { headline, lead, reasons }
            }
            Outcome::NoneFound { .. } if is_about_targets => Self {
                headline: "No plan was found that meets the target, though one may exist",
                ..Self::default()
            },
            Outcome::NoneFound { missed } => Self {
                headline: "No plan was found, though one may exist",
                lead: "The plan that comes nearest breaks these rules:",
                reasons: sentences(missed),
            },
            Outcome::Solved => Self {
                headline: "This method found no plan, but the auto method does",
                ..Self::default()
            },
        }
    }
}
