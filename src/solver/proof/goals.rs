//! Finds CO2 goals and targets that are out of reach, even if projects could be bought in any fraction.

use super::earliest::PossibleProject;
use super::money::spendable;
use super::with_tolerance;
use crate::model::words::{percent, tonnes};
use crate::model::{Scenario, Tonnes};

pub fn out_of_reach(scenario: &Scenario, candidates: &[PossibleProject]) -> Vec<String> {
    let missed = |which: &str, goal: Tonnes, most: Tonnes| {
        (goal.0 > with_tolerance(most.0)).then(|| {
            let [goal, most] = [goal, most].map(tonnes);
            format!("the CO₂ goal{which} is {goal}, and at most {most} can be cut")
        })
    };
    let most_in = |year| most_in_year(scenario, candidates, year);
    let total = scenario.total_goal.and_then(|goal| {
        let by_year: Tonnes = (0..scenario.horizon()).map(most_in).sum();
        missed("", goal, Tonnes(by_year.0.min(most_in_all(scenario, candidates).0)))
    });
    let goals = scenario.annual_goal.iter().enumerate().filter(|(_, goal)| goal.0 > 0.0);
    let yearly = goals.filter_map(|(year, &goal)| {
        missed(&format!(" of {}", scenario.year_name(year)), goal, most_in(year))
    });
    total.into_iter().chain(yearly).chain(missed_target(scenario, most_in)).collect()
}

/// The first year in which a binding target cannot be met.
fn missed_target(scenario: &Scenario, most_in: impl Fn(usize) -> Tonnes) -> Option<String> {
    let baseline = scenario.baseline.as_ref()?;
    baseline.targets.iter().filter(|target| target.binding).find_map(|target| {
        (target.year..scenario.horizon()).find_map(|year| {
            let (needed, most) = (baseline.co2[year] - target.ceiling, most_in(year));
            (needed.0 > with_tolerance(most.0)).then(|| {
                let (cut, year) = (percent(target.cut), scenario.year_name(year));
                let [needed, most] = [needed, most].map(tonnes);
                format!("the {cut} target needs a cut of {needed} in {year}, and at most {most} can be cut")
            })
        })
    })
}

fn most_in_year(scenario: &Scenario, candidates: &[PossibleProject], year: usize) -> Tonnes {
    let Some(paid_by) = year.min(scenario.years()).checked_sub(1) else { return Tonnes::ZERO };
    let works = |c: &PossibleProject| {
        c.first_complete() < year && year < c.table.yields[c.last_finish].retired
    };
    most_bought(scenario, candidates, paid_by, |c| if works(c) { c.table.cut(year) } else { 0.0 })
}

fn most_in_all(scenario: &Scenario, candidates: &[PossibleProject]) -> Tonnes {
    // Cuts can change over the years, so the earliest year need not be the greenest.
    let most = |c: &PossibleProject| {
        let later = c.table.yields.iter().take(c.last_finish + 1).skip(c.first_complete());
        later.fold(0.0, |most, yields| yields.co2.max(most))
    };
    most_bought(scenario, candidates, scenario.years() - 1, most)
}

/// The most that the money up to the year `last` buys, given the most that each project cuts.
fn most_bought(
    scenario: &Scenario,
    candidates: &[PossibleProject],
    last: usize,
    most_cut: impl Fn(&PossibleProject) -> f64,
) -> Tonnes {
    let mut funds = with_tolerance(spendable(scenario, 0, last).0);
    let mut bought = 0.0;
    let mut offers = Vec::new();
    for candidate in candidates {
        let (least_cost, cut) = (candidate.least_cost, most_cut(candidate).max(0.0));
        if least_cost.0 == 0.0 || candidate.needed && candidate.last_finish <= last {
            funds -= least_cost.0;
            bought += cut;
        } else if cut > 0.0 {
            offers.push((cut / least_cost.0, least_cost.0, cut));
        }
    }
    offers.sort_by(|a, b| b.0.total_cmp(&a.0));
    for (_, cost, cut) in offers {
        bought += cut * (funds / cost).clamp(0.0, 1.0);
        funds -= cost;
    }
    Tonnes(bought)
}

impl PossibleProject<'_> {
    /// The first year in which any of it can be complete.
    pub(super) fn first_complete(&self) -> usize {
        if self.project.separable { self.first_start } else { self.first_finish }
    }
}
