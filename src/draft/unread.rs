//! Text that was typed and could not be read.

use crate::io::cell::Misread;

/// It carries its reason, so that opening a save needs no cell reader and never rereads a cell.
#[derive(Clone, Debug, PartialEq)]
pub struct Unread {
    pub text: String,
    pub cause: String,
    pub fix: String,
}

/// The unread text of a row's fields, or of the settings, in their order.
#[derive(Clone, Debug, PartialEq)]
pub struct Unreads<K>(Vec<(K, Unread)>);

impl<K: Copy + Ord> Unreads<K> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    pub fn get(&self, key: K) -> Option<&Unread> {
        self.iter().find_map(|(other, unread)| (other == key).then_some(unread))
    }

    pub fn iter(&self) -> impl Iterator<Item = (K, &Unread)> {
        self.0.iter().map(|(key, unread)| (*key, unread))
    }

    /// Keeps `text` if reading it failed, and otherwise forgets what was typed before.
    pub fn note(&mut self, key: K, text: &str, reading: Result<(), Misread>) {
        match reading {
            Ok(()) => self.remove(|other| other == key),
            Err(Misread { cause, fix }) => {
                self.insert(key, Unread { text: text.into(), cause, fix: fix.into() });
            }
        }
    }

    pub fn insert(&mut self, key: K, unread: Unread) {
        self.remove(|other| other == key);
        self.0.insert(self.0.partition_point(|(other, _)| *other < key), (key, unread));
    }

    /// Moves each text to the key that is given for its old one, in the same order, or drops it.
    pub fn rekey(&mut self, new_key: impl Fn(K) -> Option<K>) {
        self.0.retain_mut(|(key, _)| new_key(*key).map(|new| *key = new).is_some());
    }

    pub fn remove(&mut self, is_gone: impl Fn(K) -> bool) {
        self.0.retain(|(key, _)| !is_gone(*key));
    }
}
