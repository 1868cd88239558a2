//! Tells whether several columns about one amount are parts of it, or one of them is their total.

use crate::io::cell::Mark;
use crate::io::sheet::read::header::{FigurePart, vocabulary as v};
use crate::io::sheet::read::layout::SheetTable;

/// Parts that take in every fuel.
const GENERAL_PARTS: [&str; 2] = ["energy", "utility"];

/// The column that the figures show to be the sum of the others, or that says so beside parts.
pub fn total_among(table: &SheetTable, pool: &[usize]) -> Option<usize> {
    let is_part = |index: &usize| table.headers[*index].part.is_some();
    let others = |total: usize| pool.iter().copied().filter(move |&index| index != total);
    let by_figures = |&total: &usize| {
        let (all, parts): (Vec<usize>, Vec<usize>) =
            (others(total).collect(), others(total).filter(is_part).collect());
        table.is_sum(total, &all) || (parts.len() < all.len() && table.is_sum(total, &parts))
    };
    // The middle year of 25%, 50% and 25% is the sum of the others, and no total.
    let could_be_total = |&total: &usize| match &table.headers[total].part {
        None => true,
        Some(FigurePart::Named(name)) => name.contains(' ') || GENERAL_PARTS.contains(&&**name),
        Some(FigurePart::Year(_)) => false,
    };
    let by_header = |&total: &usize| {
        let header = &table.headers[total];
        (header.has(v::WHOLE) || header.has(v::NET))
            && !is_part(&total)
            && others(total).all(|index| is_part(&index))
    };
    // Each try reads every other column, so a very wide sheet has only its likeliest tried.
    pool.iter()
        .copied()
        .find(by_header)
        .or_else(|| pool.iter().copied().filter(could_be_total).take(12).find(by_figures))
}

/// A plain "Total" just after some parts, if it is not their sum. It may cover more years than they do.
pub fn total_at_odds(table: &SheetTable, parts: &[usize]) -> Option<usize> {
    let next = parts.iter().max()? + 1;
    let header = table.headers.get(next)?;
    let is_plain =
        header.meaning.is_none() && header.has(v::WHOLE) && header.unit.dimension().is_none();
    let has_figures = table.texts(next).next().is_some() && !table.is_text(next);
    let is_in_other_scale = table.headers[parts[0]].own_unit.power() != header.own_unit.power();
    (is_plain && has_figures && !is_in_other_scale && !table.is_sum(next, parts)).then_some(next)
}

/// The columns in the order of their years, if each is for a year of its own.
pub fn by_year(table: &SheetTable, pool: &[usize]) -> Option<Vec<usize>> {
    let mut dated: Vec<(i32, usize)> =
        pool.iter().map(|&index| Some((year(table, index)?, index))).collect::<Option<_>>()?;
    dated.sort_unstable();
    let are_distinct = dated.windows(2).all(|pair| pair[0].0 < pair[1].0);
    (are_distinct && dated.len() > 1).then(|| dated.into_iter().map(|(_, index)| index).collect())
}

pub fn year(table: &SheetTable, index: usize) -> Option<i32> {
    if let Some(FigurePart::Year(year)) = table.headers[index].part { Some(year) } else { None }
}

/// The columns, if they are for years that follow one another, or for different scopes, fuels or
/// components. The costs of 2020, 2030 and 2050 are forecasts, and do not add up.
pub fn that_add_up(table: &SheetTable, pool: &[usize]) -> Option<Vec<usize>> {
    if let Some(columns) = by_year(table, pool) {
        let years = columns.iter().filter_map(|&index| year(table, index));
        let named: Vec<i32> = years.filter(|year| (1..i32::MAX).contains(year)).collect();
        return named.windows(2).all(|pair| pair[1] == pair[0] + 1).then_some(columns);
    }
    let words = |&index: &usize| match &table.headers[index].part {
        Some(FigurePart::Named(name)) => Some(name.split(' ').collect::<Vec<_>>()),
        _ => None,
    };
    let names: Vec<Vec<&str>> = pool.iter().map(words).collect::<Option<_>>()?;
    // "Scope 1" is within "Scope 1 and 2", and gas within energy.
    let is_general = |name: &[&str]| name.iter().any(|word| GENERAL_PARTS.contains(word));
    let is_fuel = |name: &[&str]| v::FUELS.iter().any(|(id, _)| name.contains(id));
    let overlap = |a: &[&str], b: &[&str]| {
        a.iter().all(|word| b.contains(word)) || (is_general(a) && is_fuel(b))
    };
    let pairs = (0..names.len()).flat_map(|a| (0..names.len()).map(move |b| (a, b)));
    let are_apart = pairs.filter(|(a, b)| a != b).all(|(a, b)| !overlap(&names[a], &names[b]));
    let mut columns = pool.to_vec();
    columns.sort_unstable();
    are_apart.then_some(columns)
}

/// The columns that give one level in full: its total, or else its parts, or else the first.
pub fn whole_or_parts(table: &SheetTable, pool: &[usize]) -> Vec<usize> {
    let total = total_among(table, pool).map(|total| vec![total]);
    let parts = || that_add_up(table, pool).filter(|_| by_year(table, pool).is_none());
    total.or_else(parts).unwrap_or_else(|| pool.iter().copied().take(1).collect())
}

/// No row has a figure in two of the columns, as when each is for another kind of project.
pub fn never_overlap(table: &SheetTable, pool: &[usize]) -> bool {
    table.judged_rows().all(|row| {
        let figures = pool.iter().filter_map(|&index| table.rough_figure(row, index, Mark::Point));
        figures.filter(|&figure| figure != 0.0).count() < 2
    })
}
