//! Short bursts of simulated annealing. Every plan met on the way is offered to the front.

use super::draft::Draft;
use super::finds::Finds;
use super::rebuild::Rebuilder;

/// The heat falls in this many stages, each by the same factor.
const STAGES: u64 = 16;

/// How a draft stands under an aim.
#[derive(Clone, Copy)]
struct Standing {
    /// How far it is from keeping the rules and the cap.
    miss: f64,
    score: f64,
}

/// Searches from `draft` for about `steps`. While the draft misses a rule or the cap, only the
/// miss counts.
pub fn anneal(rebuilder: &mut Rebuilder, draft: &mut Draft, finds: &mut Finds, steps: u64) {
    let (problem, aim) = (draft.problem, rebuilder.aim);
    let mut assess = |draft: &mut Draft, steps: &mut u64| {
        let (cost, miss) = (draft.cost(), draft.miss());
        *steps += 60 + 2 * draft.absent().len() as u64;
        if finds.offer(draft, cost, miss) {
            *steps += 500 + 4 * problem.candidates.len() as u64;
        }
        let excess = (cost - aim.cap).max(0.0) / problem.cost_scale;
        Standing { miss: miss + excess, score: aim.score(cost, draft.co2()) }
    };
    let began = rebuilder.placer.steps;
    let mut current = assess(draft, &mut rebuilder.placer.steps);

    // Heat is a share of what one project adds, and large plans turn on smaller shares of it.
    let count = problem.buildable.len().max(1) as f64;
    let one_project = (aim.green * problem.co2_scale + aim.thrift * problem.cost_scale) / count;
    let mut heat = rebuilder.placer.random.magnitude(0.01, 0.3) / count.sqrt();
    for stage in 1..=STAGES {
        while rebuilder.placer.steps < began + steps * stage / STAGES {
            let is_repair = current.miss > 0.0;
            if rebuilder.shake(draft, is_repair) {
                let next = assess(draft, &mut rebuilder.placer.steps);
                let slack = -heat * libm::log(rebuilder.placer.random.unit());
                let is_accepted = match is_repair {
                    true => next.miss <= current.miss + slack / count,
                    false => next.miss == 0.0 && next.score >= current.score - slack * one_project,
                };
                if is_accepted {
                    current = next;
                    draft.commit();
                }
            }
            draft.undo(0);
        }
        heat *= 0.85;
    }
}
