//! How much of the front includes each project, so that the sure bets stand out.

use plotters::style::text_anchor::HPos;

use super::axis::{Axis, Notation};
use super::canvas::{Pixel, Size, Tone};
use super::legend::{self, Legend, LegendKey};
use super::plot::{Chart, Plot};
use super::table::{DataTable, yes_or_no};
use super::{CaptionedChart, text};
use crate::model::words::{count, number, percent};
use crate::model::{Plan, Scenario, Status};

/// Up to this many projects get a named row each. More are drawn side by side, by rank.
const NAMED_ROWS: usize = 32;
const ROW: u32 = 19;

#[derive(Clone, Debug, PartialEq)]
pub struct InclusionChart {
    plans: usize,
    /// The most often included first.
    projects: Vec<ProjectCount>,
}

#[derive(Clone, Debug, PartialEq)]
struct ProjectCount {
    name: String,
    plans: usize,
    required: bool,
    chosen: bool,
}

impl InclusionChart {
    pub fn new(scenario: &Scenario, front: &[Plan], chosen: &Plan) -> Self {
        let mut counts = vec![0; scenario.projects.len()];
        for plan in front {
            plan.schedule.builds().for_each(|build| counts[build.project] += 1);
        }
        let built = chosen.schedule.by_project(scenario);
        let mut projects: Vec<ProjectCount> = (scenario.projects.iter().zip(counts).zip(built))
            .filter(|((project, _), _)| project.status != Status::Excluded)
            .map(|((project, plans), build)| ProjectCount {
                name: project.name.clone(),
                plans,
                required: project.status == Status::Required,
                chosen: build.is_some(),
            })
            .collect();
        projects.sort_by_key(|tally| (front.len() - tally.plans, !tally.chosen));
        Self { plans: front.len(), projects }
    }

    fn share(&self, tally: &ProjectCount) -> f64 {
        tally.plans as f64 / self.plans.max(1) as f64
    }

    fn rows(&self, width: u32, shares: Axis, legend: &Legend) -> (Plot, Vec<[Pixel; 2]>) {
        let rows = self.projects.len();
        let widest = self.projects.iter().map(|tally| text::width(&tally.name)).fold(0, i32::max);
        let room = widest.min(width as i32 * 9 / 20 - 8);
        let names = Axis::new("Project", "", &[0.0, rows as f64]).written_as(Notation::Blank);
        let size = Size { width, height: 80 + ROW * rows as u32 };
        let mut plot = Plot::new(size, shares.padded(0.0, 0.16), names, legend, room + 8);
        let mut bars = Vec::new();
        for (position, tally) in self.projects.iter().enumerate() {
            let (share, row) = (self.share(tally), (rows - position) as f64 - 0.5);
            let ((left, y), (right, _)) = (plot.place(0.0, row), plot.place(share * 100.0, row));
            bars.push([(left, y - 6), (right, y + 6)]);
            plot.canvas.text(
                Tone::Ink,
                HPos::Right,
                (left - 8, y),
                &text::shorten(&tally.name, room),
            );
            plot.canvas.text(Tone::Muted, HPos::Left, (right + 5, y), &percent(share));
        }
        (plot, bars)
    }

    fn columns(&self, width: u32, shares: Axis, legend: &Legend) -> (Plot, Vec<[Pixel; 2]>) {
        let ranks = [0.0, self.projects.len() as f64];
        let ranks = Axis::new("Projects, the surest first", "", &ranks).written_as(Notation::Count);
        let plot = Plot::new(Size { width, height: 260 }, ranks, shares, legend, 0);
        let bar = |(rank, tally)| {
            let (left, top) = plot.place(rank as f64, self.share(tally) * 100.0);
            let (right, bottom) = plot.place(rank as f64 + 1.0, 0.0);
            [(left + legend::gap(right - left), top), (right, bottom)]
        };
        let bars = self.projects.iter().enumerate().map(bar).collect();
        (plot, bars)
    }
}

impl CaptionedChart for InclusionChart {
    fn title(&self) -> &str {
        "Which projects are sure bets"
    }

    fn is_worth_drawing(&self) -> bool {
        self.projects.iter().any(|tally| (1..self.plans).contains(&tally.plans))
    }

    fn caption(&self) -> String {
        if !self.is_worth_drawing() {
            return "Every plan found builds the same projects. They differ only in when.".into();
        }
        let among = |from: f64, to: f64| {
            let within = |tally: &&ProjectCount| (from..=to).contains(&self.share(tally));
            count(self.projects.iter().filter(within).count(), "project")
        };
        format!(
            "The share of the {} found that build each project. In at least nine plans of \
             ten: {}. In none: {}.",
            count(self.plans, "plan"),
            among(0.9, 1.0),
            among(0.0, 0.0),
        )
    }

    fn draw(&self, width: u32) -> Chart {
        let mut legend = Legend::default();
        legend.add(LegendKey::Bar { filled: true }, "In the plan");
        if self.projects.iter().any(|tally| !tally.chosen) {
            legend.add(LegendKey::Bar { filled: false }, "Left out");
        }
        let shares = Axis::new("Plans that build it", "%", &[0.0, 100.0]);
        let layout = if self.projects.len() <= NAMED_ROWS { Self::rows } else { Self::columns };
        let (mut plot, bars) = layout(self, width, shares, &legend);
        plot.grid();
        for filled in [false, true] {
            let alike: Vec<_> = (bars.iter().zip(&self.projects))
                .filter(|([a, b], tally)| tally.chosen == filled && b.0 > a.0 && b.1 > a.1)
                .map(|(&bar, _)| bar)
                .collect();
            legend::bars(&mut plot.canvas, filled, &alike);
        }
        plot.finish("Bar chart of the share of the front's plans that build each project.")
    }

    fn table(&self) -> DataTable {
        let projects = || self.projects.iter();
        let chosen = |tally: &ProjectCount| {
            if tally.required { "Required".into() } else { yes_or_no(tally.chosen) }
        };
        DataTable::default()
            .words("Project", projects().map(|tally| tally.name.clone()).collect())
            .figures("Plans", projects().map(|tally| number(tally.plans as f64)).collect())
            .figures("Share", projects().map(|tally| percent(self.share(tally))).collect())
            .words("In the plan", projects().map(chosen).collect())
    }
}
