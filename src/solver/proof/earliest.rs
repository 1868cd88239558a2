//! The years in which each project could be built, if only its links and its own cost held it back.

use super::money::spendable;
use super::with_tolerance;
use crate::model::{Money, Project, Scenario, Status};
use crate::solver::table::{BuildWindow, ProjectTable};

#[derive(Clone, Copy, PartialEq)]
pub enum Funds {
    Unlimited,
    /// Each project has all the budgets to itself.
    Budgeted,
}

pub struct EarliestTimes<'a> {
    pub scenario: &'a Scenario,
    pub tables: &'a [ProjectTable],
    pub funds: Funds,
    /// For each project, whether it is required or a required one is linked to it.
    needed: Vec<bool>,
    /// For each project, its first possible start and finish.
    pub soonest: Vec<Result<(usize, usize), Obstacle>>,
}

/// Why a project is in no plan.
#[derive(Clone, Copy)]
pub enum Obstacle {
    Excluded,
    /// It is an alternative to this needed project.
    Rival(usize),
    /// This predecessor, near or far, is in no plan.
    Predecessor(usize),
    /// No period fits from the year in which its links allow a start.
    NoPeriod,
}

/// A project that may be in a plan, with limits that hold in every plan that has it.
pub struct PossibleProject<'a> {
    pub project: &'a Project,
    pub table: &'a ProjectTable,
    /// It is required, or a required project needs it.
    pub needed: bool,
    pub first_start: usize,
    pub first_finish: usize,
    pub last_finish: usize,
    /// The least that the budgets can pay for it.
    pub least_cost: Money,
}

impl<'a> EarliestTimes<'a> {
    pub fn of(scenario: &'a Scenario, tables: &'a [ProjectTable], funds: Funds) -> Self {
        let projects = &scenario.projects;
        let mut needed: Vec<bool> = projects.iter().map(|p| p.status == Status::Required).collect();
        for &index in scenario.link_order.iter().rev() {
            if needed[index] {
                projects[index].links.iter().for_each(|link| needed[link.project] = true);
            }
        }
        let mut rivals = vec![None; projects.len()];
        for group in &scenario.one_of {
            if let Some(&chosen) = group.iter().find(|&&member| needed[member]) {
                let others = group.iter().filter(|&&member| member != chosen);
                others.for_each(|&member| rivals[member] = Some(chosen));
            }
        }
        let soonest = vec![Err(Obstacle::Excluded); projects.len()];
        let mut times = Self { scenario, tables, funds, needed, soonest };
        for &index in &scenario.link_order {
            let project = &projects[index];
            times.soonest[index] = match rivals[index] {
                _ if project.status == Status::Excluded => Err(Obstacle::Excluded),
                Some(rival) => Err(Obstacle::Rival(rival)),
                None => times.first_period(index),
            };
        }
        times
    }

    fn first_period(&self, index: usize) -> Result<(usize, usize), Obstacle> {
        let project = &self.scenario.projects[index];
        for link in &project.links {
            match self.soonest[link.project] {
                Ok(_) => {}
                Err(Obstacle::Predecessor(root)) => return Err(Obstacle::Predecessor(root)),
                Err(_) => return Err(Obstacle::Predecessor(link.project)),
            }
        }
        let (ready, _) = self.ready(project);
        let fits = |start, finish| self.fits(index, start, finish);
        let start = (ready..project.starts.end)
            .find(|&start| (start..project.deadline).any(|finish| fits(start, finish)))
            .ok_or(Obstacle::NoPeriod)?;
        let finish = (start..project.deadline)
            .find(|&finish| (start..=finish).any(|start| fits(start, finish)));
        Ok((start, finish.unwrap_or(start)))
    }

    /// The first year that its window and links allow, and the predecessor that it waits for.
    pub fn ready(&self, project: &Project) -> (usize, Option<usize>) {
        let links = project.links.iter().filter_map(|link| {
            let (_, finish) = self.soonest[link.project].ok()?;
            Some((finish + link.lag, Some(link.project)))
        });
        links.fold((project.starts.start, None), |a, b| if b.0 > a.0 { b } else { a })
    }

    /// Whether it could be built in these years if nothing else were.
    fn fits(&self, index: usize, start: usize, finish: usize) -> bool {
        let (project, table) = (&self.scenario.projects[index], &self.tables[index]);
        let (scenario, years) = (self.scenario, finish + 1 - start);
        let has_min_share = !table.separable && table.phasing.is_empty();
        let least_share = if has_min_share { scenario.min_share } else { table.least_share };
        if !project.starts.contains(&start)
            || !project.durations(start).contains(&years)
            || least_share * years as f64 > with_tolerance(1.0)
        {
            return false;
        }
        if self.funds == Funds::Unlimited {
            return true;
        }
        let cost = table.capital(BuildWindow::new(start, finish));
        if cost > with_tolerance(spendable(scenario, start, finish).0) {
            return false;
        }
        let mut due = 0.0;
        for (year, ratio) in (start..).zip(&table.phasing) {
            due = ratio * cost + if scenario.carry_over { due } else { 0.0 };
            if due > with_tolerance(spendable(scenario, year, year).0) {
                return false;
            }
        }
        if scenario.carry_over || cost == 0.0 {
            return true;
        }
        // How many least shares, or units, each year can pay for.
        let shares = scenario.budget[start..=finish]
            .iter()
            .map(|b| with_tolerance(b.0) / (cost * least_share));
        shares.clone().all(|shares| with_tolerance(shares) >= 1.0)
            && (!project.separable || shares.map(f64::floor).sum::<f64>() >= project.units.into())
    }

    /// The projects that nothing blocks. The needed ones must leave time for those that follow.
    pub fn possible_projects(&self) -> Vec<PossibleProject<'a>> {
        let projects = &self.scenario.projects;
        let mut deadlines: Vec<usize> = projects.iter().map(|project| project.deadline).collect();
        let mut candidates = Vec::new();
        for &index in self.scenario.link_order.iter().rev() {
            let Ok((first_start, first_finish)) = self.soonest[index] else { continue };
            let (project, needed, deadline) =
                (&projects[index], self.needed[index], deadlines[index]);
            let fits = |start, finish| finish < deadline && self.fits(index, start, finish);
            let starts = first_start..deadline;
            if needed {
                let can_start = |&start: &usize| (start..deadline).any(|end| fits(start, end));
                let last_start = starts.clone().rfind(can_start).unwrap_or(first_start);
                for link in &project.links {
                    deadlines[link.project] =
                        deadlines[link.project].min(last_start + 1 - link.lag);
                }
            }
            let table = &self.tables[index];
            let mut least_cost = f64::INFINITY;
            for window in starts.flat_map(|start| BuildWindow::all_from(project, start)) {
                if table.capital(window) < least_cost && fits(window.start(), window.finish()) {
                    least_cost = table.capital(window);
                }
            }
            candidates.push(PossibleProject {
                project,
                table,
                needed,
                first_start,
                first_finish,
                last_finish: deadline - 1,
                least_cost: Money(if least_cost.is_finite() { least_cost } else { 0.0 }),
            });
        }
        candidates.reverse();
        candidates
    }
}
