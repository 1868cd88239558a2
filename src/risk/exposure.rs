//! How a plan's figures depend on the estimates. The plan is kept as it is, ratios and all.

use std::ops::Range;

use super::Estimate;
use super::formula::{Formula, Term};
use crate::model::{Build, Scenario, Schedule};

pub struct Exposure<'a> {
    pub scenario: &'a Scenario,
    by_project: Vec<Option<Build<'a>>>,
}

/// The two things that a working unit does.
#[derive(Clone, Copy)]
enum Benefit {
    Cut,
    Saving,
}

impl<'a> Exposure<'a> {
    pub fn of(scenario: &'a Scenario, schedule: &'a Schedule) -> Self {
        Self { scenario, by_project: schedule.by_project(scenario) }
    }

    /// What the budgets pay in these years.
    pub fn spending(&self, years: Range<usize>) -> Formula {
        self.purchases(
            |build, year| {
                if years.contains(&year) { build.capital(self.scenario).0 } else { 0.0 }
            },
        )
    }

    /// The cut in these years, times `weight`.
    pub fn cut(&self, years: Range<usize>, weight: f64) -> Formula {
        let mut formula = Formula::default();
        self.add(Benefit::Cut, years, |_| weight, &mut formula);
        formula
    }

    /// The baseline less the cut. The scenario must have a baseline.
    pub fn emissions(&self, year: usize) -> Formula {
        let mut formula = self.cut(year..year + 1, -1.0);
        let baseline = self.scenario.baseline.as_ref().expect("emissions need a baseline");
        formula.constant = baseline.co2[year].0;
        for (carrier, units) in &baseline.energy {
            if Estimate::Co2(*carrier).range(&self.scenario.spec).is_some() {
                let tonnes = units[year] * self.scenario.carriers[*carrier].co2[year].0;
                formula.constant -= tonnes;
                formula.terms.push(Term::new(Estimate::Co2(*carrier), tonnes));
            }
        }
        formula
    }

    /// A year's savings, less its spending and renewals.
    pub fn cash_flow(&self, year: usize) -> Formula {
        let scenario = self.scenario;
        let mut formula = self.purchases(|build, built| {
            let (project, window) =
                (&scenario.projects[build.project], (build.start, build.finish()));
            let mut renewals = scenario.renewals(project, build.complete(scenario, built), window);
            let renewed = renewals.find(|renewal| renewal.0 == year).map_or(0.0, |it| it.1.0);
            -renewed - if built == year { build.capital(scenario).0 } else { 0.0 }
        });
        self.add(Benefit::Saving, year..year + 1, |_| 1.0, &mut formula);
        formula
    }

    pub fn cost(&self) -> Formula {
        let scenario = self.scenario;
        let mut formula = self.purchases(|build, built| {
            let (project, window) =
                (&scenario.projects[build.project], (build.start, build.finish()));
            let later = scenario.later_cost(project, build.complete(scenario, built), window);
            (build.capital(scenario) * scenario.discount[built] + later).0
        });
        let all_years = 0..scenario.horizon();
        self.add(Benefit::Saving, all_years, |year| -scenario.discount[year], &mut formula);
        formula
    }

    /// `if_built_in` is what a build would count for if all of it were built in one of its years.
    fn purchases(&self, if_built_in: impl Fn(&Build, usize) -> f64) -> Formula {
        let term = |build: &Build| {
            let amount = build.years().map(|(year, ratio)| ratio * if_built_in(build, year)).sum();
            (amount != 0.0).then(|| Term::new(Estimate::Cost(build.project), amount))
        };
        Formula {
            constant: 0.0,
            terms: self.by_project.iter().flatten().filter_map(term).collect(),
        }
    }

    /// Adds a benefit of every build in `years`, after overlaps and with a weight for each year.
    fn add(
        &self,
        benefit: Benefit,
        years: Range<usize>,
        weight: impl Fn(usize) -> f64,
        formula: &mut Formula,
    ) {
        for build in self.by_project.iter().flatten() {
            let at_work = build.years_at_work(self.scenario);
            let mut whole = None::<Term>;
            for year in at_work.start.max(years.start)..at_work.end.min(years.end) {
                let units = build.units_at_work(year, self.scenario) * weight(year);
                let mut units_counted = units;
                let lost = build.share_lost(year, &self.by_project, self.scenario);
                if lost > 0.0 {
                    let unit = self.of_units(1.0, build.project, benefit, year);
                    if !unit.by_carrier.is_empty() {
                        formula
                            .terms
                            .push(Term { weight_if_positive: Some(-units * lost), ..unit });
                    } else if unit.amount > 0.0 {
                        units_counted *= 1.0 - lost;
                    }
                }
                let term = self.of_units(units_counted, build.project, benefit, year);
                let Some(whole) = &mut whole else {
                    whole = Some(term);
                    continue;
                };
                whole.amount += term.amount;
                let parts = whole.by_carrier.iter_mut().zip(term.by_carrier);
                parts.for_each(|(sum, part)| sum.1 += part.1);
            }
            formula.terms.extend(whole);
        }
    }

    /// The benefit of so many working units in a year, before overlaps.
    fn of_units(&self, units: f64, index: usize, benefit: Benefit, year: usize) -> Term {
        let project = &self.scenario.projects[index];
        let direct = match benefit {
            Benefit::Cut => project.unit_co2.0,
            Benefit::Saving => project.unit_annual_saving.0,
        };
        let mut term = Term::new(Estimate::Effect(index), units * direct);
        for &(index, saved) in &project.energy_saved {
            let carrier = &self.scenario.carriers[index];
            let (estimate, rate) = match benefit {
                Benefit::Cut => (Estimate::Co2(index), carrier.co2[year].0),
                Benefit::Saving => (Estimate::Price(index), carrier.price[year].0),
            };
            match estimate.range(&self.scenario.spec) {
                Some(_) => term.by_carrier.push((estimate, units * saved * rate)),
                None => term.amount += units * saved * rate,
            }
        }
        term
    }
}
