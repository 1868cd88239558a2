//! Says which rules a plan breaks.
//!
//! This is the second opinion on every plan that is shown or saved. It is plain on purpose, works
//! from the scenario as written, and shares no arithmetic with the solver or with `model::Plan`.

mod fault;
#[cfg(test)]
mod tests;

pub use fault::{Fault, Rule};

use crate::model::words::{count, money, number, percent, tonnes};
use crate::model::{Money, Plan, ProjectSpec, Scenario, ScenarioSpec, Status, TOLERANCE, Tonnes};

/// How far a stated cost or CO2 may be from the true one, relative to the scenario's scale.
const STATED_TOLERANCE: f64 = 1e-7;
/// How far a year's units may be from a whole number.
const UNIT_TOLERANCE: f64 = 1e-6;

/// One project of a plan as anyone might state it: `start` is a year's label, and may be any year.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub project: usize,
    pub start: i64,
    pub ratios: &'a [f64],
}

/// Every rule that `plan` breaks.
pub fn faults(scenario: &Scenario, plan: &Plan) -> Vec<Fault> {
    let entries = plan.schedule.builds().map(|build| Entry {
        project: build.project,
        start: scenario.year_label(build.start).into(),
        ratios: build.ratios,
    });
    faults_in(scenario, entries, plan.cost, plan.co2)
}

/// Every rule broken by a plan that is said to cost `cost` and cut `co2`.
pub fn faults_in<'a>(
    scenario: &Scenario,
    entries: impl IntoIterator<Item = Entry<'a>>,
    cost: Money,
    co2: Tonnes,
) -> Vec<Fault> {
    let mut audit = Audit::new(scenario);
    entries.into_iter().for_each(|entry| audit.enter(entry));
    audit.statuses();
    audit.links();
    audit.alternatives();
    audit.budgets();
    audit.goals();
    audit.stated(cost, co2);
    audit.faults
}

fn exceeds(value: f64, limit: f64) -> bool {
    value.is_nan() || value > limit + TOLERANCE * limit.abs().max(1.0)
}

struct Audit<'a> {
    scenario: &'a Scenario,
    spec: &'a ScenarioSpec,
    /// The labels of the first and last year of each project that is built.
    built: Vec<Option<(i64, i64)>>,
    spent: Vec<f64>,
    saved: Vec<f64>,
    cut: Vec<f64>,
    faults: Vec<Fault>,
}

impl<'a> Audit<'a> {
    fn new(scenario: &'a Scenario) -> Self {
        let spec = &scenario.spec;
        let horizon = spec.horizon_years.map_or(spec.annual_budget.len(), |years| years as usize);
        let zeros = || vec![0.0; horizon];
        let built = vec![None; spec.projects.len()];
        Self {
            scenario,
            spec,
            built,
            spent: zeros(),
            saved: zeros(),
            cut: zeros(),
            faults: Vec::new(),
        }
    }

    fn fault(&mut self, rule: Rule, detail: String) {
        self.faults.push(Fault { rule, detail });
    }

    fn name(&self, project: usize) -> &'a str {
        &self.scenario.projects[project].name
    }

    fn max_years(&self, p: &ProjectSpec) -> usize {
        p.max_years.map_or(self.spec.annual_budget.len(), |years| years as usize)
    }

    fn enter(&mut self, entry: Entry) {
        let finish = entry.start.saturating_add(entry.ratios.len() as i64 - 1);
        if self.built[entry.project].replace((entry.start, finish)).is_some() {
            self.fault(Rule::BuiltOnce, format!("{} is listed twice", self.name(entry.project)));
        }
        if let Some(fault) = self.timing(entry, finish) {
            return self.faults.push(fault);
        }
        self.shares(entry);
        self.book(entry);
    }

    fn timing(&self, Entry { project, start, ratios }: Entry, finish: i64) -> Option<Fault> {
        let (p, name) = (&self.spec.projects[project], self.name(project));
        let first_year = self.spec.first_year;
        let last_year = first_year + self.spec.annual_budget.len() as i32 - 1;
        let earliest = p.earliest_start.unwrap_or(first_year).max(first_year);
        let latest_start = p.latest_start.unwrap_or(last_year);
        let latest_finish = p.latest_finish.unwrap_or(last_year).min(last_year);
        let (shortest, longest) = (p.min_years as usize, self.max_years(p));
        let (rule, detail) = if !(shortest..=longest).contains(&ratios.len()) {
            let taken = count(ratios.len(), "year");
            (Rule::Period, format!("{name} takes {taken}, and must take {shortest} to {longest}"))
        } else if start < earliest.into() {
            (Rule::Window, format!("{name} starts in {start}, before {earliest}"))
        } else if finish > latest_finish.into() {
            (Rule::Window, format!("{name} finishes in {finish}, after {latest_finish}"))
        } else if start > latest_start.into() {
            (Rule::Window, format!("{name} starts in {start}, after {latest_start}"))
        } else {
            return None;
        };
        Some(Fault { rule, detail })
    }

    fn shares(&mut self, Entry { project, start, ratios }: Entry) {
        let (p, name) = (&self.spec.projects[project], self.name(project));
        let sum: f64 = ratios.iter().sum();
        if exceeds((sum - 1.0).abs(), 0.0) {
            self.fault(
                Rule::BuiltWhole,
                format!("the ratios of {name} sum to {}, not 1", number(sum)),
            );
        }
        for (year, &ratio) in (start..).zip(ratios) {
            let units = ratio * f64::from(p.units);
            if p.separable && (units < 0.5 || (units - units.round()).abs() > UNIT_TOLERANCE) {
                let detail = format!("{name} builds {} units in {year}", number(units));
                self.fault(Rule::WholeUnits, detail + ", not a whole number from 1");
            }
            if !p.separable && exceeds(self.spec.min_share, ratio) {
                let (share, least) = (percent(ratio), percent(self.spec.min_share));
                let detail =
                    format!("{name} builds {share} in {year}, under the least share of {least}");
                self.fault(Rule::LeastShare, detail);
            }
        }
    }

    /// Adds an entry's spending, savings and CO2 to the years in which they fall.
    fn book(&mut self, Entry { project, start, ratios }: Entry) {
        let p = &self.spec.projects[project];
        let start = (start - i64::from(self.spec.first_year)) as usize;
        let years_saved = (self.max_years(p) - ratios.len()) as f64;
        let unit_cost = p.unit_cost - p.unit_speedup_saving * years_saved;
        let life = p.life_years.map_or(usize::MAX, |years| years as usize);
        for (year, ratio) in (start..).zip(ratios) {
            let units = ratio * f64::from(p.units);
            self.spent[year] += units * unit_cost;
            let works_from = if p.separable { year + 1 } else { start + ratios.len() };
            for (cut, saved) in self.cut.iter_mut().zip(&mut self.saved).skip(works_from).take(life)
            {
                *cut += units * p.unit_co2;
                *saved += units * p.unit_annual_saving;
            }
        }
    }

    fn statuses(&mut self) {
        for (project, p) in self.spec.projects.iter().enumerate() {
            let wrong = match (p.status, self.built[project]) {
                (Status::Required, None) => "is required, but not built",
                (Status::Excluded, Some(_)) => "is excluded, but built",
                _ => continue,
            };
            self.fault(Rule::Status, format!("{} {wrong}", self.name(project)));
        }
    }

    fn links(&mut self) {
        for (index, project) in self.scenario.projects.iter().enumerate() {
            let Some((start, _)) = self.built[index] else { continue };
            for link in &project.links {
                let (name, other) = (&project.name, self.name(link.project));
                let detail = match self.built[link.project] {
                    None => format!("{name} is built without {other}"),
                    Some((_, finish)) if finish.saturating_add(link.lag as i64) > start => {
                        format!("{name} starts in {start}, but {other} is built until {finish}")
                    }
                    Some(_) => continue,
                };
                self.fault(Rule::Link, detail);
            }
        }
    }

    fn alternatives(&mut self) {
        for group in &self.scenario.one_of {
            let mut built = group.iter().filter(|&&project| self.built[project].is_some());
            if let (Some(&one), Some(&another)) = (built.next(), built.next()) {
                let (one, another) = (self.name(one), self.name(another));
                self.fault(
                    Rule::OneOf,
                    format!("{one} and {another} are alternatives, but both are built"),
                );
            }
        }
    }

    fn budgets(&mut self) {
        let spec = self.spec;
        let over = |spent: f64, budget: f64| {
            let [excess, budget] =
                [spent - budget, budget].map(|sum| money(Money(sum), &spec.currency));
            format!("{excess} over the budget of {budget}")
        };
        for (year, label) in (spec.first_year..).take(spec.annual_budget.len()).enumerate() {
            let (since, during) = if spec.carry_over { (0, "up to") } else { (year, "in") };
            let spent = self.spent[since..=year].iter().sum();
            let budget = spec.annual_budget[since..=year].iter().sum();
            if exceeds(spent, budget) {
                let detail = format!("spending {during} {label} is {}", over(spent, budget));
                self.fault(Rule::AnnualBudget, detail);
            }
        }
        let spent = self.spent.iter().sum();
        if let Some(budget) = spec.total_budget.filter(|&budget| exceeds(spent, budget)) {
            self.fault(Rule::TotalBudget, format!("total spending is {}", over(spent, budget)));
        }
    }

    fn goals(&mut self) {
        let under = |cut, goal| {
            format!("{}, under the goal of {}", tonnes(Tonnes(cut)), tonnes(Tonnes(goal)))
        };
        for (year, &goal) in self.spec.annual_co2_goal.iter().enumerate() {
            if goal > 0.0 && exceeds(goal, self.cut[year]) {
                let label = self.scenario.year_label(year);
                let detail = format!("the cut in {label} is {}", under(self.cut[year], goal));
                self.fault(Rule::AnnualGoal, detail);
            }
        }
        let cut = self.cut.iter().sum();
        if let Some(goal) = self.spec.total_co2_goal.filter(|&goal| exceeds(goal, cut)) {
            self.fault(Rule::TotalGoal, format!("the total cut is {}", under(cut, goal)));
        }
    }

    fn stated(&mut self, cost: Money, co2: Tonnes) {
        let outlays = self.spent.iter().zip(&self.saved).map(|(spent, saved)| spent - saved);
        let true_cost =
            outlays.rfold(0.0, |later, now| now + later / (1.0 + self.spec.discount_rate));
        let true_co2: f64 = self.cut.iter().sum();
        let scales = self.scenario.scales;
        for (what, stated, truth, scale) in
            [("cost", cost.0, true_cost, scales.cost.0), ("CO2 cut", co2.0, true_co2, scales.co2.0)]
        {
            if exceeds((stated - truth).abs() / scale.max(truth.abs()), STATED_TOLERANCE) {
                let detail =
                    format!("the {what} is given as {}, and is {}", number(stated), number(truth));
                self.fault(Rule::Figures, detail);
            }
        }
    }
}
