//! One sheet of the workbook, written from the top down in the house style.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Worksheet, XlsxError};

use crate::model::Value;

const INK: u32 = 0x17_21_1d;
const MUTED: u32 = 0x55_62_5c;
const LINE: u32 = 0xdd_e2_de;
pub const ACCENT: u32 = 0x0b_6b_53;
pub const FILL: u32 = 0xd5_eb_e2;
const WARNING: u32 = 0x8a_4b_00;
const A4: u8 = 9;
const LINE_HEIGHT: f64 = 15.0;

pub type XlsxResult<T = ()> = Result<T, XlsxError>;

pub type StyledCell = (Value, Format);

pub struct SheetWriter {
    pub sheet: Worksheet,
    /// The next row to write.
    pub row: u32,
    widths: Vec<f64>,
}

impl SheetWriter {
    /// The row of the first header, under the title and the subtitle.
    pub const FIRST_ROW: u32 = 3;

    pub fn new(name: &str, title: &str, subtitle: &str, widths: Vec<f64>) -> XlsxResult<Self> {
        let mut sheet = Worksheet::new();
        sheet.set_name(name)?.set_screen_gridlines(false);
        sheet.set_paper_size(A4).set_landscape().set_print_fit_to_pages(1, 0);
        sheet.set_footer("&L&A&RPage &P of &N");
        for (column, &width) in (0..).zip(&widths) {
            sheet.set_column_width(column, width)?;
        }
        let large = Format::new().set_bold().set_font_size(16).set_font_color(ACCENT);
        sheet.write_string_with_format(0, 0, title, &large)?.set_row_height(0, 26)?;
        sheet.write_string_with_format(1, 0, subtitle, &Format::new().set_font_color(MUTED))?;
        Ok(Self { sheet, row: Self::FIRST_ROW, widths })
    }

    /// A line that must not be missed, under the subtitle.
    pub fn warn(&mut self, warning: &str) -> XlsxResult {
        self.sheet.write_string_with_format(
            2,
            0,
            warning,
            &Format::new().set_bold().set_font_color(WARNING),
        )?;
        Ok(())
    }

    /// A text that wraps over the width of the sheet.
    pub fn paragraph(&mut self, text: &str) -> XlsxResult {
        let format = Format::new()
            .set_font_color(INK)
            .set_indent(1)
            .set_text_wrap()
            .set_align(FormatAlign::Top);
        let lines = (width(text) / (self.widths.iter().sum::<f64>() - 3.0)).ceil();
        self.sheet.merge_range(
            self.row,
            0,
            self.row,
            self.widths.len() as u16 - 1,
            text,
            &format,
        )?;
        self.sheet.set_row_height(self.row, LINE_HEIGHT * lines + 4.0)?;
        self.row += 1;
        Ok(())
    }

    pub fn header(&mut self, labels: &[String], is_text: impl Fn(usize) -> bool) -> XlsxResult {
        let cells = labels.iter().enumerate().map(|(column, label)| {
            let format =
                Format::new().set_bold().set_font_color(0xff_ff_ff).set_background_color(ACCENT);
            let side = if is_text(column) { FormatAlign::Left } else { FormatAlign::Right };
            let format = format.set_align(side).set_align(FormatAlign::VerticalCenter);
            (Value::Text(label.clone()), format.set_indent(1).set_text_wrap())
        });
        self.line(cells.collect())
    }

    /// Keeps the row just written, and the first columns, in view and on every printed page.
    pub fn freeze(&mut self, columns: u16) -> XlsxResult {
        self.sheet
            .set_freeze_panes(self.row, columns)?
            .set_repeat_rows(self.row - 1, self.row - 1)?;
        Ok(())
    }

    /// Text is written as text, so a name that starts with "=" is never a formula.
    pub fn line(&mut self, cells: Vec<StyledCell>) -> XlsxResult {
        let mut lines: f64 = 1.0;
        for (column, (value, format)) in (0..).zip(cells) {
            match value {
                Value::Number(n) => {
                    self.sheet.write_number_with_format(self.row, column, n, &format)?
                }
                Value::Text(text) => {
                    let room = self.widths.get(usize::from(column)).map_or(f64::MAX, |w| w - 3.0);
                    lines = lines.max(text.lines().map(|line| (width(line) / room).ceil()).sum());
                    let format = if text.starts_with(['=', '+', '-', '@']) {
                        format.set_quote_prefix()
                    } else {
                        format
                    };
                    self.sheet.write_string_with_format(self.row, column, text, &format)?
                }
                _ => self.sheet.write_blank(self.row, column, &format)?,
            };
        }
        self.sheet.set_row_height(self.row, LINE_HEIGHT * lines.min(20.0) + 4.0)?;
        self.row += 1;
        Ok(())
    }
}

fn body() -> Format {
    let format = Format::new().set_font_color(INK).set_align(FormatAlign::VerticalCenter);
    format.set_border_bottom(FormatBorder::Thin).set_border_bottom_color(LINE)
}

pub fn words() -> Format {
    body().set_align(FormatAlign::Left).set_indent(1).set_text_wrap()
}

/// Padded by its pattern, as LibreOffice draws an indent on the right unevenly.
pub fn figures(pattern: &str) -> Format {
    body().set_align(FormatAlign::Right).set_num_format(format!("{pattern}_W"))
}

pub fn text(text: &str) -> StyledCell {
    (Value::Text(text.into()), words())
}

pub fn hint(text: &str) -> StyledCell {
    (Value::Text(text.into()), words().set_font_color(MUTED))
}

pub fn figure(value: impl Into<Option<f64>>, pattern: &str) -> StyledCell {
    (value.into().map_or(Value::Blank, Value::Number), figures(pattern))
}

pub fn bold(cells: Vec<StyledCell>) -> Vec<StyledCell> {
    cells.into_iter().map(|(value, format)| (value, format.set_bold())).collect()
}

pub fn filled((value, format): StyledCell) -> StyledCell {
    (value, format.set_background_color(FILL))
}

/// Grouped thousands, with the fewest decimals, up to `most`, that show all the values.
pub fn pattern(values: impl IntoIterator<Item = f64>, most: usize) -> String {
    let decimals = |value: f64| value.to_string().split_once('.').map_or(0, |(_, part)| part.len());
    match values.into_iter().map(decimals).max().unwrap_or(0).min(most) {
        0 => "#,##0".into(),
        decimals => format!("#,##0.{}", "0".repeat(decimals)),
    }
}

/// A column's width for these texts. Longer ones wrap.
pub fn width_for<'a>(texts: impl Iterator<Item = &'a str>, least: f64) -> f64 {
    texts.map(|text| width(text) + 4.0).fold(least, f64::max).min(56.0)
}

/// Chinese characters take two places.
fn width(text: &str) -> f64 {
    text.chars().map(|c| if c < '\u{2e80}' { 1.0 } else { 2.0 }).sum()
}

/// "Cost (CNY)".
pub fn labelled(label: &str, unit: &str) -> String {
    if unit.is_empty() { label.into() } else { format!("{label} ({unit})") }
}
