//! How many steps a solve may take, and how many of them each task gets.

use super::parameters::EFFORT;
use crate::solver::auto::context::MILLISECOND;
use crate::solver::auto::problem::Problem;

pub struct StepBudget {
    pub total: u64,
    pub spent: u64,
    /// What "search longer" adds.
    extension: u64,
    /// The steps of a task in the first round, and the most in any round.
    shortest_task: u64,
    longest_task: u64,
}

impl StepBudget {
    /// The default for a whole front.
    pub fn new(problem: &Problem) -> Self {
        let (count, efforts) = (problem.buildable.len() as u64, EFFORT.default_milliseconds);
        let above = efforts.partition_point(|effort| effort.0 < count).clamp(1, efforts.len() - 1);
        let ((few, little), (many, much)) = (efforts[above - 1], efforts[above]);
        let total = MILLISECOND * (little + (much - little) * (count - few) / (many - few));
        let steps_per_project = 60_000.max(2_400 * problem.years as u64);
        Self {
            total,
            spent: 0,
            extension: total.max(EFFORT.least_extension),
            shortest_task: (total / 200).min(MILLISECOND + count * 3_000),
            longest_task: (count * steps_per_project).max(EFFORT.longest_task),
        }
    }

    /// About `total` steps, in short tasks, for a question with one answer.
    pub fn for_question(problem: &Problem, total: u64) -> Self {
        let shortest_task = 20_000 + 5_000 * problem.buildable.len() as u64;
        let longest_task = shortest_task.max(total / 20);
        Self { total, shortest_task, longest_task, ..Self::new(problem) }
    }

    pub fn extend(&mut self) {
        self.total = self.total.max(self.spent) + self.extension;
    }

    pub fn overtime_task_steps(&self) -> u64 {
        (self.spent / 100).clamp(self.shortest_task, self.longest_task)
    }

    /// The steps for each of the `tasks` of a round. They double from round to round.
    pub fn task_steps(&self, round: u32, tasks: usize) -> u64 {
        let wanted = (self.shortest_task << round.min(16)).min(self.longest_task);
        let left = self.total.saturating_sub(self.spent) / tasks.max(1) as u64;
        // If what would be left is too little for another round, this round takes it all.
        if left < wanted + wanted / 2 { left.max(wanted / 4) } else { wanted }
    }
}
