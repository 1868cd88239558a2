//! The rows of the master problem, by names that stay the same from one solve to the next.

use serde::{Deserialize, Serialize};

use crate::solver::auto::problem::Problem;
use crate::solver::table::{BuildWindow, LimitKind};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum MasterRow {
    /// One of the problem's limits, by its index.
    Limit(u16),
    /// The cap on cost.
    Cap,
    OneOf {
        group: u32,
    },
    /// If the project has started by the year, then this predecessor of it was finished in time.
    Link {
        project: u16,
        link: u16,
        year: u8,
    },
}

/// What a later solve starts from.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Duals {
    /// Rows with their dual prices, in the scaled units of the master problem.
    pub rows: Vec<(MasterRow, f32)>,
    /// The multipliers of the estimate of overlaps.
    pub overlaps: Vec<u8>,
}

/// A project's coefficient in the row of a group or a link.
#[derive(Clone, Copy)]
pub enum RowTerm {
    /// 1 if the project starts before this year.
    StartsBefore(usize),
    /// -1 if the project finishes before this year.
    FinishesBefore(usize),
}

impl MasterRow {
    /// A lazy row joins the master problem only once a solution has violated it. Capacities and
    /// targets have a limit for every year, of which few bind.
    pub fn is_lazy(self, problem: &Problem) -> bool {
        let Self::Limit(limit) = self else { return self != Self::Cap };
        let limit = &problem.limits[usize::from(limit)];
        match limit.kind {
            LimitKind::Capacity(_) => true,
            LimitKind::Goal => problem.scenario.annual_goal[limit.year()].0 <= 0.0,
            _ => false,
        }
    }

    /// The projects in the row of a group or a link, with their coefficients.
    pub fn terms(self, problem: &Problem) -> impl Iterator<Item = (usize, RowTerm)> {
        let (members, linked) = match self {
            Self::OneOf { group } => (problem.scenario.one_of[group as usize].as_slice(), None),
            Self::Link { project, link, year } => {
                let (project, next_year) = (usize::from(project), usize::from(year) + 1);
                let link = problem.candidates[project].links[usize::from(link)];
                let predecessor = (link.project, RowTerm::FinishesBefore(next_year - link.lag));
                (&[][..], Some([(project, RowTerm::StartsBefore(next_year)), predecessor]))
            }
            _ => (&[][..], None),
        };
        let built = members.iter().map(|&member| (member, RowTerm::StartsBefore(problem.years)));
        built.chain(linked.into_iter().flatten())
    }
}

impl RowTerm {
    pub fn coefficient(self, window: BuildWindow) -> f64 {
        match self {
            Self::StartsBefore(year) if window.start() < year => 1.0,
            Self::FinishesBefore(year) if window.finish() < year => -1.0,
            _ => 0.0,
        }
    }
}
