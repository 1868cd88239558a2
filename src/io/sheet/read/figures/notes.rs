//! Notes that give a unit to the whole table: "All figures in £000; CO2 in kg", or "单位：万元".

use crate::io::cell::unit::{Dimension, WrittenUnit};
use crate::io::cell::{self, Mark};
use crate::io::sheet::read::grid::GridRow;
use crate::io::sheet::read::header::{HeaderWords, normalised, vocabulary as v};
use crate::io::sheet::{Meaning, setting};
use crate::model::Setting;

/// What such a note says, besides the unit.
const NOTE_WORDS: &str = "in,en,em,w,i,figures,amounts,costs,values,prices,unit,units,currency,are,单位,単位,단위,\
    angaben,betrage,bedragen,montants,importes,cifras,valores,importi,kwoty,belopp";
const CLAUSE_ENDS: [&str; 6] = [";", ", ", ". ", " and ", " und ", "|"];
const LONGEST: usize = 300;

pub struct UnitNote {
    /// "row 2", or the name of another sheet.
    pub place: String,
    pub unit: WrittenUnit,
    pub dimension: Dimension,
    /// The one amount that it speaks of, if it names one.
    pub subject: Option<Meaning>,
}

pub fn in_row(row: &GridRow) -> Vec<UnitNote> {
    let is_setting =
        setting::named_anywhere(&row.label()).is_some_and(|setting| setting != Setting::Currency);
    let is_figure = |column| {
        cell::with_unit(&row.text(column), Mark::Point).is_some_and(|(value, _)| value != 0.0)
    };
    if is_setting || row.filled().any(is_figure) {
        return Vec::new();
    }
    let texts = row.filled().map(|column| row.text(column)).filter(|text| text.len() <= LONGEST);
    let mut text = texts.map(|text| normalised(&text)).collect::<Vec<_>>().join("|");
    for end in CLAUSE_ENDS {
        text = text.replace(end, "|");
    }
    // A title may have figures of its own before its unit: "Report 26-04: forecast ($000s)".
    let in_brackets = |clause: &str| {
        in_clause(clause.rsplit_once('(')?.1, row.number).filter(|note| note.unit.is_pure())
    };
    text.split('|')
        .filter_map(|clause| in_clause(clause, row.number).or_else(|| in_brackets(clause)))
        .collect()
}

fn in_clause(clause: &str, row: u32) -> Option<UnitNote> {
    let (unit, words) = (WrittenUnit::read(clause), HeaderWords::of_folded(clause));
    // "Budget: £5 million in all" is an amount, not a scale.
    let is_amount = |run: &str| {
        let is_year =
            (run.len() == 4 && run.starts_with("20")) || clause.contains(&format!("/{run}"));
        let is_scale = run.trim_matches('0').is_empty()
            || run == "1000"
            || (run == "1" && clause.contains("000"));
        !is_year && !is_scale
    };
    let has_amount = clause.replace("co2", "").split(|c: char| !c.is_ascii_digit()).any(is_amount);
    let dimension = match unit.dimension() {
        None if words.has(v::CO2) && !words.has(v::COST) => Dimension::Mass,
        None if unit.scale.is_some() && words.has(NOTE_WORDS) => Dimension::Money,
        dimension => dimension.filter(|own| [Dimension::Money, Dimension::Mass].contains(own))?,
    };
    let names_unit = unit.is_pure() || clause.ends_with(')') || words.has(NOTE_WORDS);
    let says_anything = unit.scale.is_some() || unit.dimension().is_some();
    let subject = match (words.has(v::CAPITAL) || words.has(v::COST), words.has(v::SAVING)) {
        _ if dimension == Dimension::Mass => None,
        (true, false) => Some(Meaning::COST),
        (false, true) => Some(Meaning::SAVING),
        _ => None,
    };
    let is_note = names_unit && says_anything && !has_amount && unit.per.is_none();
    is_note.then(|| UnitNote { place: format!("row {row}"), unit, dimension, subject })
}

/// The note for a column. One about costs holds for all money that has no note of its own.
pub fn for_meaning(notes: &[UnitNote], meaning: Meaning) -> Option<&UnitNote> {
    let suits = |note: &&UnitNote| {
        Some(note.dimension) == meaning.dimension()
            && (note.subject != Some(Meaning::SAVING) || meaning.recurs())
    };
    let rank = |note: &&UnitNote| {
        (note.subject != Some(meaning), note.subject.is_some(), note.unit.power() == 0)
    };
    notes.iter().filter(suits).min_by_key(rank)
}
