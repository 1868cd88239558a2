//! Short bursts of simulated annealing. Every plan met on the way is offered to the front.

use crate::model::Money;
use crate::solver::auto::proof::attainment::CostRange;
use crate::solver::auto::search::archive::Archive;
use crate::solver::auto::search::recreate::RuinAndRecreate;
use crate::solver::auto::search::working::WorkingSolution;

/// The heat falls in this many stages, each by the same factor.
const STAGES: u64 = 16;
/// A burst starts between the top heat and a part of it.
const LEAST_TOP_HEAT: f64 = 0.3;
const HEAT_RANGE: f64 = 12.0;

/// What a burst tries to raise.
#[derive(Clone, Copy)]
pub enum BurstKind {
    /// The score of the rebuilder's aim, under its cap.
    Climb,
    /// That score, with the best gap in the budgets counted at this share of its price. Gathering
    /// small gaps into one is no gain by itself, but it is how one more project comes to fit.
    Pack(f64),
    /// The height above the known front, at any cost in a span. That leads the search along the
    /// front to where it is weakest.
    Roam(CostRange),
}

#[derive(Clone, Copy)]
struct AnnealingState {
    cost: f64,
    co2: f64,
    /// The worth of the best gap in the budgets, where that counts.
    gap: f64,
    /// How far the draft is from keeping the rules and the cap.
    violation: f64,
}

/// Searches from `solution` for about `steps`. While the solution misses a rule or the cap, only the
/// violation counts. `headroom` is the score by which the bound lies above the front there.
pub fn anneal(
    moves: &mut RuinAndRecreate,
    solution: &mut WorkingSolution,
    archive: &mut Archive,
    kind: BurstKind,
    headroom: f64,
    steps: u64,
) {
    let (problem, objective) = (solution.problem, moves.objective);
    let CostRange { from, to } = match kind {
        BurstKind::Climb | BurstKind::Pack(_) => {
            CostRange { from: f64::NEG_INFINITY, to: objective.cap }
        }
        BurstKind::Roam(span) => span,
    };
    let assess =
        |solution: &mut WorkingSolution, archive: &mut Archive, moves: &mut RuinAndRecreate| {
            let (cost, violation) = (solution.cost(), solution.violation());
            moves.inserter.steps += 60 + 2 * solution.absent().len() as u64;
            if archive.offer(solution, cost, violation) {
                moves.inserter.steps += 500 + 4 * problem.candidates.len() as u64;
            }
            let excess = (cost - to).max(from - cost).max(0.0) / problem.cost_scale;
            let gap = if let BurstKind::Pack(_) = kind { moves.best_gap(solution) } else { 0.0 };
            AnnealingState { cost, co2: solution.co2(), gap, violation: violation + excess }
        };
    let score = |AnnealingState { cost, co2, gap, .. }, archive: &Archive| match kind {
        BurstKind::Climb => objective.score(cost, co2),
        BurstKind::Pack(share) => objective.score(cost, co2) + share * gap,
        BurstKind::Roam(_) => {
            archive.known.best_under(Money(cost)).map_or(0.0, |best| co2 - best.co2.0)
        }
    };
    moves.is_packing = matches!(kind, BurstKind::Pack(_));
    let began = moves.inserter.steps;
    let mut current = assess(solution, archive, moves);

    let count = problem.buildable.len().max(1) as f64;
    let one_project = objective.score(-problem.cost_scale, problem.co2_scale) / count;
    let cooling = match kind {
        BurstKind::Climb | BurstKind::Pack(_) => 0.85,
        BurstKind::Roam(_) => 0.92,
    };
    // Heat is a share of what one project adds. Large plans turn on smaller shares of it, unless
    // the bound shows that much is still to be had.
    let hottest = (headroom / one_project).clamp(LEAST_TOP_HEAT, 2.0 * count.sqrt()) / count.sqrt();
    let mut temperature = moves.inserter.random.magnitude(hottest / HEAT_RANGE, hottest);
    for stage in 1..=STAGES {
        while moves.inserter.steps < began + steps * stage / STAGES {
            let is_repair = current.violation > 0.0;
            if let (BurstKind::Roam(_), false) = (kind, is_repair) {
                let random = &mut moves.inserter.random;
                let stride = (problem.cost_scale / count).min(to - from);
                moves.objective.cap = current.cost + stride * (random.unit() - 0.3);
            }
            if moves.shake(solution, is_repair) {
                let next = assess(solution, archive, moves);
                let slack = -heat * libm::log(moves.inserter.random.unit());
                let is_accepted = match is_repair {
                    true => next.violation <= current.violation + slack / count,
                    false => {
                        next.violation == 0.0
                            && score(next, archive) >= score(current, archive) - slack * one_project
                    }
                };
                if is_accepted {
                    current = next;
                    solution.commit();
                }
            }
            solution.undo(0);
        }
        temperature *= cooling;
    }
}
