//! Reduced-cost fixing: takes from the domains the choices that would lose more than a node's gap.
//!
//! Pricing gives the best value of each subtree. This goes back from the root to the leaves with the
//! best value of the rest of the tree, and so finds the most that the tree can earn with each choice.

use super::{IMPOSSIBLE, Pricing};
use crate::model::limits::BUDGET_YEARS;
use crate::solver::auto::bound::domain::Domains;
use crate::solver::auto::bound::master::MasterProblem;
use crate::solver::auto::prices::Prices;

impl Pricing<'_> {
    /// The domains without the choices with which all the trees together earn less than `needed`.
    pub fn fixed(
        &mut self,
        master: &MasterProblem,
        duals: &[f64],
        prices: &Prices,
        needed: f64,
        steps: &mut u64,
    ) -> Domains {
        let (mut domains, years) = (self.domains.clone(), self.problem.years);
        let trees = self.tree_count();
        let price = |tree| self.price(tree, master, duals, prices, IMPOSSIBLE, steps);
        let values: Vec<f64> = (0..trees).map(price).collect();
        let to_spare = values.iter().sum::<f64>() - needed;
        // Like `best`, by the first year in which a project may start, but for the rest of its tree.
        let mut of_the_rest = vec![0.0; self.best.len()];
        for (tree, value) in values.into_iter().enumerate() {
            let least = value - to_spare;
            for member in 0..self.trees[tree].len() {
                let project = self.trees[tree][member];
                let rest = &of_the_rest[project * (years + 1)..][..=years];
                let left_out =
                    rest[years] + self.set_earnings(project, master, duals, prices, steps);
                let (mut by_finish, mut starts, mut finishes) = ([IMPOSSIBLE; BUDGET_YEARS], 0, 0);
                for start in self.domains.projects[project].starts() {
                    *steps += self.value_windows(
                        project,
                        start,
                        prices,
                        least - rest[start],
                        |window, value| {
                            let best = &mut by_finish[window.finish()];
                            *best = best.max(value + rest[start]);
                            starts |= 1 << start;
                            finishes |= 1 << window.finish();
                            least - rest[start]
                        },
                    );
                }
                domains.projects[project].narrow(starts, finishes);
                domains.projects[project].is_optional &= left_out > least;
                self.hand_down(project, &by_finish[..years], left_out, &mut of_the_rest);
            }
        }
        domains
    }

    /// Sets its children's rows, given what the tree earns with each finish of a project, and without it.
    fn hand_down(&self, project: usize, by_finish: &[f64], left_out: f64, of_the_rest: &mut [f64]) {
        let years = self.problem.years;
        let without = |all: f64, child: f64| if all == IMPOSSIBLE { all } else { all - child };
        for link in self.children(project) {
            let (own, rest) =
                (self.row(link.project), &mut of_the_rest[link.project * (years + 1)..][..=years]);
            let mut best = IMPOSSIBLE;
            for (start, rest) in rest.iter_mut().enumerate() {
                if let Some(&all) =
                    start.checked_sub(link.lag).and_then(|finish| by_finish.get(finish))
                {
                    best = best.max(without(all, own[start].0));
                }
                *rest = best;
            }
            rest[years] = best.max(without(left_out, own[years].0));
        }
    }
}
