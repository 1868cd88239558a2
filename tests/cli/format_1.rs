//! Files of format 1 must open for ever. Those in `tests/cases/format-1` are never edited.

use serde_json::Value;

use crate::run::greenberth;

const SCENARIO: &str = "tests/cases/format-1/scenario.json";
const RESULT: &str = "tests/cases/format-1/result.json";

fn frozen(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn a_scenario_with_every_field_is_read_without_loss() {
    let written = greenberth(&format!("convert {SCENARIO}")).exits(0).json();
    assert_eq!(written, frozen(include_str!("../cases/format-1/scenario.json")));
}

#[test]
fn its_result_still_keeps_every_rule_and_has_the_same_figures() {
    let run = greenberth(&format!("check {SCENARIO} {RESULT}")).exits(0);
    assert!(!run.stdout.starts_with("0 plans"), "{}", run.stdout);
}

#[test]
fn a_new_result_has_every_field_of_the_old() {
    let old = frozen(include_str!("../cases/format-1/result.json"));
    let new = greenberth(&format!("solve {SCENARIO} --json --method weight-sets")).exits(0).json();
    for part in ["", "/plans/0", "/plans/0/projects/0"] {
        for field in old.pointer(part).unwrap().as_object().unwrap().keys() {
            assert!(new.pointer(&format!("{part}/{field}")).is_some(), "no {part}/{field}");
        }
    }
}

#[test]
fn the_papers_method_writes_its_result_the_same_to_the_byte() {
    let flags = "--json --method weight-sets --weight-to 0.95 --weight-step 0.2";
    let new = greenberth(&format!("solve {SCENARIO} {flags}")).exits(0).stdout;
    let without_version = |text: &str| {
        text.lines().filter(|line| !line.contains("\"version\"")).collect::<Vec<_>>().join("\n")
    };
    assert_eq!(
        without_version(&new),
        without_version(include_str!("../cases/format-1/result.json"))
    );
}
