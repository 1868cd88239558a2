//! `greenberth solve`.

use std::io::Write;
use std::sync::Arc;

use super::args::SolveArgs;
use super::{Failure, Verdict, tables, threads};
use crate::explain::Shortlist;
use crate::io;
use crate::solver::Outcome;

pub fn run(args: &SolveArgs, out: &mut impl Write) -> Result<Verdict, Failure> {
    let scenario = Arc::new(args.input.scenario()?);
    let solution = threads::solve(&scenario, &args.search)?;
    if args.json {
        io::result::write(&scenario, &solution, out)?;
    } else if let Some(shortlist) = Shortlist::of(&scenario, &solution, None) {
        writeln!(out, "{}", tables::solution(&scenario, &solution, &shortlist))?;
    } else {
        writeln!(out, "{}", tables::no_plan(&solution.outcome))?;
    }
    Ok(if solution.outcome == Outcome::Solved { Verdict::Yes } else { Verdict::No })
}
