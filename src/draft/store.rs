//! The list of saved drafts, over a store that other tabs share and that may refuse a write.
//!
//! Each draft has a key of its own, so tabs that edit different drafts never meet. A tab writes
//! over a save only if that is still what the tab last saw there.

use super::Draft;
use super::save::{self, Save, Unreadable};

const PREFIX: &str = "greenberth.scenario.";

/// Text under keys, as in the browser's local storage.
pub trait Store {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    /// False if the store is full or blocked. What was under the key then stays.
    fn set(&mut self, key: &str, text: &str) -> bool;
    fn remove(&mut self, key: &str);
    /// A word that no other tab will come up with.
    fn unique_word(&mut self) -> String;
}

pub struct SaveStore<S> {
    store: S,
    unsaved: Vec<Unsaved>,
}

/// A save that the store refused. It lasts until there is room for it, or the tab closes.
struct Unsaved {
    slot: Slot,
    /// What the store held under its key at the time.
    over: Option<String>,
}

/// A key, and the save that this tab last read or wrote under it.
#[derive(Clone, Debug, PartialEq)]
pub struct Slot {
    pub key: String,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SaveEntry {
    pub slot: Slot,
    pub save: Result<Save, Unreadable>,
    pub is_unsaved: bool,
}

impl<S: Store> SaveStore<S> {
    pub fn new(store: S) -> Self {
        Self { store, unsaved: Vec::new() }
    }

    /// Every save, the latest first, and last those that cannot be read.
    pub fn entries(&self) -> Vec<SaveEntry> {
        let mut keys = self.store.keys();
        keys.retain(|key| key.starts_with(PREFIX) && !self.is_unsaved(key));
        keys.extend(self.unsaved.iter().map(|unsaved| unsaved.slot.key.clone()));
        let mut entries: Vec<SaveEntry> = Vec::new();
        let edited = |entry: &SaveEntry| entry.save.as_ref().map_or(-1.0, |save| save.edited);
        for entry in keys.iter().filter_map(|key| self.entry(key)) {
            let place = entries.partition_point(|other| edited(other) >= edited(&entry));
            entries.insert(place, entry);
        }
        entries
    }

    pub fn entry(&self, key: &str) -> Option<SaveEntry> {
        let unsaved = self.unsaved(key);
        let text = unsaved.map(|it| it.slot.text.clone()).or_else(|| self.store.get(key))?;
        let (save, is_unsaved) = (save::read(&text), unsaved.is_some());
        Some(SaveEntry { slot: Slot { key: key.to_owned(), text }, save, is_unsaved })
    }

    /// Saves a draft under a new key.
    pub fn add(&mut self, draft: &Draft, now: f64) -> Slot {
        let key = format!("{PREFIX}{}", self.store.unique_word());
        self.put(Slot { key, text: save::write(draft, now) })
    }

    /// The slot of a save that equals `draft`, which is added if there is none.
    pub fn find_or_add(&mut self, draft: &Draft, now: f64) -> Slot {
        let is_equal =
            |entry: &SaveEntry| entry.save.as_ref().is_ok_and(|save| save.draft == *draft);
        let found = self.entries().into_iter().find(is_equal);
        found.map_or_else(|| self.add(draft, now), |entry| entry.slot)
    }

    /// Saves a draft over `slot`, or under a new key if another tab has changed that save since.
    pub fn update(&mut self, slot: &Slot, draft: &Draft, now: f64) -> Slot {
        let unsaved = self.take_unsaved(&slot.key);
        let last_seen = unsaved.map_or_else(|| Some(slot.text.clone()), |unsaved| unsaved.over);
        match self.store.get(&slot.key) {
            stored @ Some(_) if stored != last_seen => self.add(draft, now),
            _ => self.put(Slot { key: slot.key.clone(), text: save::write(draft, now) }),
        }
    }

    /// Writes a save as it is, such as one that was removed by mistake.
    pub fn put(&mut self, slot: Slot) -> Slot {
        if !self.store.set(&slot.key, &slot.text) {
            self.unsaved.push(Unsaved { slot: slot.clone(), over: self.store.get(&slot.key) });
        }
        slot
    }

    /// Removes a save, and gives its room to those that the store refused.
    pub fn remove(&mut self, key: &str) {
        self.take_unsaved(key);
        self.store.remove(key);
        let Self { store, unsaved } = self;
        unsaved.retain(|Unsaved { slot, over }| {
            store.get(&slot.key) != *over || !store.set(&slot.key, &slot.text)
        });
    }

    /// Whether a save would be lost if the tab closed.
    pub fn has_unsaved(&self) -> bool {
        !self.unsaved.is_empty()
    }

    pub fn is_unsaved(&self, key: &str) -> bool {
        self.unsaved(key).is_some()
    }

    fn unsaved(&self, key: &str) -> Option<&Unsaved> {
        self.unsaved.iter().find(|unsaved| unsaved.slot.key == key)
    }

    fn take_unsaved(&mut self, key: &str) -> Option<Unsaved> {
        self.unsaved.extract_if(.., |unsaved| unsaved.slot.key == key).next()
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;
    use std::collections::BTreeMap;
    use std::rc::Rc;

    use super::*;
    use crate::draft::Setting;

    /// Its clones are the same storage, seen from other tabs.
    #[derive(Clone, Default)]
    struct Browser(Rc<RefCell<Storage>>);

    #[derive(Default)]
    struct Storage {
        texts: BTreeMap<String, String>,
        is_full: bool,
        words: u32,
    }

    impl Store for Browser {
        fn keys(&self) -> Vec<String> {
            self.0.borrow().texts.keys().cloned().collect()
        }
        fn get(&self, key: &str) -> Option<String> {
            self.0.borrow().texts.get(key).cloned()
        }
        fn set(&mut self, key: &str, text: &str) -> bool {
            let mut storage = self.0.borrow_mut();
            if !storage.is_full {
                storage.texts.insert(key.into(), text.into());
            }
            !storage.is_full
        }
        fn remove(&mut self, key: &str) {
            let mut storage = self.0.borrow_mut();
            storage.is_full &= storage.texts.remove(key).is_none();
        }
        fn unique_word(&mut self) -> String {
            self.0.borrow_mut().words += 1;
            self.0.borrow().words.to_string()
        }
    }

    fn named(name: &str) -> Draft {
        let mut draft = Draft::blank(2027);
        draft.set(Setting::Name, name);
        draft
    }

    fn names(saves: &SaveStore<Browser>) -> Vec<String> {
        let name = |save: Save| save.draft.frame().name.clone();
        let entries = saves.entries().into_iter();
        entries.map(|entry| entry.save.map_or_else(|why| why.to_string(), name)).collect()
    }

    fn two_tabs() -> (Browser, [SaveStore<Browser>; 2]) {
        let browser = Browser::default();
        (browser.clone(), [browser.clone(), browser].map(SaveStore::new))
    }

    #[test]
    fn an_edit_replaces_its_own_save_and_the_latest_is_listed_first() {
        let (_, [mut saves, _]) = two_tabs();
        let slot = saves.add(&named("A"), 1.0);
        saves.add(&named("B"), 2.0);
        saves.update(&slot, &named("A, edited"), 3.0);
        assert_eq!(names(&saves), ["A, edited", "B"]);
    }

    #[test]
    fn opening_a_file_again_adds_it_only_if_its_save_was_edited() {
        let (_, [mut saves, _]) = two_tabs();
        let slot = saves.find_or_add(&named("File"), 1.0);
        assert_eq!(saves.find_or_add(&named("File"), 2.0), slot);
        saves.update(&slot, &named("Edited"), 3.0);
        saves.find_or_add(&named("File"), 4.0);
        assert_eq!(names(&saves), ["File", "Edited"]);
    }

    #[test]
    fn two_tabs_that_edit_one_save_keep_both_edits() {
        let (_, [mut left, mut right]) = two_tabs();
        let slot = left.add(&named("Shared"), 1.0);
        left.update(&slot, &named("Left"), 2.0);
        right.update(&slot, &named("Right"), 3.0);
        assert_eq!(names(&left), ["Right", "Left"]);
    }

    #[test]
    fn a_refused_save_stays_in_the_tab_until_there_is_room() {
        let (browser, [mut saves, other]) = two_tabs();
        let (old, slot) = (saves.add(&named("Old"), 1.0), saves.add(&named("A"), 2.0));
        browser.0.borrow_mut().is_full = true;
        let slot = saves.update(&slot, &named("B"), 3.0);
        saves.update(&slot, &named("C"), 4.0);
        assert_eq!([names(&saves), names(&other)], [["C", "Old"], ["A", "Old"]]);
        saves.remove(&old.key);
        assert!(!saves.has_unsaved());
        assert_eq!(names(&other), ["C"]);
    }

    #[test]
    fn a_save_that_cannot_be_read_is_listed_and_never_written_over() {
        let (mut browser, [mut saves, _]) = two_tabs();
        let slot = saves.add(&named("A"), 1.0);
        browser.set(&slot.key, r#"{"save": 99}"#);
        browser.set("another.site", "not ours");
        saves.update(&slot, &named("B"), 2.0);
        assert_eq!(names(&saves), ["B", "it is from a newer version of Greenberth"]);
    }
}
