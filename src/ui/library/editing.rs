//! Edits of the open scenario. Each shows at once, and is then saved, checked and solved.

use std::time::Duration;

use js_sys::Date;
use leptos::prelude::*;

use super::Library;
use crate::draft::{Draft, History};
use crate::ui::kit::Notice;

/// Saving more projects than this takes long enough to feel, so it waits for a pause in the typing.
const SAVED_AT_ONCE: usize = 300;
const PAUSE: Duration = Duration::from_millis(400);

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
        self.stop_waiting();
        let is_large = self.history.read_untracked().present().rows().len() > SAVED_AT_ONCE;
        let wait = || set_timeout_with_handle(move || self.save_if_waiting(), PAUSE).ok();
        match is_large.then(wait).flatten() {
            Some(timer) => {
                self.waiting.set_value(Some(timer));
                self.notices.busy.set(Some("Saving…".into()));
            }
            None => self.save(),
        }
    }

    pub(super) fn save_if_waiting(self) {
        if self.stop_waiting() {
            self.save();
        }
    }

    fn stop_waiting(self) -> bool {
        let Some(timer) = self.waiting.write_value().take() else { return false };
        timer.clear();
        self.notices.busy.set(None);
        true
    }

    fn save(self) {
        let (draft, old) = (self.draft(), self.slot.get_untracked());
        let slot = match &old {
            Some(old) => self.shelf.write().update(old, &draft, Date::now()),
            None => self.shelf.write().add(&draft, Date::now()),
        };
        if old.is_some_and(|old| old.key != slot.key) {
            let text = "Another tab has changed this scenario too. Both versions are in the list.";
            self.notices.show(Notice::new("tabs", text));
        }
        self.settle_in(slot);
        self.saved.set(draft);
    }
}
