//! A scenario as it is written down, field for field as in its file. Nothing here is validated.

use serde::{Deserialize, Serialize};

#[cfg(test)]
use super::limits;

/// The version of the scenario and result files that this build writes.
pub const FORMAT: u32 = 1;

/// Candidate green projects, with a budget for each year.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct ScenarioSpec {
    /// The version of the file format.
    #[cfg_attr(test, schemars(range(min = 1, max = FORMAT)))]
    pub format: u32,
    /// The scenario's title.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// Free text, such as where the figures come from.
    #[serde(default, skip_serializing_if = "is_default")]
    pub notes: String,
    /// Shown beside sums of money, never computed with.
    #[serde(default, skip_serializing_if = "is_default")]
    pub currency: String,
    /// The label of the first year. Every year in a file is such a label.
    #[serde(default = "one::<i32>", skip_serializing_if = "is_one")]
    pub first_year: i32,
    /// One amount for each year in which projects can be built.
    #[cfg_attr(test, schemars(length(min = 1, max = limits::BUDGET_YEARS), inner(range(min = 0))))]
    pub annual_budget: Vec<f64>,
    /// A limit on all spending.
    #[serde(default, skip_serializing_if = "is_default")]
    #[cfg_attr(test, schemars(range(min = 0)))]
    pub total_budget: Option<f64>,
    /// Tonnes that must be cut in each year, from the first. 0 is no goal.
    #[serde(default, skip_serializing_if = "is_default")]
    #[cfg_attr(test, schemars(inner(range(min = 0))))]
    pub annual_co2_goal: Vec<f64>,
    /// Tonnes that must be cut over the horizon.
    #[serde(default, skip_serializing_if = "is_default")]
    #[cfg_attr(test, schemars(range(min = 0)))]
    pub total_co2_goal: Option<f64>,
    /// Years over which CO2 and savings count. Without it, the budget years.
    #[serde(default, skip_serializing_if = "is_default")]
    #[cfg_attr(test, schemars(range(min = 1, max = limits::HORIZON_YEARS)))]
    pub horizon_years: Option<u32>,
    /// Whether unspent budget moves to later years.
    #[serde(default, skip_serializing_if = "is_default")]
    pub carry_over: bool,
    /// The yearly discount rate, as a fraction: 0.06 is 6%.
    #[serde(default, skip_serializing_if = "is_default")]
    #[cfg_attr(test, schemars(range(min = 0, max = 1)))]
    pub discount_rate: f64,
    /// The least yearly share of an inseparable project under way.
    #[serde(default = "default_min_share")]
    #[cfg_attr(test, schemars(range(min = 0, max = 1)))]
    pub min_share: f64,
    /// Groups of project ids. At most one of each group is built.
    #[serde(default, skip_serializing_if = "is_default")]
    pub one_of: Vec<Vec<String>>,
    /// The candidates.
    #[cfg_attr(test, schemars(length(min = 1, max = limits::PROJECTS)))]
    pub projects: Vec<ProjectSpec>,
}

/// One candidate project.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct ProjectSpec {
    /// Unique text by which links and results name the project.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub id: String,
    /// What people call it. Without it, the id.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// The number of identical units, such as lamps or cranes.
    #[serde(default = "one::<u32>", skip_serializing_if = "is_one")]
    #[cfg_attr(test, schemars(range(min = 1, max = limits::UNITS)))]
    pub units: u32,
    /// Whether each unit works once it is built. If not, nothing works until all is built.
    #[serde(default, skip_serializing_if = "is_default")]
    pub separable: bool,
    /// The cost of one unit when the project takes `max_years`.
    #[cfg_attr(test, schemars(range(min = 0)))]
    pub unit_cost: f64,
    /// Tonnes that one unit cuts each year. Enabling works may have 0 or less.
    pub unit_co2: f64,
    /// The longest construction period. Without it, the budget years.
    #[serde(default, skip_serializing_if = "is_default")]
    #[cfg_attr(test, schemars(range(min = 1, max = limits::HORIZON_YEARS)))]
    pub max_years: Option<u32>,
    /// What one unit costs less for each year under `max_years`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub unit_speedup_saving: f64,
    /// Ids of projects that must be finished in an earlier year than this one starts.
    #[serde(default, skip_serializing_if = "is_default")]
    pub after: Vec<String>,
    /// Whether the project must, may or may not be built.
    #[serde(default, skip_serializing_if = "is_default")]
    pub status: Status,
    /// The shortest construction period.
    #[serde(default = "one::<u32>", skip_serializing_if = "is_one")]
    #[cfg_attr(test, schemars(range(min = 1, max = limits::HORIZON_YEARS)))]
    pub min_years: u32,
    /// The first year in which it may start.
    #[serde(default, skip_serializing_if = "is_default")]
    pub earliest_start: Option<i32>,
    /// The last year in which it may start.
    #[serde(default, skip_serializing_if = "is_default")]
    pub latest_start: Option<i32>,
    /// The last year in which it may be under construction.
    #[serde(default, skip_serializing_if = "is_default")]
    pub latest_finish: Option<i32>,
    /// Like `after`, but this one may start in the year that those finish.
    #[serde(default, skip_serializing_if = "is_default")]
    pub needs: Vec<String>,
    /// Money that one working unit saves each year. A running cost is negative.
    #[serde(default, skip_serializing_if = "is_default")]
    pub unit_annual_saving: f64,
    /// Years that a unit works. Without it, to the end of the horizon.
    #[serde(default, skip_serializing_if = "is_default")]
    #[cfg_attr(test, schemars(range(min = 1)))]
    pub life_years: Option<u32>,
}

/// Whether a project must, may or may not be built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Required,
    #[default]
    Optional,
    Excluded,
}

impl ScenarioSpec {
    /// A year's label as a sentence gives it: "2030", but "year 3".
    pub fn label_in_words(&self, label: i32) -> String {
        if self.first_year < 1000 { format!("year {label}") } else { label.to_string() }
    }
}

impl Default for ScenarioSpec {
    fn default() -> Self {
        Self {
            format: FORMAT,
            name: String::new(),
            notes: String::new(),
            currency: String::new(),
            first_year: 1,
            annual_budget: Vec::new(),
            total_budget: None,
            annual_co2_goal: Vec::new(),
            total_co2_goal: None,
            horizon_years: None,
            carry_over: false,
            discount_rate: 0.0,
            min_share: default_min_share(),
            one_of: Vec::new(),
            projects: Vec::new(),
        }
    }
}

impl Default for ProjectSpec {
    fn default() -> Self {
        Self {
            id: String::new(),
            name: String::new(),
            units: 1,
            separable: false,
            unit_cost: 0.0,
            unit_co2: 0.0,
            max_years: None,
            unit_speedup_saving: 0.0,
            after: Vec::new(),
            status: Status::Optional,
            min_years: 1,
            earliest_start: None,
            latest_start: None,
            latest_finish: None,
            needs: Vec::new(),
            unit_annual_saving: 0.0,
            life_years: None,
        }
    }
}

fn default_min_share() -> f64 {
    0.01
}

fn one<T: From<u8>>() -> T {
    T::from(1)
}

fn is_one<T: From<u8> + PartialEq>(value: &T) -> bool {
    *value == one()
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
