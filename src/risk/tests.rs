use std::sync::Arc;

use proptest::prelude::*;
use serde_json::{Value, json};

use super::commitment::Excess;
use super::exposure::Exposure;
use super::futures::{Futures, Purpose};
use super::statistics::correlation;
use super::wording::in_futures;
use super::*;
use crate::check::{self, Rule};
use crate::model::{Accounts, Build, Plan, Scenario, Schedule};
use crate::solver::{Outcome, Settings, Solution, solve};
use crate::testing::{any_pathway, any_schedule, scenario, seeded};

/// Two years, and a project that costs 100 (90 to 150) and cuts 10 t (5 to 10) in the second.
fn one_project(settings: Value) -> Scenario {
    let mut file = json!({"format": 2, "first_year": 2030, "annual_budget": [120], "horizon_years": 2,
        "cost_range": [-0.1, 0.5], "effect_range": [-0.5, 0],
        "projects": [{"id": "Solar", "unit_cost": 100, "unit_co2": 10}]});
    file.as_object_mut().unwrap().extend(settings.as_object().unwrap().clone());
    scenario(&file)
}

/// Builds each project whole, in the year that is given for it.
fn built_in(years: &[usize]) -> Schedule {
    years
        .iter()
        .enumerate()
        .map(|(project, &start)| Build { project, start, ratios: &[1.0] })
        .collect()
}

#[track_caller]
fn assert_near(value: f64, expected: f64, error: f64) {
    assert!((value - expected).abs() <= error, "{value} is not {expected}");
}

#[test]
fn one_project_matches_the_closed_form_of_the_triangle() {
    let solar = one_project(json!({"total_co2_goal": 8}));
    let found = Assessment::of(&solar, &built_in(&[0]), 100_000, 1);
    // Over its peak, the share of a triangle that is above x is (150 - x)² / (60 × 50).
    let cost_with_share_above = |share: f64| 150.0 - (share * 3_000.0).sqrt();
    assert_near(found.cost.p10, 90.0 + 60_f64.sqrt(), 0.15);
    assert_near(found.cost.p50, cost_with_share_above(0.5), 0.15);
    assert_near(found.cost.p90, cost_with_share_above(0.1), 0.3);
    assert_near(found.co2.p10, 5.0 + 5.0 * 0.1_f64.sqrt(), 0.03);
    assert_near(found.reserve.0, cost_with_share_above(0.2) - 120.0, 0.3);
    assert_near(found.within_budgets, 0.7, 0.005);
    assert_near(found.goals_met, 1.0 - 0.6 * 0.6, 0.005);
    assert_near(found.all_kept, 0.7 * 0.64, 0.005);
    assert_eq!(found.sensitivity.cost[0].at_high, 50.0);
    assert!(found.summary(&solar).contains("Meets every CO₂ goal in 6 of 10 futures"));
    assert!(found.advice(&solar)[0].starts_with("Keep a reserve of 5."));
}

#[test]
fn costs_go_wrong_together_and_apart_from_effects() {
    let projects = ["A", "B"].map(|id| json!({"id": id, "unit_cost": 1, "unit_co2": 1}));
    for given in [0.0, 0.5, 1.0] {
        let pair = one_project(
            json!({"projects": projects, "correlation": given, "cost_range": [-0.2, 0.2]}),
        );
        let batches: Vec<_> =
            Futures::batches(&pair.spec, 20_000, 1, Purpose::Assessment).collect();
        let factors =
            |estimate| batches.iter().flat_map(|it| it.factors(estimate).to_vec()).collect();
        let [a, b, effect]: [Vec<f64>; 3] =
            [Estimate::Cost(0), Estimate::Cost(1), Estimate::Effect(0)].map(factors);
        assert_near(correlation(&a, &b), given, 0.03);
        assert_near(correlation(&a, &effect), 0.0, 0.03);
    }
}

#[test]
fn a_reserve_pays_each_years_overrun_unless_money_carries_over() {
    let projects = ["A", "B"].map(|id| json!({"id": id, "unit_cost": 100, "unit_co2": 1}));
    let reserve = |budgets: [u32; 2], carry_over: bool| {
        let settings = json!({"projects": projects, "correlation": 1, "annual_budget": budgets, "carry_over": carry_over});
        Assessment::of(&one_project(settings), &built_in(&[0, 1]), 20_000, 1).reserve.0
    };
    let overrun = 50.0 - 600_f64.sqrt();
    assert_near(reserve([100, 100], false), 2.0 * overrun, 1.0);
    assert_near(reserve([100, 100], true), 2.0 * overrun, 1.0);
    assert_near(reserve([120, 100], false), 2.0 * overrun - 20.0, 1.0);
    assert_near(reserve([150, 100], false), overrun, 1.0);
    assert_near(reserve([150, 100], true), 2.0 * overrun - 50.0, 1.0);
}

#[test]
fn a_chance_is_never_rounded_up_in_silence() {
    let said = [0.0, 0.004, 0.045, 0.74, 0.79, 0.8, 0.999, 1.0].map(in_futures);
    let expected = "none of the futures tried; fewer than 1 of 100 futures; 4 of 100 futures; \
        7 of 10 futures; nearly 8 of 10 futures; 8 of 10 futures; 99 of 100 futures; every future tried";
    assert_eq!(said.join("; "), expected);
}

proptest! {
    #![proptest_config(seeded(200))]
    #[test]
    fn a_future_has_the_books_of_the_scenario_that_it_stands_for(scenario in any_pathway(5, 4), seed: u64) {
        let schedule = any_schedule(&scenario, seed);
        let futures = Futures::batches(&scenario.spec, 2, seed, Purpose::Assessment).next().unwrap();
        let Ok(known) = Scenario::new(futures.written_out(1, &scenario)) else { return Ok(()) };
        let (exposure, accounts) = (Exposure::of(&scenario, &schedule), Accounts::of(&known, &schedule));
        let plan = Plan::new(&known, schedule.clone());
        let mut pairs = vec![(exposure.cost(), plan.cost.0), (exposure.cut(0..known.horizon(), 1.0), plan.co2.0)];
        pairs.extend(accounts.years.iter().enumerate().map(|(year, it)| (exposure.cash_flow(year), it.cash_flow().0)));
        pairs.extend(accounts.emissions(&known).iter().enumerate().map(|(year, it)| (exposure.emissions(year), it.0)));
        for (formula, expected) in pairs {
            assert_near(formula.values(&futures)[1], expected, 1e-6);
            prop_assert!(formula.upper_limit(&scenario.spec) >= expected - 1e-6);
        }
        let mut holds = [true; 2];
        Excess::all(&exposure).iter().for_each(|excess| drop(excess.judge(&futures, &mut holds)));
        let limits = [Rule::AnnualBudget, Rule::TotalBudget, Rule::AnnualGoal, Rule::TotalGoal, Rule::Target];
        prop_assert_eq!(holds[1], !check::faults(&known, &plan).iter().any(|fault| limits.contains(&fault.rule)));
    }
}

fn safer(scenario: &Scenario, confidence: f64) -> Solution {
    let shared = Arc::new(scenario.clone());
    let ordinary = solve(shared.clone(), Settings::default()).unwrap();
    let mut search = SaferSearch::new(shared, ordinary, confidence);
    loop {
        if let Some(solution) = search.take_solution() {
            return solution;
        }
        search.next_round().into_iter().for_each(|task| search.absorb(task.run(scenario)));
    }
}

#[test]
fn room_is_left_in_the_year_that_has_the_risk() {
    // A uniform margin that made room for the pier would leave none for the quoted lamps.
    let port = one_project(json!({"annual_budget": [100, 100], "horizon_years": 4, "projects": [
        {"id": "lamps", "unit_cost": 99, "unit_co2": 10, "latest_finish": 2030, "cost_range": [0, 0]},
        {"id": "pier", "units": 10, "separable": true, "unit_cost": 7, "unit_co2": 1, "earliest_start": 2031},
        {"id": "gate", "unit_cost": 28, "unit_co2": 2, "earliest_start": 2031}]}));
    let solution = safer(&port, 0.8);
    let greenest = solution.plans.last().unwrap();
    assert_eq!(Vec::from_iter(greenest.schedule.builds().map(|it| it.project)), [0, 1]);
    assert_eq!(solution.bound, None);
    let safety = solution.safety.as_ref().unwrap();
    for (plan, &share) in solution.plans.iter().zip(&safety.all_kept) {
        assert!(share >= 0.8);
        assert_eq!(Assessment::of(&port, &plan.schedule, FUTURES, 1).all_kept, share);
    }
    assert!(safety.price(&port, greenest, &solution.plans).contains("cuts 4 t less"));
}

#[test]
fn where_no_plan_is_safe_enough_the_highest_confidence_is_given() {
    let solution = safer(&one_project(json!({"total_co2_goal": 1})), 0.9);
    assert!(matches!(solution.outcome, Outcome::NoneFound { .. }));
    let safety = solution.safety.unwrap();
    assert_near(safety.highest, 0.7, 0.015);
    assert_eq!(safety.within_reach(), Some(0.65));
}

#[test]
fn a_project_that_just_pays_hangs_on_the_price_of_its_fuel() {
    // The battery cuts a tonne for 10 as estimated, and for less whenever diesel is dearer.
    let site = scenario(&json!({"format": 2, "annual_budget": [100], "horizon_years": 2,
        "carriers": [{"id": "Diesel", "co2": 1, "price": 10, "price_range": [-0.5, 0.5]}],
        "projects": [
            {"id": "Lamps", "unit_cost": 1, "unit_co2": 5, "unit_annual_saving": 2},
            {"id": "Battery", "unit_cost": 40, "unit_energy_saved": {"Diesel": 2}},
            {"id": "Fountain", "unit_cost": 90, "unit_co2": 0}]}));
    let solution = solve(Arc::new(site.clone()), Settings::default()).unwrap();
    let hindsight = Hindsight::new(&site, &solution, &solution.plans[1]);
    let solved = Vec::from_iter((0..FUTURES_SOLVED).map(|future| hindsight.solve(&site, future)));
    let found = hindsight.sum_up(&site, &solved);
    let sentences: Vec<String> = found.groups(&site).into_iter().flat_map(|it| it.1).collect();
    assert_eq!(found.carbon_price.0, 10.0);
    assert_eq!(
        sentences,
        ["Lamps.", "Battery: in 24 of 48, mostly when Diesel is dear.", "Fountain."]
    );
}
