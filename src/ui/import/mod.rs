//! Takes in the user's files: by Open, by a drop anywhere on the page, or by a paste.

mod budget;
mod columns;
mod factors;
mod preview;
mod rows;

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{DataTransfer, Element, File, HtmlInputElement};

pub use self::preview::Preview;
use super::kit::{Notice, Notices, Shared, files};
use super::later::{Later, Part};
use super::library::Library;
use crate::io;
use crate::model::{Mistakes, ScenarioSpec};

const PASTED: &str = "Pasted list";

/// A file that has been read from the disk, or text from the clipboard.
struct ImportSource {
    name: String,
    bytes: Vec<u8>,
}

#[derive(Clone, Copy)]
struct Opener {
    /// The spreadsheet that is being imported.
    sheet: RwSignal<Option<Shared<ImportSource>>>,
    library: Library,
    notices: Notices,
}

impl Opener {
    fn open_file(self, file: File) {
        self.notices.busy.set(Some(format!("Opening {}…", file.name())));
        spawn_local(async move {
            match files::read(&file).await {
                Ok(bytes) => self.open(ImportSource { name: file.name(), bytes }),
                Err(mistake) => self.refuse(&file.name(), mistake.into()),
            }
        });
    }

    fn open(self, source: ImportSource) {
        self.notices.dismiss_refusal();
        if io::sheet::is_sheet(&source.name, &source.bytes) {
            self.notices.busy.set(Some(format!("Reading {}…", source.name)));
            self.sheet.set(Some(Shared::new(source)));
        } else if self.library.add_save(&source.bytes) {
            self.close();
        } else {
            match io::scenario::read(&source.bytes) {
                Ok(scenario) => self.add(scenario.spec),
                Err(mistakes) => self.refuse(&source.name, mistakes),
            }
        }
    }

    fn add(self, spec: ScenarioSpec) {
        self.library.add(spec);
        self.close();
    }

    fn refuse(self, name: &str, mistakes: Mistakes) {
        self.notices.show(Notice::refusal(format!("{name} cannot be opened."), mistakes));
        self.close();
    }

    fn close(self) {
        self.sheet.set(None);
        self.notices.busy.set(None);
    }

    fn take_drops(self) {
        let has_files = |event: &ev::DragEvent| {
            event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
        };
        let invite = |is_over| {
            let classes = document().body().map(|body| body.class_list());
            drop(classes.map(|classes| classes.toggle_with_force("dropping", is_over)));
        };
        window_event_listener(ev::dragover, move |event| {
            if has_files(&event) {
                event.prevent_default();
                invite(true);
            }
        });
        window_event_listener(ev::dragleave, move |event| {
            if event.related_target().is_none() {
                invite(false);
            }
        });
        window_event_listener(ev::drop, move |event| {
            invite(false);
            if let Some(file) = event.data_transfer().as_ref().and_then(first_file) {
                event.prevent_default();
                self.open_file(file);
            }
        });
    }

    /// A table or a file, unless a field or the grid takes it.
    fn take_pastes(self) {
        window_event_listener(ev::paste, move |event| {
            let in_field =
                event_target::<Element>(&event).closest("input:not([type=file]), textarea, dialog");
            let is_free = !event.default_prevented() && matches!(in_field, Ok(None));
            let Some(data) = event.clipboard_data().filter(|_| is_free) else { return };
            // Excel copies a picture of the cells along with their text.
            let text = data.get_data("text/plain").unwrap_or_default();
            if text.trim().contains(['\n', '\t', '{']) && text.contains(['\t', ',', ';', '|']) {
                self.open(ImportSource { name: PASTED.into(), bytes: text.into_bytes() });
            } else if let Some(file) = first_file(&data) {
                self.open_file(file);
            }
        });
    }
}

fn first_file(data: &DataTransfer) -> Option<File> {
    data.files()?.get(0)
}

#[component]
pub fn Open() -> impl IntoView {
    let opener =
        Opener { sheet: RwSignal::new(None), library: expect_context(), notices: expect_context() };
    provide_context(opener);
    opener.take_drops();
    opener.take_pastes();
    let on_change = move |event| {
        let input = event_target::<HtmlInputElement>(&event);
        let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
        // So that choosing the same file again is a change too.
        input.set_value("");
        opener.open_file(file);
    };
    let preview = |_| view! { <Later part=Part::Import wanted=true /> };
    view! {
        <label class="button" title="A spreadsheet or a scenario file. You can also drop one here, or paste a table.">
            "Open" <input type="file" id="open" class="unseen" on:change=on_change />
        </label>
        {move || opener.sheet.get().map(preview)}
    }
}
