//! What a running task works with: the search, the relaxation, an archive and a count of steps.

use super::bound::Relaxation;
use super::problem::Problem;
use super::search::{Archive, Burst, RuinAndRecreate, WorkingSolution};
use crate::solver::random::Random;

/// About as many steps as one core takes in a millisecond. Work is counted in steps and not timed,
/// so that every machine does the same work and finds the same plans.
pub const MILLISECOND: u64 = 600_000;

/// However short a task is, one solve of the relaxation may take this many steps.
const LEAST_STEPS_FOR_RELAXATION: u64 = 30 * MILLISECOND;

pub struct TaskContext<'a> {
    pub problem: &'a Problem,
    pub moves: RuinAndRecreate<'a>,
    pub relaxation: Relaxation<'a>,
    pub archive: Archive,
    allowed_steps: u64,
}

impl<'a> TaskContext<'a> {
    pub fn new(problem: &'a Problem, archive: Archive, random: Random, allowed_steps: u64) -> Self {
        let (moves, relaxation) = (RuinAndRecreate::new(problem, random), Relaxation::new(problem));
        Self { problem, moves, relaxation, archive, allowed_steps }
    }

    pub fn anneal(&mut self, solution: &mut WorkingSolution, burst: Burst) {
        burst.run(&mut self.moves, solution, &mut self.archive);
    }

    pub fn steps(&self) -> u64 {
        self.moves.steps() + self.relaxation.steps
    }

    pub fn steps_left(&self) -> u64 {
        self.allowed_steps.saturating_sub(self.steps())
    }

    /// Lengthens the task if need be, so that half of its steps are still to come.
    pub fn reserve_half_for_search(&mut self) {
        self.allowed_steps = self.allowed_steps.max(self.steps() + self.allowed_steps / 2);
    }

    /// The most steps for one solve of the relaxation.
    pub fn steps_for_relaxation(&self) -> u64 {
        self.allowed_steps.max(LEAST_STEPS_FOR_RELAXATION)
    }
}
