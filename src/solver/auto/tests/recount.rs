//! The search's incremental figures, against a full recount by the model and the checker.

use std::sync::Arc;

use proptest::prelude::*;

use crate::check;
use crate::model::Plan;
use crate::solver::auto::prices::{Objective, Prices};
use crate::solver::auto::problem::Problem;
use crate::solver::auto::search::{RuinAndRecreate, WorkingSolution};
use crate::solver::random::Random;
use crate::testing::{any_pathway, any_scenario, seeded};

fn assert_recounts(solution: &mut WorkingSolution) {
    let (problem, compact) = (solution.problem, solution.compact());
    let plan = Plan::new(&problem.scenario, compact.schedule(problem));
    assert!((solution.cost() - plan.cost.0).abs() < 1e-6, "{} {plan:?}", solution.cost());
    assert!((solution.co2() - plan.co2.0).abs() < 1e-6, "{} {plan:?}", solution.co2());
    let faults = check::faults(&problem.scenario, &plan);
    assert_eq!(solution.violation() == 0.0, faults.is_empty(), "{faults:?}");

    let fresh = WorkingSolution::of(problem, &compact);
    assert!((solution.violation() - fresh.violation()).abs() < 1e-9);
    solution.ledger.refresh();
    for last in 0..problem.years {
        for first in 0..=last {
            let (kept, recounted) =
                (solution.ledger.room(first, last), room(solution, first, last));
            assert!((kept - recounted).abs() < 1e-6, "{first} to {last}: {kept} {recounted}");
        }
    }
}

/// The least that is left in any run of years around these, after all that must be paid in that run.
fn room(solution: &WorkingSolution, first: usize, last: usize) -> f64 {
    let (problem, scenario) = (solution.problem, &solution.problem.scenario);
    let schedule = solution.compact().schedule(problem);
    let left_in = |from: usize, to: usize| {
        let mut left: f64 = scenario.budget[from..=to].iter().map(|budget| budget.0).sum();
        for build in schedule.builds() {
            let table = problem.table(build.project);
            let is_inside = from <= build.start && build.finish() <= to;
            for (_, ratio) in build.years().filter(|(year, _)| (from..=to).contains(year)) {
                let is_bound_to_the_run = table.separable || !table.phasing.is_empty() || is_inside;
                let share = if is_bound_to_the_run { ratio } else { table.least_share };
                left -= share * build.capital(scenario).0;
            }
        }
        left
    };
    let starts = 0..=if scenario.carry_over { 0 } else { first };
    let runs = starts.flat_map(|from| (last..problem.years).map(move |to| (from, to)));
    runs.map(|(from, to)| left_in(from, to)).fold(f64::INFINITY, f64::min)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn incremental_figures_equal_a_full_recount_after_every_move_and_undo(
        scenario in prop_oneof![any_scenario(10, 7), any_pathway(10, 7)],
        seed: u64,
    ) {
        let problem = Problem::new(Arc::new(scenario));
        let objective = Objective { co2_weight: 1.0, cost_weight: 0.1, cap: f64::INFINITY };
        let mut moves = RuinAndRecreate::new(&problem, Random::new(seed, 0));
        moves.set_objective(objective, Prices::of(&problem, objective));
        let mut solution = WorkingSolution::new(&problem);
        for _ in 0..40 {
            let before = solution.compact();
            if moves.make_move(&mut solution, true) && moves.random().chance(0.7) {
                solution.commit();
            } else {
                solution.undo(0);
                prop_assert_eq!(solution.compact(), before);
            }
            assert_recounts(&mut solution);
        }
    }
}
