//! `greenberth report`.

use std::io::Write;
use std::sync::Arc;

use clap::Args;

use crate::cli::choice::ChoiceArgs;
use crate::cli::exit::{Failure, Verdict};
use crate::cli::input::InputArgs;
use crate::cli::safer::SaferArgs;
use crate::cli::search::SearchArgs;
use crate::report::{self, Report};

#[derive(Args)]
pub struct ReportArgs {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    choice: ChoiceArgs,
    #[command(flatten)]
    safer: SaferArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn run(args: &ReportArgs, out: &mut impl Write) -> Result<Verdict, Failure> {
    let scenario = Arc::new(args.input.scenario()?);
    let solution = args.safer.solve(&scenario, &args.search)?;
    let report = Report {
        scenario: &scenario,
        solution: &solution,
        chosen: args.choice.position(&scenario, &solution)?.map(|at| &solution.plans[at]),
        weight: args.choice.weight(&scenario),
        what_if: &[],
        original: None,
        repeatable: args.search.seconds.is_none(),
        no_regret: None,
    };
    out.write_all(report::html(&report).as_bytes())?;
    Ok(if solution.plans.is_empty() { Verdict::No } else { Verdict::Yes })
}
