//! The pathway: the emissions if nothing is built, a wedge for what each category of projects takes
//! off them, what is left, and the targets.

use std::ops::Range;

use plotters::style::text_anchor::HPos;

use super::axis::{Axis, Notation};
use super::band::Band;
use super::canvas::{Pixel, Size, Stroke, Symbol, Tone, WEDGE_TONES};
use super::legend::{Legend, LegendKey};
use super::plot::{Chart, Plot};
use super::table::DataTable;
use super::{CaptionedChart, text};
use crate::explain::{headline_year, reduction_in_words};
use crate::model::words::{Rounding, percent, round_tonnes, tonnes};
use crate::model::{Accounts, Baseline, Scenario, Target, Tonnes};

/// From this width the parts are named in a margin. A narrower chart has a legend.
const WIDE: u32 = 520;
const BASELINE: &str = "If nothing is built";
const LEFT: &str = "Still emitted";

#[derive(Clone, Debug, PartialEq)]
pub struct PathwayChart {
    first_year: i32,
    baseline: Baseline,
    /// From the top down.
    wedges: Vec<Wedge>,
    /// What is still emitted in each year.
    left: Vec<f64>,
    band: Band,
    caption: String,
}

#[derive(Clone, Debug, PartialEq)]
struct Wedge {
    name: String,
    tone: Tone,
    cuts: Vec<f64>,
}

impl PathwayChart {
    /// `None` without a baseline.
    pub fn new(scenario: &Scenario, accounts: &Accounts) -> Option<Self> {
        let (baseline, year) = (scenario.baseline.clone()?, headline_year(scenario)?);
        let unaided = baseline.reduction(baseline.co2[year]);
        let mut caption =
            format!("Percentages are of {} a year.", round_tonnes(baseline.reference));
        if unaided.abs() >= 0.01 {
            caption += &format!(
                " With nothing built, {} is {} {}.",
                scenario.year_name(year),
                reduction_in_words(unaided),
                if unaided < 0.0 { "higher" } else { "lower" },
            );
        }
        let left = accounts.emissions(scenario).into_iter().map(|left| left.0).collect();
        let wedges = wedges(scenario, accounts);
        Some(Self {
            first_year: scenario.year_label(0),
            baseline,
            wedges,
            left,
            band: Band::default(),
            caption,
        })
    }

    /// With the 10th and the 90th percentile of what is left, for each year.
    pub fn with_band(self, percentiles: Vec<[f64; 2]>) -> Self {
        Self { band: Band(percentiles), ..self }
    }

    fn label(&self, year: usize) -> i32 {
        self.first_year + year as i32
    }

    fn line(&self, plot: &Plot, levels: &[f64]) -> Vec<Pixel> {
        (self.first_year..)
            .zip(levels)
            .map(|(year, &level)| plot.place(year.into(), level))
            .collect()
    }

    /// The edges between the wedges, from the top down. They are stacked on what is left, so where
    /// a category adds to the emissions, the others reach above the baseline by as much.
    fn edges(&self) -> Vec<Vec<f64>> {
        let mut edges = vec![self.left.clone()];
        for wedge in self.wedges.iter().rev() {
            edges.insert(
                0,
                edges[0].iter().zip(&wedge.cuts).map(|(edge, cut)| edge + cut.max(0.0)).collect(),
            );
        }
        edges
    }

    /// `edges` run from the top of the first wedge down to zero.
    fn name_in_margin(&self, plot: &mut Plot, baseline: &[Pixel], edges: &[Vec<Pixel>]) {
        let last = baseline.len() - 1;
        let middle = |area: usize| (edges[area][last].1 + edges[area + 1][last].1) / 2;
        let mut names = vec![(BASELINE, None, baseline[last].1.min(edges[0][last].1))];
        for (area, wedge) in self.wedges.iter().enumerate() {
            names.push((&wedge.name, Some(wedge.tone), middle(area)));
        }
        names.push((LEFT, None, middle(self.wedges.len())));
        plot.name_in_margin(&names);
    }

    fn draw_target(&self, plot: &mut Plot, target: &Target) {
        let (year, ceiling) = (f64::from(self.label(target.year)), target.ceiling.0);
        let (x, y) = plot.place(year, ceiling);
        let top = plot.place(year, self.left[target.year]);
        if top.1 < y {
            plot.canvas.lines(Tone::Warn, Stroke::Solid, &[vec![(x, y), top]]);
        }
        let (kind, symbol) = if target.binding {
            ("Target", Symbol::Diamond)
        } else {
            ("Optional aim", Symbol::Ring)
        };
        let onwards = vec![(x, y), (plot.corners()[1].0, y)];
        plot.canvas.lines(Tone::Ink, Stroke::Dotted, &[onwards]);
        plot.canvas.symbols(Tone::Surface, Symbol::Dot, 6, &[(x, y)]);
        plot.canvas.symbols(Tone::Ink, symbol, 5, &[(x, y)]);
        let name = format!("{kind}: {} by {}", percent(target.cut), self.label(target.year));
        let mut spots = [
            (HPos::Right, (x - 6, y + 13)),
            (HPos::Left, (x + 9, y - 11)),
            (HPos::Left, (x + 6, y + 15)),
            (HPos::Right, (x - 10, y - 8)),
        ];
        // Under a target that is met with room to spare runs the line of what is still emitted.
        if top.1 - y > 8 {
            spots.rotate_left(1);
        }
        plot.label(&name, &spots);
        if y - top.1 > 2 * text::FONT {
            let gap = round_tonnes(Tonnes(self.left[target.year] - ceiling));
            let middle = (y + top.1) / 2;
            plot.label(
                &format!("{gap} to go"),
                &[(HPos::Right, (x - 6, middle)), (HPos::Left, (x + 6, middle))],
            );
        }
    }
}

/// The categories that cut or add anything. They are ranked by what all their projects could cut,
/// so that each keeps its colour from plan to plan, and the least share the last colour.
fn wedges(scenario: &Scenario, accounts: &Accounts) -> Vec<Wedge> {
    let mut potentials: Vec<(&str, f64)> = Vec::new();
    for project in &scenario.projects {
        let potential = project.cut(scenario.horizon() / 2).0.abs() * f64::from(project.units);
        match potentials.iter_mut().find(|(name, _)| *name == project.category) {
            Some((_, sum)) => *sum += potential,
            None => potentials.push((&project.category, potential)),
        }
    }
    potentials.sort_by(|a, b| b.1.total_cmp(&a.1));
    let ranked: Vec<&str> = potentials.into_iter().map(|(name, _)| name).collect();
    let wedge = |(rank, &name): (usize, &&str)| {
        let name = match name {
            _ if rank + 1 == WEDGE_TONES && ranked.len() > WEDGE_TONES => "Other categories",
            "" if ranked.len() == 1 => "Cut by the plan",
            "" => "No category",
            name => name,
        };
        Wedge { name: name.into(), tone: Tone::Wedge(rank), cuts: vec![0.0; scenario.horizon()] }
    };
    let mut wedges: Vec<Wedge> = ranked.iter().take(WEDGE_TONES).enumerate().map(wedge).collect();
    for (category, cuts) in accounts.cuts_by_category(scenario) {
        let rank =
            ranked.iter().take(WEDGE_TONES - 1).take_while(|&&name| name != category).count();
        wedges[rank].cuts.iter_mut().zip(cuts).for_each(|(sum, cut)| *sum += cut.0);
    }
    wedges.retain(|wedge| wedge.cuts.iter().any(|&cut| cut != 0.0));
    wedges
}

impl CaptionedChart for PathwayChart {
    fn title(&self) -> &str {
        "Emissions, year by year"
    }

    fn caption(&self) -> String {
        self.caption.clone() + self.band.caption()
    }

    fn years(&self) -> Range<i32> {
        self.first_year..self.label(self.left.len())
    }

    fn draw(&self, width: u32) -> Chart {
        let edges = self.edges();
        let baseline: Vec<f64> = self.baseline.co2.iter().map(|co2| co2.0).collect();
        let ceilings: Vec<f64> = self.baseline.targets.iter().map(|it| it.ceiling.0).collect();
        let levels = [&[0.0], &edges[0][..], &self.left, &baseline, &ceilings].concat();
        let years = [self.first_year, self.label(self.left.len() - 1)].map(f64::from);
        let x = Axis::new("", "", &years).written_as(Notation::Year);
        let y =
            Axis::new("CO₂", "t a year", &levels).with_headroom(0.06).reaching(self.band.levels());
        let mut legend = Legend::default();
        let margin = if width >= WIDE {
            let widths = self.wedges.iter().map(|wedge| text::width(&wedge.name) + 14);
            widths.fold(text::width(BASELINE), i32::max).min(width as i32 / 4)
        } else {
            self.wedges.iter().for_each(|it| legend.add(LegendKey::Area(it.tone), &it.name));
            0
        };
        let mut plot =
            Plot::between_margins(Size { width, height: 335 }, x, y, &legend, [0, margin]);

        let mut edges: Vec<Vec<Pixel>> = edges.iter().map(|edge| self.line(&plot, edge)).collect();
        edges.push(self.line(&plot, &vec![0.0; self.left.len()]));
        let area = |pair: &[Vec<Pixel>]| -> Vec<Pixel> {
            pair[0].iter().chain(pair[1].iter().rev()).copied().collect()
        };
        let left = &edges[self.wedges.len()..];
        plot.canvas.fill(Tone::Page, &area(left));
        plot.grid();
        for (wedge, pair) in self.wedges.iter().zip(edges.windows(2)) {
            plot.canvas.fill(wedge.tone, &area(pair));
        }
        plot.canvas.lines(Tone::Surface, Stroke::Thin, &edges[..self.wedges.len()]);
        self.band.draw(&mut plot, self.first_year, Tone::Surface);
        let baseline = self.line(&plot, &baseline);
        plot.canvas.lines(Tone::Muted, Stroke::Dashed, std::slice::from_ref(&baseline));
        plot.canvas.lines(Tone::Ink, Stroke::Solid, &left[..1]);

        self.baseline.targets.iter().for_each(|target| self.draw_target(&mut plot, target));
        if width >= WIDE {
            self.name_in_margin(&mut plot, &baseline, &edges);
        } else {
            let highest = baseline.iter().zip(&edges[0]).map(|(a, b)| a.1.min(b.1));
            let peak = highest.skip(baseline.len() / 2).min().unwrap_or(0);
            plot.label(BASELINE, &[(HPos::Right, (plot.corners()[1].0 - 4, peak - 11))]);
            let (x, y) = left[1][0];
            plot.label(LEFT, &[(HPos::Left, (x + 8, y - 14))]);
        }
        let [from, to] = [0, self.left.len() - 1]
            .map(|year| format!("{} in {}", tonnes(Tonnes(self.left[year])), self.label(year)));
        plot.finish(&format!(
            "Chart of emissions by year. With this plan they go from {from} to {to}."
        ))
    }

    fn table(&self) -> DataTable {
        let (baseline, years) = (&self.baseline, || 0..self.left.len());
        let rounding = Rounding::for_tonnes(baseline.reference.0);
        let cuts_in = |year: usize| {
            let cuts: Vec<f64> = self.wedges.iter().map(|wedge| -wedge.cuts[year]).collect();
            rounding.parts_of(
                rounding.round(self.left[year]) - rounding.round(baseline.co2[year].0),
                &cuts,
            )
        };
        let cuts: Vec<Vec<f64>> = years().map(cuts_in).collect();
        let column = |figure: &dyn Fn(usize) -> f64| {
            years().map(|year| rounding.write(figure(year)) + " t").collect()
        };
        let mut table = DataTable::default()
            .words("Year", years().map(|year| self.label(year).to_string()).collect())
            .figures(BASELINE, column(&|year| baseline.co2[year].0));
        for (index, wedge) in self.wedges.iter().enumerate() {
            table = table.figures(&wedge.name, column(&|year| cuts[year][index]));
        }
        let change = |year: usize| {
            let reduction = baseline.reduction(Tonnes(self.left[year]));
            format!(
                "{} {}",
                reduction_in_words(reduction),
                if reduction < 0.0 { "higher" } else { "lower" }
            )
        };
        let ceiling = |year: usize| {
            let in_force = baseline.targets.iter().filter(|target| target.year <= year);
            in_force
                .map(|it| it.ceiling.0)
                .reduce(f64::min)
                .map_or(String::new(), |it| rounding.write(it) + " t")
        };
        table = table
            .figures(LEFT, column(&|year| self.left[year]))
            .figures("Change", years().map(change).collect());
        table = self.band.added_to(table, &|left| rounding.write(left) + " t");
        if baseline.targets.is_empty() {
            table
        } else {
            table.figures("Target", years().map(ceiling).collect())
        }
    }
}
