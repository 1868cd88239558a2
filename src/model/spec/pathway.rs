//! The tables of the records inside a scenario of format 2.

use super::{Series, Uncertainty, UsedWhile};
use crate::model::Kind::{self, Amount, ById, Money, Range, Share, Text, Tonnes, Year, YesNo};
use crate::model::table::table;
use crate::model::{FieldInfo as Info, Names, limits};

table! {
    /// A fuel, or power.
    CarrierSpec,
    CarrierField {
        /// A short unique code, by which the baseline and projects name it.
        Id id: String, Info::new("ID", Text).required();
        /// What people call it.
        Name name: String, Info::new("Name", Text);
        /// What it is counted in, such as MWh or litres.
        Unit unit: String, Info::new("Unit", Text);
        /// Tonnes of CO₂ from one unit, which may change over the years.
        Co2 co2: Series, Info::new("CO₂ per unit", Kind::Series(&Tonnes)).required();
        /// What one unit costs in today's prices. Blank is 0, as for fuel that others pay for.
        Price price: Series, Info::new("Price per unit", Kind::Series(&Money));
        /// How far the price may be off, in all years alike.
        PriceRange price_range: Option<Uncertainty>, Info::new("Range of the price", Range);
        /// How far the CO₂ per unit may be off, in all years alike.
        Co2Range co2_range: Option<Uncertainty>, Info::new("Range of the CO₂", Range);
    }
}

table! {
    /// The emissions if nothing is built.
    BaselineSpec,
    BaselineField {
        /// Tonnes emitted each year if nothing is built, apart from those of the energy used.
        Co2 co2: Series, Info::new("Emissions a year", Kind::Series(&Tonnes));
        /// Units of each fuel, or of power, that are used each year if nothing is built.
        Energy energy: Vec<(String, Series)>,
            Info::new("Energy used a year", ById(Names::Carrier, &Kind::Series(&Amount)))
                .most_entries(limits::CARRIERS);
        /// Only if targets count from an earlier year, such as 2019: that year's emissions. Blank
        /// is those of the first year.
        Reference reference_co2: Option<f64>, Info::new("Reference emissions", Tonnes).over(0.0);
    }
}

table! {
    /// A cut of the reference emissions, to be kept from a year to the end of the horizon.
    TargetSpec,
    TargetField {
        /// The first year in which emissions must be this low.
        Year year: i32, Info::new("By the year", Year).required();
        /// How much lower than the reference emissions.
        Cut cut: f64, Info::new("Cut", Share).required();
        /// Yes if every plan must meet it. No if it is only drawn and compared with.
        Binding binding: bool = true, Info::new("Must be met", YesNo);
    }
}

table! {
    /// Something other than money that projects take up, such as a grid connection or quays.
    CapacitySpec,
    CapacityField {
        /// A short unique code, by which projects name it.
        Id id: String, Info::new("ID", Text).required();
        /// What people call it.
        Name name: String, Info::new("Name", Text);
        /// What it is counted in, such as MW.
        Unit unit: String, Info::new("Unit", Text);
        /// How much there is, which may change over the years.
        Amount amount: Series,
            Info::new("Available", Kind::Series(&Amount)).at_least(0.0).required();
        /// Building: a project takes it in each year that it is built. Working: each unit takes
        /// it while it works.
        While used_while: UsedWhile,
            Info::new("Taken while", Kind::UsedWhile).key("while").required();
    }
}

table! {
    /// A part of a project's price that someone else pays.
    GrantSpec,
    GrantField {
        /// The share of the price that someone else pays.
        Share share: f64, Info::new("Grant", Share).required();
        /// The last year in which the project may finish and get the grant. Blank is any year.
        FinishBy finish_by: Option<i32>, Info::new("If finished by", Year);
    }
}
