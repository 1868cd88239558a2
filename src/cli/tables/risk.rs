//! How sure a plan is, and what safer plans cost.

use super::{bullets, data_table, page, paragraph};
use crate::charts::{
    CaptionedChart, DataTable, TornadoChart, TornadoFigure, chances_table, spread_table,
};
use crate::explain::Headline;
use crate::model::words::percent;
use crate::model::{Accounts, Scenario};
use crate::risk::{Assessment, NoRegret, SAFER_ADVICE, SPREAD_NOTE, USUAL_CONFIDENCE};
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
    let mut advice = assessment.advice(scenario);
    if solution.safety.is_none() && assessment.all_kept < USUAL_CONFIDENCE {
        advice.push(format!("{SAFER_ADVICE}: add --confidence {USUAL_CONFIDENCE}."));
    }
    let mut blocks = vec![
        paragraph(&format!("Plan {number} of {plans}: {proposal}. {summary}")),
        data_table(&chances_table(scenario, assessment)),
        safety(scenario, solution, position),
        bullets("What to do:", advice),
        data_table(&spread_table(scenario, assessment)),
        paragraph(SPREAD_NOTE),
    ];
    for figure in TornadoFigure::ALL {
        let chart = TornadoChart::new(scenario, &assessment.sensitivity, figure);
        if chart.is_worth_drawing() {
            blocks.extend([paragraph(chart.title()), first_rows(chart.table())]);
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
    let (share, price) = (
        safety.all_kept[position],
        safety.price(scenario, &solution.plans[position], &solution.plans),
    );
    paragraph(&format!(
        "{} Plan {} holds in {}. {price}",
        safety.promise(),
        position + 1,
        percent(share)
    ))
}

fn first_rows(mut figures: DataTable) -> String {
    figures.columns.iter_mut().for_each(|column| column.cells.truncate(ESTIMATES_SHOWN));
    data_table(&figures)
}
