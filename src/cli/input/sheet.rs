//! The flags for reading a spreadsheet, and the account of how one was read.

use clap::{Args, ValueEnum};

use crate::cli::tables::printable;
use crate::io;
use crate::io::sheet::{
    AmountBasis, BudgetOverride, CellFault, Choices, Co2Period, ColumnSummary, Doubt, ImportAnswer,
    Mark, Meaning, Missing, Reading, Remedy, UnreadableRow, cell_name, column_letters,
};
use crate::model::words::{count, list};
use crate::model::{Mistake, Mistakes, Place, Scenario};

#[derive(Args, Default)]
#[command(next_help_heading = "Reading a spreadsheet")]
pub struct SheetArgs {
    /// Go on without the rows that cannot be read
    #[arg(long)]
    skip_unreadable: bool,
    /// The sheet that holds the projects
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The row of the header, or 0 if there is none
    #[arg(long, value_name = "N")]
    header_row: Option<u32>,
    /// What a column holds, such as F=unit_cost or G=unused
    #[arg(long, value_name = "LETTER=FIELD", value_parser = meaning)]
    column: Vec<(usize, Option<Meaning>)>,
    /// What a column's figures are multiplied by, such as F=1000 or G=0.001
    #[arg(long, value_name = "LETTER=FACTOR", value_parser = power)]
    scale: Vec<(usize, i32)>,
    /// The decimal mark of figures such as 1,200 that could be read either way
    #[arg(long, value_name = "MARK")]
    decimal: Option<Decimal>,
    /// What a cost is for, where its header does not say
    #[arg(long, value_name = "WHAT")]
    cost_per: Option<Per>,
    /// What a CO2 figure is for, where its header does not say
    #[arg(long, value_name = "WHAT")]
    co2_per: Option<Per>,
    /// The time that a CO2 figure covers, where its header does not say
    #[arg(long, value_name = "TIME")]
    co2: Option<Time>,
    /// The life over which to spread lifetime CO2, for projects that have none
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    life_years: Option<u32>,
    /// What the figures are, where a CO2 column has no positive one
    #[arg(long, value_name = "WHAT")]
    negative_co2: Option<Sign>,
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

impl SheetArgs {
    pub fn scenario(&self, bytes: &[u8], budget: BudgetOverride) -> Result<Scenario, Mistakes> {
        let reading = io::sheet::read(bytes, &self.choices(budget))?;
        eprintln!("{}", printable(&account(&reading).join("\n")));
        let mut mistakes =
            Mistakes(reading.missing.iter().filter_map(|m| lack(*m, &reading)).collect());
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
        io::scenario::read(file.as_bytes())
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
        ];
        Choices {
            answers: answers.into_iter().flatten().collect(),
            header_row: self.header_row,
            meanings: self.column.clone(),
            powers: self.scale.clone(),
            edits: Vec::new(),
            budget,
            life_years: self.life_years,
        }
    }
}

fn flag(answer: &ImportAnswer) -> String {
    let per = |basis: &AmountBasis| if *basis == AmountBasis::Unit { "unit" } else { "project" };
    match answer {
        ImportAnswer::Sheet(name) => format!("--sheet \"{name}\""),
        ImportAnswer::Encoding(name) => format!("--encoding {name}"),
        ImportAnswer::Decimal(Mark::Point) => "--decimal point".into(),
        ImportAnswer::Decimal(Mark::Comma) => "--decimal comma".into(),
        ImportAnswer::CostPer(basis) => format!("--cost-per {}", per(basis)),
        ImportAnswer::Co2Per(basis) => format!("--co2-per {}", per(basis)),
        ImportAnswer::Co2Over(Co2Period::Year) => "--co2 yearly".into(),
        ImportAnswer::Co2Over(Co2Period::Lifetime) => "--co2 lifetime".into(),
        ImportAnswer::CutsAreNegative(true) => "--negative-co2 cut".into(),
        ImportAnswer::CutsAreNegative(false) => "--negative-co2 rise".into(),
    }
}

/// The lines that say how a sheet was read.
fn account(reading: &Reading) -> Vec<String> {
    let Reading { sheet, columns, .. } = reading;
    let sheet = if sheet.is_empty() { String::new() } else { format!(" from sheet \"{sheet}\"") };
    let header = match reading.header_row {
        0 => "with no header".into(),
        row => format!("under the header in row {row}"),
    };
    let mut lines = vec![format!("Read {}{sheet}, {header}.", count(reading.projects, "project"))];
    lines.extend(columns.iter().filter(|column| !column.verbatim).filter_map(understood));
    let unused: Vec<String> = columns.iter().filter(|c| c.meaning.is_none()).map(name).collect();
    if !unused.is_empty() {
        let unused = list(&unused, usize::MAX - 1);
        lines.push(format!("Not used: {unused}. To use a column, give --column LETTER=FIELD."));
    }
    lines.extend(reading.notes.iter().map(|note| {
        let remedy = match note.remedy {
            None => "",
            Some(Remedy::Meaning) => " To change that, give --column LETTER=FIELD.",
            Some(Remedy::Scale) => " To change that, give --scale LETTER=FACTOR.",
            Some(Remedy::FirstYear) => " To change that, give --first-year YEAR.",
        };
        format!("{}.{remedy}", note.text)
    }));
    lines.extend(reading.doubts.iter().filter(|doubt| !doubt.settled).map(doubted));
    lines.extend(reading.unreadable.iter().flat_map(faults));
    lines
}

fn name(column: &ColumnSummary) -> String {
    match column.header.as_str() {
        "" => column_letters(column.index),
        header => format!("{} \"{header}\"", column_letters(column.index)),
    }
}

fn understood(column: &ColumnSummary) -> Option<String> {
    let mut parts = vec![column.meaning?.key().to_owned()];
    parts.extend((column.power != 0).then(|| format!("in {}", column.scale())));
    parts.extend(column.treatment.iter().cloned());
    Some(format!("  {} is {}", name(column), parts.join(", ")))
}

fn doubted(Doubt { question, options, taken, .. }: &Doubt) -> String {
    let others = options.iter().enumerate().filter(|(place, _)| place != taken);
    let others: String = others
        .map(|(_, (answer, words))| format!(" Give {} for: {words}.", flag(answer)))
        .collect();
    format!("{question} Taken as: {}.{others}", options[*taken].1)
}

fn faults(UnreadableRow { row, name, faults }: &UnreadableRow) -> Vec<String> {
    let name = if name.is_empty() { String::new() } else { format!(" ({name})") };
    let line = |fault: &CellFault| {
        let cell =
            fault.cell.as_ref().map(|(column, _)| format!(", cell {}", cell_name(*row, *column)));
        format!("Row {row}{name}{}: {}. {}.", cell.unwrap_or_default(), fault.cause, fault.fix)
    };
    faults.iter().map(line).collect()
}

fn lack(missing: Missing, reading: &Reading) -> Option<Mistake> {
    let (cause, fix) = match missing {
        Missing::Column(field) => (
            format!("no column is known to hold \"{}\"", Meaning::Field(field).label()),
            format!("Call a column {0}, or name one with --column LETTER={0}", field.key()),
        ),
        Missing::Budget => (
            "it has no budget".into(),
            "Give one, such as --budget 58M --years 5, or --budget 50M,60M,70M".into(),
        ),
        Missing::Life if reading.unreadable.is_empty() || reading.projects > 0 => return None,
        Missing::Life => (
            "its CO₂ is for a lifetime, and it gives no lives".into(),
            "Give --life-years N, or --co2 yearly".into(),
        ),
    };
    Some(Place::File.mistake(cause, fix))
}

/// The column and the value of "F=value".
fn assignment(text: &str) -> Result<(usize, &str), String> {
    let (letters, value) =
        text.split_once('=').ok_or("write the column's letter, = and a value")?;
    let index = (0..26 * 27).find(|&index| column_letters(index).eq_ignore_ascii_case(letters));
    Ok((index.ok_or("name the column by its letter, such as F")?, value))
}

fn meaning(text: &str) -> Result<(usize, Option<Meaning>), String> {
    let (index, key) = assignment(text)?;
    match Meaning::with_key(key) {
        None if key != "unused" => {
            let keys: Vec<&str> = Meaning::all().map(Meaning::key).collect();
            Err(format!("give unused, or one of {}", keys.join(", ")))
        }
        meaning => Ok((index, meaning)),
    }
}

fn power(text: &str) -> Result<(usize, i32), String> {
    let (index, factor) = assignment(text)?;
    let factor = factor.parse::<f64>().ok();
    let power = (-9..=12).find(|power| format!("1e{power}").parse().ok() == factor);
    Ok((index, power.ok_or("give a power of ten, such as 1000 or 0.001")?))
}
