use std::sync::Arc;

use proptest::prelude::*;
use serde_json::json;

use super::*;
use crate::check::{self, Rule};
use crate::model::{Capacity, Scenario, Status, UsedWhile};
use crate::solver::random::Random;
use crate::solver::{Genetics, Method, Settings, Solution, solve};
use crate::testing::{any_pathway, any_scenario, case, scenario, seeded};

/// The front of all 40,320 orders of `port-8` in (M CNY, t), from `bench/reference/decoder.py`.
const PORT_FRONT: [(f64, f64); 7] = [
    (266.26, 63_540.0),
    (267.26, 64_492.0),
    (267.52, 70_330.0),
    (267.62, 71_014.0),
    (268.30, 71_805.0),
    (270.80, 71_859.0),
    (270.98, 72_781.0),
];

fn solved(scenario: Scenario, method: Method) -> Solution {
    solve(Arc::new(scenario), Settings { method, ..Settings::default() }).unwrap()
}

fn rounded(solution: &Solution) -> Vec<(f64, f64)> {
    solution
        .plans
        .iter()
        .map(|plan| ((plan.cost.0 / 1e4).round() / 100.0, plan.co2.0.round()))
        .collect()
}

#[test]
fn the_worked_example_decodes_to_figure_3() {
    let mut decoder = Decoder::new(Arc::new(case("worked-example")));
    let percents =
        |ratios: &[f64]| ratios.iter().map(|r| (r * 1e8).round() / 1e6).collect::<Vec<_>>();
    let schedule = decoder.decode(&[0, 1, 2, 3, 4, 5, 6, 7]);
    let decoded: Vec<_> =
        schedule.builds().map(|build| (build.start + 1, percents(build.ratios))).collect();
    let figure_3 = [
        (1, vec![100.0]),
        (1, vec![100.0]),
        (1, vec![50.0, 50.0]),
        (2, vec![10.0, 90.0]),
        (3, vec![10.0, 90.0]),
        (4, vec![100.0]),
        (4, vec![50.0, 50.0]),
        (5, vec![100.0]),
    ];
    assert_eq!(decoded, figure_3);
}

#[test]
fn waiting_for_money_holds_back_those_below_and_waiting_for_a_link_does_not() {
    let project = |id, cost| json!({"id": id, "unit_cost": cost, "unit_co2": 1, "max_years": 1});
    let mut linked = project("linked", 1);
    linked["after"] = json!(["first"]);
    let projects = [project("first", 60), linked, project("dear", 60), project("small", 1)];
    let file = json!({"format": 1, "annual_budget": [100, 100], "projects": projects});
    let mut decoder = Decoder::new(Arc::new(scenario(&file)));
    let mut starts = |order: &[u16]| {
        decoder.decode(order).builds().map(|b| (b.project, b.start)).collect::<Vec<_>>()
    };
    assert_eq!(starts(&[1, 0, 3]), [(0, 0), (1, 1), (3, 0)]);
    assert_eq!(starts(&[0, 2, 3]), [(0, 0), (2, 1), (3, 1)]);
}

#[test]
fn all_orders_and_nsga2_find_the_seven_plans_of_the_port() {
    let all = solved(case("port-8"), Method::AllOrders);
    assert_eq!(all.effort.evaluations, 40_320);
    assert_eq!(rounded(&all), PORT_FRONT);
    assert_eq!(rounded(&solved(case("port-8"), Method::Nsga2)), PORT_FRONT);
}

#[test]
fn weight_sets_gives_each_weight_the_best_of_the_seven() {
    let scales = case("port-8").scales;
    let solution = solved(case("port-8"), Method::WeightSets);
    assert_eq!(rounded(&solution), PORT_FRONT[3..5]);
    assert_eq!(solution.plans.iter().map(|plan| plan.weights.len()).sum::<usize>(), 21);
    for (plan, own) in solution.plans.iter().zip(&PORT_FRONT[3..5]) {
        for weight in &plan.weights {
            let score = |p: &(f64, f64)| {
                weight * p.1 / scales.co2.0 - (1.0 - weight) * p.0 * 1e6 / scales.cost.0
            };
            assert!(PORT_FRONT.iter().all(|other| score(other) <= score(own)), "weight {weight}");
        }
    }
}

#[test]
fn too_many_orders_are_refused_with_their_count() {
    let refusal = |count: usize, status: &str| {
        let project = |k: usize| json!({"id": k.to_string(), "unit_cost": 1, "unit_co2": 1, "status": status});
        let file = json!({"format": 1, "annual_budget": [1], "projects": (0..count).map(project).collect::<Vec<_>>()});
        all_orders::count(&scenario(&file)).unwrap_err().cause
    };
    assert!(refusal(12, "required").contains("479,001,600 orders"));
    assert!(refusal(11, "optional").contains("108,505,112 orders"));
    assert!(refusal(1000, "required").contains("about 4.0e2567 orders"));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn decoded_plans_keep_every_rule_but_statuses_goals_and_working_capacities(
        scenario in prop_oneof![any_scenario(9, 6), any_pathway(9, 6)],
        seed: u64,
    ) {
        let scenario = Arc::new(scenario);
        let order: Vec<u16> = Individual::random(&scenario, 0.8, &mut Random::new(seed, 0)).order().collect();
        let faults = check::faults(&scenario, &Decoder::new(scenario.clone()).plan(&order));
        let mut unclaimed = vec![Rule::Status, Rule::AnnualGoal, Rule::TotalGoal, Rule::Target];
        let is_for_working = |capacity: &Capacity| capacity.used_while == UsedWhile::Working;
        unclaimed.extend(scenario.capacities.iter().any(is_for_working).then_some(Rule::Capacity));
        prop_assert!(faults.iter().all(|fault| unclaimed.contains(&fault.rule)), "{faults:?}");
        prop_assert_eq!(Evaluator::new(scenario).evaluate(&order).is_feasible(), faults.is_empty());
    }

    #[test]
    fn crossover_and_mutation_keep_orders_whole(scenario in any_scenario(9, 3), seed: u64) {
        let expected: Vec<u16> = (0..).zip(&scenario.projects).filter(|(_, p)| p.status != Status::Excluded).map(|(k, _)| k).collect();
        let mut evaluator = Evaluator::new(Arc::new(scenario.clone()));
        let genetics = Genetics { population: 9, generations: 5, crossover: 0.9, mutation: 0.3 };
        let mut evolution = Evolution::new(&mut evaluator, genetics, 0.5, seed);
        (0..4).for_each(|_| evolution.advance(&mut evaluator, None));
        for individual in &evolution.population {
            let mut projects: Vec<u16> = individual.genes.iter().map(|gene| gene.project).collect();
            projects.sort_unstable();
            prop_assert_eq!(&projects, &expected);
            let is_optional = |gene: &Gene| scenario.projects[usize::from(gene.project)].status == Status::Optional;
            prop_assert!(individual.genes.iter().all(|gene| gene.wanted || is_optional(gene)));
            prop_assert_eq!(individual.figures, evaluator.evaluate(&individual.order().collect::<Vec<_>>()));
        }
    }

    #[test]
    fn no_plan_of_any_method_beats_one_of_all_orders(scenario in any_scenario(5, 4)) {
        let all = solved(scenario.clone(), Method::AllOrders).plans;
        prop_assert!(all.is_sorted_by(|a, b| a.cost < b.cost && a.co2 < b.co2));
        for method in [Method::WeightSets, Method::Nsga2] {
            let genetics = Genetics { population: 8, generations: 6, ..Settings::default().genetics };
            let settings = Settings { method, genetics, ..Settings::default() };
            for plan in solve(Arc::new(scenario.clone()), settings).unwrap().plans {
                prop_assert!(all.iter().any(|best| best.cost <= plan.cost && best.co2 >= plan.co2));
            }
        }
    }
}

#[test]
fn the_genes_between_the_cuts_take_the_other_parents_order() {
    let individual = |order: [u16; 6]| Individual {
        genes: order.map(|project| Gene { project, wanted: true }).to_vec(),
        ..Individual::default()
    };
    let mut child = individual([0, 1, 2, 3, 4, 5]);
    child.cross(&individual([3, 5, 1, 0, 4, 2]), 1..4, &mut [false; 6]);
    assert_eq!(child, individual([0, 3, 1, 2, 4, 5]));
}
