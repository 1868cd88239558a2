//! A draft as it is kept in the browser: the scenario file, with the text that could not be read.
//!
//! ```json
//! {"save": 1, "edited": 1797840000000, "cells": [[0, "unit_cost", "tbc", CAUSE, FIX]],
//!  "settings": [[2, "annual_budget", "", CAUSE, FIX]], "scenario": {"format": 1, ...}}
//! ```
//! `edited` is in milliseconds since 1970. Saves of version 1 must open for ever.

use std::sync::Arc;

use serde_json::Value;

use super::unread::Unread;
use super::{Draft, Setting};
use crate::io;
use crate::io::sheet::Field;
use crate::model::limits;

const VERSION: u64 = 1;
/// How every save begins, and no scenario file does.
pub const OPENING: &str = r#"{"save":"#;

#[derive(Clone, Debug, PartialEq)]
pub struct Save {
    pub draft: Draft,
    pub edited: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unreadable {
    #[error("it is from a newer version of Greenberth")]
    Newer,
    #[error("it is damaged")]
    Damaged,
}

pub fn write(draft: &Draft, edited: f64) -> String {
    let entry = |index: usize, key: &str, Unread { text, cause, fix }: &Unread| {
        let [text, cause, fix] = [text, cause, fix].map(|part| Value::from(part.as_str()));
        format!("[{index}, \"{key}\", {text}, {cause}, {fix}]")
    };
    let cells = draft.rows.iter().enumerate().flat_map(|(index, row)| {
        row.unread.iter().map(move |(field, unread)| entry(index, field.key(), unread))
    });
    let settings = draft.unread.iter().map(|(it, unread)| entry(it.index(), it.key(), unread));
    format!(
        "{OPENING} {VERSION}, \"edited\": {edited}, \"cells\": [{}], \"settings\": [{}], \
         \"scenario\": {}}}",
        cells.collect::<Vec<_>>().join(", "),
        settings.collect::<Vec<_>>().join(", "),
        io::scenario::write(&draft.spec()),
    )
}

pub fn read(text: &str) -> Result<Save, Unreadable> {
    let file: Value = serde_json::from_str(text).map_err(|_| Unreadable::Damaged)?;
    match file["save"].as_u64() {
        Some(VERSION) => version_1(&file).ok_or(Unreadable::Damaged),
        Some(version) if version > VERSION => Err(Unreadable::Newer),
        _ => Err(Unreadable::Damaged),
    }
}

fn version_1(file: &Value) -> Option<Save> {
    let mut draft = Draft::from(
        io::scenario::read_unvalidated(&serde::Deserialize::deserialize(&file["scenario"]).ok()?)
            .ok()?,
    );
    for cell in file["cells"].as_array()? {
        let (row, key, unread) = entry(cell, draft.rows.len())?;
        Arc::make_mut(&mut draft.rows[row]).unread.insert(Field::with_key(key)?, unread);
    }
    for setting in file["settings"].as_array()? {
        let (index, key, unread) = entry(setting, limits::HORIZON_YEARS)?;
        draft.unread.insert(Setting::with_key(key, index)?, unread);
    }
    Some(Save { draft, edited: file["edited"].as_f64()? })
}

fn entry(entry: &Value, indices: usize) -> Option<(usize, &str, Unread)> {
    let index = entry[0].as_u64().filter(|&index| index < indices as u64)?;
    let part = |at: usize| entry[at].as_str().map(str::to_owned);
    let unread = Unread { text: part(2)?, cause: part(3)?, fix: part(4)? };
    Some((index as usize, entry[1].as_str()?, unread))
}
