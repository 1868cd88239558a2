//! The consecutive years in which a project is under construction.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::model::{Build, Project};

/// A run of budget years. The empty window stands for a project that is not built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct BuildWindow {
    start: u8,
    len: u8,
}

impl BuildWindow {
    pub const UNBUILT: Self = Self { start: 0, len: 0 };
    pub const FIRST_YEAR: Self = Self { start: 0, len: 1 };

    /// The years from `start` to `finish`, both included.
    pub fn new(start: usize, finish: usize) -> Self {
        Self::lasting(start, finish + 1 - start)
    }

    pub fn of(build: Build) -> Self {
        Self::lasting(build.start, build.ratios.len())
    }

    pub fn lasting(start: usize, years: usize) -> Self {
        Self { start: start as u8, len: years as u8 }
    }

    /// The windows from this start that a project's own periods and deadline allow, shortest first.
    pub fn all_from(project: &Project, start: usize) -> impl Iterator<Item = Self> + use<> {
        project.durations(start).map(move |years| Self::lasting(start, years))
    }

    pub fn is_built(self) -> bool {
        self.len > 0
    }

    pub fn start(self) -> usize {
        self.start.into()
    }

    pub fn len(self) -> usize {
        self.len.into()
    }

    /// The last year of a window that is not empty.
    pub fn finish(self) -> usize {
        self.start() + self.len() - 1
    }

    /// A bit for each of its years.
    pub fn bits(self) -> u64 {
        ((1 << self.len) - 1) << self.start
    }

    pub fn years(self) -> Range<usize> {
        self.start()..self.start() + self.len()
    }
}
