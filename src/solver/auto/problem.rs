//! A scenario as the engine reads it: plain numbers, worked out once, and what the rules imply.

use std::ops::Range;
use std::sync::Arc;

use crate::model::{Link, Project, Scenario, Status, TOLERANCE};
use crate::solver::auto::compact::BuildWindow;

/// Well above what the rules' tolerance can add to a plan, and far below what a planner can see.
const RESOLUTION: f64 = 1e-7;

pub struct Problem {
    pub scenario: Arc<Scenario>,
    pub years: usize,
    /// One for each project of the scenario.
    pub candidates: Vec<Candidate>,
    /// The projects that some plan might build, each after its predecessors.
    pub buildable: Vec<usize>,
    /// Those of them that are worth moving or adding for their own sake.
    pub movers: Vec<usize>,
    /// Each year that has a goal, with its tonnes.
    pub goals: Vec<(usize, f64)>,
    /// The size of the buildable projects together, in money and in tonnes. Never zero.
    pub cost_scale: f64,
    pub co2_scale: f64,
}

pub struct Candidate {
    /// It is required, or something required is linked to it.
    pub required: bool,
    pub separable: bool,
    pub units: u32,
    /// The years in which money and links could let it start. Empty if it can never be built.
    pub starts: Range<usize>,
    pub deadline: usize,
    pub shortest: usize,
    pub longest: usize,
    /// Its capital cost for each construction period, from none up to the longest.
    pub capital: Vec<f64>,
    /// The least share of it that a year of construction builds.
    pub least_share: f64,
    /// What the whole of it yields, for each year in which it may be complete.
    pub yields: Vec<Yield>,
    /// What the whole of it cuts in a working year.
    pub yearly_cut: f64,
    /// No way of building it adds less to a plan's cost.
    pub least_cost: f64,
    /// It cuts CO2 or saves money, and so may be built for its own sake.
    pub is_useful: bool,
    pub links: Vec<Link>,
    /// The buildable projects that are linked to it.
    pub followers: Vec<Link>,
    /// The `one_of` groups that it is in.
    pub groups: Vec<usize>,
    /// Its place in the order of links.
    pub rank: usize,
}

#[derive(Clone, Copy)]
pub struct Yield {
    pub co2: f64,
    /// Discounted savings.
    pub saving: f64,
    /// The first year in which it no longer works.
    pub retired: usize,
}

/// A limit, widened by a multiple of the tolerance that the rules allow.
pub fn widened(limit: f64, tolerances: f64) -> f64 {
    limit + tolerances * TOLERANCE * limit.abs().max(1.0)
}

impl Problem {
    pub fn new(scenario: Arc<Scenario>) -> Self {
        let candidates = scenario.projects.iter().map(|p| Candidate::new(&scenario, p)).collect();
        let goals = scenario.annual_goal.iter().map(|goal| goal.0).enumerate();
        let mut problem = Self {
            years: scenario.years(),
            candidates,
            buildable: Vec::new(),
            movers: Vec::new(),
            goals: goals.filter(|&(_, tonnes)| tonnes > 0.0).collect(),
            cost_scale: 1.0,
            co2_scale: 1.0,
            scenario,
        };
        problem.spread_requirements();
        problem.settle_groups();
        problem.delay_starts();
        let moves = |&p: &usize| problem.candidates[p].is_useful || problem.years > 1;
        problem.movers = problem.buildable.iter().copied().filter(moves).collect();
        let scale = |sum: f64| if sum > 0.0 { sum } else { 1.0 };
        problem.cost_scale = scale(problem.sum(|c| c.size() + c.yields[0].saving.abs()));
        problem.co2_scale = scale(problem.sum(|c| c.yields[0].co2.abs()));
        problem
    }

    /// No plan costs less.
    pub fn least_cost(&self) -> f64 {
        let least = self.sum(|c| if c.required { c.least_cost } else { c.least_cost.min(0.0) });
        least - self.cost_resolution()
    }

    /// Every plan cuts more.
    pub fn co2_floor(&self) -> f64 {
        let goal =
            self.scenario.total_goal.map_or(f64::NEG_INFINITY, |goal| -widened(-goal.0, 2.0));
        self.sum(|c| c.yields[0].co2.min(0.0)).max(goal) - 4.0 * self.co2_resolution()
    }

    /// Every plan cuts less.
    pub fn co2_ceiling(&self) -> f64 {
        self.sum(|c| c.yields[0].co2.max(0.0)) + self.co2_resolution()
    }

    /// Proofs take costs that are this close as equal.
    pub fn cost_resolution(&self) -> f64 {
        RESOLUTION * self.cost_scale
    }

    pub fn co2_resolution(&self) -> f64 {
        RESOLUTION * self.co2_scale
    }

    fn sum(&self, figure: impl Fn(&Candidate) -> f64) -> f64 {
        self.buildable.iter().map(|&project| figure(&self.candidates[project])).sum()
    }

    /// No plan can spend more than this in these years.
    pub fn most_spent(&self, years: Range<usize>) -> f64 {
        let scenario = &self.scenario;
        let since = if scenario.carry_over { 0 } else { years.start };
        let budgets = scenario.budget[since..years.end].iter().map(|budget| widened(budget.0, 2.0));
        let total = scenario.total_budget.map_or(f64::INFINITY, |total| widened(total.0, 2.0));
        budgets.sum::<f64>().min(total)
    }

    /// What a required project is linked to is required too, and must be finished in time.
    fn spread_requirements(&mut self) {
        for (rank, &project) in self.scenario.link_order.iter().enumerate().rev() {
            let candidate = &mut self.candidates[project];
            candidate.rank = rank;
            let starts_before = (candidate.deadline + 1).saturating_sub(candidate.shortest);
            candidate.starts.end = candidate.starts.end.min(starts_before);
            if candidate.required {
                let starts_before = candidate.starts.end;
                for link in &self.scenario.projects[project].links {
                    let awaited = &mut self.candidates[link.project];
                    awaited.required = true;
                    awaited.deadline = awaited.deadline.min(starts_before.saturating_sub(link.lag));
                }
            }
        }
    }

    /// A required project rules out its alternatives, even one that is required too.
    fn settle_groups(&mut self) {
        for (group, members) in self.scenario.one_of.iter().enumerate() {
            let chosen = members.iter().copied().find(|&member| self.candidates[member].required);
            for &member in members {
                self.candidates[member].groups.push(group);
                if chosen.is_some_and(|chosen| chosen != member) {
                    self.candidates[member].starts = 0..0;
                }
            }
        }
    }

    /// No project starts before its predecessors could be paid for.
    fn delay_starts(&mut self) {
        let mut first_finish = vec![self.years; self.candidates.len()];
        for &project in &self.scenario.link_order {
            let candidate = &mut self.candidates[project];
            let ready = candidate.links.iter().map(|link| first_finish[link.project] + link.lag);
            candidate.starts.start = ready.fold(candidate.starts.start, usize::max);
            let Some(finish) = self.first_finish(&self.candidates[project]) else {
                self.candidates[project].starts = 0..0;
                continue;
            };
            first_finish[project] = finish;
            self.buildable.push(project);
            for link in &self.scenario.projects[project].links {
                self.candidates[link.project].followers.push(Link { project, lag: link.lag });
            }
        }
    }

    fn first_finish(&self, candidate: &Candidate) -> Option<usize> {
        (candidate.starts.start..candidate.deadline).find(|&finish| {
            let mut windows =
                (candidate.starts.start..=finish).map(|s| BuildWindow::new(s, finish));
            windows.any(|window| {
                candidate.allows(window)
                    && candidate.capital[window.len()] <= self.most_spent(window.years())
            })
        })
    }
}

impl Candidate {
    fn new(scenario: &Scenario, project: &Project) -> Self {
        let units = f64::from(project.units);
        let has_room = |years: &usize| {
            project.separable || scenario.min_share <= 1.0 / *years as f64 + TOLERANCE
        };
        let longest = (1..=*project.durations(0).end()).rfind(has_room).unwrap_or(0);
        let capital: Vec<f64> = (0..=longest).map(|years| project.cost(years).0).collect();
        let yield_of = |complete| {
            let working = scenario.working_years(project, complete);
            let counted: f64 = scenario.discount[working.clone()].iter().sum();
            Yield {
                co2: project.unit_co2.0 * units * working.len() as f64,
                saving: project.unit_annual_saving.0 * units * counted,
                retired: working.end,
            }
        };
        let yields: Vec<Yield> = (0..scenario.years()).map(yield_of).collect();
        let least_capital = capital[project.min_years.min(longest)].min(capital[longest]);
        let costs = (project.starts.start..project.deadline)
            .map(|year| least_capital * scenario.discount[year] - yields[year].saving);
        let is_excluded = project.status == Status::Excluded;
        Self {
            required: project.status == Status::Required,
            separable: project.separable,
            units: project.units,
            starts: if is_excluded { 0..0 } else { project.starts.clone() },
            deadline: project.deadline,
            shortest: project.min_years,
            longest,
            least_share: match project.separable {
                true => 1.0 / units,
                false => scenario.min_share.min(1.0 / longest as f64),
            },
            is_useful: project.unit_co2.0 > 0.0 || project.unit_annual_saving.0 > 0.0,
            yearly_cut: project.unit_co2.0 * units,
            least_cost: costs.reduce(f64::min).unwrap_or(0.0),
            capital,
            yields,
            links: project.links.clone(),
            followers: Vec::new(),
            groups: Vec::new(),
            rank: 0,
        }
    }

    /// Whether its own limits allow it to be built in these years.
    pub fn allows(&self, window: BuildWindow) -> bool {
        (self.shortest..=self.longest).contains(&window.len())
            && self.starts.contains(&window.start())
            && window.finish() < self.deadline
    }

    pub fn least_capital(&self) -> f64 {
        self.size().min(self.capital[self.longest])
    }

    /// Its capital cost when it is built as fast as it can be.
    pub fn size(&self) -> f64 {
        self.capital[self.shortest.min(self.longest)]
    }
}
