//! The money, and the capacities for building, that are left while the decoder places projects.

use crate::model::{Scenario, TOLERANCE, UsedWhile};
use crate::solver::table::{BuildWindow, CapacityUse, ProjectTable, widened};

/// A tenth of what the rules allow, so that rounding never takes a plan past them.
const SLACK: f64 = TOLERANCE / 10.0;

pub struct RemainingBudget {
    /// Each year's budget less its spending.
    unspent: Vec<f64>,
    /// The most that can be added to each year, leaving the total budget aside.
    room: Vec<f64>,
    total: f64,
    /// For each capacity, what the projects under construction leave of it in each budget year.
    capacities: Vec<Vec<f64>>,
}

impl RemainingBudget {
    pub fn new(scenario: &Scenario) -> Self {
        let zeros = vec![0.0; scenario.years()];
        let capacities = vec![zeros.clone(); scenario.capacities.len()];
        Self { unspent: zeros.clone(), room: zeros, total: 0.0, capacities }
    }

    pub fn reset(&mut self, scenario: &Scenario) {
        self.unspent.iter_mut().zip(&scenario.budget).for_each(|(left, budget)| *left = budget.0);
        self.total = scenario.total_budget.map_or(f64::INFINITY, |total| total.0);
        for (free, capacity) in self.capacities.iter_mut().zip(&scenario.capacities) {
            free.iter_mut()
                .zip(&capacity.amount)
                .for_each(|(free, &all)| *free = widened(all, 0.1));
        }
        self.measure_room(scenario);
    }

    /// Whether every capacity that a project takes while it is built has room for it in this window.
    pub fn has_capacity(&self, table: &ProjectTable, window: BuildWindow) -> bool {
        building_uses(table).all(|used| {
            self.capacities[used.capacity][window.years()].iter().all(|&free| used.amount <= free)
        })
    }

    /// Fills `ratios` so that a project is built as early as the money allows, or to its phasing,
    /// in exactly this window. False if it does not fit.
    pub fn fill(
        &self,
        scenario: &Scenario,
        table: &ProjectTable,
        window: BuildWindow,
        ratios: &mut [f64],
    ) -> bool {
        let cost = table.capital(window);
        // A separable project is counted in whole units, which floating point holds exactly.
        let (whole, least) =
            if table.separable { (f64::from(table.units), 1.0) } else { (1.0, scenario.min_share) };
        let (mut left, mut spent) = (whole, 0.0);
        let mut years_to_come = ratios.len() as f64;
        for (slot, (ratio, &room)) in
            ratios.iter_mut().zip(&self.room[window.start()..]).enumerate()
        {
            years_to_come -= 1.0;
            let room = if scenario.carry_over { room - spent } else { room };
            let money = room.min(self.total - spent).max(0.0);
            let affordable = if cost > 0.0 { money / cost * whole } else { whole };
            if let Some(&phase) = table.phasing.get(slot) {
                if affordable < phase * (1.0 - SLACK) {
                    return false;
                }
                (*ratio, spent, left) = (phase, spent + phase * cost, 0.0);
                continue;
            }
            let mut part = affordable.min(left - least * years_to_come);
            if table.separable {
                part = (part * (1.0 + SLACK)) as u32 as f64;
            }
            if part < least * (1.0 - SLACK) {
                return false;
            }
            *ratio = part / whole;
            spent += *ratio * cost;
            left -= part;
        }
        left < SLACK
    }

    pub fn spend(
        &mut self,
        scenario: &Scenario,
        table: &ProjectTable,
        window: BuildWindow,
        ratios: &[f64],
    ) {
        let cost = table.capital(window);
        for (unspent, ratio) in self.unspent[window.start()..].iter_mut().zip(ratios) {
            *unspent -= ratio * cost;
            self.total -= ratio * cost;
        }
        for used in building_uses(table) {
            self.capacities[used.capacity][window.years()]
                .iter_mut()
                .for_each(|free| *free -= used.amount);
        }
        self.measure_room(scenario);
    }

    /// With carry-over, money spent in one year is missing from every running total after it.
    fn measure_room(&mut self, scenario: &Scenario) {
        self.room.copy_from_slice(&self.unspent);
        if scenario.carry_over {
            for year in 1..self.room.len() {
                self.room[year] += self.room[year - 1];
            }
            for year in (1..self.room.len()).rev() {
                self.room[year - 1] = self.room[year - 1].min(self.room[year]);
            }
        }
    }
}

fn building_uses(table: &ProjectTable) -> impl Iterator<Item = &CapacityUse> {
    table.uses.iter().filter(|used| used.used_while == UsedWhile::Building)
}
