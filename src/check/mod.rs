//! Says which rules a plan breaks.
//!
//! This is the second opinion on every plan that is shown or saved. It is plain on purpose, works
//! from the scenario as written, and shares no arithmetic with the solver or with `model::Plan`.

mod books;
mod fault;
mod limits;
#[cfg(test)]
mod tests;

pub use fault::{Fault, Rule};

use self::books::{Books, longest_build};
use crate::model::words::{count, number, percent};
use crate::model::{Money, Plan, Scenario, ScenarioSpec, Status, TOLERANCE, Tonnes};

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
    let timely: Vec<Entry> = entries.into_iter().filter(|&entry| audit.enter(entry)).collect();
    let books = Books::of(scenario, &timely);
    audit.statuses();
    audit.links();
    audit.alternatives();
    audit.budgets(&books);
    audit.goals(&books);
    audit.targets(&books);
    audit.capacities(&books);
    audit.stated(&books, cost, co2);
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
    faults: Vec<Fault>,
}

impl<'a> Audit<'a> {
    fn new(scenario: &'a Scenario) -> Self {
        let spec = &scenario.spec;
        Self { scenario, spec, built: vec![None; spec.projects.len()], faults: Vec::new() }
    }

    fn fault(&mut self, rule: Rule, detail: String) {
        self.faults.push(Fault { rule, detail });
    }

    fn name(&self, project: usize) -> &'a str {
        &self.scenario.projects[project].name
    }

    /// Checks one entry by itself, and says whether its years are such that it can be booked.
    fn enter(&mut self, entry: Entry) -> bool {
        let finish = entry.start.saturating_add(entry.ratios.len() as i64 - 1);
        if self.built[entry.project].replace((entry.start, finish)).is_some() {
            self.fault(Rule::BuiltOnce, format!("{} is listed twice", self.name(entry.project)));
        }
        if let Some(fault) = self.timing(entry, finish) {
            self.faults.push(fault);
            return false;
        }
        self.shares(entry);
        true
    }

    fn timing(&self, Entry { project, start, ratios }: Entry, finish: i64) -> Option<Fault> {
        let (p, name) = (&self.spec.projects[project], self.name(project));
        let first_year = self.spec.first_year;
        let last_year = first_year + self.spec.annual_budget.len() as i32 - 1;
        let earliest = p.earliest_start.unwrap_or(first_year).max(first_year);
        let latest_start = p.latest_start.unwrap_or(last_year);
        let latest_finish = p.latest_finish.unwrap_or(last_year).min(last_year);
        let (shortest, longest) =
            (p.phasing.len().max(p.min_years as usize), longest_build(self.spec, p));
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
        if p.phasing.iter().zip(ratios).any(|(share, ratio)| exceeds((share - ratio).abs(), 0.0)) {
            self.fault(Rule::Phasing, format!("{name} is not built to its fixed phasing"));
        }
        for (year, &ratio) in (start..).zip(ratios) {
            let units = ratio * f64::from(p.units);
            if p.separable && (units < 0.5 || (units - units.round()).abs() > UNIT_TOLERANCE) {
                let detail = format!("{name} builds {} units in {year}", number(units));
                self.fault(Rule::WholeUnits, detail + ", not a whole number from 1");
            }
            if !p.separable && p.phasing.is_empty() && exceeds(self.spec.min_share, ratio) {
                let (share, least) = (percent(ratio), percent(self.spec.min_share));
                let detail =
                    format!("{name} builds {share} in {year}, under the least share of {least}");
                self.fault(Rule::LeastShare, detail);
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
}
