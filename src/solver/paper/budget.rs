//! The money that is left while the decoder places projects.

use crate::model::{Project, Scenario, TOLERANCE};

/// A tenth of what the rules allow, so that rounding never takes a plan past them.
const SLACK: f64 = TOLERANCE / 10.0;

pub struct RemainingBudget {
    /// Each year's budget less its spending.
    unspent: Vec<f64>,
    /// The most that can be added to each year, leaving the total budget aside.
    room: Vec<f64>,
    total: f64,
}

impl RemainingBudget {
    pub fn new(scenario: &Scenario) -> Self {
        let zeros = vec![0.0; scenario.years()];
        Self { unspent: zeros.clone(), room: zeros, total: 0.0 }
    }

    pub fn reset(&mut self, scenario: &Scenario) {
        self.unspent.iter_mut().zip(&scenario.budget).for_each(|(left, budget)| *left = budget.0);
        self.total = scenario.total_budget.map_or(f64::INFINITY, |total| total.0);
        self.measure_room(scenario);
    }

    /// Fills `ratios` so that `project` is built as early as the money allows in exactly that many
    /// years from `start`. False if it does not fit them.
    pub fn fill(
        &self,
        scenario: &Scenario,
        project: &Project,
        start: usize,
        ratios: &mut [f64],
    ) -> bool {
        let cost = project.cost(ratios.len()).0;
        // A separable project is counted in whole units, which floating point holds exactly.
        let (whole, least) = if project.separable {
            (f64::from(project.units), 1.0)
        } else {
            (1.0, scenario.min_share)
        };
        let (mut left, mut spent) = (whole, 0.0);
        let mut years_to_come = ratios.len() as f64;
        for (ratio, &room) in ratios.iter_mut().zip(&self.room[start..]) {
            years_to_come -= 1.0;
            let room = if scenario.carry_over { room - spent } else { room };
            let money = room.min(self.total - spent).max(0.0);
            let affordable = if cost > 0.0 { money / cost * whole } else { whole };
            let mut part = affordable.min(left - least * years_to_come);
            if project.separable {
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

    pub fn spend(&mut self, scenario: &Scenario, project: &Project, start: usize, ratios: &[f64]) {
        let cost = project.cost(ratios.len()).0;
        for (unspent, ratio) in self.unspent[start..].iter_mut().zip(ratios) {
            *unspent -= ratio * cost;
            self.total -= ratio * cost;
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
