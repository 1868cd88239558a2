//! How much work a solve gets, in steps. A step is counted, not timed, so that every machine does
//! the same work.

use crate::solver::auto::problem::Problem;

/// About as many steps as one core takes in a millisecond.
pub const MILLISECOND: u64 = 600_000;

/// The default effort in milliseconds, by the number of projects that can be built.
const EFFORTS: [(u64, u64); 9] = [
    (0, 50),
    (8, 56),
    (12, 380),
    (14, 420),
    (30, 2_000),
    (40, 2_800),
    (200, 6_500),
    (1_000, 16_000),
    (5_000, 60_000),
];

pub struct StepBudget {
    pub total: u64,
    pub spent: u64,
    /// What "search longer" adds.
    installment: u64,
    /// The steps of a task in the first round, and the most in any.
    shortest_task: u64,
    longest_task: u64,
}

impl StepBudget {
    pub fn new(problem: &Problem) -> Self {
        let count = problem.buildable.len() as u64;
        let above = EFFORTS.partition_point(|effort| effort.0 < count).clamp(1, EFFORTS.len() - 1);
        let ((few, little), (many, much)) = (EFFORTS[above - 1], EFFORTS[above]);
        let total = MILLISECOND * (little + (much - little) * (count - few) / (many - few));
        let for_a_project = 60_000.max(2_400 * problem.years as u64);
        Self {
            total,
            spent: 0,
            installment: total.max(500 * MILLISECOND),
            shortest_task: (total / 200).min(MILLISECOND + count * 3_000),
            longest_task: (count * for_a_project).max(20 * MILLISECOND),
        }
    }

    /// An allowance of about `total`, in short tasks, for a question with one answer.
    pub fn brief(problem: &Problem, total: u64) -> Self {
        let shortest_task = 20_000 + 5_000 * problem.buildable.len() as u64;
        Self {
            total,
            shortest_task,
            longest_task: shortest_task.max(total / 20),
            ..Self::new(problem)
        }
    }

    pub fn extend(&mut self) {
        self.total = self.total.max(self.spent) + self.installment;
    }

    /// The steps for each of the `tasks` of a round. They double from round to round.
    pub fn task_steps(&self, round: u32, tasks: usize) -> u64 {
        let wanted = (self.shortest_task << round.min(16)).min(self.longest_task);
        let left = self.total.saturating_sub(self.spent) / tasks.max(1) as u64;
        // A last round that would be short is joined to this one.
        if left < wanted + wanted / 2 { left.max(wanted / 4) } else { wanted }
    }
}
