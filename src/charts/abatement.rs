//! The marginal abatement cost curve: projects by what a tonne costs, each as wide as its cut.

use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{Pixel, Size, Stroke, Symbol, Tone};
use super::legend::{self, Legend, LegendKey};
use super::plot::{Chart, Plot};
use super::table::{DataTable, yes_or_no};
use super::{CaptionedChart, text};
use crate::model::words::count;
use crate::model::{Build, Money, Plan, Project, Scenario, Status, Tonnes};

#[derive(Clone, Debug, PartialEq)]
pub struct AbatementChart {
    currency: String,
    /// By rising price. Those that cut nothing have none, and come last.
    measures: Vec<AbatementBar>,
}

#[derive(Clone, Debug, PartialEq)]
struct AbatementBar {
    name: String,
    cost: Money,
    co2: Tonnes,
    chosen: bool,
}

impl AbatementChart {
    /// Prices each project on its own, so the curve is the same for every plan but for its marks.
    pub fn new(scenario: &Scenario, plan: &Plan) -> Self {
        let built = plan.schedule.by_project(scenario);
        let mut finishes: Vec<Option<usize>> = vec![None; scenario.projects.len()];
        let mut measures = Vec::new();
        for &index in &scenario.link_order {
            let project = &scenario.projects[index];
            let Some(start) = earliest_start(project, &finishes) else { continue };
            let ratios = quickest_ratios(project);
            let build = Build { project: index, start, ratios: &ratios };
            finishes[index] = Some(build.finish());
            let (cost, co2) = build.worth(scenario);
            let (name, chosen) = (project.name.clone(), built[index].is_some());
            measures.push(AbatementBar { name, cost, co2, chosen });
        }
        let rank = |measure: &AbatementBar| measure.price().unwrap_or(f64::INFINITY);
        measures.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
        Self { currency: scenario.currency().to_owned(), measures }
    }

    /// Each priced measure, with the cut of all that are cheaper, and its price.
    fn curve(&self) -> Vec<(&AbatementBar, f64, f64)> {
        let mut before = 0.0;
        let place = |measure| {
            let price = AbatementBar::price(measure)?;
            before += measure.co2.0;
            Some((measure, before - measure.co2.0, price))
        };
        self.measures.iter().map_while(place).collect()
    }

    /// The axes. A few very dear tonnes would flatten all the rest, so those are cut off at
    /// twice the range of the middle nine tenths of the CO2.
    fn axes(&self) -> (Axis, Axis) {
        let curve = self.curve();
        let total = curve.last().map_or(0.0, |(measure, before, _)| before + measure.co2.0);
        let at =
            |share: f64| curve.iter().rfind(|bar| bar.1 <= share * total).map_or(0.0, |bar| bar.2);
        let reach = 2.0 * at(0.05).abs().max(at(0.95).abs());
        let shown = |price: f64| {
            let is_far_out = reach > 0.0 && price.abs() > 1.5 * reach;
            if is_far_out { reach.copysign(price) } else { price }
        };
        let y =
            Axis::new("Cost of a tonne", &self.currency, &[0.0, shown(at(0.0)), shown(at(1.0))]);
        (Axis::new("CO₂ cut, added up", "t", &[0.0, total]), y.with_headroom(0.1))
    }
}

impl AbatementBar {
    fn price(&self) -> Option<f64> {
        (self.co2 > Tonnes::ZERO).then(|| self.cost.per(self.co2).0)
    }
}

/// The first year that its window and links allow, if it can be built at all.
fn earliest_start(project: &Project, finishes: &[Option<usize>]) -> Option<usize> {
    let mut start = project.starts.start;
    for link in &project.links {
        start = start.max(finishes[link.project]? + link.lag);
    }
    let possible = project.starts.contains(&start) && !project.durations(start).is_empty();
    (possible && project.status != Status::Excluded).then_some(start)
}

/// Its fixed phasing, or else its shortest period: separable units as early as they can be, anything else in equal shares.
fn quickest_ratios(project: &Project) -> Vec<f64> {
    if !project.phasing.is_empty() {
        return project.phasing.clone();
    }
    let years = project.min_years;
    let share = 1.0 / if project.separable { f64::from(project.units) } else { years as f64 };
    let mut ratios = vec![share; years];
    ratios[0] = 1.0 - share * (years - 1) as f64;
    ratios
}

impl CaptionedChart for AbatementChart {
    fn title(&self) -> &str {
        "What a tonne costs, project by project"
    }

    fn caption(&self) -> String {
        let mut caption = "The marginal abatement cost curve. Each bar is a project, as wide as the \
            CO₂ that it cuts and as high as its net cost for each tonne, if it is built as early and \
            as fast as its own limits and links allow."
            .to_owned();
        let (curve, (_, y)) = (self.curve(), self.axes());
        if curve.first().is_some_and(|bar| bar.2 < 0.0) {
            caption += " Bars below zero pay for themselves.";
        }
        if curve.iter().any(|bar| !(y.low..=y.high).contains(&bar.2)) {
            caption += " Bars that end in a diamond run off the chart.";
        }
        if let unpriced @ 1.. = self.measures.len() - curve.len() {
            caption +=
                &format!(" The table adds {} with no cut to price.", count(unpriced, "project"));
        }
        caption
    }

    fn draw(&self, width: u32) -> Chart {
        let mut legend = Legend::default();
        legend.add(LegendKey::Bar { filled: true }, "In the plan");
        if self.measures.iter().any(|measure| !measure.chosen) {
            legend.add(LegendKey::Bar { filled: false }, "Left out");
        }
        let (x, y) = self.axes();
        let mut plot = Plot::new(Size { width, height: 300 }, x, y, &legend, 0);
        plot.grid();

        let (mut bars, mut cut_off) = (Vec::new(), Vec::new());
        let [(left, _), (right, _)] = plot.corners();
        let zero = plot.place(0.0, 0.0).1;
        for (measure, before, price) in self.curve() {
            let (from, end) = plot.place(before, price);
            let to = plot.place(before + measure.co2.0, price).0;
            if !(plot.y().low..=plot.y().high).contains(&price) {
                cut_off.push(((from + to) / 2, end));
            }
            // Of the projects within one pixel, the one that reaches the next stands for them all.
            if to > from {
                let corners =
                    [(from + legend::gap(to - from), end.min(zero - 1)), (to, end.max(zero))];
                bars.push((measure, corners));
                plot.reserve(corners);
            }
        }
        for filled in [false, true] {
            let alike: Vec<_> =
                bars.iter().filter(|bar| bar.0.chosen == filled).map(|bar| bar.1).collect();
            legend::bars(&mut plot.canvas, filled, &alike);
        }
        plot.canvas.lines(Tone::Muted, Stroke::Hair, &[vec![(left, zero), (right, zero)]]);
        plot.canvas.symbols(Tone::Ink, Symbol::Diamond, 3, &cut_off);

        // Only the widest are named, or the names would hide the curve.
        let span = |[from, to]: [Pixel; 2]| to.0 - from.0;
        let wider = |than| bars.iter().filter(|bar| span(bar.1) > span(than)).count();
        let is_named = |bar: &&(_, _)| span(bar.1) > 4 && wider(bar.1) < width as usize / 70;
        let mut named = bars.iter().filter(is_named).peekable();
        while let Some(&(measure, bar)) = named.next() {
            let limit = named.peek().map_or(right + 12, |next| middle(next.1) - 4);
            name_bar(&mut plot, measure, bar, limit);
        }
        plot.finish("Bar chart of each project's cost for a tonne of CO₂, cheapest first.")
    }

    fn table(&self) -> DataTable {
        let measures = || self.measures.iter();
        DataTable::default()
            .words("Project", measures().map(|m| m.name.clone()).collect())
            .amounts("A tonne", &self.currency, measures().map(AbatementBar::price).collect())
            .amounts("CO₂ cut", "t", measures().map(|m| Some(m.co2.0)).collect())
            .amounts("Net cost", &self.currency, measures().map(|m| Some(m.cost.0)).collect())
            .words("In the plan", measures().map(|m| yes_or_no(m.chosen)).collect())
    }
}

/// Writes a name off the end of a bar, with a leader. It stops short of the pixel `limit`, to
/// leave room for the next bar's leader.
fn name_bar(plot: &mut Plot, measure: &AbatementBar, bar: [Pixel; 2], limit: i32) {
    let (edge, x) = (plot.corners()[0].0, middle(bar));
    let (end, away) = if measure.cost < Money::ZERO { (bar[1].1, 1) } else { (bar[0].1, -1) };
    let leader = |gap: i32| {
        let (from, to) = (end + away, end + away * (gap - 8));
        [(x, from.min(to)), (x, from.max(to))]
    };
    let name = text::shorten(&measure.name, (limit - edge).min(280));
    if name != measure.name && name.chars().count() < 8 {
        return;
    }
    let width = text::width(&name);
    // Centred on the bar, or else to its left, where the curve is lower.
    let rights = [x + width / 2, x + 3].map(|right| right.max(edge + width).min(limit));
    let spots: Vec<_> = (13..130)
        .step_by(16)
        .filter(|&gap| plot.is_free(leader(gap)))
        .flat_map(|gap| rights.map(|right| (HPos::Right, (right, end + away * gap))))
        .collect();
    if let Some((_, y)) = plot.label(&name, &spots) {
        let leader = leader((y - end).abs());
        plot.canvas.lines(Tone::Muted, Stroke::Hair, &[leader.to_vec()]);
        plot.reserve(leader);
    }
}

fn middle([from, to]: [Pixel; 2]) -> i32 {
    (from.0 + to.0) / 2
}
