//! A plan's accounts: its figures year by year and project by project, and the sums that people
//! ask for, such as what is invested and when it pays back.

use super::{Build, Money, Scenario, Schedule, TOLERANCE, Target, Tonnes, UsedWhile};

#[derive(Clone, Debug, PartialEq)]
pub struct Accounts {
    /// One for each year of the horizon.
    pub years: Vec<Year>,
    /// In the order of the schedule.
    pub builds: Vec<BuildAccount>,
    /// For each capacity, what is taken in each year, and apart from that what projects add to it.
    pub capacity_taken: Vec<Vec<f64>>,
    pub capacity_added: Vec<Vec<f64>>,
    /// For each carrier, the units that are saved in each year, after overlaps.
    pub energy_saved: Vec<Vec<f64>>,
}

/// No sum here is discounted.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Year {
    pub label: i32,
    /// The year's budget, with what was carried over into it. Zero after the budget years.
    pub available: Money,
    /// What the budget pays, after grants.
    pub spent: Money,
    pub granted: Money,
    /// What is bought again. It is upkeep, which no budget pays.
    pub renewed: Money,
    pub saved: Money,
    /// Zero in every year but the last.
    pub residual_value: Money,
    pub cut: Tonnes,
    /// The goal that is written for the year, not a target's. Zero is none.
    pub goal: Tonnes,
}

/// One project's part in a plan, after overlaps.
#[derive(Clone, Debug, PartialEq)]
pub struct BuildAccount {
    pub project: usize,
    pub invested: Money,
    pub granted: Money,
    /// Its part of the plan's cost.
    pub cost: Money,
    /// What it cuts in each year of the horizon.
    pub cuts: Vec<Tonnes>,
    /// What more it would cut over the horizon without its overlaps.
    pub cut_lost: Tonnes,
}

/// The parts of a plan's cost, in the money of the first year.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Discounted {
    pub spent: Money,
    pub renewed: Money,
    pub saved: Money,
    pub residual_value: Money,
}

/// How a plan stands to a target.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TargetGap {
    pub target: Target,
    /// How much lower than the reference the emissions are in the target's year, as a fraction.
    pub reduction: f64,
    /// The year, from the target's on, in which the emissions are highest.
    pub worst_year: usize,
    /// By how much they are then over the target. Zero if it is met.
    pub shortfall: Tonnes,
}

/// One entry for each year of the horizon.
pub fn years_of(scenario: &Scenario, schedule: &Schedule) -> Vec<Year> {
    Accounts::of(scenario, schedule).years
}

impl Year {
    /// Savings less spending and renewals.
    pub fn cash_flow(&self) -> Money {
        self.saved - self.spent - self.renewed
    }
}

impl BuildAccount {
    pub fn cut(&self) -> Tonnes {
        self.cuts.iter().copied().sum()
    }
}

impl Accounts {
    pub fn of(scenario: &Scenario, schedule: &Schedule) -> Self {
        let blank =
            |(year, &goal)| Year { label: scenario.year_label(year), goal, ..Year::default() };
        let zeros = |rows: usize| vec![vec![0.0; scenario.horizon()]; rows];
        let mut accounts = Self {
            years: scenario.annual_goal.iter().enumerate().map(blank).collect(),
            builds: Vec::new(),
            capacity_taken: zeros(scenario.capacities.len()),
            capacity_added: zeros(scenario.capacities.len()),
            energy_saved: zeros(scenario.carriers.len()),
        };
        let by_project = schedule.by_project(scenario);
        for build in schedule.builds() {
            let mut account = accounts.book_purchases(build, scenario);
            accounts.book_effects(build, &by_project, scenario, &mut account);
            accounts.book_capacities(build, scenario);
            accounts.builds.push(account);
        }
        let mut carried = Money::ZERO;
        for (year, &budget) in accounts.years.iter_mut().zip(&scenario.budget) {
            year.available = budget + carried;
            if scenario.carry_over {
                carried = year.available - year.spent;
            }
            (year.spent, year.cut) = scenario.scales.tidy(year.spent, year.cut);
        }
        accounts
    }

    fn book_purchases(&mut self, build: Build, scenario: &Scenario) -> BuildAccount {
        let (project, window) = (&scenario.projects[build.project], (build.start, build.finish()));
        let invested = build.capital(scenario);
        let granted = project.price(window.0, window.1) - invested;
        let mut cost = Money::ZERO;
        for (year, ratio) in build.years() {
            let complete = build.complete(scenario, year);
            self.years[year].spent += invested * ratio;
            self.years[year].granted += granted * ratio;
            for (later, price) in scenario.renewals(project, complete, window) {
                self.years[later].renewed += price * ratio;
            }
            self.years[scenario.horizon() - 1].residual_value +=
                scenario.residual_value(project, complete, window) * ratio;
            let later_cost = scenario.later_cost(project, complete, window);
            cost += (invested * scenario.discount[year] + later_cost) * ratio;
        }
        let cuts = vec![Tonnes::ZERO; scenario.horizon()];
        BuildAccount {
            project: build.project,
            invested,
            granted,
            cost,
            cuts,
            cut_lost: Tonnes::ZERO,
        }
    }

    fn book_effects(
        &mut self,
        build: Build,
        others: &[Option<Build>],
        scenario: &Scenario,
        account: &mut BuildAccount,
    ) {
        let project = &scenario.projects[build.project];
        for year in build.years_at_work(scenario) {
            let units = build.units_at_work(year, scenario);
            let (saving_lost, cut_lost) = build.lost_in(year, others, scenario);
            let saved = project.saving(year) * units - saving_lost;
            account.cuts[year] = project.cut(year) * units - cut_lost;
            account.cut_lost += cut_lost;
            account.cost += -saved * scenario.discount[year];
            self.years[year].cut += account.cuts[year];
            self.years[year].saved += saved;
            let effective_units = units * (1.0 - build.share_lost(year, others, scenario));
            for &(carrier, amount) in &project.energy_saved {
                self.energy_saved[carrier][year] += amount * effective_units;
            }
        }
    }

    fn book_capacities(&mut self, build: Build, scenario: &Scenario) {
        for &(capacity, amount) in &scenario.projects[build.project].uses {
            let rows =
                if amount < 0.0 { &mut self.capacity_added } else { &mut self.capacity_taken };
            for (year, sum) in rows[capacity].iter_mut().enumerate() {
                let times = match scenario.capacities[capacity].used_while {
                    UsedWhile::Building => (build.start..=build.finish()).contains(&year).into(),
                    UsedWhile::Working => build.units_at_work(year, scenario),
                };
                *sum += amount.abs() * times;
            }
        }
    }

    /// What the budgets pay: after grants, and not discounted.
    pub fn invested(&self) -> Money {
        self.sum(|year| year.spent)
    }

    /// One figure over all the years, not discounted.
    pub fn sum(&self, figure: fn(&Year) -> Money) -> Money {
        self.years.iter().map(figure).sum()
    }

    pub fn discounted(&self, scenario: &Scenario) -> Discounted {
        let sum = |figure: fn(&Year) -> Money| {
            self.years
                .iter()
                .zip(&scenario.discount)
                .map(|(year, &worth)| figure(year) * worth)
                .sum()
        };
        Discounted {
            spent: sum(|year| year.spent),
            renewed: sum(|year| year.renewed),
            saved: sum(|year| year.saved),
            residual_value: sum(|year| year.residual_value),
        }
    }

    /// The cash flow summed up to each year.
    pub fn running_total(&self) -> Vec<Money> {
        let add = |total: &mut Money, year: &Year| {
            *total += year.cash_flow();
            Some(*total)
        };
        self.years.iter().scan(Money::ZERO, add).collect()
    }

    /// The first year from which the running total stays at or above 0.
    pub fn payback_year(&self) -> Option<usize> {
        let (totals, noise) = (self.running_total(), self.invested() * TOLERANCE);
        let year = totals.iter().rposition(|&total| total < -noise).map_or(0, |last| last + 1);
        Some(year).filter(|&year| year < totals.len())
    }

    /// What each category cuts in each year, in the order of the scenario's projects. Projects
    /// with no category are under the empty name.
    pub fn cuts_by_category<'a>(&self, scenario: &'a Scenario) -> Vec<(&'a str, Vec<Tonnes>)> {
        let mut builds: Vec<&BuildAccount> = self.builds.iter().collect();
        builds.sort_by_key(|build| build.project);
        let mut categories: Vec<(&str, Vec<Tonnes>)> = Vec::new();
        for build in builds {
            let category = scenario.projects[build.project].category.as_str();
            match categories.iter_mut().find(|(name, _)| *name == category) {
                Some((_, sums)) => {
                    sums.iter_mut().zip(&build.cuts).for_each(|(sum, &cut)| *sum += cut)
                }
                None => categories.push((category, build.cuts.clone())),
            }
        }
        categories
    }

    /// What is still emitted in each year. Empty without a baseline.
    pub fn emissions(&self, scenario: &Scenario) -> Vec<Tonnes> {
        let baseline = scenario.baseline.iter().flat_map(|baseline| &baseline.co2);
        baseline.zip(&self.years).map(|(&co2, year)| co2 - year.cut).collect()
    }

    /// One for each target, in the order of their years.
    pub fn target_gaps(&self, scenario: &Scenario) -> Vec<TargetGap> {
        let Some(baseline) = &scenario.baseline else { return Vec::new() };
        let emissions = self.emissions(scenario);
        let gap = |&target: &Target| {
            let higher = |worst: usize, year: usize| {
                if emissions[year] > emissions[worst] { year } else { worst }
            };
            let worst_year = (target.year..emissions.len()).fold(target.year, higher);
            let excess = emissions[worst_year] - target.ceiling;
            let is_met = excess.0 <= TOLERANCE * baseline.co2[worst_year].0.abs().max(1.0);
            let shortfall = if is_met { Tonnes::ZERO } else { excess };
            let reduction = baseline.reduction(emissions[target.year]);
            TargetGap { target, reduction, worst_year, shortfall }
        };
        baseline.targets.iter().map(gap).collect()
    }

    /// The carriers of which the plan saves more than the baseline uses, each with the first such
    /// year. That is allowed, as power can be sold, but it may also be a slip.
    pub fn oversaved(&self, scenario: &Scenario) -> Vec<(usize, usize)> {
        let first_year = |(carrier, used): &(usize, Vec<f64>)| {
            let is_over =
                |(saved, used): (&f64, &f64)| saved - used > TOLERANCE * used.abs().max(1.0);
            Some((*carrier, self.energy_saved[*carrier].iter().zip(used).position(is_over)?))
        };
        let energy = scenario.baseline.iter().flat_map(|baseline| &baseline.energy);
        energy.filter_map(first_year).collect()
    }
}

#[cfg(test)]
mod tests;
