//! Narrows a scenario that is proved to have no plan down to the few rules that clash.
//!
//! This is the deletion filter of Chinneck and Dravnieks (1991), in ever smaller blocks: a rule is
//! dropped for good if it can be proved that there is still no plan without it.

use super::capacities::use_of_everything;
use super::money::cost_of_everything;
use crate::explain::edit::with_unit;
use crate::explain::trials::Trials;
use crate::model::words::{list, money, percent, tonnes};
use crate::model::{Capacity, Money, Project, Scenario, ScenarioSpec, Series, Status, Tonnes};
use crate::solver::Outcome;

/// After this many solves, what is left still clashes, but fewer rules might.
const MOST_SOLVES: usize = 40;

#[derive(Clone, Copy, PartialEq)]
enum ClashingRule {
    TotalBudget(Money),
    TotalGoal(Tonnes),
    YearGoal(usize),
    Target(usize),
    Capacity(usize),
    Required(usize),
    YearBudget(usize),
}

/// A sentence for each kind of rule in the clash.
pub fn rules(trials: &Trials) -> Vec<String> {
    let mut kept = all(&trials.scenario);
    let mut relaxed = trials.clone();
    let mut solves = 0;
    let mut block = kept.len();
    while block > 1 {
        block = block.div_ceil(4);
        let mut from = 0;
        while from < kept.len() && solves < MOST_SOLVES {
            let tried = from..kept.len().min(from + block);
            let without = relaxed.changed(|spec| {
                kept[tried.clone()].iter().for_each(|rule| rule.drop(spec, &trials.scenario))
            });
            solves += 1;
            match without
                .filter(|without| matches!(without.any_plan(), Err(Outcome::Infeasible { .. })))
            {
                Some(without) => {
                    relaxed = without;
                    kept.drain(tried);
                }
                None => from = tried.end,
            }
        }
    }
    sentences(&trials.scenario, &kept)
}

fn all(scenario: &Scenario) -> Vec<ClashingRule> {
    let goals = (0..scenario.horizon()).filter(|&year| scenario.annual_goal[year] > Tonnes::ZERO);
    let targets = &scenario.spec.targets;
    let targets = (0..targets.len()).filter(|&target| targets[target].binding);
    let required =
        (0..scenario.projects.len()).filter(|&p| scenario.projects[p].status == Status::Required);
    (scenario.total_budget.map(ClashingRule::TotalBudget).into_iter())
        .chain(scenario.total_goal.map(ClashingRule::TotalGoal))
        .chain(goals.map(ClashingRule::YearGoal))
        .chain(targets.map(ClashingRule::Target))
        .chain((0..scenario.capacities.len()).map(ClashingRule::Capacity))
        .chain(required.map(ClashingRule::Required))
        .chain((0..scenario.years()).rev().map(ClashingRule::YearBudget))
        .collect()
}

impl ClashingRule {
    fn drop(self, spec: &mut ScenarioSpec, scenario: &Scenario) {
        match self {
            Self::TotalBudget(_) => spec.total_budget = None,
            Self::TotalGoal(_) => spec.total_co2_goal = None,
            Self::YearGoal(year) => spec.annual_co2_goal[year] = 0.0,
            Self::Required(project) => spec.projects[project].status = Status::Optional,
            Self::YearBudget(year) => spec.annual_budget[year] = cost_of_everything(scenario).0,
            Self::Target(target) => spec.targets[target].binding = false,
            Self::Capacity(index) => {
                spec.capacities[index].amount = Series::Flat(use_of_everything(scenario, index));
            }
        }
    }
}

fn sentences(scenario: &Scenario, rules: &[ClashingRule]) -> Vec<String> {
    let sum = |amount| money(amount, scenario.currency());
    let (mut required, mut years, mut sentences) = (Vec::new(), Vec::new(), Vec::new());
    for &rule in rules {
        match rule {
            ClashingRule::Required(project) => required.push(&scenario.projects[project]),
            ClashingRule::YearBudget(year) => years.insert(0, year),
            ClashingRule::TotalBudget(total) => {
                sentences.push(format!("The total budget is {}.", sum(total)))
            }
            ClashingRule::Target(index) => {
                let target = &scenario.spec.targets[index];
                let (cut, year) = (percent(target.cut), scenario.spec.label_in_words(target.year));
                sentences.push(format!("Emissions must be {cut} lower from {year}."));
            }
            ClashingRule::Capacity(index) => {
                let Capacity { name, unit, amount, .. } = &scenario.capacities[index];
                let most = with_unit(amount.iter().copied().fold(0.0, f64::max), unit);
                let mut uses = scenario.projects.iter().flat_map(|project| &project.uses);
                let can_grow = uses.any(|&(used, amount)| used == index && amount < 0.0);
                let added = if can_grow { ", plus what projects add" } else { "" };
                sentences.push(format!("The limit “{name}” is at most {most}{added}."));
            }
            ClashingRule::TotalGoal(goal) => {
                sentences.push(format!("The CO₂ goal is {}.", tonnes(goal)))
            }
            ClashingRule::YearGoal(year) => {
                let (year, goal) = (scenario.year_name(year), tonnes(scenario.annual_goal[year]));
                sentences.push(format!("The CO₂ goal of {year} is {goal}."));
            }
        }
    }
    if !required.is_empty() {
        let names: Vec<&str> = required.iter().map(|project| project.name.as_str()).collect();
        let cost = sum(required.iter().map(|project| least_paid(project)).sum());
        sentences.push(format!("{} must be built, for at least {cost}.", list(&names, 8)));
    }
    sentences.extend(budgets(scenario, &years));
    sentences
}

/// What the budgets pay for it in its cheapest period.
fn least_paid(project: &Project) -> Money {
    let from =
        |start| project.durations(start).map(move |years| project.paid(start, start + years - 1).0);
    Money(project.starts.clone().flat_map(from).reduce(f64::min).unwrap_or(0.0))
}

fn budgets(scenario: &Scenario, years: &[usize]) -> Option<String> {
    let sum = |year: usize| money(scenario.budget[year], scenario.currency());
    let (&first, rest) = years.split_first()?;
    let is_flat = rest.iter().all(|&year| scenario.budget[year] == scenario.budget[first]);
    let told = |&year: &usize| match scenario.year_name(year) {
        name if is_flat && year != first => name,
        name => format!("{} in {name}", sum(year)),
    };
    let each = if is_flat && !rest.is_empty() { " yearly" } else { "" };
    Some(format!("The{each} budget is {}.", list(&years.iter().map(told).collect::<Vec<_>>(), 8)))
}
