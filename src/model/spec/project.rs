//! The table of a project's fields.

use super::{GrantField, GrantSpec, Status, Uncertainty};
use crate::model::Kind::{
    self, Amount, ById, Count, Links, List, Money, Range, Record, Share, Text, Tonnes, Year, Years,
    YesNo,
};
use crate::model::table::table;
use crate::model::{FieldInfo as Info, Names, Presence, limits};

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
        UnitCo2 unit_co2: f64,
            Info::new("CO₂ cut per unit a year", Tonnes)
                .presence(Presence::RequiredWithout("unit_energy_saved"));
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
        /// Free text, such as who leads the project or where its figures come from.
        Notes notes: String, Info::new("Notes", Text).format(2);
        /// Units of each carrier that a working unit saves a year. What it uses is negative.
        UnitEnergySaved unit_energy_saved: Vec<(String, f64)>,
            Info::new("Energy saved per unit a year", ById(Names::Carrier, &Amount))
                .most_entries(limits::CARRIERS).format(2);
        /// How its price changes each year, apart from inflation: -4% for batteries, say.
        CostChange cost_change: f64, Info::new("Price change a year", Share).over(-1.0).format(2);
        /// The share of the price that someone else pays, and the year by which the project must
        /// be finished to get it.
        Grant grant: Option<GrantSpec>, Info::new("Grant", Record(GrantField::TABLE)).format(2);
        /// The fixed share that is built in each year, which also fixes how long it takes.
        Phasing phasing: Vec<f64>,
            Info::new("Fixed phasing", List(&Share))
                .over(0.0).most_entries(limits::BUDGET_YEARS).format(2);
        /// Whether it is bought again when it wears out. Blank is as the scenario says.
        Renew renew: Option<bool>, Info::new("Renewed", YesNo).format(2);
        /// How much of each capacity it takes. What it adds, as a substation does, is negative.
        Uses uses: Vec<(String, f64)>,
            Info::new("Capacity taken", ById(Names::Capacity, &Amount))
                .most_entries(limits::CAPACITIES).format(2);
        /// Other projects, each with the share of this one's effect that is lost while it works.
        ReducedBy reduced_by: Vec<(String, f64)>,
            Info::new("Effect reduced by", ById(Names::Project, &Share))
                .most_entries(limits::OVERLAPS).format(2);
        /// How far its cost may be off. Blank is as the scenario says.
        CostRange cost_range: Option<Uncertainty>, Info::new("Range of the cost", Range).format(2);
        /// How far its cuts and savings may be off. Blank is as the scenario says.
        EffectRange effect_range: Option<Uncertainty>,
            Info::new("Range of the effect", Range).format(2);
    }
}
