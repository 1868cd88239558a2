//! Completes each header with the unit that its cells, or a column of units, give it.

use crate::io::cell::unit::{Dimension, WrittenUnit};
use crate::io::sheet::Meaning;
use crate::io::sheet::read::header::{normalised, vocabulary as v};
use crate::io::sheet::read::layout::SheetTable;
use crate::model::Kind;

const UNIT_HEADERS: &str = "unit,units,uom,currency,ccy,*einheit,wahrung,unite,devise,unidad,unidade,\
    moneda,moeda,eenheid,valuta,unita,enhet,jednostka,waluta,单位,币种,货币,単位,단위";

pub fn complete_headers(table: &mut SheetTable) {
    let all = 0..table.headers.len();
    table.unit_columns = all.clone().flat_map(|units| served_by(table, units)).collect();
    for index in all {
        let takes_unit = |meaning: Meaning| {
            meaning.is_amount() || matches!(meaning.kind(), Kind::Years | Kind::Count)
        };
        let is_of_units = table.unit_columns.iter().any(|pair| pair.1 == index);
        if is_of_units {
            table.headers[index].meaning = Some(Meaning::Unit);
        } else if table.headers[index].meaning.is_none_or(takes_unit) {
            let usual = table.usual_unit(index);
            table.headers[index].complete(&usual);
            // Whatever its header says, a column of "18 tCO2e" holds CO2.
            let names_gas = || table.share(index, |text| normalised(text).contains("co2")) > 0.5;
            if table.headers[index].meaning.is_none()
                && usual.dimension() == Some(Dimension::Mass)
                && !table.headers[index].has(v::ASIDE)
                && names_gas()
            {
                table.headers[index].meaning = Some(Meaning::CO2);
            }
        }
    }
}

/// If a column holds units, each column of figures that they are for, paired with it.
fn served_by(table: &SheetTable, units: usize) -> Vec<(usize, usize)> {
    let header = &table.headers[units];
    if !header.text.is_empty() && !header.has(UNIT_HEADERS) {
        return Vec::new();
    }
    let read = |text: &str| WrittenUnit::read(&normalised(text));
    let is_unit = |text: &str| {
        !text.starts_with(|c: char| c.is_ascii_digit()) && text.len() < 30 && read(text).is_pure()
    };
    let named: Vec<WrittenUnit> =
        table.texts(units).filter(|text| is_unit(text)).map(|text| read(&text)).collect();
    if named.is_empty()
        || table.share(units, |text| text.contains(char::is_alphabetic) || is_unit(text)) < 1.0
    {
        return Vec::new();
    }
    let names = |dimension| named.iter().any(|unit| unit.dimension() == dimension);
    let are_currencies = named
        .iter()
        .all(|unit| unit.currency.is_some() && unit.per.is_none() && unit.times_a_year.is_none());
    let is_bare =
        |index: usize| index != units && table.headers[index].own_unit.dimension().is_none();
    let suits = |&index: &usize| {
        let meaning = table.headers[index].meaning;
        is_bare(index)
            && meaning.is_some_and(|m| {
                m.is_amount() && names(m.dimension())
                    || m.kind() == Kind::Years && names(Some(Dimension::Time))
            })
    };
    // What is saved, and a quantity, may be in any unit.
    let takes_any = |&index: &usize| {
        let header = &table.headers[index];
        is_bare(index)
            && ([v::CUT, v::SAVING, v::COUNT, "size,capacity"]
                .iter()
                .any(|terms| header.has(terms)))
    };
    let suited = (0..table.headers.len()).filter(suits);
    let left = units.checked_sub(1).filter(|left| suits(left) || takes_any(left));
    let has_twin =
        table.headers.iter().filter(|other| other.has(UNIT_HEADERS) && !other.is_amount()).count()
            > 1;
    let served: Vec<usize> = match left {
        _ if are_currencies && (!has_twin || header.has("currency,ccy")) => suited.collect(),
        Some(left) => vec![left],
        None => suited.min_by_key(|index| index.abs_diff(units)).into_iter().collect(),
    };
    served.into_iter().map(|index| (index, units)).collect()
}
