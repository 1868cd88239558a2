use proptest::prelude::*;
use serde_json::json;

use super::*;
use crate::testing::{any_scenario, seeded};

fn places(file: serde_json::Value) -> Vec<String> {
    let mistakes = read(file.to_string().as_bytes()).unwrap_err();
    mistakes.0.iter().map(|mistake| mistake.place.to_string()).collect()
}

proptest! {
    #![proptest_config(seeded(200))]
    #[test]
    fn a_scenario_survives_a_round_trip(scenario in any_scenario(8, 6)) {
        prop_assert_eq!(read(write(&scenario.spec).as_bytes()), Ok(scenario));
    }
}

#[test]
fn wrong_types_and_wrong_values_are_reported_together_and_once() {
    let file = json!({
        "format": 1, "annual_budget": [1, "2"], "discount_rate": 6,
        "projects": [{"id": "A", "unit_cost": "12", "units": 0, "status": "maybe"}],
    });
    let project =
        ["unit_cost", "unit_co2", "status", "units"].map(|f| format!("Project 1 (A), {f}"));
    assert_eq!(places(file)[..2], ["annual_budget", "discount_rate"]);
    let file = json!({
        "format": 1, "annual_budget": [1],
        "projects": [{"id": "A", "unit_cost": "12", "units": 0, "status": "maybe"}],
    });
    assert_eq!(places(file), project);
}

#[test]
fn files_saved_on_windows_read_the_same() {
    let text = r#"{"format": 1, "annual_budget": [1], "projects": [{"id": "岸电", "unit_cost": 1, "unit_co2": 1}]}"#;
    let marked = format!("\u{feff}{text}");
    let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let plain = read(text.as_bytes()).unwrap();
    assert_eq!(read(marked.as_bytes()).unwrap(), plain);
    assert_eq!(read(&utf16).unwrap(), plain);
}

#[test]
fn a_scenario_past_a_limit_is_refused_with_that_limit_alone() {
    let project = json!({"id": "A", "unit_cost": 1, "unit_co2": 1});
    let many = json!({"format": 1, "annual_budget": [1], "projects": vec![&project; 5001]});
    let long = json!({"format": 1, "annual_budget": vec![1; 51], "projects": [&project]});
    for (file, limit) in
        [(many.to_string(), "5,000"), (long.to_string(), "50"), ("[".repeat(999), "128")]
    {
        let mistakes = read(file.as_bytes()).unwrap_err();
        assert_eq!(mistakes.0.len(), 1);
        assert!(mistakes.to_string().contains(&format!("limit of {limit}")), "{mistakes}");
    }
}
