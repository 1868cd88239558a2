//! Finds the list in a sheet: its header, of one row or two, under whatever titles there are.

use crate::io::sheet::number::WrittenNumber;
use crate::io::sheet::read::grid::{Grid, GridRow};
use crate::io::sheet::read::header::vocabulary::{CO2, COST, HeaderWords};
use crate::io::sheet::read::header::{Certainty, ColumnHeader, LONGEST};
use crate::io::sheet::unit::WrittenUnit;
use crate::io::sheet::wording::fold;
use crate::io::sheet::{Field, Mark, Meaning};

/// The header is looked for in this many rows that hold anything.
const SEARCHED_ROWS: usize = 60;
/// In a wide sheet, the search ends sooner.
const SEARCHED_CELLS: usize = 3_000;
/// What a cost, a CO2 and a name column each add to a header's score.
const ESSENTIAL: u32 = 100;

#[derive(Default)]
pub struct ProjectTable<'a> {
    /// Titles and notes.
    pub above: &'a [GridRow],
    pub header: &'a [GridRow],
    pub body: &'a [GridRow],
    /// One for each column, as far as the last that holds anything.
    pub headings: Vec<ColumnHeader>,
    /// How much it looks like a list of projects.
    pub score: u32,
}

impl<'a> ProjectTable<'a> {
    pub fn find(sheet: &'a Grid, header_row: Option<u32>) -> Self {
        let rows = sheet.rows.as_slice();
        let mut table = match header_row {
            Some(0) => Self { body: rows, ..Self::default() },
            Some(number) => Self::at(rows, rows.partition_point(|row| row.number < number)),
            None => Self::search(rows),
        };
        let width = table.body.iter().filter_map(|row| row.filled().last()).max();
        let width = width.map_or(0, |last| last + 1).max(table.headings.len());
        table.headings.resize_with(width, ColumnHeader::default);
        table
    }

    /// It has a cost, a CO2 and a name column.
    pub fn is_complete(&self) -> bool {
        self.score >= 3 * ESSENTIAL
    }

    fn search(rows: &'a [GridRow]) -> Self {
        let mut best = Self::default();
        let mut cells = 0;
        let has_room = |row: &&GridRow| {
            cells += row.cells.len();
            cells <= SEARCHED_CELLS
        };
        let searched = rows.iter().take(SEARCHED_ROWS).take_while(has_room).count();
        let is_promising = |&start: &usize| {
            is_wordy(&rows[start]) && rows[start..].iter().take(2).any(mentions_amounts)
        };
        for start in (0..searched).filter(is_promising) {
            if best.is_complete() && start > best.above.len() + 1 {
                break;
            }
            let table = Self::at(rows, start);
            if table.score > best.score {
                best = table;
            }
        }
        if best.score > ESSENTIAL + ESSENTIAL / 2 {
            return best;
        }
        // No header is known, so it is the first wide row, unless that already holds figures.
        let widest = rows.iter().take(SEARCHED_ROWS).map(|row| row.filled().count()).max();
        let is_wide = |row: &GridRow| row.filled().count() >= widest.unwrap_or(0).min(3);
        match rows.iter().position(is_wide) {
            Some(start) if is_wordy(&rows[start]) => Self::at(rows, start),
            start => {
                let (above, body) = rows.split_at(start.unwrap_or(0));
                Self { above, body, ..Self::default() }
            }
        }
    }

    /// The table whose header starts at this position.
    fn at(rows: &'a [GridRow], start: usize) -> Self {
        let (above, rest) = rows.split_at(start);
        let with = |height, headings: Vec<ColumnHeader>| {
            let (header, body) = rest.split_at(height);
            Self { above, header, body, score: score(&headings), headings }
        };
        let Some(top) = rest.first() else { return Self { above, ..Self::default() } };
        let single =
            with(1, (0..top.cells.len()).map(|c| ColumnHeader::read(&top.text(c))).collect());
        let is_title = top.filled().count() == 1;
        match rest.get(1).filter(|lower| lower.number == top.number + 1 && is_wordy(lower)) {
            Some(lower) if !is_title || top.filled().next() > lower.filled().next() => {
                let double = with(2, stacked(top, lower));
                let adds = double.score > single.score || is_row_of_units(lower, &single);
                if adds { double } else { single }
            }
            _ => single,
        }
    }
}

/// A quick test, which spares most rows a full reading as a header.
fn mentions_amounts(row: &GridRow) -> bool {
    let texts = row.filled().map(|column| row.text(column)).filter(|text| text.len() <= LONGEST);
    texts.map(|text| HeaderWords::of(&text)).any(|words| words.has(COST) || words.has(CO2))
}

/// It has no figures, but for scales such as "£000" and the years over a column each.
fn is_wordy(row: &GridRow) -> bool {
    let is_figure = |text: &str| {
        let Some(figure) = WrittenNumber::read(text, Mark::Point) else { return false };
        let is_year = text.len() <= 7 && text.starts_with("20") && figure.value >= 2000.0;
        let unit = WrittenUnit::read(&fold(text));
        figure.unit().is_some() && !is_year && (unit.other_words || unit == WrittenUnit::default())
    };
    !row.filled().any(|column| is_figure(&row.text(column)))
}

/// It has nothing under the names, and "€" or "t" under a column of amounts.
fn is_row_of_units(row: &GridRow, table: &ProjectTable) -> bool {
    let filled = || row.filled().filter_map(|column| Some((column, table.headings.get(column)?)));
    let is_unit = |(column, heading): (usize, &ColumnHeader)| {
        heading.meaning.is_some_and(Meaning::is_amount)
            && !WrittenUnit::read(&fold(&row.text(column))).other_words
    };
    !filled().any(|(_, heading)| heading.is(Field::Name) || heading.is(Field::Id))
        && filled().any(is_unit)
}

/// The headings of a header in two rows. A merged cell has its text in its first column alone.
fn stacked(top: &GridRow, lower: &GridRow) -> Vec<ColumnHeader> {
    let mut group = String::new();
    let heading = |column| {
        let (own, below) = (top.text(column), lower.text(column));
        if !own.is_empty() || below.is_empty() {
            group = own.to_string();
        }
        let both = ColumnHeader::read(format!("{group} {below}").trim());
        let alone = ColumnHeader::read(&below);
        let is_amount = |heading: &ColumnHeader| heading.meaning.is_some_and(Meaning::is_amount);
        // "Saving" under "CO2" is not money, but "Status" beside a group is not part of it.
        let stands_alone = alone.meaning.is_some()
            && alone.meaning != both.meaning
            && (own.is_empty() || alone.certainty > Certainty::Hinted)
            && !(is_amount(&alone) && is_amount(&both) && alone.certainty < both.certainty)
            && !(alone.is(Field::UnitAnnualSaving) && both.is(Field::UnitCo2));
        if stands_alone { alone } else { both }
    };
    (0..top.cells.len().max(lower.cells.len())).map(heading).collect()
}

fn score(headings: &[ColumnHeader]) -> u32 {
    let first = |meaning| headings.iter().find(|heading| heading.meaning == Some(meaning));
    let worth = |heading: &ColumnHeader| {
        let essential =
            [Field::Name, Field::UnitCost, Field::UnitCo2].iter().any(|&f| heading.is(f));
        let ColumnHeader { unit, basis, period, .. } = heading;
        let said = [unit.scale.is_some(), unit.mass.is_some(), unit.currency.is_some()];
        let detail = said.into_iter().chain([basis.is_some(), period.is_some(), heading.in_months]);
        (if essential { ESSENTIAL } else { 5 }) + detail.filter(|&said| said).count() as u32
    };
    let has = |field| first(Meaning::Field(field)).is_some();
    let id_for_name = if has(Field::Id) && !has(Field::Name) { ESSENTIAL - 5 } else { 0 };
    Meaning::all().filter_map(first).map(worth).sum::<u32>() + id_for_name
}
