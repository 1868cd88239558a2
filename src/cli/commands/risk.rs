//! `greenberth risk`.

use std::io::Write;
use std::sync::Arc;

use clap::Args;

use crate::cli::choice::ChoiceArgs;
use crate::cli::exit::{Failure, Verdict};
use crate::cli::input::InputArgs;
use crate::cli::safer::{NO_RANGES, SaferArgs, in_parallel};
use crate::cli::search::SearchArgs;
use crate::cli::tables;
use crate::explain::Answer;
use crate::io;
use crate::risk::{Assessment, FUTURES, FUTURES_SOLVED, Hindsight, has_ranges};

#[derive(Args)]
pub struct RiskArgs {
    #[command(flatten)]
    input: InputArgs,
    /// Write JSON in place of tables
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    choice: ChoiceArgs,
    #[command(flatten)]
    safer: SaferArgs,
    /// How many futures to try the plan in
    #[arg(long, value_name = "N", default_value_t = FUTURES, value_parser = futures)]
    futures: usize,
    /// Also solve again in some dozens of futures, to see which projects are chosen in nearly all
    #[arg(long)]
    no_regret: bool,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn run(args: &RiskArgs, out: &mut impl Write) -> Result<Verdict, Failure> {
    let scenario = Arc::new(args.input.scenario()?);
    if !has_ranges(&scenario.spec) && args.safer.confidence.is_none() {
        eprintln!("{NO_RANGES}");
    }
    let solution = args.safer.solve(&scenario, &args.search)?;
    let Some(position) = args.choice.position(&scenario, &solution)? else {
        if args.json {
            io::result::write(&scenario, &solution, out)?;
        } else {
            writeln!(out, "{}", tables::no_plan(&scenario, &solution.outcome, &Answer::default()))?;
        }
        return Ok(Verdict::No);
    };
    let (plan, seed) = (&solution.plans[position], solution.settings.seed);
    let assessment = Assessment::of(&scenario, &plan.schedule, args.futures, seed);
    let no_regret = args.no_regret.then(|| {
        let (hindsight, futures) = (Hindsight::new(&scenario, &solution, plan), 0..FUTURES_SOLVED);
        let solved =
            in_parallel(futures.collect(), &args.search, |it| hindsight.solve(&scenario, it));
        hindsight.sum_up(&scenario, &solved)
    });
    if args.json {
        io::risk::write(&scenario, plan, seed, &assessment, no_regret.as_ref(), out)?;
    } else {
        let text = tables::risk(&scenario, &solution, position, &assessment, no_regret.as_ref());
        writeln!(out, "{text}")?;
    }
    Ok(Verdict::Yes)
}

fn futures(text: &str) -> Result<usize, &'static str> {
    let count = text.parse().ok().filter(|count| (1..=1_000_000).contains(count));
    count.ok_or("give a whole number from 1 to 1000000")
}
