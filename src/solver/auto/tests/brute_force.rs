//! The front of a tiny scenario, by trying everything. It shares nothing with the engine, and asks
//! the checker what is feasible.

use crate::check;
use crate::model::{Plan, Scenario, Schedule};

/// A project, its start, and its ratios. Those of an inseparable project are its least shares.
type TimedBuild = (usize, usize, Vec<f64>);

pub fn front(scenario: &Scenario) -> Vec<(f64, f64)> {
    let mut selections: Vec<Vec<TimedBuild>> = vec![Vec::new()];
    for &project in &scenario.link_order {
        let choices = choices(scenario, project);
        let extended = selections.iter().flat_map(|selection| {
            let allowed = choices
                .iter()
                .filter(|choice| follows_its_predecessors(scenario, selection, choice));
            allowed.map(move |choice| [&selection[..], &[choice.clone()][..]].concat())
        });
        selections.extend(extended.collect::<Vec<_>>());
    }
    let mut plans: Vec<Plan> = selections.iter().flat_map(|s| completions(scenario, s)).collect();
    plans.sort_by(|a, b| a.cost.0.total_cmp(&b.cost.0).then(b.co2.0.total_cmp(&a.co2.0)));
    let mut front = Vec::<(f64, f64)>::new();
    for plan in plans {
        let is_new = front.last().is_none_or(|last| plan.co2.0 > last.1);
        if is_new && check::faults(scenario, &plan).is_empty() {
            front.push((plan.cost.0, plan.co2.0));
        }
    }
    front
}

/// Leaves out early what the checker would reject, which makes longer plans quick enough to try.
fn follows_its_predecessors(
    scenario: &Scenario,
    selection: &[TimedBuild],
    choice: &TimedBuild,
) -> bool {
    scenario.projects[choice.0].links.iter().all(|link| {
        let is_in_time = |built: &TimedBuild| built.1 + built.2.len() - 1 + link.lag <= choice.1;
        selection.iter().any(|built| built.0 == link.project && is_in_time(built))
    })
}

pub fn choices(scenario: &Scenario, index: usize) -> Vec<TimedBuild> {
    let project = &scenario.projects[index];
    let mut choices = Vec::new();
    for start in project.starts.clone() {
        for years in project.durations(start) {
            if !project.phasing.is_empty() {
                choices.push((index, start, project.phasing.clone()));
            } else if project.separable {
                let ratios = |split: Vec<u32>| {
                    split.into_iter().map(|u| f64::from(u) / f64::from(project.units)).collect()
                };
                choices.extend(
                    splits(project.units, years).into_iter().map(|s| (index, start, ratios(s))),
                );
            } else if scenario.min_share * years as f64 <= 1.0 {
                choices.push((index, start, vec![scenario.min_share; years]));
            }
        }
    }
    choices
}

/// Every way to build `units` in `years`, with at least one in each.
fn splits(units: u32, years: usize) -> Vec<Vec<u32>> {
    if years == 0 {
        return if units == 0 { vec![Vec::new()] } else { Vec::new() };
    }
    let after = |first| {
        splits(units - first, years - 1).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    (1..=units).flat_map(after).collect()
}

/// The plans in which the inseparable projects, in each order, pay the rest as late as they can.
/// The least cost is at a corner of what is feasible, and one of the orders reaches it.
fn completions(scenario: &Scenario, selection: &[TimedBuild]) -> Vec<Plan> {
    let is_open = |choice: &TimedBuild| choice.2.iter().sum::<f64>() < 1.0 - 1e-12;
    let capital = |(project, start, ratios): &TimedBuild| {
        scenario.projects[*project].paid(*start, start + ratios.len() - 1).0
    };
    if !selection.iter().any(is_open) {
        let mut schedule = Schedule::default();
        selection
            .iter()
            .for_each(|(project, start, ratios)| schedule.push(*project, *start, ratios));
        return vec![Plan::new(scenario, schedule)];
    }
    let mut free: Vec<f64> = scenario.budget.iter().map(|budget| budget.0).collect();
    for choice in selection {
        (choice.1..).zip(&choice.2).for_each(|(year, ratio)| free[year] -= ratio * capital(choice));
    }
    if !scenario.carry_over && free.iter().any(|&free| free < -1e-6) {
        return Vec::new();
    }
    let mut plans = Vec::new();
    for next in (0..selection.len()).filter(|&next| is_open(&selection[next])) {
        let mut selection = selection.to_vec();
        let capital = capital(&selection[next]);
        let (_, start, ratios) = &mut selection[next];
        let mut rest = 1.0 - ratios.iter().sum::<f64>();
        for (part, ratio) in ratios.iter_mut().enumerate().rev() {
            let takes_all = part == 0 || scenario.carry_over || capital == 0.0;
            let more =
                if takes_all { rest } else { rest.min(free[*start + part].max(0.0) / capital) };
            (*ratio, rest) = (*ratio + more, rest - more);
        }
        plans.extend(completions(scenario, &selection));
    }
    plans
}
