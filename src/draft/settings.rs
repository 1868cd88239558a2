//! Edits of the scenario's own fields: its budgets, targets, carriers, capacities and rules.

use super::{Block, Directory, Draft, STYLE, SettingPath};
use crate::io::cell::Misread;
use crate::io::field_text;
use crate::model::fuels::Fuel;
use crate::model::{
    BaselineSpec, CapacitySpec, CarrierField, CarrierSpec, ScenarioSpec, Setting, TargetField,
    TargetSpec, Tonnes, Value, limits,
};
use crate::risk::EstimateClass;

impl Draft {
    /// Takes what was typed for a setting.
    pub fn set(&mut self, path: impl Into<SettingPath>, text: &str) {
        self.set_path(path.into(), text.trim());
    }

    fn set_path(&mut self, path: SettingPath, text: &str) {
        // The form always shows one target, which exists once something is typed into it.
        if path.setting == Setting::Targets && path.entry >= Some(self.frame.targets.len()) {
            if path.entry == Some(self.frame.targets.len()) && !text.is_empty() {
                self.add_target();
            } else {
                return;
            }
        }
        let reading = field_text::read(&path.info(), text, STYLE).and_then(|value| {
            if path == SettingPath::BUDGET_YEARS {
                return self.set_budget_years(value.number().unwrap_or_default() as usize);
            }
            path.put(&mut self.frame, value);
            Ok(())
        });
        let is_read = reading.is_ok();
        self.unread.note(path, text, reading);
        match path.setting {
            Setting::AnnualGoal => {
                while self.frame.annual_co2_goal.pop_if(|goal| *goal == 0.0).is_some() {}
            }
            Setting::OneOf => {
                self.frame.one_of.retain(|group| !group.is_empty());
                self.resolve_names();
            }
            Setting::Baseline => {
                _ = self.frame.baseline.take_if(|it| *it == BaselineSpec::default())
            }
            Setting::Targets if is_read && path.part == Some(TargetField::Year.key()) => {
                self.count_years_to(path.get(&self.frame).number().unwrap_or_default() as i64);
            }
            Setting::Carriers | Setting::Capacities => self.resolve_names(),
            _ => {}
        }
    }

    /// New years get the last year's budget, and no project's price changes.
    fn set_budget_years(&mut self, years: usize) -> Result<(), Misread> {
        if !(1..=limits::BUDGET_YEARS).contains(&years) {
            let cause = format!("{years} is not from 1 to the limit of {}", limits::BUDGET_YEARS);
            let fix = "Give the number of years in which projects can be built";
            return Err(Misread { cause, fix });
        }
        let budgets = &mut self.frame.annual_budget;
        let old_years = budgets.len();
        budgets.resize(years, budgets.last().copied().unwrap_or_default());
        for row in &mut self.rows {
            if years != old_years && row.project().is_priced_by_budget_years() {
                std::sync::Arc::make_mut(row).project_mut().keep_price(old_years);
            }
        }
        self.unread
            .remove(|path| path.setting == Setting::AnnualBudget && path.entry >= Some(years));
        Ok(())
    }

    /// Lengthens the horizon to reach a target's year, if a horizon can be that long.
    fn count_years_to(&mut self, year: i64) {
        let needed = year - i64::from(self.frame.first_year) + 1;
        if (self.frame.horizon() as i64 + 1..=limits::HORIZON_YEARS as i64).contains(&needed) {
            self.frame.horizon_years = Some(needed as u32);
        }
    }

    /// A setting as it is shown and edited. A figure that is 0 when left out is shown blank.
    pub fn text(&self, path: impl Into<SettingPath>, directory: &Directory) -> String {
        let path = path.into();
        let (info, value) = (path.info(), path.get(&self.frame));
        let is_detail = path.entry.is_some() || path.part.is_some();
        match self.unread.get(path) {
            Some(unread) => unread.text.clone(),
            None if is_detail && !info.is_required() && value == Value::Number(0.0) => {
                String::new()
            }
            None => field_text::shown(info.kind, &directory.with_names(info.kind, value)),
        }
    }

    /// Pastes figures along the years from a budget or a goal, adding budget years if need be.
    pub fn spread(&mut self, from: SettingPath, block: &Block) {
        let is_budget = from.setting == Setting::AnnualBudget;
        let most = if is_budget { limits::BUDGET_YEARS } else { limits::HORIZON_YEARS };
        for (year, text) in (from.entry.unwrap_or(0)..most).zip(block.cells()) {
            if is_budget && year >= self.frame.annual_budget.len() {
                self.set(SettingPath::BUDGET_YEARS, &(year + 1).to_string());
            }
            self.set(SettingPath::entry(from.setting, year), text);
        }
    }

    /// Gives the ranges of a class to all projects that have none of their own.
    pub fn set_ranges(&mut self, class: EstimateClass) {
        self.frame.cost_range = Some(class.cost_range);
        self.frame.effect_range = Some(class.effect_range);
        self.unread
            .remove(|path| matches!(path.setting, Setting::CostRange | Setting::EffectRange));
    }

    pub fn add_target(&mut self) {
        self.frame.targets.push(TargetSpec::default());
        self.leave_blank(SettingPath::entry(Setting::Targets, self.frame.targets.len() - 1));
    }

    /// Adds one of the usual fuels, or a carrier that is yet to be described.
    pub fn add_carrier(&mut self, fuel: Option<&Fuel>) {
        let carriers = &mut self.frame.carriers;
        let new = fuel.map_or_else(CarrierSpec::default, Fuel::carrier);
        let id = unused_id(fuel.map_or("fuel", |fuel| fuel.id), carriers.iter().map(|it| &*it.id));
        carriers.push(CarrierSpec { id, ..new });
        if fuel.is_none() {
            let entry = SettingPath::entry(Setting::Carriers, carriers.len() - 1);
            self.set(entry.part(CarrierField::Co2.key()), "");
        }
        self.resolve_names();
    }

    pub fn add_capacity(&mut self) {
        let capacities = &mut self.frame.capacities;
        let id = unused_id("limit", capacities.iter().map(|it| &*it.id));
        capacities.push(CapacitySpec { id, ..CapacitySpec::default() });
        let entry = SettingPath::entry(Setting::Capacities, capacities.len() - 1);
        self.leave_blank(entry);
    }

    /// Marks the figures that a new record needs as not yet typed, so that they are not taken for 0.
    fn leave_blank(&mut self, record: SettingPath) {
        for info in record.parts() {
            if info.is_required() && info.kind.innermost().is_figure() {
                self.set(record.part(info.key), "");
            }
        }
    }

    /// Removes a target, a carrier or a capacity. Projects that name it are kept as they are, and
    /// are then marked, so that none loses its effect unseen.
    pub fn remove_entry(&mut self, setting: Setting, index: usize) {
        if setting == Setting::Carriers {
            self.set(SettingPath::energy_used(index), "");
        }
        let mut items = setting.get(&self.frame).items().to_vec();
        if index < items.len() {
            items.remove(index);
            setting.set(&mut self.frame, Value::List(items));
        }
        self.unread.rekey(|path| {
            let is_in_list =
                path.setting == setting || setting == Setting::Carriers && path.carrier().is_some();
            match path.entry.filter(|&entry| is_in_list && entry >= index) {
                Some(entry) => {
                    (entry > index).then(|| SettingPath { entry: Some(entry - 1), ..path })
                }
                None => Some(path),
            }
        });
    }

    pub fn year_label(&self, year: usize) -> i32 {
        self.frame.first_year.saturating_add(year as i32)
    }

    /// The number of entries that the form shows for a setting that is a list.
    pub fn entries(&self, setting: Setting) -> usize {
        let given = setting.get(&self.frame).items().len();
        match setting {
            Setting::AnnualGoal => {
                let typed = self.unread.iter().filter(|(path, _)| path.setting == setting);
                let typed = typed.filter_map(|(path, _)| Some(path.entry? + 1));
                let known = [given, self.frame.annual_budget.len(), self.frame.horizon()];
                typed.chain(known).fold(0, usize::max).min(limits::HORIZON_YEARS)
            }
            Setting::OneOf => given + 1,
            Setting::Targets => given.max(1),
            _ => given,
        }
    }

    /// The baseline's emissions in the first year, those of the energy used included.
    pub fn first_year_emissions(&self) -> Option<Tonnes> {
        let ScenarioSpec { baseline, carriers, first_year, .. } = &self.frame;
        let baseline = baseline.as_ref()?;
        let of_energy = baseline.energy.iter().filter_map(|(id, used)| {
            let carrier = carriers.iter().find(|carrier| carrier.id == *id)?;
            Some(used.at(*first_year) * carrier.co2.at(*first_year))
        });
        Some(Tonnes(baseline.co2.at(*first_year) + of_energy.sum::<f64>()))
    }
}

fn unused_id<'a>(stem: &str, used: impl Iterator<Item = &'a str> + Clone) -> String {
    let numbered = (2..).map(|number| format!("{stem}-{number}"));
    let mut candidates = std::iter::once(stem.to_owned()).chain(numbered);
    candidates.find(|id| used.clone().all(|other| other != id)).unwrap_or_default()
}
