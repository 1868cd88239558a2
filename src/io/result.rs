//! The result file: written from a solution, and read back to be checked.

use std::io;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize, Serializer};

use super::json;
use crate::check::{self, Entry};
use crate::model::{FORMAT, Mistake, Money, Plan, Scenario, Tonnes};
use crate::solver::{BudgetPrices, Genetics, Method, Outcome, Solution, WeightRange};

#[derive(Serialize)]
struct Written<'a> {
    format: u32,
    version: &'static str,
    method: Method,
    seed: u64,
    weight_range: WeightRange,
    #[serde(skip_serializing_if = "Option::is_none")]
    genetics: Option<Genetics>,
    outcome: &'static str,
    /// Why there is no plan, or which rules the nearest miss breaks.
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    reasons: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    confidence: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    highest_confidence: Option<f64>,
    evaluations: u64,
    plans: WrittenPlans<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bound: Option<&'a [(Money, Tonnes)]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    optimal: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    thinned_from: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    budget_prices: Option<&'a [BudgetPrices]>,
}

/// Written one at a time, as a large front would not fit in memory twice.
struct WrittenPlans<'a>(&'a Scenario, &'a Solution);

#[derive(Serialize)]
pub struct WrittenPlan<'a> {
    cost: Money,
    co2: Tonnes,
    #[serde(skip_serializing_if = "Option::is_none")]
    all_kept: Option<f64>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    weights: &'a [f64],
    #[serde(skip_serializing_if = "Option::is_none")]
    order: Option<Vec<&'a str>>,
    projects: Vec<Listed<&'a str, &'a [f64]>>,
}

#[derive(Serialize, Deserialize)]
struct Listed<Id, Ratios> {
    id: Id,
    start: i32,
    ratios: Ratios,
}

impl Serialize for WrittenPlans<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(scenario, Solution { plans, safety, .. }) = *self;
        serializer.collect_seq(plans.iter().enumerate().map(|(position, plan)| WrittenPlan {
            all_kept: safety.as_ref().map(|safety| safety.all_kept[position]),
            ..WrittenPlan::of(scenario, plan)
        }))
    }
}

impl<'a> WrittenPlan<'a> {
    pub fn of(scenario: &'a Scenario, plan: &'a Plan) -> Self {
        let id = |project: usize| scenario.projects[project].id.as_str();
        Self {
            cost: plan.cost,
            co2: plan.co2,
            all_kept: None,
            weights: &plan.weights,
            order: plan.order.as_ref().map(|order| order.iter().map(|&p| id(p.into())).collect()),
            projects: (plan.schedule.builds())
                .map(|b| Listed {
                    id: id(b.project),
                    start: scenario.year_label(b.start),
                    ratios: b.ratios,
                })
                .collect(),
        }
    }
}

pub fn write(scenario: &Scenario, solution: &Solution, out: impl io::Write) -> io::Result<()> {
    let Solution { settings, outcome, bound, effort, safety, .. } = solution;
    let file = Written {
        format: FORMAT,
        version: env!("CARGO_PKG_VERSION"),
        method: settings.method,
        seed: settings.seed,
        weight_range: settings.weights,
        genetics: matches!(settings.method, Method::WeightSets | Method::Nsga2)
            .then_some(settings.genetics),
        outcome: outcome.name(),
        reasons: match outcome {
            Outcome::Solved => &[],
            Outcome::Infeasible { reasons } | Outcome::NoneFound { missed: reasons } => reasons,
        },
        confidence: safety.as_ref().map(|safety| safety.confidence),
        highest_confidence: safety.as_ref().map(|safety| safety.highest),
        evaluations: effort.evaluations,
        plans: WrittenPlans(scenario, solution),
        bound: bound.as_ref().map(|bound| bound.corners.as_slice()),
        optimal: bound.as_ref().map(|bound| bound.optimal),
        thinned_from: solution.thinned_from(),
        budget_prices: bound.as_ref().map(|bound| bound.prices.as_slice()),
    };
    json::write(&file, out)
}

/// A result from any source. Only its plans are read, and nothing in them is trusted.
#[derive(Deserialize)]
pub struct Claimed {
    format: Option<f64>,
    plans: Vec<ClaimedPlan>,
}

#[derive(Deserialize)]
struct ClaimedPlan {
    cost: Money,
    co2: Tonnes,
    projects: Vec<Listed<String, Vec<f64>>>,
}

impl Claimed {
    pub fn read(bytes: &[u8]) -> Result<Self, Mistake> {
        let claimed: Self = json::parse(bytes)?;
        json::check_format(claimed.format.or(Some(FORMAT.into())), FORMAT)?;
        Ok(claimed)
    }

    pub fn plan_count(&self) -> usize {
        self.plans.len()
    }

    /// Everything wrong with it: unknown projects, broken rules, wrong figures and beaten plans.
    pub fn faults(&self, scenario: &Scenario) -> Vec<String> {
        let index_of: FxHashMap<&str, usize> =
            scenario.projects.iter().enumerate().map(|(index, p)| (p.id.as_str(), index)).collect();
        let mut faults = Vec::new();
        for (number, plan) in (1..).zip(&self.plans) {
            let mut entries = Vec::new();
            for Listed { id, start, ratios } in &plan.projects {
                match index_of.get(id.as_str()) {
                    Some(&project) => {
                        entries.push(Entry { project, start: (*start).into(), ratios })
                    }
                    None => faults.push(format!("Plan {number}: the scenario has no project {id}")),
                }
            }
            let broken = check::faults_in(scenario, entries, plan.cost, plan.co2);
            faults.extend(broken.iter().map(|fault| format!("Plan {number}: {}", fault.detail)));
        }
        for (number, pair) in (1..).zip(self.plans.windows(2)) {
            if !(pair[0].cost < pair[1].cost && pair[0].co2 < pair[1].co2) {
                faults.push(format!(
                    "Plans {number} and {}: cost and CO2 do not both rise",
                    number + 1
                ));
            }
        }
        faults
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use proptest::prelude::*;

    use super::*;
    use crate::solver::{Settings, solve};
    use crate::testing::{any_scenario, seeded};

    proptest! {
        #![proptest_config(seeded(100))]
        #[test]
        fn a_result_survives_a_round_trip(scenario in any_scenario(5, 4)) {
            let settings = Settings { method: Method::AllOrders, ..Settings::default() };
            let solution = solve(Arc::new(scenario.clone()), settings).unwrap();
            let mut file = Vec::new();
            write(&scenario, &solution, &mut file).unwrap();
            let claimed = Claimed::read(&file).unwrap();
            prop_assert_eq!(claimed.faults(&scenario), Vec::<String>::new());
            prop_assert_eq!(claimed.plan_count(), solution.plans.len());
            for (read, plan) in claimed.plans.iter().zip(&solution.plans) {
                prop_assert_eq!((read.cost, read.co2), (plan.cost, plan.co2));
                prop_assert!(read.projects.iter().map(|p| &p.ratios[..]).eq(plan.schedule.builds().map(|b| b.ratios)));
            }
        }
    }
}
