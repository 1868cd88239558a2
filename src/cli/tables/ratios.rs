//! A plan's construction ratios, with its yearly spending and CO2.

use super::unit::ColumnUnit;
use super::{page, paragraph, table};
use crate::model::words::{list, number, percent};
use crate::model::{Build, Plan, Scenario, Tonnes, Year, years_of};

pub fn of(scenario: &Scenario, plan: &Plan) -> String {
    let all_years = years_of(scenario, &plan.schedule);
    let after_last_goal =
        all_years.iter().rposition(|year| year.goal > Tonnes::ZERO).map(|y| y + 1);
    let years = &all_years[..scenario.years().max(after_last_goal.unwrap_or(0))];
    let row = |title: String, cell: &dyn Fn(&Year) -> String| -> Vec<String> {
        [title].into_iter().chain(years.iter().map(cell)).collect()
    };
    let mut builds: Vec<Build> = plan.schedule.builds().collect();
    builds.sort_by_key(|build| (build.start, build.finish(), build.project));

    let mut rows = vec![row("Share (and units)".into(), &|year| year.label.to_string())];
    rows.extend(builds.iter().map(|&build| shares(scenario, build)));
    rows.push(vec![String::new()]);
    let money = ColumnUnit::money(scenario, years.iter().flat_map(|y| [y.spent.0, y.available.0]));
    let co2 = ColumnUnit::tonnes(years.iter().flat_map(|year| [year.cut.0, year.goal.0]));
    let budget = if scenario.carry_over { "Budget, with carry-over" } else { "Budget" };
    rows.push(row(money.title("Spent"), &|year| money.figure(year.spent.0)));
    rows.push(row(money.title(budget), &|year| money.figure(year.available.0)));
    rows.push(row(co2.title("CO₂ cut"), &|year| co2.figure(year.cut.0)));
    if after_last_goal.is_some() {
        let goal = |year: &Year| (year.goal > Tonnes::ZERO).then(|| co2.figure(year.goal.0));
        rows.push(row(co2.title("CO₂ goal"), &|year| goal(year).unwrap_or_default()));
    }
    page([table(rows, &[0]), left_out(scenario, plan)])
}

fn shares(scenario: &Scenario, build: Build) -> Vec<String> {
    let project = &scenario.projects[build.project];
    let mut cells = vec![project.name.clone()];
    cells.resize(1 + build.start, String::new());
    cells.extend(build.ratios.iter().map(|&ratio| {
        if project.separable && project.units > 1 {
            format!("{} ({})", percent(ratio), number((ratio * f64::from(project.units)).round()))
        } else {
            percent(ratio)
        }
    }));
    cells
}

fn left_out(scenario: &Scenario, plan: &Plan) -> String {
    let builds = scenario.projects.iter().zip(plan.schedule.by_project(scenario));
    let names: Vec<&str> =
        builds.filter(|(_, build)| build.is_none()).map(|(p, _)| p.name.as_str()).collect();
    if names.is_empty() {
        return String::new();
    }
    paragraph(&format!("Left out: {}. `greenberth explain` says why.", list(&names, 20)))
}
