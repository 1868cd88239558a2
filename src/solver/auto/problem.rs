//! A scenario after presolve: each project's table, with the years and the choices that its links,
//! its alternatives and the budgets leave open to it.

use std::ops::Range;
use std::sync::Arc;

use crate::model::{Link, Project, Scenario, Status};
use crate::solver::table::{BuildWindow, CapacityUse, Limit, LimitKind, ProjectTable, widened};

/// Proofs take figures as equal if they differ by less than this share of their scale. It is well
/// above what the rules' tolerance can add to a plan, and far below what a planner can see.
const RESOLUTION: f64 = 1e-7;

pub struct Problem {
    pub scenario: Arc<Scenario>,
    /// The number of budget years.
    pub years: usize,
    /// One for each project of the scenario.
    pub candidates: Vec<Candidate>,
    /// The projects that some plan might build, each after its predecessors.
    pub buildable: Vec<usize>,
    /// The buildable projects that are worth adding, or moving to another year, for their own sake.
    pub movable: Vec<usize>,
    pub limits: Vec<Limit>,
    /// Those of the limits that are a goal for one year.
    pub goals: Vec<Limit>,
    /// The years from the first of those to the last.
    pub goal_years: Range<usize>,
    pub capacities: Vec<CapacityUsers>,
    /// The buildable projects that a buildable one can reduce.
    pub reduced: Vec<usize>,
    /// The size of all buildable projects together, in money and in tonnes. Never zero.
    pub cost_scale: f64,
    pub co2_scale: f64,
}

/// The buildable projects that take some of one capacity, or add to it.
pub struct CapacityUsers {
    pub users: Vec<(usize, CapacityUse)>,
    /// The size of all their uses together. Never zero.
    pub scale: f64,
}

/// One project, with what presolve has found out about it.
pub struct Candidate {
    pub table: ProjectTable,
    /// It is required, or a required project needs it.
    pub required: bool,
    /// The years in which money and links could let it start. Empty if it can never be built.
    pub starts: Range<usize>,
    /// The year after the last in which it may be under construction.
    pub deadline: usize,
    /// No way of building it adds less to a plan's cost.
    pub least_cost: f64,
    /// Its predecessors.
    pub links: Vec<Link>,
    /// The buildable projects that have it as a predecessor.
    pub followers: Vec<Link>,
    /// The buildable projects that lose some of their effect while it is at work, with the shares.
    pub reduces: Vec<(usize, f64)>,
    /// The steps that it takes to add it to a plan's figures, or to work out what it would earn,
    /// beyond those of a project with no energy, capacities or overlaps.
    pub extra_steps: u64,
    /// The `one_of` groups that it is in.
    pub groups: Vec<usize>,
    /// Its position in an order in which every project follows its predecessors.
    pub link_position: usize,
}

impl Problem {
    pub fn new(scenario: Arc<Scenario>) -> Self {
        let candidates = scenario.projects.iter().map(|p| Candidate::new(&scenario, p)).collect();
        let limits = Limit::all(&scenario);
        let goals: Vec<_> = limits.iter().filter(|l| l.kind == LimitKind::Goal).cloned().collect();
        let mut problem = Self {
            years: scenario.years(),
            candidates,
            buildable: Vec::new(),
            movable: Vec::new(),
            goal_years: goals.first().map_or(0, Limit::year)
                ..goals.last().map_or(0, |g| g.year() + 1),
            goals,
            capacities: Vec::new(),
            reduced: Vec::new(),
            limits,
            cost_scale: 1.0,
            co2_scale: 1.0,
            scenario,
        };
        problem.require_predecessors();
        problem.exclude_alternatives();
        problem.find_buildable();
        problem.find_overlaps();
        problem.find_capacity_users();
        let is_movable = |&p: &usize| {
            problem.table(p).is_useful || problem.table(p).adds_room() || problem.years > 1
        };
        problem.movable = problem.buildable.iter().copied().filter(is_movable).collect();
        problem.cost_scale = above_zero(problem.sum(|Candidate { table, .. }| {
            let later_cost = table.yields[0].later_cost(table.prices.least_in(0));
            table.size() + table.yields[0].saving.abs() + later_cost.max(0.0)
        }));
        problem.co2_scale = above_zero(problem.sum(|candidate| {
            let (least, most) = candidate.table.co2_extremes();
            most.max(-least)
        }));
        problem
    }

    #[inline]
    pub fn table(&self, project: usize) -> &ProjectTable {
        &self.candidates[project].table
    }

    /// The tonnes that a unit of money buys, over all projects.
    pub fn average_slope(&self) -> f64 {
        self.co2_scale / self.cost_scale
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
        let least = |Candidate { table, .. }: &Candidate| match table.reduced_by.is_empty() {
            true => table.co2_extremes().0.min(0.0),
            false => (0..self.scenario.horizon()).map(|year| table.cut(year).min(0.0)).sum(),
        };
        self.sum(least).max(goal) - 4.0 * self.co2_resolution()
    }

    /// Every plan cuts less.
    pub fn co2_ceiling(&self) -> f64 {
        self.sum(|c| c.table.co2_extremes().1.max(0.0)) + self.co2_resolution()
    }

    /// Proofs take costs that are this close as equal.
    pub fn cost_resolution(&self) -> f64 {
        RESOLUTION * self.cost_scale
    }

    /// Proofs take cuts that are this close as equal.
    pub fn co2_resolution(&self) -> f64 {
        RESOLUTION * self.co2_scale
    }

    /// No plan can spend more than this in these years.
    pub fn most_spent(&self, years: Range<usize>) -> f64 {
        let scenario = &self.scenario;
        let since = if scenario.carry_over { 0 } else { years.start };
        let budgets = scenario.budget[since..years.end].iter().map(|budget| widened(budget.0, 2.0));
        let total = scenario.total_budget.map_or(f64::INFINITY, |total| widened(total.0, 2.0));
        budgets.sum::<f64>().min(total)
    }

    /// The sum of a figure over the buildable projects.
    fn sum(&self, figure: impl Fn(&Candidate) -> f64) -> f64 {
        self.buildable.iter().map(|&project| figure(&self.candidates[project])).sum()
    }

    /// The predecessors of a required project are required too, and must finish in time for it.
    fn require_predecessors(&mut self) {
        for (position, &project) in self.scenario.link_order.iter().enumerate().rev() {
            let candidate = &mut self.candidates[project];
            candidate.link_position = position;
            let starts_before = (candidate.deadline + 1).saturating_sub(candidate.table.shortest);
            candidate.starts.end = candidate.starts.end.min(starts_before);
            if candidate.required {
                let starts_before = candidate.starts.end;
                for link in &self.scenario.projects[project].links {
                    let predecessor = &mut self.candidates[link.project];
                    predecessor.required = true;
                    predecessor.deadline =
                        predecessor.deadline.min(starts_before.saturating_sub(link.lag));
                }
            }
        }
    }

    /// A required project rules out its alternatives, even one that is required too.
    fn exclude_alternatives(&mut self) {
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

    /// Puts off each start until the predecessors could have been paid for, and lists the projects
    /// that then still have a window which the budgets can pay for.
    fn find_buildable(&mut self) {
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

    /// Forgets the overlaps with projects that cannot be built, and lists the rest from both ends.
    fn find_overlaps(&mut self) {
        let horizon = self.scenario.horizon() as u64;
        for &project in &self.buildable {
            let mut reducers = std::mem::take(&mut self.candidates[project].table.reduced_by);
            reducers.retain(|by| !self.candidates[by.0].starts.is_empty());
            for &(by, share) in &reducers {
                self.candidates[by].reduces.push((project, share));
                self.candidates[by].extra_steps += 3 * horizon;
                self.candidates[project].extra_steps += 3 * horizon;
            }
            self.reduced.extend((!reducers.is_empty()).then_some(project));
            self.candidates[project].table.reduced_by = reducers;
        }
    }

    fn find_capacity_users(&mut self) {
        let mut users = vec![Vec::new(); self.scenario.capacities.len()];
        for &project in &self.buildable {
            self.table(project)
                .uses
                .iter()
                .for_each(|&used| users[used.capacity].push((project, used)));
        }
        let with_scale = |users: Vec<(usize, CapacityUse)>| CapacityUsers {
            scale: above_zero(users.iter().map(|(_, used)| used.amount.abs()).sum()),
            users,
        };
        self.capacities = users.into_iter().map(with_scale).collect();
    }

    /// The first year in which a project could be finished if it had the budgets to itself.
    fn first_finish(&self, candidate: &Candidate) -> Option<usize> {
        let is_possible = |window: BuildWindow| {
            candidate.allows(window)
                && candidate.table.capital(window) <= self.most_spent(window.years())
        };
        (candidate.starts.start..candidate.deadline).find(|&finish| {
            (candidate.starts.start..=finish)
                .any(|start| is_possible(BuildWindow::new(start, finish)))
        })
    }
}

fn above_zero(scale: f64) -> f64 {
    if scale > 0.0 { scale } else { 1.0 }
}

impl Candidate {
    fn new(scenario: &Scenario, project: &Project) -> Self {
        let table = ProjectTable::new(scenario, project);
        let costs = (project.starts.start..project.deadline).map(|year| {
            let (price, yields) = (table.prices.least_in(year), &table.yields[year]);
            price.capital * scenario.discount[year] + yields.later_cost(price) - yields.saving
        });
        let years_of_energy = if table.steady_cut.is_some() { 0 } else { scenario.horizon() };
        Self {
            required: project.status == Status::Required,
            starts: if project.status == Status::Excluded { 0..0 } else { project.starts.clone() },
            deadline: project.deadline,
            least_cost: costs.reduce(f64::min).unwrap_or(0.0),
            links: project.links.clone(),
            followers: Vec::new(),
            reduces: Vec::new(),
            extra_steps: (years_of_energy + table.uses.len() * 3 * scenario.years()) as u64,
            groups: Vec::new(),
            link_position: 0,
            table,
        }
    }

    /// Whether its own dates and construction periods allow it to be built in this window.
    pub fn allows(&self, window: BuildWindow) -> bool {
        (self.table.shortest..=self.table.longest).contains(&window.len())
            && self.starts.contains(&window.start())
            && window.finish() < self.deadline
    }
}
