//! The live controls and the edits that lie over a scenario, which itself stays as written.

use serde::{Deserialize, Serialize};

use super::Edit;
use super::edit::{change_budgets, tidy};
use crate::model::words::{number, tonnes};
use crate::model::{ScenarioSpec, Series, TargetSpec, Tonnes};

/// Links hold this as JSON, so no field may be renamed, and each has a default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct WhatIf {
    /// Scales the yearly and total budgets.
    pub budget_percent: u32,
    /// A further scale for single years, by label.
    pub year_percents: Vec<(i32, u32)>,
    /// In place of the scenario's goal. Zero is no goal.
    pub total_co2_goal: Option<Tonnes>,
    /// In place of the scenario's rate, as a fraction.
    pub discount_rate: Option<f64>,
    pub carry_over: Option<bool>,
    /// What every project costs over its estimate.
    pub overrun_percent: i32,
    /// In place of the main target, which is the first that binds, or else the first. A cut of
    /// zero is no target.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<MainTarget>,
    /// Scales the price of every carrier.
    #[serde(skip_serializing_if = "is_100")]
    pub energy_price_percent: u32,
    /// The pace at which the carriers' CO₂ factors change. At 50 they take twice as long, and at 0
    /// they stay as in the first year.
    #[serde(skip_serializing_if = "is_100")]
    pub grid_pace_percent: u32,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub without_grants: bool,
    /// Only plans that keep every budget, goal and target in this share of futures are wanted. It
    /// changes how the scenario is solved, and not the scenario.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confidence: Option<f64>,
    /// Made in order, after all of the above. Add to them with [`Self::make`].
    pub edits: Vec<Edit>,
}

/// A year's label, and the cut as a fraction of the reference emissions.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MainTarget {
    pub year: i32,
    pub cut: f64,
}

impl MainTarget {
    /// As the scenario has it. With no target, it is a cut of zero in the year after the budgets.
    pub fn of(spec: &ScenarioSpec) -> Self {
        let year = spec.first_year + spec.annual_budget.len().min(spec.horizon() - 1) as i32;
        let target = Self::index(spec).map(|index| &spec.targets[index]);
        target.map_or(Self { year, cut: 0.0 }, |it| Self { year: it.year, cut: it.cut })
    }

    fn index(spec: &ScenarioSpec) -> Option<usize> {
        (0..spec.targets.len()).min_by_key(|&it| (!spec.targets[it].binding, spec.targets[it].year))
    }

    /// A target that is moved always binds, as the question is what it would take to meet it.
    fn apply(self, spec: &mut ScenarioSpec) {
        let target = TargetSpec { year: self.year, cut: tidy(self.cut), binding: true };
        let old = Self::index(spec).map_or(0..0, |index| index..index + 1);
        spec.targets.splice(old, (self.cut > 0.0 && spec.baseline.is_some()).then_some(target));
    }
}

impl Default for WhatIf {
    fn default() -> Self {
        Self {
            budget_percent: 100,
            year_percents: Vec::new(),
            total_co2_goal: None,
            discount_rate: None,
            carry_over: None,
            overrun_percent: 0,
            target: None,
            energy_price_percent: 100,
            grid_pace_percent: 100,
            without_grants: false,
            confidence: None,
            edits: Vec::new(),
        }
    }
}

impl WhatIf {
    pub fn apply(&self, base: &ScenarioSpec) -> ScenarioSpec {
        let mut spec = base.clone();
        for budget in spec.annual_budget.iter_mut().chain(&mut spec.total_budget) {
            scale(budget, self.budget_percent.into());
        }
        change_budgets(&mut spec, |budgets| {
            for (year, budget) in (0..).zip(budgets) {
                scale(budget, self.year_percent(base.first_year.saturating_add(year)).into());
            }
        });
        if self.overrun_percent != 0 {
            overrun(&mut spec, 100.0 + f64::from(self.overrun_percent));
        }
        self.target.into_iter().for_each(|target| target.apply(&mut spec));
        for carrier in &mut spec.carriers {
            if self.energy_price_percent != 100 {
                carrier.price = carrier.price.scaled(f64::from(self.energy_price_percent) / 100.0);
            }
            if self.grid_pace_percent != 100 {
                carrier.co2 = at_pace(&carrier.co2, base, self.grid_pace_percent);
            }
        }
        if self.without_grants {
            spec.projects.iter_mut().for_each(|project| project.grant = None);
        }
        spec.discount_rate = self.discount_rate.map_or(base.discount_rate, tidy);
        spec.carry_over = self.carry_over.unwrap_or(base.carry_over);
        let goal = self.total_co2_goal.map(|goal| Edit::TotalGoal { goal });
        goal.iter().chain(&self.edits).for_each(|edit| edit.apply(&mut spec));
        spec
    }

    pub fn year_percent(&self, year: i32) -> u32 {
        self.year_percents.iter().find(|scaled| scaled.0 == year).map_or(100, |scaled| scaled.1)
    }

    pub fn set_year_percent(&mut self, year: i32, percent: u32) {
        self.year_percents.retain(|scaled| scaled.0 != year);
        if percent != 100 {
            let position = self.year_percents.partition_point(|scaled| scaled.0 < year);
            self.year_percents.insert(position, (year, percent));
        }
    }

    /// Makes an edit on top of everything so far. One that a control stands for moves the control,
    /// a steer takes the place of the project's last, and money that is added twice is one edit.
    pub fn make(&mut self, edit: Edit) {
        if let (Some(Edit::AddToEachYear { amount: sum }), Edit::AddToEachYear { amount })
        | (Some(Edit::AddToTotal { amount: sum }), Edit::AddToTotal { amount }) =
            (self.edits.last_mut(), &edit)
        {
            *sum += *amount;
            return;
        }
        match edit {
            Edit::TotalGoal { goal } => self.total_co2_goal = Some(goal),
            Edit::CarryOver => self.carry_over = Some(true),
            _ => {
                if let Some(project) = edit.steered() {
                    self.release(project);
                }
                self.edits.push(edit);
            }
        }
    }

    /// How the project with this id is steered, if it is.
    pub fn steer(&self, project: &str) -> Option<&Edit> {
        self.edits.iter().rfind(|edit| edit.steered() == Some(project))
    }

    /// Stops steering the project with this id.
    pub fn release(&mut self, project: &str) {
        self.edits.retain(|edit| edit.steered() != Some(project));
    }

    /// Each way in which it departs from `base`: "Budget at 85%", "Leave out Shore power".
    pub fn labels(&self, base: &ScenarioSpec) -> Vec<String> {
        let Self { budget_percent, overrun_percent, .. } = *self;
        let budget = (budget_percent != 100).then(|| format!("Budget at {budget_percent}%"));
        let years = self.year_percents.iter().map(|&(year, percent)| {
            format!("Budget of {} at {percent}%", base.label_in_words(year))
        });
        let goal = self.total_co2_goal.map(|goal| match goal {
            Tonnes::ZERO => "No CO₂ goal".into(),
            _ => format!("CO₂ goal of {}", tonnes(goal)),
        });
        let rate =
            self.discount_rate.map(|rate| format!("Discount rate of {}%", number(rate * 100.0)));
        let carry_over = (self.carry_over)
            .map(|on| format!("Unspent money {}", if on { "carries over" } else { "lapses" }));
        let overrun = (overrun_percent != 0).then(|| {
            let side = if overrun_percent > 0 { "over" } else { "under" };
            format!("Costs {}% {side} their estimates", overrun_percent.unsigned_abs())
        });
        let target = self.target.map(|MainTarget { year, cut }| match cut {
            0.0 => "No target".into(),
            _ => format!("Target of {}% by {}", number(cut * 100.0), base.label_in_words(year)),
        });
        let prices = (self.energy_price_percent != 100)
            .then(|| format!("Energy prices at {}%", self.energy_price_percent));
        let pace = (self.grid_pace_percent != 100)
            .then(|| format!("Grid gets cleaner at {}% of its pace", self.grid_pace_percent));
        let grants = self.without_grants.then(|| "No grants".into());
        let confidence =
            self.confidence.map(|share| format!("Holds in {}% of futures", number(share * 100.0)));
        let controls = [target, prices, pace, grants, goal, rate, carry_over, overrun, confidence]
            .into_iter()
            .flatten();
        let edits = self.edits.iter().map(|edit| edit.label(base));
        budget.into_iter().chain(years).chain(controls).chain(edits).collect()
    }
}

fn is_100(percent: &u32) -> bool {
    *percent == 100
}

/// The series with time running at this pace from the scenario's first year.
fn at_pace(series: &Series, spec: &ScenarioSpec, percent: u32) -> Series {
    if let Series::Flat(_) = series {
        return series.clone();
    }
    let point = |year: i32| {
        let elapsed = (f64::from(year) * f64::from(percent) / 100.0).min(1e4);
        let [before, after] = [0, 1].map(|step| series.at(spec.first_year + elapsed as i32 + step));
        (spec.first_year + year, tidy(before + (after - before) * elapsed.fract()))
    };
    Series::Points((0..spec.horizon() as i32).map(point).collect())
}

fn scale(value: &mut f64, percent: f64) {
    if percent != 100.0 {
        *value = tidy(*value * percent / 100.0);
    }
}

fn overrun(spec: &mut ScenarioSpec, percent: f64) {
    let years = spec.annual_budget.len() as u32;
    for p in &mut spec.projects {
        scale(&mut p.unit_cost, percent);
        scale(&mut p.unit_speedup_saving, percent);
        // Rounding must not take the fastest build below a cost of nothing.
        let years_saved = f64::from(p.max_years.unwrap_or(years).saturating_sub(p.min_years));
        if p.unit_speedup_saving * years_saved > p.unit_cost {
            p.unit_speedup_saving = p.unit_cost / years_saved;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use serde_json::json;

    use super::*;
    use crate::model::{Money, Scenario, Status};
    use crate::testing::{any_scenario, case, scenario, seeded};

    proptest! {
        #![proptest_config(seeded(100))]
        #[test]
        fn at_rest_the_controls_change_nothing(s in any_scenario(5, 4)) {
            prop_assert_eq!(WhatIf::default().apply(&s.spec), s.spec);
        }

        #[test]
        fn a_valid_scenario_stays_valid(s in any_scenario(5, 4), percent in 1..300u32, year in 2028..2036) {
            let project = "P1".to_owned();
            let what_if = WhatIf {
                budget_percent: percent,
                year_percents: vec![(year, 0)],
                overrun_percent: percent as i32 - 50,
                edits: vec![Edit::StartIn { project, year }, Edit::AddYears { years: 2 }],
                ..WhatIf::default()
            };
            prop_assert!(Scenario::new(what_if.apply(&s.spec)).is_ok());
        }
    }

    #[test]
    fn scaled_figures_have_no_float_noise() {
        let s = scenario(&json!({"format": 1, "annual_budget": [0.7, 58e6], "total_budget": 4.35,
            "projects": [{"id": "A", "unit_cost": 1.1, "unit_co2": 1}]}));
        let what_if = WhatIf { budget_percent: 110, overrun_percent: 10, ..WhatIf::default() };
        let spec = what_if.apply(&s.spec);
        assert_eq!((spec.annual_budget, spec.total_budget), (vec![0.77, 63.8e6], Some(4.785)));
        assert_eq!(spec.projects[0].unit_cost, 1.21);
    }

    #[test]
    fn the_controls_of_a_pathway_change_what_they_name() {
        let s = scenario(
            &json!({"format": 2, "first_year": 2030, "annual_budget": [9], "horizon_years": 5,
            "carriers": [{"id": "grid", "co2": {"2030": 0.4, "2032": 0.2}, "price": 100}],
            "baseline": {"co2": 50},
            "targets": [{"year": 2031, "cut": 0.1, "binding": false}, {"year": 2033, "cut": 0.5}],
            "projects": [{"id": "A", "unit_cost": 9, "unit_co2": 1, "grant": {"share": 0.5}}]}),
        );
        let what_if = WhatIf {
            target: Some(MainTarget { year: 2034, cut: 0.6 }),
            energy_price_percent: 150,
            grid_pace_percent: 50,
            without_grants: true,
            ..WhatIf::default()
        };
        let spec = what_if.apply(&s.spec);
        let targets: Vec<_> = spec.targets.iter().map(|it| (it.year, it.cut)).collect();
        assert_eq!(targets, [(2031, 0.1), (2034, 0.6)]);
        assert_eq!([2030, 2031, 2034].map(|year| spec.carriers[0].co2.at(year)), [0.4, 0.35, 0.2]);
        assert_eq!((spec.carriers[0].price.at(2030), &spec.projects[0].grant), (150.0, &None));
        assert_eq!(what_if.labels(&s.spec).len(), 4);
    }

    #[test]
    fn a_total_follows_the_years_unless_it_is_a_tighter_limit() {
        let mut spec = case("port-8").spec;
        let mut what_if = WhatIf::default();
        what_if.set_year_percent(2028, 150);
        assert_eq!(what_if.apply(&spec).total_budget, Some(319e6));
        spec.total_budget = Some(280e6);
        assert_eq!(what_if.apply(&spec).total_budget, Some(280e6));
    }

    #[test]
    fn an_edit_lies_on_top_of_the_controls() {
        let mut what_if = WhatIf { budget_percent: 50, ..WhatIf::default() };
        what_if.make(Edit::AddToYear { year: 2028, amount: Money(1e6) });
        assert_eq!(what_if.apply(&case("port-8").spec).annual_budget[..2], [29e6, 30e6]);
    }

    #[test]
    fn money_that_is_added_twice_is_told_as_one_sum() {
        let mut what_if = WhatIf::default();
        [280.0, 220.0]
            .into_iter()
            .for_each(|it| what_if.make(Edit::AddToEachYear { amount: Money(it) }));
        assert_eq!(what_if.edits, [Edit::AddToEachYear { amount: Money(500.0) }]);
    }

    #[test]
    fn a_new_steer_takes_the_place_of_the_last() {
        let spec = case("port-8").spec;
        let mut what_if = WhatIf::default();
        what_if.make(Edit::StartIn { project: "P1".into(), year: 2029 });
        what_if.make(Edit::ForceOut { project: "P1".into() });
        let steered = &what_if.apply(&spec).projects[0];
        assert_eq!((steered.status, steered.earliest_start), (Status::Excluded, None));
        assert_eq!(what_if.labels(&spec), ["Leave out LED yard lighting"]);
    }

    #[test]
    fn what_a_link_of_the_first_version_holds_stays_readable() {
        let held = r#"{"budget_percent": 85, "year_percents": [[2028, 120]], "total_co2_goal": 0,
            "discount_rate": 0.035, "carry_over": true, "overrun_percent": 10, "edits": [
            {"force_in": {"project": "P1"}}, {"force_out": {"project": "gone"}},
            {"start_in": {"project": "P3", "year": 2030}}, {"make_optional": {"project": "P1"}},
            "make_all_optional", {"any_time": {"project": "P1"}}, "carry_over",
            {"add_to_year": {"year": 2027, "amount": 5}}, {"add_to_each_year": {"amount": 5}},
            {"add_to_total": {"amount": 5}}, {"add_years": {"years": 1}},
            {"total_goal": {"goal": 60}}, {"year_goal": {"year": 2030, "goal": 0}}]}"#;
        let what_if: WhatIf = serde_json::from_str(held).unwrap();
        assert_eq!(what_if.labels(&case("port-8").spec).len(), 6 + 13);
        assert_eq!(serde_json::from_str::<WhatIf>("{}").unwrap(), WhatIf::default());
    }
}
