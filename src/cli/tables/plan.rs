//! One plan: its construction ratios, its emissions, its use of capacities and its net cost.
//! Every sum here adds up as it is printed.

use super::{bullets, data_table, headed, page, paragraph, table};
use crate::charts::{
    BuildFigures, BuildYear, CapacityChart, CaptionedChart, DataTable, ScheduleFigures,
    net_cost_terms, token_note,
};
use crate::explain::{Headline, capitalised, remarks};
use crate::model::words::{Rounding, list, number, percent, significant};
use crate::model::{Accounts, Plan, Scenario, Tonnes};
use crate::report::change_in_words;

/// Past this many, the projects that start first are counted and left to the schedule.
const MOST_NAMED: usize = 7;

/// What to approve, what it achieves, and what starts first.
pub fn headline(scenario: &Scenario, plan: &Plan) -> String {
    let accounts = Accounts::of(scenario, &plan.schedule);
    let Headline { proposal, money, targets, first_starts } =
        Headline::of(scenario, plan, &accounts);
    let starts = first_starts.map(|starts| starts.sentence(scenario, MOST_NAMED));
    let lines = [proposal + ".", format!("{money} {targets}"), starts.unwrap_or_default()];
    let lines = lines.iter().map(|line| paragraph(line)).filter(|line| !line.is_empty());
    page([lines.collect::<Vec<_>>().join("\n"), bullets("Note:", remarks(scenario, &accounts))])
}

/// `name` is what the headings call the plan.
pub fn details(scenario: &Scenario, plan: &Plan, name: &str) -> String {
    let accounts = Accounts::of(scenario, &plan.schedule);
    let terms = net_cost_terms(scenario, plan, &accounts).into_iter();
    let terms: Vec<Vec<String>> = terms.map(|(term, amount)| vec![term, amount]).collect();
    let terms = (!terms.is_empty())
        .then(|| table([vec![vec![String::new(), "Amount".into()]], terms].concat(), &[0]));
    page([
        headed(&format!("Construction ratios of {name}"), schedule(scenario, plan, &accounts)),
        left_out(scenario, plan),
        headed(&format!("Emissions with {name}, in tonnes"), pathway(scenario, &accounts)),
        headed(&format!("Capacities that {name} takes"), capacities(scenario, &accounts)),
        headed(&format!("How the net cost of {name} adds up"), terms.unwrap_or_default()),
    ])
}

/// A row for each project and a column for each budget year, with the sums of both.
fn schedule(scenario: &Scenario, plan: &Plan, accounts: &Accounts) -> String {
    let figures = ScheduleFigures::of(scenario, &plan.schedule, accounts);
    let (money, co2, years) = (figures.money, figures.co2, 0..scenario.years());
    let has_later_years = scenario.horizon() > scenario.years();
    let row = |title: &str, mut cells: Vec<String>, sums: [String; 2]| {
        cells.resize(scenario.years() + usize::from(has_later_years), String::new());
        [title.to_owned()].into_iter().chain(cells).chain(sums).collect::<Vec<_>>()
    };
    let written = |rounding: Rounding, amounts: &[f64]| -> (Vec<String>, String) {
        (
            amounts.iter().map(|&it| rounding.write(it)).collect(),
            rounding.write(amounts.iter().sum()),
        )
    };
    let in_currency = |title: &str| match scenario.currency() {
        "" => title.to_owned(),
        currency => format!("{title} ({currency})"),
    };

    let labels = years.clone().map(|year| scenario.year_label(year).to_string());
    let labels = labels.chain(["Later".into()]).collect();
    let mut rows =
        vec![row("Share (and units)", labels, [in_currency("Invested"), "CO₂ cut (t)".into()])];
    rows.extend(figures.builds.iter().map(|build: &BuildFigures| {
        let cells = years.clone().map(|year| build.in_year(year).map(share).unwrap_or_default());
        let sums = [money.write(build.invested()), co2.write(build.cut)];
        row(&scenario.projects[build.project].name, cells.collect(), sums)
    }));
    rows.push(vec![String::new()]);
    let budgets: Vec<f64> = scenario.budget.iter().map(|budget| budget.0).collect();
    let budget = if scenario.carry_over { "Budget, carried over if unspent" } else { "Budget" };
    for (title, amounts) in [("Invested", &figures.spent), (budget, &money.parts(&budgets))] {
        let (cells, sum) = written(money, amounts);
        rows.push(row(&in_currency(title), cells, [sum, String::new()]));
    }
    let (cells, sum) = written(co2, &figures.cuts);
    rows.push(row("CO₂ cut (t)", cells, [String::new(), sum]));

    let tokens = token_note(scenario, &plan.schedule).unwrap_or_default();
    page([table(rows, &[0]), tokens.into(), yearly_goals(scenario, accounts)])
}

fn share(year: &BuildYear) -> String {
    let units = year.units.map(|units| format!(" ({})", number(units as f64))).unwrap_or_default();
    format!("{}{units}", year.share)
}

fn yearly_goals(scenario: &Scenario, accounts: &Accounts) -> String {
    let years = accounts.years.iter().filter(|year| year.goal > Tonnes::ZERO);
    let told = years.map(|year| {
        let [cut, goal] = [year.cut, year.goal].map(|amount| significant(amount.0, 3));
        let name = capitalised(&scenario.spec.label_in_words(year.label));
        format!("{name}: {cut} t, against a goal of {goal} t.")
    });
    bullets("The cut in the years that have a goal:", told)
}

/// The baseline, the cut and what is left in each year. Empty without a baseline.
pub fn pathway(scenario: &Scenario, accounts: &Accounts) -> String {
    let Some(baseline) = &scenario.baseline else { return String::new() };
    let (left, rounding) =
        (accounts.emissions(scenario), Rounding::for_tonnes(baseline.reference.0));
    let column = |cell: &dyn Fn(usize) -> String| (0..left.len()).map(cell).collect();
    let cut = |year: usize| rounding.round(baseline.co2[year].0) - rounding.round(left[year].0);
    let target = |year: usize| {
        let due = baseline.targets.iter().filter(|target| target.year == year);
        let due = due
            .map(|it| format!("{} {}", if it.binding { "Target" } else { "Aim" }, percent(it.cut)));
        due.collect::<Vec<_>>().join(", ")
    };
    let change = format!("Against {}", rounding.write(baseline.reference.0));
    data_table(
        &DataTable::default()
            .words("Year", column(&|year| scenario.year_label(year).to_string()))
            .figures("If nothing is built", column(&|year| rounding.write(baseline.co2[year].0)))
            .figures("Cut", column(&|year| rounding.write(cut(year))))
            .figures("Left", column(&|year| rounding.write(left[year].0)))
            .figures(&change, column(&|year| change_in_words(baseline.reduction(left[year]))))
            .words("", column(&target)),
    )
}

/// What is taken of each capacity until all that is built is at work, and when each is tightest.
fn capacities(scenario: &Scenario, accounts: &Accounts) -> String {
    if scenario.capacities.is_empty() {
        return String::new();
    }
    let years = 0..scenario.horizon().min(scenario.years() + 1);
    let labels = years.clone().map(|year| scenario.year_label(year).to_string());
    let mut table = DataTable::default().words("Year", labels.collect());
    for (index, capacity) in scenario.capacities.iter().enumerate() {
        let cell = |year: usize| {
            let limit = capacity.amount[year] + accounts.capacity_added[index][year];
            let [taken, limit] =
                [accounts.capacity_taken[index][year], limit].map(|it| significant(it, 3));
            format!("{taken} of {limit} {}", capacity.unit).trim_end().to_owned()
        };
        table = table.figures(&capacity.name, years.clone().map(cell).collect());
    }
    let charts = CapacityChart::all(scenario, accounts);
    let peaks =
        charts.iter().map(|chart| paragraph(&format!("{}: {}", chart.title(), chart.caption())));
    page([data_table(&table), peaks.collect::<Vec<_>>().join("\n")])
}

fn left_out(scenario: &Scenario, plan: &Plan) -> String {
    let builds = scenario.projects.iter().zip(plan.schedule.by_project(scenario));
    let names: Vec<&str> =
        builds.filter(|(_, build)| build.is_none()).map(|(p, _)| p.name.as_str()).collect();
    if names.is_empty() {
        return String::new();
    }
    paragraph(&format!("Left out: {}. `greenberth explain` says why.", list(&names, 20)))
}
