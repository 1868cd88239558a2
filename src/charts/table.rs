//! The figures behind a chart, as text and as an HTML table.

use super::escape;
use crate::model::words::{fixed, magnitude};

/// The first column names each row.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DataTable {
    pub columns: Vec<DataColumn>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DataColumn {
    pub title: String,
    pub numeric: bool,
    pub cells: Vec<String>,
}

impl DataTable {
    pub fn words(mut self, title: &str, cells: Vec<String>) -> Self {
        self.columns.push(DataColumn { title: title.to_owned(), numeric: false, cells });
        self
    }

    /// A column of figures that are written already.
    pub fn figures(mut self, title: &str, cells: Vec<String>) -> Self {
        self.columns.push(DataColumn { title: title.to_owned(), numeric: true, cells });
        self
    }

    /// A column of amounts with one magnitude and one number of decimals, so that they line up.
    pub fn amounts(self, name: &str, unit: &str, amounts: Vec<Option<f64>>) -> Self {
        let sizes =
            || amounts.iter().flatten().map(|amount| amount.abs()).filter(|&size| size > 0.0);
        // The geometric mean, so that one huge amount does not round the rest away.
        let typical =
            libm::pow(10.0, sizes().map(libm::log10).sum::<f64>() / sizes().count().max(1) as f64);
        // Shortened only from tens of millions, where two decimals still give four digits.
        let (divisor, suffix) = magnitude(typical / 10.0);
        let whole = sizes().all(|size| (size / divisor - (size / divisor).round()).abs() < 1e-9);
        let decimals = if whole { 0.0 } else { 2.0 - libm::floor(libm::log10(typical / divisor)) };
        let decimals = (decimals as usize).max(if divisor > 1.0 && !whole { 2 } else { 0 }).min(6);
        let write =
            |amount: &Option<f64>| amount.map_or("–".into(), |a| fixed(a / divisor, decimals));
        let title = match format!("{suffix} {}", unit.trim()).trim() {
            "" => name.to_owned(),
            // The unit stays on one line when the title wraps.
            unit => format!("{name} ({})", unit.replace(' ', "\u{a0}")),
        };
        self.figures(&title, amounts.iter().map(write).collect())
    }

    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, |column| column.cells.len())
    }

    /// The cells of one row that are not empty, each with its column's title.
    pub fn row(&self, row: usize) -> Vec<(String, String)> {
        let cell =
            |column: &DataColumn| Some((column.title.clone(), column.cells.get(row)?.clone()));
        self.columns.iter().filter_map(cell).filter(|(_, cell)| !cell.is_empty()).collect()
    }

    /// A `<table>`, which screen readers announce as `name`.
    pub fn html(&self, name: &str) -> String {
        let cell = |tag: &str, scope: &str, column: &DataColumn, text: &str| {
            let class = if column.numeric { " class=\"figure\"" } else { "" };
            format!("<{tag}{scope}{class}>{}</{tag}>", escape(text))
        };
        let mut html =
            format!("<table class=\"figures\" aria-label=\"{}\"><thead><tr>", escape(name));
        for column in &self.columns {
            html += &cell("th", " scope=\"col\"", column, &column.title);
        }
        html += "</tr></thead><tbody>";
        for row in 0..self.rows() {
            html += "<tr>";
            for (position, column) in self.columns.iter().enumerate() {
                let (tag, scope) =
                    if position == 0 { ("th", " scope=\"row\"") } else { ("td", "") };
                html += &cell(tag, scope, column, &column.cells[row]);
            }
            html += "</tr>\n";
        }
        html + "</tbody></table>"
    }
}

pub fn yes_or_no(answer: bool) -> String {
    if answer { "Yes" } else { "No" }.to_owned()
}
