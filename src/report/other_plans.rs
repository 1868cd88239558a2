//! The plan among the other plans: what more or less money would buy.

use super::ReportedPlan;
use super::document::Document;
use crate::charts::{DataTable, ParetoChart, SeriesStyle, Size, points};
use crate::explain::{headline_year, reduction_in_words};
use crate::model::words::{Rounding, count, round_money, round_tonnes, with_currency};
use crate::model::{Accounts, Money, Plan, Scenario, Tonnes};

pub fn write(document: &mut Document, it: &ReportedPlan) {
    if it.report.solution.plans.len() < 2 {
        return;
    }
    let (titles, plans): (Vec<String>, Vec<&Plan>) = shortlist(it).into_iter().unzip();
    document.markup("<section class=\"together\">");
    document.heading("What more or less money would buy");
    let table =
        plan_columns(DataTable::default().words("Plan", titles), it.report.scenario, &plans);
    document.table("", "The shortlist", &table);
    // Without a baseline, the chart is on the first page.
    if it.report.scenario.baseline.is_some() {
        chart(document, it);
    }
    document.markup("</section>");
}

/// The three plans that are led with, and the chosen one. A plan with several titles is there once.
fn shortlist<'a>(it: &ReportedPlan<'a>) -> Vec<(String, &'a Plan)> {
    let plans = &it.report.solution.plans;
    let mut titled =
        it.shortlist.rows().map(|(title, position)| (title, &plans[position])).to_vec();
    if titled.iter().all(|row| row.1 != it.plan) {
        titled.insert(titled.partition_point(|row| row.1.cost < it.plan.cost), ("Chosen", it.plan));
    }
    (titled.chunk_by(|a, b| a.1 == b.1))
        .map(|same| (same.iter().map(|row| row.0).collect::<Vec<_>>().join(", "), same[0].1))
        .collect()
}

/// Nothing, if there is only one plan.
pub fn chart(document: &mut Document, it: &ReportedPlan) {
    let solution = it.report.solution;
    if solution.plans.len() < 2 {
        return;
    }
    let mut chart = ParetoChart::new(it.report.scenario.currency())
        .with(SeriesStyle::Current, "Best plans", points(&solution.plans))
        .with(SeriesStyle::Chosen, "This plan", vec![(it.plan.cost, it.plan.co2)])
        .bound(solution.bound.as_ref());
    for (title, plan) in shortlist(it) {
        chart = chart.name((plan.cost, plan.co2), &title);
    }
    let caption = format!(
        "The line joins the {} that no other plan found beats on both cost and CO₂.",
        count(solution.plans.len(), "plan")
    );
    let draw = |width| chart.draw(Size { width, height: 300 }).svg;
    document.figure("h3", "Cost against CO₂ cut", &caption, Some(&draw));
}

/// Adds the figures by which plans are compared to a table that has a row for each. A column that
/// would say nothing is left out. The command line prints the same columns.
pub fn plan_columns(mut table: DataTable, scenario: &Scenario, plans: &[&Plan]) -> DataTable {
    let accounts: Vec<Accounts> =
        plans.iter().map(|it| Accounts::of(scenario, &it.schedule)).collect();
    let in_money = |amounts: Vec<f64>| {
        let rough = |size| round_money(Money(size), scenario.currency());
        let texts =
            told_apart(&amounts, rough, |figure| with_currency(&figure, scenario.currency()));
        let signed = |(text, amount): (String, f64)| {
            if amount < 0.0 { format!("saves {text}") } else { text }
        };
        texts.into_iter().zip(amounts).map(signed).collect::<Vec<_>>()
    };
    let invested = in_money(accounts.iter().map(|accounts| accounts.invested().0).collect());
    let costs = in_money(plans.iter().map(|plan| plan.cost.0).collect());
    table = table.figures("Invested", invested.clone());
    if let Some((baseline, year)) = scenario.baseline.as_ref().zip(headline_year(scenario)) {
        let change = |accounts: &Accounts| {
            change_in_words(baseline.reduction(accounts.emissions(scenario)[year]))
        };
        table = table.figures(
            &format!("In {}", scenario.year_name(year)),
            accounts.iter().map(change).collect(),
        );
    }
    let cuts: Vec<f64> = plans.iter().map(|plan| plan.co2.0).collect();
    let texts = told_apart(&cuts, |size| round_tonnes(Tonnes(size)), |figure| figure + " t");
    let signed = |(text, cut): (String, f64)| if cut < 0.0 { format!("adds {text}") } else { text };
    table = table.figures("CO₂ cut", texts.into_iter().zip(cuts).map(signed).collect());
    if accounts.iter().any(|accounts| accounts.sum(|year| year.saved) > Money::ZERO) {
        let payback = |accounts: &Accounts| match accounts.payback_year() {
            _ if accounts.builds.is_empty() => "–".into(),
            Some(year) => scenario.year_name(year),
            None => "no".into(),
        };
        table = table.figures("Pays back", accounts.iter().map(payback).collect());
    }
    if costs != invested {
        table = table.figures("Net cost", costs);
    }
    table
}

/// The size of each amount, as `rough` writes it to three digits. Where two that differ would then
/// look the same, all get more digits, and `with_unit` adds the unit.
fn told_apart(
    amounts: &[f64],
    rough: impl Fn(f64) -> String,
    with_unit: impl Fn(String) -> String,
) -> Vec<String> {
    let mut sizes: Vec<f64> = amounts.iter().map(|amount| amount.abs()).collect();
    sizes.sort_by(f64::total_cmp);
    let rounding = Rounding::with_three_digits_of(&[sizes.last().map_or(0.0, |most| most / 100.0)]);
    let is_blurred = |pair: &[f64]| {
        rough(pair[0]) == rough(pair[1]) && rounding.write(pair[0]) != rounding.write(pair[1])
    };
    let needs_digits = sizes.windows(2).any(is_blurred);
    let write =
        |size: f64| if needs_digits { with_unit(rounding.write(size)) } else { rough(size) };
    amounts.iter().map(|amount| write(amount.abs())).collect()
}

/// "52% lower", for emissions that are this fraction under the reference.
pub fn change_in_words(reduction: f64) -> String {
    format!(
        "{} {}",
        reduction_in_words(reduction),
        if reduction < 0.0 { "higher" } else { "lower" }
    )
}
