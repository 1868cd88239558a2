//! A plan's figures year by year.

use super::{Money, Scenario, Schedule, Tonnes};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Year {
    pub label: i32,
    /// The year's budget, with what was carried over into it. Zero after the budget years.
    pub available: Money,
    pub spent: Money,
    pub saved: Money,
    pub cut: Tonnes,
    /// Zero is no goal.
    pub goal: Tonnes,
}

/// One entry for each year of the horizon.
pub fn years_of(scenario: &Scenario, schedule: &Schedule) -> Vec<Year> {
    let blank = |(year, &goal)| Year { label: scenario.year_label(year), goal, ..Year::default() };
    let mut years: Vec<Year> = scenario.annual_goal.iter().enumerate().map(blank).collect();
    for build in schedule.builds() {
        let project = &scenario.projects[build.project];
        for (year, ratio) in build.years() {
            let units = ratio * f64::from(project.units);
            years[year].spent += build.capital(scenario) * ratio;
            for working in
                &mut years[scenario.working_years(project, build.complete(scenario, year))]
            {
                working.cut += project.unit_co2 * units;
                working.saved += project.unit_annual_saving * units;
            }
        }
    }
    let mut carried = Money::ZERO;
    for (year, &budget) in years.iter_mut().zip(&scenario.budget) {
        year.available = budget + carried;
        if scenario.carry_over {
            carried = year.available - year.spent;
        }
        (year.spent, year.cut) = scenario.scales.tidy(year.spent, year.cut);
    }
    years
}
