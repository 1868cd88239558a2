//! Finds the columns that only a scenario of format 2 can hold: categories, energy by fuel, grants,
//! the cost by year, and how sure the estimates are.

use super::assignment::ColumnAssignment;
use super::parts;
use crate::io::cell::unit::Dimension;
use crate::io::cell::{self, Mark};
use crate::io::sheet::read::header::{Certainty, ColumnHeader, Level, fuel, vocabulary as v};
use crate::io::sheet::read::layout::SheetTable;
use crate::io::sheet::{Co2Period, Meaning};
use crate::model::Field;

const FUEL_HEADERS: &str = "fuel,carrier,energy type,energy source,utility,*energietrager,vecteur,\
    combustible,brandstof,能源";
const RISE: &str =
    "additional,extra,increase,added,mehrverbrauch,zusatzlich*,supplementaire,adicional,增加";

/// Gives them their meanings if format 2 is read, and otherwise only records what they would be.
pub fn assign(table: &SheetTable, columns: &mut ColumnAssignment) {
    let is_wanted = columns.reads_format_2;
    let open = columns.open();
    let mut found = energy(table, &open);
    for &index in &open {
        let meaning = single(table, columns, index).filter(|&meaning| {
            let is_taken =
                columns.position(meaning).is_some() || found.iter().any(|other| other.1 == meaning);
            (meaning.takes_several() || !is_taken) && found.iter().all(|other| other.0 != index)
        });
        found.extend(meaning.map(|meaning| (index, meaning, 1.0)));
    }
    let has = |meaning| {
        columns.position(meaning).is_some() || found.iter().any(|other| other.1 == meaning)
    };
    let (has_energy, has_share) = (has(Meaning::EnergySaved), has(Meaning::Field(Field::Grant)));
    let has_grant = has_share || has(Meaning::GrantAmount);
    found.retain(|&(_, meaning, _)| match meaning {
        Meaning::Fuel => has_energy,
        Meaning::GrantAmount => !has_share,
        Meaning::GrantDeadline => has_grant,
        _ => true,
    });
    let phases = phases(table, columns, &open);
    found.extend(phases.iter().map(|&index| (index, Meaning::YearlySpending, 1.0)));
    if is_wanted || columns.position(Meaning::YearlySpending).is_some() {
        columns.phases = phases;
    }
    for (index, meaning, weight) in found {
        if !is_wanted {
            columns.columns[index].withheld = Some(meaning);
        } else if columns.meaning(index).is_none() {
            columns.give(index, meaning).weight = weight;
        }
    }
}

/// The meaning of a column that needs no other of its kind.
fn single(table: &SheetTable, columns: &ColumnAssignment, index: usize) -> Option<Meaning> {
    let header = &table.headers[index];
    let is_verbatim = header.certainty == Certainty::Verbatim;
    let own = header.meaning.filter(|meaning| is_verbatim && meaning.needs_format_2());
    if table.texts(index).next().is_none() {
        return own;
    }
    if header.has(v::GRANT)
        && (header.meaning.is_none() || own.is_some() || header.is(Field::LatestFinish))
    {
        return grant(table, columns, index);
    }
    let names_amount = header.has(v::COST) || header.has(v::CO2);
    let text_field = v::TEXT_FIELDS.iter().find(|(_, terms)| header.has(terms));
    let text_field = text_field.filter(|_| !names_amount && table.is_text(index));
    let names_fuels =
        || table.share(index, |text| fuel(&ColumnHeader::read(text).words).is_some()) > 0.5;
    (own.or_else(|| estimate(table, columns, index)))
        .or_else(|| (header.has(FUEL_HEADERS) && names_fuels()).then_some(Meaning::Fuel))
        .or(text_field.map(|&(field, _)| Meaning::Field(field)))
}

fn grant(table: &SheetTable, columns: &ColumnAssignment, index: usize) -> Option<Meaning> {
    let header = &table.headers[index];
    let is_net = |(cost, _): (usize, _)| {
        table.headers[cost].has(v::NET) || table.headers[cost].has(v::GRANT)
    };
    // A cost that is net of the grant must not have it taken off again.
    if columns.with(Meaning::COST).any(is_net)
        || header.unit.per.is_some()
        || header.unit.times_a_year.is_some()
    {
        return None;
    }
    let mostly = |test: &dyn Fn(&str) -> bool| table.share(index, test) >= 0.5;
    let is_fraction = |text: &str| {
        text.contains('%')
            || cell::fraction(text, Mark::Point).is_ok_and(|share| share < 1.0 && share > 0.0)
    };
    match header.unit.dimension() {
        _ if [v::DEADLINE, v::FINISH, v::LATEST, "until,expires,closes"]
            .iter()
            .any(|terms| header.has(terms)) =>
        {
            mostly(&|text| cell::year(text).is_ok()).then_some(Meaning::GrantDeadline)
        }
        Some(Dimension::Share) => Some(Meaning::Field(Field::Grant)),
        Some(Dimension::Money) => Some(Meaning::GrantAmount),
        None if header.unit.scale.is_none() && mostly(&is_fraction) => {
            Some(Meaning::Field(Field::Grant))
        }
        None => {
            mostly(&|text| cell::money(text, Mark::Point).is_ok()).then_some(Meaning::GrantAmount)
        }
        _ => None,
    }
}

/// A low or high figure, a ± or a confidence. One that names no subject is about the nearest
/// amount on its left, except that a word such as "Confidence" alone is about the cost.
fn estimate(table: &SheetTable, columns: &ColumnAssignment, index: usize) -> Option<Meaning> {
    let header = &table.headers[index];
    let is_effect = [v::CO2, v::CUT, v::SAVING].iter().any(|terms| header.has(terms));
    let named =
        if is_effect { Some(Meaning::CO2) } else { header.has(v::COST).then_some(Meaning::COST) };
    let on_left =
        || (0..index).rev().find_map(|left| columns.meaning(left).filter(|m| m.is_amount()));
    if header.has(v::UNCERTAINTY) || header.has(v::CONFIDENCE) || header.is_margin() {
        let subject =
            named.or_else(|| on_left().filter(|_| header.is_margin())).unwrap_or(Meaning::COST);
        let is_share = header.unit.dimension() == Some(Dimension::Share);
        let field = if subject.recurs() { Field::EffectRange } else { Field::CostRange };
        return (is_share || table.is_text(index)).then_some(Meaning::Field(field));
    }
    let is_bare = header.meaning.is_none_or(|_| header.certainty == Certainty::Hinted)
        && named.is_none()
        && header.unknown.is_empty();
    let subject = if is_bare { on_left() } else { header.meaning };
    let main = &table.headers[columns.position(subject?)?];
    let suits = header.unit.dimension().is_none_or(|own| {
        own == Dimension::Share || Some(own) == subject.and_then(Meaning::dimension)
    });
    let is_alike = suits
        && header.unit.per == main.unit.per
        && header.period.is_none_or(|own| Some(own) == main.period);
    match subject? {
        _ if !is_alike || !(header.has(v::LOW) || header.has(v::HIGH)) => None,
        Meaning::COST => Some(Meaning::CostEstimate),
        Meaning::CO2 => Some(Meaning::Co2Estimate),
        _ => None,
    }
}

/// The columns of energy that is saved, made or used besides, each with its sign.
fn energy(table: &SheetTable, open: &[usize]) -> Vec<(usize, Meaning, f64)> {
    let fuel_of = |index: usize| fuel(&table.headers[index].words);
    let is_energy = |&index: &usize| {
        let header = &table.headers[index];
        let suits = match header.unit.dimension() {
            Some(Dimension::Energy) => true,
            Some(Dimension::Volume) => !header.has(v::OTHER_MATTER),
            Some(Dimension::Mass) => fuel_of(index).is_some() && !header.has(v::CO2),
            _ => false,
        };
        suits && header.unit.per.is_none() && header.period != Some(Co2Period::Lifetime)
    };
    let candidates: Vec<usize> = open.iter().copied().filter(is_energy).collect();
    let level = |index: usize| table.headers[index].level;
    let has_other_level = |index| {
        candidates.iter().any(|&other| {
            fuel_of(other) == fuel_of(index)
                && level(other).is_some()
                && level(other) != level(index)
        })
    };
    let sign = |index: usize| {
        let header = &table.headers[index];
        match header.level {
            _ if header.says_cut() || header.has(v::GENERATION) => Some(1.0),
            _ if header.has(RISE) => Some(-1.0),
            Some(level) if has_other_level(index) => {
                Some(if level == Level::Before { 1.0 } else { -1.0 })
            }
            _ => None,
        }
    };
    let mut signed: Vec<(usize, f64)> =
        candidates.iter().filter_map(|&index| Some((index, sign(index)?))).collect();
    // A total beside the fuels, the levels beside the saving, and one fuel in two units all repeat
    // what is there already.
    let all = signed.clone();
    let is_made = |index: usize| table.headers[index].has(v::GENERATION);
    signed.retain(|&(index, sign)| {
        !all.iter().any(|&(other, other_sign)| {
            let is_same = fuel_of(other) == fuel_of(index) && is_made(other) == is_made(index);
            let is_total = fuel_of(index).is_none()
                && !is_made(index)
                && fuel_of(other).is_some()
                && table.headers[index].has("energy,total*");
            let is_unnamed = fuel_of(index).is_none() && !table.headers[index].has(v::ENERGY);
            let units_differ = table.headers[other].unit.base != table.headers[index].unit.base;
            let is_twin = other < index
                && sign == other_sign
                && level(other) == level(index)
                && !(is_unnamed && units_differ);
            is_total || (is_same && (is_twin || (level(index).is_some() && level(other).is_none())))
        })
    });
    signed.into_iter().map(|(index, sign)| (index, Meaning::EnergySaved, sign)).collect()
}

/// The columns of the cost by year, if the cost is their sum.
fn phases(table: &SheetTable, columns: &ColumnAssignment, open: &[usize]) -> Vec<usize> {
    let with = |meaning| columns.with(meaning).map(|(index, _)| index).collect::<Vec<usize>>();
    let (cost, chosen) = (with(Meaning::COST), with(Meaning::YearlySpending));
    let is_dated = |&index: &usize| {
        table.headers[index].is(Field::UnitCost) && parts::year(table, index).is_some()
    };
    let dated: Vec<usize> = open.iter().copied().filter(is_dated).collect();
    let pool = match cost[..] {
        _ if !chosen.is_empty() => return chosen,
        [total] if table.is_sum(total, &dated) => dated,
        _ => cost,
    };
    let are_named =
        pool.iter().all(|&index| parts::year(table, index).is_some_and(|year| year > 0));
    parts::that_add_up(table, &pool)
        .filter(|parts| are_named && parts.len() > 1)
        .unwrap_or_default()
}
