//! What the JSON files have in common: decoding, the size limit, the format number and the layout.

mod value;

use std::borrow::Cow;
use std::io;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::ser::{Formatter, Serializer};

use crate::model::{Mistake, Place, Value};

/// Parses JSON in UTF-8, or in the UTF-16 that Windows shells write.
pub fn parse<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Mistake> {
    let text = decode(bytes)?;
    if text.trim().is_empty() {
        return Err(
            Place::File.mistake("it is empty", "Choose another file, or start from an example")
        );
    }
    serde_json::from_str(&text).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
        let (cause, fix) = match cause {
            "recursion limit exceeded" => (
                "brackets are nested past the limit of 128 levels".into(),
                "Check that it is the right file",
            ),
            _ if error.is_eof() => {
                ("the JSON stops before its end".into(), "Copy or save the whole file again")
            }
            _ if error.is_data() => (cause.into(), "Check that it is the right kind of file"),
            _ => (
                format!("this is not valid JSON ({cause})"),
                "Look for a missing or extra comma, quote or bracket",
            ),
        };
        Place::Text { line: error.line(), column: error.column() }.mistake(cause, fix)
    })
}

fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Mistake> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16(&units).ok().map(Cow::Owned)
    };
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] | rest @ [1..=255, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, 1..=255, ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => str::from_utf8(rest).ok().map(Cow::Borrowed),
    };
    text.ok_or_else(|| {
        Place::File.mistake("its text is not in the UTF-8 encoding", "Save it again as UTF-8")
    })
}

/// The format of a file, unless it is unknown or newer than `newest`.
pub fn check_format(format: Option<f64>, newest: u32) -> Result<u32, Mistake> {
    if let Some(known) = (1..=newest).find(|&known| format == Some(known.into())) {
        return Ok(known);
    }
    let (cause, fix) = match format {
        Some(format) if format > f64::from(newest) => (
            format!("format {format} is from a newer version of Greenberth"),
            format!("Update Greenberth: this version reads up to format {newest}"),
        ),
        _ => (
            "the format number is missing or unknown".into(),
            format!("Write \"format\": {newest}"),
        ),
    };
    Err(Place::field("format").mistake(cause, fix))
}

/// Writes a file with one field a line, and one line for each object in a field's list.
pub fn write(value: &impl Serialize, out: impl io::Write) -> io::Result<()> {
    Ok(value.serialize(&mut Serializer::with_formatter(out, Layout::default()))?)
}

/// The same as text.
pub fn text(value: &Value) -> String {
    let mut bytes = Vec::new();
    write(value, &mut bytes).expect("a value is plain data, and memory takes any write");
    String::from_utf8(bytes).expect("JSON is UTF-8")
}

#[derive(Default)]
struct Layout {
    /// How many objects are open.
    depth: usize,
    after_row: bool,
}

impl Formatter for Layout {
    fn begin_object<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        out.write_all(if self.depth == 2 { b"\n  {" } else { b"{" })
    }

    fn end_object<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        self.after_row = self.depth == 1;
        out.write_all(if self.depth == 0 { b"\n}\n" } else { b"}" })
    }

    fn begin_object_key<W: ?Sized + io::Write>(
        &mut self,
        out: &mut W,
        first: bool,
    ) -> io::Result<()> {
        self.after_row = false;
        out.write_all(match (self.depth, first) {
            (1, true) => b"\n ",
            (1, false) => b",\n ",
            (_, true) => b"",
            (_, false) => b", ",
        })
    }

    fn begin_object_value<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn begin_array_value<W: ?Sized + io::Write>(
        &mut self,
        out: &mut W,
        first: bool,
    ) -> io::Result<()> {
        out.write_all(match (first, self.after_row) {
            (true, _) => b"",
            (false, true) => b",",
            (false, false) => b", ",
        })
    }

    fn end_array<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(if self.after_row { b"\n ]" } else { b"]" })
    }

    /// Whole numbers go without ".0", as people type them.
    fn write_f64<W: ?Sized + io::Write>(&mut self, out: &mut W, value: f64) -> io::Result<()> {
        if value.fract() == 0.0 && value.abs() < 1e15 {
            self.write_i64(out, value as i64)
        } else {
            serde_json::ser::CompactFormatter.write_f64(out, value)
        }
    }
}
