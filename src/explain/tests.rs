//! The solved answers, on cases small enough to work out by hand, and at random.

use std::sync::Arc;

use proptest::prelude::*;
use serde_json::{Value, json};

use super::*;
use crate::model::{Plan, Scenario, Tonnes};
use crate::solver::{self, Outcome, Settings};
use crate::testing::{any_scenario, case, scenario, seeded};

fn greenest(scenario: &Arc<Scenario>) -> Option<Plan> {
    solver::solve(scenario.clone(), Settings::default()).unwrap().plans.pop()
}

/// Years from 2030, and one more in which all that is built cuts CO2.
fn small(budget: &[i32], projects: &Value) -> Arc<Scenario> {
    Arc::new(scenario(&json!({"format": 1, "first_year": 2030, "annual_budget": budget,
        "horizon_years": budget.len() + 1, "projects": projects})))
}

fn about(scenario: &Arc<Scenario>, project: usize) -> Vec<Finding> {
    let plan = greenest(scenario).unwrap();
    answer(scenario, 1, &Question::Project { plan, project }).points
}

fn repairs(scenario: Scenario) -> Vec<String> {
    let points = answer(&Arc::new(scenario), 1, &Question::NoPlan).points;
    points.into_iter().map(|point| point.title).collect()
}

#[test]
fn a_project_that_is_left_out_is_told_what_it_would_displace() {
    let s = small(
        &[100],
        &json!([{"id": "Solar", "unit_cost": 100, "unit_co2": 10},
        {"id": "Lamps", "unit_cost": 60, "unit_co2": 7}]),
    );
    let [point] = &about(&s, 1)[..] else { panic!("one point is due") };
    assert_eq!(
        point.text,
        "At no higher cost, the best plan with it cuts 3 t less and costs 40 less."
    );
    assert_eq!(point.detail, "It then starts in 2030. That plan drops Solar.");
    assert!(point.proved);
}

#[test]
fn a_project_that_costs_more_than_the_whole_plan_is_put_on_top_of_it() {
    let s = small(
        &[100],
        &json!([{"id": "Lamps", "unit_cost": 30, "unit_co2": 7},
        {"id": "Fence", "unit_cost": 50, "unit_co2": 0}]),
    );
    assert_eq!(
        about(&s, 1)[0].text,
        "With its own cost on top, the best plan with it cuts the same and costs 50 more."
    );
}

#[test]
fn a_project_that_cannot_start_sooner_is_told_the_rule() {
    let s = small(
        &[100, 100],
        &json!([{"id": "Cable", "unit_cost": 1, "unit_co2": 0},
        {"id": "Berth", "unit_cost": 1, "unit_co2": 7, "after": ["Cable"]}]),
    );
    let point = &about(&s, 1)[0];
    assert_eq!(point.title, "Why no sooner than 2031?");
    assert!(point.proved && point.text.contains("waits for Cable until 2031"), "{}", point.text);
}

#[test]
fn a_budget_binds_only_where_more_of_it_cuts_more() {
    // The 11th unit waits a year for want of 10, and so works for one year in place of two.
    let s = small(
        &[100, 100],
        &json!([
        {"id": "Lamps", "units": 11, "separable": true, "unit_cost": 10, "unit_co2": 3}]),
    );
    let points = answer(&s, 1, &Question::Budgets { plan: greenest(&s).unwrap() }).points;
    let told: Vec<[&str; 2]> = points.iter().map(|point| [&*point.title, &*point.text]).collect();
    assert_eq!(
        told,
        [
            ["2030 binds", "With 10 more, a plan cuts 3 t more and costs the same."],
            ["2031 does not bind", "90 is unspent, and 10 more would buy no further tonne."]
        ]
    );
}

#[test]
fn money_that_a_plan_merely_declines_to_spend_does_not_bind() {
    let s = small(&[100], &json!([{"id": "Lamps", "unit_cost": 5, "unit_co2": 3}]));
    let plan = Plan::new(&s, Default::default());
    assert_eq!(answer(&s, 1, &Question::Budgets { plan }).points[0].title, "2030 does not bind");
}

#[test]
fn the_nearest_repairs_have_the_figures_of_the_notes() {
    let budget = repairs(case("edge/no-plan-budget"));
    for nearest in ["Add 50 to the budget of year 1", "Add 17 to each year's budget", "Leave out B"]
    {
        assert!(budget.iter().any(|title| title == nearest), "{budget:?}");
    }
    assert_eq!(repairs(case("edge/no-plan-goal")), ["Lower the CO₂ goal to 60 t"]);
    assert_eq!(
        repairs(case("edge/no-plan-chain")),
        ["Leave out D", "Add 1 year with the last year's budget"]
    );
}

#[test]
fn where_no_one_project_is_enough_the_fewest_are_given_up() {
    let required =
        |id, co2| json!({"id": id, "unit_cost": 60, "unit_co2": co2, "status": "required"});
    let s = small(
        &[130],
        &json!([required("A", 1), required("B", 4), required("C", 2), required("D", 3)]),
    );
    assert_eq!(repairs((*s).clone())[0], "Leave out A and C");
}

#[test]
fn a_clash_names_only_the_rules_that_take_part() {
    // No two of A, B and C share a year, which counting money does not show.
    let required = |id, cost, last| {
        json!({"id": id, "unit_cost": cost, "unit_co2": 1,
        "status": "required", "max_years": 1, "latest_finish": last})
    };
    let projects = [
        required("A", 60, 2031),
        required("B", 60, 2031),
        required("C", 60, 2031),
        required("D", 1, 2032),
    ];
    assert_eq!(
        answer(&small(&[100, 100, 100], &json!(projects)), 1, &Question::NoPlan).clash,
        [
            "A, B and C must be built, for at least 180.",
            "The yearly budget is 100 in 2030 and 2031."
        ]
    );
}

proptest! {
    #![proptest_config(seeded(150))]
    #[test]
    fn without_a_plan_there_is_a_repair_and_each_works_on_top_of_the_controls(
        base in any_scenario(5, 4),
        (budget_percent, goal, year) in (20..100u32, prop::option::of(1..90), 2030..2034),
    ) {
        let total_co2_goal = goal.map(|goal: i32| Tonnes(goal.into()));
        let mut what_if = WhatIf { budget_percent, total_co2_goal, overrun_percent: 10, ..WhatIf::default() };
        what_if.set_year_percent(2031, 70);
        what_if.make(Edit::StartIn { project: "P2".into(), year });
        let varied = |what_if: &WhatIf| Arc::new(Scenario::new(what_if.apply(&base.spec)).unwrap());
        let answer = answer(&varied(&what_if), 1, &Question::NoPlan);
        prop_assert_eq!(answer.points.is_empty(), answer.outcome == Some(Outcome::Solved));
        for Finding { title, offer, .. } in answer.points {
            let mut repaired = what_if.clone();
            offer.unwrap().edits.into_iter().for_each(|edit| repaired.make(edit));
            prop_assert!(greenest(&varied(&repaired)).is_some(), "{title}");
        }
    }
}
