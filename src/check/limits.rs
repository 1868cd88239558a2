//! The rules on a plan as a whole: budgets, goals, targets, capacities, and its stated figures.

use super::books::{self, Books};
use super::{Audit, Rule, exceeds};
use crate::model::words::{money, number, percent, significant, tonnes};
use crate::model::{Money, Tonnes};

/// How far a stated cost or CO2 may be from the true one, relative to the scenario's scale.
const STATED_TOLERANCE: f64 = 1e-7;

impl Audit<'_> {
    pub(super) fn budgets(&mut self, books: &Books) {
        let spec = self.spec;
        let over = |spent: f64, budget: f64| {
            let [excess, budget] =
                [spent - budget, budget].map(|sum| money(Money(sum), &spec.currency));
            format!("{excess} over the budget of {budget}")
        };
        for (year, label) in (spec.first_year..).take(spec.annual_budget.len()).enumerate() {
            let (since, during) = if spec.carry_over { (0, "up to") } else { (year, "in") };
            let spent = books.spent[since..=year].iter().sum();
            let budget = spec.annual_budget[since..=year].iter().sum();
            if exceeds(spent, budget) {
                let detail = format!("spending {during} {label} is {}", over(spent, budget));
                self.fault(Rule::AnnualBudget, detail);
            }
        }
        let spent = books.spent.iter().sum();
        if let Some(budget) = spec.total_budget.filter(|&budget| exceeds(spent, budget)) {
            self.fault(Rule::TotalBudget, format!("total spending is {}", over(spent, budget)));
        }
    }

    pub(super) fn goals(&mut self, books: &Books) {
        let under = |cut, goal| {
            format!("{}, under the goal of {}", tonnes(Tonnes(cut)), tonnes(Tonnes(goal)))
        };
        for (year, &goal) in self.spec.annual_co2_goal.iter().enumerate() {
            if goal > 0.0 && exceeds(goal, books.cut[year]) {
                let label = self.scenario.year_label(year);
                let detail = format!("the cut in {label} is {}", under(books.cut[year], goal));
                self.fault(Rule::AnnualGoal, detail);
            }
        }
        let cut = books.cut.iter().sum();
        if let Some(goal) = self.spec.total_co2_goal.filter(|&goal| exceeds(goal, cut)) {
            self.fault(Rule::TotalGoal, format!("the total cut is {}", under(cut, goal)));
        }
    }

    /// Names only the first year in which each target is missed.
    pub(super) fn targets(&mut self, books: &Books) {
        let spec = self.spec;
        let Some(given) = &spec.baseline else { return };
        let baseline = books::baseline(spec);
        let reference = given.reference_co2.unwrap_or(baseline[0]);
        for target in spec.targets.iter().filter(|target| target.binding) {
            let ceiling = (1.0 - target.cut) * reference;
            let years = (spec.first_year..).zip(baseline.iter().zip(&books.cut));
            let mut in_force = years.filter(|&(label, _)| label >= target.year);
            if let Some((label, (co2, cut))) =
                in_force.find(|(_, (co2, cut))| exceeds(*co2 - ceiling, **cut))
            {
                let [left, ceiling] = [co2 - cut, ceiling].map(|amount| tonnes(Tonnes(amount)));
                let cut = percent(target.cut);
                let detail = format!(
                    "emissions in {label} are {left}, over the {ceiling} that the {cut} target allows"
                );
                self.fault(Rule::Target, detail);
            }
        }
    }

    /// Names only the first year in which each capacity is passed.
    pub(super) fn capacities(&mut self, books: &Books) {
        let spec = self.spec;
        for (index, capacity) in spec.capacities.iter().enumerate() {
            let years =
                books.taken[index].iter().copied().zip(books::yearly(spec, &capacity.amount));
            let mut years = (spec.first_year..).zip(years);
            if let Some((label, (taken, amount))) =
                years.find(|&(_, (taken, amount))| exceeds(taken, amount))
            {
                let name = &self.scenario.capacities[index].name;
                let [taken, amount] = [taken, amount].map(|figure| {
                    format!("{} {}", significant(figure, 4), capacity.unit).trim_end().to_owned()
                });
                let detail =
                    format!("in {label} the plan takes {taken} of {name}, which has {amount}");
                self.fault(Rule::Capacity, detail);
            }
        }
    }

    pub(super) fn stated(&mut self, books: &Books, cost: Money, co2: Tonnes) {
        let outlays =
            books.spent.iter().zip(&books.running_cost).map(|(spent, running)| spent + running);
        let true_cost =
            outlays.rfold(0.0, |later, now| now + later / (1.0 + self.spec.discount_rate));
        let true_co2: f64 = books.cut.iter().sum();
        let scales = self.scenario.scales;
        for (what, stated, truth, scale) in
            [("cost", cost.0, true_cost, scales.cost.0), ("CO2 cut", co2.0, true_co2, scales.co2.0)]
        {
            if exceeds((stated - truth).abs() / scale.max(truth.abs()), STATED_TOLERANCE) {
                let detail =
                    format!("the {what} is given as {}, and is {}", number(stated), number(truth));
                self.fault(Rule::Figures, detail);
            }
        }
    }
}
