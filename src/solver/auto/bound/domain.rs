//! Branching decisions, and the choices that they leave open to the projects.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::solver::auto::problem::{Candidate, Problem};

/// A statement about one project and one year, and whether a node takes it as true or false.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct BranchDecision {
    pub project: u16,
    pub year: u8,
    pub branch: Branch,
    pub holds: bool,
}

/// The statements that are branched on. All are false of a project that is not built.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Branch {
    StartedBy,
    FinishedBy,
    /// It builds at least this many units in the year.
    BuildsAtLeast(u32),
}

/// A statement that a solution of the relaxation leaves in doubt.
#[derive(Clone, Copy)]
pub struct BranchCandidate {
    pub decision: BranchDecision,
    /// How much of the solution must change if it is false, and if it is true, as a share of all
    /// that there is to build.
    pub distances: [f64; 2],
}

/// The choices that are still open to every project.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Domains {
    pub(super) projects: Vec<Domain>,
    /// The decisions about yearly units.
    unit_decisions: Vec<BranchDecision>,
}

/// The windows that are still open to one project. A node holds one for each, so it is kept small.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Domain {
    pub is_optional: bool,
    starts: (u8, u8),
    finishes: (u8, u8),
    has_unit_decisions: bool,
}

impl Domains {
    /// The choices before any branching.
    pub fn of(problem: &Problem) -> Self {
        let of = |candidate: &Candidate| Domain {
            is_optional: !candidate.required,
            starts: (candidate.starts.start as u8, candidate.starts.end as u8),
            finishes: (0, candidate.deadline as u8),
            has_unit_decisions: false,
        };
        Self { projects: problem.candidates.iter().map(of).collect(), unit_decisions: Vec::new() }
    }

    /// What is left of them after a decision.
    pub fn restricted(&self, decision: BranchDecision) -> Self {
        let mut domains = self.clone();
        let domain = &mut domains.projects[usize::from(decision.project)];
        let by_year = |(first, end): &mut (u8, u8)| match decision.holds {
            true => *end = (*end).min(decision.year + 1),
            false => *first = (*first).max(decision.year + 1),
        };
        domain.is_optional &= !decision.holds;
        match decision.branch {
            Branch::StartedBy => by_year(&mut domain.starts),
            Branch::FinishedBy => by_year(&mut domain.finishes),
            Branch::BuildsAtLeast(_) => {
                domain.has_unit_decisions = true;
                if decision.holds {
                    by_year(&mut domain.starts);
                    domain.finishes.0 = domain.finishes.0.max(decision.year);
                }
                // A new decision is always stricter than one of the same kind that it replaces.
                let kind = |d: &BranchDecision| (d.project, d.year, d.holds);
                domains.unit_decisions.retain(|earlier| kind(earlier) != kind(&decision));
                domains.unit_decisions.push(decision);
            }
        }
        domains
    }

    /// Narrows the least and the most units that may be built in a year to what has been decided.
    #[inline]
    pub fn units_in(
        &self,
        project: usize,
        year: usize,
        (mut least, mut most): (f64, f64),
    ) -> (f64, f64) {
        if !self.projects[project].has_unit_decisions {
            return (least, most);
        }
        let is_about = |d: &&BranchDecision| (d.project, d.year) == (project as u16, year as u8);
        for decision in self.unit_decisions.iter().filter(is_about) {
            match decision.branch {
                Branch::BuildsAtLeast(units) if decision.holds => least = least.max(units.into()),
                Branch::BuildsAtLeast(units) => most = most.min(f64::from(units) - 1.0),
                _ => {}
            }
        }
        (least, most)
    }
}

impl Domain {
    pub fn starts(self) -> Range<usize> {
        self.starts.0.into()..self.starts.1.into()
    }

    pub fn finishes(self) -> Range<usize> {
        self.finishes.0.into()..self.finishes.1.into()
    }

    /// Whether it has any window left.
    pub fn can_be_built(self) -> bool {
        !self.starts().is_empty() && !self.finishes().is_empty()
    }

    /// Keeps the years from the first to the last that have a bit in these sets.
    pub fn narrow(&mut self, starts: u64, finishes: u64) {
        let span = |years: u64| match years {
            0 => (0, 0),
            _ => (years.trailing_zeros() as u8, years.ilog2() as u8 + 1),
        };
        (self.starts, self.finishes) = (span(starts), span(finishes));
    }

    /// Whether a statement about its start or its finish holds in every plan, or in none.
    pub fn truth(self, branch: Branch, year: usize) -> Option<bool> {
        let (starts, finishes) = (self.starts(), self.finishes());
        let (first, end) = match branch {
            Branch::StartedBy => (starts.start, starts.end.min(finishes.end)),
            _ => (finishes.start.max(starts.start), finishes.end),
        };
        if !self.can_be_built() || first > year {
            Some(false)
        } else {
            (!self.is_optional && end <= year + 1).then_some(true)
        }
    }
}
