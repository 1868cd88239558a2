//! Finds a capacity that the projects which must be built overload, whenever they are built.

use super::earliest::PossibleProject;
use super::with_tolerance;
use crate::model::words::{list, significant};
use crate::model::{Scenario, UsedWhile};

/// Names the first such capacity and year. Every project that could add room then is taken to.
pub fn overloaded(scenario: &Scenario, candidates: &[PossibleProject]) -> Option<String> {
    scenario.capacities.iter().enumerate().find_map(|(index, capacity)| {
        let users = candidates.iter().filter_map(|candidate| {
            Some((candidate, candidate.table.uses.iter().find(|used| used.capacity == index)?.amount))
        });
        let users: Vec<_> = users.collect();
        capacity.amount.iter().enumerate().find_map(|(year, &amount)| {
            let (mut names, mut taken, mut room) = (Vec::new(), 0.0, amount);
            for &(candidate, used) in &users {
                let (may, must) = candidate.use_in(year, capacity.used_while);
                if used < 0.0 && may {
                    room -= used;
                } else if used > 0.0 && must && candidate.needed {
                    names.push(candidate.project.name.as_str());
                    taken += used;
                }
            }
            (taken > with_tolerance(room)).then(|| {
                let (who, year) = (list(&names, 3), scenario.year_name(year));
                let [taken, room] = [taken, room].map(|figure| {
                    format!("{} {}", significant(figure, 4), capacity.unit).trim_end().to_owned()
                });
                let name = &capacity.name;
                format!("{who} must be built and would take {taken} of {name} in {year}, which has at most {room}")
            })
        })
    })
}

impl PossibleProject<'_> {
    /// Whether any of it can use a capacity in a year, and whether all of it does in every build.
    fn use_in(&self, year: usize, used_while: UsedWhile) -> (bool, bool) {
        let retired = |completed: usize| self.table.yields[completed].retired;
        match used_while {
            UsedWhile::Building => (
                (self.first_start..=self.last_finish).contains(&year),
                self.last_finish < year + self.table.shortest && year <= self.first_finish,
            ),
            UsedWhile::Working => (
                self.first_complete() < year && year < retired(self.last_finish),
                self.last_finish < year && year < retired(self.first_complete()),
            ),
        }
    }
}
