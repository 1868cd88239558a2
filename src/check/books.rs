//! The checker's own bookkeeping: what a plan spends, saves, cuts and takes up in each year.

use super::Entry;
use crate::model::{ProjectSpec, Scenario, ScenarioSpec, Series, UsedWhile};

/// Each list has a figure for each year of the horizon.
pub struct Books {
    pub spent: Vec<f64>,
    /// Renewals, less savings and residual value.
    pub running_cost: Vec<f64>,
    pub cut: Vec<f64>,
    /// For each capacity.
    pub taken: Vec<Vec<f64>>,
}

impl Books {
    /// Every entry must lie within the budget years, and take no longer than its project may.
    pub fn of(scenario: &Scenario, entries: &[Entry]) -> Self {
        let spec = &scenario.spec;
        let zeros = vec![0.0; horizon(spec)];
        let mut books = Self {
            spent: zeros.clone(),
            running_cost: zeros.clone(),
            cut: zeros.clone(),
            taken: vec![zeros; spec.capacities.len()],
        };
        let rates = Rates::of(spec);
        let mut working = Vec::new();
        for entry in entries {
            let p = &spec.projects[entry.project];
            units_at_work(spec, entry, &mut working);
            books.buy(spec, entry);
            books.take(spec, entry, &working);
            let kept = share_kept(scenario, entry.project, entries);
            for (year, &units) in working.iter().enumerate().filter(|(_, units)| **units != 0.0) {
                let kept = kept.get(year).copied().unwrap_or(1.0);
                let reduced = |effect: f64| if effect > 0.0 { effect * kept } else { effect };
                let (cut, saving) = rates.effect(p, year);
                books.cut[year] += units * reduced(cut);
                books.running_cost[year] -= units * reduced(saving);
            }
        }
        books
    }

    fn buy(&mut self, spec: &ScenarioSpec, entry: &Entry) {
        let p = &spec.projects[entry.project];
        let (start, finish) = years_built(spec, entry);
        let years_saved = (longest_build(spec, p) - entry.ratios.len()) as f64;
        let first_price = p.unit_cost - p.unit_speedup_saving * years_saved;
        let price =
            |year: usize| (0..year).fold(first_price, |price, _| price * (1.0 + p.cost_change));
        let in_time = |by: i32| i64::from(spec.first_year) + finish as i64 <= by.into();
        let grant = p.grant.as_ref().filter(|grant| grant.finish_by.is_none_or(in_time));
        let paid = price(start).max(price(finish)) * (1.0 - grant.map_or(0.0, |grant| grant.share));
        let last_year = horizon(spec) - 1;
        for (year, ratio) in (start..).zip(entry.ratios) {
            let units = ratio * f64::from(p.units);
            self.spent[year] += units * paid;
            let Some(life) = p.life_years.map(|life| life as usize) else { continue };
            let (mut worn_out, mut last_paid) =
                (life + if p.separable { year } else { finish }, paid);
            while is_renewed(spec, p) && worn_out < last_year {
                last_paid = price(worn_out);
                self.running_cost[worn_out] += units * last_paid;
                worn_out += life;
            }
            if spec.residual_value && worn_out > last_year {
                let life_left = (worn_out - last_year) as f64 / life as f64;
                self.running_cost[last_year] -= units * last_paid * life_left;
            }
        }
    }

    fn take(&mut self, spec: &ScenarioSpec, entry: &Entry, working: &[f64]) {
        let (start, finish) = years_built(spec, entry);
        for (capacity, taken) in spec.capacities.iter().zip(&mut self.taken) {
            let uses = &spec.projects[entry.project].uses;
            let Some((_, amount)) = uses.iter().find(|(id, _)| *id == capacity.id) else {
                continue;
            };
            match capacity.used_while {
                UsedWhile::Building => {
                    taken[start..=finish].iter_mut().for_each(|sum| *sum += amount)
                }
                UsedWhile::Working => {
                    taken.iter_mut().zip(working).for_each(|(sum, units)| *sum += units * amount);
                }
            }
        }
    }
}

/// Each carrier's id, with its CO2 and its price in each year.
struct Rates<'a>(Vec<(&'a str, Vec<f64>, Vec<f64>)>);

impl<'a> Rates<'a> {
    fn of(spec: &'a ScenarioSpec) -> Self {
        let carriers = spec.carriers.iter();
        Self(carriers.map(|c| (&*c.id, yearly(spec, &c.co2), yearly(spec, &c.price))).collect())
    }

    /// The CO2 and the price of one unit.
    fn of_carrier(&self, id: &str, year: usize) -> (f64, f64) {
        let carrier = self.0.iter().find(|carrier| carrier.0 == id);
        carrier.map_or((f64::NAN, f64::NAN), |(_, co2, price)| (co2[year], price[year]))
    }

    /// What one working unit cuts and saves.
    fn effect(&self, p: &ProjectSpec, year: usize) -> (f64, f64) {
        let (mut cut, mut saving) = (p.unit_co2, p.unit_annual_saving);
        for (id, units) in &p.unit_energy_saved {
            let (co2, price) = self.of_carrier(id, year);
            cut += units * co2;
            saving += units * price;
        }
        (cut, saving)
    }
}

/// The emissions in each year if nothing is built. Empty without a baseline.
pub fn baseline(spec: &ScenarioSpec) -> Vec<f64> {
    let Some(baseline) = &spec.baseline else { return Vec::new() };
    let (rates, mut emissions) = (Rates::of(spec), yearly(spec, &baseline.co2));
    for (id, used) in &baseline.energy {
        for (year, units) in yearly(spec, used).into_iter().enumerate() {
            emissions[year] += units * rates.of_carrier(id, year).0;
        }
    }
    emissions
}

pub fn yearly(spec: &ScenarioSpec, series: &Series) -> Vec<f64> {
    let points = match series {
        Series::Flat(figure) => return vec![*figure; horizon(spec)],
        Series::Points(points) => points,
    };
    let figure = |year: i32| {
        let step = |pair: &[(i32, f64)]| {
            let progress = f64::from(year - pair[0].0) / f64::from(pair[1].0 - pair[0].0);
            (pair[1].1 - pair[0].1) * progress.clamp(0.0, 1.0)
        };
        let last_passed = points.iter().rposition(|point| point.0 <= year).unwrap_or(0);
        points[last_passed].1 + points[last_passed..].windows(2).next().map_or(0.0, step)
    };
    (spec.first_year..).take(horizon(spec)).map(figure).collect()
}

fn horizon(spec: &ScenarioSpec) -> usize {
    spec.horizon_years.map_or(spec.annual_budget.len(), |years| years as usize)
}

pub fn longest_build(spec: &ScenarioSpec, p: &ProjectSpec) -> usize {
    match p.phasing.len() {
        0 => p.max_years.map_or(spec.annual_budget.len(), |years| years as usize),
        fixed => fixed,
    }
}

fn is_renewed(spec: &ScenarioSpec, p: &ProjectSpec) -> bool {
    p.renew.unwrap_or(spec.renew)
}

/// The indices of the first and the last.
fn years_built(spec: &ScenarioSpec, entry: &Entry) -> (usize, usize) {
    let start = (entry.start - i64::from(spec.first_year)) as usize;
    (start, start + entry.ratios.len() - 1)
}

/// Fills `working` with a figure for each year.
fn units_at_work(spec: &ScenarioSpec, entry: &Entry, working: &mut Vec<f64>) {
    let (p, (start, finish)) = (&spec.projects[entry.project], years_built(spec, entry));
    let life =
        p.life_years.filter(|_| !is_renewed(spec, p)).map_or(usize::MAX, |life| life as usize);
    working.clear();
    working.resize(horizon(spec), 0.0);
    for (year, ratio) in (start..).zip(entry.ratios) {
        let works_from = 1 + if p.separable { year } else { finish };
        for units in working.iter_mut().skip(works_from).take(life) {
            *units += ratio * f64::from(p.units);
        }
    }
}

/// The share of a project's effect that its overlaps leave in each year. Empty if it has none.
fn share_kept(scenario: &Scenario, project: usize, entries: &[Entry]) -> Vec<f64> {
    let (mut kept, mut working) = (Vec::new(), Vec::new());
    for &(other, share) in &scenario.projects[project].reduced_by {
        let Some(entry) = entries.iter().find(|entry| entry.project == other) else { continue };
        units_at_work(&scenario.spec, entry, &mut working);
        kept.resize(working.len(), 1.0);
        for (kept, _) in kept.iter_mut().zip(&working).filter(|(_, units)| **units > 0.0) {
            *kept *= 1.0 - share;
        }
    }
    kept
}
