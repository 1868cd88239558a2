//! What the plan takes as given: the money, the goals, and each project's figures and rules.

use super::document::Document;
use crate::charts::DataTable;
use crate::model::words::{count, list, money, number, percent, short, tonnes};
use crate::model::{Money, Project, ProjectSpec, Scenario, Status, Tonnes};

pub fn frame(document: &mut Document, scenario: &Scenario) {
    document.markup("<section class=\"together\">");
    document.heading("Assumptions");
    document.facts("facts", &facts(scenario));
    document.markup("</section>");
}

pub fn projects(document: &mut Document, scenario: &Scenario) {
    let (projects, currency) = (|| scenario.projects.iter(), scenario.currency());
    let whole = |each: fn(&Project) -> f64| {
        projects().map(|p| Some(each(p) * f64::from(p.units))).collect()
    };
    let mut table = DataTable::default()
        .words("Project", projects().map(|p| p.name.clone()).collect())
        .figures("Units", projects().map(|p| number(p.units.into())).collect())
        .amounts("Cost", currency, whole(|p| p.unit_cost.0))
        .amounts("Yearly cut", "t", whole(|p| p.unit_co2.0));
    if projects().any(|p| p.unit_annual_saving != Money::ZERO) {
        table = table.amounts("Yearly saving", currency, whole(|p| p.unit_annual_saving.0));
    }
    let period = |p: &Project| match (p.min_years, p.max_years) {
        (least, most) if least == most => least.to_string(),
        (least, most) => format!("{least}–{most}"),
    };
    let rules = projects().zip(&scenario.spec.projects).map(|(p, spec)| rules(scenario, p, spec));
    let table = table
        .figures("Years to build", projects().map(period).collect())
        .words("Rules", rules.collect());
    document.element("h3", "", "The projects, as they are assumed to be");
    document.markup("<div class=\"projects\">");
    document.table("The projects", &table);
    document.markup("</div>");
}

fn facts(scenario: &Scenario) -> Vec<(&'static str, String)> {
    let amount = |amount: Money| money(amount, scenario.currency());
    let span = |years: usize| match (scenario.year_label(0), scenario.year_label(years - 1)) {
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("{first} to {last}"),
    };
    let in_year = |year: usize, figure: String| format!("{}: {figure}", scenario.year_label(year));
    let budget = if scenario.budget.iter().all(|&budget| budget == scenario.budget[0]) {
        format!("{} a year", amount(scenario.budget[0]))
    } else {
        let each =
            scenario.budget.iter().enumerate().map(|(year, &budget)| in_year(year, amount(budget)));
        each.collect::<Vec<_>>().join(" · ")
    };
    let unspent =
        if scenario.carry_over { "Carries over to later years" } else { "Lapses each year" };
    let yearly_goals =
        scenario.annual_goal.iter().enumerate().filter(|goal| *goal.1 != Tonnes::ZERO);
    let goals: Vec<String> = (scenario.total_goal.iter().map(|&goal| tonnes(goal) + " in all"))
        .chain(yearly_goals.map(|(year, &goal)| in_year(year, tonnes(goal))))
        .collect();
    let rate = match scenario.spec.discount_rate {
        0.0 => "with no discounting".into(),
        rate => format!("discounted at {}% a year", number(rate * 100.0)),
    };
    let least = percent(scenario.min_share);

    let mut facts = vec![
        ("Years of building", span(scenario.years())),
        ("Years counted", span(scenario.horizon())),
        ("Budget", budget),
        ("Total budget", scenario.total_budget.map_or("No further limit".into(), amount)),
        ("Unspent money", unspent.into()),
        ("CO₂ goals", if goals.is_empty() { "None".into() } else { goals.join(" · ") }),
        ("Cost", format!("Spending less savings, {rate}")),
        ("Once begun", format!("A project goes on by a unit or {least} a year at least")),
    ];
    for group in &scenario.one_of {
        let names: Vec<&str> =
            group.iter().map(|&member| &*scenario.projects[member].name).collect();
        facts.push(("At most one of", list(&names, names.len())));
    }
    facts
}

fn rules(scenario: &Scenario, project: &Project, spec: &ProjectSpec) -> String {
    let mut rules: Vec<String> = match project.status {
        Status::Required => vec!["Required.".into()],
        Status::Excluded => vec!["Excluded.".into()],
        Status::Optional => Vec::new(),
    };
    if project.separable && project.units > 1 {
        rules.push("Unit by unit.".into());
    }
    for link in &project.links {
        let relation = if link.lag > 0 { "After" } else { "Needs" };
        rules.push(format!("{relation} {}.", scenario.projects[link.project].name));
    }
    let limits = [
        ("Starts from", spec.earliest_start),
        ("Starts by", spec.latest_start),
        ("Finished by", spec.latest_finish),
    ];
    rules.extend(limits.iter().filter_map(|&(limit, year)| Some(format!("{limit} {}.", year?))));
    rules.extend(spec.life_years.map(|life| format!("Lasts {}.", count(life as usize, "year"))));
    let saving = project.unit_speedup_saving.0 * f64::from(project.units);
    if saving != 0.0 && project.min_years < project.max_years {
        let side = if saving > 0.0 { "less" } else { "more" };
        rules.push(format!("Each year faster: {} {side}.", short(saving.abs(), 3)));
    }
    rules.join(" ")
}
