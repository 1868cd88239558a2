//! `greenberth solve`.

use std::io::Write;
use std::sync::Arc;

use super::args::SolveArgs;
use super::{Failure, Verdict, tables, threads};
use crate::io;
use crate::solver::Outcome;

pub fn run(args: &SolveArgs, out: &mut impl Write) -> Result<Verdict, Failure> {
    let scenario = Arc::new(args.input.scenario()?);
    let solution = threads::solve(&scenario, &args.search)?;
    if args.json {
        io::result::write(&scenario, &solution, out)?;
    } else {
        writeln!(out, "{}", tables::printable(&tables::solution(&scenario, &solution)))?;
    }
    Ok(if solution.outcome == Outcome::Solved { Verdict::Yes } else { Verdict::No })
}
