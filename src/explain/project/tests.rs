//! Each case is made so that one cause alone keeps its last project out, or late.

use std::sync::Arc;

use proptest::prelude::*;
use serde_json::{Value, json};

use super::placement::breaches;
use super::*;
use crate::check::{self, Rule};
use crate::explain::tests::{front, small};
use crate::explain::{Question, WhatIf, answer};
use crate::model::Scenario;
use crate::testing::{any_pathway, any_schedule, seeded};

/// What is said of a project, in the greenest plan whose net cost is at most `cap`.
fn about(scenario: &Arc<Scenario>, cap: f64, project: usize) -> Vec<Finding> {
    let plans = front(scenario);
    let Some(plan) = plans.iter().rfind(|plan| plan.cost.0 <= cap).cloned() else {
        return Vec::new();
    };
    let question = Question::Project { prices: MarginalPrices::of(&plans, &plan), plan, project };
    answer(scenario, 1, &question).findings
}

#[track_caller]
fn assert_cause(budget: &[i32], rest: Value, cap: f64, kind: CauseKind, words: &str) {
    let scenario = small(budget, rest);
    let cause = about(&scenario, cap, scenario.projects.len() - 1).remove(0).cause.unwrap();
    assert!(cause.kind == kind && cause.sentence.contains(words), "{cause:?}");
}

fn project(id: &str, cost: i32, co2: i32, more: Value) -> Value {
    let mut project = json!({"id": id, "unit_cost": cost, "unit_co2": co2, "max_years": 1});
    project.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    project
}

fn plain(id: &str, cost: i32, co2: i32) -> Value {
    project(id, cost, co2, json!({}))
}

const ANY: f64 = f64::INFINITY;

#[test]
fn the_cause_comes_first_and_then_what_the_project_would_displace() {
    let s = small(&[100], json!({"projects": [plain("Solar", 100, 10), plain("Lamps", 60, 7)]}));
    let [finding] = &about(&s, ANY, 1)[..] else { panic!("one finding is due") };
    assert_eq!(
        finding.full_text(),
        "There is no money for it in time: built in 2030, it would leave the yearly budgets 60 \
         short. At no higher net cost, the best plan with it cuts 3 t less and costs 40 less."
    );
    assert_eq!(finding.detail, "It then starts in 2030. That plan drops Solar.");
    assert!(finding.proved);
}

#[test]
fn a_project_that_costs_more_than_the_whole_plan_is_put_on_top_of_it() {
    let s = small(&[100], json!({"projects": [plain("Lamps", 30, 7), plain("Fence", 50, 0)]}));
    assert_eq!(
        about(&s, ANY, 1)[0].full_text(),
        "It cuts no CO₂ by 2031. A plan with it is dearer: it cuts the same and costs 50 more."
    );
}

#[test]
fn a_dear_project_is_too_dear_even_where_the_money_is_also_short() {
    let projects = [plain("Solar", 10, 10), plain("Lamps", 20, 10), plain("Tugs", 90, 1)];
    for budget in [200, 95] {
        let rest = json!({"projects": projects});
        assert_cause(&[budget], rest, 10.0, CauseKind::TooDear, "at 90 a tonne or more");
    }
    let next_best = json!({"projects": projects[..2]});
    assert_cause(&[200], next_best, 10.0, CauseKind::AddsCost, "adds 20 to the net cost");
}

#[test]
fn an_alternative_is_the_cause_only_if_it_is_better() {
    let rest = |co2: i32| {
        json!({"one_of": [["Hybrid", "Battery"]],
            "capacities": [{"id": "Grid", "while": "working", "amount": 1}],
            "projects": [plain("Hybrid", 10, 5), project("Battery", 10, co2, json!({"uses": {"Grid": 2}}))]})
    };
    assert_cause(
        &[100],
        rest(4),
        ANY,
        CauseKind::Alternative,
        "Its alternative, Hybrid, does more",
    );
    assert_cause(&[100], rest(9), ANY, CauseKind::Capacity, "Hybrid, is built instead");
}

#[test]
fn a_project_that_would_pay_alone_is_told_what_it_needs() {
    let tractors = project("Tractors", 5, 10, json!({"needs": ["Depot"]}));
    let rest = json!({"projects": [plain("Solar", 10, 10), plain("Depot", 80, 0), tractors]});
    let words = "It needs Depot, which is left out and would cost 80 more.";
    assert_cause(&[100], rest, 10.0, CauseKind::Link, words);
}

#[test]
fn a_full_capacity_is_named_with_its_figures() {
    let takes = json!({"uses": {"Grid": 5}});
    let rest = json!({"capacities": [{"id": "Grid", "unit": "MW", "while": "working", "amount": 7}],
        "projects": [project("Berth", 10, 9, takes.clone()), project("Cranes", 10, 5, takes)]});
    let words = "the limit “Grid”: built in 2030, it would go 3 MW over in 2031";
    assert_cause(&[100], rest, ANY, CauseKind::Capacity, words);
}

#[test]
fn a_grant_is_the_cause_only_if_the_project_would_pay_with_it() {
    // Solar takes all the money of 2030 and pays 1 a tonne. In 2031 the berth costs 2 a tonne.
    let rest = |share: f64| {
        let berth = project("Berth", 40, 20, json!({"grant": {"share": share, "finish_by": 2030}}));
        let solar = project("Solar", 100, 50, json!({"latest_start": 2030}));
        json!({"projects": [solar, berth]})
    };
    assert_cause(&[100, 100], rest(0.75), 100.0, CauseKind::GrantDeadline, "finish it by 2030");
    assert_cause(&[100, 100], rest(0.1), 100.0, CauseKind::Money, "It would fit in 2031");
}

#[test]
fn an_overlap_is_the_cause_whichever_project_loses_by_it() {
    for (lamps, dimming) in [
        (json!({}), json!({"reduced_by": {"Lamps": 0.9}})),
        (json!({"reduced_by": {"Dimming": 0.45}}), json!({})),
    ] {
        let rest = json!({"projects": [project("Lamps", 20, 20, lamps), project("Dimming", 9, 10, dimming)]});
        // Without the cheaper plan that builds the dimming alone, the lamps pay 1.1 a tonne.
        assert_cause(
            &[100],
            rest,
            20.0,
            CauseKind::Overlap,
            "on top of that it cuts 1 t at 9 a tonne",
        );
    }
}

#[test]
fn a_late_start_is_told_its_own_cause() {
    let late = |first: Value, more: Value, kind, words: &str| {
        let rest = json!({"capacities": [{"id": "Quay", "while": "building", "amount": 1}],
            "projects": [first, project("Berth", 50, 7, more)]});
        assert_cause(&[100, 100], rest, ANY, kind, words);
    };
    let quay = json!({"uses": {"Quay": 1}});
    let cable = || plain("Cable", 1, 0);
    late(
        cable(),
        json!({"after": ["Cable"]}),
        CauseKind::Link,
        "wait for Cable, which is finished in 2030",
    );
    late(cable(), json!({"earliest_start": 2031}), CauseKind::Dates, "first year");
    late(plain("Solar", 80, 20), json!({}), CauseKind::Money, "the yearly budgets 30 short");
    late(project("Cranes", 1, 20, quay.clone()), quay, CauseKind::Capacity, "“Quay”");
    late(
        cable(),
        json!({"life_years": 1, "cost_change": -0.1}),
        CauseKind::TooDear,
        "falls by 10% a year",
    );
}

#[test]
fn a_project_that_waits_for_a_cleaner_grid_says_that_later_is_greener() {
    let pump = project("Pump", 5, 10, json!({"life_years": 1, "unit_energy_saved": {"grid": -1}}));
    let rest =
        json!({"carriers": [{"id": "grid", "co2": {"2031": 6, "2032": 2}}], "projects": [pump]});
    assert_cause(&[100, 100], rest, ANY, CauseKind::NoGain, "built in 2030, it would cut 4 t less");
}

#[test]
fn a_project_that_cuts_nothing_is_built_for_the_room_that_it_makes() {
    let rest = json!({"capacities": [{"id": "Grid", "while": "working", "amount": 0}], "projects": [
        project("Berth", 10, 9, json!({"uses": {"Grid": 5}})),
        project("Substation", 10, 0, json!({"uses": {"Grid": -5}}))]});
    assert_cause(&[100], rest, ANY, CauseKind::Capacity, "It makes room for other projects");
}

proptest! {
    #![proptest_config(seeded(100))]
    #[test]
    fn the_limits_that_causes_name_are_those_that_the_checker_finds(s in any_pathway(5, 4), seed: u64) {
        let plan = Plan::new(&s, any_schedule(&s, seed));
        let (faults, breaches) = (check::faults(&s, &plan), breaches(&s, &plan.schedule));
        for (kind, rules) in [
            (CauseKind::Money, &[Rule::AnnualBudget, Rule::TotalBudget][..]),
            (CauseKind::Capacity, &[Rule::Capacity]),
            (CauseKind::Target, &[Rule::AnnualGoal, Rule::TotalGoal, Rule::Target]),
        ] {
            let is_named = breaches.iter().any(|it| cause::kind_of(it.limit) == kind);
            prop_assert_eq!(is_named, faults.iter().any(|fault| rules.contains(&fault.rule)));
        }
    }

    #[test]
    fn every_offer_keeps_the_rules_that_its_button_makes(s in any_pathway(4, 3), cap in 0..300i32, project in 0..4usize) {
        let (project, s) = (project % s.projects.len(), Arc::new(s));
        for finding in about(&s, cap.into(), project) {
            let text = finding.full_text();
            prop_assert!(!["NaN", "any price", "missed a better"].iter().any(|it| text.contains(it)), "{text}");
            let Some(Offer { edits, plan }) = finding.offer else { continue };
            let edited = Scenario::new(WhatIf { edits, ..WhatIf::default() }.apply(&s.spec)).unwrap();
            prop_assert_eq!(check::faults(&edited, &plan), []);
        }
    }
}
