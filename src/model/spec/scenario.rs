//! The table of a scenario's own fields, its settings.

use super::{
    BaselineField, BaselineSpec, CapacityField, CapacitySpec, CarrierField, CarrierSpec, Field,
    ProjectSpec, TargetField, TargetSpec, Uncertainty,
};
use crate::model::Kind::{
    Links, List, Money, Range, Record, Share, Text, Tonnes, Year, Years, YesNo,
};
use crate::model::table::table;
use crate::model::{FieldInfo as Info, Presence, limits};

/// The newest format of the scenario file that this build reads and writes.
pub const NEWEST_FORMAT: u32 = 2;

table! {
    /// Candidate green projects, with a budget for each year.
    ScenarioSpec,
    /// A field of the scenario itself.
    Setting {
        /// The scenario's title.
        Name name: String, Info::new("Scenario name", Text);
        /// Free text, such as where the figures come from.
        Notes notes: String, Info::new("Scenario notes", Text);
        /// Shown beside sums of money, never computed with.
        Currency currency: String, Info::new("Currency", Text);
        /// The first year in which projects can be built.
        FirstYear first_year: i32 = 1, Info::new("First year", Year);
        /// One amount for each year in which projects can be built.
        AnnualBudget annual_budget: Vec<f64>,
            Info::new("Yearly budget", List(&Money))
                .at_least(0.0).most_entries(limits::BUDGET_YEARS).required();
        /// A limit on all spending. Blank is none.
        TotalBudget total_budget: Option<f64>, Info::new("Total budget", Money).at_least(0.0);
        /// Tonnes that must be cut in each year, from the first. 0 is no goal.
        AnnualGoal annual_co2_goal: Vec<f64>,
            Info::new("Yearly CO₂ goal", List(&Tonnes)).at_least(0.0);
        /// Tonnes that must be cut over all the years counted. Blank is none.
        TotalGoal total_co2_goal: Option<f64>, Info::new("Total CO₂ goal", Tonnes).at_least(0.0);
        /// The years over which CO₂ and savings count. Blank is the budget years.
        Horizon horizon_years: Option<u32>, Info::new("Years counted", Years).at_least(0.0);
        /// Whether unspent budget moves to later years.
        CarryOver carry_over: bool, Info::new("Unspent money carries over", YesNo);
        /// How much less money counts for each year later.
        DiscountRate discount_rate: f64, Info::new("Discount rate", Share);
        /// What a project under way builds each year at least, unless it builds unit by unit.
        MinShare min_share: f64 = 0.01,
            Info::new("Least yearly share", Share).presence(Presence::AlwaysWritten);
        /// Groups of projects that are alternatives. At most one of each group is built.
        OneOf one_of: Vec<Vec<String>>, Info::new("At most one of", List(&Links));
        /// Whether what wears out is bought again, and so works to the last year counted.
        Renew renew: bool, Info::new("Renew what wears out", YesNo).format(2);
        /// Whether the life that equipment has left after the last year counted is credited.
        ResidualValue residual_value: bool, Info::new("Count residual value", YesNo).format(2);
        /// Fuels and power, each with its CO₂ and its price over the years.
        Carriers carriers: Vec<CarrierSpec>,
            Info::new("Fuels and power", List(&Record(CarrierField::TABLE)))
                .most_entries(limits::CARRIERS).format(2);
        /// The emissions if nothing is built.
        Baseline baseline: Option<BaselineSpec>,
            Info::new("Baseline", Record(BaselineField::TABLE)).format(2);
        /// How much lower than the reference the emissions are to be, from a year on.
        Targets targets: Vec<TargetSpec>,
            Info::new("Targets", List(&Record(TargetField::TABLE)))
                .most_entries(limits::HORIZON_YEARS).format(2);
        /// Limits of the site other than money, such as a grid connection or quays.
        Capacities capacities: Vec<CapacitySpec>,
            Info::new("Capacities", List(&Record(CapacityField::TABLE)))
                .most_entries(limits::CAPACITIES).format(2);
        /// How far a project's cost may be off, unless it has a range of its own.
        CostRange cost_range: Option<Uncertainty>, Info::new("Range of costs", Range).format(2);
        /// How far a project's cuts and savings may be off, unless it has a range of its own.
        EffectRange effect_range: Option<Uncertainty>,
            Info::new("Range of effects", Range).format(2);
        /// How far projects' estimates go wrong together, from 0 (not at all) to 100% (as one).
        Correlation correlation: f64 = 0.5, Info::new("Correlation", Share).format(2);
    }
    also
    /// The candidates.
    projects: Vec<ProjectSpec>
}

impl ScenarioSpec {
    /// The oldest format that can hold it, which is the one that it is written in.
    pub fn format(&self) -> u32 {
        let is_used = |field: &Field| self.projects.iter().any(|project| field.is_used(project));
        let settings = Setting::ALL.into_iter().filter(|setting| setting.is_used(self));
        let fields = Field::ALL.into_iter().filter(is_used);
        let infos = settings.map(Setting::info).chain(fields.map(Field::info));
        infos.map(|info| info.format).fold(1, u32::max)
    }

    /// The number of years over which CO2 and savings count.
    pub fn horizon(&self) -> usize {
        self.horizon_years.map_or(self.annual_budget.len(), |years| years as usize)
    }

    /// A year's label as a sentence gives it: "2030", but "year 3".
    pub fn label_in_words(&self, label: i32) -> String {
        if self.first_year < 1000 { format!("year {label}") } else { label.to_string() }
    }

    /// Replaces the yearly budgets. Whatever changes their number must do it here, so that no
    /// project's price changes with it.
    pub fn set_budget(&mut self, budget: Vec<f64>) {
        let old_years = self.annual_budget.len();
        if budget.len() != old_years {
            self.projects.iter_mut().for_each(|project| project.keep_price(old_years));
        }
        self.annual_budget = budget;
    }
}

impl ProjectSpec {
    /// Whether its price depends on the number of budget years. A speed-up saving counts from the
    /// longest build, and without `max_years` that is all the budget years.
    pub fn is_priced_by_budget_years(&self) -> bool {
        self.unit_speedup_saving != 0.0 && self.max_years.is_none()
    }

    /// Writes down the longest build that its price assumes, before the budget years change.
    pub fn keep_price(&mut self, budget_years: usize) {
        if self.is_priced_by_budget_years() && budget_years > 0 {
            self.max_years = Some(budget_years as u32);
        }
    }
}
