//! The table of a project's fields.

use super::Status;
use crate::model::Kind::{self, Count, Links, Money, Text, Tonnes, Year, Years, YesNo};
use crate::model::table::table;
use crate::model::{FieldInfo as Info, limits};

table! {
    /// One candidate project.
    ProjectSpec,
    /// A field of a project.
    Field {
        /// A short unique code, by which other projects link to this one.
        Id id: String, Info::new("ID", Text).required();
        /// What people call the project.
        Name name: String, Info::new("Project", Text);
        /// How many identical units, such as lamps or cranes. Blank is 1.
        Units units: u32 = 1, Info::new("Units", Count);
        /// Yes if each unit works once it is built (the paper's "separable").
        /// No if nothing works until all is built.
        Separable separable: bool, Info::new("Builds unit by unit", YesNo);
        /// What one unit costs when the project takes its longest build.
        UnitCost unit_cost: f64, Info::new("Cost per unit", Money).at_least(0.0).required();
        /// Tonnes that one unit cuts each year. Enabling works may have 0.
        UnitCo2 unit_co2: f64, Info::new("CO₂ cut per unit a year", Tonnes).required();
        /// The longest construction period in years. Blank is all the years.
        MaxYears max_years: Option<u32>, Info::new("Longest build", Years);
        /// What one unit costs less for each year under the longest build.
        UnitSpeedupSaving unit_speedup_saving: f64,
            Info::new("Saving per unit for each year faster", Money);
        /// Projects that must be finished in an earlier year than this one starts.
        After after: Vec<String>, Info::new("Must finish first", Links);
        /// Required, optional or excluded. Blank is optional.
        Status status: Status, Info::new("Status", Kind::Status);
        /// The shortest construction period in years. Blank is 1.
        MinYears min_years: u32 = 1, Info::new("Shortest build", Years);
        /// The first year in which it may start.
        EarliestStart earliest_start: Option<i32>, Info::new("Earliest start", Year);
        /// The last year in which it may start.
        LatestStart latest_start: Option<i32>, Info::new("Latest start", Year);
        /// The last year in which it may be under construction.
        LatestFinish latest_finish: Option<i32>, Info::new("Latest finish", Year);
        /// Projects that must be finished by the year in which this one starts.
        Needs needs: Vec<String>, Info::new("Needs, same year allowed", Links);
        /// Money that one working unit saves each year. A running cost is negative.
        UnitAnnualSaving unit_annual_saving: f64, Info::new("Money saved per unit a year", Money);
        /// Years that a unit works. Blank is to the end of the horizon.
        LifeYears life_years: Option<u32>,
            Info::new("Working life", Years).at_most(limits::YEAR_LABEL as f64);
        /// A heading, such as "Buildings", under which the project is shown and summed.
        Category category: String, Info::new("Category", Text).format(2);
    }
}
