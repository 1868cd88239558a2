//! Runs a search on all cores.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};

use super::search::SearchArgs;
use crate::model::{Mistakes, Scenario};
use crate::solver::{Runner, Search, Solution, Task, TaskResult};

const BAR_STEPS: f64 = 1_000.0;

/// Solves as the flags say, with a progress bar if standard error is a terminal.
pub fn solve(scenario: &Arc<Scenario>, args: &SearchArgs) -> Result<Solution, Mistakes> {
    let began = Instant::now();
    let mut search = Search::new(scenario.clone(), args.settings())?;
    let threads =
        args.threads.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let mut runners: Vec<Runner> =
        (0..threads.min(256)).map(|_| Runner::new(scenario.clone())).collect();
    let style =
        ProgressStyle::with_template("Solving {wide_bar} {percent}%").expect("a valid template");
    let bar = ProgressBar::new(BAR_STEPS as u64).with_style(style);
    let time_spent = || args.seconds.map(|limit| began.elapsed().div_duration_f64(limit));
    let is_late = || time_spent().is_some_and(|share| share >= 1.0);

    loop {
        let mut round = search.next_round();
        if round.is_empty() && args.seconds.is_some() && search.extend() {
            round = search.next_round();
        }
        let is_last = round.is_empty();
        run_round(&mut runners, round, &is_late, |result| {
            search.absorb(result);
            bar.set_position((time_spent().unwrap_or(search.progress()) * BAR_STEPS) as u64);
        });
        if is_last || is_late() {
            bar.finish_and_clear();
            return Ok(search.solution());
        }
    }
}

/// Gives `absorb` the results in the order of the tasks. Once it is late, no task but the first
/// is begun.
fn run_round(
    runners: &mut [Runner],
    tasks: Vec<Task>,
    is_late: &(impl Fn() -> bool + Sync),
    mut absorb: impl FnMut(TaskResult),
) {
    let helpers = runners.len().min(tasks.len());
    let queue = Mutex::new(
        tasks.into_iter().enumerate().take_while(|&(index, _)| index == 0 || !is_late()),
    );
    let next_task = || queue.lock().expect("taking a task cannot panic").next();
    if helpers == 1 {
        return std::iter::from_fn(next_task).for_each(|(_, task)| absorb(runners[0].run(task)));
    }
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for runner in &mut runners[..helpers] {
            let (sender, tasks) = (sender.clone(), std::iter::from_fn(&next_task));
            scope.spawn(move || {
                tasks
                    .map(|(index, task)| (index, runner.run(task)))
                    .try_for_each(|done| sender.send(done).ok())
            });
        }
        drop(sender);
        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (index, result) in receiver {
            early.insert(index, result);
            while let Some(result) = early.remove(&due) {
                absorb(result);
                due += 1;
            }
        }
    });
}
