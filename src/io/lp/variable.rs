//! The program's variables, their names, and what each spends, saves and cuts.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use crate::model::{Money, Scenario, Status};
use crate::solver::table::{BuildWindow, ProjectTable};

/// A project, and a window in which it might be built.
#[derive(Clone, Copy)]
pub struct ProjectWindow {
    pub project: usize,
    pub years: BuildWindow,
}

#[derive(Clone, Copy)]
pub enum Variable {
    /// 1 if the project is built in this window.
    Build(ProjectWindow),
    /// The units that a separable project builds in one year of the window.
    Units(ProjectWindow, usize),
    /// The share that an inseparable one does.
    Share(ProjectWindow, usize),
    /// The share of a project that works in a year while its nth reducer is at work, of what the
    /// reducers before that one have left.
    Overlap {
        project: usize,
        nth: usize,
        year: usize,
    },
    Spent(usize),
    Cost,
    Co2,
}

/// What is built in one year of a window, with its effects when its variable is 1.
pub struct YearlyAmount {
    pub variable: Variable,
    pub year: usize,
    pub capital: Money,
    pub project: usize,
    /// The share of the project, and the units, that it stands for.
    pub share: f64,
    pub units: f64,
    /// Discounted savings and residual value, less renewals, over the horizon.
    pub saving: Money,
    pub co2: f64,
    pub working: Range<usize>,
}

impl ProjectWindow {
    /// Every window that the project's own limits allow.
    pub fn all(scenario: &Scenario, project: usize) -> impl Iterator<Item = Self> {
        let p = &scenario.projects[project];
        let starts = if p.status == Status::Excluded { 0..0 } else { p.starts.clone() };
        let windows = starts.flat_map(|start| BuildWindow::all_from(p, start));
        windows.map(move |years| Self { project, years })
    }

    pub fn years(self) -> Range<usize> {
        self.years.years()
    }

    /// How much is built in `year`. A window of one year needs no variable but its binary.
    pub fn variable(self, table: &ProjectTable, year: usize) -> Variable {
        match (self.years.len(), table.separable) {
            (1, _) => Variable::Build(self),
            (_, true) => Variable::Units(self, year),
            (_, false) => Variable::Share(self, year),
        }
    }

    pub fn amounts(self, table: &ProjectTable) -> impl Iterator<Item = YearlyAmount> {
        let all_units = f64::from(table.units);
        self.years().map(move |year| {
            let variable = self.variable(table, year);
            let units = if matches!(variable, Variable::Units(..)) { 1.0 } else { all_units };
            let (completed, parts) = (table.completion(self.years, year), all_units / units);
            let (yields, price) = (&table.yields[completed], table.prices.of(self.years));
            YearlyAmount {
                variable,
                project: self.project,
                share: 1.0 / parts,
                year,
                capital: Money(table.capital(self.years) / parts),
                saving: Money((yields.saving - yields.later_cost(price)) / parts),
                co2: match table.steady_cut {
                    Some(_) => {
                        table.unit_cut(0) * units * table.working_years(completed).len() as f64
                    }
                    None => yields.co2 / parts,
                },
                units,
                working: table.working_years(completed),
            }
        })
    }
}

/// Names count projects and years from 1.
impl Display for ProjectWindow {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}_{}_{}", self.project + 1, self.years.start() + 1, self.years.finish() + 1)
    }
}

impl Display for Variable {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Build(window) => write!(f, "build_{window}"),
            Self::Units(window, year) => write!(f, "units_{window}_{}", year + 1),
            Self::Share(window, year) => write!(f, "share_{window}_{}", year + 1),
            Self::Overlap { project, nth, year } => {
                write!(f, "overlap_{}_{}_{}", project + 1, nth + 1, year + 1)
            }
            Self::Spent(year) => write!(f, "spent_{}", year + 1),
            Self::Cost => write!(f, "cost"),
            Self::Co2 => write!(f, "co2"),
        }
    }
}
