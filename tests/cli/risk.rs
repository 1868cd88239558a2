//! `greenberth risk`, and `solve --confidence`.

use serde_json::{Value, json};

use crate::run::{Run, assert_mentions, greenberth_reading, number};

/// Four projects of 30 that may each cost up to 45, for budgets of 65 a year.
fn run(line: &str, settings: Value) -> Run {
    let project = |id| json!({"id": id, "unit_cost": 30, "unit_co2": 10, "max_years": 1});
    let mut file = json!({"format": 2, "first_year": 2030, "annual_budget": [65, 65], "horizon_years": 5,
        "cost_range": [-0.1, 0.5], "effect_range": [-0.2, 0.1], "projects": (["A", "B", "C", "D"].map(project))});
    file.as_object_mut().unwrap().extend(settings.as_object().unwrap().clone());
    greenberth_reading(line, &file.to_string())
}

#[test]
fn a_seed_gives_the_same_figures_on_any_number_of_threads() {
    let line =
        |flags: &str| format!("risk - --plan greenest --futures 2001 --no-regret --json {flags}");
    let [one, two, other] = ["--threads 1", "--threads 2", "--seed 2"]
        .map(|flags| run(&line(flags), json!({})).exits(0));
    assert_eq!(one.stdout, two.stdout);
    assert_ne!(one.json()["cost"], other.json()["cost"]);
    let found = one.json();
    assert_eq!([&found["futures"], &found["plan"]["cost"]].map(number), [2001.0, 120.0]);
    assert!((0.1..0.3).contains(&number(&found["all_kept"])), "{found}");
    assert_eq!(found["no_regret"].as_array().unwrap().len(), 4);
}

#[test]
fn the_tables_say_what_to_do_and_what_is_left_out() {
    let text = run("risk - --plan greenest", json!({})).exits(0).stdout.replace('\n', " ");
    assert_mentions(
        &text,
        &["Keep a reserve of", "firm quote", "--confidence", "delays are not modelled"],
    );
}

#[test]
fn safer_plans_hold_and_claim_no_optimality() {
    let result = run("solve - --confidence 0.8 --json", json!({})).exits(0);
    assert_eq!(result.front(), [(0.0, 0.0), (30.0, 40.0), (60.0, 70.0)]);
    assert!(result.plans().iter().all(|plan| number(&plan["all_kept"]) >= 0.8));
    assert_eq!((&result.json()["optimal"], &result.json()["bound"]), (&Value::Null, &Value::Null));
    let unsafe_goal = run("solve - --confidence 80%", json!({"total_co2_goal": 90})).exits(1);
    assert_mentions(&unsafe_goal.stdout.replace('\n', " "), &["short of the 80%"]);
}

#[test]
fn the_report_carries_the_chances_and_the_confidence() {
    let report = run("report - --confidence 0.8 --plan greenest", json!({})).exits(0).stdout;
    assert_mentions(
        &report,
        &["How sure is this plan?", "at least 80% of futures", "--confidence 0.8"],
    );
    assert!(!report.contains("sure bets"));
}

#[test]
fn a_bad_range_or_confidence_gets_its_fix() {
    for (range, fix) in [
        ([0.1, 0.3], "[-0.1, 0.3]"),
        ([-1.5, 0.0], "-100% or more"),
        ([0.3, -0.1], "low end first"),
    ] {
        assert_mentions(
            &run("risk -", json!({"cost_range": range})).exits(2).stderr,
            &["cost_range", fix],
        );
    }
    assert_mentions(&run("solve - --confidence 80", json!({})).exits(2).stderr, &["such as 0.8"]);
    let exact = run("risk -", json!({"cost_range": [0, 0], "effect_range": [0, 0]})).exits(0);
    assert_mentions(&exact.stderr, &["no ranges", "cost_range"]);
}
