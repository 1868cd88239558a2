//! Keeps text in a CSV file from being run as a formula when a spreadsheet opens it.

use std::borrow::Cow;

/// Text that already looks guarded is guarded again, so that lifting one guard restores it.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r', '\n'])
}

pub fn put(text: &str) -> Cow<'_, str> {
    if needs_guard(text) { format!("'{text}").into() } else { text.into() }
}

pub fn lift(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(text)
}
