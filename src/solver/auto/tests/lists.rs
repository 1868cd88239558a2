//! Plain lists under one budget, against a table of the most CO2 for each capital and cost.

use std::collections::BTreeMap;

use serde_json::json;

use super::{are_close, branched, figures, solved};
use crate::solver::random::Random;
use crate::testing::scenario;

/// The front of projects with a whole capital, cost and CO2. The first `required` must be built.
fn front_by_table(projects: &[[i32; 3]], required: usize, budget: i32) -> Vec<(f64, f64)> {
    let mut most_co2 = BTreeMap::from([((0, 0), 0)]);
    for (index, &[capital, cost, co2]) in projects.iter().enumerate() {
        let without =
            if index < required { std::mem::take(&mut most_co2) } else { most_co2.clone() };
        for ((sum, spent), cut) in without.into_iter().filter(|(key, _)| key.1 + capital <= budget)
        {
            let most = most_co2.entry((sum + cost, spent + capital)).or_insert(i32::MIN);
            *most = (*most).max(cut + co2);
        }
    }
    let mut front = Vec::<(f64, f64)>::new();
    for ((cost, _), co2) in most_co2 {
        if front.last().is_none_or(|last| last.1 < co2.into()) {
            front.retain(|point| point.0 < cost.into());
            front.push((cost.into(), co2.into()));
        }
    }
    front
}

#[test]
fn a_plain_list_gets_its_whole_front_and_a_proof() {
    for seed in 0..40 {
        let mut random = Random::new(seed, 0);
        let (count, required, saves) = (5 + random.below(20), random.below(3), seed % 4 > 0);
        let mut draw = |least: i32, most: usize| least + random.below(most) as i32;
        let project = |_| {
            let capital = draw(0, 20);
            [capital, capital - if saves { draw(-3, 30) } else { 0 }, draw(-3, 40)]
        };
        let projects: Vec<[i32; 3]> = (0..count).map(project).collect();
        let budget = draw(40, 80);
        let written = projects.iter().enumerate().map(|(id, &[capital, cost, co2])| {
            let status = if id < required { "required" } else { "optional" };
            json!({"id": id.to_string(), "unit_cost": capital, "unit_co2": co2,
                   "unit_annual_saving": capital - cost, "status": status})
        });
        let written: Vec<_> = written.collect();
        let list = scenario(
            &json!({"format": 1, "annual_budget": [budget], "horizon_years": 2, "projects": written}),
        );
        let (expected, solution) = (front_by_table(&projects, required, budget), solved(&list));
        assert!(are_close(&figures(&solution.plans), &expected), "seed {seed}");
        assert!(solution.bound.unwrap().optimal, "seed {seed}");
        let (open, found) = branched(list);
        assert!(open.is_empty() && are_close(&found, &expected), "seed {seed}");
    }
}
