//! A valid scenario, with defaults filled in, years as indices and links resolved.

use std::ops::Range;

use super::{
    Baseline, Capacity, Carrier, Mistakes, Money, Project, Scales, ScenarioSpec, Tonnes, ids,
    links, pathway, validate,
};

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
    /// The goal that is written for each year of the horizon; zero is none.
    pub annual_goal: Vec<Tonnes>,
    /// The least cut in each year of the horizon that has a goal or lies under a binding target.
    pub least_cut: Vec<Option<Tonnes>>,
    pub total_goal: Option<Tonnes>,
    /// What one unit of money counts in each year of the horizon.
    pub discount: Vec<f64>,
    pub min_share: f64,
    pub one_of: Vec<Vec<usize>>,
    /// Every project, each after its predecessors.
    pub link_order: Vec<usize>,
    pub carriers: Vec<Carrier>,
    pub baseline: Option<Baseline>,
    pub capacities: Vec<Capacity>,
    pub scales: Scales,
}

impl Scenario {
    /// Validates `spec`, and reports every mistake in it at once.
    pub fn new(spec: ScenarioSpec) -> Result<Self, Mistakes> {
        validate::size(&spec)?;
        let mut found = Mistakes::default();
        validate::values(&spec, &mut found);
        let resolved = ids::resolve(&spec, &mut found);
        let predecessors: Vec<_> = resolved.projects.iter().map(|p| &p.links[..]).collect();
        let link_order = links::order(&spec.projects, &predecessors, &mut found);
        found.into_result()?;

        let (horizon, carriers) = (spec.horizon(), pathway::carriers(&spec));
        let baseline = (spec.baseline.as_ref())
            .map(|given| Baseline::new(given, &resolved.baseline_carriers, &carriers, &spec));
        validate::reference(baseline.as_ref())?;
        let projects: Vec<Project> = (spec.projects.iter().zip(resolved.projects))
            .map(|(project, references)| Project::new(project, references, &carriers, &spec))
            .collect();
        let goal = |year| Tonnes(spec.annual_co2_goal.get(year).copied().unwrap_or(0.0));
        let least_cut = |year| {
            let goal = Some(goal(year)).filter(|&goal| goal > Tonnes::ZERO);
            let target = baseline.as_ref().and_then(|baseline| baseline.cut_needed(year));
            goal.into_iter().chain(target).map(|cut| cut.0).reduce(f64::max).map(Tonnes)
        };
        let discount = |year| libm::pow(1.0 + spec.discount_rate, -(year as f64));
        Ok(Self {
            scales: Scales::of(&projects, horizon),
            projects,
            budget: spec.annual_budget.iter().copied().map(Money).collect(),
            total_budget: spec.total_budget.map(Money),
            carry_over: spec.carry_over,
            annual_goal: (0..horizon).map(goal).collect(),
            least_cut: (0..horizon).map(least_cut).collect(),
            total_goal: spec.total_co2_goal.map(Tonnes),
            discount: (0..horizon).map(discount).collect(),
            min_share: spec.min_share,
            one_of: resolved.one_of,
            link_order,
            carriers,
            baseline,
            capacities: pathway::capacities(&spec),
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
        project.working_years(complete, self.horizon())
    }

    /// The year in which each renewal falls, with its price, if all of `project` were complete in
    /// the year `complete` of a build from `start` to `finish`.
    pub fn renewals(
        &self,
        project: &Project,
        complete: usize,
        (start, finish): (usize, usize),
    ) -> impl Iterator<Item = (usize, Money)> {
        let years = project.renewal_years(complete, self.horizon());
        years.map(move |year| (year, project.price_in(year, finish - start + 1)))
    }

    /// What is credited in the last year for the life that it then has left, not discounted.
    pub fn residual_value(
        &self,
        project: &Project,
        complete: usize,
        (start, finish): (usize, usize),
    ) -> Money {
        if !(self.spec.residual_value && project.wears_out) {
            return Money::ZERO;
        }
        let last_purchase = self.renewals(project, complete, (start, finish)).last();
        let (bought, paid) = last_purchase.unwrap_or((complete, project.paid(start, finish)));
        let years_left = (bought + project.life_years).saturating_sub(self.horizon() - 1);
        paid * (years_left as f64 / project.life_years as f64)
    }

    /// Those renewals less that residual value, discounted.
    pub fn later_cost(&self, project: &Project, complete: usize, window: (usize, usize)) -> Money {
        let renewals = self.renewals(project, complete, window);
        let renewed: Money = renewals.map(|(year, price)| price * self.discount[year]).sum();
        renewed - self.residual_value(project, complete, window) * self.discount[self.horizon() - 1]
    }
}
