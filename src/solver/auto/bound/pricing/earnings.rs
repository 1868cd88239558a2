//! What the project that is being priced earns for starting, building and finishing in each year.

use super::{IMPOSSIBLE, Pricing};
use crate::solver::auto::bound::master::MasterProblem;
use crate::solver::auto::bound::row::RowTerm;
use crate::solver::auto::prices::Prices;
use crate::solver::table::Effect;

impl Pricing<'_> {
    /// Sets all of a project's earnings, with those of its children, which must have been priced.
    /// Returns the value of leaving it out.
    pub(super) fn set_earnings(
        &mut self,
        project: usize,
        master: &MasterProblem,
        duals: &[f64],
        prices: &Prices,
        steps: &mut u64,
    ) -> f64 {
        *steps += 20;
        if self.domains.projects[project].can_be_built() {
            self.set_own_earnings(project, master, prices);
            self.add_earnings_from_rows(project, master, duals);
            self.take_off_what_others_lose(project, master, prices);
            *steps +=
                4 * self.problem.years as u64 + self.problem.candidates[project].extra_steps / 2;
        }
        self.add_earnings_of_children(project)
    }

    pub(super) fn set_own_earnings(
        &mut self,
        project: usize,
        master: &MasterProblem,
        prices: &Prices,
    ) {
        let (table, years) = (self.problem.table(project), self.problem.years);
        let suffers = self.set_losses_before(master.overlaps.suffered.get(project), prices);
        let (earnings, unused) = match table.separable {
            true => (&mut self.for_building, &mut self.for_finishing),
            false => (&mut self.for_finishing, &mut self.for_building),
        };
        unused[..years].fill(0.0);
        prices.set_earnings(table, earnings);
        for (completed, earned) in
            earnings[..if suffers { years } else { 0 }].iter_mut().enumerate()
        {
            let working = table.working_years(completed);
            *earned -= self.losses_before[working.end] - self.losses_before[working.start];
        }
    }

    /// False if there are no such losses.
    fn set_losses_before(&mut self, losses: Option<&Vec<Effect>>, prices: &Prices) -> bool {
        let losses = losses.map_or(&[][..], Vec::as_slice);
        for (year, &lost) in losses.iter().enumerate() {
            self.losses_before[year + 1] = self.losses_before[year] + prices.of_effect(lost, year);
        }
        !losses.is_empty()
    }

    /// Charges for the capacities that a project holds while it is built, and for the overlaps that
    /// it inflicts. Each is a sum over a run of years, which is a term for each end of the window.
    fn take_off_what_others_lose(
        &mut self,
        project: usize,
        master: &MasterProblem,
        prices: &Prices,
    ) {
        let (table, years) = (self.problem.table(project), self.problem.years);
        for year in 0..if table.uses.is_empty() { 0 } else { years } {
            self.for_starting[year] += prices.of_building_capacities(table, 0..year);
            self.for_finishing[year] -= prices.of_building_capacities(table, 0..year + 1);
        }
        if self.set_losses_before(master.overlaps.inflicted.get(project), prices) {
            for year in 0..years {
                let begins =
                    if table.separable { &mut self.for_starting } else { &mut self.for_finishing };
                begins[year] += self.losses_before[year + 1];
                self.for_finishing[year] -= self.losses_before[table.yields[year].retired];
            }
        }
    }

    /// Adds the project's transfer, and the dual prices of the groups and links that it is in.
    fn add_earnings_from_rows(&mut self, project: usize, master: &MasterProblem, duals: &[f64]) {
        self.for_starting[..self.problem.years].fill(master.transfer(project));
        for &(row, term) in master.terms(project) {
            let price = duals[row] * master.term_scale();
            match term {
                RowTerm::StartsBefore(year) => {
                    self.for_starting[..year].iter_mut().for_each(|earned| *earned -= price)
                }
                RowTerm::FinishesBefore(year) => {
                    self.for_finishing[..year].iter_mut().for_each(|earned| *earned += price)
                }
            }
        }
    }

    /// Adds what its children can earn after each finish, and returns the value of leaving the
    /// project, and so all of them, out.
    fn add_earnings_of_children(&mut self, project: usize) -> f64 {
        let years = self.problem.years;
        let mut left_out =
            if self.domains.projects[project].is_optional { 0.0 } else { IMPOSSIBLE };
        for link in self.children(project) {
            let row = &self.best[link.project * (years + 1)..][..=years];
            let earnings = self.for_finishing[..years].iter_mut().zip(&row[link.lag..]);
            earnings.for_each(|(earned, best)| *earned += best.0);
            left_out += row[years].0;
        }
        left_out
    }
}
