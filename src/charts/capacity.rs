//! How much of one capacity a plan takes in each year, against what there is.

use std::ops::Range;

use super::CaptionedChart;
use super::axis::{Axis, Notation};
use super::canvas::{Size, Stroke, Tone};
use super::legend::{Legend, LegendKey};
use super::plot::{Chart, Plot};
use super::table::DataTable;
use crate::model::words::{count, list, significant};
use crate::model::{Accounts, Scenario, UsedWhile};

/// From this share of its limit, a capacity counts as full.
const FULL: f64 = 0.995;

#[derive(Clone, Debug, PartialEq)]
pub struct CapacityChart {
    name: String,
    unit: String,
    labels: Vec<i32>,
    taken: Vec<f64>,
    /// With what the plan's projects add.
    limit: Vec<f64>,
    is_raised: bool,
}

impl CapacityChart {
    /// One for each of the scenario's capacities.
    pub fn all(scenario: &Scenario, accounts: &Accounts) -> Vec<Self> {
        let chart = |index: usize| {
            let (capacity, added) = (&scenario.capacities[index], &accounts.capacity_added[index]);
            let years = match capacity.used_while {
                UsedWhile::Building => scenario.years(),
                UsedWhile::Working => scenario.horizon(),
            };
            Self {
                name: capacity.name.clone(),
                unit: capacity.unit.clone(),
                labels: (0..years).map(|year| scenario.year_label(year)).collect(),
                taken: accounts.capacity_taken[index][..years].to_vec(),
                limit: (0..years).map(|year| capacity.amount[year] + added[year]).collect(),
                is_raised: added.iter().any(|&added| added > 0.0),
            }
        };
        (0..scenario.capacities.len()).map(chart).collect()
    }

    fn amount(&self, amount: f64) -> String {
        format!("{} {}", significant(amount, 3), self.unit).trim_end().to_owned()
    }
}

impl CaptionedChart for CapacityChart {
    fn title(&self) -> &str {
        &self.name
    }

    fn caption(&self) -> String {
        let share = |year: usize| self.taken[year] / self.limit[year];
        let used = || (0..self.labels.len()).filter(|&year| self.taken[year] > 0.0);
        let Some(peak) =
            used().reduce(|peak, year| if share(year) > share(peak) { year } else { peak })
        else {
            return "The plan takes none of it.".into();
        };
        let full: Vec<String> = used()
            .filter(|&year| share(year) >= FULL)
            .map(|year| self.labels[year].to_string())
            .collect();
        let usage = match full.len() {
            0 => format!(
                "Tightest in {}, at {} of {}.",
                self.labels[peak],
                significant(self.taken[peak], 3),
                self.amount(self.limit[peak])
            ),
            1..=4 => format!("Full in {}.", list(&full, 4)),
            years => format!("Full in {}, the first being {}.", count(years, "year"), full[0]),
        };
        usage
            + if self.is_raised { " The limit includes what the plan's projects add." } else { "" }
    }

    fn is_worth_drawing(&self) -> bool {
        self.taken.iter().any(|&taken| taken > 0.0)
    }

    fn years(&self) -> Range<i32> {
        self.labels[0]..self.labels[0] + self.labels.len() as i32
    }

    fn draw(&self, width: u32) -> Chart {
        let levels = [&[0.0], &self.taken[..], &self.limit].concat();
        let is_counted = levels.iter().all(|level| level.fract() == 0.0 && *level < 100.0);
        let notation = if is_counted { Notation::Count } else { Notation::Amount };
        let y = Axis::new("Taken", &self.unit, &levels).written_as(notation).with_headroom(0.08);
        let mut legend = Legend::default();
        legend.add(LegendKey::Series(Tone::Ink, Some(Stroke::Solid), None), "Limit");
        let mut plot =
            Plot::new(Size { width, height: 130 }, Axis::of_years(&self.labels), y, &legend, 0);
        plot.grid();
        let bars: Vec<[f64; 2]> = self.taken.iter().map(|&taken| [0.0, taken]).collect();
        plot.yearly_bars(Tone::Wedge(0), &self.labels, &bars);
        let step = |(&label, &limit): (&i32, &f64)| {
            [-0.5, 0.5].map(|half| plot.place(f64::from(label) + half, limit))
        };
        let steps = self.labels.iter().zip(&self.limit).flat_map(step).collect();
        plot.canvas.lines(Tone::Ink, Stroke::Solid, &[steps]);
        plot.finish(&format!(
            "Bar chart of the use of {} in each year, against its limit.",
            self.name
        ))
    }

    fn table(&self) -> DataTable {
        let write = |amounts: &[f64]| amounts.iter().map(|&amount| self.amount(amount)).collect();
        DataTable::default()
            .words("Year", self.labels.iter().map(i32::to_string).collect())
            .figures("Taken", write(&self.taken))
            .figures("Limit", write(&self.limit))
    }
}
