//! Edits of the open scenario. Each shows at once, and is then saved, checked and solved.

use std::time::Duration;

use js_sys::Date;
use leptos::prelude::*;

use super::{Library, storage};
use crate::draft::{Draft, History};
use crate::ui::kit::Notice;

/// Past this many projects, saving and solving would slow the keys, so each waits for a pause.
const QUICK_PROJECTS: usize = 300;
const PAUSE_TO_SAVE: Duration = Duration::from_millis(400);
const PAUSE_TO_SOLVE: Duration = Duration::from_millis(1_500);

/// Work that is put off.
#[derive(Clone, Copy, Default)]
pub(super) struct Timer(StoredValue<Option<TimeoutHandle>>);

impl Timer {
    fn restart(self, pause: Duration, library: Library, work: fn(Library)) {
        self.cancel();
        self.0.set_value(set_timeout_with_handle(move || work(library), pause).ok());
    }

    /// Whether it had been started.
    fn cancel(self) -> bool {
        let handle = self.0.write_value().take();
        handle.inspect(|handle| handle.clear()).is_some()
    }
}

impl Library {
    /// Changes the open scenario, as one step to undo.
    pub fn edit<T>(self, change: impl FnOnce(&mut Draft) -> T) -> T {
        let mut draft = self.draft();
        let outcome = change(&mut draft);
        self.step(Box::new(|history| history.record(draft)));
        outcome
    }

    pub fn undo(self) {
        self.step(Box::new(History::undo));
    }

    pub fn redo(self) {
        self.step(Box::new(History::redo));
    }

    /// `step` says whether it changed anything.
    fn step(self, step: Box<dyn FnOnce(&mut History) -> bool>) {
        let changed = self.set_history.try_maybe_update(|history| {
            let changed = step(history);
            (changed, changed)
        });
        if changed != Some(true) {
            return;
        }
        if self.is_large() {
            self.save_timer.restart(PAUSE_TO_SAVE, self, Self::save_if_waiting);
            self.hold();
        } else {
            self.save_timer.cancel();
            self.save();
        }
    }

    /// The user is at work, so a large scenario is not to be solved yet.
    pub fn hold(self) {
        if !self.is_large() {
            return;
        }
        self.hold_timer.restart(PAUSE_TO_SOLVE, self, Self::catch_up);
        if !self.is_held.get_untracked() {
            self.is_held.set(true);
            self.notices.busy.set(Some("Solving waits for a pause in the typing…".into()));
        }
    }

    /// Does at once whatever waits for a pause.
    pub(super) fn catch_up(self) {
        self.save_if_waiting();
        if self.hold_timer.cancel() {
            self.is_held.set(false);
            self.notices.busy.set(None);
        }
    }

    fn is_large(self) -> bool {
        self.history.read_untracked().present().rows().len() > QUICK_PROJECTS
    }

    fn save_if_waiting(self) {
        if self.save_timer.cancel() {
            self.save();
        }
    }

    fn save(self) {
        let (draft, old) = (self.draft(), self.slot.get_untracked());
        let slot = match &old {
            Some(old) => self.saves.write().update(old, &draft, Date::now()),
            None => self.saves.write().add(&draft, Date::now()),
        };
        if old.is_some_and(|old| old.key != slot.key) {
            let text = "Another tab has changed this scenario too. Both versions are in the list.";
            self.notices.show(Notice::new("tabs", text));
        }
        self.remember_slot(slot);
        self.saved.set(draft);
        storage::ask_to_keep();
    }
}
