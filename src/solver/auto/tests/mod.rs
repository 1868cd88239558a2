mod brute_force;
mod lists;
mod pathway;
mod recount;
mod tie_break;

use std::sync::Arc;

use proptest::prelude::*;
use serde_json::json;

use super::context::TaskContext;
use super::proof::{BranchAndPrice, Node, PseudoCosts};
use super::search::Archive;
use super::{Problem, any_plan, best_under, cheapest_plan};
use crate::model::{Money, Plan, Scenario, Schedule, Status, Tonnes};
use crate::solver::random::Random;
use crate::solver::{Outcome, Runner, Search, Settings, Solution, solve};
use crate::testing::{any_pathway, any_scenario, case, scenario, seeded};

fn solved(scenario: &Scenario) -> Solution {
    solve(Arc::new(scenario.clone()), Settings::default()).unwrap()
}

fn figures(plans: &[Plan]) -> Vec<(f64, f64)> {
    plans.iter().map(|plan| (plan.cost.0, plan.co2.0)).collect()
}

fn are_close(ours: &[(f64, f64)], theirs: &[(f64, f64)]) -> bool {
    let is_close =
        |(a, b): (&(f64, f64), &(f64, f64))| (a.0 - b.0).abs() + (a.1 - b.1).abs() < 1e-6;
    ours.len() == theirs.len() && ours.iter().zip(theirs).all(is_close)
}

fn most_under(plans: &[Plan], cap: f64) -> f64 {
    plans.iter().rfind(|plan| plan.cost.0 <= cap).map_or(0.0, |plan| plan.co2.0)
}

/// Runs one round, and says whether there was one.
fn run_round(search: &mut Search, runner: &mut Runner) -> bool {
    let round = search.next_round();
    let had_tasks = !round.is_empty();
    round.into_iter().for_each(|task| search.absorb(runner.run(task)));
    had_tasks
}

/// Branch and price from the root, with no other task: the nodes that it leaves, and its front.
fn branched(scenario: Scenario) -> (Vec<Node>, Vec<(f64, f64)>) {
    let problem = Problem::new(Arc::new(scenario));
    let archive = Archive { least_co2: problem.co2_floor(), ..Archive::default() };
    let mut context = TaskContext::new(&problem, archive, Random::new(1, 1), u64::MAX / 2);
    let (open, _) =
        BranchAndPrice::run(&mut context, vec![Node::root(&problem)], PseudoCosts::default());
    (open, context.archive.plans.points().iter().map(|p| (p.cost.0, p.co2.0)).collect())
}

/// Five projects over up to six years, each of which may wait for any of those before it. Links are
/// dense and durations short, so that most projects have several predecessors and still fit.
fn densely_linked() -> impl Strategy<Value = Scenario> {
    let long = any_scenario(5, 6).prop_filter("short", |s| s.years() > 3 && s.projects.len() > 2);
    (long, prop::collection::vec(0..5_u8, 25)).prop_map(|(scenario, links)| {
        let mut spec = scenario.spec;
        let ids: Vec<String> = spec.projects.iter().map(|p| p.id.clone()).collect();
        for (index, project) in spec.projects.iter_mut().enumerate() {
            let linked = |kinds: &[u8]| -> Vec<String> {
                let earlier = ids[..index].iter().zip(&links[5 * index..]);
                earlier.filter(|(_, kind)| kinds.contains(kind)).map(|(id, _)| id.clone()).collect()
            };
            (project.after, project.needs) = (linked(&[0]), linked(&[1, 2]));
        }
        Scenario::new(spec).unwrap()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { max_local_rejects: 100_000, ..seeded(150) })]

    #[test]
    fn several_predecessors_over_many_years_give_the_front_of_brute_force(
        scenario in densely_linked(),
    ) {
        let expected = brute_force::front(&scenario);
        let solution = solved(&scenario);
        prop_assert!(are_close(&figures(&solution.plans), &expected), "{solution:?} {expected:?}");
        let (open, found) = branched(scenario);
        prop_assert!(open.is_empty() && are_close(&found, &expected), "{open:?} {found:?}");
    }
}

/// Up to five projects over three years, half the time with the fields of format 2.
fn tiny() -> impl Strategy<Value = Scenario> {
    prop_oneof![any_scenario(5, 3), any_pathway(5, 3)]
}

/// HiGHS's proved optimum of `port-8` under each of ten caps.
const PORT_OPTIMA: [(f64, f64); 10] = [
    (266_768_000.0, 70_450.45),
    (267_276_000.0, 71_852.95),
    (267_784_000.0, 71_852.95),
    (268_292_000.0, 72_416.95),
    (268_800_000.0, 73_082.95),
    (269_308_000.0, 73_082.95),
    (269_816_000.0, 73_120.95),
    (270_324_000.0, 73_120.95),
    (270_832_000.0, 73_572.95),
    (271_340_000.0, 73_610.95),
];

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_tiny_scenario_gives_the_front_of_brute_force_under_a_bound_that_always_holds(
        scenario in tiny(),
    ) {
        let (expected, scenario) = (brute_force::front(&scenario), Arc::new(scenario));
        let mut search = Search::new(scenario.clone(), Settings::default()).unwrap();
        let mut runner = Runner::new(scenario);
        loop {
            let is_running = run_round(&mut search, &mut runner);
            for (bound, &(cost, co2)) in search.solution().bound.iter().cycle().zip(&expected) {
                prop_assert!(bound.at(Money(cost)) >= Some(Tonnes(co2)), "{bound:?}");
            }
            if !is_running {
                break;
            }
        }
        let solution = search.solution();
        prop_assert!(are_close(&figures(&solution.plans), &expected), "{solution:?} {expected:?}");
        match solution.outcome {
            Outcome::Solved => prop_assert!(solution.bound.unwrap().optimal),
            outcome => prop_assert_eq!(outcome.name(), "infeasible"),
        }
    }

    #[test]
    fn branching_alone_finds_the_front_of_brute_force(scenario in tiny()) {
        let expected = brute_force::front(&scenario);
        let (open, found) = branched(scenario);
        prop_assert!(open.is_empty(), "{open:?}");
        prop_assert!(are_close(&found, &expected), "{found:?} {expected:?}");
    }

    #[test]
    fn the_quick_questions_get_the_answers_of_brute_force(
        scenario in tiny(),
        cap in -20..120_i32,
    ) {
        let (front, scenario) = (brute_force::front(&scenario), Arc::new(scenario));
        let outcome = if front.is_empty() { "infeasible" } else { "solved" };
        prop_assert_eq!(any_plan(scenario.clone(), 1).outcome.name(), outcome);
        let cheapest = cheapest_plan(scenario.clone(), 1, &[]);
        prop_assert!(are_close(&figures(&cheapest.plans), &front[..front.len().min(1)]));

        let best = best_under(scenario, 1, Some(Money(cap.into())), &[]);
        match front.iter().rfind(|plan| plan.0 <= f64::from(cap)) {
            Some(&expected) => {
                prop_assert!(are_close(&figures(&best.plans), &[expected]), "{best:?} {expected:?}");
                prop_assert!(best.bound.unwrap().optimal);
            }
            None => prop_assert_eq!(best.outcome.name(), "infeasible"),
        }
    }
}

#[test]
fn the_awkward_cases_give_the_fronts_in_their_notes() {
    let cases: [(&str, &[(f64, f64)]); 7] = [
        ("greedy-trap", &[(200.0, 20.0)]),
        ("dent-in-the-front", &[(0.0, 0.0), (10.0, 20.0), (50.0, 30.0), (100.0, 200.0)]),
        ("enabling-works", &[(0.0, 0.0), (50.0, 40.0)]),
        ("exact-fit", &[(0.3, 2.0)]),
        ("pays-for-itself", &[(-30.0, 20.0), (10.0, 80.0)]),
        ("all-plans-equal", &[(30.0, 0.0)]),
        ("year-without-money", &[(150.0, 10.0)]),
    ];
    for (name, front) in cases {
        let solution = solved(&case(&format!("edge/{name}")));
        assert_eq!(figures(&solution.plans), front, "{name}");
        assert!(solution.bound.unwrap().optimal, "{name}");
    }
}

#[test]
fn the_port_reaches_the_optimum_of_highs_under_every_cap() {
    let solution = solved(&case("port-8"));
    let bound = solution.bound.unwrap();
    for (cap, co2) in PORT_OPTIMA {
        assert!((most_under(&solution.plans, cap) - co2).abs() < 1e-6, "under {cap}");
        assert!(bound.at(Money(cap)) >= Some(Tonnes(co2)));
    }
    assert_eq!(solution.plans.iter().map(|plan| plan.weights.len()).sum::<usize>(), 21);
}

#[test]
fn the_default_run_proves_the_port_optimal_and_searching_longer_ends_at_once() {
    let port = Arc::new(case("port-8"));
    let mut search = Search::new(port.clone(), Settings::default()).unwrap();
    let mut runner = Runner::new(port);
    while run_round(&mut search, &mut runner) {}
    let solution = search.solution();
    assert!(!search.extend());
    assert_eq!(solution.bound.map(|b| (b.optimal, b.gap(&solution.plans))), Some((true, 0.0)));
}

#[test]
fn the_plans_do_not_depend_on_which_runner_takes_a_task_or_when() {
    let port = Arc::new(case("port-8"));
    let mut search = Search::new(port.clone(), Settings::default()).unwrap();
    loop {
        let tasks = search.next_round().into_iter().rev();
        let result: Vec<_> = tasks.map(|task| Runner::new(port.clone()).run(task)).collect();
        if result.is_empty() {
            break;
        }
        result.into_iter().rev().for_each(|result| search.absorb(result));
    }
    assert_eq!(search.solution(), solved(&port));
}

#[test]
fn a_round_that_is_lost_proves_nothing() {
    let port = Arc::new(case("port-8"));
    let mut search = Search::new(port.clone(), Settings::default()).unwrap();
    let mut runner = Runner::new(port);
    (0..2).for_each(|_| assert!(run_round(&mut search, &mut runner)));
    drop(search.next_round());
    assert!(!search.next_round().is_empty());
    assert!(!search.solution().bound.unwrap().optimal);
}

#[test]
fn shared_enabling_works_are_charged_for_however_many_links_there_are() {
    // Each of 30 uses cuts 10 t and needs all 5 works of its site. A site costs 50, and one fits.
    let works = |site: usize| (0..5).map(move |k| format!("W{site}.{k}"));
    let enabling =
        (0..3).flat_map(works).map(|id| json!({"id": id, "unit_cost": 10, "unit_co2": 0}));
    let uses = (0..30).map(|k| {
        let needs: Vec<_> = works(k % 3).collect();
        json!({"id": format!("U{k}"), "unit_cost": 0, "unit_co2": 10, "needs": needs})
    });
    let projects: Vec<_> = enabling.chain(uses).collect();
    let sites = Arc::new(scenario(&json!({
        "format": 1, "annual_budget": [50], "horizon_years": 2, "projects": projects,
    })));
    let best = best_under(sites, 1, None, &[]);
    assert_eq!(figures(&best.plans), [(50.0, 100.0)]);
    assert!((100.0..102.0).contains(&best.bound.unwrap().at(Money(50.0)).unwrap().0));
}

#[test]
fn a_warm_start_has_the_old_front_after_one_round() {
    let port = case("port-8");
    let before = solved(&port).plans;
    let schedules: Vec<Schedule> = before.iter().map(|plan| plan.schedule.clone()).collect();
    let mut richer = port.spec;
    richer.annual_budget[0] += 1e6;
    let richer = Arc::new(Scenario::new(richer).unwrap());
    let mut search = Search::warm(richer.clone(), Settings::default(), &schedules).unwrap();
    run_round(&mut search, &mut Runner::new(richer));
    let after = search.snapshot(100).plans;
    assert!(before.iter().all(|plan| most_under(&after, plan.cost.0) >= plan.co2.0));
}

#[test]
fn a_warm_start_repairs_plans_that_break_the_new_rules() {
    let port = case("port-8");
    let schedules: Vec<Schedule> = solved(&port).plans.into_iter().map(|p| p.schedule).collect();
    let mut changed = port.spec;
    changed.annual_budget.truncate(4);
    changed.total_co2_goal = None;
    changed.projects[3].status = Status::Excluded;
    changed.projects[0].units = 1_000;
    let changed = Arc::new(Scenario::new(changed).unwrap());
    let mut search = Search::warm(changed.clone(), Settings::default(), &schedules).unwrap();
    run_round(&mut search, &mut Runner::new(changed));
    assert_eq!(search.snapshot(100).outcome, Outcome::Solved);
}

#[test]
fn projects_that_fit_the_money_but_not_the_years_are_proved_to_have_no_plan() {
    let project = |id| json!({"id": id, "unit_cost": 60, "unit_co2": 1, "max_years": 1, "status": "required"});
    let three_in_two_years = scenario(&json!({
        "format": 1, "annual_budget": [100, 100], "projects": (["A", "B", "C"].map(project)),
    }));
    assert_eq!(solved(&three_in_two_years).outcome.name(), "infeasible");
}

#[test]
fn a_years_price_is_the_tonnes_for_money_of_the_project_at_its_margin() {
    let solution = solved(&scenario(&json!({
        "format": 1, "annual_budget": [100], "horizon_years": 2,
        "projects": [
            {"id": "A", "unit_cost": 60, "unit_co2": 300},
            {"id": "B", "unit_cost": 50, "unit_co2": 100},
            {"id": "C", "unit_cost": 50, "unit_co2": 50},
        ],
    })));
    let bound = solution.bound.unwrap();
    assert!((bound.prices.last().unwrap().yearly[0] - 2.0).abs() < 1e-5);
}

#[test]
fn the_gap_is_the_mean_shortfall_as_a_share_of_the_greenest_plan() {
    let plan = |cost, co2| Plan {
        cost: Money(cost),
        co2: Tonnes(co2),
        ..Plan::new(&case("port-8"), Schedule::default())
    };
    let corners = vec![(Money(0.0), Tonnes(100.0))];
    let bound = crate::solver::Bound { corners, optimal: false, prices: Vec::new() };
    // Of the 100 caps, 49 afford only the first plan and 50 only the second.
    let gap = bound.gap(&[plan(0.0, 60.0), plan(49.5, 90.0), plan(100.0, 100.0)]);
    assert!((gap - (49.0 * 0.4 + 50.0 * 0.1) / 100.0).abs() < 1e-12);
}
