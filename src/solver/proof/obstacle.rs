//! Says what blocks a required project.

use super::MOST_REASONS;
use super::earliest::{EarliestTimes, Funds, Obstacle};
use super::money::spendable;
use crate::model::words::{count, list, money, percent};
use crate::model::{Money, Project, Status};
use crate::solver::table::BuildWindow;

impl EarliestTimes<'_> {
    /// A clause for each of the first few required projects that cannot be built.
    pub fn blocked(&self) -> Vec<String> {
        let projects = &self.scenario.projects;
        let required = |index: usize| projects[index].status == Status::Required;
        let clauses = (0..projects.len()).filter(|&index| required(index)).filter_map(|index| {
            let name = &projects[index].name;
            match self.soonest[index].err()? {
                Obstacle::Predecessor(root) if required(root) => None,
                Obstacle::Predecessor(root) => {
                    let (needed, cause) = (&projects[root].name, self.cause(root)?);
                    Some(format!("{name} must be built and needs {needed}, but that {cause}"))
                }
                _ => Some(format!("{name} must be built, but {}", self.cause(index)?)),
            }
        });
        clauses.take(MOST_REASONS).collect()
    }

    /// The project's own obstacle, to follow its name.
    fn cause(&self, index: usize) -> Option<String> {
        let projects = &self.scenario.projects;
        Some(match self.soonest[index].err()? {
            Obstacle::Predecessor(_) => return None,
            Obstacle::Excluded => "is excluded".into(),
            Obstacle::Rival(rival) => {
                format!("is an alternative to {}, which must be built too", projects[rival].name)
            }
            Obstacle::NoPeriod => {
                let project = &projects[index];
                let lack = self.lack_of_time(project).or_else(|| self.lack_of_shares(project));
                lack.unwrap_or_else(|| self.lack_of_money(index))
            }
        })
    }

    fn lack_of_time(&self, project: &Project) -> Option<String> {
        let scenario = self.scenario;
        let (ready, awaited) = self.ready(project);
        let end = ready + project.min_years;
        if ready < project.starts.end && end <= project.deadline {
            return None;
        }
        let Some(awaited) = awaited else {
            let left = if project.starts.is_empty() { 0 } else { project.deadline - ready };
            let years = count(project.min_years, "year");
            return Some(format!("takes {years}, and its dates leave it {left} of the plan's"));
        };
        let on_budget = if self.funds == Funds::Budgeted { " on these budgets" } else { "" };
        if end <= project.deadline {
            let (name, ready) = (&scenario.projects[awaited].name, scenario.year_name(ready));
            let last = scenario.year_name(project.starts.end.saturating_sub(1));
            return Some(format!(
                "waits for {name} until {ready}{on_budget}, and must start by {last}"
            ));
        }
        let before = |project: &&Project| Some(&scenario.projects[self.ready(project).1?]);
        let mut chain: Vec<&Project> = std::iter::successors(Some(project), before).collect();
        chain.reverse();
        let names: Vec<&str> = chain.iter().map(|project| project.name.as_str()).collect();
        let first = chain[0].starts.start;
        let left = project.deadline.saturating_sub(first);
        let limit = if left == scenario.years() { "the plan has" } else { "its dates leave" };
        Some(format!(
            "ends the chain {}, which takes {}{on_budget}, and {limit} {left}",
            list(&names, 6),
            count(end - first, "year"),
        ))
    }

    fn lack_of_shares(&self, project: &Project) -> Option<String> {
        let years = count(project.min_years, "year");
        (self.funds == Funds::Unlimited).then(|| {
            if project.separable {
                format!("has {}, too few for its {years}", count(project.units as usize, "unit"))
            } else {
                format!("cannot build {} in each of {years}", percent(self.scenario.min_share))
            }
        })
    }

    fn lack_of_money(&self, index: usize) -> String {
        let (scenario, project) = (self.scenario, &self.scenario.projects[index]);
        let sum = |amount| money(amount, scenario.currency());
        let starts = self.ready(project).0..project.starts.end;
        let periods =
            starts.flat_map(|start| BuildWindow::all_from(project, start)).map(|window| {
                let funds = spendable(scenario, window.start(), window.finish());
                (Money(self.tables[index].capital(window)), funds)
            });
        match periods.min_by(|a, b| (a.0 - a.1).0.total_cmp(&(b.0 - b.1).0)) {
            Some((cost, funds)) if cost > funds => format!(
                "costs {}, and its best years have {}: {} short",
                sum(cost),
                sum(funds),
                sum(cost - funds)
            ),
            _ if !project.phasing.is_empty() => {
                "has no years that pay for its fixed phasing".into()
            }
            _ if project.separable => format!(
                "has no years that pay for its {}, at about {} each and at least one a year",
                count(project.units as usize, "whole unit"),
                sum(project.unit_cost)
            ),
            _ => format!(
                "has no years that pay for it and each for {} of it, the least share",
                percent(scenario.min_share)
            ),
        }
    }
}
