//! The rules that projects share, as the rows of a linear program, each of a size near 1.

use serde::{Deserialize, Serialize};

use super::fractional::FractionalSolution;
use super::simplex::MasterColumn;
use crate::model::{Money, Schedule};
use crate::solver::BudgetPrices;
use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::{Problem, widened};
use crate::solver::auto::search::recreate::Objective;

/// The most rows for `one_of` groups and links. A rule without a row only weakens the bound.
const MOST_SIDE_ROWS: usize = 160;
/// Up to this many, such rows are kept for the next solve even if they have no price.
const FEW_SIDE_ROWS: usize = 16;
/// Covers the tolerance on a limit and that on the sum of a project's ratios.
const TOLERANCES: f64 = 2.5;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum MasterRow {
    Budget {
        year: u8,
    },
    TotalBudget,
    Goal {
        year: u8,
    },
    TotalGoal,
    Cap,
    OneOf {
        group: u32,
    },
    /// If the project has started by the year, one of its predecessors was finished in time.
    Link {
        project: u16,
        link: u16,
        year: u8,
    },
}

/// Rules with their prices, in the units of the rows.
pub type Duals = Vec<(MasterRow, f32)>;

/// A project's part in the row of a group or a link: 1 if it starts before a year, or -1 if it
/// finishes before it.
#[derive(Clone, Copy)]
pub enum RowTerm {
    StartsBefore(usize),
    FinishesBefore(usize),
}

pub struct MasterProblem<'a> {
    problem: &'a Problem,
    objective: Objective,
    rows: Vec<MasterRow>,
    /// The rows before this are of money and tonnes.
    first_side_row: usize,
    limits: Vec<f64>,
    /// For each project, the side rows that it is in. Empty while there are none.
    terms: Vec<Vec<(usize, RowTerm)>>,
    /// What each project is paid for being built. Empty unless the links are tangled.
    pub transfers: Vec<f64>,
    money_unit: f64,
    co2_unit: f64,
    pub score_unit: f64,
}

impl<'a> MasterProblem<'a> {
    /// Every rule of money and tonnes, and the groups and links that `duals` names.
    pub fn new(problem: &'a Problem, objective: Objective, duals: &Duals) -> Self {
        let (scenario, years) = (&problem.scenario, problem.years);
        let mut rows: Vec<MasterRow> =
            (0..years as u8).map(|year| MasterRow::Budget { year }).collect();
        let all_budgets = scenario.budget.iter().copied().sum();
        rows.extend(
            scenario.total_budget.filter(|&t| t < all_budgets).map(|_| MasterRow::TotalBudget),
        );
        rows.extend(problem.goals.iter().map(|&(year, _)| MasterRow::Goal { year: year as u8 }));
        rows.extend(scenario.total_goal.map(|_| MasterRow::TotalGoal));
        rows.extend(objective.cap.is_finite().then_some(MasterRow::Cap));
        let [money_unit, co2_unit] =
            [problem.cost_scale, problem.co2_scale].map(|s| s / years as f64);
        let mut master = Self {
            problem,
            objective,
            first_side_row: rows.len(),
            rows: Vec::new(),
            limits: Vec::new(),
            terms: Vec::new(),
            transfers: Vec::new(),
            money_unit,
            co2_unit,
            score_unit: objective.co2_weight * co2_unit + objective.cost_weight * money_unit,
        };
        let side_rows = duals.iter().map(|dual| dual.0).filter(|rule| rule.is_side());
        rows.into_iter().chain(side_rows).for_each(|rule| master.add(rule));
        master
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn limits(&self) -> &[f64] {
        &self.limits
    }

    pub fn terms(&self, project: usize) -> &[(usize, RowTerm)] {
        self.terms.get(project).map_or(&[], Vec::as_slice)
    }

    pub fn transfer(&self, project: usize) -> f64 {
        self.transfers.get(project).copied().unwrap_or(0.0)
    }

    fn add(&mut self, rule: MasterRow) {
        let (problem, row) = (self.problem, self.rows.len());
        let scenario = &problem.scenario;
        let money = |limit: f64| widened(limit, TOLERANCES) / self.money_unit;
        let goal = |tonnes: f64| widened(-tonnes, TOLERANCES) / self.co2_unit;
        let limit = match rule {
            MasterRow::Budget { year } => {
                let since = if scenario.carry_over { 0 } else { year.into() };
                money(scenario.budget[since..=year.into()].iter().map(|budget| budget.0).sum())
            }
            MasterRow::TotalBudget => money(scenario.total_budget.unwrap_or_default().0),
            MasterRow::Goal { year } => goal(scenario.annual_goal[usize::from(year)].0),
            MasterRow::TotalGoal => goal(scenario.total_goal.unwrap_or_default().0),
            MasterRow::Cap => self.objective.cap / self.money_unit,
            MasterRow::OneOf { .. } => 1.0,
            MasterRow::Link { .. } => 0.0,
        };
        self.rows.push(rule);
        self.limits.push(limit * self.weight(rule));
        for (project, term) in rule.terms(problem) {
            self.terms.resize(problem.candidates.len(), Vec::new());
            self.terms[project].push((row, term));
        }
    }

    /// What a row is multiplied by, so that its price is about as large as that of a budget.
    fn weight(&self, rule: MasterRow) -> f64 {
        match rule {
            MasterRow::Goal { .. } => self.problem.scenario.horizon() as f64,
            MasterRow::OneOf { .. } | MasterRow::Link { .. } => self.side_weight(),
            _ => 1.0,
        }
    }

    pub fn side_weight(&self) -> f64 {
        self.problem.years as f64 / self.problem.buildable.len().max(1) as f64
    }

    /// Adds rows for the groups and links that a blend breaks. False if none was added.
    pub fn add_broken(&mut self, blend: &FractionalSolution) -> bool {
        let (problem, before) = (self.problem, self.len());
        let excess = |rule: MasterRow| -> f64 {
            rule.terms(problem).map(|(project, term)| blend.activity(project, term)).sum()
        };
        let groups =
            (0..problem.scenario.one_of.len() as u32).map(|group| MasterRow::OneOf { group });
        let mut broken: Vec<MasterRow> = groups.filter(|&rule| excess(rule) > 1.0 + 1e-7).collect();
        for &project in problem.buildable.iter().filter(|_| self.transfers.is_empty()) {
            // A project's first link is kept by its tree.
            for link in 1..problem.candidates[project].links.len() as u16 {
                let rule = |year| MasterRow::Link { project: project as u16, link, year };
                let master = blend.starts(project).map(|year| rule(year as u8));
                let worst = master.reduce(|a, b| if excess(b) >= excess(a) { b } else { a });
                broken.extend(worst.filter(|&rule| excess(rule) > 1e-7));
            }
        }
        for rule in broken {
            if self.len() < self.first_side_row + MOST_SIDE_ROWS && !self.rows.contains(&rule) {
                self.add(rule);
            }
        }
        self.len() > before
    }

    pub fn duals_from(&self, named: &Duals) -> Vec<f64> {
        let dual =
            |rule: &MasterRow| named.iter().find(|named| named.0 == *rule).map_or(0.0, |n| n.1);
        self.rows.iter().map(|rule| dual(rule).into()).collect()
    }

    pub fn name(&self, duals: &[f64]) -> Duals {
        let are_few = self.len() <= self.first_side_row + FEW_SIDE_ROWS;
        let named = self.rows.iter().zip(duals).map(|(&rule, &dual)| (rule, dual as f32));
        named.filter(|&(rule, dual)| dual > 0.0 || are_few && rule.is_side()).collect()
    }

    /// Sets `prices` to what these duals make of tonnes and money, in units of score.
    pub fn set_prices(&self, duals: &[f64], prices: &mut Prices) {
        let (scenario, years) = (&self.problem.scenario, self.problem.years);
        prices.scale(0.0);
        (prices.co2_weight, prices.cost_weight) = (
            self.objective.co2_weight / self.score_unit,
            self.objective.cost_weight / self.score_unit,
        );
        let mut of_later_years = 0.0;
        for (&rule, &dual) in self.rows[years..self.first_side_row].iter().zip(&duals[years..]) {
            match rule {
                MasterRow::TotalBudget => of_later_years = dual,
                MasterRow::Goal { year } => {
                    prices.reward(year.into(), dual * self.weight(rule) / self.co2_unit)
                }
                MasterRow::TotalGoal => prices.co2_weight += dual / self.co2_unit,
                _ => prices.cost_weight += dual / self.money_unit,
            }
        }
        for year in (0..years).rev() {
            let dual = of_later_years + duals[year];
            prices.charges[year] =
                prices.cost_weight * scenario.discount[year] + dual / self.money_unit;
            of_later_years = if scenario.carry_over { dual } else { of_later_years };
        }
    }

    /// The bound, from what the trees earn at these duals, with a margin for rounding.
    pub fn bound(&self, duals: &[f64], earned: f64) -> f64 {
        let worth = duals.iter().zip(&self.limits).map(|(dual, limit)| dual * limit);
        let magnitude = (1.0 + duals.iter().sum::<f64>()) * self.problem.years as f64;
        let (worth, size) = worth.fold((0.0, 0.0), |(sum, size), w| (sum + w, size + w.abs()));
        earned + worth + 1e-12 * (magnitude + size)
    }

    /// What some builds of one tree score, and take from each row.
    pub fn column(&self, tree: usize, builds: Schedule) -> MasterColumn {
        let (problem, scenario) = (self.problem, &self.problem.scenario);
        let mut entries = Vec::with_capacity(if builds.builds().len() > 0 { 8 } else { 0 });
        let (mut capital, mut cost, mut co2) = (0.0, 0.0, 0.0);
        for build in builds.builds() {
            let candidate = &problem.candidates[build.project];
            for (year, ratio) in build.years() {
                let spent = ratio * candidate.capital[build.ratios.len()];
                let until = if scenario.carry_over { problem.years } else { year + 1 };
                (year..until).for_each(|row| add_to(&mut entries, row, spent / self.money_unit));
                let complete = if candidate.separable { year } else { build.finish() };
                let yields = candidate.yields[complete];
                capital += spent;
                cost += spent * scenario.discount[year] - ratio * yields.saving;
                co2 += ratio * yields.co2;
                for (row, &rule) in
                    self.rows[..self.first_side_row].iter().enumerate().skip(problem.years)
                {
                    if matches!(rule, MasterRow::Goal { year } if (complete + 1..yields.retired).contains(&year.into()))
                    {
                        let cut = ratio * candidate.yearly_cut * self.weight(rule);
                        add_to(&mut entries, row, -cut / self.co2_unit);
                    }
                }
            }
            for &(row, term) in self.terms(build.project) {
                add_to(
                    &mut entries,
                    row,
                    term.of(build.start, build.finish()) * self.side_weight(),
                );
            }
        }
        for (row, rule) in self.rows[..self.first_side_row].iter().enumerate().skip(problem.years) {
            match rule {
                MasterRow::TotalBudget => add_to(&mut entries, row, capital / self.money_unit),
                MasterRow::TotalGoal => add_to(&mut entries, row, -co2 / self.co2_unit),
                MasterRow::Cap => add_to(&mut entries, row, cost / self.money_unit),
                _ => {}
            }
        }
        let transfers: f64 = builds.builds().map(|build| self.transfer(build.project)).sum();
        let score = self.objective.score(cost, co2) / self.score_unit + transfers;
        MasterColumn { tree, score, entries, builds }
    }
}

/// What the duals of the most CO2 under a cap say that more money would buy.
pub fn budget_prices(problem: &Problem, cost: Money, duals: &Duals) -> BudgetPrices {
    let mut prices = BudgetPrices { cost, yearly: vec![0.0; problem.years], total: 0.0 };
    for &(rule, dual) in duals {
        let tonnes = f64::from(dual) * problem.co2_scale / problem.cost_scale;
        match rule {
            MasterRow::Budget { year } => {
                let since = if problem.scenario.carry_over { 0 } else { year.into() };
                prices.yearly[since..=year.into()].iter_mut().for_each(|price| *price += tonnes);
            }
            MasterRow::TotalBudget => prices.total = tonnes,
            _ => {}
        }
    }
    prices
}

fn add_to(entries: &mut Vec<(usize, f64)>, row: usize, amount: f64) {
    match entries.iter_mut().find(|entry| entry.0 == row) {
        Some(entry) => entry.1 += amount,
        None if amount != 0.0 => entries.push((row, amount)),
        None => {}
    }
}

impl MasterRow {
    fn is_side(self) -> bool {
        matches!(self, Self::OneOf { .. } | Self::Link { .. })
    }

    /// The projects in a side row.
    fn terms(self, problem: &Problem) -> impl Iterator<Item = (usize, RowTerm)> {
        let (members, linked) = match self {
            Self::OneOf { group } => (problem.scenario.one_of[group as usize].as_slice(), None),
            Self::Link { project, link, year } => {
                let (project, next_year) = (usize::from(project), usize::from(year) + 1);
                let link = problem.candidates[project].links[usize::from(link)];
                let awaited = (link.project, RowTerm::FinishesBefore(next_year - link.lag));
                (&[][..], Some([(project, RowTerm::StartsBefore(next_year)), awaited]))
            }
            _ => (&[][..], None),
        };
        let built = members.iter().map(|&member| (member, RowTerm::StartsBefore(problem.years)));
        built.chain(linked.into_iter().flatten())
    }
}

impl RowTerm {
    pub fn of(self, start: usize, finish: usize) -> f64 {
        match self {
            Self::StartsBefore(year) if start < year => 1.0,
            Self::FinishesBefore(year) if finish < year => -1.0,
            _ => 0.0,
        }
    }
}
