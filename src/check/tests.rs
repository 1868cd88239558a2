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

fn pathway() -> Value {
    json!({
        "format": 2, "first_year": 2030, "annual_budget": [100, 100, 100], "horizon_years": 6,
        "min_share": 0.4, "renew": true, "residual_value": true,
        "carriers": [{"id": "grid", "co2": {"2031": 5, "2035": 1}, "price": 2}],
        "baseline": {"co2": 10, "energy": {"grid": 6}},
        "targets": [{"year": 2033, "cut": 0.5}, {"year": 2030, "cut": 1, "binding": false}],
        "capacities": [{"id": "quay", "while": "building", "amount": 1},
                       {"id": "power", "while": "working", "amount": 1}],
        "projects": [
            {"id": "A", "unit_cost": 100, "unit_energy_saved": {"grid": 4}, "phasing": [0.2, 0.8],
             "cost_change": 0.1, "life_years": 3, "grant": {"share": 0.5, "finish_by": 2031},
             "uses": {"quay": 1, "power": -1}, "reduced_by": {"B": 0.25}},
            {"id": "B", "units": 2, "separable": true, "unit_cost": 10, "unit_co2": 1,
             "uses": {"quay": 1, "power": 1}},
        ],
    })
}

#[test]
fn prices_grants_renewals_and_overlaps_are_booked() {
    // A pays half of 110, is renewed in 2034 for 146.41 with two thirds left, and saves 8 + 3 × 6.
    // It cuts 16 + 9 + 6 + 3. B costs 20 and cuts 6.
    let cost = 55.0 + 146.41 / 3.0 - 26.0 + 20.0;
    assert_eq!(
        all_faults(&pathway(), &[(0, 2030, &[0.2, 0.8]), (1, 2032, &[1.0])], cost, 40.0),
        []
    );
}

#[test]
fn each_rule_of_a_pathway_is_named_when_it_is_broken() {
    let case = pathway();
    assert_eq!(broken(&case, &[(0, 2030, &[0.5, 0.5])]), [Rule::Phasing]);
    assert_eq!(broken(&case, &[(0, 2030, &[1.0])]), [Rule::Period, Rule::Target]);
    // Both close the quay in 2031.
    assert_eq!(broken(&case, &[(0, 2030, &[0.2, 0.8]), (1, 2031, &[1.0])]), [Rule::Capacity]);
    // Without A there is power for one unit, and 26 t are emitted in 2033 where 20 t are allowed.
    assert_eq!(broken(&case, &[(1, 2030, &[1.0])]), [Rule::Target, Rule::Capacity]);
}
