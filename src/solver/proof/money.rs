//! Finds years whose budgets cannot pay for the projects that must be built within them.

use super::earliest::PossibleProject;
use super::with_tolerance;
use crate::model::words::{count, list, money};
use crate::model::{Money, Scenario};

/// The most that can be spent from the year `first` to the year `last`.
pub fn spendable(scenario: &Scenario, first: usize, last: usize) -> Money {
    let yearly = budgets(scenario, first, last);
    scenario.total_budget.filter(|&total| total < yearly).unwrap_or(yearly)
}

fn budgets(scenario: &Scenario, first: usize, last: usize) -> Money {
    let since = if scenario.carry_over { 0 } else { first };
    scenario.budget[since..=last].iter().copied().sum()
}

/// Names the run of years that lacks the most money, if any lacks some. Of equals, the longest.
pub fn shortfall(scenario: &Scenario, candidates: &[PossibleProject]) -> Option<String> {
    let years = scenario.years();
    let needed = || candidates.iter().filter(|candidate| candidate.needed);
    let mut worst: Option<(usize, usize, Money, Money)> = None;
    for first in 0..if scenario.carry_over { 1 } else { years } {
        let mut due = vec![Money::ZERO; years];
        needed()
            .filter(|c| c.first_start >= first)
            .for_each(|c| due[c.last_finish] += c.least_cost);
        for last in (first..years).rev() {
            let (cost, funds) =
                (due[..=last].iter().copied().sum(), spendable(scenario, first, last));
            let is_worse = worst.is_none_or(|(.., most, least)| cost - funds > most - least);
            if is_worse && cost > Money(with_tolerance(funds.0)) {
                worst = Some((first, last, cost, funds));
            }
        }
    }
    let (first, last, cost, funds) = worst?;
    let within = needed().filter(|c| c.first_start >= first && c.last_finish <= last);
    let names: Vec<&str> = within.map(|candidate| candidate.project.name.as_str()).collect();
    let who = match names.len() {
        ..=3 => list(&names, 3),
        many => count(many, "project"),
    };
    let (from, to) = (scenario.year_name(first), scenario.year_name(last));
    let (when, limit) = match (first, last) {
        _ if last + 1 - first == years => (String::new(), "the budgets total"),
        _ if first == last => (format!(" in {to}"), "that year's budget is"),
        (0, _) => (format!(" by {to}"), "the budgets until then total"),
        _ => (format!(" from {from} to {to}"), "those years' budgets total"),
    };
    let limit = if funds < budgets(scenario, first, last) { "the total budget is" } else { limit };
    let [cost, funds, gap] = [cost, funds, cost - funds].map(|sum| money(sum, scenario.currency()));
    Some(format!(
        "{who} must be built{when}, for at least {cost}, and {limit} {funds}: {gap} short"
    ))
}
