//! Draws the grid. Only the rows in view, and the cursor's, are in the page.

use leptos::ev;
use leptos::prelude::*;
use web_sys::Element;

use super::grid::{GridState, Typing, cell_id};
use super::input::{self, Pointer};
use super::suggest::Suggesting;
use crate::draft::{Flaw, Offers, Position, Spot};
use crate::model::{Field, Kind, Names};
use crate::ui::kit::Shared;

const ROW_PIXELS: usize = 34;
/// Enough for the grid at its lowest and its tallest, with `SPARE_ROWS` on each side for scrolling
/// to reach. In between, the window's height in rows is enough.
const DRAWN_ROWS: (usize, usize) = (18, 36);
const SPARE_ROWS: usize = 5;
/// Longer text may be cut short in its cell, and so gets a tooltip.
const ALWAYS_FITS: usize = 10;

#[derive(Clone, PartialEq)]
struct Content {
    field: Field,
    text: String,
    flaw: Option<Flaw>,
}

/// All that a cell shows.
#[derive(Clone, PartialEq)]
struct Look {
    content: Content,
    is_selected: bool,
    is_cursor: bool,
    typing: Option<Typing>,
}

#[component]
pub fn Cells(grid: GridState) -> impl IntoView {
    let (top_row, pointer) = (RwSignal::new(0_usize), Pointer::new(grid));
    let on_scroll = move |event| {
        let row = event_target::<Element>(&event).scroll_top() as usize / ROW_PIXELS;
        if row != top_row.get() {
            top_row.set(row);
        }
    };
    let most_drawn = RwSignal::new(rows_in_window());
    let listener = window_event_listener(ev::resize, move |_| most_drawn.set(rows_in_window()));
    on_cleanup(move || listener.remove());
    let drawn = move || {
        let rows = grid.rows.read().len();
        let (first, cursor) = (top_row.get().saturating_sub(SPARE_ROWS), grid.cursor().row);
        let in_view = first..first + most_drawn.get();
        let is_drawn = |row: &usize| in_view.contains(row) || *row == cursor;
        (0..rows).filter(is_drawn).collect::<Vec<_>>()
    };
    let height = move || format!("{}px", grid.rows.read().len() * ROW_PIXELS);
    view! {
        <div
            node_ref=grid.element
            class="grid"
            role="grid"
            tabindex="0"
            aria-labelledby="projects-title"
            aria-describedby="grid-keys"
            aria-multiselectable="true"
            aria-rowcount=move || (grid.rows.read().len() + 1).to_string()
            aria-activedescendant=move || grid.cell().map(|_| cell_id(grid.cursor()))
            on:scroll=on_scroll
            on:keydown=input::keys(grid)
            on:mousedown=move |event| pointer.press(&event)
            on:mouseover=move |event| pointer.drag(&event)
            on:click=move |_| pointer.click()
        >
            <div role="row" aria-rowindex="1" class="headings">
                {move || grid.columns.get().into_iter().map(|field| heading(grid, field)).collect_view()}
            </div>
            <div role="presentation" class="rows" style:height=height>
                <For each=drawn key=|&row| row children=move |row| line(grid, row) />
            </div>
        </div>
        <p id="cell-note" class="hint" aria-live="polite">{move || note(grid)}</p>
        <p id="grid-keys" class="hint">
            "Type to replace a cell, or press Enter to amend it. Paste a block from a spreadsheet. Details has all of a project's fields. Escape, then Tab, leaves the grid."
        </p>
    }
}

fn rows_in_window() -> usize {
    let height = window().inner_height().ok().and_then(|height| height.as_f64());
    height
        .map_or(usize::MAX, |height| height as usize / ROW_PIXELS)
        .clamp(DRAWN_ROWS.0, DRAWN_ROWS.1)
}

fn heading(grid: GridState, field: Field) -> impl IntoView {
    let unit = move || grid.library.history.read().present().unit(field.kind()).to_owned();
    let order = move || {
        let (_, descending) = grid.sorted.get().filter(|&(by, _)| by == field)?;
        Some(if descending { "descending" } else { "ascending" })
    };
    view! {
        <div role="columnheader" class=column_class(field) title=field.hint() aria-sort=order on:click=move |_| grid.sort(field)>
            <span>{field.label()} " " <small>{unit}</small></span>
        </div>
    }
}

fn column_class(field: Field) -> String {
    let kind = match field.kind() {
        kind if kind.is_figure() => " figure",
        Kind::Links | Kind::ById(..) => " names",
        _ => "",
    };
    format!("column-{}{kind}", field.key())
}

/// An edit changes one row and a move two, so each memo here keeps the next from running in the rest.
fn line(grid: GridState, row: usize) -> AnyView {
    let index = Memo::new(move |_| grid.rows.read().get(row).copied());
    let source = Memo::new(move |_| {
        let (index, history) = (index.get()?, grid.library.history.read());
        let flaws = |field| {
            (field, grid.library.with_flaws(|all| Flaw::at(all, Spot::Cell(index, field)).cloned()))
        };
        let flaws: Vec<_> = grid.columns.get().into_iter().map(flaws).collect();
        Some((Shared(history.present().rows().get(index)?.clone()), flaws))
    });
    let contents = Memo::new(move |_| {
        let (directory, Some((project, flaws))) = (grid.directory.get(), source.get()) else {
            return Vec::new();
        };
        let content =
            |(field, flaw)| Content { field, text: directory.shown(&project, field), flaw };
        flaws.into_iter().map(content).collect()
    });
    let focus = Memo::new(move |_| {
        let (index, selection, typing) = (index.get(), grid.selection.get(), grid.typing.get());
        let selection = Some(selection).filter(|selection| selection.rows().contains(&row));
        (selection, typing.filter(|typing| Some(typing.row) == index))
    });
    let drawn = move |column: usize| {
        let position = Position { row, column };
        let look = Memo::new(move |_| {
            let (selection, typing) = focus.get();
            let mut content: Content = contents.read().get(column)?.clone();
            let typing = typing.filter(|typing| typing.field == content.field);
            // A mark that came or went would draw the field anew under the user's hands.
            content.flaw.take_if(|_| typing.is_some());
            Some(Look {
                content,
                is_selected: selection.is_some_and(|selection| selection.contains(position)),
                is_cursor: selection.is_some_and(|selection| selection.cursor == position),
                typing,
            })
        });
        move || look.get().map(|look| cell(grid, position, look))
    };
    let [top, height] = [row * ROW_PIXELS, ROW_PIXELS].map(|pixels| format!("{pixels}px"));
    view! {
        <div role="row" aria-rowindex=(row + 2).to_string() style:top=top style:height=height>
            <For each=move || 0..grid.columns.read().len() key=|&column| column children=drawn />
        </div>
    }
    .into_any()
}

fn cell(grid: GridState, position: Position, look: Look) -> impl IntoView {
    let Look { content: Content { field, text, flaw }, is_selected, is_cursor, typing } = look;
    let mut class = column_class(field);
    let is_blank = flaw.as_ref().is_some_and(|flaw| flaw.is_blank);
    for (name, holds) in
        [(" cursor", is_cursor), (" typing", typing.is_some()), (" blank", is_blank)]
    {
        class += if holds { name } else { "" };
    }
    let tip = match &flaw {
        Some(flaw) => Some(flaw.mistake.to_string()),
        None => (text.len() > ALWAYS_FITS).then(|| text.clone()),
    };
    view! {
        <div
            role="gridcell"
            id=cell_id(position)
            class=class
            title=tip
            aria-selected=is_selected.to_string()
            aria-invalid=flaw.is_some().then_some("true")
        >
            <span>{text}</span>
            {typing.map(|Typing { row, field, .. }| editor(grid, row, field))}
        </div>
    }
}

fn editor(grid: GridState, row: usize, field: Field) -> AnyView {
    let offers = move |(text,): (String,)| match field.kind() {
        Kind::Links => grid.directory.get().list(Names::Project).offers(&text, Some(row)),
        kind => Offers::of_words(kind.choices(), &text),
    };
    // When the whole window loses the focus, the grid should have it on the way back.
    let on_done = move |(stays,): (bool,)| {
        grid.finish_typing();
        if stays {
            grid.focus();
        }
    };
    let label = grid.library.history.read_untracked().present().describe(Spot::Cell(row, field));
    view! {
        <Suggesting id="cell-text".into() label=label text=grid.text offers=Callback::new(offers) on_done=Callback::new(on_done) takes_focus=true />
    }
    .into_any()
}

/// What the last command did, or what is wrong in the cursor's cell, or what belongs there.
fn note(grid: GridState) -> impl IntoView {
    let (report, cell) = (grid.report.get(), grid.cell());
    let spot = cell.map_or(Spot::Projects, |(row, field)| Spot::Cell(row, field));
    let flaw = grid.library.with_flaws(|all| Flaw::at(all, spot).map(|it| it.mistake.to_string()));
    let hint = cell.map_or("No project matches the filter.", |(_, field)| field.hint());
    let is_mistake = report.is_empty() && flaw.is_some();
    let text = if report.is_empty() { flaw.unwrap_or(hint.into()) } else { report };
    view! { <span class:mistake=is_mistake>{text}</span> }
}
