//! Results as text for people.

mod answers;
mod front;
mod plan;
mod risk;

use comfy_table::{CellAlignment, Table, TableComponent, presets};

pub use self::answers::{findings, no_plan};
pub use self::front::solution;
pub use self::plan::headline;
pub use self::risk::{risk, safety};
use crate::charts::DataTable;

/// Sentences are folded to fit a terminal of the usual width.
const LINE: usize = 80;

/// Users' text must not steer the terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

/// Blocks of text with a blank line between them, ready to print.
pub fn page(blocks: impl IntoIterator<Item = String>) -> String {
    let blocks: Vec<String> = blocks.into_iter().filter(|block| !block.is_empty()).collect();
    printable(&blocks.join("\n\n"))
}

/// The first row is the header. Columns are figures, set flush right, unless listed in `words`.
fn table(rows: Vec<Vec<String>>, words: &[usize]) -> String {
    let mut table = Table::new();
    table.load_preset(presets::NOTHING).set_style(TableComponent::HeaderLines, '-');
    let on_one_line = |cell: String| cell.replace(char::is_control, " ");
    let mut rows = rows.into_iter().map(|row| row.into_iter().map(on_one_line));
    table.set_header(rows.next().into_iter().flatten()).add_rows(rows);
    for (index, column) in table.column_iter_mut().enumerate() {
        column.set_padding((if index == 0 { 0 } else { 2 }, 0));
        if !words.contains(&index) {
            column.set_cell_alignment(CellAlignment::Right);
        }
    }
    table.trim_fmt()
}

/// Nothing, if it has no rows.
fn data_table(data: &DataTable) -> String {
    let columns = || data.columns.iter();
    let header = columns().map(|column| column.title.clone()).collect();
    let rows =
        (0..data.rows()).map(|row| columns().map(|column| column.cells[row].clone()).collect());
    let words: Vec<usize> =
        (0..data.columns.len()).filter(|&it| !data.columns[it].numeric).collect();
    if data.rows() == 0 {
        String::new()
    } else {
        table([header].into_iter().chain(rows).collect(), &words)
    }
}

/// A block under its heading. Nothing, if the block is empty.
fn headed(heading: &str, block: String) -> String {
    if block.is_empty() { block } else { format!("{heading}\n\n{block}") }
}

/// Folds `text` into lines. The first begins with `lead`, and the rest are indented as far.
fn folded(lead: &str, text: &str) -> String {
    let mut folded = lead.to_owned();
    let mut column = lead.len();
    for word in text.split_whitespace() {
        let width = word.chars().count();
        if column > lead.len() && column + 1 + width > LINE {
            folded += &format!("\n{:1$}", "", lead.len());
            column = lead.len();
        } else if column > lead.len() {
            folded.push(' ');
            column += 1;
        }
        folded += word;
        column += width;
    }
    folded
}

pub fn paragraph(text: &str) -> String {
    folded("", text)
}

/// A heading over a list. Nothing if the list is empty.
fn bullets(heading: &str, items: impl IntoIterator<Item = String>) -> String {
    let lines: Vec<String> = items.into_iter().map(|item| folded("  - ", &item)).collect();
    if lines.is_empty() { String::new() } else { format!("{heading}\n{}", lines.join("\n")) }
}
