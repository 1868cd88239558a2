//! How sure a plan is, and what safer plans cost.

use super::{bullets, page, paragraph, table};
use crate::charts::{CaptionedChart, DataTable, TornadoChart, TornadoFigure};
use crate::explain::Headline;
use crate::model::words::percent;
use crate::model::{Accounts, Scenario};
use crate::risk::{Assessment, NoRegret, SPREAD_TITLES, USUAL_CONFIDENCE};
use crate::solver::Solution;

/// The rows of each tornado table. The JSON has more.
const ESTIMATES_SHOWN: usize = 5;

pub fn risk(
    scenario: &Scenario,
    solution: &Solution,
    position: usize,
    assessment: &Assessment,
    no_regret: Option<&NoRegret>,
) -> String {
    let plan = &solution.plans[position];
    let proposal = Headline::of(scenario, plan, &Accounts::of(scenario, &plan.schedule)).proposal;
    let (number, plans, summary) =
        (position + 1, solution.plans.len(), assessment.summary(scenario));
    let mut chances = vec![vec!["The chances".into(), "Futures".into()]];
    chances.extend(
        assessment.chances(scenario).into_iter().map(|it| vec![it.event, percent(it.share)]),
    );
    let mut totals = vec![[""].iter().chain(&SPREAD_TITLES).map(|&it| it.into()).collect()];
    totals.extend(
        assessment.totals(scenario).into_iter().map(|(name, it)| [&[name][..], &it].concat()),
    );
    let mut advice = assessment.advice(scenario);
    if solution.safety.is_none() && assessment.all_kept < USUAL_CONFIDENCE {
        advice.push(format!(
            "Or choose a plan with room to spare: add --confidence {USUAL_CONFIDENCE}."
        ));
    }
    let mut blocks = vec![
        paragraph(&format!("Plan {number} of {plans}: {proposal}. {summary}")),
        table(chances, &[0]),
        safety(scenario, solution, position),
        bullets("What to do:", advice),
        table(totals, &[0]),
    ];
    for figure in TornadoFigure::ALL {
        let chart = TornadoChart::new(scenario, &assessment.sensitivity, figure);
        if chart.is_worth_drawing() {
            blocks.extend([paragraph(chart.title()), first_rows(&chart.table())]);
        }
    }
    if let Some(found) = no_regret {
        let groups = found.groups(scenario).into_iter();
        blocks.extend(groups.map(|(heading, sentences)| bullets(heading, sentences)));
        blocks.push(paragraph(&found.method(scenario)));
    }
    blocks.push(paragraph(&assessment.caveat()));
    page(blocks)
}

/// What is promised of safer plans, and what that costs for one of them. Nothing for other plans.
pub fn safety(scenario: &Scenario, solution: &Solution, position: usize) -> String {
    let Some(safety) = &solution.safety else { return String::new() };
    let (share, price) =
        (safety.all_kept[position], safety.price(scenario, &solution.plans[position]));
    paragraph(&format!(
        "{} Plan {} holds in {}. {price}",
        safety.promise(),
        position + 1,
        percent(share)
    ))
}

fn first_rows(figures: &DataTable) -> String {
    let row = |row: usize| figures.columns.iter().map(|column| column.cells[row].clone()).collect();
    let mut rows = vec![figures.columns.iter().map(|column| column.title.clone()).collect()];
    rows.extend((0..figures.rows().min(ESTIMATES_SHOWN)).map(row));
    table(rows, &[0])
}
