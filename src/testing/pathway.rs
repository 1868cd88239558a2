//! Random scenarios of format 2, and random schedules for them.

use proptest::prelude::*;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use super::any_scenario;
use crate::model::{
    BaselineSpec, CapacitySpec, CarrierSpec, Field, GrantSpec, Kind, ProjectSpec, Scenario,
    ScenarioSpec, Schedule, Series, Setting, Stored, TargetSpec, Uncertainty, UsedWhile, Value,
};

/// A valid scenario that may use every field there is. It need not have a plan.
pub fn any_pathway(most_projects: usize, most_years: usize) -> impl Strategy<Value = Scenario> {
    (any_scenario(most_projects, most_years), any::<u64>()).prop_map(|(scenario, seed)| {
        let mut draws = Draws(Xoshiro128PlusPlus::seed_from_u64(seed));
        let mut spec = scenario.spec;
        draws.settings(&mut spec);
        for index in 0..spec.projects.len() {
            spec.projects[index] = draws.project(index, &spec);
        }
        Scenario::new(spec).unwrap()
    })
}

/// Builds most projects, each within its own rules. The limits and links may well be broken.
pub fn any_schedule(scenario: &Scenario, seed: u64) -> Schedule {
    let mut random = Xoshiro128PlusPlus::seed_from_u64(seed);
    let mut schedule = Schedule::default();
    for (index, p) in scenario.projects.iter().enumerate() {
        let windows =
            p.starts.clone().flat_map(|start| p.durations(start).map(move |years| (start, years)));
        let Some(&(start, years)) = windows.collect::<Vec<_>>().choose(&mut random) else {
            continue;
        };
        let mut ratios = vec![1.0 / if p.separable { p.units.into() } else { years as f64 }; years];
        ratios[0] = 1.0 - ratios[1..].iter().sum::<f64>();
        if random.random_bool(0.8) {
            schedule.push(index, start, if p.phasing.is_empty() { &ratios } else { &p.phasing });
        }
    }
    schedule
}

struct Draws(Xoshiro128PlusPlus);

impl Draws {
    fn settings(&mut self, spec: &mut ScenarioSpec) {
        for setting in Setting::ALL {
            self.descriptive(setting.kind()).into_iter().for_each(|value| setting.set(spec, value));
        }
        (spec.renew, spec.residual_value) = (self.chance(0.4), self.chance(0.4));
        spec.correlation = self.pick(&[0.5, 0.5, 0.0, 0.8]);
        spec.carriers = self.some_of(&["grid", "diesel"], 0.6, |draws, id| CarrierSpec {
            id: id.into(),
            name: draws.pick(&["", "Fuel"]).into(),
            unit: draws.pick(&["", "MWh"]).into(),
            co2: draws.series(0, 4),
            price: draws.series(0, 3),
            price_range: draws.maybe(0.3, Self::range),
            co2_range: draws.maybe(0.3, Self::range),
        });
        spec.capacities = self.some_of(&["quay", "power"], 0.4, |draws, id| CapacitySpec {
            id: id.into(),
            name: draws.pick(&["", "Room"]).into(),
            unit: draws.pick(&["", "MW"]).into(),
            amount: draws.series(1, 6),
            used_while: draws.pick(&[UsedWhile::Building, UsedWhile::Working]),
        });
        let carriers = ids(&spec.carriers, |carrier| &carrier.id);
        spec.baseline = self.maybe(0.5, |draws| BaselineSpec {
            co2: draws.series(30, 40),
            energy: draws.some_of(&carriers, 0.5, |draws, id| (id.into(), draws.series(0, 4))),
            reference_co2: draws.maybe(0.5, |draws| draws.whole(40, 50)),
        });
        let last_year = spec.first_year + spec.horizon() as i32 - 1;
        let years = [last_year, spec.first_year.max(last_year - 1)];
        let chance = if spec.baseline.is_some() { 0.35 } else { 0.0 };
        spec.targets = self.some_of(&years, chance, |draws, year| TargetSpec {
            year,
            cut: draws.pick(&[0.0, 0.1, 0.25, 0.4]),
            binding: draws.chance(0.7),
        });
    }

    fn project(&mut self, index: usize, spec: &ScenarioSpec) -> ProjectSpec {
        let mut p = spec.projects[index].clone();
        for field in Field::ALL.into_iter().filter(|&field| field != Field::Id) {
            self.descriptive(field.kind()).into_iter().for_each(|value| field.set(&mut p, value));
        }
        let carriers = ids(&spec.carriers, |carrier| &carrier.id);
        let capacities = ids(&spec.capacities, |capacity| &capacity.id);
        let mut others = ids(&spec.projects, |other| &other.id);
        others.remove(index);
        others.truncate(6);
        p.unit_energy_saved =
            self.some_of(&carriers, 0.5, |draws, id| (id.into(), draws.whole(-3, 4)));
        p.uses = self.some_of(&capacities, 0.5, |draws, id| (id.into(), draws.whole(-2, 3)));
        p.reduced_by =
            self.some_of(&others, 0.15, |draws, id| (id.into(), draws.pick(&[0.25, 0.5, 1.0])));
        p.cost_change = self.pick(&[0.0, 0.0, 0.0, -0.25, 0.2]);
        p.renew = self.maybe(0.2, |draws| draws.chance(0.5));
        p.grant = self.maybe(0.25, |draws| GrantSpec {
            share: draws.pick(&[0.25, 0.5, 1.0]),
            finish_by: draws.maybe(0.7, |draws| spec.first_year + draws.pick(&[-1, 0, 0, 1, 2])),
        });
        if !p.separable && self.chance(0.3) {
            p.phasing = self.pick(&[&[1.0][..], &[0.25, 0.75], &[0.2, 0.5, 0.3]]).to_vec();
            (p.min_years, p.max_years, p.unit_speedup_saving) = (1, None, 0.0);
        }
        p
    }

    /// Now and then, a value for a field of a kind that no rule of a solve reads.
    fn descriptive(&mut self, kind: Kind) -> Option<Value> {
        match kind {
            Kind::Text => {
                self.maybe(0.3, |draws| Value::Text(draws.pick(&["Heat", "Quays, north"]).into()))
            }
            Kind::Range => self.maybe(0.3, |draws| draws.range().to_value()),
            _ => None,
        }
    }

    fn series(&mut self, least: i32, most: i32) -> Series {
        let points =
            self.some_of(&[2029, 2031, 2034], 0.5, |draws, year| (year, draws.whole(least, most)));
        if points.is_empty() {
            Series::Flat(self.whole(least, most))
        } else {
            Series::Points(points)
        }
    }

    fn range(&mut self) -> Uncertainty {
        Uncertainty { low: self.pick(&[0.0, -0.1, -0.5]), high: self.pick(&[0.0, 0.3, 1.0]) }
    }

    fn whole(&mut self, least: i32, most: i32) -> f64 {
        self.0.random_range(least..=most).into()
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.0.random_bool(probability)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *choices.choose(&mut self.0).unwrap()
    }

    fn maybe<T>(&mut self, probability: f64, draw: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.chance(probability).then(|| draw(self))
    }

    fn some_of<K: Copy, T>(
        &mut self,
        keys: &[K],
        each: f64,
        draw: impl Fn(&mut Self, K) -> T,
    ) -> Vec<T> {
        keys.iter().filter_map(|&key| self.maybe(each, |draws| draw(draws, key))).collect()
    }
}

fn ids<T>(records: &[T], id: impl Fn(&T) -> &String) -> Vec<&str> {
    records.iter().map(|record| id(record).as_str()).collect()
}

/// This is what fails when a new field is left out of the generators, and so out of every
/// property test.
#[test]
fn the_generators_use_every_field_of_the_tables() {
    use proptest::strategy::ValueTree;
    let mut runner = proptest::test_runner::TestRunner::new(super::seeded(1));
    let draw = |_| any_pathway(6, 4).new_tree(&mut runner).unwrap().current().spec;
    let specs: Vec<ScenarioSpec> = (0..50).map(draw).collect();
    for setting in Setting::ALL {
        assert!(specs.iter().any(|spec| setting.is_used(spec)), "{setting:?}");
    }
    for field in Field::ALL {
        assert!(
            specs.iter().flat_map(|spec| &spec.projects).any(|p| field.is_used(p)),
            "{field:?}"
        );
    }
}
