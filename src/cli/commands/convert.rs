//! `greenberth convert`.

use std::fs;
use std::io::{IsTerminal, Write, stdout};
use std::path::PathBuf;
use std::sync::Arc;

use clap::{Args, ValueEnum};

use crate::cli::exit::{Failure, Verdict};
use crate::cli::input::{self, InputArgs};
use crate::cli::search::SearchArgs;
use crate::cli::threads;
use crate::explain::Shortlist;
use crate::io;
use crate::io::lp::{Aim, Program};
use crate::io::sheet::write::{self, Plans};
use crate::model::{Mistake, Mistakes, Money, Place, Scenario};

#[derive(Args)]
pub struct ConvertArgs {
    /// The format to write
    #[arg(long, value_enum, default_value_t = OutputFormat::Json)]
    to: OutputFormat,
    /// Write to this file in place of standard output
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,
    /// For xlsx: solve first, and add the front and the recommended plan
    #[arg(long)]
    solve: bool,
    /// For lp: the weight of CO2 in the objective; cost has the rest
    #[arg(long, value_name = "W", conflicts_with = "cost_cap")]
    weight: Option<f64>,
    /// For lp: seek the most CO2 at this cost or less
    #[arg(long, value_name = "AMOUNT", value_parser = input::amount, allow_hyphen_values = true)]
    cost_cap: Option<f64>,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    search: SearchArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum OutputFormat {
    /// The scenario file
    Json,
    /// A workbook that opens again as the same scenario
    Xlsx,
    /// The projects alone
    Csv,
    /// The exact model, for a MILP solver
    Lp,
}

pub fn run(args: &ConvertArgs, out: &mut impl Write) -> Result<Verdict, Failure> {
    args.check().map_err(Mistakes::from)?;
    let scenario = args.input.scenario()?;
    let (bytes, verdict) = match args.to {
        OutputFormat::Json => (io::scenario::write(&scenario.spec).into_bytes(), Verdict::Yes),
        OutputFormat::Xlsx => workbook(args, scenario)?,
        OutputFormat::Csv => {
            eprintln!("CSV holds the projects alone. For budgets and goals too, give --to xlsx.");
            (write::csv::projects(&scenario.spec), Verdict::Yes)
        }
        OutputFormat::Lp => {
            let aim = args
                .weight
                .map_or(Aim::MostCo2 { cost_cap: args.cost_cap.map(Money) }, Aim::Weight);
            let program = Program::new(&scenario, aim).map_err(Mistakes::from)?;
            (program.to_string().into_bytes(), Verdict::Yes)
        }
    };
    match &args.output {
        Some(path) => fs::write(path, bytes)?,
        None => out.write_all(&bytes)?,
    }
    Ok(verdict)
}

impl ConvertArgs {
    fn check(&self) -> Result<(), Mistake> {
        let flags = [
            ("--solve", self.solve, OutputFormat::Xlsx, "xlsx"),
            ("--weight", self.weight.is_some(), OutputFormat::Lp, "lp"),
            ("--cost-cap", self.cost_cap.is_some(), OutputFormat::Lp, "lp"),
        ];
        for (flag, given, format, name) in flags {
            if given && self.to != format {
                let fix = format!("Give --to {name}, or leave it out");
                return Err(Place::field(flag).mistake(format!("it is for {name} only"), fix));
            }
        }
        if self.to == OutputFormat::Xlsx && self.output.is_none() && stdout().is_terminal() {
            let fix = "Give --output plan.xlsx";
            return Err(Place::field("--to xlsx").mistake("a terminal cannot show a workbook", fix));
        }
        Ok(())
    }
}

fn workbook(args: &ConvertArgs, scenario: Scenario) -> Result<(Vec<u8>, Verdict), Mistakes> {
    if !args.solve {
        return Ok((write::workbook(&scenario, None)?, Verdict::Yes));
    }
    let scenario = Arc::new(scenario);
    let solution = threads::solve(&scenario, &args.search)?;
    let plans = Shortlist::of(&scenario, &solution, None).map(|shortlist| Plans {
        front: &solution.plans,
        chosen: &solution.plans[shortlist.recommended],
        title: "Recommended",
        what_if: &[],
        seed: solution.settings.seed,
        no_regret: None,
    });
    if plans.is_none() {
        eprintln!("No plan was found, so the workbook holds the scenario alone. `solve` says why.");
    }
    let verdict = if plans.is_some() { Verdict::Yes } else { Verdict::No };
    Ok((write::workbook(&scenario, plans)?, verdict))
}
