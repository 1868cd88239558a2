//! CSV, TSV and pasted text, with any common separator.

use csv::{ReaderBuilder, StringRecord};

use crate::io::sheet::guard;
use crate::io::sheet::read::grid::{COLUMNS, Grid, MemoryAllowance};
use crate::model::{Mistake, Place, Value};

/// On a tie the last wins, as the comma is the likeliest to stand inside a cell.
const SEPARATORS: [u8; 4] = *b",|;\t";
/// The separator is chosen on this many lines.
const SAMPLE_LINES: usize = 60;

pub fn sheet(text: &str, score: fn(&Grid) -> u32) -> Result<Grid, Mistake> {
    let text = text.trim_start_matches('\u{feff}');
    if text.trim_start().starts_with('<') && text.trim_end().ends_with('>') {
        let cause = "it is a web page or XML, whatever its name says";
        return Err(Place::File.mistake(cause, "Open it in a spreadsheet and save it as xlsx"));
    }
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    // Excel does not show a `sep=` line, so rows are counted from the next.
    let (text, separator) = match first.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', declared @ 1..=127, ..] => (rest, *declared),
        _ => (text, likeliest_separator(text, score)),
    };
    let (sheet, open_quote) = split(text, separator)?;
    match open_quote {
        None => Ok(sheet),
        Some(row) => Err(Place::Field(format!("Row {row}")).mistake(
            "a quotation mark opens and is never closed, which hides the rows after it",
            "Close it or remove it",
        )),
    }
}

/// The one that gives the best header, and then the most cells in rows of one width.
fn likeliest_separator(text: &str, score: fn(&Grid) -> u32) -> u8 {
    let end = text.match_indices('\n').nth(SAMPLE_LINES).map_or(text.len(), |(at, _)| at);
    let sample = &text[..text.floor_char_boundary(end.min(200_000))];
    let merit = |&separator: &u8| {
        let (sheet, _) = split(sample, separator).unwrap_or_default();
        let widths = || sheet.rows.iter().map(|row| row.cells.len());
        let regular = widths().map(|width| (width - 1) * widths().filter(|&w| w == width).count());
        (score(&sheet), regular.max())
    };
    let present = SEPARATORS.into_iter().filter(|separator| sample.as_bytes().contains(separator));
    present.max_by_key(merit).unwrap_or(b',')
}

/// The cells, and the row of a quotation mark that is never closed.
fn split(text: &str, separator: u8) -> Result<(Grid, Option<usize>), Mistake> {
    let text = without_padding(text, separator);
    let mut reader = ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut sheet = Grid { separator: Some(separator), ..Grid::default() };
    let (memory, mut record) = (&mut MemoryAllowance::default(), StringRecord::new());
    let (mut row, mut open_quote) = (0, None);
    let mut start = 0;
    while reader.read_record(&mut record).unwrap_or(false) {
        let end = reader.position().byte() as usize;
        let raw = &text.as_bytes()[start..end];
        start = end;
        // The reader passes over empty lines, which a spreadsheet counts as rows.
        row += raw.iter().take_while(|&&byte| byte == b'\n').count();
        for (column, cell) in record.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            sheet.put((row, column), Value::Text(guard::lift(cell).into()), memory)?;
        }
        row += 1;
        if let Some(last) = sheet.rows.last_mut().filter(|last| last.number as usize == row) {
            last.cells.resize(record.len().min(COLUMNS), Value::Blank);
        }
        let spans_lines = record.iter().any(|cell| cell.trim_end().contains('\n'));
        let unpaired = raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1;
        open_quote = open_quote.or((spans_lines && unpaired).then_some(row));
    }
    Ok((sheet, open_quote))
}

/// People type a space after a separator, where it would hide an opening quotation mark.
fn without_padding(text: &str, separator: u8) -> String {
    let mut tidy = String::with_capacity(text.len());
    let mut quoted = false;
    for piece in text.split_inclusive('"') {
        let Some(before) = piece.strip_suffix('"') else {
            tidy.push_str(piece);
            break;
        };
        let trimmed = before.trim_end_matches([' ', '\u{a0}']);
        let opens = match trimmed.bytes().last() {
            Some(last) => last == separator || last == b'\n',
            // The start of the text, or the second of a doubled mark.
            None => before.is_empty() || tidy.is_empty(),
        };
        quoted = !quoted && opens;
        tidy.push_str(if quoted { trimmed } else { before });
        tidy.push('"');
    }
    tidy
}
