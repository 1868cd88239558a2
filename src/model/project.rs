//! A project of a valid scenario: what it costs, cuts and saves, and when it may be built.

use std::ops::{Range, RangeInclusive};

use super::ids::References;
use super::pathway::name_or_id;
use super::{Carrier, Money, ProjectSpec, ScenarioSpec, Status, Tonnes};

#[derive(Clone, Debug, PartialEq)]
pub struct Project {
    pub id: String,
    /// Never empty: the id stands in for a missing name.
    pub name: String,
    pub category: String,
    pub status: Status,
    pub units: u32,
    pub separable: bool,
    pub unit_cost: Money,
    /// The part of a unit's yearly cut that is the same in every year. [`Self::cut`] is all of it.
    pub unit_co2: Tonnes,
    pub unit_speedup_saving: Money,
    /// The part of a unit's yearly saving that is the same in every year. See [`Self::saving`].
    pub unit_annual_saving: Money,
    /// Carriers, each with the units that a working unit saves a year.
    pub energy_saved: Vec<(usize, f64)>,
    /// What that energy adds to a unit's cut and saving in each year. Empty without energy.
    pub energy_effect: Vec<(Tonnes, Money)>,
    pub cost_change: f64,
    pub grant_share: f64,
    /// The year after the last in which it may finish and get its grant.
    pub grant_deadline: usize,
    /// Its fixed construction ratios, whose number is both `min_years` and `max_years`. Or empty.
    pub phasing: Vec<f64>,
    pub min_years: usize,
    pub max_years: usize,
    /// The horizon, unless it wears out.
    pub life_years: usize,
    /// It has a life of its own, so it can be renewed or have a residual value.
    pub wears_out: bool,
    /// It wears out and is bought again, so it works to the end of the horizon.
    pub renews: bool,
    /// The budget years in which it may start. Empty if its window lies outside them.
    pub starts: Range<usize>,
    /// The year after the last in which it may be under construction.
    pub deadline: usize,
    /// Its predecessors, each once.
    pub links: Vec<Link>,
    /// Capacities, each with what the project takes while it is built, or a unit while it works.
    pub uses: Vec<(usize, f64)>,
    /// Projects, each with the share of this one's effect that is lost while that one is at work.
    pub reduced_by: Vec<(usize, f64)>,
}

/// A predecessor, and the least number of years from its finish to the follower's start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub project: usize,
    pub lag: usize,
}

impl Project {
    pub(super) fn new(
        p: &ProjectSpec,
        References { links, energy_saved, uses, reduced_by }: References,
        carriers: &[Carrier],
        spec: &ScenarioSpec,
    ) -> Self {
        let (years, horizon) = (spec.annual_budget.len(), spec.horizon());
        let index = |label: i32| ((label - spec.first_year).max(0) as usize).min(years);
        let year_after = |label: Option<i32>| label.map_or(years, |label| index(label + 1));
        let deadline = year_after(p.latest_finish);
        let fixed_years = Some(p.phasing.len()).filter(|&years| years > 0);
        let effect = |year: usize| {
            let each = || energy_saved.iter().map(|&(carrier, units)| (&carriers[carrier], units));
            let cut = each().map(|(carrier, units)| carrier.co2[year] * units).sum();
            (cut, each().map(|(carrier, units)| carrier.price[year] * units).sum())
        };
        let years_with_energy = if energy_saved.is_empty() { 0 } else { horizon };
        Self {
            id: p.id.clone(),
            name: name_or_id(&p.name, &p.id),
            category: p.category.trim().to_owned(),
            status: p.status,
            units: p.units,
            separable: p.separable,
            unit_cost: Money(p.unit_cost),
            unit_co2: Tonnes(p.unit_co2),
            unit_speedup_saving: Money(p.unit_speedup_saving),
            unit_annual_saving: Money(p.unit_annual_saving),
            energy_effect: (0..years_with_energy).map(effect).collect(),
            energy_saved,
            cost_change: p.cost_change,
            grant_share: p.grant.as_ref().map_or(0.0, |grant| grant.share),
            grant_deadline: year_after(p.grant.as_ref().and_then(|grant| grant.finish_by)),
            phasing: p.phasing.clone(),
            min_years: fixed_years.unwrap_or(p.min_years as usize),
            max_years: fixed_years.or(p.max_years.map(|most| most as usize)).unwrap_or(years),
            life_years: p.life_years.map_or(horizon, |life| life as usize),
            wears_out: p.life_years.is_some(),
            renews: p.life_years.is_some() && p.renew.unwrap_or(spec.renew),
            starts: p.earliest_start.map_or(0, index)..year_after(p.latest_start).min(deadline),
            deadline,
            links,
            uses,
            reduced_by,
        }
    }

    /// What a working unit cuts in a year, before overlaps.
    pub fn cut(&self, year: usize) -> Tonnes {
        self.energy_effect.get(year).map_or(self.unit_co2, |&(cut, _)| self.unit_co2 + cut)
    }

    /// What a working unit saves in a year, before overlaps.
    pub fn saving(&self, year: usize) -> Money {
        let fixed = self.unit_annual_saving;
        self.energy_effect.get(year).map_or(fixed, |&(_, saving)| fixed + saving)
    }

    /// The price of the whole project in the first year, when it is built in `duration` years.
    pub fn cost(&self, duration: usize) -> Money {
        let saved = self.unit_speedup_saving * (self.max_years - duration) as f64;
        Money((self.unit_cost - saved).0.max(0.0)) * f64::from(self.units)
    }

    /// The same at the prices of `year`.
    pub fn price_in(&self, year: usize, duration: usize) -> Money {
        if self.cost_change == 0.0 {
            return self.cost(duration);
        }
        self.cost(duration) * libm::pow(1.0 + self.cost_change, year as f64)
    }

    /// Its price when it is built from `start` to `finish`. It is that of the dearest of those
    /// years, so that a token year cannot buy a lower one.
    pub fn price(&self, start: usize, finish: usize) -> Money {
        self.price_in(if self.cost_change > 0.0 { finish } else { start }, finish - start + 1)
    }

    /// What the budgets pay for that: the price less any grant.
    pub fn paid(&self, start: usize, finish: usize) -> Money {
        let granted = if finish < self.grant_deadline { self.grant_share } else { 0.0 };
        self.price(start, finish) * (1.0 - granted)
    }

    /// The years in which units work, if they are complete in the year `complete`.
    pub fn working_years(&self, complete: usize, horizon: usize) -> Range<usize> {
        let first = complete + 1;
        first..if self.renews { horizon } else { horizon.min(first + self.life_years) }
    }

    /// The years in which units that are complete in the year `complete` are bought again.
    pub fn renewal_years(
        &self,
        complete: usize,
        horizon: usize,
    ) -> impl Iterator<Item = usize> + use<> {
        let end = if self.renews { horizon - 1 } else { 0 };
        (complete + self.life_years..end).step_by(self.life_years)
    }

    /// The construction periods that its own limits allow from this start.
    pub fn durations(&self, start: usize) -> RangeInclusive<usize> {
        let a_unit_a_year = if self.separable { self.units as usize } else { usize::MAX };
        self.min_years..=self.max_years.min(self.deadline.saturating_sub(start)).min(a_unit_a_year)
    }
}
