use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::model::{Money, Schedule};
use crate::solver::{Method, solve};
use crate::testing::{any_scenario, case, seeded};

fn link(scenario: &Scenario, what_if: WhatIf) -> SharedLink {
    let settings = Settings { method: Method::AllOrders, seed: u64::MAX, ..Settings::default() };
    let varied = Arc::new(Scenario::new(what_if.apply(&scenario.spec)).unwrap());
    let plan = solve(varied.clone(), settings).unwrap().plans.pop();
    SharedLink {
        scenario: scenario.spec.clone(),
        setup: Setup {
            what_if,
            settings,
            weight: Some(0.4),
            choice: PlanChoice::UpTo(Money(0.1 + 0.2)),
        },
        plan: plan.map(|plan| Plan::new(&varied, plan.schedule)),
    }
}

fn refusal(text: &str) -> String {
    SharedLink::read(text).unwrap_err().to_string()
}

proptest! {
    #![proptest_config(seeded(60))]
    #[test]
    fn a_link_survives_a_round_trip(scenario in any_scenario(4, 4), budget_percent in 50..200u32) {
        let link = link(&scenario, WhatIf { budget_percent, ..WhatIf::default() });
        prop_assert_eq!(SharedLink::read(&link.write()), Ok(link));
    }
}

#[test]
fn a_link_cut_off_anywhere_says_so() {
    let text = link(&case("edge/one-project"), WhatIf::default()).write();
    for length in 1..text.len() {
        assert!(SharedLink::is_meant(&text[..length]));
        assert!(refusal(&text[..length]).contains("cut off"), "at {length}");
    }
}

#[test]
fn the_full_stop_of_a_sentence_does_not_spoil_a_link() {
    let link = link(&case("edge/one-project"), WhatIf::default());
    assert_eq!(SharedLink::read(&(link.write() + ").")), Ok(link));
}

#[test]
fn a_link_that_unpacks_past_the_limit_is_refused() {
    let packed = compress_to_vec_zlib(&vec![b' '; limits::FILE_BYTES + 1], 1);
    assert!(refusal(&format!("1.{}", URL_SAFE_NO_PAD.encode(packed))).contains("limit of 20 MB"));
}

#[test]
fn a_link_of_a_later_format_asks_for_the_later_version() {
    assert!(refusal("3.AAAA").contains("newer Greenberth"));
}

#[test]
fn a_link_with_a_plan_that_breaks_a_rule_is_refused() {
    let honest = link(&case("edge/one-project"), WhatIf::default());
    for (project, start, ratios) in
        [(99, 0, &[1.0][..]), (0, 99, &[1.0]), (0, 0, &[]), (0, 0, &[0.5])]
    {
        let mut schedule = Schedule::default();
        schedule.push(project, start, ratios);
        let plan = honest.plan.clone().map(|plan| Plan { schedule, ..plan });
        assert!(
            refusal(&SharedLink { plan, ..honest.clone() }.write()).contains("breaks the rules")
        );
    }
}

/// The sample sets every control that format 2 has added.
#[test]
fn the_frozen_link_of_format_2_opens_whole() {
    let text = include_str!("../../tests/cases/format-2/link.txt");
    let SharedLink { scenario, setup, plan } = SharedLink::read(text.trim()).unwrap();
    let labels = [
        "Target of 40% by 2034",
        "Energy prices at 150%",
        "Grid gets cleaner at 50% of its pace",
        "No grants",
        "Holds in 80% of futures",
    ];
    assert_eq!(setup.what_if.labels(&scenario), labels);
    // The heat pump costs 300. From 2031 to 2034 it cuts 200 t less 300 MWh at 0.35, 0.3, 0.25 and
    // 0.2 t, and saves 1,000 MWh at 0.09 less 300 MWh at 0.15.
    let plan = plan.unwrap();
    assert_eq!((plan.cost.0.round(), plan.co2.0.round()), (120.0, 470.0));
}

/// The sample sets every control, and holds an edit of every kind.
#[test]
fn the_frozen_link_of_format_1_opens_whole() {
    let text = include_str!("../../tests/cases/format-1/link.txt");
    let SharedLink { scenario, setup, plan } = SharedLink::read(text.trim()).unwrap();
    assert_eq!((scenario.projects.len(), scenario.currency.as_str()), (8, "CNY"));
    let plan = plan.unwrap();
    assert_eq!((plan.cost.0.round(), plan.co2.0.round()), (267_620_000.0, 71_014.0));
    let Setup { what_if, settings, weight, choice } = setup;
    assert_eq!(
        (what_if.budget_percent, what_if.year_percent(2031), what_if.edits.len()),
        (110, 120, 13)
    );
    assert_eq!((settings.method, settings.seed, settings.weights.to), (Method::Auto, 7, 0.4));
    assert_eq!((weight, choice), (Some(0.3), PlanChoice::UpTo(Money(267_620_000.0))));
}
