//! Copy, cut and paste of blocks of cells.

use leptos::ev::ClipboardEvent;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use super::grid::GridState;
use crate::draft::Block;
use crate::io::scenario::check_size;
use crate::model::{Field, Mistake};

const EVENTS: [&str; 3] = ["copy", "cut", "paste"];

pub fn text_of(event: &ClipboardEvent) -> String {
    event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default()
}

/// Browsers differ on which element they send these events to, so the grid hears them all on their
/// way down from the window, and takes those that come while it has the focus.
pub fn listen(grid: GridState) {
    let handle = Closure::<dyn Fn(ClipboardEvent)>::new(move |event: ClipboardEvent| {
        let Some(element) = grid.element.get() else { return };
        if !element.contains(document().active_element().as_deref()) {
            return;
        }
        match event.type_().as_str() {
            "paste" => paste(grid, &event),
            _ if grid.typing.get().is_some() => {}
            kind => copy(grid, &event, kind == "cut"),
        }
    });
    let handle =
        StoredValue::new_local(handle.into_js_value().unchecked_into::<js_sys::Function>());
    for kind in EVENTS {
        window().add_event_listener_with_callback_and_bool(kind, &handle.read_value(), true).ok();
    }
    on_cleanup(move || {
        for kind in EVENTS {
            window()
                .remove_event_listener_with_callback_and_bool(kind, &handle.read_value(), true)
                .ok();
        }
    });
}

fn copy(grid: GridState, event: &ClipboardEvent, cuts: bool) {
    event.prevent_default();
    let (rows, fields) = grid.selected();
    let text = grid.library.history.read().present().copy(&rows, &fields);
    event.clipboard_data().and_then(|data| data.set_data("text/plain", &text).ok());
    if cuts {
        grid.clear();
    }
}

/// One cell fills the selection. A block goes in from the selection's top left corner.
/// A file, or a table under headings, is left for the importer, and one cell for a field that is
/// being typed in.
fn paste(grid: GridState, event: &ClipboardEvent) {
    let text = text_of(event);
    let (block, selection) = (Block::read(&text), grid.selection.get());
    let is_for_field = grid.typing.get().is_some() && block.only_cell().is_some();
    if text.is_empty() || block.has_headings() || is_for_field {
        return;
    }
    event.prevent_default();
    grid.typing.set(None);
    grid.focus();
    if let Err(Mistake { cause, .. }) = check_size(text.len()) {
        return grid.report.set(format!("Nothing was pasted, as {cause}."));
    }
    grid.forget();
    let (selected_rows, selected_fields) = grid.selected();
    if let Some(cell) = block.only_cell().filter(|_| !selected_rows.is_empty()) {
        return grid.library.edit(|draft| draft.fill(&selected_rows, &selected_fields, cell));
    }
    let rows = grid.rows.read()[*selection.rows().start()..].to_vec();
    // A block that is wider than the columns on show goes on into those after them.
    let mut fields = grid.columns.read()[*selection.columns().start()..].to_vec();
    let last_shown = grid.columns.get().into_iter().max();
    fields.extend(Field::ALL.into_iter().filter(|&field| Some(field) > last_shown));
    grid.report.set(grid.library.edit(|draft| draft.paste(&rows, &fields, &block)));
}
