//! Turns the energy that projects save into carriers, each with the CO2 of one unit.

use crate::io::cell::number::{shifted, tidy};
use crate::io::cell::unit::{Dimension, WrittenUnit};
use crate::io::cell::{self, Mark};
use crate::io::sheet::read::context::ImportContext;
use crate::io::sheet::read::grid::GridRow;
use crate::io::sheet::read::header::{
    ColumnHeader, HeaderWords, fuel, normalised, vocabulary as v,
};
use crate::io::sheet::{CarrierSummary, ImportAnswer};
use crate::model::{CarrierSpec, Series, fuels};

const GRID: &str = "grid";

/// What one unit of a project saves a year.
#[derive(Clone, Copy)]
pub struct EnergySaved {
    pub carrier: SheetCarrier,
    /// In the carrier's unit.
    pub amount: f64,
}

/// A fuel as a sheet counts it. Gas in m³ is another carrier than gas in kWh.
#[derive(Clone, Copy, PartialEq)]
pub struct SheetCarrier {
    fuel: &'static str,
    dimension: Dimension,
}

impl EnergySaved {
    /// `amount` is in kWh, litres or tonnes.
    pub fn new(header: &ColumnHeader, fuel_cell: &str, dimension: Dimension, amount: f64) -> Self {
        let named = fuel(&header.words)
            .filter(|&id| id != "fuel")
            .or_else(|| fuel(&HeaderWords::of(fuel_cell)));
        let unnamed = match header.unit.base.map(|base| base.name) {
            Some("therms" | "ccf" | "Mcf") => "gas",
            _ if header.has(v::GENERATION) => GRID,
            _ if dimension == Dimension::Energy => "energy",
            _ => "fuel",
        };
        let carrier = SheetCarrier { fuel: named.unwrap_or(unnamed), dimension };
        Self { carrier, amount: tidy(shifted(amount, -carrier.unit().1)) }
    }
}

impl SheetCarrier {
    /// Its name, and its size as a power of ten of kWh, litres or tonnes.
    pub fn unit(self) -> (&'static str, i32) {
        match self.dimension {
            Dimension::Volume if self.fuel == "gas" => ("m³", 3),
            Dimension::Volume => ("1000 l", 3),
            Dimension::Mass => ("t", 0),
            _ => ("MWh", 3),
        }
    }

    fn known(self) -> Option<&'static fuels::Fuel> {
        fuels::ALL.iter().find(|known| known.id == self.fuel)
    }

    pub fn id(self) -> String {
        let is_usual = self
            .known()
            .map_or(self.dimension == Dimension::Energy || self.fuel == "fuel", |known| {
                known.unit == self.unit().0
            });
        let suffix = match self.dimension {
            _ if is_usual && (self.fuel != "fuel" || self.dimension == Dimension::Volume) => "",
            Dimension::Volume => "-volume",
            Dimension::Mass => "-mass",
            _ => "-energy",
        };
        format!("{}{suffix}", self.fuel)
    }

    pub fn name(self) -> String {
        self.known().map_or_else(
            || self.fuel[..1].to_uppercase() + &self.fuel[1..],
            |known| known.name.into(),
        )
    }

    /// Its factor is the user's, or else the sheet's, or else the usual one of a fuel that is burnt.
    /// A grid has no usual one. A price is taken from the sheet only if `wants_price`.
    pub fn spec(
        self,
        others: &[&GridRow],
        wants_price: bool,
        context: &mut ImportContext,
    ) -> CarrierSpec {
        let (id, name, unit) = (self.id(), self.name(), self.unit().0.to_owned());
        let given = context.choices.latest(|answer| match answer {
            ImportAnswer::Factor(carrier, factor) if *carrier == id => {
                Some((*factor, "As given".to_owned()))
            }
            _ => None,
        });
        let stated = self
            .stated(others, Dimension::Mass)
            .map(|(factor, row)| (factor, format!("From the sheet's row {row}")));
        let known = self.known().filter(|known| known.unit == unit);
        let usual = known
            .filter(|known| known.id != GRID)
            .map(|known| (known.co2, known.source.to_owned()));
        let (co2, source) = match (given.or(stated).or(usual), known) {
            (Some((co2, source)), _) => (Some(co2), source),
            (None, Some(known)) => {
                (None, format!("For comparison, {} is from the {}", known.co2, known.source))
            }
            (None, None) => {
                (None, "The supplier or a government's conversion factors will give it".into())
            }
        };
        let price = self.stated(others, Dimension::Money).filter(|_| wants_price);
        if let Some((price, row)) = price {
            context.note(
                format!("{name} is priced at {price} for each {unit}, as row {row} says"),
                None,
            );
        }
        context.reading.carriers.push(CarrierSummary {
            id: id.clone(),
            name: name.clone(),
            unit: unit.clone(),
            co2,
            source,
        });
        let [co2, price] =
            [co2, price.map(|price| price.0)].map(|figure| Series::Flat(figure.unwrap_or(0.0)));
        CarrierSpec { id, name, unit, co2, price, ..CarrierSpec::default() }
    }

    /// The tonnes or the money for one unit, from a row such as "Gas price | 62 | €/MWh".
    fn stated(self, rows: &[&GridRow], dimension: Dimension) -> Option<(f64, u32)> {
        rows.iter().find_map(|row| {
            let figure = |column| cell::with_unit(&row.text(column), Mark::Point);
            let (figures, labels): (Vec<usize>, Vec<usize>) =
                row.filled().take(8).partition(|&column| figure(column).is_some());
            let label = normalised(
                &labels.iter().map(|&column| row.text(column)).collect::<Vec<_>>().join(" "),
            );
            let (&[column], true) =
                (&figures[..], fuel(&HeaderWords::of_folded(&label)) == Some(self.fuel))
            else {
                return None;
            };
            let (value, own) = figure(column)?;
            let unit = own.under(&WrittenUnit::read(&label));
            let per = unit.per.filter(|per| {
                per.dimension == self.dimension && unit.dimension() == Some(dimension)
            })?;
            Some((
                tidy(shifted(value, unit.power() + self.unit().1) * unit.factor() / per.size()),
                row.number,
            ))
        })
    }
}
