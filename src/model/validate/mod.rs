//! Finds every value in a spec that is out of range, or at odds with another. Ids and links are
//! checked in `links`.

mod project;
mod ranges;

use super::words::{count, number};
use super::{
    Baseline, BaselineField, Field, Mistake, Mistakes, Place, ScenarioSpec, Setting, TargetField,
    Tonnes, limits,
};

/// Refuses a spec past the size limits, before any work is spent on it.
pub fn size(spec: &ScenarioSpec) -> Result<(), Mistakes> {
    let mut found = Mistakes::default();
    let mut limit = |field, size: usize, most: usize, noun, fix| {
        if size > most {
            let cause =
                format!("{} is over the limit of {}", count(size, noun), number(most as f64));
            found.add(Place::field(field), cause, fix);
        }
    };
    let (projects, years) = (spec.projects.len(), spec.annual_budget.len());
    let horizon = spec.horizon_years.unwrap_or(0) as usize;
    let merge = "Merge small projects, or split the list";
    limit("projects", projects, limits::PROJECTS, "project", merge);
    limit("annual_budget", years, limits::BUDGET_YEARS, "budget year", "Plan for fewer years");
    limit("horizon_years", horizon, limits::HORIZON_YEARS, "horizon year", "Shorten the horizon");
    found.into_result()
}

pub fn values(spec: &ScenarioSpec, found: &mut Mistakes) {
    if spec.annual_budget.is_empty() {
        let place = Place::field(Setting::AnnualBudget.key());
        found.add(place, "there is no budget", "Give one amount for each year");
    }
    if spec.projects.is_empty() {
        found.add(Place::field("projects"), "there are no projects", "Add at least one");
    }
    for setting in Setting::ALL.into_iter().filter(|setting| setting.is_used(spec)) {
        ranges::check(setting.info(), &setting.get(spec), &|| Place::field(setting.key()), found);
    }
    horizon(spec, found);
    targets(spec, found);
    for (index, p) in spec.projects.iter().enumerate() {
        let place = |field: Field| Place::project(index, &p.id, field.key());
        for field in Field::ALL.into_iter().filter(|field| field.is_used(p)) {
            ranges::check(field.info(), &field.get(p), &|| place(field), found);
        }
        for (field, cause, fix) in project::conflicts(p, spec.annual_budget.len()) {
            found.add(place(field), cause, fix);
        }
    }
}

fn horizon(spec: &ScenarioSpec, found: &mut Mistakes) {
    let (years, horizon) = (spec.annual_budget.len(), spec.horizon());
    let goals = spec.annual_co2_goal.len();
    if horizon < years {
        let cause = format!("{} is shorter than the {years} budget years", count(horizon, "year"));
        found.add(Place::field(Setting::Horizon.key()), cause, format!("Use {years} or more"));
    } else if years > 0 && goals > horizon {
        let cause =
            format!("there are {goals} goals, but CO2 counts for {}", count(horizon, "year"));
        let place = Place::entry(Setting::AnnualGoal.key(), goals - 1, "", "");
        found.add(place, cause, "Remove the last goals, or lengthen horizon_years");
    }
}

fn targets(spec: &ScenarioSpec, found: &mut Mistakes) {
    if spec.baseline.is_none() && !spec.targets.is_empty() {
        let cause = "a target is a share of the baseline's emissions, and there is no baseline";
        let fix = "Add a baseline with the yearly emissions if nothing is built";
        found.add(Place::field(Setting::Targets.key()), cause, fix);
    }
    let first = i64::from(spec.first_year);
    let last = first + spec.horizon() as i64 - 1;
    for (index, target) in spec.targets.iter().enumerate().take(limits::HORIZON_YEARS) {
        let year = i64::from(target.year);
        if first <= last && !(first..=last).contains(&year) {
            let cause = format!("{year} is outside the horizon, which runs from {first} to {last}");
            let fix = match year - first + 1 {
                needed if (1..=limits::HORIZON_YEARS as i64).contains(&needed) => {
                    format!("Use one of those years, or set horizon_years to {needed} or more")
                }
                _ => "Use one of those years, or change first_year".into(),
            };
            let place = Place::entry(Setting::Targets.key(), index, "", TargetField::Year.key());
            found.add(place, cause, fix);
        }
    }
}

/// This is known only once the baseline has been worked out.
pub fn reference(baseline: Option<&Baseline>) -> Result<(), Mistake> {
    match baseline {
        Some(Baseline { reference, targets, .. })
            if *reference <= Tonnes::ZERO && !targets.is_empty() =>
        {
            let cause = format!(
                "the first year's emissions are {} t, so no target can be a share of them",
                number(reference.0)
            );
            let place = Place::field(Setting::Baseline.key()).part(BaselineField::Co2.key());
            Err(place
                .mistake(cause, "Give the yearly emissions if nothing is built, or reference_co2"))
        }
        _ => Ok(()),
    }
}
