//! `greenberth solve`.

use std::io::Write;
use std::sync::Arc;

use clap::Args;

use crate::cli::exit::{Failure, Verdict};
use crate::cli::input::InputArgs;
use crate::cli::safer::SaferArgs;
use crate::cli::search::SearchArgs;
use crate::cli::tables;
use crate::explain::{self, Answer, Question, Shortlist};
use crate::io;
use crate::solver::Outcome;

/// With more, the search for repairs takes far longer than the solve that was asked for.
const MOST_PROJECTS_REPAIRED: usize = 60;

#[derive(Args)]
pub struct SolveArgs {
    #[command(flatten)]
    input: InputArgs,
    /// Write the result file in place of tables
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    safer: SaferArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn run(args: &SolveArgs, out: &mut impl Write) -> Result<Verdict, Failure> {
    let scenario = Arc::new(args.input.scenario()?);
    let solution = args.safer.solve(&scenario, &args.search)?;
    if args.json {
        io::result::write(&scenario, &solution, out)?;
    } else if let Some(shortlist) = Shortlist::of(&scenario, &solution, None) {
        let plans = tables::solution(&scenario, &solution, &shortlist);
        let safety = tables::safety(&scenario, &solution, shortlist.recommended);
        writeln!(out, "{}", tables::page([plans, safety]))?;
    } else if let Some(safety) = &solution.safety {
        let lower = safety.within_reach().map(|share| format!(", or ask for --confidence {share}"));
        let (shortfall, lower) = (safety.shortfall(), lower.unwrap_or_default());
        let text = format!(
            "No plan that safe was found. One may exist, but {shortfall}. Raise the budget, ease \
             the target, narrow the ranges with firmer estimates{lower}."
        );
        writeln!(out, "{}", tables::paragraph(&text))?;
    } else if scenario.projects.len() <= MOST_PROJECTS_REPAIRED {
        let answer = explain::answer(&scenario, solution.settings.seed, &Question::NoPlan);
        writeln!(out, "{}", tables::no_plan(&scenario, &solution.outcome, &answer))?;
    } else {
        writeln!(out, "{}", tables::no_plan(&scenario, &solution.outcome, &Answer::default()))?;
        eprintln!("`greenberth explain` looks for the nearest repairs.");
    }
    Ok(if solution.outcome == Outcome::Solved { Verdict::Yes } else { Verdict::No })
}
