//! Clashes, closest pathways and repairs, on cases small enough to work out by hand, and at random.

use std::sync::Arc;

use proptest::prelude::*;
use serde_json::json;

use super::*;
use crate::check;
use crate::explain::tests::{front, small};
use crate::explain::{NoPlanWords, Question, WhatIf};
use crate::model::{Scenario, Tonnes};
use crate::testing::{any_pathway, case, seeded};

fn asked(scenario: &Arc<Scenario>) -> Answer {
    crate::explain::answer(scenario, 1, &Question::NoPlan)
}

fn repairs(scenario: impl Into<Arc<Scenario>>) -> Vec<String> {
    asked(&scenario.into()).findings.into_iter().map(|finding| finding.title).collect()
}

#[test]
fn the_smallest_repairs_have_the_figures_of_the_notes() {
    let budget = repairs(case("edge/no-plan-budget"));
    assert_eq!(budget[..2], ["Add 50 to the budget of year 1", "Add 17 to each year's budget"]);
    assert!(budget.contains(&"Leave out B".into()), "{budget:?}");
    assert_eq!(repairs(case("edge/no-plan-goal")), ["Lower the CO₂ goal to 60 t"]);
    assert_eq!(
        repairs(case("edge/no-plan-chain")),
        ["Leave out D", "Add 1 year with the last year's budget"]
    );
}

#[test]
fn where_no_one_project_is_enough_the_fewest_are_given_up() {
    let required =
        |id, co2| json!({"id": id, "unit_cost": 60, "unit_co2": co2, "status": "required"});
    let projects = [required("A", 1), required("B", 4), required("C", 2), required("D", 3)];
    assert!(
        repairs(small(&[130], json!({"projects": projects}))).contains(&"Leave out A and C".into())
    );
}

#[test]
fn a_clash_names_only_the_rules_that_take_part() {
    // No two of A, B and C share a year, which counting money does not show.
    let required = |id, cost, last| {
        json!({"id": id, "unit_cost": cost, "unit_co2": 1,
        "status": "required", "max_years": 1, "latest_finish": last})
    };
    let projects = ["A", "B", "C"].map(|id| required(id, 60, 2031));
    let projects = [&projects[..], &[required("D", 1, 2032)]].concat();
    assert_eq!(
        asked(&small(&[100, 100, 100], json!({"projects": projects}))).clash,
        [
            "A, B and C must be built, for at least 180.",
            "The yearly budget is 100 in 2030 and 2031."
        ]
    );
}

#[test]
fn a_target_out_of_reach_gets_its_closest_pathway_and_repairs_from_the_smallest() {
    // Of 100 t, the two berths would cut 30 t and 25 t. The grid has room for both only from 2033.
    let berth = |id, co2| json!({"id": id, "unit_cost": 10, "unit_co2": co2, "uses": {"Grid": 4}});
    let s = small(
        &[100, 100, 100],
        json!({"horizon_years": 6, "baseline": {"co2": 100}, "targets": [{"year": 2031, "cut": 0.5}],
            "capacities": [{"id": "Grid", "unit": "MW", "while": "working", "amount": {"2032": 7, "2033": 8}}],
            "projects": [berth("North", 30), berth("South", 25)]}),
    );
    let answer = asked(&s);
    assert_eq!(
        answer.closest.as_ref().unwrap().sentence(&s),
        "The closest plan found invests 20. In 2031 its emissions are 30% lower, against a target \
         of 50%. The shortfall is 20 t a year."
    );
    assert_eq!(
        repairs(s),
        [
            "Raise the limit “Grid” by 1 MW",
            "Lower the target for 2031 to 30%",
            "Move the target from 2031 to 2033"
        ]
    );
    let words =
        |outcome: &Outcome| NoPlanWords::new(outcome, &Answer { outcome: None, ..answer.clone() });
    assert_eq!(words(answer.outcome.as_ref().unwrap()).headline, "No plan can meet the target");
    assert!(words(&Outcome::NoneFound { missed: Vec::new() }).headline.ends_with("one may exist"));
}

proptest! {
    #![proptest_config(seeded(80))]
    #[test]
    fn without_a_plan_there_is_a_repair_and_each_works_on_top_of_the_controls(
        base in any_pathway(5, 4),
        (budget_percent, goal, year) in (20..100u32, prop::option::of(1..90), 2030..2034),
    ) {
        let total_co2_goal = goal.map(|goal: i32| Tonnes(goal.into()));
        let mut what_if = WhatIf { budget_percent, total_co2_goal, overrun_percent: 10, ..WhatIf::default() };
        what_if.set_year_percent(2031, 70);
        what_if.make(Edit::StartIn { project: "P2".into(), year });
        let varied = |what_if: &WhatIf| Arc::new(Scenario::new(what_if.apply(&base.spec)).unwrap());
        let answer = asked(&varied(&what_if));
        prop_assert_eq!(answer.findings.is_empty(), answer.outcome == Some(Outcome::Solved));
        for Finding { title, offer, .. } in answer.findings {
            let (mut repaired, offer) = (what_if.clone(), offer.unwrap());
            offer.make_in(&mut repaired, &base.spec);
            prop_assert_eq!(check::faults(&varied(&repaired), &offer.plan), [], "{}", title);
            prop_assert!(!front(&varied(&repaired)).is_empty(), "{title}");
        }
    }
}
