//! The rows of the master problem, by names that stay the same from one solve to the next.

use serde::{Deserialize, Serialize};

use crate::solver::auto::problem::Problem;
use crate::solver::table::BuildWindow;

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

/// Rows with their dual prices, in the scaled units of the master problem. A later solve starts
/// from these prices, and with these rows.
pub type Duals = Vec<(MasterRow, f32)>;

/// A project's coefficient in the row of a group or a link.
#[derive(Clone, Copy)]
pub enum RowTerm {
    /// 1 if the project starts before this year.
    StartsBefore(usize),
    /// -1 if the project finishes before this year.
    FinishesBefore(usize),
}

impl MasterRow {
    /// A lazy row joins the master problem only once a solution has violated it.
    pub fn is_lazy(self) -> bool {
        matches!(self, Self::OneOf { .. } | Self::Link { .. })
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
