//! Files of format 2 must open for ever. Those in `tests/cases/format-2` are never edited.

use serde_json::Value;

use crate::run::greenberth;

const SCENARIO: &str = "tests/cases/format-2/scenario.json";

#[test]
fn a_scenario_with_every_field_is_read_without_loss() {
    let frozen: Value =
        serde_json::from_str(include_str!("../cases/format-2/scenario.json")).unwrap();
    assert_eq!(greenberth(&format!("convert {SCENARIO}")).exits(0).json(), frozen);
}

#[test]
fn its_result_still_keeps_every_rule_and_has_the_same_figures() {
    let run = greenberth(&format!("check {SCENARIO} tests/cases/format-2/result.json")).exits(0);
    assert!(!run.stdout.starts_with("0 plans"), "{}", run.stdout);
}
