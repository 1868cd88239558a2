//! The master problem: the rules that projects share, as the rows of a linear program.
//!
//! Money, tonnes and the objective are each counted in a unit that makes their rows' coefficients,
//! and so their dual prices, about 1.

use super::fractional::FractionalSolution;
use super::overlaps::OverlapEstimate;
use super::parameters::COLUMN_GENERATION;
use super::row::{Duals, MasterRow, RowTerm};
use crate::model::Money;
use crate::solver::BudgetPrices;
use crate::solver::auto::prices::{Objective, Prices};
use crate::solver::auto::problem::Problem;
use crate::solver::auto::sort_by_key_then_index;
use crate::solver::table::{Effect, Limit, LimitKind, widened};

/// Every limit is widened by this many of the rules' tolerances, which covers the tolerance on the
/// limit itself and that on the sum of a project's ratios.
const TOLERANCES: f64 = 2.5;
/// A lazy row that is exceeded by less than this counts as kept.
const LEAST_VIOLATION: f64 = 1e-7;

pub struct MasterProblem<'a> {
    pub(super) problem: &'a Problem,
    pub(super) objective: Objective,
    /// First the yearly budgets, then the other limits and the cap, and then the lazy rows.
    rows: Vec<MasterRow>,
    first_lazy_row: usize,
    /// The rows of limits other than the yearly budgets, each after its index.
    pub(super) further_limits: Vec<(usize, &'a Limit)>,
    right_hand_sides: Vec<f64>,
    pub overlaps: OverlapEstimate<'a>,
    /// For each project, the rows of groups and links that it is in. Empty while there are none.
    terms: Vec<Vec<(usize, RowTerm)>>,
    /// What each project is paid for being built. Empty unless links have transfers.
    pub transfers: Vec<f64>,
    pub(super) money_unit: f64,
    co2_unit: f64,
    pub score_unit: f64,
}

impl<'a> MasterProblem<'a> {
    /// A master problem with every row that is not lazy, and the lazy ones that `duals` names.
    pub fn new(
        problem: &'a Problem,
        objective: Objective,
        duals: &Duals,
        overlaps: OverlapEstimate<'a>,
    ) -> Self {
        let all_budgets: f64 = problem.scenario.budget.iter().map(|budget| budget.0).sum();
        let can_bind =
            |limit: &Limit| limit.kind != LimitKind::TotalBudget || limit.amount < all_budgets;
        let limits = (0..).zip(&problem.limits).filter(|(_, limit)| can_bind(limit));
        let mut rows: Vec<MasterRow> = limits.map(|(index, _)| MasterRow::Limit(index)).collect();
        rows.retain(|row| !row.is_lazy(problem));
        rows.extend(objective.cap.is_finite().then_some(MasterRow::Cap));
        let [money_unit, co2_unit] =
            [problem.cost_scale, problem.co2_scale].map(|scale| scale / problem.years as f64);
        let mut master = Self {
            problem,
            objective,
            first_lazy_row: rows.len(),
            rows: Vec::new(),
            further_limits: Vec::new(),
            right_hand_sides: Vec::new(),
            overlaps,
            terms: Vec::new(),
            transfers: Vec::new(),
            money_unit,
            co2_unit,
            score_unit: objective.co2_weight * co2_unit + objective.cost_weight * money_unit,
        };
        let lazy_rows = duals.rows.iter().map(|dual| dual.0).filter(|row| row.is_lazy(problem));
        rows.into_iter().chain(lazy_rows).for_each(|row| master.add(row));
        master
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn right_hand_sides(&self) -> &[f64] {
        &self.right_hand_sides
    }

    pub fn terms(&self, project: usize) -> &[(usize, RowTerm)] {
        self.terms.get(project).map_or(&[], Vec::as_slice)
    }

    pub fn transfer(&self, project: usize) -> f64 {
        self.transfers.get(project).copied().unwrap_or(0.0)
    }

    /// What the row of a group or a link is multiplied by: about the size of one project in a row
    /// of money.
    pub fn term_scale(&self) -> f64 {
        self.problem.years as f64 / self.problem.buildable.len().max(1) as f64
    }

    /// An amount of what a limit measures, in the units of the limit's row.
    pub(super) fn scaled(&self, limit: &Limit, amount: f64) -> f64 {
        match limit.kind {
            LimitKind::Budget | LimitKind::TotalBudget => amount / self.money_unit,
            LimitKind::Goal => amount * self.problem.scenario.horizon() as f64 / self.co2_unit,
            LimitKind::TotalGoal => amount / self.co2_unit,
            LimitKind::Capacity(capacity) => {
                amount * self.problem.years as f64 / self.problem.capacities[capacity].scale
            }
        }
    }

    fn add(&mut self, row: MasterRow) {
        let (problem, index) = (self.problem, self.rows.len());
        self.rows.push(row);
        self.right_hand_sides.push(self.right_hand_side(row));
        if let MasterRow::Limit(limit) = row
            && index >= problem.years
        {
            self.further_limits.push((index, &problem.limits[usize::from(limit)]));
        }
        for (project, term) in row.terms(problem) {
            self.terms.resize(problem.candidates.len(), Vec::new());
            self.terms[project].push((index, term));
        }
    }

    /// The constant of the estimate of overlaps, over all years.
    fn credit(&self) -> Effect {
        let mut sum = Effect::default();
        self.overlaps.credit.iter().for_each(|&credit| sum.add(credit, 1.0));
        sum
    }

    fn right_hand_side(&self, row: MasterRow) -> f64 {
        match row {
            MasterRow::Limit(limit) => {
                let limit = &self.problem.limits[usize::from(limit)];
                let amount = widened(limit.amount, TOLERANCES);
                match limit.kind {
                    LimitKind::Goal => {
                        let credit = self.overlaps.credit.get(limit.year()).map_or(0.0, |c| c.cut);
                        (amount + credit) / self.co2_unit * self.problem.scenario.horizon() as f64
                    }
                    LimitKind::TotalGoal => self.scaled(limit, amount + self.credit().cut),
                    _ => self.scaled(limit, amount),
                }
            }
            MasterRow::Cap => (self.objective.cap + self.credit().saving) / self.money_unit,
            MasterRow::OneOf { .. } => self.term_scale(),
            MasterRow::Link { .. } => 0.0,
        }
    }

    /// Takes in the revised estimate of overlaps.
    pub fn update_overlaps(&mut self) {
        self.overlaps.tabulate();
        self.right_hand_sides = self.rows.iter().map(|&row| self.right_hand_side(row)).collect();
    }

    /// The lazy limits that a solution violates: of the goals, and of each capacity, the worst few.
    fn violated_limits(&self, solution: &FractionalSolution, lost: &[Effect]) -> Vec<MasterRow> {
        let problem = self.problem;
        let row = |index: usize| MasterRow::Limit(index as u16);
        if !(0..problem.limits.len()).any(|index| row(index).is_lazy(problem)) {
            return Vec::new();
        }
        let mut usage = solution.usage(problem);
        lost.iter().enumerate().for_each(|(year, lost)| usage.lose(year, lost.cut));
        let excess = |(index, limit): (usize, &Limit)| {
            let excess = usage.of(limit)? - widened(limit.amount, 2.0 * TOLERANCES);
            (excess > 0.0 && !self.rows.contains(&row(index))).then_some((-excess, index))
        };
        let mut violated: Vec<_> = problem.limits.iter().enumerate().filter_map(excess).collect();
        let mut rows = Vec::new();
        for alike in
            violated.chunk_by_mut(|a, b| problem.limits[a.1].kind == problem.limits[b.1].kind)
        {
            sort_by_key_then_index(alike);
            rows.extend(
                alike.iter().take(COLUMN_GENERATION.years_per_pass).map(|worst| row(worst.1)),
            );
        }
        rows
    }

    /// Adds the lazy rows that a solution violates, given what it loses to overlaps in each year.
    /// False if none was added.
    pub fn add_violated_rows(&mut self, solution: &FractionalSolution, lost: &[Effect]) -> bool {
        let (problem, before) = (self.problem, self.row_count());
        let activity = |row: MasterRow| -> f64 {
            row.terms(problem).map(|(project, term)| solution.activity(project, term)).sum()
        };
        let groups =
            (0..problem.scenario.one_of.len() as u32).map(|group| MasterRow::OneOf { group });
        let mut violated = self.violated_limits(solution, lost);
        violated.extend(groups.filter(|&row| activity(row) > 1.0 + LEAST_VIOLATION));
        for &project in problem.buildable.iter().filter(|_| self.transfers.is_empty()) {
            // A project's first link is part of its tree, so pricing keeps that one.
            for link in 1..problem.candidates[project].links.len() as u16 {
                let row = |year| MasterRow::Link { project: project as u16, link, year };
                let rows = solution.starts(project).map(|year| row(year as u8));
                let worst = rows.reduce(|a, b| if activity(b) >= activity(a) { b } else { a });
                violated.extend(worst.filter(|&row| activity(row) > LEAST_VIOLATION));
            }
        }
        let most_rows = self.first_lazy_row + COLUMN_GENERATION.most_lazy_rows;
        for row in violated {
            if self.row_count() < most_rows && !self.rows.contains(&row) {
                self.add(row);
            }
        }
        self.row_count() > before
    }

    /// The dual price of each row, taken from an earlier solve.
    pub fn duals_by_row(&self, named: &Duals) -> Vec<f64> {
        let dual =
            |row: &MasterRow| named.rows.iter().find(|named| named.0 == *row).map_or(0.0, |n| n.1);
        self.rows.iter().map(|row| dual(row).into()).collect()
    }

    /// These dual prices in the form that a later solve starts from.
    pub fn named_duals(&self, duals: &[f64]) -> Duals {
        let are_few = self.row_count() <= self.first_lazy_row + COLUMN_GENERATION.few_lazy_rows;
        let named = self.rows.iter().zip(duals).map(|(&row, &dual)| (row, dual as f32));
        let rows = named.filter(|&(row, dual)| dual > 0.0 || are_few && row.is_lazy(self.problem));
        Duals { rows: rows.collect(), overlaps: self.overlaps.stored() }
    }

    pub(super) fn cap_row(&self) -> Option<usize> {
        self.objective.cap.is_finite().then(|| self.first_lazy_row - 1)
    }

    /// Folds the dual prices of the limits and the cap into `prices`, in units of score.
    pub fn set_prices(&self, duals: &[f64], prices: &mut Prices) {
        let scenario = &self.problem.scenario;
        prices.scale(0.0);
        prices.co2_weight = self.objective.co2_weight / self.score_unit;
        prices.cost_weight = self.objective.cost_weight / self.score_unit;
        prices.cost_weight += self.cap_row().map_or(0.0, |row| duals[row] / self.money_unit);
        // The dual prices of the budgets that a year's spending counts in, besides its own.
        let mut of_wider_budgets = 0.0;
        for &(row, limit) in self.further_limits.iter().filter(|(row, _)| duals[*row] != 0.0) {
            match limit.kind {
                LimitKind::Budget | LimitKind::TotalBudget => of_wider_budgets = duals[row],
                LimitKind::Capacity(capacity) => prices.add_capacity_price(
                    capacity,
                    limit.year(),
                    self.scaled(limit, duals[row]),
                ),
                LimitKind::Goal => {
                    prices.add_goal_price(limit.year(), self.scaled(limit, duals[row]))
                }
                LimitKind::TotalGoal => prices.co2_weight += self.scaled(limit, duals[row]),
            }
        }
        for year in (0..self.problem.years).rev() {
            let dual = of_wider_budgets + duals[year];
            prices.spending[year] =
                prices.cost_weight * scenario.discount[year] + dual / self.money_unit;
            of_wider_budgets = if scenario.carry_over { dual } else { of_wider_budgets };
        }
    }

    /// The Lagrangian bound, given what the trees earn at these duals, with a margin for rounding.
    pub fn lagrangian_bound(&self, duals: &[f64], earned: f64) -> f64 {
        let terms = duals.iter().zip(&self.right_hand_sides).map(|(dual, limit)| dual * limit);
        let (worth, size) = terms.fold((0.0, 0.0), |(sum, size), w| (sum + w, size + w.abs()));
        let size_of_earnings = (1.0 + duals.iter().sum::<f64>()) * self.problem.years as f64;
        let credit = self.credit();
        let credit = self.objective.score(-credit.saving, credit.cut) / self.score_unit;
        earned + worth + 1e-12 * (size_of_earnings + size) + credit
    }
}

/// The tonnes that one more unit of each budget would buy, by the duals of a solve for the most CO2.
pub fn budget_prices(problem: &Problem, cost: Money, duals: &Duals) -> BudgetPrices {
    let mut prices = BudgetPrices { cost, yearly: vec![0.0; problem.years], total: 0.0 };
    for &(row, dual) in &duals.rows {
        let MasterRow::Limit(limit) = row else { continue };
        let Limit { kind, years, .. } = &problem.limits[usize::from(limit)];
        let tonnes = f64::from(dual) * problem.co2_scale / problem.cost_scale;
        match kind {
            LimitKind::Budget => prices.yearly[years.clone()].iter_mut().for_each(|p| *p += tonnes),
            LimitKind::TotalBudget => prices.total = tonnes,
            _ => {}
        }
    }
    prices
}
