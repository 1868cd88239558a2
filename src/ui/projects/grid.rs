//! The grid's state, and the commands that the keys, the pointer and the toolbar share.

use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{ScrollIntoViewOptions, ScrollLogicalPosition};

use crate::draft::{Directory, Position, Selection};
use crate::model::Field;
use crate::model::words::count;
use crate::ui::kit::Shared;
use crate::ui::library::Library;

/// This field and those before it always have a column.
const LAST_USUAL_COLUMN: Field = Field::UnitCo2;

#[derive(Clone, Copy)]
pub struct GridState {
    pub library: Library,
    pub directory: Memo<Shared<Directory>>,
    pub element: NodeRef<Div>,
    pub filter: RwSignal<String>,
    pub has_all_columns: RwSignal<bool>,
    /// The usual fields and those in use. One that is emptied stays until another scenario opens.
    pub columns: Memo<Vec<Field>>,
    /// The row whose details are open.
    pub detailed: RwSignal<Option<usize>>,
    /// The rows that pass the filter, as indices into the draft.
    pub rows: Memo<Vec<usize>>,
    /// Made from `rows`. A view that needs both reads `rows` first, or Leptos may miss its change.
    pub selection: Memo<Selection>,
    pub typing: RwSignal<Option<Typing>>,
    /// The text of the cell that is being typed in.
    pub text: RwSignal<String>,
    /// The column by which the rows were just sorted, and whether downwards.
    pub sorted: RwSignal<Option<(Field, bool)>>,
    /// What the last command did.
    pub report: RwSignal<String>,
    /// It may reach past rows that have gone.
    wanted: RwSignal<Selection>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Typing {
    pub row: usize,
    pub field: Field,
    /// The old text is being amended, so the arrows move the caret and not the cursor.
    pub amends: bool,
}

impl GridState {
    pub fn new(library: Library) -> Self {
        let history = library.history;
        let (filter, has_all_columns) = (RwSignal::new(String::new()), RwSignal::new(false));
        let rows = Memo::new(move |_| history.read().present().matching(&filter.read()));
        let directory = Memo::new(move |last: Option<&Shared<Directory>>| {
            let history = history.read();
            let last = last.filter(|last| last.holds_for(history.present()));
            last.cloned().unwrap_or_else(|| Shared::new(Directory::of(history.present())))
        });
        let openings = Memo::new(move |last: Option<&usize>| {
            library.opened.track();
            last.map_or(0, |last| last + 1)
        });
        let used = Memo::new(move |last: Option<&(usize, Vec<Field>)>| {
            let (opened, history) = (openings.get(), history.read());
            let was_used = |field: Field| {
                last.is_some_and(|(then, used)| *then == opened && used.contains(&field))
            };
            let is_shown = |field: &&Field| {
                **field <= LAST_USUAL_COLUMN || was_used(**field) || history.present().uses(**field)
            };
            let mut shown: Vec<Field> = Field::ALL.iter().filter(is_shown).copied().collect();
            // The energy saved stands in for the CO2 cut, and so stands beside it.
            shown.sort_by_key(
                |&field| if field == Field::UnitEnergySaved { Field::UnitCo2 } else { field },
            );
            (opened, shown)
        });
        let columns =
            Memo::new(
                move |_| if has_all_columns.get() { Field::ALL.to_vec() } else { used.get().1 },
            );
        let wanted = RwSignal::<Selection>::default();
        let grid = Self {
            library,
            directory,
            element: NodeRef::new(),
            filter,
            has_all_columns,
            columns,
            detailed: RwSignal::default(),
            rows,
            selection: Memo::new(move |_| wanted.get().within(last(rows, columns))),
            typing: RwSignal::default(),
            text: RwSignal::default(),
            sorted: RwSignal::default(),
            report: RwSignal::default(),
            wanted,
        };
        Effect::new(move || {
            library.opened.track();
            filter.set(String::new());
            grid.detailed.set(None);
            wanted.set(Position { row: 0, column: 1 }.into());
            grid.forget();
        });
        grid
    }

    pub fn last(self) -> Position {
        last(self.rows, self.columns)
    }

    pub fn cursor(self) -> Position {
        self.selection.get().cursor
    }

    /// The cursor's row in the draft and its field, unless no row is on show.
    pub fn cell(self) -> Option<(usize, Field)> {
        let (rows, Position { row, column }) = (self.rows.get(), self.cursor());
        Some((*rows.get(row)?, *self.columns.read().get(column)?))
    }

    /// The selection's rows in the draft, and its fields.
    pub fn selected(self) -> (Vec<usize>, Vec<Field>) {
        let selection = self.selection.get();
        let rows = self.rows.read().get(selection.rows()).unwrap_or_default().to_vec();
        (rows, self.columns.read()[selection.columns()].to_vec())
    }

    pub fn select(self, selection: Selection) {
        self.wanted.set(selection);
        self.report.set(String::new());
    }

    /// Moves the cursor and scrolls to it.
    pub fn go(self, cursor: Position, extends: bool) {
        let anchor = if extends { self.selection.get().anchor } else { cursor };
        self.select(Selection { anchor, cursor });
        reveal(cell_id(cursor));
    }

    /// Moves to a cell of the draft, whatever hides it.
    pub fn go_to_cell(self, row: usize, field: Field) {
        let is_hidden = !self.columns.read().contains(&field);
        self.has_all_columns.update(|all| *all |= is_hidden);
        let column = self.columns.read().iter().position(|&other| other == field).unwrap_or(0);
        self.filter.set(String::new());
        self.go(Position { row, column }, false);
        self.focus();
    }

    pub fn focus(self) {
        if let Some(element) = self.element.get() {
            element.focus().ok();
        }
    }

    /// Begins to type in the cursor's cell: over it with `text`, or else amending what it holds.
    pub fn begin_typing(self, text: Option<String>) {
        let Some((row, field)) = self.cell() else { return };
        self.go(self.cursor(), false);
        self.typing.set(Some(Typing { row, field, amends: text.is_none() }));
        self.text.set(text.unwrap_or_else(|| self.exact(row, field)));
    }

    pub fn finish_typing(self) {
        let Some(Typing { row, field, .. }) = self.typing.try_get_untracked().flatten() else {
            return;
        };
        self.typing.set(None);
        let text = self.text.get();
        if text != self.exact(row, field) {
            self.library.edit(|draft| draft.enter(row, field, &text));
            self.forget();
        }
    }

    pub fn clear(self) {
        let (rows, fields) = self.selected();
        self.library.edit(|draft| draft.fill(&rows, &fields, ""));
        self.forget();
    }

    pub fn show_details(self) {
        self.finish_typing();
        self.detailed.set(self.cell().map(|(row, _)| row));
    }

    pub fn add(self) {
        let last = self.library.edit(|draft| {
            draft.append(1);
            draft.rows().len() - 1
        });
        self.forget();
        self.go_to_cell(last, Field::Name);
    }

    pub fn duplicate(self) {
        let (rows, _) = self.selected();
        self.library.edit(|draft| draft.duplicate(&rows));
        self.forget();
        self.go_to_cell(rows.last().map_or(0, |last| last + 1), Field::Name);
    }

    pub fn delete(self) {
        let (rows, _) = self.selected();
        let top = Position { row: *self.selection.get().rows().start(), ..self.cursor() };
        let links = match self.library.edit(|draft| draft.delete(&rows)) {
            0 => String::new(),
            links => format!(" and {} from others", count(links, "link")),
        };
        self.go(top, false);
        self.report
            .set(format!("Deleted {}{links}. Undo brings it back.", count(rows.len(), "project")));
        self.focus();
    }

    /// Sorts upwards, or downwards if the rows were just sorted upwards.
    pub fn sort(self, field: Field) {
        let descending = self.sorted.get() == Some((field, false));
        self.library.edit(|draft| draft.sort(field, descending));
        self.sorted.set(Some((field, descending)));
        let order = if descending { "descending" } else { "ascending" };
        self.report.set(format!("Sorted by {}, {order}.", field.label()));
    }

    pub fn undo(self) {
        self.library.undo();
        self.forget();
    }

    pub fn redo(self) {
        self.library.redo();
        self.forget();
    }

    /// Drops what is said of the last command, which an edit makes untrue.
    pub fn forget(self) {
        self.sorted.set(None);
        self.report.set(String::new());
    }

    fn exact(self, row: usize, field: Field) -> String {
        let (history, directory) = (self.library.history.read(), self.directory.get());
        history.present().rows().get(row).map(|row| directory.exact(row, field)).unwrap_or_default()
    }
}

fn last(rows: Memo<Vec<usize>>, columns: Memo<Vec<Field>>) -> Position {
    Position { row: rows.read().len().saturating_sub(1), column: columns.read().len() - 1 }
}

pub fn cell_id(Position { row, column }: Position) -> String {
    format!("cell-{row}-{column}")
}

pub fn position_of(cell_id: &str) -> Option<Position> {
    let (row, column) = cell_id.strip_prefix("cell-")?.split_once('-')?;
    Some(Position { row: row.parse().ok()?, column: column.parse().ok()? })
}

/// Scrolls as little as it takes to show an element, once it has been drawn.
pub fn reveal(id: String) {
    request_animation_frame(move || {
        if let Some(element) = document().get_element_by_id(&id) {
            let options = ScrollIntoViewOptions::new();
            options.set_block(ScrollLogicalPosition::Nearest);
            options.set_inline(ScrollLogicalPosition::Nearest);
            element.scroll_into_view_with_scroll_into_view_options(&options);
        }
    });
}
