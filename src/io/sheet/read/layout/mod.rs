//! The second stage: finds the tables in a sheet, each with a header of up to three rows under
//! whatever titles there are.

mod cells;
mod stacked;

use super::grid::{Grid, GridRow};
use super::header::{Certainty, ColumnHeader, HeaderWords, LONGEST, normalised, vocabulary as v};
use crate::io::cell::unit::WrittenUnit;
use crate::io::cell::wording::quoted;
use crate::io::cell::{self, Mark, WrittenNumber};
use crate::io::sheet::{ColumnAddress, Meaning};
use crate::model::Field;

/// The first header is looked for in this many rows that hold anything.
const SEARCHED_ROWS: usize = 60;
/// In a wide sheet, the search ends sooner.
const SEARCHED_CELLS: usize = 3_000;
/// How many later rows may be read in full to see whether they are a header.
const LATER_HEADERS: usize = 200;
const HEADER_ROWS: usize = 3;
/// What a cost, a CO2 and a name column each add to a header's score.
const ESSENTIAL: u32 = 100;

#[derive(Default)]
pub struct SheetTable<'a> {
    /// Its place among the sheet's tables, from 0.
    pub position: usize,
    /// Titles and notes.
    pub above: &'a [GridRow],
    pub header: &'a [GridRow],
    pub body: &'a [GridRow],
    /// One for each column, as far as the last that holds anything.
    pub headers: Vec<ColumnHeader>,
    /// Each column of figures that has its unit or currency in another column, with that column.
    pub unit_columns: Vec<(usize, usize)>,
    /// How much it looks like a list of projects.
    pub score: u32,
}

/// The score of a sheet's first table.
pub fn score(sheet: &Grid) -> u32 {
    SheetTable::search(&sheet.rows).score
}

/// Whether the sheet's first table has a cost, a CO2 and names.
pub fn has_list(sheet: &Grid) -> bool {
    SheetTable::search(&sheet.rows).is_list()
}

/// Whether a score is that of a table with a cost, a CO2 and a name column.
pub fn is_complete(score: u32) -> bool {
    score >= 3 * ESSENTIAL
}

/// At least one table. A header that differs from the one before it starts another, and so does
/// one that is repeated under a note for which `names_unit` holds.
pub fn tables(
    sheet: &Grid,
    header_row: Option<u32>,
    names_unit: fn(&GridRow) -> bool,
) -> Vec<SheetTable<'_>> {
    let rows = sheet.rows.as_slice();
    let mut table = match header_row {
        Some(0) => SheetTable { body: rows, ..SheetTable::default() },
        Some(number) => SheetTable::at(rows, rows.partition_point(|row| row.number < number)),
        None => SheetTable::search(rows),
    };
    let (mut tables, mut tries) = (Vec::new(), LATER_HEADERS);
    while let Some(next) = table.split_off(names_unit, &mut tries) {
        tables.push(std::mem::replace(&mut table, next));
    }
    tables.push(table);
    for (position, table) in tables.iter_mut().enumerate() {
        let width = table.body.iter().filter_map(|row| row.filled().last()).max();
        let width = width.map_or(0, |last| last + 1).max(table.headers.len());
        table.headers.resize_with(width, ColumnHeader::default);
        table.position = position;
    }
    tables
}

impl<'a> SheetTable<'a> {
    pub fn address(&self, index: usize) -> ColumnAddress {
        ColumnAddress { table: self.position, index }
    }

    /// Column F ("Unit cost").
    pub fn column_name(&self, index: usize) -> String {
        format!("Column {}", self.short_name(index))
    }

    /// F ("Unit cost").
    pub fn short_name(&self, index: usize) -> String {
        match self.headers[index].text.as_str() {
            "" => self.address(index).to_string(),
            header => format!("{} ({})", self.address(index), quoted(header)),
        }
    }

    pub fn repeats_header(&self, row: &GridRow) -> bool {
        let repeats = |header: &GridRow| {
            !header.is_lone() && header.filled().all(|c| row.text(c) == header.text(c))
        };
        self.header.iter().any(repeats) || self.numbers_columns(row)
    }

    /// A first row of "(1) (2) (3)" or "a b c" belongs to the header.
    fn numbers_columns(&self, row: &GridRow) -> bool {
        let is_numbered = |(place, column): (u8, usize)| {
            let text = row.text(column).trim_matches(['(', ')', '[', ']', '-']).to_lowercase();
            text == (place + 1).to_string() || text.as_bytes() == [b'a' + place]
        };
        let is_first = !self.header.is_empty()
            && self.body.first().is_some_and(|first| first.number == row.number);
        let least = if row.label().starts_with(['(', '[']) { 3 } else { 4 };
        is_first && row.filled().count() >= least && (0..26).zip(row.filled()).all(is_numbered)
    }

    fn search(rows: &'a [GridRow]) -> Self {
        let mut best = Self::default();
        let mut cells = 0;
        let has_room = |row: &&GridRow| {
            cells += row.cells.len();
            cells <= SEARCHED_CELLS
        };
        let searched = rows.iter().take(SEARCHED_ROWS).take_while(has_room).count();
        for start in (0..searched).filter(|&start| may_start_header(&rows[start..])) {
            if best.is_list() && start > best.above.len() + best.header.len() {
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

    /// It has a cost and a CO2 column, and a column of names by its header or its first cells.
    fn is_list(&self) -> bool {
        let has = |field| self.headers.iter().any(|header| header.is(field));
        let is_named = |row: &GridRow| {
            row.filled().count() >= 3
                && row.label().starts_with(char::is_alphabetic)
                && !is_wordy(row)
        };
        let has_names = || self.body.iter().take(3).any(is_named);
        is_complete(self.score) || (has(Field::UnitCost) && has(Field::UnitCo2) && has_names())
    }

    /// The table whose header starts at this position.
    fn at(rows: &'a [GridRow], start: usize) -> Self {
        let (above, rest) = rows.split_at(start);
        let with = |height, headers: Vec<ColumnHeader>| {
            let (header, body) = rest.split_at(height);
            Self { above, header, body, score: score_of(&headers), headers, ..Self::default() }
        };
        let Some(top) = rest.first() else { return Self { above, ..Self::default() } };
        let mut best =
            with(1, (0..top.cells.len()).map(|c| ColumnHeader::read(&top.text(c))).collect());
        for (height, lower) in (2..=HEADER_ROWS).zip(&rest[1..]) {
            // "(Rs. in Crore)" at the far right is about the whole table.
            let is_unit = || WrittenUnit::read(&normalised(&top.label())).is_pure();
            let is_title =
                top.is_lone() && (top.filled().next() <= lower.filled().next() || is_unit());
            if is_title
                || lower.number != top.number + height as u32 - 1
                || !is_wordy(lower)
                || best.names_a_project(lower)
            {
                break;
            }
            let taller = with(height, stacked::headers(&rest[..height]));
            if taller.score > best.score
                || best.is_row_of_units(lower)
                || lower.merged_down.len() > 1
            {
                best = taller;
            }
        }
        best
    }

    /// The row has text of its own under the names, which no lower row of a header has.
    fn names_a_project(&self, row: &GridRow) -> bool {
        let is_name = |column: usize| {
            self.headers
                .get(column)
                .is_some_and(|h| h.is(Field::Name) && h.certainty > Certainty::Hinted)
        };
        let has_words = |column| {
            let header = ColumnHeader::read(&row.text(column));
            header.meaning.is_none()
                && !header.unit.is_pure()
                && !header.has("text,string,unit,units,einheit,unite,单位")
        };
        is_complete(self.score)
            && row.filled().any(|c| is_name(c) && !row.merged_down.contains(&c) && has_words(c))
    }

    /// It has "€" or "t" under a column of amounts.
    fn is_row_of_units(&self, row: &GridRow) -> bool {
        row.filled().filter(|column| !row.merged_down.contains(column)).any(|column| {
            self.headers.get(column).is_some_and(ColumnHeader::is_amount)
                && WrittenUnit::read(&normalised(&row.text(column))).is_pure()
        })
    }

    /// Ends the body before the next header, and returns the table that starts there.
    fn split_off(&mut self, names_unit: fn(&GridRow) -> bool, tries: &mut usize) -> Option<Self> {
        let body = self.body;
        for start in
            (1..body.len()).filter(|&at| !body[at].is_lone() && may_start_header(&body[at..]))
        {
            let titles = body[..start]
                .iter()
                .rev()
                .take(SEARCHED_ROWS)
                .take_while(|row| row.is_lone())
                .count();
            let (before, rest) = body.split_at(start - titles);
            if self.repeats_header(&body[start]) && !rest[..titles].iter().any(names_unit) {
                continue;
            }
            *tries = tries.checked_sub(1)?;
            let next = Self::at(rest, titles);
            let known = next.headers.iter().filter(|header| header.meaning.is_some());
            let amounts =
                known.filter(|header| header.is_amount() && header.text.len() < 60).count();
            // A project called "Carbon audit" whose cost is "price to come" is no header.
            let has_figures = next.body.first().is_some_and(|row| !is_wordy(row) || row.is_lone());
            let is_apart = titles > 0 || body[start - 1].number + 1 < body[start].number;
            if has_figures && (next.is_list() || (is_apart && amounts > 0)) {
                self.body = before;
                return Some(next);
            }
        }
        None
    }
}

/// A quick test, which spares most rows a full reading as a header.
fn may_start_header(rows: &[GridRow]) -> bool {
    let mentions_amounts = |row: &GridRow| {
        let texts =
            row.filled().map(|column| row.text(column)).filter(|text| text.len() <= LONGEST);
        texts
            .map(|text| HeaderWords::of(&text))
            .any(|words| words.has(v::COST) || words.has(v::CO2))
    };
    is_wordy(&rows[0])
        && rows.iter().take(HEADER_ROWS).take_while(|row| is_wordy(row)).any(mentions_amounts)
}

/// It has no figures, but for scales such as "£000" and the years over a column each.
fn is_wordy(row: &GridRow) -> bool {
    let is_figure = |text: &str| {
        let text = cell::without_hedge(text).unwrap_or(text);
        let Some(figure) = WrittenNumber::read(text, Mark::Point) else { return false };
        let is_year = text.len() <= 7 && text.starts_with("20") && figure.value >= 2000.0;
        let is_scale = || {
            text.contains("000")
                && WrittenUnit::read(&normalised(text)).is_pure()
                && !text.bytes().all(|b| b"10,.".contains(&b))
        };
        let is_label =
            || text.starts_with(char::is_alphabetic) && figure.value < 10.0 && !text.contains(' ');
        let is_word =
            is_year || is_label() || ((figure.value <= 1.0 || text.contains('x')) && is_scale());
        figure.unit().is_some() && !is_word
    };
    !row.filled().any(|column| is_figure(&row.text(column)))
}

fn score_of(headers: &[ColumnHeader]) -> u32 {
    let has = |field| headers.iter().any(|header| header.is(field));
    let worth = |meaning: Meaning| match meaning {
        Meaning::Field(Field::Id) if !has(Field::Name) => ESSENTIAL,
        Meaning::Field(Field::Name) => ESSENTIAL,
        _ if meaning.is_needed() => ESSENTIAL,
        _ => 5,
    };
    let detail = |header: &ColumnHeader| {
        let ColumnHeader { unit, basis, period, part, level, .. } = header;
        let said = [
            unit.scale.is_some(),
            unit.dimension().is_some(),
            unit.per.is_some(),
            basis.is_some(),
            period.is_some(),
            part.is_some(),
            level.is_some(),
        ];
        said.into_iter().filter(|&said| said).count() as u32
    };
    let meanings =
        Meaning::all().filter(|&meaning| headers.iter().any(|h| h.meaning == Some(meaning)));
    let details: u32 = headers.iter().filter(|header| header.meaning.is_some()).map(detail).sum();
    let (essential, other): (Vec<u32>, Vec<u32>) =
        meanings.map(worth).partition(|&w| w == ESSENTIAL);
    essential.iter().sum::<u32>() + (other.iter().sum::<u32>() + details).min(ESSENTIAL - 1)
}
