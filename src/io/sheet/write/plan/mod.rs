//! The sheets that show the chosen plan and the front.

mod front;
mod risk;
mod years;

use rust_xlsxwriter::Worksheet;

use super::rounding::Precision;
use super::writer::{
    SheetWriter, StyledCell, XlsxResult, bold, figure, filled, hint, labelled, text, width_for,
};
use crate::io::sheet::setting::PLAN_SHEETS;
use crate::model::words::{money, tonnes};
use crate::model::{Accounts, Build, BuildAccount, Money, Plan, Scenario};
use crate::risk::NoRegret;

/// A front, and the plan to show in full.
#[derive(Clone, Copy)]
pub struct Plans<'a> {
    pub front: &'a [Plan],
    pub chosen: &'a Plan,
    /// "Recommended".
    pub title: &'a str,
    /// The changes that were made to the scenario to try them out, such as "Budget at 120%".
    pub what_if: &'a [String],
    /// That of the solve, which also draws the futures.
    pub seed: u64,
    /// Those of the chosen plan, if they have been worked out.
    pub no_regret: Option<&'a NoRegret>,
}

/// What the sheets have in common.
struct PlanSheets<'a> {
    scenario: &'a Scenario,
    plans: Plans<'a>,
    accounts: &'a Accounts,
    /// By their start, and then their finish.
    builds: Vec<(Build<'a>, &'a BuildAccount)>,
    /// What each of the builds spends in each budget year, as it is shown.
    spending: Vec<Vec<f64>>,
    money: Precision,
    tonnes: Precision,
}

pub fn sheets(scenario: &Scenario, plans: Plans) -> XlsxResult<Vec<Worksheet>> {
    let accounts = &Accounts::of(scenario, &plans.chosen.schedule);
    let mut builds: Vec<_> = plans.chosen.schedule.builds().zip(&accounts.builds).collect();
    builds.sort_by_key(|(build, _)| (build.start, build.finish(), build.project));
    let (money, tonnes) =
        (Precision::for_total(accounts.invested().0), Precision::for_total(plans.chosen.co2.0));
    let cells = builds.iter().enumerate().flat_map(|(row, (build, account))| {
        build.years().map(move |(year, ratio)| (row, year, account.invested.0 * ratio))
    });
    let spending = money.table(&cells.collect::<Vec<_>>(), builds.len(), scenario.years());
    let book = PlanSheets { scenario, plans, accounts, builds, spending, money, tonnes };
    let [ratios, spending, years, front, pathway, risk] = PLAN_SHEETS;
    let mut sheets = vec![
        book.ratios(ratios)?,
        book.spending(spending)?,
        book.years(years)?,
        book.front(front)?,
    ];
    sheets.extend(book.pathway(pathway)?);
    sheets.extend(book.risk(risk)?);
    Ok(sheets)
}

impl PlanSheets<'_> {
    fn ratios(&self, name: &str) -> XlsxResult<Worksheet> {
        let Self { scenario, plans: Plans { chosen, title, .. }, .. } = *self;
        let (cost, co2) = (money(chosen.cost, scenario.currency()), tonnes(chosen.co2));
        let subtitle = format!(
            "{title}: {cost}, cuts {co2} CO₂. Each year shows the share of the project built in it."
        );
        let title = Some(scenario.spec.name.as_str()).filter(|name| !name.is_empty());
        let grants = self.money.parts(self.builds.iter().map(|(_, account)| account.granted.0));
        let has_grants = grants.iter().any(|&grant| grant != 0.0);
        let mut last = vec![self.in_money("Invested"), "CO₂ cut over the horizon (t)".into()];
        last.extend(has_grants.then(|| self.in_money("Grants besides")));
        let mut page = self.by_year(name, title.unwrap_or("Plan"), &subtitle, 10.0, &last)?;
        let cuts = self.tonnes.parts(self.builds.iter().map(|(_, account)| account.cut().0));
        for (at, (build, _)) in self.builds.iter().enumerate() {
            let mut cells = self.build_cells(build, |_, ratio| figure(ratio, "0.0%"));
            cells.extend([
                self.amount(self.money.sum(self.spending[at].clone())),
                self.mass(cuts[at]),
            ]);
            cells.extend(has_grants.then(|| self.amount(grants[at])));
            page.line(cells)?;
        }
        let mut total = vec![text("Total")];
        total.resize(1 + scenario.years(), text(""));
        total.extend([self.amount(self.invested()), self.mass(chosen.co2.0)]);
        total.extend(has_grants.then(|| self.amount(self.money.sum(grants))));
        page.line(bold(total))?;
        let built = chosen.schedule.by_project(scenario);
        for (project, _) in scenario.projects.iter().zip(built).filter(|(_, build)| build.is_none())
        {
            let mut cells = vec![hint(&project.name), hint("left out")];
            cells.resize(1 + scenario.years() + last.len(), text(""));
            page.line(cells)?;
        }
        page.row += 1;
        page.paragraph(&self.payback())?;
        Ok(page.sheet)
    }

    fn payback(&self) -> String {
        let invested = money(self.accounts.invested(), self.scenario.currency());
        let last_year = self.scenario.year_name(self.scenario.horizon() - 1);
        match self.accounts.payback_year() {
            _ if self.accounts.sum(|year| year.saved) <= Money::ZERO => {
                format!("It invests {invested}, and saves no money.")
            }
            Some(year) => format!(
                "It invests {invested}, and has paid back in {}.",
                self.scenario.year_name(year)
            ),
            None => format!("It invests {invested}, and has not paid back by {last_year}."),
        }
    }

    fn spending(&self, name: &str) -> XlsxResult<Worksheet> {
        let subtitle = "What the budgets pay for each project in each year, after any grant and before discounting.";
        let mut page =
            self.by_year(name, &self.in_money(name), subtitle, 16.0, &["Total".into()])?;
        for ((build, _), spent) in self.builds.iter().zip(&self.spending) {
            let mut cells = self.build_cells(build, |year, _| self.amount(spent[year]));
            cells.push(self.amount(self.money.sum(spent.clone())));
            page.line(cells)?;
        }
        let row = |label, of: &dyn Fn(usize) -> f64, total| -> Vec<StyledCell> {
            let amounts = (0..self.scenario.years()).map(|year| Some(of(year))).chain([total]);
            [text(label)].into_iter().chain(amounts.map(|amount| self.amount(amount))).collect()
        };
        page.line(bold(row("Spent", &|year| self.spent_in(year), Some(self.invested()))))?;
        page.line(row(
            "Available",
            &|year| self.accounts.years[year].available.0,
            self.scenario.spec.total_budget,
        ))?;
        Ok(page.sheet)
    }

    /// Every sheet of a what-if says so, as it may be printed alone.
    fn page(
        &self,
        name: &str,
        title: &str,
        subtitle: &str,
        widths: Vec<f64>,
    ) -> XlsxResult<SheetWriter> {
        let mut page = SheetWriter::new(name, title, subtitle, widths)?;
        if !self.plans.what_if.is_empty() {
            let changes = self.plans.what_if.join("; ");
            page.warn(&format!(
                "This is a what-if: {changes}. The scenario in this workbook has these changes."
            ))?;
        }
        Ok(page)
    }

    /// A page with a column of names, one for each budget year, and the `last` columns.
    fn by_year(
        &self,
        name: &str,
        title: &str,
        subtitle: &str,
        width: f64,
        last: &[String],
    ) -> XlsxResult<SheetWriter> {
        let scenario = self.scenario;
        let mut widths = vec![width_for(scenario.projects.iter().map(|p| p.name.as_str()), 24.0)];
        widths.resize(1 + scenario.years(), width.max(11.0));
        widths.resize(widths.len() + last.len(), 19.0);
        let mut page = self.page(name, title, subtitle, widths)?;
        let years = (0..scenario.years()).map(|year| scenario.year_label(year).to_string());
        let labels: Vec<_> =
            ["Project".into()].into_iter().chain(years).chain(last.to_vec()).collect();
        page.header(&labels, |column| column == 0)?;
        page.freeze(1)?;
        Ok(page)
    }

    /// A project's name, then a cell for each year and its ratio, shaded to read as a Gantt chart.
    fn build_cells(
        &self,
        build: &Build,
        cell: impl Fn(usize, f64) -> StyledCell,
    ) -> Vec<StyledCell> {
        let mut cells = vec![text(&self.scenario.projects[build.project].name)];
        cells.resize(1 + self.scenario.years(), text(""));
        build.years().for_each(|(year, ratio)| cells[1 + year] = filled(cell(year, ratio)));
        cells
    }

    fn spent_in(&self, year: usize) -> f64 {
        self.money.sum(self.spending.iter().filter_map(|spent| spent.get(year).copied()))
    }

    fn invested(&self) -> f64 {
        self.money.sum(self.spending.iter().flatten().copied())
    }

    fn amount(&self, amount: impl Into<Option<f64>>) -> StyledCell {
        figure(amount, self.money.pattern())
    }

    fn mass(&self, tonnes: impl Into<Option<f64>>) -> StyledCell {
        figure(tonnes, self.tonnes.pattern())
    }

    fn in_money(&self, label: &str) -> String {
        labelled(label, self.scenario.currency())
    }
}
