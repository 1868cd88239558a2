use super::*;
use crate::explain::WhatIf;
use crate::solver::{Method, Settings, solve};
use crate::testing::{case, scenario};

fn solved(scenario: &Scenario) -> Solution {
    let settings = Settings { method: Method::AllOrders, ..Settings::default() };
    solve(scenario.clone().into(), settings).unwrap()
}

fn plain<'a>(scenario: &'a Scenario, solution: &'a Solution) -> Report<'a> {
    let (chosen, weight, original) = (solution.plans.last(), None, None);
    Report { scenario, solution, chosen, weight, what_if: &[], original, repeatable: true }
}

#[test]
fn a_what_if_is_named_and_set_against_its_baseline() {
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
    assert!(page.contains("<dd>100 t</dd>") && page.contains("comes from another search"));
    assert!(!page.contains("--plan"));
}

#[test]
fn many_years_go_on_in_further_tables() {
    let long = scenario(&serde_json::json!({"format": 1, "first_year": 2030,
        "annual_budget": vec![10; 14],
        "projects": [{"id": "Quay", "unit_cost": 100, "unit_co2": 1, "status": "required"}]}));
    let page = html(&plain(&long, &solved(&long)));
    assert_eq!(page.matches("<table class=\"gantt\"").count(), 2);
    assert_eq!(page.matches(">10% <small>10</small>").count(), 10);
    assert!((2030..2044).all(|year| page.contains(&format!("<th scope=\"col\">{year}</th>"))));
}

#[test]
fn every_field_that_a_scenario_uses_is_among_the_assumptions() {
    use crate::model::{Field, Setting};
    let campus = case("campus");
    let (spec, solution) = (&campus.spec, solved(&case("edge/no-plan-budget")));
    let page = html(&plain(&campus, &solution));
    let is_used = |field: &Field| spec.projects.iter().any(|project| field.is_used(project));
    let fields = Field::ALL.into_iter().filter(is_used).filter(|&field| field != Field::Id);
    let settings = Setting::ALL
        .into_iter()
        .filter(|it| it.is_used(spec) && it.kind() != crate::model::Kind::Text);
    for label in fields.map(Field::label).chain(settings.map(Setting::label)) {
        assert!(page.contains(label), "{label}");
    }
}
