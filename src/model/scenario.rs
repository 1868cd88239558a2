//! A valid scenario, with defaults filled in, years as indices and links resolved.

use std::ops::{Range, RangeInclusive};

use super::{Mistakes, Money, ProjectSpec, Scales, ScenarioSpec, Status, Tonnes, links, validate};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scenario {
    /// What it was made from. To vary a scenario, change a copy of this and validate again.
    pub spec: ScenarioSpec,
    pub projects: Vec<Project>,
    /// One amount for each budget year.
    pub budget: Vec<Money>,
    pub total_budget: Option<Money>,
    pub carry_over: bool,
    /// One goal for each year of the horizon; zero is none.
    pub annual_goal: Vec<Tonnes>,
    pub total_goal: Option<Tonnes>,
    /// What one unit of money counts in each year of the horizon.
    pub discount: Vec<f64>,
    pub min_share: f64,
    pub one_of: Vec<Vec<usize>>,
    /// Every project, each after its predecessors.
    pub link_order: Vec<usize>,
    pub scales: Scales,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Project {
    pub id: String,
    /// Never empty: the id stands in for a missing name.
    pub name: String,
    pub status: Status,
    pub units: u32,
    pub separable: bool,
    pub unit_cost: Money,
    pub unit_co2: Tonnes,
    pub unit_speedup_saving: Money,
    pub unit_annual_saving: Money,
    pub min_years: usize,
    pub max_years: usize,
    pub life_years: usize,
    /// The budget years in which it may start. Empty if its window lies outside them.
    pub starts: Range<usize>,
    /// The year after the last in which it may be under construction.
    pub deadline: usize,
    /// Its predecessors, each once.
    pub links: Vec<Link>,
}

/// A predecessor, and the least number of years from its finish to the follower's start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub project: usize,
    pub lag: usize,
}

impl Scenario {
    /// Validates `spec`, and reports every mistake in it at once.
    pub fn new(spec: ScenarioSpec) -> Result<Self, Mistakes> {
        validate::size(&spec)?;
        let mut found = Mistakes::default();
        validate::values(&spec, &mut found);
        let resolved = links::resolve(&spec, &mut found);
        found.into_result()?;

        let horizon = spec.horizon();
        let projects: Vec<Project> = (spec.projects.iter().zip(resolved.links))
            .map(|(project, links)| Project::new(project, links, &spec, horizon))
            .collect();
        let goal = |year| Tonnes(spec.annual_co2_goal.get(year).copied().unwrap_or(0.0));
        let discount = |year| libm::pow(1.0 + spec.discount_rate, -(year as f64));
        Ok(Self {
            scales: Scales::of(&projects, horizon),
            projects,
            budget: spec.annual_budget.iter().copied().map(Money).collect(),
            total_budget: spec.total_budget.map(Money),
            carry_over: spec.carry_over,
            annual_goal: (0..horizon).map(goal).collect(),
            total_goal: spec.total_co2_goal.map(Tonnes),
            discount: (0..horizon).map(discount).collect(),
            min_share: spec.min_share,
            one_of: resolved.one_of,
            link_order: resolved.link_order,
            spec,
        })
    }

    /// The number of budget years.
    pub fn years(&self) -> usize {
        self.budget.len()
    }

    /// The number of years over which CO2 and savings count.
    pub fn horizon(&self) -> usize {
        self.discount.len()
    }

    /// What people call the year at this index.
    pub fn year_label(&self, year: usize) -> i32 {
        self.spec.first_year + year as i32
    }

    /// The year at this index, as a sentence names it.
    pub fn year_name(&self, year: usize) -> String {
        self.spec.label_in_words(self.year_label(year))
    }

    pub fn currency(&self) -> &str {
        &self.spec.currency
    }

    /// The years in which units of `project` work, if they are complete in the year `complete`.
    pub fn working_years(&self, project: &Project, complete: usize) -> Range<usize> {
        let first = complete + 1;
        first..self.horizon().min(first + project.life_years)
    }
}

impl Project {
    fn new(p: &ProjectSpec, links: Vec<Link>, spec: &ScenarioSpec, horizon: usize) -> Self {
        let years = spec.annual_budget.len();
        let index = |label: i32| ((label - spec.first_year).max(0) as usize).min(years);
        let year_after = |label: Option<i32>| label.map_or(years, |label| index(label + 1));
        let deadline = year_after(p.latest_finish);
        Self {
            id: p.id.clone(),
            name: if p.name.trim().is_empty() { &p.id } else { &p.name }.clone(),
            status: p.status,
            units: p.units,
            separable: p.separable,
            unit_cost: Money(p.unit_cost),
            unit_co2: Tonnes(p.unit_co2),
            unit_speedup_saving: Money(p.unit_speedup_saving),
            unit_annual_saving: Money(p.unit_annual_saving),
            min_years: p.min_years as usize,
            max_years: p.max_years.map_or(years, |most| most as usize),
            life_years: p.life_years.map_or(horizon, |life| life as usize),
            starts: p.earliest_start.map_or(0, index)..year_after(p.latest_start).min(deadline),
            deadline,
            links,
        }
    }

    /// The capital cost of the whole project when it is built in `duration` years.
    pub fn cost(&self, duration: usize) -> Money {
        let saved = self.unit_speedup_saving * (self.max_years - duration) as f64;
        Money((self.unit_cost - saved).0.max(0.0)) * f64::from(self.units)
    }

    /// The construction periods that its own limits allow from this start.
    pub fn durations(&self, start: usize) -> RangeInclusive<usize> {
        let a_unit_a_year = if self.separable { self.units as usize } else { usize::MAX };
        self.min_years..=self.max_years.min(self.deadline.saturating_sub(start)).min(a_unit_a_year)
    }
}
