//! `check`, `example`, `convert --to lp`, and how the commands refuse bad input.

use serde_json::json;

use crate::run::{Run, assert_mentions, greenberth, greenberth_reading};

/// Checks one plan for a project of 150 that cuts 7 t a year, under budgets of 100 for three years.
fn check_one_project(cost: f64, ratios: &[f64]) -> Run {
    let projects = json!([{"id": "A", "start": 1, "ratios": ratios}]);
    let result = json!({"format": 1, "plans": [{"cost": cost, "co2": 7, "projects": projects}]});
    greenberth_reading("check tests/cases/edge/one-project.json -", &result.to_string())
}

#[test]
fn check_passes_a_sound_plan_from_elsewhere() {
    assert_eq!(
        check_one_project(150.0, &[0.5, 0.5]).exits(0).stdout,
        "1 plan checked, 0 faults.\n"
    );
}

#[test]
fn check_names_the_rule_that_a_plan_breaks() {
    let run = check_one_project(150.0, &[0.8, 0.2]).exits(1);
    assert_mentions(&run.stdout, &["Plan 1", "20 over the budget of 100"]);
}

#[test]
fn check_does_not_trust_a_plans_own_figures() {
    assert_mentions(&check_one_project(140.0, &[0.5, 0.5]).exits(1).stdout, &["140", "150"]);
}

#[test]
fn check_refuses_a_scenario_in_place_of_a_result() {
    assert_mentions(
        &greenberth("check examples/port-8.json examples/campus.json").exits(2).stderr,
        &["campus.json"],
    );
}

#[test]
fn example_alone_prints_the_port_and_lists_the_others() {
    let run = greenberth("example").exits(0);
    assert_eq!(run.stdout, include_str!("../../examples/port-8.json"));
    assert_mentions(&run.stderr, &["port-30", "campus", "worked-example"]);
}

#[test]
fn every_example_can_be_piped_through_solve_and_check() {
    for name in ["port-8", "port-30", "campus", "worked-example"] {
        let example = greenberth(&format!("example {name}")).exits(0).stdout;
        let result = greenberth_reading("solve - --json --method nsga2 --generations 40", &example);
        greenberth_reading(&format!("check examples/{name}.json -"), &result.exits(0).stdout)
            .exits(0);
    }
}

#[test]
fn convert_writes_the_model_for_a_cost_cap_or_a_weight() {
    let lp =
        |aim| greenberth(&format!("convert tests/cases/edge/pays-for-itself.json --to lp {aim}"));
    assert_mentions(
        &lp("--cost-cap -10").exits(0).stdout,
        &["tonnes: co2", "cost <= -10\n", "\nEnd\n"],
    );
    // The CO2 scale is 80 t, so at the weight 1 a tonne scores a million / 80.
    assert_mentions(&lp("--weight 1").exits(0).stdout, &["score: + 12500 co2\n"]);
}

#[test]
fn bad_input_exits_with_2_and_names_the_culprit() {
    for (line, culprit) in [
        ("solve no-such-file.json", "no-such-file.json"),
        ("solve -", "empty"),
        ("solve examples/port-8.json --method guess", "weight-sets"),
        ("solve examples/port-8.json --threads 0", "--threads"),
        ("solve examples/port-8.json --seconds 0", "--seconds"),
        ("solve examples/port-8.json --weight-to 2", "weight-to"),
        ("solve bench/cases/paper-12.json --method all-orders", "479,001,600 orders"),
        ("convert examples/port-8.json --to lp --weight 2", "weight"),
        ("example no-such-port", "port-30"),
    ] {
        let run = greenberth(line).exits(2);
        assert_eq!(run.stdout, "", "{line}");
        assert_mentions(&run.stderr, &[culprit]);
    }
}
