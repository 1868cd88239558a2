//! The command line. Results go to standard output, and everything else to standard error.

mod choice;
mod commands;
mod exit;
mod input;
mod safer;
mod search;
mod tables;
mod threads;

use std::io::{BufWriter, Write, stdout};
use std::process::ExitCode;

use clap::Parser;

use self::commands::Cli;
use self::exit::Verdict;

pub fn run() -> ExitCode {
    let out = &mut BufWriter::with_capacity(1 << 16, stdout().lock());
    let verdict = Cli::parse().run(out);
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
