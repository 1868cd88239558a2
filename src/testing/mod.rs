//! Scenarios for tests: from files, from JSON literals, and at random.

mod pathway;

pub use pathway::{any_pathway, any_schedule};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use crate::io;
use crate::model::{ProjectSpec, Scenario, ScenarioSpec, Status};

pub fn scenario(file: &serde_json::Value) -> Scenario {
    io::scenario::read(file.to_string().as_bytes()).unwrap()
}

/// A built-in example, or a file in `tests/cases`, by its name.
pub fn case(name: &str) -> Scenario {
    if let Some(example) = io::examples::named(name) {
        return example.scenario();
    }
    let path = format!("{}/tests/cases/{name}.json", env!("CARGO_MANIFEST_DIR"));
    io::scenario::read(&std::fs::read(path).unwrap()).unwrap()
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2018),
        failure_persistence: None,
        ..Default::default()
    }
}

/// A valid scenario that may use every figure and rule of format 1. It need not have a plan.
pub fn any_scenario(most_projects: usize, most_years: usize) -> impl Strategy<Value = Scenario> {
    let money = (vec(0..120, 1..=most_years), option::weighted(0.3, 40..300), any::<bool>(), 0..3);
    let goals = (option::weighted(0.2, 0..40), option::weighted(0.2, 0..12), 0..4u32);
    let projects =
        vec((any_project(), option::weighted(0.35, any::<(Index, bool)>())), 1..=most_projects);
    let rules =
        (prop::sample::select(vec![0.01, 0.1, 0.25, 0.4]), option::weighted(0.3, any::<Index>()));
    (money, goals, projects, rules).prop_map(|(money, goals, linked, (min_share, rivals))| {
        let (budgets, total_budget, carry_over, rate) = money;
        let (total_goal, last_goal, extra_years) = goals;
        let horizon = budgets.len() + extra_years as usize;
        let id = |index: usize| format!("P{}", index + 1);
        let mut projects = Vec::new();
        for (index, (mut project, link)) in linked.into_iter().enumerate() {
            project.id = id(index);
            if let Some((to, strict)) = link.filter(|_| index > 0) {
                if strict { &mut project.after } else { &mut project.needs }
                    .push(id(to.index(index)));
            }
            projects.push(project);
        }
        let pair = |first: Index| [0, 1].map(|k| id(first.index(projects.len() - 1) + k)).to_vec();
        let only_last = |goal| {
            (1..=horizon).map(|year| f64::from(if year == horizon { goal } else { 0 })).collect()
        };
        let spec = ScenarioSpec {
            first_year: 2030,
            annual_budget: budgets.into_iter().map(f64::from).collect(),
            total_budget: total_budget.map(f64::from),
            annual_co2_goal: last_goal.map(only_last).unwrap_or_default(),
            total_co2_goal: total_goal.map(f64::from),
            horizon_years: Some(horizon as u32),
            carry_over,
            discount_rate: f64::from(rate) * 0.05,
            min_share,
            one_of: rivals.filter(|_| projects.len() > 1).map(pair).into_iter().collect(),
            projects,
            ..ScenarioSpec::default()
        };
        Scenario::new(spec).unwrap()
    })
}

fn any_project() -> impl Strategy<Value = ProjectSpec> {
    let status = prop_oneof![2 => Just(Status::Required), 9 => Just(Status::Optional), 1 => Just(Status::Excluded)];
    let size = (1..=4u32, any::<bool>(), 0..30i32, -2..12i32, -1..4i32, -2..6i32);
    let period = (prop::bool::weighted(0.2), 0..3u32, option::weighted(0.3, 1..4u32));
    let year = |first| option::weighted(0.15, first..first + 3);
    let window = (year(2029), year(2031), year(2031));
    (status, size, period, window).prop_map(|(status, size, period, window)| {
        let (units, separable, cost, co2, speedup, saving) = size;
        let (slow, spare_years, life_years) = period;
        let min_years = 1 + u32::from(slow);
        ProjectSpec {
            status,
            units,
            separable,
            unit_cost: cost.into(),
            unit_co2: co2.into(),
            unit_speedup_saving: speedup.min(cost / 2).into(),
            unit_annual_saving: saving.into(),
            min_years,
            max_years: Some(min_years + spare_years),
            life_years,
            earliest_start: window.0,
            latest_start: window.1,
            latest_finish: window.2,
            ..ProjectSpec::default()
        }
    })
}
