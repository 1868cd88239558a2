//! Blocks of cells on the clipboard: lines of tab-separated text, as spreadsheets write them.

use super::{Directory, Draft};
use crate::io::cell::{self, Evidence, Mark, WrittenNumber};
use crate::model::words::{count, number};
use crate::model::{Field, Kind, limits};

#[derive(Clone, Debug, PartialEq)]
pub struct Block(Vec<Vec<String>>);

impl Block {
    /// There is always a cell, though it may be blank.
    pub fn read(text: &str) -> Self {
        let (mut lines, mut line, mut rest) = (Vec::new(), Vec::new(), text);
        // One line past the limit is enough for a paste to tell that it is cut short.
        while lines.len() <= limits::PROJECTS {
            let (cell, after) = quoted(rest).unwrap_or_else(|| {
                let (cell, after) = rest.split_at(rest.find(ends_cell).unwrap_or(rest.len()));
                (cell.to_owned(), after)
            });
            // Nothing that takes a paste is wider than the row of goals.
            if line.len() <= limits::HORIZON_YEARS {
                line.push(cell);
            }
            if !after.starts_with('\t') {
                lines.push(std::mem::take(&mut line));
            }
            rest = after.strip_prefix("\r\n").or(after.get(1..)).unwrap_or_default();
            if rest.is_empty() && !after.starts_with('\t') {
                break;
            }
        }
        Self(lines)
    }

    pub fn only_cell(&self) -> Option<&str> {
        self.cells().next().filter(|_| self.cells().count() == 1)
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &str> {
        self.0.iter().flatten().map(String::as_str)
    }

    /// Whether it is a table under headings, and so one to import rather than to put in cells.
    pub fn has_headings(&self) -> bool {
        let is_amount = |text: &String| {
            !text.starts_with(char::is_alphabetic) && cell::money(text, Mark::Point).is_ok()
        };
        let has_amounts = |line: &Vec<String>| line.iter().any(is_amount);
        matches!(&self.0[..], [first, rest @ ..]
            if first.len() > 2 && !has_amounts(first) && rest.iter().any(has_amounts))
    }

    /// The decimal mark that its figures show, and the first figure that could be read either way.
    fn mark(&self, fields: &[Field]) -> (Mark, Option<&str>) {
        let cells = self.0.iter().flat_map(|line| line.iter().zip(fields));
        let amounts = cells
            .filter(|(_, field)| matches!(field.kind(), Kind::Money | Kind::Tonnes | Kind::Share));
        let (mut shown, mut unclear) = (None, None);
        for (text, _) in amounts {
            match WrittenNumber::read(text, Mark::Point).map(|figure| figure.evidence) {
                Some(Evidence::Shows(mark)) => shown = shown.or(Some(mark)),
                Some(Evidence::Either) => unclear = unclear.or(Some(text.as_str())),
                Some(Evidence::Nothing) | None => {}
            }
        }
        (shown.unwrap_or(Mark::Point), unclear.filter(|_| shown.is_none()))
    }
}

fn ends_cell(c: char) -> bool {
    matches!(c, '\t' | '\r' | '\n')
}

/// The cell that `text` starts with and the rest, if the whole cell is in quotes.
fn quoted(text: &str) -> Option<(String, &str)> {
    let (mut cell, mut rest) = (String::new(), text.strip_prefix('"')?);
    loop {
        let (part, after) = rest.split_once('"')?;
        cell += part;
        match after.strip_prefix('"') {
            Some(more) => rest = more,
            None => return after.chars().next().is_none_or(ends_cell).then_some((cell, after)),
        }
        cell.push('"');
    }
}

/// Whether a spreadsheet would run this text as a formula.
fn looks_like_a_formula(text: &str) -> bool {
    text.starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err()
}

impl Draft {
    /// These cells as text for the clipboard.
    pub fn copy(&self, rows: &[usize], fields: &[Field]) -> String {
        let directory = Directory::of(self);
        let cell = |row: usize, field: Field| {
            let mut text = directory.exact(&self.rows[row], field);
            if looks_like_a_formula(&text) {
                // A space keeps it text there, and is trimmed when it is pasted here.
                text.insert(0, ' ');
            }
            let needs_quotes = text.contains(ends_cell) || text.starts_with('"');
            if needs_quotes { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
        };
        let line =
            |&row: &usize| fields.iter().map(|&f| cell(row, f)).collect::<Vec<_>>().join("\t");
        rows.iter().map(line).collect::<Vec<_>>().join("\n")
    }

    /// Puts the same text in each of these cells.
    pub fn fill(&mut self, rows: &[usize], fields: &[Field], text: &str) {
        for &row in rows {
            fields.iter().for_each(|&field| self.put(row, field, text, Mark::Point));
        }
        self.resolve_names();
    }

    /// Puts a block's lines in `rows` and then in new rows, and its columns in `fields`. Says what
    /// it did, with what did not fit and any figure that could have been read another way.
    pub fn paste(&mut self, rows: &[usize], fields: &[Field], block: &Block) -> String {
        let (mark, unclear) = block.mark(fields);
        let (lines, old_rows) = (&block.0, self.rows.len());
        self.append(lines.len().saturating_sub(rows.len()));
        let targets = rows.iter().copied().chain(old_rows..self.rows.len());
        let pasted = targets.clone().count().min(lines.len());
        for (row, line) in targets.zip(lines) {
            for (&field, text) in fields.iter().zip(line) {
                self.put(row, field, text, mark);
            }
        }
        self.resolve_names();

        let mut report = format!("Pasted {}.", count(pasted, "row"));
        if pasted < lines.len() {
            let most = number(limits::PROJECTS as f64);
            report += &format!(" The rest would pass the limit of {most} projects.");
        }
        if lines.iter().any(|line| line.iter().skip(fields.len()).any(|cell| !cell.is_empty())) {
            report += " Cells to the right of the last column were left out.";
        }
        if let Some((text, figure)) =
            unclear.and_then(|text| Some((text, WrittenNumber::read(text, mark)?)))
        {
            report += &format!(" “{}” was read as {}.", text.trim(), figure.value);
        }
        report
    }
}
