//! A quick solve of a variant of the scenario, on the calling thread.

use std::sync::Arc;

use crate::model::{Plan, Scenario, ScenarioSpec, Schedule};
use crate::solver::{Runner, Search, Settings};

/// About `most_plans` of the front, after this share of the default effort from a warm start.
pub fn short_solve(
    spec: ScenarioSpec,
    seed: u64,
    from: &[Schedule],
    effort: f64,
    most_plans: usize,
) -> Vec<Plan> {
    let Ok(scenario) = Scenario::new(spec).map(Arc::new) else { return Vec::new() };
    let settings = Settings { seed, ..Settings::default() };
    let Ok(mut search) = Search::warm(scenario.clone(), settings, from) else { return Vec::new() };
    let mut runner = Runner::new(scenario);
    while search.progress() < effort {
        let round = search.next_round();
        if round.is_empty() {
            break;
        }
        round.into_iter().for_each(|task| search.absorb(runner.run(task)));
    }
    search.snapshot(most_plans).plans
}
