//! The cause for which a plan leaves a project out.
//!
//! A project is judged at the plan's own prices for a tonne. One that would be worth building at
//! them is out because something is in its way. One that would not is out because it is too dear,
//! unless it is only so because of an overlap or a grant that it misses.

use super::cause::{CauseKind, ProjectCause, ProjectInPlan, best_that_pays, best_value};
use super::placement::{Placement, without};
use crate::model::words::tonnes;
use crate::model::{Money, Status, Tonnes};

pub fn cause(it: ProjectInPlan) -> ProjectCause {
    if it.project().status == Status::Excluded {
        return CauseKind::Status.because("The scenario excludes it.");
    }
    let missing = missing_predecessors(it);
    let status = |project: usize| it.scenario.projects[project].status;
    if let Some(&excluded) = missing.iter().find(|&&other| status(other) == Status::Excluded) {
        let name = it.names(&[excluded]);
        return CauseKind::Link.because(format!("It needs {name}, which the scenario excludes."));
    }
    let groups = it.scenario.one_of.iter().filter(|group| group.contains(&it.index));
    let mut rivals: Vec<usize> = groups.flatten().copied().filter(|&p| it.is_built(p)).collect();
    rivals.dedup();
    let placements = Placement::all(it.scenario, it.plan, it.index, &rivals);
    let Some(best) = best_value(&placements) else {
        return CauseKind::Dates.because("Its own dates leave it no years in which to be built.");
    };
    let cause = match rivals.is_empty() {
        true => on_its_merits(it, &placements, best),
        false => against_alternatives(it, &rivals, &placements),
    };
    if missing.is_empty() {
        return cause;
    }
    let (names, is) = (it.names(&missing), if missing.len() == 1 { "is" } else { "are" });
    let would_pay = placements.iter().any(|one| one.fits() && one.pays_at(it.prices.declined()));
    if !would_pay || matches!(cause.kind, CauseKind::Overlap | CauseKind::GrantDeadline) {
        return cause.and(Some(format!("It also needs {names}, which {is} left out.")));
    }
    let projects = missing.iter().map(|&project| &it.scenario.projects[project]);
    let price = it.sum(projects.map(|project| project.cost(project.max_years)).sum());
    CauseKind::Link
        .because(format!("It needs {names}, which {is} left out and would cost {price} more."))
}

/// The projects that it needs, directly or through others, and that the plan does not build.
pub fn missing_predecessors(it: ProjectInPlan) -> Vec<usize> {
    let (mut missing, mut to_visit) = (Vec::new(), vec![it.index]);
    let built = it.plan.schedule.by_project(it.scenario);
    while let Some(project) = to_visit.pop() {
        for link in &it.scenario.projects[project].links {
            if built[link.project].is_none() && !missing.contains(&link.project) {
                missing.push(link.project);
                to_visit.push(link.project);
            }
        }
    }
    missing
}

/// The placements are in place of `rivals`, so what they gain is over those.
fn against_alternatives(
    it: ProjectInPlan,
    rivals: &[usize],
    placements: &[Placement],
) -> ProjectCause {
    let names = it.names(rivals);
    let fixed = rivals.iter().find_map(|&rival| {
        let mut followers = it.followers(rival);
        followers.retain(|&follower| it.is_built(follower));
        match it.scenario.projects[rival].status {
            Status::Required => Some("is required".to_owned()),
            _ => (!followers.is_empty()).then(|| format!("is needed by {}", it.names(&followers))),
        }
    });
    let only_one = "and only one of them can be built";
    if let Some(fixed) = fixed {
        return CauseKind::Alternative
            .because(format!("Its alternative, {names}, {fixed}, {only_one}."));
    }
    if let Some(blocked) = it.blocked(placements, it.prices.accepted(), "in time") {
        return blocked.and(Some(format!("Its alternative, {names}, is built instead.")));
    }
    let (cost, co2) = without(&it.plan.schedule, rivals).worth(it.scenario);
    let (cost, co2) = it.scenario.scales.tidy(it.plan.cost - cost, it.plan.co2 - co2);
    let own =
        |one: &Placement| Placement { cost: one.cost + cost, co2: one.co2 + co2, ..one.clone() };
    let own: Vec<Placement> = placements.iter().map(own).collect();
    let best = best_value(own.iter().filter(|one| one.fits())).or(best_value(&own));
    let figures = best.map(|best| {
        format!("That one {}; this one {}.", it.worth(cost, co2), it.worth(best.cost, best.co2))
    });
    CauseKind::Alternative
        .because(format!("Its alternative, {names}, does more for this plan's money, {only_one}."))
        .and(figures)
}

fn on_its_merits(it: ProjectInPlan, placements: &[Placement], best: &Placement) -> ProjectCause {
    let (accepted, declined) = (it.prices.accepted(), it.prices.declined());
    let fitting = best_value(placements.iter().filter(|one| one.fits()));
    let fits_in_time =
        placements.iter().any(|one| one.fits() && one.finish < it.project().grant_deadline);
    let grant = || (!fits_in_time).then(|| missed_grant(it, fitting)).flatten();
    let spoiled = || overlap(it, fitting.unwrap_or(best)).or_else(grant);
    let blocked = |price: Money| {
        let later = fitting.filter(|one| one.co2 > Tonnes::ZERO).map(|one| {
            format!("It would fit {}, but at {}.", it.period(one), it.a_tonne(one.price()))
        });
        let cause = it.blocked(placements, price, "in time")?;
        let more_room = (cause.kind == CauseKind::Capacity).then(|| unbuilt_room(it)).flatten();
        Some(cause.and(more_room).and(later))
    };
    let adds_cost = || {
        let one = best_that_pays(placements, declined).filter(|one| one.co2 > Tonnes::ZERO)?;
        Some(CauseKind::AddsCost.because(format!(
            "It would make the plan dearer. It fits {}, and {}, but adds {} to the net cost.",
            it.period(one),
            it.worth(one.cost, one.co2),
            it.sum(one.cost)
        )))
    };
    (best_that_pays(placements, accepted).is_none().then(spoiled).flatten())
        .or_else(|| blocked(accepted))
        .or_else(|| blocked(declined))
        .or_else(adds_cost)
        .unwrap_or_else(|| poor_value(it, best))
}

/// The cause, if the project would be worth building but for its overlaps.
fn overlap(it: ProjectInPlan, best: &Placement) -> Option<ProjectCause> {
    let others = Some(it.overlapping()).filter(|others| !others.is_empty())?;
    let alone = it.placements_if(&[], |spec| it.remove_overlaps(spec));
    let alone = best_that_pays(&alone, it.prices.accepted())?;
    Some(CauseKind::Overlap.because(format!(
        "It overlaps with {}, which the plan builds. On its own it {}; on top of that it {}.",
        it.names(&others),
        it.worth(alone.cost, alone.co2),
        it.worth(best.cost, best.co2)
    )))
}

/// The cause, if the project would be worth building but for its grant's deadline.
fn missed_grant(it: ProjectInPlan, fitting: Option<&Placement>) -> Option<ProjectCause> {
    let deadline = it.scenario.spec.projects[it.index].grant.as_ref()?.finish_by?;
    let granted = it.placements_if(&[], |spec| {
        spec.projects[it.index].grant.iter_mut().for_each(|grant| grant.finish_by = None);
    });
    let granted = best_that_pays(&granted, it.prices.accepted())?;
    let without = match fitting {
        Some(one) => format!("without it, it {}", it.worth(one.cost, one.co2)),
        None => "without it, there is no room for it".into(),
    };
    Some(CauseKind::GrantDeadline.because(format!(
        "It misses its grant, as the plan has no room to finish it by {}. With the grant it {}; {without}.",
        it.scenario.spec.label_in_words(deadline),
        it.worth(granted.cost, granted.co2),
    )))
}

/// Names the projects that are left out, and would add as much to a capacity as this one takes.
fn unbuilt_room(it: ProjectInPlan) -> Option<String> {
    let total = |project: usize, capacity: usize| -> f64 {
        let project = &it.scenario.projects[project];
        let uses = project.uses.iter().filter(|(used, _)| *used == capacity);
        uses.map(|(_, amount)| amount * f64::from(project.units)).sum()
    };
    let adds = |&other: &usize| {
        let is_enough = |&(capacity, amount): &(usize, f64)| {
            amount > 0.0 && total(other, capacity) + total(it.index, capacity) <= 0.0
        };
        it.project().uses.iter().any(is_enough) && !it.is_built(other)
    };
    let others: Vec<usize> = (0..it.scenario.projects.len()).filter(adds).collect();
    (!others.is_empty())
        .then(|| format!("The plan leaves out {}, which would add room.", it.names(&others)))
}

fn poor_value(it: ProjectInPlan, best: &Placement) -> ProjectCause {
    if let Some(next) = it.prices.next.filter(|_| best.co2 > Tonnes::ZERO) {
        return CauseKind::TooDear.because(format!(
            "It is too dear, at {} or more. This plan already passes up a further cut at {}.",
            it.a_tonne(best.price()),
            it.a_tonne(next)
        ));
    }
    let effect = match best.co2 < Tonnes::ZERO {
        true => format!("It cuts no CO₂: it adds at least {}.", tonnes(-best.co2)),
        false => format!("It cuts no CO₂ by {}.", it.scenario.year_name(it.scenario.horizon() - 1)),
    };
    let followers = it.followers(it.index);
    let purpose = if !followers.is_empty() {
        Some(format!("What needs it is left out too: {}.", it.names(&followers)))
    } else {
        let adds_room = it.project().uses.iter().any(|&(_, amount)| amount < 0.0);
        adds_room.then(|| "The plan fits without the room that it would add.".into())
    };
    CauseKind::NoGain.because(effect).and(purpose)
}
