//! The exact model as an LP file, for those who audit with a general solver.
//!
//! There is one binary for each project and window of years, and one amount for each year of a
//! window. Names are made of numbers alone, so a user's text appears only in comments.

mod overlaps;
mod syntax;
mod variable;

use std::fmt::{self, Display, Formatter};

use self::syntax::{define, plain, row, sum};
use self::variable::{ProjectWindow, Variable, YearlyAmount};
use crate::model::words::{count, number};
use crate::model::{Mistake, Money, Place, Scenario, Status, UsedWhile};
use crate::solver::table::{Limit, LimitKind, ProjectTable};

/// A file of some hundreds of megabytes, far past what a solver can finish.
const MOST_VARIABLES: usize = 1_000_000;
/// A score is near 1 and a solver's tolerances are absolute, so the objective is scaled up.
const SCORE_UNITS: f64 = 1e6;

/// What the solver is asked to maximise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LpObjective {
    /// The score at this weight of CO2.
    Weight(f64),
    MostCo2 {
        cost_cap: Option<Money>,
    },
}

/// Until the command line uses the name above.
pub type Aim = LpObjective;

/// A scenario as a mixed-integer program. It displays as the file.
pub struct Program<'a> {
    scenario: &'a Scenario,
    objective: LpObjective,
    /// For each project, the windows in which it may be built.
    windows: Vec<Vec<ProjectWindow>>,
    tables: Vec<ProjectTable>,
    amounts: Vec<YearlyAmount>,
    /// The power of ten in which money is counted, to keep the coefficients near 1.
    money_unit: Money,
}

impl LpObjective {
    fn check(self) -> Result<(), Mistake> {
        let (flag, value, fix) = match self {
            Self::Weight(weight) if !(0.0..=1.0).contains(&weight) => {
                ("weight", weight, "Use 0 to 1")
            }
            Self::MostCo2 { cost_cap: Some(Money(cap)) } if !cap.is_finite() => {
                ("cost-cap", cap, "Give an amount of money")
            }
            _ => return Ok(()),
        };
        Err(Place::field(flag).mistake(format!("{value} is out of range"), fix))
    }
}

impl<'a> Program<'a> {
    pub fn new(scenario: &'a Scenario, objective: LpObjective) -> Result<Self, Mistake> {
        objective.check()?;
        let all_windows =
            || (0..scenario.projects.len()).map(|index| ProjectWindow::all(scenario, index));
        let variables: usize = all_windows().flatten().map(|w| 1 + w.years().len()).sum();
        let overlaps: usize = scenario.projects.iter().map(|p| p.reduced_by.len()).sum();
        let variables = variables + overlaps * scenario.horizon();
        if variables > MOST_VARIABLES {
            let (size, most) = (count(variables, "variable"), number(MOST_VARIABLES as f64));
            let cause = format!("its LP file would have {size}, over the limit of {most}");
            return Err(Place::File.mistake(cause, "Lower max_years, or exclude some projects"));
        }
        let windows: Vec<Vec<ProjectWindow>> = all_windows().map(Iterator::collect).collect();
        let tables = ProjectTable::all(scenario);
        let amounts =
            windows.iter().flatten().flat_map(|w| w.amounts(&tables[w.project])).collect();
        let digits = libm::floor(libm::log10(scenario.scales.cost.0));
        let money_unit = Money(libm::pow(10.0, (digits - 4.0).max(0.0)));
        Ok(Self { scenario, objective, windows, tables, amounts, money_unit })
    }

    fn legend(&self, f: &mut Formatter) -> fmt::Result {
        let Scenario { spec, projects, .. } = self.scenario;
        let unit = format!("{} {}", number(self.money_unit.0), plain(&spec.currency));
        writeln!(f, "\\ Greenberth scenario: {}", plain(&spec.name))?;
        writeln!(f, "\\ Money is in units of {}, and CO2 in tonnes.", unit.trim_end())?;
        writeln!(f, "\\ Year 1 is {}.", spec.first_year)?;
        writeln!(f, "\\ build_P_S_F is 1 if project P is built from year S to year F.")?;
        writeln!(f, "\\ units_P_S_F_Y or share_P_S_F_Y is then what is built in year Y.")?;
        if self.tables.iter().any(|table| !table.reduced_by.is_empty()) {
            writeln!(
                f,
                "\\ overlap_P_N_Y is the share of P that works in year Y beside its Nth reducer,"
            )?;
            writeln!(f, "\\ of what the reducers before that one have left.")?;
        }
        (1..).zip(projects).try_for_each(|(number, project): (usize, _)| {
            writeln!(f, "\\ Project {number} ({}): {}", plain(&project.id), plain(&project.name))
        })
    }

    fn objective(&self, f: &mut Formatter) -> fmt::Result {
        let scales = self.scenario.scales;
        let LpObjective::Weight(weight) = self.objective else {
            return writeln!(f, "Maximize\n tonnes: co2");
        };
        let of_co2 = SCORE_UNITS * weight / scales.co2.0;
        let of_cost = SCORE_UNITS * (weight - 1.0) * (self.money_unit / scales.cost);
        writeln!(f, "\\ The objective is a million times the score at the weight {weight}.")?;
        write!(f, "Maximize\n score:")?;
        sum(f, [(of_co2, Variable::Co2), (of_cost, Variable::Cost)])?;
        writeln!(f)
    }

    /// Defines each year's spending, the cost and the CO2.
    fn totals(&self, f: &mut Formatter) -> fmt::Result {
        let Self { scenario, amounts, money_unit, .. } = self;
        for year in 0..scenario.years() {
            let spending = amounts.iter().filter(|amount| amount.year == year);
            let terms = spending.map(|amount| (amount.capital / *money_unit, amount.variable));
            define(f, Variable::Spent(year), terms)?;
        }
        let spending = (0..scenario.years()).map(|t| (scenario.discount[t], Variable::Spent(t)));
        let savings = amounts.iter().map(|amount| (-amount.saving / *money_unit, amount.variable));
        let losses = || (0..scenario.horizon()).flat_map(|year| self.losses(year));
        let savings_lost = losses().map(|(lost, variable)| (lost.saving / money_unit.0, variable));
        define(f, Variable::Cost, spending.chain(savings).chain(savings_lost))?;
        let cuts = amounts.iter().map(|amount| (amount.co2, amount.variable));
        define(f, Variable::Co2, cuts.chain(losses().map(|(lost, variable)| (-lost.cut, variable))))
    }

    fn limits(&self, f: &mut Formatter) -> fmt::Result {
        let Self { scenario, amounts, money_unit, .. } = self;
        for limit in Limit::all(scenario) {
            let (year, label) = (limit.year(), limit.year() + 1);
            let spent = limit.years.map(|year| (1.0, Variable::Spent(year)));
            let (budget, goal) = (limit.amount / money_unit.0, -limit.amount);
            match limit.kind {
                LimitKind::Budget => row(f, format_args!("budget_{label}"), spent, "<=", budget)?,
                LimitKind::TotalBudget => row(f, "total_budget", spent, "<=", budget)?,
                LimitKind::Goal => {
                    let working = amounts.iter().filter(|amount| amount.working.contains(&year));
                    let cuts = working
                        .map(|a| (self.tables[a.project].unit_cut(year) * a.units, a.variable));
                    let losses = self.losses(year).map(|(lost, variable)| (-lost.cut, variable));
                    row(f, format_args!("goal_{label}"), cuts.chain(losses), ">=", goal)?;
                }
                LimitKind::Capacity(capacity) => {
                    let name = format_args!("capacity_{}_{label}", capacity + 1);
                    row(f, name, self.taken(capacity, year), "<=", limit.amount)?;
                }
                LimitKind::TotalGoal => row(f, "total_goal", [(1.0, Variable::Co2)], ">=", goal)?,
            }
        }
        if let LpObjective::MostCo2 { cost_cap: Some(cap) } = self.objective {
            row(f, "cost_cap", [(1.0, Variable::Cost)], "<=", cap / *money_unit)?;
        }
        Ok(())
    }

    /// What the projects take of a capacity in a year.
    fn taken(&self, capacity: usize, year: usize) -> Vec<(f64, Variable)> {
        let mut terms = Vec::new();
        for (project, table) in self.tables.iter().enumerate() {
            for used in table.uses.iter().filter(|used| used.capacity == capacity) {
                match used.used_while {
                    UsedWhile::Building => terms
                        .extend(self.built(project, used.amount, |w| w.years().contains(&year))),
                    UsedWhile::Working => terms.extend(self.working(project, year, used.amount)),
                }
            }
        }
        terms
    }

    /// The share of a project that works in a year, times `factor`.
    fn working(
        &self,
        project: usize,
        year: usize,
        factor: f64,
    ) -> impl Iterator<Item = (f64, Variable)> {
        let own = &self.amounts[self.amounts.partition_point(|amount| amount.project < project)..];
        let own = own.iter().take_while(move |amount| amount.project == project);
        let working = own.filter(move |amount| amount.working.contains(&year));
        working.map(move |amount| (factor * amount.share, amount.variable))
    }

    /// A project takes at most one window, and is built whole in it with no pause.
    fn construction(&self, f: &mut Formatter, index: usize) -> fmt::Result {
        let project = &self.scenario.projects[index];
        let table = &self.tables[index];
        let sense = if project.status == Status::Required { "=" } else { "<=" };
        row(f, format_args!("once_{}", index + 1), self.built(index, 1.0, |_| true), sense, 1.0)?;
        let (whole, least) = match table.separable {
            true => (table.units.into(), 1.0),
            false => (1.0, self.scenario.min_share),
        };
        for &window in self.windows[index].iter().filter(|window| window.years.len() > 1) {
            let build = Variable::Build(window);
            let amounts = window.years().map(|year| (1.0, window.variable(table, year)));
            row(f, format_args!("whole_{window}"), amounts.chain([(-whole, build)]), "=", 0.0)?;
            for (slot, year) in window.years().enumerate() {
                // The shares of a phasing sum to 1, so at least each of them is exactly each.
                let least = table.phasing.get(slot).copied().unwrap_or(least);
                let amount = window.variable(table, year);
                row(
                    f,
                    format_args!("least_{amount}"),
                    [(1.0, amount), (-least, build)],
                    ">=",
                    0.0,
                )?;
            }
        }
        Ok(())
    }

    /// A project has started by a year only if each predecessor was finished in time for it.
    fn links(&self, f: &mut Formatter, index: usize) -> fmt::Result {
        let project = &self.scenario.projects[index];
        for link in &project.links {
            for year in project.starts.clone() {
                let started = self.built(index, 1.0, |window| window.years.start() <= year);
                let ready = self.built(link.project, -1.0, |w| w.years.finish() + link.lag <= year);
                let name = format!("link_{}_{}_{}", index + 1, link.project + 1, year + 1);
                row(f, name, started.chain(ready), "<=", 0.0)?;
            }
        }
        Ok(())
    }

    fn alternatives(&self, f: &mut Formatter) -> fmt::Result {
        self.scenario.one_of.iter().enumerate().try_for_each(|(index, group)| {
            let terms = group.iter().flat_map(|&project| self.built(project, 1.0, |_| true));
            row(f, format_args!("one_of_{}", index + 1), terms, "<=", 1.0)
        })
    }

    fn kinds(&self, f: &mut Formatter) -> fmt::Result {
        writeln!(f, "Bounds\n cost free\n co2 free\nBinaries")?;
        for &window in self.windows.iter().flatten() {
            writeln!(f, " {}", Variable::Build(window))?;
        }
        writeln!(f, "Generals")?;
        let mut units = self.amounts.iter().filter(|p| matches!(p.variable, Variable::Units(..)));
        units.try_for_each(|amount| writeln!(f, " {}", amount.variable))
    }

    /// The binaries of those of a project's windows that are `wanted`, each times `factor`.
    fn built(
        &self,
        project: usize,
        factor: f64,
        wanted: impl Fn(&ProjectWindow) -> bool,
    ) -> impl Iterator<Item = (f64, Variable)> {
        let windows = self.windows[project].iter().copied().filter(wanted);
        windows.map(move |window| (factor, Variable::Build(window)))
    }
}

impl Display for Program<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.legend(f)?;
        self.objective(f)?;
        writeln!(f, "Subject To")?;
        self.totals(f)?;
        self.limits(f)?;
        for project in 0..self.windows.len() {
            self.construction(f, project)?;
            self.links(f, project)?;
            self.overlaps(f, project)?;
        }
        self.alternatives(f)?;
        self.kinds(f)?;
        writeln!(f, "End")
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::testing::{case, scenario};

    const GREENEST: LpObjective = LpObjective::MostCo2 { cost_cap: None };

    fn assert_has(file: &str, lines: &[&str]) {
        for line in lines {
            assert!(file.lines().any(|written| written.trim() == *line), "no {line} in\n{file}");
        }
    }

    #[test]
    fn each_rule_has_its_row() {
        let scenario = scenario(&json!({
            "format": 1, "annual_budget": [10, 20], "carry_over": true, "horizon_years": 3,
            "min_share": 0.25, "annual_co2_goal": [0, 0, 4], "projects": [
                {"id": "A", "unit_cost": 8, "unit_co2": 3, "latest_start": 1, "status": "required"},
                {"id": "B", "unit_cost": 2, "unit_co2": 1, "units": 5, "separable": true,
                 "max_years": 1, "after": ["A"], "unit_annual_saving": 1},
            ]
        }));
        let objective = LpObjective::MostCo2 { cost_cap: Some(Money(-2.5)) };
        assert_has(
            &Program::new(&scenario, objective).unwrap().to_string(),
            &[
                "once_1: + build_1_1_1 + build_1_1_2 = 1",
                "whole_1_1_2: + share_1_1_2_1 + share_1_1_2_2 - build_1_1_2 = 0",
                "least_share_1_1_2_2: + share_1_1_2_2 - 0.25 build_1_1_2 >= 0",
                "link_2_1_2: + build_2_1_1 + build_2_2_2 - build_1_1_1 <= 0",
                "is_spent_2: + 8 share_1_1_2_2 + 10 build_2_2_2 - spent_2 = 0",
                "budget_2: + spent_1 + spent_2 <= 30",
                "cost_cap: + cost <= -2.5",
            ],
        );
    }

    #[test]
    fn a_users_text_cannot_leave_its_comment() {
        let scenario = scenario(&json!({
            "format": 1, "name": "x\nEnd", "annual_budget": [1],
            "projects": [{"id": "A\r\nEnd", "unit_cost": 1, "unit_co2": 1}]
        }));
        let file = Program::new(&scenario, GREENEST).unwrap().to_string();
        assert_eq!(file.lines().filter(|line| line.starts_with("End")).count(), 1);
    }

    #[test]
    fn an_objective_out_of_range_is_refused() {
        let cap = LpObjective::MostCo2 { cost_cap: Some(Money(f64::NAN)) };
        for (objective, flag) in [(LpObjective::Weight(1.5), "weight"), (cap, "cost-cap")] {
            let refusal = Program::new(&case("port-8"), objective).err().unwrap();
            assert_eq!(refusal.place, Place::field(flag));
        }
    }

    #[test]
    fn a_model_too_large_to_solve_is_refused() {
        let project = |id: u32| json!({"id": id.to_string(), "unit_cost": 1, "unit_co2": 1});
        let projects: Vec<_> = (0..50).map(project).collect();
        let large = json!({"format": 1, "annual_budget": vec![1; 50], "projects": projects});
        let refusal = Program::new(&scenario(&large), GREENEST).err().unwrap();
        assert!(refusal.cause.contains("limit of 1,000,000"), "{refusal}");
    }
}
