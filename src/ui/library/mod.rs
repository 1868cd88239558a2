//! The scenarios that the user has, and which is open.

mod editing;
mod guard;
mod menu;
mod storage;

use js_sys::Date;
use leptos::prelude::*;
pub use menu::{ScenarioMenu, Scenarios};

use self::editing::Timer;
use self::storage::BrowserStore;
use super::kit::{Notice, Notices, Shared, files};
use super::state::Controls;
use crate::draft::store::{SaveEntry, SaveStore, Slot};
use crate::draft::{Draft, Flaw, History, Setting, save};
use crate::io;
use crate::io::examples::{self, Example};
use crate::model::{Mistakes, Place, Scenario, ScenarioSpec};

#[derive(Clone, Copy)]
pub struct Library {
    /// The open scenario, or what keeps it from being one.
    pub scenario: Memo<Result<Shared<Scenario>, Mistakes>>,
    /// Its name. Never empty.
    pub title: Memo<String>,
    /// The open scenario as it is edited.
    pub history: ReadSignal<History>,
    /// Tells that another scenario has been opened.
    pub opened: Trigger,
    /// While the user types in a large scenario, `scenario` stays as it was.
    pub is_held: RwSignal<bool>,
    /// The draft as it was last saved, which is what is checked and solved.
    saved: RwSignal<Draft>,
    save_timer: Timer,
    hold_timer: Timer,
    checked: Memo<Result<Shared<Scenario>, Vec<Flaw>>>,
    set_history: WriteSignal<History>,
    /// Where it is saved. An example has no save until it is edited.
    slot: RwSignal<Option<Slot>>,
    /// The example that was opened last, which is what is open if there is no slot.
    last_example: RwSignal<&'static Example>,
    saves: RwSignal<SaveStore<BrowserStore>>,
    controls: Controls,
    notices: Notices,
}

impl Library {
    pub fn provide(controls: Controls, notices: Notices) -> Self {
        let saves = SaveStore::new(BrowserStore);
        let last = storage::last_open().unwrap_or_default();
        let example = examples::named(&last).unwrap_or_else(first_example);
        let (draft, slot) = match saves.entry(&last) {
            Some(SaveEntry { slot, save: Ok(save), .. }) => (save.draft, Some(slot)),
            _ => (example.scenario().spec.into(), None),
        };
        let saved = RwSignal::new(draft.clone());
        let (history, set_history) = signal(History::from(draft));
        let checked = Memo::new(move |_| saved.read().check().map(Shared::new));
        let is_held = RwSignal::new(false);
        let scenario = Memo::new(move |last: Option<&Result<Shared<Scenario>, Mistakes>>| {
            match (is_held.get(), last) {
                (true, Some(last)) => last.clone(),
                _ => checked.get().map_err(mistakes),
            }
        });
        let library = Self {
            scenario,
            title: Memo::new(move |_| title_of(history.read().present())),
            history,
            opened: Trigger::new(),
            is_held,
            saved,
            save_timer: Timer::default(),
            hold_timer: Timer::default(),
            checked,
            set_history,
            slot: RwSignal::new(slot),
            last_example: RwSignal::new(example),
            saves: RwSignal::new(saves),
            controls,
            notices,
        };
        guard::watch(library, &last);
        provide_context(library);
        library
    }

    /// Opens a scenario beside those that are there.
    pub fn add(self, spec: ScenarioSpec) {
        self.add_draft(spec.into());
    }

    /// Opens a download of unfinished work. False if these bytes are something else.
    pub fn add_save(self, bytes: &[u8]) -> bool {
        let text = str::from_utf8(bytes).ok().filter(|text| text.starts_with(save::OPENING));
        let save = text.and_then(|text| save::read(text).ok());
        save.map(|save| self.add_draft(save.draft)).is_some()
    }

    /// The key and the title of each saved scenario but the open one. This reads every save.
    pub fn others(self) -> Vec<(String, String)> {
        let others = self.titled_saves().into_iter();
        let others = others.filter(|(it, _)| it.save.is_ok() && !self.is_open(&it.slot.key));
        others.map(|(entry, title)| (entry.slot.key, title)).collect()
    }

    /// Every save, the latest first. Of those that share a name, the later made are numbered.
    fn titled_saves(self) -> Vec<(SaveEntry, String)> {
        let entries = self.saves.read().entries();
        let name = |entry: &SaveEntry| {
            entry.save.as_ref().map_or("Unreadable save".into(), |save| title_of(&save.draft))
        };
        // A key begins with the time at which its save was made.
        let title = |entry: &SaveEntry| {
            let is_older =
                |it: &&SaveEntry| it.slot.key < entry.slot.key && name(it) == name(entry);
            match entries.iter().filter(is_older).count() {
                0 => name(entry),
                older => format!("{} ({})", name(entry), older + 1),
            }
        };
        entries.iter().map(|entry| (entry.clone(), title(entry))).collect()
    }

    /// The example that is open, unless it has been edited.
    pub fn example(self) -> Option<&'static Example> {
        self.slot.read().is_none().then(|| self.last_example.get())
    }

    /// The key of the open scenario's save, or the name of the open example.
    pub fn open_key(self) -> String {
        let key = self.slot.read().as_ref().map(|slot| slot.key.clone());
        key.unwrap_or_else(|| self.last_example.get().name.into())
    }

    pub fn scenario_of(self, key: &str) -> Result<Scenario, Mistakes> {
        let gone = || Place::field("Scenario").mistake("it is no longer saved", "Choose another");
        let save =
            self.saves.read().entry(key).and_then(|entry| entry.save.ok()).ok_or_else(gone)?;
        save.draft.check().map_err(mistakes)
    }

    pub fn with_flaws<T>(self, read: impl FnOnce(&[Flaw]) -> T) -> T {
        read(self.checked.read().as_ref().err().map_or(&[], Vec::as_slice))
    }

    fn draft(self) -> Draft {
        self.history.read_untracked().present().clone()
    }

    fn add_draft(self, draft: Draft) {
        self.show(draft.clone());
        let slot = self.saves.write().find_or_add(&draft, Date::now());
        storage::ask_to_keep();
        self.remember_slot(slot);
    }

    pub fn open_example(self, example: &'static Example) {
        self.show(example.scenario().spec.into());
        self.slot.set(None);
        self.last_example.set(example);
        storage::note_open(example.name);
    }

    fn open_saved(self, key: &str) {
        guard::finish_typing(self);
        let entry = self.saves.read_untracked().entry(key);
        if let Some(SaveEntry { slot, save: Ok(save), .. }) = entry {
            self.show(save.draft);
            self.remember_slot(slot);
        }
    }

    fn show(self, draft: Draft) {
        guard::finish_typing(self);
        self.controls.reset();
        self.saved.set(draft.clone());
        self.set_history.set(draft.into());
        self.opened.notify();
    }

    fn remember_slot(self, slot: Slot) {
        storage::note_open(&slot.key);
        self.slot.set(Some(slot));
    }

    fn is_open(self, key: &str) -> bool {
        self.slot.read().as_ref().is_some_and(|slot| slot.key == key)
    }

    fn duplicate(self) {
        let mut copy = self.draft();
        copy.set(Setting::Name, &format!("{} (copy)", title_of(&copy)));
        self.show(copy.clone());
        let slot = self.saves.write().add(&copy, Date::now());
        self.remember_slot(slot);
    }

    fn delete(self, slot: Slot, title: &str) {
        let was_open = self.is_open(&slot.key);
        self.saves.write().remove(&slot.key);
        if was_open {
            self.open_example(first_example());
        }
        let restore = move || {
            self.saves.write().put(slot.clone());
            if was_open {
                self.open_saved(&slot.key);
            }
        };
        let notice = Notice::new("deleted", format!("“{title}” is deleted."));
        self.notices.show(notice.with_action("Undo", restore));
    }
}

/// What a first visit opens.
fn first_example() -> &'static Example {
    examples::named("harbour").expect("it is built in")
}

fn mistakes(flaws: Vec<Flaw>) -> Mistakes {
    Mistakes(flaws.into_iter().map(|flaw| flaw.mistake).collect())
}

fn title_of(draft: &Draft) -> String {
    let name = draft.frame().name.trim();
    if name.is_empty() { "Untitled" } else { name }.to_owned()
}

/// A finished scenario is saved as its file, and anything else as it is kept in the browser.
fn download(slot: &Slot) {
    let draft = save::read(&slot.text).ok().map(|save| save.draft);
    let title = draft.as_ref().map_or("Unreadable save".into(), title_of);
    let (ending, text) = match draft.and_then(|draft| draft.check().ok()) {
        Some(scenario) => (".json", io::scenario::write(&scenario.spec)),
        None => (".draft.json", slot.text.clone()),
    };
    files::save(&title, ending, "application/json", text.as_bytes());
}
