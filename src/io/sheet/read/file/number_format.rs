//! What a cell's number format says about its figure: `"£"0.0"m"`, `#,##0,` or `0%`.

use std::rc::Rc;

use crate::io::cell::number::{shifted, unmistakable};
use crate::io::cell::unit::WrittenUnit;
use crate::io::cell::wording::fold;
use crate::io::sheet::read::grid::{GridRow, ShownUnit};
use crate::model::Value;

pub enum CellFormat {
    Percentage,
    Unit(Rc<ShownUnit>),
}

impl CellFormat {
    /// Reads the first section of a format code, which is the one for positive figures.
    pub fn read(code: &str) -> Option<Self> {
        let (mut words, mut commas, mut has_digits) = (String::new(), 0, false);
        let mut chars = code.chars();
        while let Some(c) = chars.next() {
            match c {
                ';' => break,
                '%' => return Some(Self::Percentage),
                '"' => words.extend(chars.by_ref().take_while(|&c| c != '"')),
                '\\' => words.extend(chars.next()),
                // Padding, as wide as the next character or made of it.
                '_' | '*' => drop(chars.next()),
                '[' => {
                    // "[$€-407]" is a currency and its locale. Other brackets hold colours.
                    let inside: String = chars.by_ref().take_while(|&c| c != ']').collect();
                    let currency = inside.strip_prefix('$').and_then(|rest| rest.split('-').next());
                    words.push_str(currency.unwrap_or_default());
                }
                '0' | '#' | '?' => {
                    (commas, has_digits) = (0, true);
                    words.push(' ');
                }
                ',' => commas += 1,
                '$' | 'K' | 'k' => words.push(c),
                'M' if has_digits => words.push(c),
                c if !c.is_ascii() => words.push(c),
                _ => {}
            }
        }
        let unit = WrittenUnit::read(&fold(&words));
        let shown = ShownUnit { unit, hidden_power: 3 * commas.min(4) };
        (shown != ShownUnit::default()).then(|| Self::Unit(Rc::new(shown)))
    }

    /// A cell that shows 12% holds 0.12, which must not pass for tonnes or money.
    pub fn apply(&self, row: &mut GridRow, column: usize) {
        let Value::Number(number) = *row.cell(column) else { return };
        match self {
            Self::Percentage => {
                row.set(column, Value::Text(unmistakable(shifted(number, 2)) + "%"))
            }
            Self::Unit(shown) => row.formats.push((column, Rc::clone(shown))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_format_gives_its_words_and_the_zeros_that_it_hides() {
        let shown = |code| match CellFormat::read(code) {
            Some(CellFormat::Unit(shown)) => Some((shown.unit.clone(), shown.hidden_power)),
            Some(CellFormat::Percentage) => Some((WrittenUnit::read("percent"), 0)),
            None => None,
        };
        let formats = [
            (r#""£"0.00"m""#, "£ m", 0),
            (r#"#,##0.0,," M €";[Red]-0"#, "m €", 6),
            (r#"_-[$€-407]\ * #,##0_-"#, "€", 0),
            (r"0.0%_);\(0.0%\)", "percent", 0),
        ];
        for (code, words, power) in formats {
            assert_eq!(shown(code), Some((WrittenUnit::read(words), power)), "{code}");
        }
        assert_eq!(["General", "#,##0.00_W", "0.00E+00", "@"].map(shown), [None, None, None, None]);
    }
}
