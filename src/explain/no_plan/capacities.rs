//! The least that one capacity must grow by to give a plan.

use super::Repair;
use crate::explain::Edit;
use crate::explain::round_figure::RoundFigure;
use crate::explain::trials::Trials;
use crate::model::Scenario;

/// No amount is tried that is this many powers of ten under one that has room for everything.
const DECADES: i32 = 4;

pub fn repairs(trials: &Trials) -> Vec<Repair> {
    let least = |(index, id): (usize, &String)| {
        let raised = |amount| vec![Edit::AddToCapacity { capacity: id.clone(), amount }];
        let works = |amount| trials.works(&raised(amount));
        let everything =
            Some(use_of_everything(&trials.scenario, index)).filter(|&all| all > 0.0)?;
        let plenty = RoundFigure::under(everything).up(1);
        works(plenty.value())
            .then(|| raised(plenty.nearest_to(plenty.decades_down(DECADES), works).value()))
    };
    let ids = trials.scenario.spec.capacities.iter().map(|capacity| &capacity.id);
    ids.enumerate().filter_map(least).collect()
}

/// No plan can take more of this capacity in a year.
pub fn use_of_everything(scenario: &Scenario, capacity: usize) -> f64 {
    let each = scenario.projects.iter().flat_map(|project| {
        let uses = project.uses.iter().filter(move |(used, _)| *used == capacity);
        uses.map(|(_, amount)| amount.max(0.0) * f64::from(project.units))
    });
    each.sum()
}
