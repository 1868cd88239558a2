//! Keys that are not meant for the page.

use leptos::ev::KeyboardEvent;

/// What browsers report for any key that an input method has taken.
const TAKEN_BY_INPUT_METHOD: u32 = 229;

/// Whether the key belongs to an input method, such as one for Chinese or Japanese. Safari ends the
/// composition before it sends the Enter that confirmed it, so there only the key code tells.
pub fn is_composing(event: &KeyboardEvent) -> bool {
    event.is_composing() || event.key_code() == TAKEN_BY_INPUT_METHOD
}
