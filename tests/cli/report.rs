//! `greenberth report`, as a user runs it.

use std::process::Command;

use base64::Engine;

use crate::run::{Run, command};

/// The exit status, the output and the errors of a command line.
fn greenberth(line: &str) -> (i32, String, String) {
    run(command().args(line.split(' ')))
}

fn run(command: &mut Command) -> (i32, String, String) {
    let Run { status, stdout, stderr } = Run::of(command, "");
    (status, stdout, stderr)
}

fn between<'a>(text: &'a str, from: &str, to: &str) -> &'a str {
    text.split_once(from).unwrap().1.split_once(to).unwrap().0
}

const DENT: &str = "report tests/cases/edge/dent-in-the-front.json --method all-orders";

#[test]
fn the_report_leads_with_the_knee_of_the_known_front() {
    // Of the seven plans that orders decode to, (267.62 M, 71,014 t) is farthest above the line.
    let (status, page, _) = greenberth("report examples/port-8.json --method all-orders");
    assert_eq!(status, 0);
    assert_eq!(between(&page, "<h2>", "</h2>"), "Invest 268 M CNY to cut 71,000 t of CO₂ by 2031");
    assert_eq!(between(&page, "</h1>", "What is built when").matches("CNY a tonne").count(), 1);
    for part in ["What is built when", "Assumptions", "58 M CNY a year", "Illustrative figures"] {
        assert!(page.contains(part), "{part}");
    }
}

#[test]
fn a_plan_is_picked_by_name_by_number_or_by_carbon_price() {
    // The front is (0, 0), (10, 20), (50, 30) and (100, 200).
    for (flags, cut) in [
        ("--plan cheapest", "Build nothing"),
        ("--plan 3", "to cut 30 t"),
        ("--carbon-price 0.4", "Build nothing"),
        ("--weight 1", "to cut 200 t"),
    ] {
        let (_, page, _) = greenberth(&format!("{DENT} {flags}"));
        assert!(between(&page, "<h2>", "</h2>").contains(cut), "{flags}");
    }
    let (status, page, errors) = greenberth(&format!("{DENT} --plan 5"));
    assert_eq!((status, page.as_str()), (2, ""));
    assert!(errors.contains("Use 1 to 4"), "{errors}");
}

#[test]
fn the_command_and_scenario_in_a_report_give_the_same_report() {
    let flags = "--method nsga2 --seed 7 --generations 30 --carbon-price 900 --plan greenest";
    let (_, page, _) = greenberth(&format!("report examples/port-8.json {flags}"));
    let folder = tempfile::tempdir().unwrap();
    let scenario =
        base64::engine::general_purpose::STANDARD.decode(between(&page, "base64,", "\""));
    std::fs::write(folder.path().join("scenario.json"), scenario.unwrap()).unwrap();

    let args = between(&page, "<pre>greenberth ", "</pre>").split(' ');
    let again = run(command().args(args).current_dir(&folder));
    assert_eq!(again.1, page);
}

#[test]
fn names_stay_text_and_nothing_is_fetched() {
    let (_, page, _) = greenberth("report tests/cases/edge/text-stays-text.json");
    assert!(page.contains("&lt;img src=x onerror=&quot;window.ran=1&quot;&gt;"));
    assert!(page.contains("岸电 &quot;shore&quot;, power; &lt;/script&gt;&lt;/text&gt;"));
    for markup in ["<img", "script>", "<link", "href=\"http", "url(", "@import"] {
        assert!(!page.contains(markup), "{markup}");
    }
}

#[test]
fn with_no_plan_the_report_says_so_and_the_status_is_1() {
    let (status, page, _) = greenberth("report tests/cases/edge/no-plan-budget.json");
    assert_eq!(status, 1);
    assert!(between(&page, "<h2>", "</h2>").to_lowercase().contains("no plan"));
    assert!(!page.contains("<svg"));
}
