//! What more budget buys, and the small cases that the tests of this folder are made from.

use std::sync::Arc;

use serde_json::{Value, json};

use super::*;
use crate::model::{Plan, Scenario};
use crate::solver::{self, Settings};
use crate::testing::scenario;

pub fn front(scenario: &Arc<Scenario>) -> Vec<Plan> {
    solver::solve(scenario.clone(), Settings::default()).unwrap().plans
}

/// Years from 2030, and one more in which all that is built cuts CO2. `rest` has the projects, and
/// any other settings.
pub fn small(budget: &[i32], rest: Value) -> Arc<Scenario> {
    let mut file = json!({"format": 2, "first_year": 2030, "annual_budget": budget,
        "horizon_years": budget.len() + 1});
    file.as_object_mut().unwrap().extend(rest.as_object().unwrap().clone());
    Arc::new(scenario(&file))
}

/// The title and text for each budget of the plan at this position, counted from the greenest.
fn budgets(scenario: &Arc<Scenario>, from_greenest: usize) -> Vec<String> {
    let plans = front(scenario);
    let plan = plans[plans.len() - 1 - from_greenest].clone();
    let question = Question::Budgets { prices: MarginalPrices::of(&plans, &plan), plan };
    let findings = answer(scenario, 1, &question).findings;
    findings.iter().map(|it| format!("{}. {}", it.title, it.text)).collect()
}

#[test]
fn a_budget_is_short_only_where_more_of_it_cuts_more() {
    // The 11th unit waits a year for want of 10, and so works for one year in place of two.
    let lamps =
        json!({"id": "Lamps", "units": 11, "separable": true, "unit_cost": 10, "unit_co2": 3});
    assert_eq!(
        budgets(&small(&[100, 100], json!({"projects": [lamps]})), 0),
        [
            "2030 is short of money. With 10 more, a plan cuts 3 t more and costs the same.",
            "2031 has enough. 90 is unspent, and 10 more would buy no further tonne."
        ]
    );
}

#[test]
fn money_that_a_plan_declines_to_spend_is_not_short() {
    let s = small(&[100], json!({"projects": [{"id": "Lamps", "unit_cost": 5, "unit_co2": 3}]}));
    assert!(budgets(&s, 1)[0].starts_with("2030 has enough"));
}

#[test]
fn more_budget_may_buy_what_costs_more_to_run_than_to_build() {
    let pump = json!({"id": "Pump", "unit_cost": 105, "unit_co2": 3, "unit_annual_saving": -50});
    assert_eq!(
        budgets(&small(&[100], json!({"projects": [pump]})), 0),
        [
            "2030 is short of money. With 10 more, a plan cuts 3 t more and invests 105 more, at a net cost 155 higher."
        ]
    );
}

#[test]
fn a_budget_is_short_if_more_of_it_reaches_a_grant() {
    // With its grant the pump takes 105 in 2030. It works for one year whenever it is built.
    let pump = json!({"id": "Pump", "unit_cost": 140, "unit_co2": 3, "life_years": 1,
        "grant": {"share": 0.25, "finish_by": 2030}});
    assert_eq!(
        budgets(&small(&[100, 100], json!({"projects": [pump]})), 0)[0],
        "2030 is short of money. With 10 more, a plan cuts the same and costs 35 less."
    );
}
