//! A plan's risk as JSON. `docs/risk.md` describes the fields.

use std::io;

use serde::Serialize;

use super::json;
use super::result::WrittenPlan;
use crate::model::{FORMAT, Money, Plan, Scenario};
use crate::risk::{Assessment, DecidingFactor, NoRegret, Percentiles, Standing, Swing};

#[derive(Serialize)]
struct WrittenRisk<'a> {
    format: u32,
    futures: usize,
    seed: u64,
    plan: WrittenPlan<'a>,
    cost: Percentiles,
    co2: Percentiles,
    invested: Percentiles,
    within_budgets: f64,
    goals_met: f64,
    all_kept: f64,
    reserve: Money,
    targets: Vec<WrittenTarget>,
    years: Vec<WrittenYear>,
    sensitivity: Vec<WrittenSwing<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    no_regret: Option<Vec<WrittenStanding<'a>>>,
}

#[derive(Serialize)]
struct WrittenTarget {
    year: i32,
    cut: f64,
    binding: bool,
    met: f64,
}

#[derive(Serialize)]
struct WrittenYear {
    year: i32,
    #[serde(skip_serializing_if = "Option::is_none")]
    overrun: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    emissions: Option<Percentiles>,
    running_total: Percentiles,
}

#[derive(Serialize)]
struct WrittenEstimate<'a> {
    range: &'static str,
    /// `None` stands for all projects together.
    #[serde(skip_serializing_if = "Option::is_none")]
    of: Option<&'a str>,
}

#[derive(Serialize)]
struct WrittenSwing<'a> {
    figure: &'static str,
    estimate: WrittenEstimate<'a>,
    at_low: f64,
    at_high: f64,
}

#[derive(Serialize)]
struct WrittenStanding<'a> {
    id: &'a str,
    chosen: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    when_low: Option<WrittenEstimate<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    when_high: Option<WrittenEstimate<'a>>,
}

pub fn write(
    scenario: &Scenario,
    plan: &Plan,
    seed: u64,
    assessment: &Assessment,
    no_regret: Option<&NoRegret>,
    out: impl io::Write,
) -> io::Result<()> {
    let written = |cause: DecidingFactor| match cause {
        DecidingFactor::One(estimate) => {
            let (range, of) = estimate.place(&scenario.spec);
            WrittenEstimate { range, of: Some(of) }
        }
        DecidingFactor::AllCosts => WrittenEstimate { range: "cost_range", of: None },
        DecidingFactor::AllEffects => WrittenEstimate { range: "effect_range", of: None },
    };
    let targets = scenario.baseline.iter().flat_map(|baseline| &baseline.targets);
    let targets = targets.zip(&assessment.targets_met).map(|(target, &met)| {
        let year = scenario.year_label(target.year);
        WrittenTarget { year, cut: target.cut, binding: target.binding, met }
    });
    let years = (0..scenario.horizon()).map(|year| WrittenYear {
        year: scenario.year_label(year),
        overrun: assessment.overruns.get(year).copied(),
        emissions: assessment.emissions.get(year).copied(),
        running_total: assessment.running_total[year],
    });
    let it = &assessment.sensitivity;
    let tonnes = if it.target_year.is_some() { "emissions" } else { "co2" };
    let mut sensitivity = Vec::new();
    for (figure, swings) in [("invested", &it.invested), ("cost", &it.cost), (tonnes, &it.co2)] {
        for &Swing { estimate, at_low, at_high } in swings {
            sensitivity.push(WrittenSwing {
                figure,
                estimate: written(DecidingFactor::One(estimate)),
                at_low,
                at_high,
            });
        }
    }
    let standing = |&Standing { project, share, hangs_on }: &Standing| {
        let when = |is_high| hangs_on.filter(|it| it.1 == is_high).map(|it| written(it.0));
        let id = &scenario.projects[project].id;
        WrittenStanding { id, chosen: share, when_low: when(false), when_high: when(true) }
    };
    let file = WrittenRisk {
        format: FORMAT,
        futures: assessment.futures,
        seed,
        plan: WrittenPlan::of(scenario, plan),
        cost: assessment.cost,
        co2: assessment.co2,
        invested: assessment.invested,
        within_budgets: assessment.within_budgets,
        goals_met: assessment.goals_met,
        all_kept: assessment.all_kept,
        reserve: assessment.reserve,
        targets: targets.collect(),
        years: years.collect(),
        sensitivity,
        no_regret: no_regret.map(|found| found.projects.iter().map(standing).collect()),
    };
    json::write(&file, out)
}
