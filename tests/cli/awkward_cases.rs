//! Each file in `tests/cases/edge` and `tests/cases/bad` gives what its notes say.

use crate::run::{METHODS, Run, assert_mentions, greenberth};

fn solve(case: &str, method: &str) -> Run {
    greenberth(&format!(
        "solve tests/cases/edge/{case}.json --json --method {method} --generations 20"
    ))
}

/// The weight sets pick from the front, and every other method gives all of it.
#[track_caller]
fn assert_front(case: &str, expected: &[(f64, f64)]) {
    for method in METHODS {
        let front = solve(case, method).exits(0).front();
        if method == "weight-sets" {
            assert!(
                !front.is_empty() && front.iter().all(|plan| expected.contains(plan)),
                "{front:?}"
            );
        } else {
            assert_eq!(front, expected, "by {method}");
        }
    }
}

#[track_caller]
fn assert_proved_infeasible(case: &str, figures: &[&str]) {
    for method in METHODS {
        let run = solve(case, method).exits(1);
        assert_eq!(run.json()["outcome"], "infeasible", "by {method}");
        assert_eq!(run.front(), []);
        assert_mentions(&run.json()["reasons"].to_string(), figures);
    }
}

#[track_caller]
fn assert_refused(case: &str, phrases: &[&str]) {
    let run = greenberth(&format!("solve tests/cases/bad/{case}.json --json")).exits(2);
    assert_eq!(run.stdout, "");
    assert_mentions(&run.stderr, phrases);
}

#[test]
fn equal_plans_are_merged() {
    assert_front("all-plans-equal", &[(30.0, 0.0)]);
}

#[test]
fn a_dent_in_the_front_is_found() {
    assert_front("dent-in-the-front", &[(0.0, 0.0), (10.0, 20.0), (50.0, 30.0), (100.0, 200.0)]);
}

#[test]
fn enabling_works_are_built_for_what_they_enable() {
    assert_front("enabling-works", &[(0.0, 0.0), (50.0, 40.0)]);
}

#[test]
fn an_exact_fit_survives_rounding() {
    assert_front("exact-fit", &[(0.3, 2.0)]);
}

#[test]
fn one_project_is_enough() {
    assert_front("one-project", &[(150.0, 7.0)]);
}

#[test]
fn a_project_that_pays_for_itself_beats_building_nothing() {
    assert_front("pays-for-itself", &[(-30.0, 20.0), (10.0, 80.0)]);
}

#[test]
fn work_does_not_pause_for_a_year_without_money() {
    assert_front("year-without-money", &[(150.0, 10.0)]);
}

#[test]
fn only_auto_escapes_the_greedy_trap() {
    assert_eq!(solve("greedy-trap", "auto").exits(0).front(), [(200.0, 20.0)]);
    for method in METHODS.into_iter().filter(|&method| method != "auto") {
        assert_eq!(solve("greedy-trap", method).exits(1).json()["outcome"], "none_found");
    }
}

#[test]
fn too_little_money_is_proved_with_the_shortfall() {
    assert_proved_infeasible("no-plan-budget", &["350", "300", "50 "]);
}

#[test]
fn too_long_a_chain_is_proved_with_its_projects() {
    assert_proved_infeasible("no-plan-chain", &["A", "B", "C", "D"]);
}

#[test]
fn too_high_a_goal_is_proved_with_the_most_that_can_be_cut() {
    assert_proved_infeasible("no-plan-goal", &["500 t", "60 t"]);
}

#[test]
fn names_appear_in_the_tables_as_typed() {
    let run = greenberth("solve tests/cases/edge/text-stays-text.json").exits(0);
    let names = [
        r#"<img src=x onerror="window.ran=1">"#,
        "=1+1",
        r#"岸电 "shore", power; </script></text>"#,
    ];
    assert_mentions(&run.stdout, &names);
}

#[test]
fn a_circle_of_links_is_named() {
    assert_refused("circular-links", &["circle", "A, B, C"]);
}

#[test]
fn five_mistakes_are_reported_at_once() {
    let mistakes = [
        "the id A is used twice",
        "-4 is negative",
        "no project has the id Z",
        "min_years (3) is over max_years (2)",
        "unit_c02: unknown field (did you mean unit_co2?)",
    ];
    assert_refused("five-mistakes", &mistakes);
}

#[test]
fn a_newer_format_is_refused_as_newer() {
    assert_refused("newer-format", &["format 99 is from a newer version"]);
}

#[test]
fn a_saving_cannot_exceed_the_cost() {
    assert_refused("saving-over-cost", &["(A)", "1 year", "less than nothing"]);
}
