//! A plan's money: its cash flow by year with the running total, and the sum that leads from what
//! is invested to the net cost.

use std::ops::Range;

use plotters::style::text_anchor::HPos;

use super::CaptionedChart;
use super::axis::Axis;
use super::band::Band;
use super::canvas::{Size, Stroke, Symbol, Tone};
use super::legend::{Legend, LegendKey};
use super::plot::{Chart, Plot};
use super::table::DataTable;
use crate::model::words::{Rounding, number, round_money, with_currency};
use crate::model::{Accounts, Money, Plan, Scenario, Year};

#[derive(Clone, Debug, PartialEq)]
pub struct CashFlowChart {
    currency: String,
    labels: Vec<i32>,
    /// Those that the plan has. What is paid out is negative.
    flows: Vec<(&'static str, Tone, Vec<f64>)>,
    running_total: Vec<f64>,
    band: Band,
    payback: Option<usize>,
    granted: Money,
}

impl CashFlowChart {
    pub fn new(scenario: &Scenario, accounts: &Accounts) -> Self {
        let each = |figure: fn(&Year) -> Money| {
            accounts.years.iter().map(|year| figure(year).0).collect::<Vec<_>>()
        };
        let mut flows = vec![
            ("Invested", Tone::Wedge(1), each(|year| -year.spent)),
            ("Renewals", Tone::Wedge(2), each(|year| -year.renewed)),
            ("Savings", Tone::Wedge(0), each(|year| year.saved)),
        ];
        flows.retain(|(_, _, amounts)| amounts.iter().any(|&amount| amount != 0.0));
        Self {
            currency: scenario.currency().into(),
            labels: accounts.years.iter().map(|year| year.label).collect(),
            flows,
            running_total: accounts.running_total().into_iter().map(|total| total.0).collect(),
            band: Band::default(),
            payback: accounts.payback_year(),
            granted: accounts.sum(|year| year.granted),
        }
    }

    /// With the 10th and the 90th percentile of the running total, for each year.
    pub fn with_band(self, percentiles: Vec<[f64; 2]>) -> Self {
        Self { band: Band(percentiles), ..self }
    }
}

impl CaptionedChart for CashFlowChart {
    fn title(&self) -> &str {
        "Cash flow, year by year"
    }

    fn caption(&self) -> String {
        if !self.is_worth_drawing() {
            return "The plan saves no money, so its cash flow is the spending in its schedule."
                .into();
        }
        let mut caption =
            "Savings are after running costs, and nothing here is discounted.".to_owned();
        if self.granted > Money::ZERO {
            caption +=
                &format!(" Grants pay a further {}.", round_money(self.granted, &self.currency));
        }
        caption + self.band.caption()
    }

    fn is_worth_drawing(&self) -> bool {
        self.flows.iter().any(|flow| flow.0 != "Invested")
    }

    fn years(&self) -> Range<i32> {
        self.labels[0]..self.labels[0] + self.labels.len() as i32
    }

    fn draw(&self, width: u32) -> Chart {
        // Each bar from where it starts to where it ends, stacked away from zero.
        let mut reach = vec![[0.0; 2]; self.labels.len()];
        let stack = |(amount, reach): (&f64, &mut [f64; 2])| {
            let end = &mut reach[usize::from(*amount < 0.0)];
            *end += amount;
            [*end - amount, *end]
        };
        let bars: Vec<Vec<[f64; 2]>> = self
            .flows
            .iter()
            .map(|flow| flow.2.iter().zip(&mut reach).map(stack).collect())
            .collect();
        let levels = [reach.as_flattened(), &self.running_total, self.band.levels()].concat();
        let y = Axis::new("Cash", &self.currency, &levels).with_headroom(0.06);
        let mut legend = Legend::default();
        self.flows.iter().for_each(|&(name, tone, _)| legend.add(LegendKey::Area(tone), name));
        legend.add(LegendKey::Series(Tone::Ink, Some(Stroke::Solid), None), "Running total");
        let mut plot =
            Plot::new(Size { width, height: 335 }, Axis::of_years(&self.labels), y, &legend, 0);
        plot.grid();
        self.band.draw(&mut plot, self.labels[0], Tone::Line);
        for (flow, bars) in self.flows.iter().zip(bars) {
            plot.yearly_bars(flow.1, &self.labels, &bars);
        }
        let at = |(&label, &total): (&i32, &f64)| plot.place(label.into(), total);
        let line: Vec<_> = self.labels.iter().zip(&self.running_total).map(at).collect();
        plot.canvas.lines(Tone::Ink, Stroke::Solid, std::slice::from_ref(&line));
        if let Some(year) = self.payback {
            let (x, y) = line[year];
            plot.canvas.symbols(Tone::Ink, Symbol::Dot, 5, &[(x, y)]);
            let above_bars = plot.place(0.0, reach.iter().map(|it| it[0]).fold(0.0, f64::max)).1;
            let top = above_bars.min(y) - 14;
            plot.canvas.lines(Tone::Ink, Stroke::Hair, &[vec![(x, y), (x, top)]]);
            let spots = [
                (HPos::Right, (x - 5, top)),
                (HPos::Left, (x + 8, y + 16)),
                (HPos::Right, (x - 8, y + 16)),
            ];
            plot.label(&format!("Pays back in {}", self.labels[year]), &spots);
        }
        plot.finish("Bar chart of the cash flow in each year, with a line for its running total.")
    }

    fn table(&self) -> DataTable {
        let largest = |amounts: &[f64]| amounts.iter().fold(0.0, |most, it| it.abs().max(most));
        let rounding = Rounding::suiting(self.flows.iter().map(|flow| largest(&flow.2)));
        let write_one = |amount: f64| with_currency(&rounding.write(amount), &self.currency);
        let write = |amounts: &[f64]| amounts.iter().copied().map(write_one).collect();
        let mut table =
            DataTable::default().words("Year", self.labels.iter().map(i32::to_string).collect());
        let mut sums = vec![0.0; self.labels.len()];
        for (name, _, amounts) in &self.flows {
            let amounts = rounding.parts(amounts);
            sums.iter_mut().zip(&amounts).for_each(|(sum, amount)| *sum += amount);
            table = table.figures(name, write(&amounts));
        }
        table = table.figures("Cash flow", write(&sums));
        (1..sums.len()).for_each(|year| sums[year] += sums[year - 1]);
        self.band.added_to(table.figures("Running total", write(&sums)), &write_one)
    }
}

/// The terms that lead from what is invested to the net cost, which is last. They add up as they are
/// written. Empty where the two are the same.
pub fn net_cost_terms(
    scenario: &Scenario,
    plan: &Plan,
    accounts: &Accounts,
) -> Vec<(String, String)> {
    let (invested, rate) = (accounts.invested().0, scenario.spec.discount_rate);
    let last = scenario.year_name(scenario.horizon() - 1);
    let saved = accounts.sum(|year| year.saved).0;
    let mut terms = vec![
        ("Renewals of what wears out".to_owned(), accounts.sum(|year| year.renewed).0),
        (format!("{} to {last}", if saved < 0.0 { "Running costs" } else { "Savings" }), -saved),
        (format!("Value of the life left in {last}"), -accounts.sum(|year| year.residual_value).0),
    ];
    if rate > 0.0 {
        let balance = invested + terms.iter().map(|term| term.1).sum::<f64>();
        terms.push((
            format!("Discounting at {}% a year", number(rate * 100.0)),
            plan.cost.0 - balance,
        ));
    }
    terms.retain(|term| term.1.abs() > 1e-9 * invested);
    if terms.is_empty() {
        return Vec::new();
    }
    let amounts: Vec<f64> = terms.iter().map(|term| term.1).collect();
    let rounding = Rounding::with_three_digits_of(&[invested, plan.cost.0])
        .whole_for(&[&amounts[..], &[invested]].concat());
    let amounts =
        rounding.parts_of(rounding.round(plan.cost.0) - rounding.round(invested), &amounts);
    let write = |amount: f64| with_currency(&rounding.write(amount), scenario.currency());
    let signed =
        |amount: f64| if amount > 0.0 { format!("+{}", write(amount)) } else { write(amount) };
    let net = if rate > 0.0 { "Net cost, in today's money" } else { "Net cost" };
    let between = terms.into_iter().zip(amounts).map(|((name, _), amount)| (name, signed(amount)));
    let first = ("Invested".to_owned(), write(invested));
    [first].into_iter().chain(between).chain([(net.to_owned(), write(plan.cost.0))]).collect()
}
