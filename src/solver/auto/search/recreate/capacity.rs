//! The parts of a ruin that make room in a capacity.

use super::RuinAndRecreate;
use crate::solver::auto::search::capacity::CapacityYear;
use crate::solver::auto::search::parameters::RUIN;
use crate::solver::auto::search::working::WorkingSolution;
use crate::solver::table::BuildWindow;

impl RuinAndRecreate<'_> {
    /// A ruin that has removed a project which added room leaves an overload. Either that project
    /// must come back, or this removes others until the rest fit without it.
    pub(super) fn maybe_remove_overloads(&mut self, solution: &mut WorkingSolution) {
        if solution.capacities.is_overloaded() && self.random().chance(RUIN.unload_chance) {
            while let Some(overload) = solution.capacities.first_overload()
                && self.remove_one_user(solution, overload)
            {}
        }
    }

    /// Removes others until the capacities have room for a project in this window. Or it queues a
    /// project that adds the room, and returns true: the capacities may be overloaded until then.
    pub(super) fn make_capacity_for(
        &mut self,
        solution: &mut WorkingSolution,
        project: usize,
        window: BuildWindow,
    ) -> bool {
        let table = self.problem.table(project);
        let mut is_first_try = true;
        while let Some(lacking) = solution.capacities.lacking_for(table, window) {
            if std::mem::take(&mut is_first_try)
                && self.random().chance(RUIN.add_room_chance)
                && let Some(provider) = self.draw_provider(solution, lacking)
            {
                self.prepare_to_insert(solution, provider);
                for _ in 0..self.random().below(3) {
                    self.remove_one_from(solution, BuildWindow::new(0, window.finish()));
                }
                return true;
            }
            if !self.remove_one_user(solution, lacking) {
                break;
            }
        }
        false
    }

    /// A project that could add room to a capacity and does not do so in that year. Those that add
    /// more are likelier.
    fn draw_provider(&mut self, solution: &WorkingSolution, at: CapacityYear) -> Option<usize> {
        let users = &self.problem.capacities[at.capacity].users;
        self.count_steps(4 * users.len());
        let mut best = (0.0, None);
        for &(project, used) in users.iter().filter(|(_, used)| used.amount < 0.0) {
            let score = -used.amount * self.random().skewed();
            if score > best.0 && !solution.uses_in(project, used, at.year) {
                best = (score, Some(project));
            }
        }
        best.1
    }

    /// Removes one of the projects that take some of a capacity in that year, at random. False if
    /// there is none.
    fn remove_one_user(&mut self, solution: &mut WorkingSolution, at: CapacityYear) -> bool {
        self.count_steps(8 * self.problem.capacities[at.capacity].users.len());
        let count = solution.users(at).count();
        if count == 0 {
            return false;
        }
        let drawn = solution.users(at).nth(self.random().below(count));
        drawn.map(|(project, _)| self.remove_and_queue(solution, project)).is_some()
    }
}
