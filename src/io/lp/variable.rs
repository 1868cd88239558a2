//! The program's variables, their names, and what each spends, saves and cuts.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use crate::model::{Money, Project, Scenario, Status};

/// The years in which a project might be built.
#[derive(Clone, Copy)]
pub struct ProjectWindow {
    project: usize,
    pub start: usize,
    pub finish: usize,
}

#[derive(Clone, Copy)]
pub enum Variable {
    /// 1 if the project is built in this window.
    Build(ProjectWindow),
    /// The units that a separable project builds in one year of the window.
    Units(ProjectWindow, usize),
    /// The share that an inseparable one does.
    Share(ProjectWindow, usize),
    Spent(usize),
    Cost,
    Co2,
}

/// What is built in one year of a window, with its effects when its variable is 1.
pub struct YearlyAmount {
    pub variable: Variable,
    pub year: usize,
    pub capital: Money,
    /// Discounted, over the horizon.
    pub saving: Money,
    pub annual_cut: f64,
    pub working: Range<usize>,
}

impl ProjectWindow {
    /// Every window that the project's own limits allow.
    pub fn all(scenario: &Scenario, project: usize) -> impl Iterator<Item = Self> {
        let p = &scenario.projects[project];
        let starts = if p.status == Status::Excluded { 0..0 } else { p.starts.clone() };
        starts.flat_map(move |start| {
            p.durations(start).map(move |years| Self { project, start, finish: start + years - 1 })
        })
    }

    pub fn years(self) -> Range<usize> {
        self.start..self.finish + 1
    }

    /// How much is built in `year`. A window of one year needs no variable but its binary.
    pub fn amount(self, project: &Project, year: usize) -> Variable {
        match (self.start == self.finish, project.separable) {
            (true, _) => Variable::Build(self),
            (false, true) => Variable::Units(self, year),
            (false, false) => Variable::Share(self, year),
        }
    }

    pub fn parts(self, scenario: &Scenario) -> impl Iterator<Item = YearlyAmount> {
        let project = &scenario.projects[self.project];
        let (all_units, cost) = (f64::from(project.units), project.cost(self.years().len()));
        self.years().map(move |year| {
            let variable = self.amount(project, year);
            let units = if matches!(variable, Variable::Units(..)) { 1.0 } else { all_units };
            let complete = if project.separable { year } else { self.finish };
            let working = scenario.working_years(project, complete);
            let counted: f64 = scenario.discount[working.clone()].iter().sum();
            YearlyAmount {
                variable,
                year,
                capital: Money(cost.0 / (all_units / units)),
                saving: project.unit_annual_saving * (units * counted),
                annual_cut: project.unit_co2.0 * units,
                working,
            }
        })
    }
}

/// Names count projects and years from 1.
impl Display for ProjectWindow {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}_{}_{}", self.project + 1, self.start + 1, self.finish + 1)
    }
}

impl Display for Variable {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Build(window) => write!(f, "build_{window}"),
            Self::Units(window, year) => write!(f, "units_{window}_{}", year + 1),
            Self::Share(window, year) => write!(f, "share_{window}_{}", year + 1),
            Self::Spent(year) => write!(f, "spent_{}", year + 1),
            Self::Cost => write!(f, "cost"),
            Self::Co2 => write!(f, "co2"),
        }
    }
}
