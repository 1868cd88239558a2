//! The required projects to give up, so that the rest have a plan and the least CO2 is lost.

use super::{MOST_TRIED, Repair};
use crate::explain::Edit;
use crate::explain::trials::Trials;
use crate::model::{Plan, Scenario, Status};

const MOST_OFFERED: usize = 3;

pub fn repairs(trials: &Trials) -> Vec<Repair> {
    let scenario = &trials.scenario;
    let required = by_value(scenario);
    let free = trials.edited(&[Edit::MakeAllOptional]).filter(|_| !required.is_empty());
    let Some(free) = free.and_then(|free| free.greenest()) else { return Vec::new() };

    // What the greenest plan leaves out when nothing is required is the likeliest to be in the way.
    let candidates = unbuilt(scenario, &free);
    let others = required.iter().filter(|project| !candidates.contains(project));
    let mut singles: Vec<(Plan, Repair)> = (candidates.iter().chain(others).take(MOST_TRIED))
        .map(|&project| leaving_out(scenario, &[project]))
        .filter_map(|repair| Some((trials.edited(&repair)?.greenest()?, repair)))
        .collect();
    singles.sort_by(|a, b| a.1.len().cmp(&b.1.len()).then(b.0.co2.0.total_cmp(&a.0.co2.0)));
    let mut repairs: Vec<Repair> =
        singles.into_iter().take(MOST_OFFERED).map(|single| single.1).collect();
    if repairs.is_empty() {
        repairs.extend(fewest(trials, candidates));
    }
    if required.len() > 1 {
        repairs.push(vec![Edit::MakeAllOptional]);
    }
    repairs
}

/// As few of `candidates` as will do, where leaving out all of them is known to.
fn fewest(trials: &Trials, mut candidates: Vec<usize>) -> Option<Repair> {
    let repair = |dropped: &[usize]| leaving_out(&trials.scenario, dropped);
    let counts: Vec<usize> = (1..candidates.len()).collect();
    candidates.truncate(
        1 + counts.partition_point(|&count| !trials.works(&repair(&candidates[..count]))),
    );
    for position in (0..candidates.len().saturating_sub(1)).rev().take(MOST_TRIED) {
        let fewer = [&candidates[..position], &candidates[position + 1..]].concat();
        if trials.works(&repair(&fewer)) {
            candidates = fewer;
        }
    }
    (!candidates.is_empty()).then(|| repair(&candidates))
}

/// The required projects that `plan` does not build, the poorest value first.
pub fn unbuilt(scenario: &Scenario, plan: &Plan) -> Vec<usize> {
    let builds = plan.schedule.by_project(scenario);
    by_value(scenario).into_iter().filter(|&project| builds[project].is_none()).collect()
}

/// The required projects, from the least CO2 for their money to the most.
fn by_value(scenario: &Scenario) -> Vec<usize> {
    let projects = &scenario.projects;
    let value = |index: usize| {
        let cut = projects[index].cut(scenario.horizon() / 2);
        cut.0 / projects[index].unit_cost.0.max(f64::MIN_POSITIVE)
    };
    let mut required: Vec<usize> =
        (0..projects.len()).filter(|&p| projects[p].status == Status::Required).collect();
    required.sort_by(|&a, &b| value(a).total_cmp(&value(b)));
    required
}

/// Leaves out these projects, and every required one that cannot be built without them.
pub fn leaving_out(scenario: &Scenario, dropped: &[usize]) -> Repair {
    let mut is_out = vec![false; scenario.projects.len()];
    dropped.iter().for_each(|&project| is_out[project] = true);
    let mut repair = Vec::new();
    for &index in &scenario.link_order {
        let project = &scenario.projects[index];
        is_out[index] |= project.links.iter().any(|link| is_out[link.project]);
        if is_out[index] && project.status == Status::Required {
            repair.push(Edit::ForceOut { project: project.id.clone() });
        }
    }
    repair
}
