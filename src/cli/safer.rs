//! The flag that asks for safer plans, and the threads that look for them.

use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex};
use std::thread;

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};

use super::search::SearchArgs;
use super::threads;
use crate::model::{Mistakes, Scenario};
use crate::risk::{MOST_CONFIDENCE, SaferSearch, has_ranges};
use crate::solver::Solution;

pub const NO_RANGES: &str = "The scenario has no ranges, so every figure is taken as exact and \
    every plan holds. To add some, give it \"format\": 2 and, for the estimates of a study, \
    \"cost_range\": [-0.15, 0.5] and \"effect_range\": [-0.25, 0.1].";

#[derive(Args)]
#[command(next_help_heading = "Risk")]
pub struct SaferArgs {
    /// Find only plans that keep every budget, goal and target in this share of futures, such as 0.8
    #[arg(long, value_name = "C", value_parser = confidence)]
    pub confidence: Option<f64>,
}

impl SaferArgs {
    /// Solves as the flags say, and goes on to safer plans if they are asked for.
    pub fn solve(&self, scenario: &Arc<Scenario>, args: &SearchArgs) -> Result<Solution, Mistakes> {
        let ordinary = threads::solve(scenario, args)?;
        let Some(confidence) = self.confidence else { return Ok(ordinary) };
        if !has_ranges(&scenario.spec) {
            eprintln!("{NO_RANGES}");
        }
        let mut search = SaferSearch::new(scenario.clone(), ordinary, confidence);
        let style = ProgressStyle::with_template("Making the plans safer {wide_bar} {percent}%");
        let bar = ProgressBar::new(100).with_style(style.expect("a valid template"));
        loop {
            if let Some(solution) = search.take_solution() {
                bar.finish_and_clear();
                return Ok(solution);
            }
            let round = search.next_round();
            bar.set_position((search.progress(0.0) * 100.0) as u64);
            let results = in_parallel(round, args, |task| task.run(scenario));
            results.into_iter().for_each(|result| search.absorb(result));
        }
    }
}

/// The results in the order of the tasks, from as many threads as the flags allow.
pub fn in_parallel<T: Send, R: Send>(
    tasks: Vec<T>,
    args: &SearchArgs,
    run: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let threads =
        args.threads.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let mut results: Vec<Option<R>> = tasks.iter().map(|_| None).collect();
    let threads = threads.min(tasks.len());
    let queue = Mutex::new(tasks.into_iter().zip(&mut results));
    let next = || queue.lock().expect("taking a task cannot panic").next();
    thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| {
                std::iter::from_fn(next).for_each(|(task, place)| *place = Some(run(task)))
            });
        }
    });
    results.into_iter().flatten().collect()
}

fn confidence(text: &str) -> Result<f64, String> {
    let share = match text.strip_suffix('%') {
        Some(percent) => percent.parse().map(|percent: f64| percent / 100.0),
        None => text.parse(),
    };
    share.ok().filter(|&share| share > 0.0 && share <= MOST_CONFIDENCE).ok_or(format!(
        "give a share over 0 and up to {MOST_CONFIDENCE}, such as 0.8 for 8 of 10 futures"
    ))
}
