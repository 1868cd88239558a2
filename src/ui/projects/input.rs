//! What the keys and the pointer do in the grid.

use leptos::ev::{self, KeyboardEvent, MouseEvent};
use leptos::prelude::*;
use web_sys::Element;

use super::grid::{GridState, position_of};
use crate::draft::{Position, Selection};
use crate::ui::kit::is_composing;

const PAGE_ROWS: isize = 12;
const ALL_THE_WAY: isize = isize::MAX;

fn has_command_key(event: &KeyboardEvent) -> bool {
    // AltGr, which types characters, comes as Control with Alt.
    (event.ctrl_key() && !event.alt_key()) || event.meta_key()
}

/// The rows down and columns to the right that a key moves the cursor.
fn movement(key: &str, is_far: bool) -> Option<(isize, isize)> {
    let step = if is_far { ALL_THE_WAY } else { 1 };
    let to_corner = if is_far { ALL_THE_WAY } else { 0 };
    Some(match key {
        "ArrowUp" => (-step, 0),
        "ArrowDown" => (step, 0),
        "ArrowLeft" => (0, -step),
        "ArrowRight" => (0, step),
        "PageUp" => (-PAGE_ROWS, 0),
        "PageDown" => (PAGE_ROWS, 0),
        "Home" => (-to_corner, -ALL_THE_WAY),
        "End" => (to_corner, ALL_THE_WAY),
        _ => return None,
    })
}

/// The handler of keys. Tab moves through the cells, but after Escape it leaves the grid.
pub fn keys(grid: GridState) -> impl FnMut(KeyboardEvent) {
    let mut has_escaped = false;
    move |event| {
        let (key, typing) = (event.key(), grid.typing.get());
        let is_handled = match (key.as_str(), typing) {
            _ if is_composing(&event) => false,
            ("Shift", _) => return,
            ("Tab", None) if has_escaped => false,
            (key, None) => on_cell(grid, key, &event),
            (key, Some(typing)) => while_typing(grid, key, typing.amends, &event),
        };
        has_escaped = key == "Escape" && typing.is_none();
        if is_handled {
            event.prevent_default();
        }
    }
}

fn on_cell(grid: GridState, key: &str, event: &KeyboardEvent) -> bool {
    let (cursor, last) = (grid.cursor(), grid.last());
    let (command, shift) = (has_command_key(event), event.shift_key());
    if let Some((down, right)) = movement(key, command).filter(|_| !event.alt_key()) {
        grid.go(cursor.moved(down, right, last), shift);
        return true;
    }
    match key {
        "Tab" => return cursor.tabbed(shift, last).map(|next| grid.go(next, false)).is_some(),
        "Enter" if command => grid.show_details(),
        "Enter" | "F2" => grid.begin_typing(None),
        "Delete" | "Backspace" => grid.clear(),
        "Escape" => grid.select(cursor.into()),
        "a" if command => grid.select(Selection { anchor: last, cursor: Position::default() }),
        // An input method or an accent key is about to compose, and needs a field to do it in.
        "Process" | "Dead" => {
            grid.begin_typing(Some(String::new()));
            return false;
        }
        _ if !command && key.chars().count() == 1 => grid.begin_typing(Some(key.into())),
        _ => return false,
    }
    true
}

fn while_typing(grid: GridState, key: &str, amends: bool, event: &KeyboardEvent) -> bool {
    let (cursor, last, shift) = (grid.cursor(), grid.last(), event.shift_key());
    let next = match key {
        "Escape" => {
            grid.typing.set(None);
            cursor
        }
        "Tab" => cursor.tabbed(shift, last).unwrap_or(cursor),
        "Enter" => cursor.moved(if shift { -1 } else { 1 }, 0, last),
        _ => match movement(key, false).filter(|_| key.starts_with("Arrow") && !amends) {
            Some((down, right)) => cursor.moved(down, right, last),
            None => return false,
        },
    };
    grid.finish_typing();
    grid.go(next, false);
    grid.focus();
    true
}

/// Undo and redo work anywhere in the view but in a text field, which has its own, or a dialog.
pub fn listen_for_undo(grid: GridState) {
    let listener = window_event_listener(ev::keydown, move |event| {
        let field = document().query_selector(
            ":is(input[type=text], input[type=search], textarea):focus, dialog[open]",
        );
        if !has_command_key(&event) || matches!(field, Ok(Some(_))) {
            return;
        }
        match (event.key().to_lowercase().as_str(), event.shift_key()) {
            ("z", false) => grid.undo(),
            ("z", true) | ("y", _) => grid.redo(),
            _ => return,
        }
        event.prevent_default();
    });
    on_cleanup(move || listener.remove());
}

/// A press selects, a drag extends the selection, and a click on the selected cell amends it.
#[derive(Clone, Copy)]
pub struct Pointer {
    grid: GridState,
    /// The cell on which the button went down, and whether it was the selection already.
    pressed: StoredValue<Option<(Position, bool)>>,
}

impl Pointer {
    pub fn new(grid: GridState) -> Self {
        Self { grid, pressed: StoredValue::default() }
    }

    pub fn press(self, event: &MouseEvent) {
        let Self { grid, pressed } = self;
        pressed.set_value(None);
        if let Some(cell) = cell_under(event) {
            grid.finish_typing();
            pressed.set_value(Some((cell, grid.selection.get() == cell.into())));
            grid.go(cell, event.shift_key());
        }
    }

    pub fn drag(self, event: &MouseEvent) {
        if event.buttons() == 1
            && self.pressed.get_value().is_some()
            && let Some(cell) = cell_under(event)
        {
            self.grid.go(cell, true);
        }
    }

    pub fn click(self) {
        if let Some((cell, true)) = self.pressed.write_value().take()
            && self.grid.selection.get() == cell.into()
        {
            self.grid.begin_typing(None);
        }
    }
}

/// The cell under the pointer, unless it is being typed in.
fn cell_under(event: &MouseEvent) -> Option<Position> {
    position_of(&event_target::<Element>(event).closest("[role=gridcell]:not(.typing)").ok()??.id())
}
