//! Branching decisions, and the choices that they leave open to a project.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::solver::auto::problem::Candidate;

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

/// The choices that are still open to one project.
#[derive(Clone)]
pub struct Domain {
    pub is_optional: bool,
    pub starts: Range<usize>,
    pub finishes: Range<usize>,
    /// The decisions about its yearly units.
    unit_decisions: Vec<BranchDecision>,
}

impl Domain {
    /// The choices before any branching.
    pub fn of(candidate: &Candidate) -> Self {
        Self {
            is_optional: !candidate.required,
            starts: candidate.starts.clone(),
            finishes: 0..candidate.deadline,
            unit_decisions: Vec::new(),
        }
    }

    pub fn restrict(&mut self, decision: BranchDecision) {
        let year = usize::from(decision.year);
        let by_year = |years: &mut Range<usize>| match decision.holds {
            true => years.end = years.end.min(year + 1),
            false => years.start = years.start.max(year + 1),
        };
        self.is_optional &= !decision.holds;
        match decision.branch {
            Branch::StartedBy => by_year(&mut self.starts),
            Branch::FinishedBy => by_year(&mut self.finishes),
            Branch::BuildsAtLeast(_) => {
                self.unit_decisions.push(decision);
                if decision.holds {
                    by_year(&mut self.starts);
                    self.finishes.start = self.finishes.start.max(year);
                }
            }
        }
    }

    /// Whether a statement about its start or its finish holds in every plan, or in none.
    pub fn truth(&self, branch: Branch, year: usize) -> Option<bool> {
        let (starts, finishes) = (&self.starts, &self.finishes);
        let (first, end) = match branch {
            Branch::StartedBy => (starts.start, starts.end.min(finishes.end)),
            _ => (finishes.start.max(starts.start), finishes.end),
        };
        if starts.is_empty() || finishes.is_empty() || first > year {
            Some(false)
        } else {
            (!self.is_optional && end <= year + 1).then_some(true)
        }
    }

    /// Narrows the least and the most units that may be built in a year to what has been decided.
    #[inline]
    pub fn units_in(&self, year: usize, (mut least, mut most): (f64, f64)) -> (f64, f64) {
        for decision in self.unit_decisions.iter().filter(|d| usize::from(d.year) == year) {
            match decision.branch {
                Branch::BuildsAtLeast(units) if decision.holds => least = least.max(units.into()),
                Branch::BuildsAtLeast(units) => most = most.min(f64::from(units) - 1.0),
                _ => {}
            }
        }
        (least, most)
    }
}
