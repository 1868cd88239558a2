//! The commands and their flags.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};

use super::convert::ConvertArgs;
use super::explain::ExplainArgs;
use super::input::InputArgs;
use super::report::ReportArgs;
use crate::io::examples;
use crate::solver::{Genetics, Method, Settings, WeightRange};

/// Plans which green projects to build when, trading cost against CO2 cut.
#[derive(Parser)]
#[command(name = "greenberth", version)]
#[command(after_help = "Exit status: 0 solved, 1 no plan or a failed check, 2 bad input.")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the plans that no other beats on both cost and CO2
    Solve(SolveArgs),
    /// Say why a plan leaves projects out or delays them, or why there is no plan
    Explain(ExplainArgs),
    /// Write a report of one plan: a single HTML file that prints on A4
    Report(ReportArgs),
    /// Write a scenario or a spreadsheet in another format
    Convert(ConvertArgs),
    /// Check every plan of a result file against the rules of a scenario
    Check { scenario: PathBuf, result: PathBuf },
    /// Print an example scenario with illustrative figures
    Example {
        #[arg(value_parser = PossibleValuesParser::new(examples::ALL.iter().map(|e| e.name)))]
        name: Option<String>,
    },
}

#[derive(Args)]
pub struct SolveArgs {
    #[command(flatten)]
    pub input: InputArgs,
    /// Write the result file in place of tables
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub search: SearchArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct SearchArgs {
    /// How to search
    #[arg(long, default_value_t = Method::default(), value_parser = method())]
    method: Method,
    /// The same file, method and seed give the same plans everywhere
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u64,
    /// Search for this long in place of the default effort
    #[arg(long, value_name = "S", value_parser = seconds)]
    pub seconds: Option<Duration>,
    /// Threads to use; the plans do not depend on it [default: all cores]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    #[command(flatten)]
    paper: PaperArgs,
}

#[derive(Args)]
#[command(next_help_heading = "The paper's settings")]
struct PaperArgs {
    /// The lowest weight of CO2; cost has the rest
    #[arg(long, value_name = "W", default_value_t = Settings::default().weights.from)]
    weight_from: f64,
    /// The highest weight of CO2
    #[arg(long, value_name = "W", default_value_t = Settings::default().weights.to)]
    weight_to: f64,
    /// The step from one weight set to the next
    #[arg(long, value_name = "W", default_value_t = Settings::default().weights.step)]
    weight_step: f64,
    /// Individuals in each generation
    #[arg(long, value_name = "N", default_value_t = Settings::default().genetics.population)]
    population: u32,
    /// Generations in each run
    #[arg(long, value_name = "N", default_value_t = Settings::default().genetics.generations)]
    generations: u32,
    /// The chance that a pair of parents is crossed
    #[arg(long, value_name = "P", default_value_t = Settings::default().genetics.crossover)]
    crossover: f64,
    /// The chance that each gene mutates
    #[arg(long, value_name = "P", default_value_t = Settings::default().genetics.mutation)]
    mutation: f64,
}

impl SearchArgs {
    pub fn settings(&self) -> Settings {
        let PaperArgs {
            weight_from,
            weight_to,
            weight_step,
            population,
            generations,
            crossover,
            mutation,
        } = self.paper;
        Settings {
            method: self.method,
            seed: self.seed,
            weights: WeightRange { from: weight_from, to: weight_to, step: weight_step },
            genetics: Genetics { population, generations, crossover, mutation },
        }
    }
}

fn method() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.map(Method::name))
        .map(|name| Method::named(&name).unwrap_or_default())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0 && seconds <= 1e6);
    seconds.map(Duration::from_secs_f64).ok_or("give a number of seconds above 0, up to a million")
}
