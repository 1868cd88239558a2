//! The figures of a scenario that may be off.

use serde::{Deserialize, Serialize};

use crate::model::{Scenario, ScenarioSpec, Uncertainty};

/// A figure that a future draws once. Each holds the index of its project or carrier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Estimate {
    /// A project's price, and with it its renewals and residual value.
    Cost(usize),
    /// A project's yearly cuts and savings.
    Effect(usize),
    /// A carrier's price in every year.
    Price(usize),
    /// A carrier's CO2 per unit in every year.
    Co2(usize),
}

/// Whether any figure of the scenario may be off. If none may, there is no risk to speak of.
pub fn has_ranges(spec: &ScenarioSpec) -> bool {
    Estimate::uncertain(spec).next().is_some()
}

impl Estimate {
    /// Those that have a range, each with it.
    pub fn uncertain(spec: &ScenarioSpec) -> impl Iterator<Item = (Self, Uncertainty)> {
        let of_projects =
            (0..spec.projects.len()).flat_map(|it| [Self::Cost(it), Self::Effect(it)]);
        let of_carriers = (0..spec.carriers.len()).flat_map(|it| [Self::Price(it), Self::Co2(it)]);
        of_projects.chain(of_carriers).filter_map(|it| Some((it, it.range(spec)?)))
    }

    /// `None` if it is certain.
    pub fn range(self, spec: &ScenarioSpec) -> Option<Uncertainty> {
        let range = match self {
            Self::Cost(project) => spec.projects[project].cost_range.or(spec.cost_range),
            Self::Effect(project) => spec.projects[project].effect_range.or(spec.effect_range),
            Self::Price(carrier) => spec.carriers[carrier].price_range,
            Self::Co2(carrier) => spec.carriers[carrier].co2_range,
        };
        range.filter(|range| range.low < range.high)
    }

    /// A number that no other estimate has, and that is under four times the longer list's length.
    pub(super) fn number(self) -> usize {
        match self {
            Self::Cost(project) => 4 * project,
            Self::Effect(project) => 4 * project + 1,
            Self::Price(carrier) => 4 * carrier + 2,
            Self::Co2(carrier) => 4 * carrier + 3,
        }
    }

    /// The name of its project or carrier.
    pub fn subject(self, scenario: &Scenario) -> &str {
        match self {
            Self::Cost(project) | Self::Effect(project) => &scenario.projects[project].name,
            Self::Price(carrier) | Self::Co2(carrier) => &scenario.carriers[carrier].name,
        }
    }

    /// "Cost: New substation".
    pub fn label(self, scenario: &Scenario) -> String {
        let figure = match self {
            Self::Cost(_) => "Cost",
            Self::Effect(_) => "Effect",
            Self::Price(_) => "Price",
            Self::Co2(_) => "CO₂",
        };
        format!("{figure}: {}", self.subject(scenario))
    }

    /// Its field in a scenario file, and the id of the project or carrier that has it.
    pub fn place(self, spec: &ScenarioSpec) -> (&'static str, &str) {
        match self {
            Self::Cost(project) => ("cost_range", &spec.projects[project].id),
            Self::Effect(project) => ("effect_range", &spec.projects[project].id),
            Self::Price(carrier) => ("price_range", &spec.carriers[carrier].id),
            Self::Co2(carrier) => ("co2_range", &spec.carriers[carrier].id),
        }
    }

    /// Multiplies it by `factor` where it is written.
    pub(super) fn scale(self, spec: &mut ScenarioSpec, factor: f64) {
        match self {
            Self::Cost(project) => {
                spec.projects[project].unit_cost *= factor;
                spec.projects[project].unit_speedup_saving *= factor;
            }
            Self::Effect(project) => {
                let project = &mut spec.projects[project];
                project.unit_co2 *= factor;
                project.unit_annual_saving *= factor;
                project.unit_energy_saved.iter_mut().for_each(|(_, units)| *units *= factor);
            }
            Self::Price(carrier) => {
                spec.carriers[carrier].price = spec.carriers[carrier].price.scaled(factor);
            }
            Self::Co2(carrier) => {
                spec.carriers[carrier].co2 = spec.carriers[carrier].co2.scaled(factor);
            }
        }
    }
}
