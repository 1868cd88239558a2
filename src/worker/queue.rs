//! Keeps a fast drag of a slider from building up a backlog of jobs in the coordinator.

use super::message::WorkerCommand;

/// While the coordinator is starting one job, later commands wait here, and a newer job takes the
/// place of all that wait.
#[derive(Default)]
pub struct CommandQueue {
    /// `None` while the coordinator is free.
    waiting: Option<Vec<WorkerCommand>>,
}

impl CommandQueue {
    /// Gives the command back if it is to be sent now.
    pub fn push(&mut self, mut command: WorkerCommand) -> Option<WorkerCommand> {
        let Some(waiting) = &mut self.waiting else {
            self.waiting = matches!(command, WorkerCommand::Solve { .. }).then(Vec::new);
            return Some(command);
        };
        if let WorkerCommand::Solve { warm, .. } = &mut command {
            // If a job that is dropped was for another scenario, the coordinator's last front is too.
            *warm &=
                !waiting.iter().any(|it| matches!(it, WorkerCommand::Solve { warm: false, .. }));
            waiting.clear();
        }
        waiting.push(command);
        None
    }

    /// The coordinator has started its job. Gives the commands that waited, to be pushed again.
    pub fn release(&mut self) -> Vec<WorkerCommand> {
        self.waiting.take().unwrap_or_default()
    }
}
