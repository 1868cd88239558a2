//! Carriers to start from. Their factors are for burning the fuel, not for making or moving it.
//! They have no prices, which differ too much from one buyer to the next.

use super::{CarrierSpec, Series};

pub struct Fuel {
    pub id: &'static str,
    pub name: &'static str,
    pub unit: &'static str,
    /// Tonnes from one unit.
    pub co2: f64,
    /// Where the factor is from, and what to know before using it.
    pub source: &'static str,
}

const UK: &str = "UK government greenhouse gas conversion factors, rounded";

pub const ALL: [Fuel; 7] = [
    Fuel {
        id: "grid",
        name: "Electricity",
        unit: "MWh",
        co2: 0.207,
        source: "UK government greenhouse gas conversion factors, for the UK grid in 2023 and 2024. \
                 Grids differ tenfold, so put in your own, and how it is expected to fall",
    },
    Fuel {
        id: "gas",
        name: "Natural gas",
        unit: "MWh",
        co2: 0.183,
        source: "UK government greenhouse gas conversion factors, rounded, by gross calorific \
                 value as on a bill. By net value it is 0.202",
    },
    Fuel { id: "diesel", name: "Diesel", unit: "1000 l", co2: 2.66, source: UK },
    Fuel { id: "petrol", name: "Petrol", unit: "1000 l", co2: 2.35, source: UK },
    Fuel { id: "oil", name: "Heating oil", unit: "1000 l", co2: 2.54, source: UK },
    Fuel { id: "propane", name: "Propane", unit: "1000 l", co2: 1.54, source: UK },
    Fuel {
        id: "marine",
        name: "Marine gas oil",
        unit: "t",
        co2: 3.206,
        source: "The International Maritime Organization's carbon factor for diesel and gas oil",
    },
];

impl Fuel {
    /// The fuel whose factor a carrier still has.
    pub fn behind(carrier: &CarrierSpec) -> Option<&'static Self> {
        let is_it = |fuel: &&Self| fuel.id == carrier.id && fuel.unit == carrier.unit;
        ALL.iter().find(is_it).filter(|fuel| carrier.co2 == Series::Flat(fuel.co2))
    }

    pub fn carrier(&self) -> CarrierSpec {
        CarrierSpec {
            id: self.id.into(),
            name: self.name.into(),
            unit: self.unit.into(),
            co2: Series::Flat(self.co2),
            ..CarrierSpec::default()
        }
    }
}
