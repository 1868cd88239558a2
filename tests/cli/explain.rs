//! `greenberth explain`, and the tables of `greenberth solve`, as their users run them.

use serde_json::{Value, json};

use crate::run::{Run, command};

/// The exit status, standard output with its runs of white space closed up, and standard error.
fn run(args: &[&str], input: &str) -> (i32, String, String) {
    let Run { status, stdout, stderr } = Run::of(command().args(args), input);
    (status, stdout.split_whitespace().collect::<Vec<_>>().join(" "), stderr)
}

/// The money buys Solar, which cuts 10 t, or the lamps, which cut 8 t and cost more for each.
fn either_or(name: &str) -> String {
    let lamps = json!({"id": "L", "name": name, "units": 2, "separable": true, "unit_cost": 45, "unit_co2": 4});
    json!({"format": 1, "name": name, "first_year": 2030, "annual_budget": [100], "horizon_years": 2,
        "projects": [{"id": "S", "name": "Solar", "unit_cost": 100, "unit_co2": 10}, lamps]})
    .to_string()
}

#[test]
fn the_cases_without_a_plan_say_so_with_their_figures_and_a_repair() {
    for (case, figures, repair) in [
        ("budget", "at least 350, and the budgets total 300: 50 short", "Add 50 to the budget"),
        ("chain", "A, B, C and D, which takes 4 years, and the plan has 3", "Add 1 year"),
        ("goal", "500 t, and at most 60 t", "Lower the CO₂ goal to 60 t"),
    ] {
        for command in ["solve", "explain"] {
            let (status, out, _) =
                run(&[command, &format!("tests/cases/edge/no-plan-{case}.json")], "");
            assert_eq!(status, 1);
            assert!(
                out.starts_with("No plan can keep every rule")
                    && out.contains(figures)
                    && out.contains(repair),
                "{out}"
            );
        }
    }
}

#[test]
fn a_solution_is_told_as_a_shortlist_and_a_table_of_ratios() {
    let (status, out, _) = run(&["solve", "-"], &either_or("Lamps"));
    assert_eq!(status, 0);
    for told in [
        "Invest 100 by 2030 to cut 10 t of CO₂ by 2031. Start in 2030, spending 100 that year: Solar.",
        "Cheapest 1 0 0 t",
        "Greenest 3 100 10 t",
        "Solar 100% 100 10",
        "Left out: Lamps",
    ] {
        assert!(out.contains(told), "{told} is not in {out}");
    }
}

#[test]
fn the_papers_method_lists_the_best_plan_of_each_weight_with_its_order() {
    let flags = ["--method", "all-orders", "--weight-from", "0.9", "--weight-to", "0.95"];
    let (_, out, _) = run(&[&["solve", "-"], &flags[..]].concat(), &either_or("Lamps"));
    // The scales are 190 and 18 t, so a weight of 0.9 is 9 × 190 / 18 a tonne.
    assert!(out.contains("95 to 201 a tonne 0.9 to 0.95 3 100 10 t S"), "{out}");
}

/// Of 100 t a year, the berth cuts 30 t from 2031. It costs 100, saves 60 a year and takes 4 MW of 7.
fn berth(target: f64) -> String {
    json!({"format": 2, "first_year": 2030, "annual_budget": [100], "horizon_years": 4,
        "baseline": {"co2": 100}, "targets": [{"year": 2032, "cut": target}],
        "capacities": [{"id": "Grid", "unit": "MW", "while": "working", "amount": 7}],
        "projects": [{"id": "Berth", "unit_cost": 100, "unit_co2": 30, "unit_annual_saving": 60, "uses": {"Grid": 4}}]})
    .to_string()
}

#[test]
fn with_a_baseline_the_tables_speak_in_percent_and_name_the_net_cost() {
    let (_, out, _) = run(&["solve", "-"], &berth(0.25));
    for told in [
        "Invest 100 by 2030 to cut emissions 30% by 2032. Pays back in 2032.",
        "Recommended 1 100 30% lower 90 t 2032 saves 80",
        "2032 100 30 70 30% lower Target 25%",
        "2031 4 of 7 MW",
        "Invested 100 Savings to 2033 -180 Net cost -80",
    ] {
        assert!(out.contains(told), "{told} is not in {out}");
    }
}

#[test]
fn a_target_out_of_reach_gets_the_closest_pathway_and_a_repair() {
    let (status, out, _) = run(&["solve", "-"], &berth(0.5));
    assert_eq!(status, 1);
    for told in ["shortfall is 20 t a year", "target for 2032 to 30%", "2032 100 30 70 30% lower"] {
        assert!(out.contains(told), "{told} is not in {out}");
    }
    let told: Value =
        serde_json::from_str(&run(&["explain", "-", "--json"], &berth(0.5)).1).unwrap();
    assert_eq!(told["closest"]["emissions"], json!([100.0, 70.0, 70.0, 70.0]));
    assert_eq!(
        told["repairs"][0]["offer"]["edits"],
        json!([{"lower_target": {"year": 2032, "cut": 0.3}}])
    );
}

#[test]
fn one_project_is_explained_as_json() {
    let (status, out, _) = run(&["explain", "-", "--project", "L", "--json"], &either_or("Lamps"));
    let told: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((status, &told["plan"]["co2"], &told["budgets"]), (0, &json!(10.0), &json!([])));
    assert_eq!(told["projects"][0]["answers"][0]["cause"], "money");
    assert_eq!(
        told["projects"][0]["answers"][0]["offer"],
        json!({"edits": [{"force_in": {"project": "L"}}], "cost": 90.0, "co2": 8.0})
    );
}

#[test]
fn an_unknown_project_is_bad_input_with_a_hint() {
    let (status, out, errors) = run(&["explain", "examples/port-8.json", "--project", "p3"], "");
    assert_eq!((status, out.as_str()), (2, ""));
    assert!(errors.contains("no project has the id p3") && errors.contains("P3"), "{errors}");
}

#[test]
fn the_answers_do_not_depend_on_the_threads() {
    let [one, three] =
        ["1", "3"].map(|n| run(&["explain", "examples/port-8.json", "--threads", n], ""));
    assert_eq!(one, three);
    assert!(one.1.contains("2031 has enough"), "what is built in the last year cuts nothing");
}

#[test]
fn names_cannot_steer_the_terminal() {
    for command in ["solve", "explain"] {
        let (_, out, _) = run(&[command, "-"], &either_or("Lamps\u{1b}[2J\u{7}"));
        assert!(out.contains("Lamps") && !out.contains(char::is_control), "{out:?}");
    }
}
