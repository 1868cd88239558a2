//! The CO2 that a plan cuts in each year, against the goals.

use std::ops::Range;

use super::CaptionedChart;
use super::axis::Axis;
use super::canvas::{Size, Stroke, Symbol, Tone};
use super::legend::{self, Legend, LegendKey};
use super::plot::{Chart, Plot};
use super::table::DataTable;
use crate::model::words::{Rounding, tonnes};
use crate::model::{Plan, Scenario, Tonnes, Year, years_of};

#[derive(Clone, Debug, PartialEq)]
pub struct YearlyCutChart {
    years: Vec<Year>,
    total: Tonnes,
    total_goal: Option<Tonnes>,
}

impl YearlyCutChart {
    pub fn new(scenario: &Scenario, plan: &Plan) -> Self {
        let years = years_of(scenario, &plan.schedule);
        Self { years, total: plan.co2, total_goal: scenario.total_goal }
    }

    fn has_goals(&self) -> bool {
        self.years.iter().any(|year| goal(year).is_some())
    }
}

fn goal(year: &Year) -> Option<f64> {
    (year.goal != Tonnes::ZERO).then_some(year.goal.0)
}

impl CaptionedChart for YearlyCutChart {
    fn title(&self) -> &str {
        "CO₂ cut, year by year"
    }

    fn caption(&self) -> String {
        let goal = self.total_goal.map(|goal| format!(", against a goal of {}", tonnes(goal)));
        format!(
            "What is built starts to work in the year after. The plan cuts {} in all{}.",
            tonnes(self.total),
            goal.unwrap_or_default()
        )
    }

    fn years(&self) -> Range<i32> {
        self.years[0].label..self.years[0].label + self.years.len() as i32
    }

    fn draw(&self, width: u32) -> Chart {
        let cuts: Vec<f64> = self.years.iter().flat_map(|it| [0.0, it.cut.0, it.goal.0]).collect();
        let x = Axis::of_years(&self.years.iter().map(|year| year.label).collect::<Vec<_>>());
        let y = Axis::new("CO₂ cut", "t a year", &cuts).with_headroom(0.06);
        let mut legend = Legend::default();
        if self.has_goals() {
            legend.add(LegendKey::Bar { filled: true }, "Cut");
            legend.add(
                LegendKey::Series(Tone::Ink, Some(Stroke::Solid), Some(Symbol::Diamond)),
                "Goal",
            );
        }
        let mut plot = Plot::new(Size { width, height: 240 }, x, y, &legend, 0);
        plot.grid();

        let (mut bars, mut goals, mut centres) = (Vec::new(), Vec::new(), Vec::new());
        for year in &self.years {
            let at = |offset: f64, cut: f64| plot.place(f64::from(year.label) + offset, cut);
            bars.push([at(-0.3, year.cut.0), at(0.3, 0.0)]);
            if let Some(goal) = goal(year) {
                goals.push(vec![at(-0.5, goal), at(0.5, goal)]);
                centres.push(at(0.0, goal));
            }
        }
        legend::bars(&mut plot.canvas, true, &bars);
        plot.canvas.lines(Tone::Ink, Stroke::Solid, &goals);
        let radius = (width as i32 / self.years.len() as i32 / 4).clamp(1, 4);
        plot.canvas.symbols(Tone::Surface, Symbol::Diamond, radius + 2, &centres);
        plot.canvas.symbols(Tone::Ink, Symbol::Diamond, radius, &centres);
        plot.finish("Bar chart of the CO₂ cut in each year.")
    }

    fn table(&self) -> DataTable {
        let years = || self.years.iter();
        let cuts: Vec<f64> = years().map(|year| year.cut.0).collect();
        let rounding = Rounding::for_tonnes(self.total.0).whole_for(&cuts);
        let cuts = rounding.parts(&cuts);
        let running = cuts.iter().scan(0.0, |sum, cut| {
            *sum += cut;
            Some(rounding.write(*sum))
        });
        let mut table = DataTable::default()
            .words("Year", years().map(|year| year.label.to_string()).collect())
            .figures("CO₂ cut (t)", cuts.iter().map(|&cut| rounding.write(cut)).collect());
        if self.has_goals() {
            table = table.amounts("Goal", "t", years().map(goal).collect());
        }
        table.figures("Cut so far (t)", running.collect())
    }
}
