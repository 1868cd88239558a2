use proptest::prelude::*;
use serde_json::{Value, json};

use super::reasons;
use crate::check;
use crate::model::{Plan, Scenario, Status, years_of};
use crate::solver::paper::Decoder;
use crate::testing::{any_pathway, any_scenario, case, scenario, seeded};

fn reasons_for(budget: &[i32], projects: &Value) -> Vec<String> {
    let file =
        json!({"format": 1, "first_year": 2030, "annual_budget": budget, "projects": projects});
    reasons(&scenario(&file))
}

#[test]
fn the_cases_without_a_plan_give_the_figures_of_their_notes() {
    assert_eq!(
        reasons(&case("edge/no-plan-budget")),
        ["A and B must be built, for at least 350, and the budgets total 300: 50 short"]
    );
    assert_eq!(
        reasons(&case("edge/no-plan-chain")),
        [
            "D must be built, but ends the chain A, B, C and D, which takes 4 years, and the plan has 3"
        ]
    );
    assert_eq!(
        reasons(&case("edge/no-plan-goal")),
        ["the CO₂ goal is 500 t, and at most 60 t can be cut"]
    );
}

#[test]
fn a_follower_leaves_its_predecessors_only_the_early_years() {
    let projects = json!([
        {"id": "A", "unit_cost": 60, "unit_co2": 1},
        {"id": "B", "unit_cost": 60, "unit_co2": 1},
        {"id": "C", "unit_cost": 1, "unit_co2": 1, "after": ["A", "B"], "status": "required"}]);
    assert_eq!(
        reasons_for(&[100, 900], &projects),
        [
            "A and B must be built in 2030, for at least 120, and that year's budget is 100: 20 short"
        ]
    );
}

#[test]
fn the_blame_falls_on_the_predecessor_that_cannot_be_built() {
    let projects = json!([
        {"id": "A", "unit_cost": 150, "unit_co2": 1, "max_years": 1},
        {"id": "B", "unit_cost": 1, "unit_co2": 1, "needs": ["A"]},
        {"id": "C", "unit_cost": 1, "unit_co2": 1, "needs": ["B"], "status": "required"}]);
    assert_eq!(
        reasons_for(&[100, 120], &projects),
        ["C must be built and needs A, but that costs 150, and its best years have 120: 30 short"]
    );
}

#[test]
fn units_are_not_split_between_years() {
    let projects = json!([{"id": "A", "units": 3, "separable": true, "unit_cost": 60,
        "unit_co2": 1, "status": "required"}]);
    assert!(reasons_for(&[100, 100], &projects)[0].contains("3 whole units"));
    assert!(reasons_for(&[120, 60], &projects).is_empty());
}

/// The scenario with every limit drawn in until `plan` only just keeps it.
fn tightened_to(scenario: &Scenario, plan: &Plan) -> Scenario {
    let years = years_of(scenario, &plan.schedule);
    let mut spec = scenario.spec.clone();
    spec.annual_budget = years[..scenario.years()].iter().map(|year| year.spent.0).collect();
    spec.total_budget = Some(spec.annual_budget.iter().sum());
    spec.annual_co2_goal = years.iter().map(|year| year.cut.0.max(0.0)).collect();
    spec.total_co2_goal = Some(plan.co2.0).filter(|&cut| cut > 0.0);
    for build in plan.schedule.builds().step_by(2) {
        spec.projects[build.project].status = Status::Required;
    }
    Scenario::new(spec).unwrap()
}

proptest! {
    #![proptest_config(seeded(3000))]
    #[test]
    fn no_reason_is_given_where_there_is_a_plan(
        s in prop_oneof![any_scenario(5, 4), any_pathway(5, 4)],
        mut order in Just(vec![0, 1, 2, 3, 4]).prop_shuffle(),
    ) {
        order.retain(|&p| s.projects.get(usize::from(p)).is_some_and(|p| p.status != Status::Excluded));
        let plan = Decoder::new(s.clone().into()).plan(&order);
        for s in [tightened_to(&s, &plan), s] {
            if check::faults(&s, &plan).is_empty() {
                prop_assert_eq!(reasons(&s), [""; 0]);
            }
        }
    }
}
