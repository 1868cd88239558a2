//! The tasks of the first round, which give a first front within milliseconds.

use super::parameters::ROUNDS;
use crate::solver::auto::compact::CompactSolution;
use crate::solver::auto::context::TaskContext;
use crate::solver::auto::prices::{Objective, Prices};
use crate::solver::auto::search::{Burst, WorkingSolution};

/// Builds one plan greedily, offers the smaller plans on the way to it, and then improves it.
pub fn construct(context: &mut TaskContext, weight: f64) {
    let TaskContext { problem, moves, archive, .. } = context;
    let objective = Objective::weighted(problem, weight);
    moves.set_objective(objective, Prices::of(problem, objective));
    let mut solution = WorkingSolution::new(problem);
    archive.offer(&mut solution);
    let stride = problem.buildable.len().div_ceil(ROUNDS.plans_per_construction);
    moves.fill_greedily_with(&mut solution, &mut |solution| {
        if solution.missing().is_empty() && solution.built().len() % stride == 0 {
            archive.offer(solution);
        }
    });
    context.anneal(&mut solution, Burst::climb(context.steps_left()));
}

/// Keeps what still fits of each solution from another scenario, and spends what the rest had cost
/// on the best that fits now.
pub fn repair(context: &mut TaskContext, solutions: &[CompactSolution]) {
    let problem = context.problem;
    for (done, earlier) in solutions.iter().enumerate() {
        let mut solution = WorkingSolution::feasible_part_of(problem, earlier);
        context.archive.offer(&mut solution);
        let dropped = earlier.builds(problem).filter(|build| !solution.has(build.0));
        let dropped = dropped.map(|build| &problem.candidates[build.0]);
        let freed: f64 = dropped.filter(|c| !c.required).map(|c| c.least_cost).sum();
        let is_feasible = solution.violation() == 0.0;
        let cap = if is_feasible { solution.cost() + freed.max(0.0) } else { f64::INFINITY };
        let objective = Objective { cap, ..Objective::weighted(problem, 0.9) };
        context.moves.set_objective(objective, Prices::of(problem, objective));
        context.moves.fill_greedily(&mut solution);
        let steps = context.steps_left() / (solutions.len() - done) as u64;
        context.anneal(&mut solution, Burst::climb(steps));
    }
}
