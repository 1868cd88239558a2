//! Text made comparable, whatever its case, accents, width and spacing.

/// Lower case, without accents, with ASCII for full-width forms, and with single plain spaces.
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for c in text.chars().map(narrow).flat_map(char::to_lowercase) {
        match c {
            '\u{ad}' | '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{feff}' => {}
            '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{fe0f}' => {}
            'ß' => folded.push_str("ss"),
            '³' => folded.push_str("^3"),
            '⁴' => folded.push_str("^4"),
            '⁶' => folded.push_str("^6"),
            c if !c.is_whitespace() => folded.push(plain(c)),
            _ if folded.is_empty() || folded.ends_with(' ') => {}
            _ => folded.push(' '),
        }
    }
    folded.truncate(folded.trim_end().len());
    folded
}

fn narrow(c: char) -> char {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    match c {
        '！'..='～' => char::from_u32(c as u32 - FULL_WIDTH_OFFSET).unwrap_or(c),
        _ => c,
    }
}

fn plain(c: char) -> char {
    match c {
        'à'..='å' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ñ' => 'n',
        'ø' => 'o',
        'ł' => 'l',
        'ı' => 'i',
        'ò'..='ö' | 'º' | '°' => 'o',
        'ù'..='ü' => 'u',
        '₂' | '²' => '2',
        '‐'..='―' | '−' => '-',
        '‘' | '’' | '´' | '`' => '\'',
        '×' => 'x',
        '￥' => '¥',
        '￡' => '£',
        other => other,
    }
}

/// Whether `word` is an item of a list written with commas.
pub fn among(word: &str, list: &str) -> bool {
    list.as_bytes()
        .split(|&byte| byte == b',')
        .any(|item| item.trim_ascii_start() == word.as_bytes())
}

/// The start of a text, on one line.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 48;
    let line = text.split_whitespace().take(LONGEST).collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_accents_width_and_spacing_fold_away() {
        assert_eq!(fold(" Coût\u{a0}\n UNITAIRE\u{200b} "), "cout unitaire");
        assert_eq!(fold("Cou\u{302}t"), "cout");
        assert_eq!(fold("ＣＯ₂（１２．５）"), "co2(12.5)");
    }
}
