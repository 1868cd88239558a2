//! The flags for reading a spreadsheet.

use clap::{Args, ValueEnum};

use super::account;
use crate::cli::tables::printable;
use crate::io;
use crate::io::cell::Mark;
use crate::io::sheet::{
    AmountBasis, BudgetOverride, Choices, Co2Period, ColumnAddress, ColumnSum, ImportAnswer,
    Meaning,
};
use crate::model::words::count;
use crate::model::{Mistakes, Place, Scenario};

#[derive(Args, Default)]
#[command(next_help_heading = "Reading a spreadsheet")]
pub struct SheetArgs {
    /// Go on without the rows that cannot be read
    #[arg(long)]
    skip_unreadable: bool,
    /// Also take categories, notes, grants, energy by fuel, cost by year and ranges
    #[arg(long)]
    all_columns: bool,
    /// The sheet that holds the projects
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The row of the header, or 0 if there is none
    #[arg(long, value_name = "N")]
    header_row: Option<u32>,
    /// What a column holds, such as F=unit_cost, C+D=unit_cost or G=unused
    #[arg(long, value_name = "LETTER=FIELD", value_parser = meaning)]
    column: Vec<ImportAnswer>,
    /// What a column's figures are multiplied by, such as F=1000 or G=0.001
    #[arg(long, value_name = "LETTER=FACTOR", value_parser = power)]
    scale: Vec<ImportAnswer>,
    /// Whether a column of money is read with its sign turned, such as F=turn or G=keep
    #[arg(long, value_name = "LETTER=WHAT", value_parser = sign)]
    sign: Vec<ImportAnswer>,
    /// The decimal mark of figures such as 1,200 that could be read either way
    #[arg(long, value_name = "MARK")]
    decimal: Option<Decimal>,
    /// What a cost is for, where its header does not say
    #[arg(long, value_name = "WHAT")]
    cost_per: Option<Per>,
    /// What a CO2 figure is for, where its header does not say
    #[arg(long, value_name = "WHAT")]
    co2_per: Option<Per>,
    /// What a saving is for, where its header does not say
    #[arg(long, value_name = "WHAT")]
    saving_per: Option<Per>,
    /// The time that a CO2 figure covers, where its header does not say
    #[arg(long, value_name = "TIME")]
    co2: Option<Time>,
    /// The life over which to spread lifetime CO2, for projects that have none
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    life_years: Option<u32>,
    /// What the figures are, where a CO2 column has no positive one
    #[arg(long, value_name = "WHAT")]
    negative_co2: Option<Sign>,
    /// What becomes of a row that is the sum of its neighbours
    #[arg(long, value_name = "WHAT")]
    sum_rows: Option<Rows>,
    /// What becomes of the rows under the last total
    #[arg(long, value_name = "WHAT")]
    below_total: Option<Rows>,
    /// What becomes of figures such as "about 140" or "~140"
    #[arg(long, value_name = "WHAT")]
    approximate: Option<Approximations>,
    /// With --all-columns: what counts for a project that has both CO2 and energy
    #[arg(long, value_name = "WHAT", requires = "all_columns")]
    count: Option<CountedEffect>,
    /// The tonnes of CO2 from one unit of a fuel, such as grid=0.2 for a MWh
    #[arg(long, value_name = "FUEL=TONNES", value_parser = factor)]
    factor: Vec<ImportAnswer>,
    /// The encoding of a text file that is not Unicode, such as windows-1252 or gbk
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Decimal {
    Point,
    Comma,
}

#[derive(Clone, Copy, ValueEnum)]
enum Per {
    Unit,
    Project,
}

#[derive(Clone, Copy, ValueEnum)]
enum Time {
    Yearly,
    Lifetime,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Sign {
    Cut,
    Rise,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Rows {
    Keep,
    Drop,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum CountedEffect {
    Co2,
    Energy,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Approximations {
    Take,
    Refuse,
}

impl SheetArgs {
    pub fn scenario(&self, bytes: &[u8], budget: BudgetOverride) -> Result<Scenario, Mistakes> {
        let reading = io::sheet::read(bytes, &self.choices(budget))?;
        eprintln!("{}", printable(&account::lines(&reading).join("\n")));
        let mut mistakes =
            Mistakes(reading.missing.iter().filter_map(|m| account::lack(m, &reading)).collect());
        mistakes.0.extend(reading.mistakes.0);
        let rows = count(reading.unreadable.len(), "row");
        if !reading.unreadable.is_empty() && (!self.skip_unreadable || reading.projects == 0) {
            let fix = match reading.projects {
                0 => "No project is left, so mend the cells listed above",
                _ => "Mend the cells listed above, or give --skip-unreadable to go on without them",
            };
            mistakes.add(Place::File, format!("{rows} cannot be read"), fix);
        }
        let file = reading.scenario.filter(|_| mistakes.0.is_empty()).ok_or(mistakes)?;
        if !reading.unreadable.is_empty() {
            eprintln!("Skipped {rows}.");
        }
        let scenario = io::scenario::read(file.as_bytes())?;
        if let Some(warning) = account::short_horizon(&scenario.spec).filter(|_| !reading.is_ours) {
            eprintln!("{warning}");
        }
        Ok(scenario)
    }

    fn choices(&self, budget: BudgetOverride) -> Choices {
        let basis = |per| [AmountBasis::Unit, AmountBasis::Project][per as usize];
        let answers = [
            self.sheet.clone().map(ImportAnswer::Sheet),
            self.encoding.as_ref().map(|name| ImportAnswer::Encoding(name.to_lowercase())),
            self.decimal
                .map(|mark| ImportAnswer::Decimal([Mark::Point, Mark::Comma][mark as usize])),
            self.cost_per.map(basis).map(ImportAnswer::CostPer),
            self.co2_per.map(basis).map(ImportAnswer::Co2Per),
            self.co2.map(|time| {
                ImportAnswer::Co2Over([Co2Period::Year, Co2Period::Lifetime][time as usize])
            }),
            self.negative_co2.map(|sign| ImportAnswer::CutsAreNegative(sign == Sign::Cut)),
            self.saving_per.map(basis).map(ImportAnswer::SavingPer),
            self.sum_rows.map(|rows| ImportAnswer::KeepSumRows(rows == Rows::Keep)),
            self.below_total.map(|rows| ImportAnswer::KeepBelowTotal(rows == Rows::Keep)),
            self.approximate
                .map(|what| ImportAnswer::TakeApproximations(what == Approximations::Take)),
            self.count.map(|effect| ImportAnswer::CountEnergy(effect == CountedEffect::Energy)),
        ];
        let repeated =
            [&self.column, &self.scale, &self.sign, &self.factor].into_iter().flatten().cloned();
        Choices {
            answers: answers.into_iter().flatten().chain(repeated).collect(),
            header_row: self.header_row,
            all_columns: self.all_columns,
            edits: Vec::new(),
            budget,
            life_years: self.life_years,
        }
    }
}

const BY_LETTER: &str =
    "name the column by its letter, such as F, or 2:F in a sheet's second table";

/// The column and the value of "F=value".
fn assignment(text: &str) -> Result<(ColumnAddress, &str), String> {
    let (letters, value) =
        text.split_once('=').ok_or("write the column's letter, = and a value")?;
    Ok((ColumnAddress::parse(letters).ok_or(BY_LETTER)?, value))
}

fn meaning(text: &str) -> Result<ImportAnswer, String> {
    let (letters, key) = text.split_once('=').ok_or("write the column's letter, = and a field")?;
    let columns = ColumnSum::parse(letters).ok_or(BY_LETTER)?;
    match Meaning::with_key(key) {
        None if key != "unused" => {
            let keys: Vec<&str> = Meaning::all().map(Meaning::key).collect();
            Err(format!("give unused, or one of {}", keys.join(", ")))
        }
        meaning => Ok(ImportAnswer::Use(columns, meaning)),
    }
}

fn power(text: &str) -> Result<ImportAnswer, String> {
    let (column, factor) = assignment(text)?;
    let factor = factor.parse::<f64>().ok();
    let power = (-9..=12).find(|power| format!("1e{power}").parse().ok() == factor);
    Ok(ImportAnswer::Scale(column, power.ok_or("give a power of ten, such as 1000 or 0.001")?))
}

fn sign(text: &str) -> Result<ImportAnswer, String> {
    match assignment(text)? {
        (column, what @ ("turn" | "keep")) => Ok(ImportAnswer::TurnSign(column, what == "turn")),
        _ => Err("give turn or keep".into()),
    }
}

fn factor(text: &str) -> Result<ImportAnswer, String> {
    let factor =
        text.split_once('=').and_then(|(fuel, tonnes)| Some((fuel, tonnes.parse::<f64>().ok()?)));
    let (fuel, tonnes) =
        factor.filter(|(_, tonnes)| tonnes.is_finite()).ok_or("write it as grid=0.2")?;
    Ok(ImportAnswer::Factor(fuel.into(), tonnes))
}
