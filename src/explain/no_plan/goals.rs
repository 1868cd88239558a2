//! The highest CO2 goals that give a plan.

use super::{MOST_TRIED, Repair};
use crate::explain::Edit;
use crate::explain::round_figure::RoundFigure;
use crate::explain::trials::Trials;
use crate::model::{Plan, Scenario, Tonnes, years_of};

/// A goal is dropped rather than lowered by more than this many powers of ten.
const DECADES: i32 = 4;

pub fn repairs(trials: &Trials) -> Vec<Repair> {
    let scenario = &trials.scenario;
    let goals = goals(scenario);
    let unbound =
        if goals.is_empty() { None } else { without_goals(trials).and_then(|t| t.greenest()) };
    let Some(plan) = unbound else { return Vec::new() };
    let alone = goals.into_iter().take(MOST_TRIED).filter_map(|(year, goal)| {
        let lowered = |goal| [set(year, goal)];
        let works = |goal| trials.works(&lowered(goal));
        let (lowest, too_high) =
            (RoundFigure::under(goal.0).decades_down(DECADES), RoundFigure::under(goal.0).up(1));
        let highest = match works(lowest.value()) {
            true => lowest.nearest_to(too_high, works).value(),
            false => works(0.0).then_some(0.0)?,
        };
        Some(lowered(highest).to_vec())
    });
    let alone: Vec<Repair> = alone.take(2).collect();
    let together = lowered_for(scenario, &plan);
    if alone.is_empty() && !together.is_empty() { vec![together] } else { alone }
}

pub fn without_goals(trials: &Trials) -> Option<Trials> {
    trials.changed(|spec| (spec.total_co2_goal, spec.annual_co2_goal) = (None, Vec::new()))
}

/// Lowers each goal that `plan` misses to a round figure that it meets.
pub fn lowered_for(scenario: &Scenario, plan: &Plan) -> Repair {
    let years = years_of(scenario, &plan.schedule);
    let missed = goals(scenario).into_iter().filter_map(|(label, goal)| {
        let cut =
            years.iter().find(|year| Some(year.label) == label).map_or(plan.co2, |year| year.cut);
        (cut < goal)
            .then(|| set(label, if cut.0 > 0.0 { RoundFigure::under(cut.0).value() } else { 0.0 }))
    });
    missed.collect()
}

/// Each goal with the label of its year. The total goal has none.
fn goals(scenario: &Scenario) -> Vec<(Option<i32>, Tonnes)> {
    let yearly = (scenario.spec.first_year..).map(Some).zip(scenario.annual_goal.iter().copied());
    let total = scenario.total_goal.map(|goal| (None, goal));
    total.into_iter().chain(yearly).filter(|(_, goal)| *goal > Tonnes::ZERO).collect()
}

fn set(year: Option<i32>, goal: f64) -> Edit {
    let goal = Tonnes(goal);
    year.map_or(Edit::TotalGoal { goal }, |year| Edit::YearGoal { year, goal })
}
