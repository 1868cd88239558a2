//! The figures of a plan's schedule, rounded so that its rows and columns add up as they are shown.

use crate::model::words::Rounding;
use crate::model::{Accounts, Build, Scenario, Schedule};

#[derive(Clone, Debug, PartialEq)]
pub struct ScheduleFigures {
    /// Write every sum of money here with this, and every cut with `co2`.
    pub money: Rounding,
    pub co2: Rounding,
    /// By start, and then by finish.
    pub builds: Vec<BuildFigures>,
    /// For each budget year.
    pub spent: Vec<f64>,
    /// For each budget year, and last for all later years together.
    pub cuts: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BuildFigures {
    pub project: usize,
    pub start: usize,
    /// One for each year from `start`.
    pub years: Vec<BuildYear>,
    /// Over the horizon, after overlaps.
    pub cut: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BuildYear {
    pub ratio: f64,
    /// The ratio, as [`shares`] writes it.
    pub share: String,
    pub spent: f64,
    /// For a project of several units that builds unit by unit.
    pub units: Option<usize>,
}

/// A year's share counts as a token up to this, if it is also the least that the rules allow.
const TOKEN_SHARE: f64 = 0.05;

impl ScheduleFigures {
    pub fn of(scenario: &Scenario, schedule: &Schedule, accounts: &Accounts) -> Self {
        let (budget_years, later) = accounts.years.split_at(scenario.years());
        // A token year is left out of these, or one lamp would put every figure in full.
        let mut legible: Vec<f64> = budget_years.iter().map(|year| year.available.0).collect();
        let mut cells = Vec::new();
        for (row, (build, account)) in schedule.builds().zip(&accounts.builds).enumerate() {
            for (year, ratio) in build.years() {
                let spent = account.invested.0 * ratio;
                cells.push((row, year, spent));
                legible.extend((!is_token(scenario, build, ratio)).then_some(spent));
            }
        }
        let money = Rounding::suiting(legible);
        let mut rounded = money.table(&cells).into_iter();

        let mut cuts: Vec<f64> = budget_years.iter().map(|year| year.cut.0).collect();
        cuts.push(later.iter().map(|year| year.cut.0).sum());
        let total = cuts.iter().sum();
        let by_build: Vec<f64> = accounts.builds.iter().map(|account| account.cut().0).collect();
        let co2 = Rounding::for_tonnes(total).whole_for(&[&cuts[..], &by_build].concat());

        let (mut spent, mut builds) = (vec![0.0; scenario.years()], Vec::<BuildFigures>::new());
        for (build, cut) in schedule.builds().zip(co2.parts_of(total, &by_build)) {
            let project = &scenario.projects[build.project];
            let years = build.years().zip(shares(scenario, build)).zip(&mut rounded);
            let years = years.map(|(((year, ratio), share), amount)| {
                spent[year] += amount;
                let has_units = project.separable && project.units > 1;
                let units = has_units.then(|| (ratio * f64::from(project.units)).round() as usize);
                BuildYear { ratio, share, spent: amount, units }
            });
            let figures = BuildFigures {
                project: build.project,
                start: build.start,
                years: years.collect(),
                cut,
            };
            builds.insert(builds.partition_point(|other| other.rank() < figures.rank()), figures);
        }
        Self { money, co2, builds, spent, cuts: co2.parts(&cuts) }
    }
}

impl BuildFigures {
    pub fn invested(&self) -> f64 {
        self.years.iter().map(|year| year.spent).sum()
    }

    pub fn in_year(&self, year: usize) -> Option<&BuildYear> {
        self.years.get(year.checked_sub(self.start)?)
    }

    fn rank(&self) -> (usize, usize, usize) {
        (self.start, self.years.len(), self.project)
    }
}

/// A build's ratios in whole percent that come to 100. A sliver is never written as nothing, and a
/// token year is marked: "50%", "<1%*", "50%".
pub fn shares(scenario: &Scenario, build: Build) -> Vec<String> {
    let percents: Vec<f64> = build.ratios.iter().map(|ratio| ratio * 100.0).collect();
    let write = |(percent, &ratio): (f64, &f64)| {
        let mark = if is_token(scenario, build, ratio) { "*" } else { "" };
        if percent < 1.0 { format!("<1%{mark}") } else { format!("{percent}%{mark}") }
    };
    Rounding::WHOLE.parts(&percents).into_iter().zip(build.ratios).map(write).collect()
}

/// What the mark on a token year means. `None` if the schedule has no such year.
pub fn token_note(scenario: &Scenario, schedule: &Schedule) -> Option<&'static str> {
    let has_token = |build: Build| build.years().any(|year| is_token(scenario, build, year.1));
    let note = "* The least that keeps the work going, as a project may not pause.";
    schedule.builds().any(has_token).then_some(note)
}

fn is_token(scenario: &Scenario, build: Build, ratio: f64) -> bool {
    let project = &scenario.projects[build.project];
    let least = if project.separable { 1.0 / f64::from(project.units) } else { scenario.min_share };
    build.ratios.len() > 1 && project.phasing.is_empty() && ratio <= least.min(TOKEN_SHARE) + 1e-9
}
