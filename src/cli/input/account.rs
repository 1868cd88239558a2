//! The account of how a spreadsheet was read, with the flag that changes each guess.

use crate::io::cell::Mark;
use crate::io::sheet::budget::{USUAL_HORIZON, USUAL_MIN_SHARE};
use crate::io::sheet::{
    AmountBasis, CarrierSummary, CellFault, Co2Period, ColumnSummary, Doubt, ImportAnswer, Meaning,
    Missing, Reading, Remedy, UnreadableRow, cell_name,
};
use crate::model::words::{count, list, percent};
use crate::model::{Field, Mistake, Place, ProjectSpec, ScenarioSpec};

fn flag(answer: &ImportAnswer) -> String {
    let per = |basis: &AmountBasis| if *basis == AmountBasis::Unit { "unit" } else { "project" };
    let keep = |keeps: &bool| if *keeps { "keep" } else { "drop" };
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
        ImportAnswer::SavingPer(basis) => format!("--saving-per {}", per(basis)),
        ImportAnswer::Use(columns, meaning) => {
            format!("--column {columns}={}", meaning.map_or("unused", Meaning::key))
        }
        ImportAnswer::Scale(column, power @ ..0) => {
            format!("--scale {column}=0.{}1", "0".repeat(power.unsigned_abs() as usize - 1))
        }
        ImportAnswer::Scale(column, power) => {
            format!("--scale {column}=1{}", "0".repeat(*power as usize))
        }
        ImportAnswer::TurnSign(column, turns) => {
            format!("--sign {column}={}", if *turns { "turn" } else { "keep" })
        }
        ImportAnswer::KeepSumRows(keeps) => format!("--sum-rows {}", keep(keeps)),
        ImportAnswer::KeepBelowTotal(keeps) => format!("--below-total {}", keep(keeps)),
        ImportAnswer::TakeApproximations(takes) => {
            format!("--approximate {}", if *takes { "take" } else { "refuse" })
        }
        ImportAnswer::CountEnergy(counts) => {
            format!("--count {}", if *counts { "energy" } else { "co2" })
        }
        ImportAnswer::Factor(carrier, factor) => format!("--factor {carrier}={factor}"),
    }
}

/// The lines that say how a sheet was read.
pub fn lines(reading: &Reading) -> Vec<String> {
    let Reading { sheet, columns, .. } = reading;
    let sheet = if sheet.is_empty() { String::new() } else { format!(" from sheet \"{sheet}\"") };
    let header = match reading.header_row {
        0 => "with no header".into(),
        row => format!("under the header in row {row}"),
    };
    let mut lines = vec![format!("Read {}{sheet}, {header}.", count(reading.projects, "project"))];
    lines.extend(
        columns.iter().filter(|column| !column.verbatim || !reading.is_ours).filter_map(understood),
    );
    let is_unused =
        |c: &&ColumnSummary| c.meaning.is_none() && c.objection.is_none() && c.withheld.is_none();
    let unused: Vec<String> = columns.iter().filter(is_unused).map(name).collect();
    if !unused.is_empty() {
        let unused = list(&unused, usize::MAX - 1);
        lines.push(format!("Not used: {unused}. To use a column, give --column LETTER=FIELD."));
    }
    let withheld = |column: &ColumnSummary| {
        let meaning = column.withheld.filter(|&meaning| meaning != Meaning::YearlySpending)?;
        Some(format!("{} ({})", name(column), meaning.in_words()))
    };
    let mut withheld: Vec<String> = columns.iter().filter_map(withheld).collect();
    if columns.iter().any(|column| column.withheld == Some(Meaning::YearlySpending)) {
        withheld.push("the phasing that the cost by year gives".into());
    }
    if !withheld.is_empty() {
        let withheld = list(&withheld, usize::MAX - 1);
        lines.push(format!("Left out: {withheld}. To take them in, give --all-columns."));
    }
    lines.extend(reading.carriers.iter().filter_map(factor));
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
        "" => column.address.to_string(),
        header => format!("{} \"{header}\"", column.address),
    }
}

/// `C "CapEx (INR Cr)": cost, 1.2 → 12,000,000 INR`.
fn understood(column: &ColumnSummary) -> Option<String> {
    let Some(meaning) = column.meaning else {
        let objection = column.objection.as_ref().filter(|_| column.withheld.is_none())?;
        return Some(format!("  {}: not used, as it holds {objection}", name(column)));
    };
    let parts: Vec<String> = [meaning.in_words()]
        .into_iter()
        .chain(column.treatment.clone())
        .chain(column.worked.clone())
        .collect();
    Some(format!("  {}: {}", name(column), parts.join(", ")))
}

fn factor(CarrierSummary { id, name, unit, co2, source }: &CarrierSummary) -> Option<String> {
    Some(format!(
        "{name} gives {} t CO₂ for each {unit}. {source}. To change that, give --factor {id}=TONNES.",
        (*co2)?
    ))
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

pub fn lack(missing: &Missing, reading: &Reading) -> Option<Mistake> {
    let (cause, fix) = match missing {
        Missing::SuitableColumn(mistake) => return Some(mistake.clone()),
        Missing::Factor => {
            let lacking = || reading.carriers.iter().filter(|carrier| carrier.co2.is_none());
            let names: Vec<String> = lacking().map(|carrier| carrier.name.to_lowercase()).collect();
            let flag = |c: &CarrierSummary| {
                format!("Give --factor {}=TONNES, for one {}. {}", c.id, c.unit, c.source)
            };
            (
                format!("it does not say how much CO₂ comes from {}", list(&names, 20)),
                lacking().map(flag).collect::<Vec<_>>().join(". "),
            )
        }
        Missing::Column(Field::UnitCo2)
            if reading.columns.iter().any(|c| c.withheld == Some(Meaning::EnergySaved)) =>
        {
            (
                "it gives the energy that is saved, and no CO₂".into(),
                "Give --all-columns to plan by the energy".into(),
            )
        }
        Missing::Column(_) if reading.header_row == 0 => (
            "no row was recognised as the header of a list of projects".into(),
            "Give --header-row N, or if there is none, name each column with --column LETTER=FIELD"
                .into(),
        ),
        &Missing::Column(field) => (
            format!("no column is known to hold \"{}\"", Meaning::Field(field).label()),
            format!("If a column holds it, name that with --column LETTER={}", field.key()),
        ),
        Missing::Budget => (
            "it has no budget".into(),
            "Give one, such as --budget 58M --years 5, or --budget 50M,60M,70M".into(),
        ),
        Missing::Life if reading.unreadable.is_empty() || reading.projects > 0 => return None,
        Missing::Life => (
            "it has figures for a lifetime, and gives no lives".into(),
            "Give --life-years N, or --co2 yearly if the CO₂ is for one year".into(),
        ),
    };
    Some(Place::File.mistake(cause, fix))
}

/// A warning where the list says nothing of how long to count, and its projects outlast the budget.
pub fn short_horizon(spec: &ScenarioSpec) -> Option<String> {
    let years = spec.annual_budget.len();
    let outlasts = |p: &&ProjectSpec| p.life_years.is_none_or(|life| life as usize >= years);
    let cut_short = spec.projects.iter().filter(outlasts).count();
    (spec.horizon_years.is_none() && cut_short > 0 && years < USUAL_HORIZON as usize).then(|| {
        format!(
            "CO₂ and savings count for only {}, which cuts short the life of {}. To weigh projects over \
             their lives, give --horizon {USUAL_HORIZON} --renew --residual-value --min-share {}.",
            count(years, "year"),
            count(cut_short, "project"),
            percent(USUAL_MIN_SHARE),
        )
    })
}
