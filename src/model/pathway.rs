//! The world around the projects, with every series worked out for each year of the horizon:
//! carriers, the baseline with its targets, and capacities.

use super::{BaselineSpec, Money, ScenarioSpec, Series, Tonnes, UsedWhile};

#[derive(Clone, Debug, PartialEq)]
pub struct Carrier {
    /// Never empty: the id stands in for a missing name.
    pub name: String,
    pub unit: String,
    /// What one unit emits in each year.
    pub co2: Vec<Tonnes>,
    pub price: Vec<Money>,
}

/// The emissions if nothing is built.
#[derive(Clone, Debug, PartialEq)]
pub struct Baseline {
    /// In each year, those of the energy included.
    pub co2: Vec<Tonnes>,
    /// Carriers, each with the units that are used in each year.
    pub energy: Vec<(usize, Vec<f64>)>,
    /// What targets are a share of.
    pub reference: Tonnes,
    /// In the order of their years.
    pub targets: Vec<Target>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Target {
    /// It holds from the year with this index to the end of the horizon.
    pub year: usize,
    /// A fraction of the reference.
    pub cut: f64,
    /// The most that may be emitted in a year.
    pub ceiling: Tonnes,
    /// Every plan must meet it.
    pub binding: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Capacity {
    /// Never empty: the id stands in for a missing name.
    pub name: String,
    pub unit: String,
    /// How much there is in each year.
    pub amount: Vec<f64>,
    pub used_while: UsedWhile,
}

pub(super) fn carriers(spec: &ScenarioSpec) -> Vec<Carrier> {
    let carriers = spec.carriers.iter().map(|carrier| Carrier {
        name: name_or_id(&carrier.name, &carrier.id),
        unit: carrier.unit.clone(),
        co2: yearly(&carrier.co2, spec).map(Tonnes).collect(),
        price: yearly(&carrier.price, spec).map(Money).collect(),
    });
    carriers.collect()
}

pub(super) fn capacities(spec: &ScenarioSpec) -> Vec<Capacity> {
    let capacities = spec.capacities.iter().map(|capacity| Capacity {
        name: name_or_id(&capacity.name, &capacity.id),
        unit: capacity.unit.clone(),
        amount: yearly(&capacity.amount, spec).collect(),
        used_while: capacity.used_while,
    });
    capacities.collect()
}

impl Baseline {
    /// `used` has the index of the carrier of each entry in `given.energy`.
    pub(super) fn new(
        given: &BaselineSpec,
        used: &[usize],
        carriers: &[Carrier],
        spec: &ScenarioSpec,
    ) -> Self {
        let units = given.energy.iter().map(|(_, units)| yearly(units, spec).collect());
        let energy: Vec<(usize, Vec<f64>)> = used.iter().copied().zip(units).collect();
        let of_energy = |year: usize| -> Tonnes {
            energy.iter().map(|(carrier, units)| carriers[*carrier].co2[year] * units[year]).sum()
        };
        let direct = yearly(&given.co2, spec).map(Tonnes).enumerate();
        let co2: Vec<Tonnes> = direct.map(|(year, direct)| direct + of_energy(year)).collect();
        let reference = given.reference_co2.map_or(co2[0], Tonnes);
        let targets = spec.targets.iter().map(|target| Target {
            year: (target.year - spec.first_year) as usize,
            cut: target.cut,
            ceiling: reference * (1.0 - target.cut),
            binding: target.binding,
        });
        let mut targets: Vec<Target> = targets.collect();
        targets.sort_by_key(|target| target.year);
        Self { co2, energy, reference, targets }
    }

    /// The cut that the binding targets ask for in a year. It can be 0 or less and still bind, as
    /// a project can add to the emissions.
    pub fn cut_needed(&self, year: usize) -> Option<Tonnes> {
        let in_force = self.targets.iter().filter(|target| target.binding && target.year <= year);
        let lowest = in_force.map(|target| target.ceiling.0).reduce(f64::min)?;
        Some(self.co2[year] - Tonnes(lowest))
    }

    /// How much lower than the reference these yearly emissions are, as a fraction of it.
    pub fn reduction(&self, emissions: Tonnes) -> f64 {
        if self.reference > Tonnes::ZERO { 1.0 - emissions / self.reference } else { 0.0 }
    }
}

fn yearly(series: &Series, spec: &ScenarioSpec) -> impl Iterator<Item = f64> {
    (spec.first_year..).take(spec.horizon()).map(|label| series.at(label))
}

pub(super) fn name_or_id(name: &str, id: &str) -> String {
    if name.trim().is_empty() { id } else { name }.to_owned()
}
