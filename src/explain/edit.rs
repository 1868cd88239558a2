//! One change to a scenario: a planner's decision about a project, or a repair.

use serde::{Deserialize, Serialize};

use crate::model::words::{count, money, number, significant, tonnes};
use crate::model::{Money, ProjectSpec, ScenarioSpec, Series, Status, TOLERANCE, Tonnes};

/// Links hold these as JSON, so no variant or field may be renamed. Projects go by id and years by
/// label, and an edit of one that the scenario does not have does nothing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Edit {
    ForceIn {
        project: String,
    },
    ForceOut {
        project: String,
    },
    /// Forces the project in, with this start in place of its own limits on starting.
    StartIn {
        project: String,
        year: i32,
    },
    MakeOptional {
        project: String,
    },
    MakeAllOptional,
    /// Lifts the project's limits on when it starts and finishes.
    AnyTime {
        project: String,
    },
    AddToYear {
        year: i32,
        amount: Money,
    },
    AddToEachYear {
        amount: Money,
    },
    AddToTotal {
        amount: Money,
    },
    /// More budget years, each with the budget of the last.
    AddYears {
        years: u8,
    },
    CarryOver,
    /// Zero is no goal.
    TotalGoal {
        goal: Tonnes,
    },
    YearGoal {
        year: i32,
        goal: Tonnes,
    },
    /// Lowers the binding target of this year to a fraction. Zero is no target.
    LowerTarget {
        year: i32,
        cut: f64,
    },
    /// Moves the binding target of this year to another.
    MoveTarget {
        year: i32,
        to: i32,
    },
    /// In every year.
    AddToCapacity {
        capacity: String,
        amount: f64,
    },
}

impl Edit {
    pub fn apply(&self, spec: &mut ScenarioSpec) {
        let first_year = spec.first_year;
        let index = |label: i32| usize::try_from(label.saturating_sub(first_year)).ok();
        let project = spec.projects.iter_mut().find(|p| Some(p.id.as_str()) == self.project());
        match (self, project) {
            (Self::ForceIn { .. }, Some(p)) => p.status = Status::Required,
            (Self::ForceOut { .. }, Some(p)) => p.status = Status::Excluded,
            (Self::MakeOptional { .. }, Some(p)) => p.status = Status::Optional,
            (&Self::StartIn { year, .. }, Some(p)) => {
                p.status = Status::Required;
                (p.earliest_start, p.latest_start) = (Some(year), Some(year));
                p.latest_finish = p.latest_finish.map(|last| last.max(year));
            }
            (Self::AnyTime { .. }, Some(p)) => {
                (p.earliest_start, p.latest_start, p.latest_finish) = (None, None, None);
            }
            (Self::MakeAllOptional, _) => {
                let required = spec.projects.iter_mut().filter(|p| p.status == Status::Required);
                required.for_each(|p| p.status = Status::Optional);
            }
            (&Self::AddToYear { year, amount }, _) => change_budgets(spec, |budgets| {
                if let Some(budget) = index(year).and_then(|year| budgets.get_mut(year)) {
                    *budget = tidy(*budget + amount.0);
                }
            }),
            (&Self::AddToEachYear { amount }, _) => change_budgets(spec, |budgets| {
                budgets.iter_mut().for_each(|budget| *budget = tidy(*budget + amount.0));
            }),
            (&Self::AddToTotal { amount }, _) => {
                spec.total_budget = spec.total_budget.map(|total| tidy(total + amount.0));
            }
            (&Self::AddYears { years }, _) => add_years(spec, years.into()),
            (Self::CarryOver, _) => spec.carry_over = true,
            (&Self::TotalGoal { goal }, _) => {
                spec.total_co2_goal = (goal > Tonnes::ZERO).then_some(goal.0);
            }
            (&Self::YearGoal { year, goal }, _) => {
                if let Some(old) = index(year).and_then(|year| spec.annual_co2_goal.get_mut(year)) {
                    *old = goal.0;
                }
            }
            (&Self::LowerTarget { year, cut }, _) => spec.targets.retain_mut(|target| {
                let is_meant = target.binding && target.year == year;
                if is_meant {
                    target.cut = target.cut.min(cut);
                }
                !is_meant || cut > 0.0
            }),
            (&Self::MoveTarget { year, to }, _) => {
                let meant = spec.targets.iter_mut().filter(|it| it.binding && it.year == year);
                meant.for_each(|target| target.year = to);
            }
            (Self::AddToCapacity { capacity, amount }, _) => {
                let meant = spec.capacities.iter_mut().filter(|it| it.id == *capacity);
                meant.for_each(|capacity| add_to_series(&mut capacity.amount, *amount));
            }
            (_, None) => {}
        }
    }

    /// The id of the project that it changes.
    fn project(&self) -> Option<&str> {
        match self {
            Self::AnyTime { project } => Some(project),
            _ => self.steered(),
        }
    }

    /// The id of the project whose status it sets.
    pub fn steered(&self) -> Option<&str> {
        match self {
            Self::ForceIn { project }
            | Self::ForceOut { project }
            | Self::StartIn { project, .. }
            | Self::MakeOptional { project } => Some(project),
            _ => None,
        }
    }

    pub(super) fn project_name<'a>(&'a self, spec: &'a ScenarioSpec) -> &'a str {
        let id = self.project().unwrap_or_default();
        let named = |p: &&ProjectSpec| p.id == id && !p.name.trim().is_empty();
        spec.projects.iter().find(named).map_or(id, |p| &p.name)
    }

    /// What it does, as on a button: "Add 50 CNY to the budget of 2027".
    pub fn label(&self, spec: &ScenarioSpec) -> String {
        let name = self.project_name(spec);
        let sum = |amount| money(amount, &spec.currency);
        let year = |label| spec.label_in_words(label);
        match *self {
            Self::ForceIn { .. } => format!("Build {name}"),
            Self::ForceOut { .. } => format!("Leave out {name}"),
            Self::StartIn { year: label, .. } => format!("Start {name} in {}", year(label)),
            Self::MakeOptional { .. } => format!("Make {name} optional"),
            Self::MakeAllOptional => "Make every project optional".into(),
            Self::AnyTime { .. } => format!("Let {name} be built in any year"),
            Self::AddToYear { year: label, amount } => {
                format!("Add {} to the budget of {}", sum(amount), year(label))
            }
            Self::AddToEachYear { amount } => format!("Add {} to each year's budget", sum(amount)),
            Self::AddToTotal { amount } => format!("Add {} to the total budget", sum(amount)),
            Self::AddYears { years } => {
                format!("Add {} with the last year's budget", count(years.into(), "year"))
            }
            Self::CarryOver => "Carry unspent money over to later years".into(),
            Self::TotalGoal { goal: Tonnes::ZERO } => "Drop the CO₂ goal".into(),
            Self::TotalGoal { goal } => format!("Lower the CO₂ goal to {}", tonnes(goal)),
            Self::YearGoal { year: label, goal: Tonnes::ZERO } => {
                format!("Drop the CO₂ goal of {}", year(label))
            }
            Self::YearGoal { year: label, goal } => {
                format!("Lower the CO₂ goal of {} to {}", year(label), tonnes(goal))
            }
            Self::LowerTarget { year: label, cut: 0.0 } => {
                format!("Drop the target for {}", year(label))
            }
            Self::LowerTarget { year: label, cut } => {
                format!("Lower the target for {} to {}%", year(label), number(cut * 100.0))
            }
            Self::MoveTarget { year: label, to } => {
                format!("Move the target from {} to {}", year(label), year(to))
            }
            Self::AddToCapacity { capacity: ref id, amount } => {
                let capacity = spec.capacities.iter().find(|it| it.id == *id);
                let name = capacity.map(|it| &it.name).filter(|name| !name.trim().is_empty());
                let amount = with_unit(amount, capacity.map_or("", |it| &it.unit));
                format!("Raise the limit “{}” by {amount}", name.unwrap_or(id))
            }
        }
    }
}

/// An amount of a capacity: "2.5 MW".
pub(super) fn with_unit(amount: f64, unit: &str) -> String {
    format!("{} {unit}", significant(amount, 3)).trim_end().to_owned()
}

fn add_to_series(series: &mut Series, amount: f64) {
    match series {
        Series::Flat(figure) => *figure = tidy(*figure + amount),
        Series::Points(points) => points.iter_mut().for_each(|it| it.1 = tidy(it.1 + amount)),
    }
}

/// The total budget, if it is a tighter limit than the yearly ones.
pub(super) fn tight_total(spec: &ScenarioSpec) -> Option<f64> {
    let all_years: f64 = spec.annual_budget.iter().sum();
    spec.total_budget.filter(|&total| total < all_years * (1.0 - TOLERANCE))
}

/// Changes the yearly budgets. A total budget that holds nothing back only restates them, so it
/// follows; a tighter one is a rule of its own, and stays.
pub(super) fn change_budgets(spec: &mut ScenarioSpec, change: impl FnOnce(&mut Vec<f64>)) {
    let (follows, before) = (tight_total(spec).is_none(), spec.annual_budget.iter().sum::<f64>());
    change(&mut spec.annual_budget);
    let added = spec.annual_budget.iter().sum::<f64>() - before;
    if follows && added != 0.0 {
        spec.total_budget = spec.total_budget.map(|total| tidy((total + added).max(0.0)));
    }
}

fn add_years(spec: &mut ScenarioSpec, more: usize) {
    let years = spec.annual_budget.len();
    spec.projects.iter_mut().for_each(|project| project.keep_price(years));
    let last = spec.annual_budget.last().copied().unwrap_or_default();
    change_budgets(spec, |budgets| budgets.resize(years + more, last));
    spec.horizon_years = spec.horizon_years.map(|horizon| horizon.max((years + more) as u32));
}

/// Rounds away the noise of arithmetic, so that 0.1 + 0.2 is 0.3.
pub(super) fn tidy(value: f64) -> f64 {
    let places = 13.0 - libm::floor(libm::log10(value.abs()));
    // Powers of ten are exact up to the 22nd.
    if !(0.0..=22.0).contains(&places) {
        return value;
    }
    let up = libm::pow(10.0, places);
    (value * up).round() / up
}
