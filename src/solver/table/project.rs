//! What one project costs, cuts, saves and takes up, worked out once for every way of timing it.

use std::ops::Range;

use super::BuildWindow;
use super::price::{Price, PriceTable, price_index};
use crate::model::{Build, Project, Scenario, TOLERANCE, UsedWhile};

/// Money and tonnes are plain numbers here, as the solver's inner loops weigh one against the other.
pub struct ProjectTable {
    pub separable: bool,
    pub units: u32,
    /// The fewest and the most years that construction can take.
    pub shortest: usize,
    pub longest: usize,
    /// The least share of the project that a year of construction builds: one unit of a separable
    /// project, the smallest share of a phasing, or the scenario's `min_share`.
    pub least_share: f64,
    /// Its fixed ratios, or empty.
    pub phasing: Vec<f64>,
    pub prices: PriceTable,
    /// What the whole project yields, for each budget year in which it might be completed.
    pub yields: Vec<Yield>,
    /// What the whole project cuts in a year of work, if that is the same in every year.
    pub steady_cut: Option<f64>,
    /// There is a year in which it would cut CO2.
    pub can_cut: bool,
    /// It can cut CO2 or save money, and so may be built for its own sake.
    pub is_useful: bool,
    /// It may be renewed, or have a residual value.
    pub has_later_cost: bool,
    pub uses: Vec<CapacityUse>,
    /// Projects, each with the share of this one's effect that is lost while that one is at work.
    pub reduced_by: Vec<(usize, f64)>,
    /// What one unit does in each year of the horizon in which it works.
    unit_effects: Vec<Effect>,
    least_capital: f64,
}

/// What a whole project brings in over the horizon, given the year in which it is completed. A
/// separable project is completed a part at a time, and each part brings in its share of this.
/// Overlaps are not taken off.
#[derive(Clone, Copy)]
pub struct Yield {
    pub co2: f64,
    /// Discounted savings.
    pub saving: f64,
    /// The first year in which it no longer works.
    pub retired: usize,
    /// Discounted renewals less the residual value of the last one, as a share of the list price.
    renewals: f64,
    /// The discounted residual value of a project that is never renewed, as a share of its capital.
    residual: f64,
}

/// Tonnes that are cut, and discounted money that is saved.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Effect {
    pub cut: f64,
    pub saving: f64,
}

/// What the whole project takes of a capacity. A negative amount adds room.
#[derive(Clone, Copy)]
pub struct CapacityUse {
    pub capacity: usize,
    pub amount: f64,
    pub used_while: UsedWhile,
}

impl ProjectTable {
    /// A table for each project of the scenario.
    pub fn all(scenario: &Scenario) -> Vec<Self> {
        scenario.projects.iter().map(|project| Self::new(scenario, project)).collect()
    }

    pub fn new(scenario: &Scenario, project: &Project) -> Self {
        let units = f64::from(project.units);
        let has_min_share = !project.separable && project.phasing.is_empty();
        let least_shares_fit =
            |years: &usize| !has_min_share || scenario.min_share <= 1.0 / *years as f64 + TOLERANCE;
        let longest = (1..=*project.durations(0).end()).rfind(least_shares_fit).unwrap_or(0);
        let prices = PriceTable::new(scenario, project, project.min_years, longest);
        let effect_in = |(year, discount): (usize, &f64)| Effect {
            cut: project.cut(year).0,
            saving: project.saving(year).0 * discount,
        };
        let unit_effects: Vec<_> = scenario.discount.iter().enumerate().map(effect_in).collect();
        let capacity_use = |&(capacity, amount): &(usize, f64)| {
            let used_while = scenario.capacities[capacity].used_while;
            let amount = if used_while == UsedWhile::Working { amount * units } else { amount };
            (amount != 0.0).then_some(CapacityUse { capacity, amount, used_while })
        };
        let least_capitals = (0..scenario.years()).map(|year| prices.least_in(year).capital);
        Self {
            separable: project.separable,
            units: project.units,
            shortest: project.min_years,
            longest,
            least_share: match project.phasing.iter().copied().reduce(f64::min) {
                Some(smallest) => smallest,
                None if project.separable => 1.0 / units,
                None => scenario.min_share.min(1.0 / longest as f64),
            },
            phasing: project.phasing.clone(),
            yields: (0..scenario.years()).map(|year| Yield::new(scenario, project, year)).collect(),
            steady_cut: project.energy_effect.is_empty().then_some(project.unit_co2.0 * units),
            can_cut: unit_effects.iter().any(|effect| effect.cut > 0.0),
            is_useful: unit_effects.iter().any(|effect| effect.cut > 0.0 || effect.saving > 0.0),
            has_later_cost: project.renews || project.wears_out && scenario.spec.residual_value,
            uses: project.uses.iter().filter_map(capacity_use).collect(),
            reduced_by: project.reduced_by.iter().copied().filter(|by| by.1 > 0.0).collect(),
            unit_effects,
            least_capital: least_capitals.fold(f64::INFINITY, f64::min),
            prices,
        }
    }

    /// What the budgets pay for the whole project when it is built in this window.
    #[inline]
    pub fn capital(&self, window: BuildWindow) -> f64 {
        self.prices.of(window).capital
    }

    /// Its list price when it is built as fast as it can be: a measure of how large it is.
    pub fn size(&self) -> f64 {
        self.prices.list(self.shortest.min(self.longest))
    }

    /// Its price when it is built as fast as it can be, and finished in this year if it can be.
    pub fn usual_price(&self, finish: usize) -> Price {
        let years = self.shortest.min(self.longest);
        self.prices.of(BuildWindow::lasting((finish + 1).saturating_sub(years), years))
    }

    /// No window has a lower capital.
    pub fn least_capital(&self) -> f64 {
        self.least_capital
    }

    /// Whether a longer window from the same start can have a lower capital.
    pub fn is_cheaper_slow(&self) -> bool {
        self.prices.list(self.longest) < self.size()
    }

    /// Whether it adds room to some capacity.
    pub fn adds_room(&self) -> bool {
        self.uses.iter().any(|used| used.amount < 0.0)
    }

    /// The least and the most that it cuts over the horizon, whenever it is completed.
    pub fn co2_extremes(&self) -> (f64, f64) {
        let cuts = self.yields.iter().map(|yields| yields.co2);
        (cuts.clone().fold(f64::INFINITY, f64::min), cuts.fold(f64::NEG_INFINITY, f64::max))
    }

    /// What one unit cuts in a year in which it works, before overlaps.
    #[inline]
    pub fn unit_cut(&self, year: usize) -> f64 {
        self.unit_effects[year].cut
    }

    /// The same for the whole project.
    #[inline]
    pub fn cut(&self, year: usize) -> f64 {
        self.unit_cut(year) * f64::from(self.units)
    }

    /// The part of the whole project's effect in a year that an overlap can take: what is positive.
    #[inline]
    pub fn reducible(&self, year: usize) -> Effect {
        let Effect { cut, saving } = self.unit_effects[year];
        let positive = |figure: f64| if figure > 0.0 { figure } else { 0.0 };
        Effect { cut: positive(cut), saving: positive(saving) }.times(self.units.into())
    }

    /// The share of its effect that its overlaps leave, given which projects are at work.
    #[inline]
    pub fn share_kept(&self, is_at_work: impl Fn(usize) -> bool) -> f64 {
        self.reduced_by.iter().filter(|by| is_at_work(by.0)).map(|by| 1.0 - by.1).product()
    }

    /// The year in which the part that is built in `year` of this window counts as completed.
    pub fn completion(&self, window: BuildWindow, year: usize) -> usize {
        if self.separable { year } else { window.finish() }
    }

    /// The years in which a part works, given the year in which it is completed.
    pub fn working_years(&self, completed: usize) -> Range<usize> {
        completed + 1..self.yields[completed].retired
    }

    /// The years in which any part works, if it is built in this window.
    pub fn years_at_work(&self, window: BuildWindow) -> Range<usize> {
        if !window.is_built() {
            return 0..0;
        }
        self.completion(window, window.start()) + 1..self.yields[window.finish()].retired
    }

    /// The share of a build that works in a year.
    pub fn share_working(&self, build: Build, year: usize) -> f64 {
        let completion = |built| self.completion(BuildWindow::of(build), built);
        let working =
            build.years().filter(|part| self.working_years(completion(part.0)).contains(&year));
        working.fold(0.0, |share, (_, ratio)| share + ratio)
    }

    /// The years in which a build takes some of a capacity that it uses, or adds to it.
    pub fn years_of_use(&self, used: CapacityUse, window: BuildWindow) -> Range<usize> {
        match used.used_while {
            UsedWhile::Building => window.years(),
            UsedWhile::Working => self.years_at_work(window),
        }
    }

    /// How many yearly counts of units it takes to describe a build in this window. A window says
    /// it all unless the project is separable and takes several years.
    pub fn unit_counts(&self, window: BuildWindow) -> usize {
        if self.separable && window.len() > 1 { window.len() } else { 0 }
    }
}

impl Yield {
    fn new(scenario: &Scenario, project: &Project, completed: usize) -> Self {
        let (units, horizon) = (f64::from(project.units), scenario.horizon());
        let working = scenario.working_years(project, completed);
        let discounted_years: f64 = scenario.discount[working.clone()].iter().sum();
        let mut co2 = project.unit_co2.0 * units * working.len() as f64;
        let mut saving = project.unit_annual_saving.0 * units * discounted_years;
        let of_energy = project.energy_effect.iter().zip(&scenario.discount);
        for ((cut, saved), discount) in of_energy.take(working.end).skip(working.start) {
            co2 += cut.0 * units;
            saving += saved.0 * units * discount;
        }

        let life_left = |bought: usize| {
            let years = (bought + project.life_years).saturating_sub(horizon - 1);
            let is_credited = scenario.spec.residual_value && project.wears_out;
            let share = if is_credited { years as f64 / project.life_years as f64 } else { 0.0 };
            share * scenario.discount[horizon - 1]
        };
        let bought_again = || project.renewal_years(completed, horizon);
        let renewed: f64 =
            bought_again().map(|year| price_index(project, year) * scenario.discount[year]).sum();
        let (renewals, residual) = match bought_again().last() {
            Some(last) => (renewed - price_index(project, last) * life_left(last), 0.0),
            None => (0.0, life_left(completed)),
        };
        Self { co2, saving, retired: working.end, renewals, residual }
    }

    /// Discounted renewals less residual value, for a project that was bought at this price.
    #[inline]
    pub fn later_cost(&self, price: Price) -> f64 {
        price.list * self.renewals - price.capital * self.residual
    }
}

impl Effect {
    pub fn times(self, factor: f64) -> Self {
        Self { cut: self.cut * factor, saving: self.saving * factor }
    }

    /// Adds `other`, multiplied by a factor.
    pub fn add(&mut self, other: Self, factor: f64) {
        self.cut += other.cut * factor;
        self.saving += other.saving * factor;
    }
}
