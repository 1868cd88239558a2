use serde_json::{Value, json};

use super::*;
use crate::testing::scenario;

type Builds<'a> = &'a [(usize, i64, &'a [f64])];

const GOOD: Builds = &[(0, 2030, &[0.5, 0.5]), (1, 2032, &[0.25, 0.75])];

fn case() -> Value {
    json!({
        "format": 1, "first_year": 2030, "annual_budget": [100, 100, 100, 100], "horizon_years": 6,
        "min_share": 0.2, "one_of": [["B", "C"]],
        "projects": [
            {"id": "A", "unit_cost": 120, "unit_co2": 10, "max_years": 3, "unit_speedup_saving": 20,
             "status": "required", "unit_annual_saving": 5, "life_years": 3},
            {"id": "B", "units": 4, "separable": true, "unit_cost": 10, "unit_co2": 1, "after": ["A"]},
            {"id": "C", "unit_cost": 1, "unit_co2": 1},
            {"id": "D", "unit_cost": 1, "unit_co2": 1, "status": "excluded"},
        ],
    })
}

fn all_faults(case: &Value, builds: Builds, cost: f64, co2: f64) -> Vec<Rule> {
    let entries = builds.iter().map(|&(project, start, ratios)| Entry { project, start, ratios });
    let faults = faults_in(&scenario(case), entries, Money(cost), Tonnes(co2));
    faults.iter().map(|fault| fault.rule).collect()
}

fn broken(case: &Value, builds: Builds) -> Vec<Rule> {
    all_faults(case, builds, 0.0, 0.0).into_iter().filter(|&rule| rule != Rule::Figures).collect()
}

#[test]
fn a_good_plan_passes_with_its_true_figures_only() {
    // A costs 100, and saves 5 and cuts 10 for 3 years. B costs 40; 1 unit works 3 years, 3 work 2.
    assert_eq!(all_faults(&case(), GOOD, 125.0, 39.0), []);
    assert_eq!(all_faults(&case(), GOOD, 125.1, 39.0), [Rule::Figures]);
    assert_eq!(all_faults(&case(), GOOD, 125.0, f64::NAN), [Rule::Figures]);
}

#[test]
fn money_is_discounted_by_year() {
    let mut case = case();
    case["discount_rate"] = json!(1.0);
    let cost = 50.0 + 50.0 / 2.0 + (10.0 - 5.0) / 4.0 + (30.0 - 5.0) / 8.0 - 5.0 / 16.0;
    assert_eq!(all_faults(&case, GOOD, cost, 39.0), []);
}

#[test]
fn a_plan_that_breaks_one_rule_is_rejected_for_that_rule() {
    let [a, b] = [GOOD[0], GOOD[1]];
    let plans: [(Builds, Rule); 13] = [
        (&[a, b, b], Rule::BuiltOnce),
        (&[(0, 2030, &[0.5, 0.4])], Rule::BuiltWhole),
        (&[(0, 2029, &[0.5, 0.5])], Rule::Window),
        (&[(0, 2033, &[0.5, 0.5])], Rule::Window),
        (&[(0, 2030, &[0.25; 4])], Rule::Period),
        (&[(0, 2030, &[])], Rule::Period),
        (&[a, (1, 2032, &[0.3, 0.7])], Rule::WholeUnits),
        (&[a, (1, 2032, &[0.0, 1.0])], Rule::WholeUnits),
        (&[(0, 2030, &[0.1, 0.9])], Rule::LeastShare),
        (&[], Rule::Status),
        (&[a, (3, 2030, &[1.0])], Rule::Status),
        (&[a, (1, 2031, &[1.0])], Rule::Link),
        (&[a, b, (2, 2030, &[1.0])], Rule::OneOf),
    ];
    for (plan, rule) in plans {
        let mut rules = broken(&case(), plan);
        rules.dedup();
        assert_eq!(rules, [rule], "{plan:?}");
    }
}

#[test]
fn a_tighter_scenario_rejects_the_same_plan() {
    for (field, value, rule) in [
        ("annual_budget", json!([100, 49, 100, 100]), Rule::AnnualBudget),
        ("total_budget", json!(139), Rule::TotalBudget),
        ("annual_co2_goal", json!([0, 0, 10.5]), Rule::AnnualGoal),
        ("total_co2_goal", json!(40), Rule::TotalGoal),
    ] {
        let mut case = case();
        case[field] = value;
        assert_eq!(broken(&case, GOOD), [rule]);
    }
    for (field, value, rule) in [
        ("earliest_start", 2033, Rule::Window),
        ("latest_start", 2031, Rule::Window),
        ("latest_finish", 2032, Rule::Window),
        ("min_years", 3, Rule::Period),
    ] {
        let mut case = case();
        case["projects"][1][field] = json!(value);
        assert_eq!(broken(&case, GOOD), [rule], "{field}");
    }
}

#[test]
fn carry_over_moves_money_forwards_only() {
    let mut case = case();
    case["carry_over"] = json!(true);
    case["annual_budget"] = json!([140, 0, 0, 0]);
    assert_eq!(broken(&case, GOOD), []);
    case["annual_budget"] = json!([49, 100, 0, 0]);
    assert_eq!(broken(&case, GOOD), [Rule::AnnualBudget]);
}

#[test]
fn needs_allows_a_start_in_the_finishing_year_but_not_without_the_project() {
    let mut case = case();
    case["projects"][2]["needs"] = json!(["A"]);
    assert_eq!(broken(&case, &[GOOD[0], (2, 2031, &[1.0])]), []);
    assert_eq!(broken(&case, &[(2, 2031, &[1.0])]), [Rule::Status, Rule::Link]);
}
