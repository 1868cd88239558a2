//! The rows of the schedule as text: which are shown, in what order and under which headings.

use crate::charts::{BuildFigures, ScheduleFigures};
use crate::model::words::count;
use crate::model::{Project, Status};
use crate::ui::state::Chosen;

#[derive(Clone, PartialEq)]
pub struct ScheduleRow {
    pub key: RowKey,
    pub name: String,
    /// "required", or "forced" by the user.
    pub tag: Option<&'static str>,
    /// When it is built and for how much, for a screen too narrow to show all the years.
    pub in_short: String,
    pub cells: Vec<ScheduleCell>,
    pub is_hidden: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum RowKey {
    /// By its id.
    Project(String),
    Category(String),
    LeftOut,
}

#[derive(Clone, PartialEq)]
pub enum ScheduleCell {
    Empty,
    Built { year: i32, ratio: f64, share: String, spent: String, units: Option<String> },
    Total(String),
    Note { columns: usize, text: &'static str },
}

/// Which projects are listed.
#[derive(Clone, Copy, PartialEq)]
pub enum Listing {
    All,
    Built,
    LeftOut,
}

/// What the user has set above the table.
pub struct RowFilter<'a> {
    pub search: &'a str,
    pub is_grouped: bool,
    pub listing: Listing,
    /// The id of the project whose panel is open, which is always listed.
    pub asked: Option<&'a str>,
    pub most_rows: usize,
}

/// The rows, and whether `most_rows` has cut them short.
pub fn rows(
    chosen: &Chosen,
    figures: &ScheduleFigures,
    filter: &RowFilter,
) -> (Vec<ScheduleRow>, bool) {
    let (scenario, search) = (chosen.scenario(), filter.search.trim().to_lowercase());
    let is_match = |project: &Project| {
        [&project.name, &project.id, &project.category]
            .iter()
            .any(|text| text.to_lowercase().contains(&search))
    };
    let project = |build: &BuildFigures| &scenario.projects[build.project];
    let mut groups: Vec<(&str, Vec<&BuildFigures>)> = Vec::new();
    let is_asked = |project: &Project| filter.asked == Some(&project.id);
    let is_listed =
        |it: &Project| is_match(it) && (filter.listing != Listing::LeftOut || is_asked(it));
    for build in figures.builds.iter().filter(|build| is_listed(project(build))) {
        let category = if filter.is_grouped { project(build).category.as_str() } else { "" };
        match groups.iter_mut().find(|group| group.0 == category) {
            Some((_, builds)) => builds.push(build),
            None => groups.push((category, vec![build])),
        }
    }
    let built = groups.iter().flat_map(|(category, builds)| {
        let heading = filter.is_grouped.then(|| category_row(chosen, figures, category, builds));
        heading.into_iter().chain(builds.iter().map(|build| built_row(chosen, figures, build)))
    });

    let builds = chosen.plan.schedule.by_project(scenario);
    let left_out =
        scenario.projects.iter().zip(builds).filter(|(it, build)| build.is_none() && is_match(it));
    let columns = year_columns(chosen) + 2;
    let left_out_row = |(project, _): (&Project, _)| {
        let row = project_row(chosen, project);
        let text = if project.status == Status::Excluded { "Excluded" } else { "Left out" };
        let is_hidden = filter.listing == Listing::Built && row.tag.is_none() && !is_asked(project);
        ScheduleRow { cells: vec![ScheduleCell::Note { columns, text }], is_hidden, ..row }
    };
    let left_out = left_out.map(left_out_row);
    let follows_built = !groups.is_empty() && left_out.clone().any(|row| !row.is_hidden);
    let heading = follows_built.then(|| ScheduleRow {
        cells: vec![ScheduleCell::Note { columns, text: "" }],
        ..plain_row(RowKey::LeftOut, "Left out".into())
    });
    let mut all = built.chain(heading).chain(left_out);
    let rows = all.by_ref().take(filter.most_rows).collect();
    (rows, all.any(|row| !row.is_hidden))
}

/// The budget years, and one column for all later years if there are any.
pub fn year_columns(chosen: &Chosen) -> usize {
    chosen.scenario().horizon().min(chosen.scenario().years() + 1)
}

fn plain_row(key: RowKey, name: String) -> ScheduleRow {
    ScheduleRow {
        key,
        name,
        tag: None,
        in_short: String::new(),
        cells: Vec::new(),
        is_hidden: false,
    }
}

fn project_row(chosen: &Chosen, project: &Project) -> ScheduleRow {
    let forced = chosen.solved.what_if.steer(&project.id).map(|_| "your choice");
    let tag = forced.or((project.status == Status::Required).then_some("required"));
    ScheduleRow { tag, ..plain_row(RowKey::Project(project.id.clone()), project.name.clone()) }
}

fn built_row(chosen: &Chosen, figures: &ScheduleFigures, build: &BuildFigures) -> ScheduleRow {
    let scenario = chosen.scenario();
    let cell = |year: usize| {
        build.in_year(year).map_or(ScheduleCell::Empty, |built| ScheduleCell::Built {
            year: scenario.year_label(year),
            ratio: built.ratio,
            share: built.share.clone(),
            spent: if built.spent == 0.0 {
                String::new()
            } else {
                figures.money.write(built.spent)
            },
            units: built.units.filter(|_| build.years.len() > 1).map(|units| count(units, "unit")),
        })
    };
    let invested = figures.money.write(build.invested());
    let in_short = format!("From {} · {invested}", scenario.year_name(build.start));
    let totals = [invested, figures.co2.write(build.cut)].map(ScheduleCell::Total);
    let cells = (0..year_columns(chosen)).map(cell).chain(totals).collect();
    ScheduleRow { cells, in_short, ..project_row(chosen, &scenario.projects[build.project]) }
}

fn category_row(
    chosen: &Chosen,
    figures: &ScheduleFigures,
    category: &str,
    builds: &[&BuildFigures],
) -> ScheduleRow {
    let cells = vec![
        ScheduleCell::Note { columns: year_columns(chosen), text: "" },
        ScheduleCell::Total(figures.money.write(builds.iter().map(|build| build.invested()).sum())),
        ScheduleCell::Total(figures.co2.write(builds.iter().map(|build| build.cut).sum())),
    ];
    let name = if category.is_empty() { "No category" } else { category };
    ScheduleRow { cells, ..plain_row(RowKey::Category(category.into()), name.into()) }
}
