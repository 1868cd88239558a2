//! Reads the files that a command is given.

mod account;
mod sheet;

use std::fs::File;
use std::io::{Read, stdin};
use std::path::{Path, PathBuf};

use clap::Args;

use self::sheet::SheetArgs;
use crate::cli::exit::Failure;
use crate::cli::tables::printable;
use crate::io;
use crate::io::cell::{self, Mark, Misread};
use crate::io::sheet::{BudgetOverride, budget};
use crate::model::{Mistakes, Scenario, limits};

#[derive(Args, Default)]
pub struct InputArgs {
    /// A scenario file or a spreadsheet (CSV, TSV, xlsx, xlsb, xls, ods), or - for standard input
    pub file: PathBuf,
    /// One amount for each year, or one for every year with --years; 58M is 58000000
    #[arg(long, value_name = "AMOUNT[,AMOUNT...]", value_parser = amounts)]
    budget: Option<Amounts>,
    /// The number of budget years
    #[arg(long, value_name = "N")]
    years: Option<u32>,
    /// What the first year is called
    #[arg(long, value_name = "YEAR")]
    first_year: Option<i32>,
    /// The years over which CO2 and savings count, if more than the budget years
    #[arg(long, value_name = "YEARS")]
    horizon: Option<u32>,
    /// Buy again what wears out, so that it works to the last year counted
    #[arg(long)]
    renew: bool,
    /// Credit the life that equipment has left after the last year counted
    #[arg(long)]
    residual_value: bool,
    /// The least share that a project under way builds each year, such as 15%
    #[arg(long, value_name = "SHARE", value_parser = share)]
    min_share: Option<f64>,
    #[command(flatten)]
    sheet: SheetArgs,
}

#[derive(Clone)]
struct Amounts {
    each: Vec<f64>,
    /// Its commas could be taken for thousands as well as for the ends of years.
    has_commas: bool,
}

impl InputArgs {
    /// Says on standard error how a spreadsheet was understood.
    pub fn scenario(&self) -> Result<Scenario, Failure> {
        let bytes = input(&self.file)?;
        let amounts = self.budget.clone().map(|amounts| amounts.each).unwrap_or_default();
        let budget = BudgetOverride {
            amounts,
            years: self.years,
            first_year: self.first_year,
            horizon: self.horizon,
            renew: self.renew.then_some(true),
            residual_value: self.residual_value.then_some(true),
            min_share: self.min_share,
            ..BudgetOverride::default()
        };
        let scenario = if io::sheet::is_sheet(&self.file.to_string_lossy(), &bytes) {
            self.sheet.scenario(&bytes, budget)
        } else {
            io::scenario::read(&bytes).and_then(|scenario| with_budget(scenario, &budget))
        };
        if let (Some(Amounts { has_commas: true, .. }), Ok(Scenario { spec, .. })) =
            (&self.budget, &scenario)
        {
            let budget = budget::in_words(&spec.annual_budget, spec.first_year, &spec.currency);
            eprintln!("The budget is {}.", printable(&budget));
        }
        if self.years.is_none()
            && self.budget.as_ref().is_some_and(|amounts| amounts.each.len() == 1)
        {
            eprintln!("The budget is for one year. Give --years N to have it in each of N years.");
        }
        scenario.map_err(|mistakes| Failure::in_file(&self.file, mistakes))
    }
}

fn with_budget(scenario: Scenario, budget: &BudgetOverride) -> Result<Scenario, Mistakes> {
    let mut spec = scenario.spec;
    budget.apply(&mut spec)?;
    Scenario::new(spec)
}

/// A scenario file, or a spreadsheet that needs no flags.
pub fn scenario(path: &Path) -> Result<Scenario, Failure> {
    InputArgs { file: path.into(), ..InputArgs::default() }.scenario()
}

fn input(path: &Path) -> Result<Vec<u8>, Failure> {
    // One byte past the limit is enough for the readers to refuse the file.
    bytes(path, limits::FILE_BYTES as u64 + 1)
}

/// The first `most` bytes of a file, or of standard input if the path is `-`.
pub fn bytes(path: &Path, most: u64) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let read = match path.to_str() {
        Some("-") => stdin().take(most).read_to_end(&mut bytes),
        _ => File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    read.map(|_| bytes).map_err(|source| Failure::Unreadable { path: path.to_owned(), source })
}

pub fn amount(text: &str) -> Result<f64, String> {
    cell::money(text, Mark::Point).map_err(in_words)
}

fn share(text: &str) -> Result<f64, String> {
    let share = cell::fraction(text, Mark::Point).map_err(in_words)?;
    if (0.0..=1.0).contains(&share) { Ok(share) } else { Err("write it as 15% or 0.15".into()) }
}

fn in_words(misread: Misread) -> String {
    format!("{}. {}", misread.cause, misread.fix)
}

/// Commas part the years, except in "58,000,000": no amount is written "000".
fn amounts(text: &str) -> Result<Amounts, String> {
    let is_group = |part: &str| part.len() == 3 && part.starts_with('0') && !part.contains('.');
    let each = if text.split(',').any(is_group) {
        amount(text).map_err(|_| "commas part the years, so write 58000000 or 58M")?;
        vec![budget::one_amount(text).map_err(in_words)?]
    } else {
        text.split(',').map(amount).collect::<Result<_, _>>()?
    };
    let is_grouped = |part: &str| part.len() == 3 && part.bytes().all(|byte| byte.is_ascii_digit());
    Ok(Amounts { each, has_commas: text.split(',').skip(1).any(is_grouped) })
}
