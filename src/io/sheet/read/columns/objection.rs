//! Whether a column's unit suits what its header is about. A field takes only a column of its own
//! dimension, and a rate only where the sheet has the quantity to multiply it by.

use crate::io::cell::unit::Dimension;
use crate::io::sheet::Meaning;
use crate::io::sheet::read::header::{ColumnHeader, fuel, vocabulary as v};
use crate::io::sheet::read::layout::SheetTable;

#[derive(Clone, Debug)]
pub struct Objection {
    /// What the column was thought to hold.
    pub meaning: Meaning,
    /// What it holds instead: "a cost per tonne".
    pub holds: String,
    pub fix: String,
}

impl Objection {
    pub fn new(meaning: Meaning, holds: impl Into<String>) -> Self {
        let fix = match meaning {
            Meaning::COST => "Add a column with what each project costs to build",
            Meaning::CO2 => "Add a column with the tonnes that each project cuts a year",
            _ => "Add a column with the sum of money",
        };
        Self { meaning, holds: holds.into(), fix: fix.into() }
    }
}

pub fn to(table: &SheetTable, index: usize, meaning: Meaning) -> Option<Objection> {
    let header = &table.headers[index];
    if let Some(objection) = per_tonne(header, meaning) {
        return Some(objection);
    }
    if let Some(dimension) = header.unit.dimension().filter(|&own| Some(own) != meaning.dimension())
    {
        return Some(Objection::new(meaning, dimension.in_words()));
    }
    match header.unit.per {
        Some(per) if size_for(table, index, meaning).is_none() => {
            let name = per.name.trim_end_matches('s');
            let holds = format!("a rate per {name}, with no quantity to multiply it by");
            let fix = format!(
                "Add a column with each project's size in {}, or one with its whole {}",
                per.name,
                meaning.in_words()
            );
            Some(Objection { meaning, holds, fix })
        }
        None if header.has(v::FACTOR) => Some(Objection::new(meaning, "a factor or an intensity")),
        _ => None,
    }
}

/// A cost per tonne is net of savings over a lifetime, so no price can be worked out from it.
pub fn per_tonne(header: &ColumnHeader, meaning: Meaning) -> Option<Objection> {
    let by_unit = header.unit.per.is_some_and(|per| per.dimension == Dimension::Mass);
    let by_name = header.has(v::PER_TONNE) && !header.has(v::CAPITAL) && !header.has(v::WHOLE);
    // "cost_tco2" has no word for "per".
    let by_both = header.has(v::COST) && header.own_unit.dimension() == Some(Dimension::Mass);
    let holds = "a cost per tonne, which is a net figure over a lifetime and not a price";
    (meaning == Meaning::COST && (by_unit || by_name || by_both))
        .then(|| Objection::new(meaning, holds))
}

/// The column with the quantity that a rate is per.
pub fn size_for(table: &SheetTable, index: usize, meaning: Meaning) -> Option<usize> {
    let rate = &table.headers[index];
    let per = rate.unit.per.filter(|per| per.dimension != Dimension::Time)?;
    let suits = |&other: &usize| {
        let size = &table.headers[other];
        let is_effect = size.says_cut() || size.has(v::GENERATION);
        let fuels = (fuel(&rate.words), fuel(&size.words));
        let suits_meaning = match per.dimension {
            // A tariff times a year's energy is no price, and a site's whole use is no saving.
            Dimension::Energy | Dimension::Volume | Dimension::Mass if meaning.recurs() => {
                is_effect && (fuels.0 == fuels.1 || fuels.0.is_none() || fuels.1.is_none())
            }
            Dimension::Energy | Dimension::Volume => {
                !is_effect
                    && size.unit.times_a_year.is_none()
                    && fuels.0.is_none()
                    && !size.has("use,usage,consumption")
            }
            _ => !size.says_cut(),
        };
        let is_quantity = size.unit.dimension() == Some(per.dimension) && size.unit.per.is_none();
        other != index && is_quantity && (suits_meaning || size.has(v::COUNT))
    };
    (0..table.headers.len()).filter(suits).min_by_key(|other| other.abs_diff(index))
}
