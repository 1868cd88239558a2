//! When there is no plan: the few rules that clash, the closest pathway, and the smallest repairs.
//!
//! Each kind of repair is searched for on its own, and none is offered until a solve of the
//! repaired scenario has found a plan.

mod capacities;
mod clash;
mod give_up;
mod goals;
mod money;
mod size;
mod targets;
#[cfg(test)]
mod tests;

pub use self::targets::ClosestPathway;
use super::trials::Trials;
use super::{Answer, Edit, Finding, Headline, Offer, capitalised};
use crate::model::words::list;
use crate::model::{Accounts, ProjectSpec, ScenarioSpec, Status};
use crate::solver::{Outcome, proof};

/// Edits that are made together.
type Repair = Vec<Edit>;

/// The most projects that are tried one by one for any kind of repair.
const MOST_TRIED: usize = 10;
const MOST_YEARS_ADDED: u8 = 3;

pub fn answer(trials: &Trials) -> Answer {
    let Err(outcome) = trials.any_plan() else {
        return Answer { outcome: Some(Outcome::Solved), ..Answer::default() };
    };
    // The short proofs give their own reasons. A proof by branch and bound gives none.
    let lacks_reasons = matches!(outcome, Outcome::Infeasible { .. })
        && proof::reasons(&trials.scenario).is_empty();
    let clash = if lacks_reasons { clash::rules(trials) } else { Vec::new() };
    let closest = ClosestPathway::of(trials);
    let kinds = [
        give_up::repairs,
        money::repairs,
        capacities::repairs,
        goals::repairs,
        targets::postponements,
        more_freedom,
    ];
    let mut repairs: Vec<Repair> = kinds.iter().flat_map(|repairs| repairs(trials)).collect();
    repairs.extend(closest.as_ref().map(|closest| closest.lowered.clone()));
    if repairs.is_empty() {
        repairs.extend(last_resort(trials));
    }
    let size = |repair: &Repair| size::of(&trials.scenario, repair);
    repairs.sort_by(|a, b| size(a).total_cmp(&size(b)));
    let findings = repairs.into_iter().filter_map(|repair| offered(trials, repair)).collect();
    Answer { findings, outcome: Some(outcome), clash, closest }
}

/// Repairs that cost nothing and give nothing up: more time, or more choice.
fn more_freedom(trials: &Trials) -> Vec<Repair> {
    let spec = &trials.scenario.spec;
    let works = |edit: &Edit| trials.works(std::slice::from_ref(edit));
    let for_a_project = |applies: fn(&ProjectSpec) -> bool, edit: fn(String) -> Edit| {
        let mut projects: Vec<&ProjectSpec> = spec.projects.iter().filter(|p| applies(p)).collect();
        projects.sort_by_key(|p| p.status != Status::Required);
        projects.iter().take(MOST_TRIED).map(|p| edit(p.id.clone())).find(works)
    };
    let has_dates =
        |p: &ProjectSpec| p.earliest_start.or(p.latest_start).or(p.latest_finish).is_some();
    let repairs = [
        for_a_project(|p| p.status == Status::Excluded, |project| Edit::MakeOptional { project }),
        for_a_project(has_dates, |project| Edit::AnyTime { project }),
        Some(Edit::CarryOver).filter(|edit| !spec.carry_over && works(edit)),
        (1..=MOST_YEARS_ADDED).map(|years| Edit::AddYears { years }).find(works),
    ];
    repairs.into_iter().flatten().map(|edit| vec![edit]).collect()
}

/// Where no one kind of repair is enough. Without targets, goals and required projects there is
/// always a plan, so this gives up whatever the greenest such plan does not keep.
fn last_resort(trials: &Trials) -> Option<Repair> {
    let unbound = goals::without_goals(trials)?.changed(|spec| spec.targets.clear())?;
    let plan = unbound.edited(&[Edit::MakeAllOptional])?.greenest()?;
    let dropped = give_up::unbuilt(&trials.scenario, &plan);
    let mut repair = give_up::leaving_out(&trials.scenario, &dropped);
    repair.extend(goals::lowered_for(&trials.scenario, &plan));
    repair.extend(targets::lowered_for(&trials.scenario, &plan));
    Some(repair)
}

fn offered(trials: &Trials, repair: Repair) -> Option<Finding> {
    let repaired = trials.edited(&repair)?;
    let (scenario, greenest) = (&repaired.scenario, repaired.greenest()?);
    // With a target the question is what it takes to meet it. Without one, it is what is still cut.
    let has_target = scenario.spec.targets.iter().any(|target| target.binding);
    let (which, plan) = match has_target.then(|| repaired.cheapest(&greenest).ok()).flatten() {
        Some(cheapest) => ("cheapest", cheapest.plan),
        None => ("greenest", greenest),
    };
    let headline = Headline::of(scenario, &plan, &Accounts::of(scenario, &plan.schedule));
    Some(Finding {
        title: label(&trials.scenario.spec, &repair),
        text: format!("The {which} plan found: {}.", uncapitalised(headline.proposal)),
        offer: Some(Offer { edits: repair, plan }),
        ..Finding::default()
    })
}

/// "Leave out A and B, and lower the CO₂ goal to 60 t".
fn label(spec: &ScenarioSpec, repair: &[Edit]) -> String {
    let (left_out, others): (Vec<&Edit>, Vec<&Edit>) =
        repair.iter().partition(|edit| matches!(edit, Edit::ForceOut { .. }));
    let names: Vec<&str> = left_out.iter().map(|edit| edit.project_name(spec)).collect();
    let left_out = (!names.is_empty()).then(|| format!("Leave out {}", list(&names, 4)));
    let parts = left_out.into_iter().chain(others.iter().map(|edit| edit.label(spec)));
    capitalised(&parts.map(uncapitalised).collect::<Vec<_>>().join(", and "))
}

/// A sentence of ours, which begins with a verb, as a clause.
fn uncapitalised(mut sentence: String) -> String {
    sentence[..1].make_ascii_lowercase();
    sentence
}
