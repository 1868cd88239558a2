//! The command line. Results go to standard output, and everything else to standard error.

mod args;
mod choice;
mod convert;
mod explain;
mod failure;
mod input;
mod report;
mod sheet;
mod solve;
mod tables;
mod threads;

use std::io::{BufWriter, Write, stdout};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

use self::args::{Cli, Command};
use self::failure::Failure;
use crate::io::examples;
use crate::io::result::Claimed;
use crate::model::words::count;

/// Whether a command that ran has good news: a plan, or a check that passed.
#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Yes,
    No,
}

pub fn run() -> ExitCode {
    let out = &mut BufWriter::with_capacity(1 << 16, stdout().lock());
    let verdict = match Cli::parse().command {
        Command::Solve(args) => solve::run(&args, out),
        Command::Explain(args) => explain::run(&args, out),
        Command::Report(args) => report::run(&args, out),
        Command::Convert(args) => convert::run(&args, out),
        Command::Check { scenario, result } => check(&scenario, &result, out),
        Command::Example { name } => example(name.as_deref(), out),
    };
    match verdict.and_then(|verdict| Ok(out.flush().map(|()| verdict)?)) {
        Ok(Verdict::Yes) => ExitCode::SUCCESS,
        Ok(Verdict::No) => ExitCode::from(1),
        Err(failure) if failure.is_closed_pipe() => ExitCode::SUCCESS,
        Err(failure) => {
            eprintln!("{}", tables::printable(&failure.to_string()));
            ExitCode::from(2)
        }
    }
}

fn check(scenario: &Path, result: &Path, out: &mut impl Write) -> Result<Verdict, Failure> {
    let scenario = input::scenario(scenario)?;
    let claimed =
        Claimed::read(&input::bytes(result, u64::MAX)?).map_err(|m| Failure::in_file(result, m))?;
    let faults = claimed.faults(&scenario);
    for fault in &faults {
        writeln!(out, "{}.", tables::printable(fault))?;
    }
    writeln!(
        out,
        "{} checked, {}.",
        count(claimed.plan_count(), "plan"),
        count(faults.len(), "fault")
    )?;
    Ok(if faults.is_empty() { Verdict::Yes } else { Verdict::No })
}

fn example(name: Option<&str>, out: &mut impl Write) -> Result<Verdict, Failure> {
    let example = name.and_then(examples::named).unwrap_or(&examples::ALL[0]);
    if name.is_none() {
        eprintln!("This is {}. Name another to get it:", example.name);
        examples::ALL
            .iter()
            .for_each(|example| eprintln!("  {:16}{}", example.name, example.title));
    }
    out.write_all(example.json.as_bytes())?;
    Ok(Verdict::Yes)
}
