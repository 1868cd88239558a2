//! The flags that set up a search.

use std::num::NonZeroUsize;
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::solver::{Genetics, Method, Settings, WeightRange};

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
