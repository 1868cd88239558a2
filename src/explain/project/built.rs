//! The causes for which a plan builds a project, and starts it no sooner than it does.

use super::cause::{CauseKind, ProjectCause, ProjectInPlan, best_that_pays, best_value, kind_of};
use super::placement::{Breach, BrokenLimit, Placement, breaches, without};
use crate::model::words::{number, tonnes};
use crate::model::{Build, Money, Status, Tonnes};

/// Why it is built at all: what the plan would lack without it.
pub fn cause(it: ProjectInPlan) -> ProjectCause {
    let rest = without(&it.plan.schedule, &[it.index]);
    let (cost, co2) = rest.worth(it.scenario);
    let (cost, co2) = it.scenario.scales.tidy(it.plan.cost - cost, it.plan.co2 - co2);
    let mut reduced = it.overlapping();
    reduced
        .retain(|&other| it.scenario.projects[other].reduced_by.iter().any(|by| by.0 == it.index));
    let worth = match reduced.is_empty() {
        true => format!("It {}.", it.worth(cost, co2)),
        false => {
            format!("Less what it takes from {}, it {}.", it.names(&reduced), it.worth(cost, co2))
        }
    };
    let breach = breaches(it.scenario, &rest).first().copied();
    let room = breach.filter(|it| matches!(it.limit, BrokenLimit::Capacity(_))).map(|breach| {
        format!(
            "It makes room for other projects, which without it would go over {} in {}.",
            it.limit_name(breach.limit),
            it.scenario.year_name(breach.year)
        )
    });
    let mut followers = it.followers(it.index);
    followers.retain(|&follower| it.is_built(follower));
    let pays_for_itself = cost < Money::ZERO && co2 >= Tonnes::ZERO;

    if it.project().status == Status::Required {
        return CauseKind::Status.because("The scenario requires it.").and(Some(worth));
    } else if !followers.is_empty() {
        return CauseKind::Link
            .because(format!("It is needed by {}.", it.names(&followers)))
            .and(room);
    } else if pays_for_itself {
        return CauseKind::WorthItsCost.because("It pays for itself.").and(Some(worth));
    }
    match (room, breach) {
        (Some(room), _) => CauseKind::Capacity.because(room).and(Some(worth)),
        (None, Some(Breach { limit, year, excess })) => kind_of(limit).because(format!(
            "The rest of the plan would miss {} without it, by {} in {}. {worth}",
            it.limit_name(limit),
            tonnes(Tonnes(excess)),
            it.scenario.year_name(year)
        )),
        (None, None) => CauseKind::WorthItsCost.because(worth),
    }
}

/// Why it starts no sooner, where the rest of the plan stays as it is.
pub fn cause_of_start(it: ProjectInPlan, build: Build) -> ProjectCause {
    let sooner = |mut placements: Vec<Placement>| {
        placements.retain(|one| one.start < build.start && one.finish <= build.finish());
        placements
    };
    let placements = sooner(Placement::all(it.scenario, it.plan, it.index, &[it.index]));
    let Some(latest) = placements.last() else {
        return CauseKind::Dates.because("That is the first year in which it may start.");
    };
    let allowed = placements.iter().filter(|one| one.follows_its_predecessors());
    let Some(best) = best_value(allowed) else {
        return it.breach_in_words(latest, latest.breaches[0], "sooner");
    };
    let (accepted, declined) = (it.prices.accepted(), it.prices.declined());
    let overlap = || {
        let others = Some(it.overlapping()).filter(|others| !others.is_empty())?;
        let alone = sooner(it.placements_if(&[it.index], |spec| it.remove_overlaps(spec)));
        let is_cause = best_that_pays(&alone, accepted).is_some()
            && best_that_pays(&placements, accepted).is_none();
        is_cause.then(|| {
            let names = it.names(&others);
            CauseKind::Overlap.because(format!("It would overlap for longer with {names}."))
        })
    };
    let fitting = best_that_pays(&placements, declined);
    (it.blocked(&placements, accepted, "sooner"))
        .or_else(overlap)
        .or_else(|| it.blocked(&placements, declined, "sooner"))
        .unwrap_or_else(|| gain_from_waiting(it, build, fitting.unwrap_or(best)))
}

/// `sooner` is the best of the earlier placements.
fn gain_from_waiting(it: ProjectInPlan, build: Build, sooner: &Placement) -> ProjectCause {
    let (project, period) = (it.project(), it.period(sooner));
    if sooner.co2 < Tonnes::ZERO {
        let loss = tonnes(-sooner.co2);
        return CauseKind::NoGain.because(format!(
            "Later is greener: built {period}, it would cut {loss} less in all."
        ));
    } else if sooner.cost <= Money::ZERO {
        return CauseKind::NoGain.because("A sooner start would gain nothing.");
    }
    let is_slower = sooner.finish - sooner.start + 1 > build.ratios.len();
    let why = if project.cost_change < 0.0 {
        format!(", as its price falls by {}% a year", number(project.cost_change * -100.0))
    } else if is_slower && project.unit_speedup_saving > Money::ZERO {
        ", as it can then be built faster".into()
    } else if it.scenario.spec.discount_rate > 0.0 {
        ", as money that is spent later counts for less".into()
    } else {
        String::new()
    };
    let gain = match sooner.co2 > Tonnes::ZERO {
        true => format!("{} more, at {}", tonnes(sooner.co2), it.a_tonne(sooner.price())),
        false => "no more".into(),
    };
    CauseKind::TooDear.because(format!(
        "Waiting is cheaper{why}. Built {period}, it would add {} to the net cost and cut {gain}.",
        it.sum(sooner.cost)
    ))
}
