//! A header of two or three rows, in which an upper cell may stand over several columns.

use crate::io::sheet::Meaning;
use crate::io::sheet::read::grid::GridRow;
use crate::io::sheet::read::header::{Certainty, ColumnHeader, vocabulary as v};
use crate::model::Field;

pub fn headers(rows: &[GridRow]) -> Vec<ColumnHeader> {
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut groups = vec![String::new(); rows.len()];
    let mut readings = Vec::new();
    for column in 0..width {
        let own = |level: usize| {
            let row = &rows[level];
            if row.merged_down.contains(&column) && level > 0 {
                "".into()
            } else {
                row.text(column)
            }
        };
        let mut is_inherited = false;
        for (level, row) in rows.iter().enumerate() {
            // Text has no merged cells, so there a blank over a filled cell continues its neighbour.
            let continues = match row.merged_across.as_slice() {
                [] => (0..level).all(|above| own(above).is_empty()),
                spans => spans.iter().any(|span| span.contains(&column)),
            };
            let has_below = (level + 1..rows.len()).any(|below| !own(below).is_empty());
            if own(level).is_empty() && continues && has_below {
                is_inherited |= !groups[level].is_empty();
            } else {
                groups[level] = own(level).into_owned();
            }
        }
        let joined = |texts: &[String]| {
            texts.iter().filter(|t| !t.is_empty()).cloned().collect::<Vec<_>>().join(" ")
        };
        let whole = ColumnHeader::read(&joined(&groups));
        let lower = ColumnHeader::read(&joined(&groups[1..]));
        readings.push((whole, lower, is_inherited));
    }
    let has_cost = readings.iter().any(|(whole, ..)| whole.is(Field::UnitCost));
    let choose = |(whole, mut lower, is_inherited): (ColumnHeader, ColumnHeader, bool)| {
        if !stands_alone(&whole, &lower, is_inherited, has_cost) {
            return whole;
        }
        // "Costs and savings (£k)" still gives its scale to the "Capex" under it.
        let dimension = lower.meaning.and_then(Meaning::dimension);
        if lower.unit.dimension().is_none()
            && dimension.is_some()
            && whole.unit.dimension() == dimension
        {
            lower.unit = lower.unit.under(&whole.unit);
        }
        lower
    };
    readings.into_iter().map(choose).collect()
}

/// Whether the lower rows name a column without the top one. "Saving" under "CO2" is not money,
/// and "Cost" under "Savings" is no cost, but "Status" beside a group is not part of it.
fn stands_alone(
    whole: &ColumnHeader,
    lower: &ColumnHeader,
    is_inherited: bool,
    has_cost: bool,
) -> bool {
    let Some(meaning) = lower.meaning else { return false };
    // "After" under "Emissions" is no column of links.
    if lower.meaning == whole.meaning
        || (whole.is_amount() && whole.level.is_some() && !lower.is_amount())
    {
        return false;
    }
    if lower.certainty == Certainty::Hinted {
        return is_inherited && !lower.is_amount();
    }
    if !lower.is_amount() || !whole.is_amount() {
        // "Cost" under "Lifetime" or "Embodied" is nothing that we plan with.
        return !lower.is_amount()
            || !whole.has("lifetime,cumulative,embodied,npv")
            || lower.unit.times_a_year.is_some();
    }
    let has_own_dimension =
        lower.unit.dimension() == meaning.dimension() || meaning == Meaning::CO2;
    let dimensions_differ = meaning.dimension() != whole.meaning.and_then(Meaning::dimension);
    lower.has(v::CAPITAL)
        || (dimensions_differ && has_own_dimension)
        || (meaning == Meaning::COST && !has_cost)
        || (meaning == Meaning::RunningCost
            && whole.has(v::COST)
            && !lower.has(v::BILL)
            && is_inherited)
}
