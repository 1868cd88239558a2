//! Bytes to text. A mark or valid UTF-8 settles the encoding; anything else is a doubt.

use encoding_rs::{Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::io::cell::wording::quoted;
use crate::io::sheet::ImportAnswer;
use crate::io::sheet::read::context::ImportContext;
use crate::model::{Mistake, Place};

pub fn decode(bytes: &[u8], context: &mut ImportContext) -> Result<String, Mistake> {
    let chosen = context.choices.latest(|answer| match answer {
        ImportAnswer::Encoding(label) => Some(label),
        _ => None,
    });
    let chosen = chosen.map(|label| named(label)).transpose()?;
    let evident = evident(bytes);
    let encoding = chosen.or(evident).unwrap_or(if is_chinese(bytes) { GBK } else { WINDOWS_1252 });
    let (text, used, damaged) = encoding.decode(bytes);
    let line_of = |c| text.split(c).next().unwrap_or_default().split('\n').count();
    if text.contains('\0') || text.starts_with("%PDF") {
        let line = if text.starts_with("%PDF") { 1 } else { line_of('\0') };
        let cause =
            format!("it is neither a scenario, a workbook nor text: line {line} holds binary data");
        return Err(
            Place::File.mistake(cause, "Choose a JSON, CSV, TSV, xlsx, xlsb, xls or ods file")
        );
    }
    if damaged && chosen.is_none() {
        let cause = format!("line {} is not valid {}", line_of('\u{fffd}'), used.name());
        return Err(Place::File.mistake(cause, "Save it again as CSV UTF-8"));
    }
    if evident.is_none() {
        let option = |encoding: &'static Encoding| {
            let (text, _) = encoding.decode_without_bom_handling(bytes);
            let cell = text.split([',', ';', '\t', '\r', '\n']).find(|cell| !cell.is_ascii());
            let words = format!("{}, with {}", encoding.name(), quoted(cell.unwrap_or_default()));
            (ImportAnswer::Encoding(encoding.name().to_lowercase()), words)
        };
        let mut options = vec![option(WINDOWS_1252), option(GBK)];
        if ![WINDOWS_1252, GBK].contains(&encoding) {
            options.push(option(encoding));
        }
        let taken = [WINDOWS_1252, GBK].iter().position(|&e| e == encoding).unwrap_or(2);
        context.ask("The text is not UTF-8. Which encoding is it in?".into(), options, taken);
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n").trim_end_matches('\u{1a}').to_owned())
}

fn named(label: &str) -> Result<&'static Encoding, Mistake> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        let cause = format!("{} is not known", quoted(label));
        Place::field("Encoding").mistake(cause, "Use a name such as utf-8, windows-1252 or gbk")
    })
}

fn evident(bytes: &[u8]) -> Option<&'static Encoding> {
    // Without a mark, UTF-16 shows in the zero half of each digit and separator.
    let zeros = |half| bytes.iter().take(2_000).skip(half).step_by(2).filter(|&&b| b == 0).count();
    match (Encoding::for_bom(bytes), zeros(0), zeros(1)) {
        (Some((marked, _)), ..) => Some(marked),
        (None, even, odd) if odd > 4 * even + 2 => Some(UTF_16LE),
        (None, even, odd) if even > 4 * odd + 2 => Some(UTF_16BE),
        _ => is_mostly_utf8(bytes).then_some(UTF_8),
    }
}

/// One damaged byte must not turn every accent of a UTF-8 file into two wrong letters.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut damaged) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        damaged += usize::from(!chunk.invalid().is_empty());
    }
    sound >= 4 * damaged
}

/// Common Chinese characters are pairs of high bytes. Accented letters come mostly one at a time,
/// and where two meet, as in "Größe", they do so inside a Latin word.
fn is_chinese(bytes: &[u8]) -> bool {
    let (mut chinese, mut western) = (0, 0);
    let mut start = 0;
    for run in bytes.chunk_by(|a, b| a.is_ascii() == b.is_ascii()) {
        let in_word = bytes[..start].last().is_some_and(u8::is_ascii_lowercase);
        start += run.len();
        match run {
            _ if run.is_ascii() => {}
            // No Western character has this byte, which starts GB18030's "₂" and "¥".
            [.., 0x81] | [_, _, _, _, ..] => chinese += run.len().max(4),
            [0xA1..=0xFF, 0xA1..=0xFF] if !in_word => chinese += 2,
            _ => western += 1,
        }
    }
    chinese > western && GBK.decode_without_bom_handling_and_without_replacement(bytes).is_some()
}
