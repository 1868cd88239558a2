use proptest::prelude::*;

use super::*;
use crate::explain::WhatIf;
use crate::model::{Field, FieldInfo, Kind, Setting, Value};
use crate::solver::{Method, Settings, solve};
use crate::testing::{any_pathway, any_schedule, case, scenario, seeded};

fn solved(scenario: &Scenario) -> Solution {
    let settings = Settings { method: Method::AllOrders, ..Settings::default() };
    solve(scenario.clone().into(), settings).unwrap()
}

fn plain<'a>(scenario: &'a Scenario, solution: &'a Solution) -> Report<'a> {
    let (chosen, weight, original) = (solution.plans.last(), None, None);
    Report {
        scenario,
        solution,
        chosen,
        weight,
        what_if: &[],
        original,
        repeatable: true,
        no_regret: None,
    }
}

#[test]
fn a_what_if_is_named_and_set_against_the_plan_without_it() {
    let before = case("edge/dent-in-the-front");
    let mut what_if = WhatIf::default();
    what_if.make(crate::explain::Edit::ForceOut { project: "C".into() });
    let after = Scenario::new(what_if.apply(&before.spec)).unwrap();
    let (old, new) = (solved(&before), solved(&after));
    let report = Report {
        what_if: &what_if.labels(&before.spec),
        original: Some((&before, &old.plans[3])),
        ..plain(&after, &new)
    };
    // The greenest plan goes from C, (100, 200 t), to B, (50, 30 t).
    let expected =
        "Leave out C. Against the plan without it: 170 t less, for 50 less; drops C; adds B.";
    assert!(html(&report).contains(expected));
}

#[test]
fn a_plan_that_is_not_on_the_front_is_reported_as_it_is() {
    let scenario = case("edge/dent-in-the-front");
    let solution = solved(&scenario);
    // Built a year late, C cuts 100 t where the front's plan cuts 200 t.
    let late = [crate::model::Build { project: 2, start: 1, ratios: &[1.0] }];
    let late = Plan::new(&scenario, late.into_iter().collect());
    let page = html(&Report { chosen: Some(&late), ..plain(&scenario, &solution) });
    assert!(page.contains("to cut 100 t of CO₂") && page.contains("comes from another search"));
    assert!(!page.contains("--plan"));
}

#[test]
fn many_years_go_on_in_further_tables() {
    let long = scenario(&serde_json::json!({"format": 1, "first_year": 2030,
        "annual_budget": vec![10; 14],
        "projects": [{"id": "Quay", "unit_cost": 100, "unit_co2": 1, "status": "required"}]}));
    let page = html(&plain(&long, &solved(&long)));
    assert_eq!(page.matches("<table class=\"gantt\"").count(), 2);
    assert_eq!(page.matches(">10% <small>10").count(), 10);
    assert!((2030..2044).all(|year| page.contains(&format!("<th scope=\"col\">{year}</th>"))));
}

#[test]
fn a_chart_with_nothing_to_show_is_a_sentence() {
    let port = case("port-8");
    let page = html(&plain(&port, &solved(&port)));
    assert!(page.contains("sure bets</h2>\n<p>Every plan found builds the same projects."));
}

#[test]
fn a_target_out_of_reach_is_reported_with_its_closest_pathway_and_repairs() {
    let s = scenario(&serde_json::json!({"format": 2, "first_year": 2030, "annual_budget": [10],
        "horizon_years": 3, "baseline": {"co2": 100}, "targets": [{"year": 2031, "cut": 0.5}],
        "projects": [{"id": "Berth", "unit_cost": 10, "unit_co2": 30}]}));
    let page = html(&plain(&s, &solved(&s)));
    for part in
        ["No plan can meet the target", "shortfall is 20 t", "<svg", "target for 2031 to 30%"]
    {
        assert!(page.contains(part), "{part}");
    }
}

#[test]
fn a_typical_future_that_is_dearer_than_the_plan_is_explained() {
    let is_explained = |range: [f64; 2]| {
        let s =
            scenario(&serde_json::json!({"format": 2, "annual_budget": [100], "cost_range": range,
            "projects": [{"id": "Quay", "unit_cost": 80, "unit_co2": 1, "status": "required"}]}));
        html(&plain(&s, &solved(&s))).contains("invests more than the estimated 80")
    };
    assert_eq!([[-0.1, 0.5], [-0.2, 0.2]].map(is_explained), [true, false]);
}

/// The report of some schedule, which need not keep the scenario's limits.
fn report_of_any_plan(scenario: &Scenario, seed: u64) -> String {
    let plans = vec![Plan::new(scenario, any_schedule(scenario, seed))];
    let solution = Solution { plans, ..solved(&case("edge/dent-in-the-front")) };
    html(&plain(scenario, &solution))
}

/// The labels of a field and, if it holds records, of each of their fields that is given.
fn labels(info: &FieldInfo, value: &Value) -> Vec<&'static str> {
    let mut labels = vec![info.label];
    if let Kind::Record(fields) = info.kind.innermost() {
        let is_given = |field: &&FieldInfo| {
            field.key != "id"
                && value.items().iter().chain([value]).any(|it| it.get(field.key).is_some())
        };
        labels.extend(fields.iter().filter(is_given).map(|field| field.label));
    }
    labels
}

/// The figure in each cell of a row of the schedule, after its name. A share's cell gives its money.
fn amounts(row: &str) -> Vec<f64> {
    let amount = |cell: &str| {
        let text = match cell.contains("built") {
            true => cell.split_once("<small>").map_or("", |it| it.1),
            false => cell.split_once('>').unwrap().1,
        };
        text.split('<').next().unwrap().replace(',', "").parse().unwrap_or(0.0)
    };
    row.split("<td").skip(1).map(amount).collect()
}

proptest! {
    #![proptest_config(seeded(30))]
    #[test]
    fn every_field_that_a_scenario_uses_is_among_the_assumptions(s in any_pathway(4, 3)) {
        let page = report_of_any_plan(&s, 1);
        let assumptions = page.split_once("<h2>Assumptions").unwrap().1;
        let mut expected = Vec::new();
        for setting in Setting::ALL.into_iter().filter(|it| it.is_used(&s.spec) && it.kind() != Kind::Text) {
            expected.extend(labels(setting.info(), &setting.get(&s.spec)));
        }
        for project in &s.spec.projects {
            let used = Field::ALL.into_iter().filter(|it| it.is_used(project) && *it != Field::Id);
            expected.extend(used.flat_map(|field| labels(field.info(), &field.get(project))));
        }
        prop_assert_eq!(expected.into_iter().find(|label| !assumptions.contains(label)), None);
    }

    #[test]
    fn the_schedule_adds_up_as_it_is_shown(s in any_pathway(6, 4), seed: u64) {
        let page = report_of_any_plan(&s, seed);
        let Some((_, table)) = page.split_once("<table class=\"gantt\"") else { return Ok(()) };
        let rows = table.split_once("</table>").unwrap().0.split("<tr").filter(|row| row.contains("\"sum\""));
        let rows: Vec<Vec<f64>> = rows.map(amounts).collect();
        let [projects @ .., invested, _budget] = &rows[..] else { panic!("two totals are due") };
        for row in &rows {
            prop_assert!((row[0] - row[1..].iter().sum::<f64>()).abs() < 1e-6, "{row:?}");
        }
        for (column, total) in invested.iter().enumerate() {
            prop_assert!((total - projects.iter().map(|row| row[column]).sum::<f64>()).abs() < 1e-6);
        }
    }
}
