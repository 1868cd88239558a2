//! Among plans of equal cost and CO2, the result has the one that a planner would pick.

use std::sync::Arc;

use proptest::prelude::*;
use serde_json::json;

use super::{brute_force, run_round, solved};
use crate::check;
use crate::model::{Build, Plan, Scenario};
use crate::solver::{Runner, Search, Settings, best_under, cheapest_plan};
use crate::testing::{any_pathway, any_scenario, scenario, seeded};

/// A build of the plan that could be a year earlier, or take fewer years and finish no later, with
/// the other builds as they are and the same figures.
fn needless_delay(scenario: &Scenario, plan: &Plan) -> Option<(usize, usize, Vec<f64>)> {
    let is_as_good = |changed: Build| {
        let builds =
            plan.schedule.builds().map(|b| if b.project == changed.project { changed } else { b });
        let other = Plan::new(scenario, builds.collect());
        (other.cost - plan.cost).abs().0 + (other.co2 - plan.co2).abs().0 < 1e-9
            && check::faults(scenario, &other).is_empty()
    };
    plan.schedule.builds().find_map(|Build { project, start, ratios }| {
        let mut changes =
            Vec::from_iter(start.checked_sub(1).map(|start| (start, ratios.to_vec())));
        for (_, other_start, least) in brute_force::choices(scenario, project) {
            if least.len() < ratios.len() && other_start + least.len() <= start + ratios.len() {
                let rest = 1.0 - least.iter().sum::<f64>();
                let with_rest_in = |slot| {
                    (0..).zip(&least).map(move |(k, r)| if k == slot { r + rest } else { *r })
                };
                changes.extend(
                    (0..least.len()).map(|slot| (other_start, with_rest_in(slot).collect())),
                );
            }
        }
        let found = changes
            .into_iter()
            .find(|(start, ratios)| is_as_good(Build { project, start: *start, ratios }));
        found.map(|(start, ratios)| (project, start, ratios))
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_project_could_be_sooner_or_shorter_at_the_same_cost_and_co2(
        scenario in prop_oneof![any_scenario(6, 5), any_pathway(6, 5)],
    ) {
        let scenario = Arc::new(scenario);
        let mut preview = Search::new(scenario.clone(), Settings::default()).unwrap();
        run_round(&mut preview, &mut Runner::new(scenario.clone()));
        let answers = [best_under(scenario.clone(), 1, None, &[]), cheapest_plan(scenario.clone(), 1, &[])];
        for solution in [solved(&scenario), preview.snapshot(20)].into_iter().chain(answers) {
            for plan in &solution.plans {
                prop_assert_eq!(needless_delay(&scenario, plan), None, "{:?}", plan);
            }
        }
    }
}

/// The start and the ratios of each project in the greenest plan.
fn greenest(budget: &[u32], projects: &serde_json::Value) -> Vec<(usize, Vec<f64>)> {
    let file = json!({"format": 1, "first_year": 0, "annual_budget": budget, "horizon_years": 20, "projects": projects});
    let plan = solved(&scenario(&file)).plans.pop().unwrap();
    plan.schedule.builds().map(|build| (build.start, build.ratios.to_vec())).collect()
}

#[test]
fn a_measure_that_wears_out_is_built_at_once_and_evenly() {
    let projects = json!([
        {"id": "controls", "unit_cost": 45, "unit_co2": 9, "life_years": 5},
        {"id": "roof", "unit_cost": 90, "unit_co2": 9, "life_years": 5, "min_years": 3},
        {"id": "lamps", "unit_cost": 1, "unit_co2": 1, "life_years": 5, "min_years": 2, "units": 10, "separable": true},
    ]);
    let expected = [(0, vec![1.0]), (0, vec![1.0 / 3.0; 3]), (0, vec![0.5; 2])];
    assert_eq!(greenest(&[200; 5], &projects), expected);
}

#[test]
fn spending_is_as_even_as_a_tight_year_allows() {
    let project = |id| json!({"id": id, "unit_cost": 100, "unit_co2": 9, "min_years": 2});
    let builds = greenest(&[60, 500], &json!([project("A"), project("B")]));
    assert_eq!(builds.len(), 2);
    assert!(builds.iter().all(|(_, ratios)| (ratios[0] - 0.3).abs() < 1e-9), "{builds:?}");
}
