use proptest::prelude::*;
use serde_json::json;

use super::*;
use crate::testing::{any_pathway, case, seeded};

fn places(file: serde_json::Value) -> Vec<String> {
    let mistakes = read(file.to_string().as_bytes()).unwrap_err();
    mistakes.0.iter().map(|mistake| mistake.place.to_string()).collect()
}

proptest! {
    #![proptest_config(seeded(200))]
    #[test]
    fn a_scenario_survives_a_round_trip(scenario in any_pathway(8, 6)) {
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

/// A valid file of format 2 with `changes` to its settings and to its first project.
fn mistakes_with(settings: &str, fields: &str) -> String {
    let file = format!(
        r#"{{"format": 2, "first_year": 2027, "annual_budget": [9, 9], "carriers": [{{"id": "diesel", "co2": 3}}], {settings}
            "projects": [{{"id": "A", "unit_cost": 1, {fields} "unit_co2": 1}}]}}"#
    );
    read(file.as_bytes()).unwrap_err().to_string()
}

#[test]
fn a_mistake_in_a_pathway_has_its_place_cause_and_fix() {
    let overlaps: Vec<String> = (0..11).map(|other| format!(r#""P{other}": 0.1"#)).collect();
    let overlaps = format!(r#""reduced_by": {{{}}},"#, overlaps.join(", "));
    let in_a_project = [
        (
            r#""unit_energy_saved": {"deisel": 1},"#,
            "unit_energy_saved: no carrier has the id deisel. Use diesel if",
        ),
        (r#""uses": {"quay": 1},"#, "uses: no capacity has the id quay. Add the capacity"),
        (r#""phasing": [0.5, 0.4],"#, "phasing: its shares sum to 90%, not 100%. Change"),
        (r#""phasing": [1, 0],"#, "phasing: 0% is not over 0%."),
        (r#""phasing": [1], "max_years": 2,"#, "phasing: it fixes the period, so max_years cannot"),
        (r#""reduced_by": {"A": 0.5},"#, "reduced_by: A is reduced by itself. Remove"),
        (&overlaps, "reduced_by: 11 entries are over the limit of 10."),
        (r#""grant": {"share": 30},"#, "grant: 3,000% is not between 0% and 100%. Use a share"),
        (r#""grant": {"finish_by": 2030},"#, "grant: share is missing."),
        (r#""cost_change": -1,"#, "cost_change: -100% is not over -100%."),
        (
            r#""cost_range": [0.3, -0.1],"#,
            "cost_range: the range from 30% to -10% is the wrong way round.",
        ),
        (r#""cost_range": [0.1, 0.3],"#, "cost_range: the range from 10% to 30% does not hold 0"),
        (
            r#""effect_range": [-10, 30],"#,
            "effect_range: the range from -1,000% to 3,000% goes under -100%.",
        ),
    ];
    for (fields, expected) in in_a_project {
        let message = mistakes_with("", fields);
        assert!(message.starts_with(&format!("Project 1 (A), {expected}")), "{message}");
    }
    let in_a_setting = [
        (
            r#""baseline": {"co2": {"2027": 5, "2027": 6}},"#,
            "baseline.co2: the year 2027 is given twice.",
        ),
        (r#""baseline": {"energy": {"coal": 5}},"#, "baseline.energy: no carrier has the id coal."),
        (
            r#""targets": [{"year": 2028, "cut": 0.5}],"#,
            "targets: a target is a share of the baseline's",
        ),
        (
            r#""baseline": {}, "targets": [{"year": 2028, "cut": 0.5}],"#,
            "baseline.co2: the first year's emissions are 0 t",
        ),
        (
            r#""baseline": {"co2": 9}, "targets": [{"year": 2035, "cut": 0.5}],"#,
            "targets, entry 1, year: 2035 is outside the horizon, which runs from 2027 to 2028.",
        ),
        (
            r#""capacities": [{"id": "quay", "amount": 1}],"#,
            "capacities, entry 1 (quay), while: it is missing.",
        ),
        (
            r#""capacities": [{"id": "quay", "while": "building", "amount": {"2030": -1}}],"#,
            "capacities, entry 1 (quay), amount: -1 is negative.",
        ),
    ];
    for (settings, expected) in in_a_setting {
        let message = mistakes_with(settings, "");
        assert!(message.starts_with(expected) && message.lines().count() == 1, "{message}");
    }
}

#[test]
fn a_field_of_format_2_in_a_file_of_format_1_says_so() {
    let file = json!({"format": 1, "annual_budget": [1], "renew": false,
        "projects": [{"id": "A", "unit_cost": 1, "unit_co2": 1, "category": "Heat"}]});
    assert_eq!(places(file.clone()), ["renew", "Project 1 (A), category"]);
    assert!(read(file.to_string().as_bytes()).unwrap_err().0[0].fix.contains("\"format\": 2"));
}

#[test]
fn a_scenario_is_written_in_the_oldest_format_that_holds_it() {
    let mut spec = case("port-8").spec;
    assert!(write(&spec).contains("\"format\": 1,"));
    spec.projects[7].cost_change = -0.04;
    assert!(write(&spec).contains("\"format\": 2,"));
}

#[test]
fn more_budget_years_leave_a_speed_up_saving_as_it_was() {
    let mut spec = case("edge/one-project").spec;
    spec.annual_budget = vec![100.0; 3];
    spec.projects[0] = ProjectSpec {
        id: "A".into(),
        unit_cost: 100.0,
        unit_speedup_saving: 10.0,
        ..ProjectSpec::default()
    };
    spec.set_budget(vec![100.0; 8]);
    assert_eq!(Scenario::new(spec).unwrap().projects[0].cost(1).0, 80.0);
}
