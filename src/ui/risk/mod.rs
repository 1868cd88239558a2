//! How sure the chosen plan is, the search for safer plans, and the no-regret projects. All the
//! work is done in workers.

mod no_regret;
mod requests;
mod safer;
mod section;
mod sentence;

use leptos::prelude::*;

pub use self::safer::{RiskControls, SaferRounds, no_safe_plan_or};
pub use self::section::RiskSection;
pub use self::sentence::{Chances, RiskSentence};
use super::kit::Shared;
use super::state::{Activity, Chosen, Solver};
use crate::risk::has_ranges;

fn is_uncertain(chosen: Memo<Option<Shared<Chosen>>>) -> Memo<bool> {
    Memo::new(move |_| chosen.get().is_some_and(|it| has_ranges(&it.scenario().spec)))
}

/// A plan that has ranges, once no search is under way, so that a drag is never slowed.
fn settled(chosen: Memo<Option<Shared<Chosen>>>) -> Memo<Option<Shared<Chosen>>> {
    let (activity, is_uncertain) = (expect_context::<Solver>().activity, is_uncertain(chosen));
    Memo::new(move |_| {
        chosen.get().filter(|_| is_uncertain.get() && *activity.read() != Activity::Solving)
    })
}
