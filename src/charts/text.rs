//! Text in charts: how wide it is, and how it is kept from becoming markup.

/// The size of all text in a chart, in pixels.
pub const FONT: i32 = 12;

/// `text` as the content of an element or a quoted attribute, in HTML or SVG.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            _ => escaped.push(printable(letter)),
        }
    }
    escaped
}

/// A space in place of what XML does not allow.
pub fn printable(letter: char) -> char {
    if letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}') { ' ' } else { letter }
}

/// A generous estimate in pixels. Nothing is measured, so a chart is the same wherever it is drawn.
pub fn width(text: &str) -> i32 {
    (text.chars().map(hundredths).sum::<i32>() * FONT + 99) / 100
}

/// As much of `text` as fits in `room` pixels, with an ellipsis if that is not all.
pub fn shorten(text: &str, room: i32) -> String {
    let mut left = room * 100 / FONT;
    let fits = |letter: &char| {
        left -= hundredths(*letter);
        left >= 0
    };
    let mut kept: String = text.chars().take_while(fits).collect();
    if kept.len() < text.len() {
        while width(&kept) + FONT > room && kept.pop().is_some() {}
        kept.truncate(kept.trim_end().len());
        kept.push('…');
    }
    kept
}

/// A letter's width in hundredths of the font size, in the wider of the usual system fonts.
fn hundredths(letter: char) -> i32 {
    match letter {
        ' ' | ',' | '.' | ':' | '\'' | 'i' | 'j' | 'l' | 'I' => 31,
        'f' | 'r' | 't' | '(' | ')' | '-' | '₂' => 40,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '…' | '\u{2e80}'.. => 100,
        'A'..='Z' | '&' | '<' | '>' | '=' | '+' => 74,
        _ => 64,
    }
}
