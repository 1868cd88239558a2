//! Short bursts of simulated annealing. Every plan met on the way is offered to the front.

use crate::model::Money;
use crate::solver::auto::proof::attainment::Span;
use crate::solver::auto::search::archive::Finds;
use crate::solver::auto::search::recreate::Rebuilder;
use crate::solver::auto::search::working::Draft;

/// The heat falls in this many stages, each by the same factor.
const STAGES: u64 = 16;
/// A burst starts between the top heat and a part of it.
const LEAST_TOP_HEAT: f64 = 0.3;
const HEAT_RANGE: f64 = 12.0;

/// What a burst tries to raise.
#[derive(Clone, Copy)]
pub enum Course {
    /// The score of the rebuilder's aim, under its cap.
    Climb,
    /// That score, with the best gap in the budgets counted at this share of its price. Gathering
    /// small gaps into one is no gain by itself, but it is how one more project comes to fit.
    Pack(f64),
    /// The height above the known front, at any cost in a span. That leads the search along the
    /// front to where it is weakest.
    Roam(Span),
}

#[derive(Clone, Copy)]
struct Standing {
    cost: f64,
    co2: f64,
    /// The worth of the best gap in the budgets, where that counts.
    gap: f64,
    /// How far the draft is from keeping the rules and the cap.
    miss: f64,
}

/// Searches from `draft` for about `steps`. While the draft misses a rule or the cap, only the
/// miss counts. `headroom` is the score by which the bound lies above the front there.
pub fn anneal(
    rebuilder: &mut Rebuilder,
    draft: &mut Draft,
    finds: &mut Finds,
    course: Course,
    headroom: f64,
    steps: u64,
) {
    let (problem, aim) = (draft.problem, rebuilder.aim);
    let Span { from, to } = match course {
        Course::Climb | Course::Pack(_) => Span { from: f64::NEG_INFINITY, to: aim.cap },
        Course::Roam(span) => span,
    };
    let assess = |draft: &mut Draft, finds: &mut Finds, rebuilder: &mut Rebuilder| {
        let (cost, miss) = (draft.cost(), draft.miss());
        rebuilder.placer.steps += 60 + 2 * draft.absent().len() as u64;
        if finds.offer(draft, cost, miss) {
            rebuilder.placer.steps += 500 + 4 * problem.candidates.len() as u64;
        }
        let excess = (cost - to).max(from - cost).max(0.0) / problem.cost_scale;
        let gap = if let Course::Pack(_) = course { rebuilder.best_gap(draft) } else { 0.0 };
        Standing { cost, co2: draft.co2(), gap, miss: miss + excess }
    };
    let score = |Standing { cost, co2, gap, .. }, finds: &Finds| match course {
        Course::Climb => aim.score(cost, co2),
        Course::Pack(share) => aim.score(cost, co2) + share * gap,
        Course::Roam(_) => finds.known.best_under(Money(cost)).map_or(0.0, |best| co2 - best.co2.0),
    };
    rebuilder.is_packing = matches!(course, Course::Pack(_));
    let began = rebuilder.placer.steps;
    let mut current = assess(draft, finds, rebuilder);

    let count = problem.buildable.len().max(1) as f64;
    let one_project = aim.score(-problem.cost_scale, problem.co2_scale) / count;
    let cooling = match course {
        Course::Climb | Course::Pack(_) => 0.85,
        Course::Roam(_) => 0.92,
    };
    // Heat is a share of what one project adds. Large plans turn on smaller shares of it, unless
    // the bound shows that much is still to be had.
    let hottest = (headroom / one_project).clamp(LEAST_TOP_HEAT, 2.0 * count.sqrt()) / count.sqrt();
    let mut heat = rebuilder.placer.random.magnitude(hottest / HEAT_RANGE, hottest);
    for stage in 1..=STAGES {
        while rebuilder.placer.steps < began + steps * stage / STAGES {
            let is_repair = current.miss > 0.0;
            if let (Course::Roam(_), false) = (course, is_repair) {
                let random = &mut rebuilder.placer.random;
                let stride = (problem.cost_scale / count).min(to - from);
                rebuilder.aim.cap = current.cost + stride * (random.unit() - 0.3);
            }
            if rebuilder.shake(draft, is_repair) {
                let next = assess(draft, finds, rebuilder);
                let slack = -heat * libm::log(rebuilder.placer.random.unit());
                let is_accepted = match is_repair {
                    true => next.miss <= current.miss + slack / count,
                    false => {
                        next.miss == 0.0
                            && score(next, finds) >= score(current, finds) - slack * one_project
                    }
                };
                if is_accepted {
                    current = next;
                    draft.commit();
                }
            }
            draft.undo(0);
        }
        heat *= cooling;
    }
}
