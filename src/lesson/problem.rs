//! What the lesson opens with: the problem in three sentences, and a key to the projects.

use crate::charts::DataTable;
use crate::model::words::{count, list, round_money, tonnes};
use crate::model::{Money, Project, Scenario, Status};

/// What there is, what is to be chosen, and why that is hard.
pub fn statement(scenario: &Scenario) -> [String; 3] {
    let sum = |amount: Money| round_money(amount, scenario.currency());
    let price = scenario.projects.iter().map(|project| project.cost(project.max_years)).sum();
    let (first, years) = (scenario.budget[0], count(scenario.years(), "year"));
    let budget = match scenario.budget.iter().all(|&budget| budget == first) {
        true => format!("{} a year for {years}", sum(first)),
        false => format!("{} over {years}", sum(scenario.budget.iter().copied().sum())),
    };
    let choice = match super::has_choice(scenario) {
        true => "A plan says which to build, and what share of each to build in each year.",
        false => "All must be built, and a plan says what share of each to build in each year.",
    };
    let is_faster_cheaper = scenario.projects.iter().any(|it| it.unit_speedup_saving > Money::ZERO);
    let if_faster = if is_faster_cheaper { ", or less if they are built faster" } else { "" };
    [
        format!(
            "{} would cost {} together{if_faster}, and the budget is {budget}.",
            count(scenario.projects.len(), "green project"),
            sum(price)
        ),
        choice.into(),
        "We want the least cost and the most CO₂ cut, but a year's money cannot serve every project \
         at once, so we look for each plan that no other beats on both: the Pareto front."
            .into(),
    ]
}

/// A row for each project, under the id by which the other parts call it.
pub fn key(scenario: &Scenario) -> DataTable {
    let projects = || scenario.projects.iter().filter(|project| project.status != Status::Excluded);
    let column = |cell: &dyn Fn(&Project) -> String| projects().map(cell).collect();
    let first_working_year = 1.min(scenario.horizon() - 1);
    let follows = |project: &Project| {
        let ids = project.links.iter().map(|link| &scenario.projects[link.project].id);
        list(&ids.collect::<Vec<_>>(), 3)
    };
    let table = DataTable::default()
        .words("ID", column(&|it| it.id.clone()))
        .words("Project", column(&|it| it.name.clone()))
        .figures("Cost", column(&|it| round_money(it.cost(it.max_years), scenario.currency())))
        .figures(
            "Cuts a year",
            column(&|it| tonnes(it.cut(first_working_year) * f64::from(it.units))),
        );
    match projects().any(|project| !project.links.is_empty()) {
        true => table.words("Must follow", column(&follows)),
        false => table,
    }
}
