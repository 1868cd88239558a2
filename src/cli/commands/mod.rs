//! The commands, each in a file with its own flags.

mod check;
mod convert;
mod example;
mod explain;
mod report;
mod risk;
mod solve;

use std::io::Write;
use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Parser, Subcommand};

use super::exit::{Failure, Verdict};
use crate::io::examples;

/// Plans which green projects to build when, trading cost against CO2 cut.
#[derive(Parser)]
#[command(name = "greenberth", version)]
#[command(after_help = "Exit status: 0 solved, 1 no plan or a failed check, 2 bad input.")]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find the plans that no other beats on both cost and CO2
    Solve(solve::SolveArgs),
    /// Say why a plan leaves projects out or delays them, or why there is no plan
    Explain(explain::ExplainArgs),
    /// Say how likely a plan is to keep its budgets and targets when the estimates are off
    Risk(risk::RiskArgs),
    /// Write a report of one plan: a single HTML file that prints on A4
    Report(report::ReportArgs),
    /// Write a scenario or a spreadsheet in another format
    Convert(convert::ConvertArgs),
    /// Check every plan of a result file against the rules of a scenario
    Check { scenario: PathBuf, result: PathBuf },
    /// Print an example scenario with illustrative figures
    Example {
        #[arg(value_parser = PossibleValuesParser::new(examples::ALL.iter().map(|e| e.name)))]
        name: Option<String>,
    },
}

impl Cli {
    pub fn run(self, out: &mut impl Write) -> Result<Verdict, Failure> {
        match self.command {
            Command::Solve(args) => solve::run(&args, out),
            Command::Explain(args) => explain::run(&args, out),
            Command::Risk(args) => risk::run(&args, out),
            Command::Report(args) => report::run(&args, out),
            Command::Convert(args) => convert::run(&args, out),
            Command::Check { scenario, result } => check::run(&scenario, &result, out),
            Command::Example { name } => example::run(name.as_deref(), out),
        }
    }
}
