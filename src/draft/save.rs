//! A draft as it is kept in the browser: the scenario file, with the text that could not be read.
//!
//! ```json
//! {"save": 1, "edited": 1797840000000, "scenario": {"format": 1, ...},
//!  "cells": [[0, "unit_cost", "tbc"]], "settings": [[2, "annual_budget", ""]]}
//! ```
//! `edited` is in milliseconds since 1970. Saves of version 1 must open for ever.

use serde_json::Value;

use super::{Draft, Setting};
use crate::io;
use crate::io::sheet::{Field, Mark};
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
    let entry = |index: usize, key: &str, text: &str| {
        format!("[{index}, \"{key}\", {}]", Value::from(text))
    };
    let cells = draft.rows.iter().enumerate().flat_map(|(index, row)| {
        row.unread().iter().map(move |(field, text)| entry(index, field.key(), text))
    });
    let settings = draft.unread.iter().map(|(it, text)| entry(it.index(), it.key(), text));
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
    let mut draft =
        Draft::from(io::scenario::read_unvalidated(file["scenario"].as_object()?).ok()?);
    for cell in file["cells"].as_array()? {
        let (row, key, text) = entry(cell, draft.rows.len())?;
        draft.put(row, Field::with_key(key)?, text, Mark::Point);
    }
    for setting in file["settings"].as_array()? {
        let (index, key, text) = entry(setting, limits::HORIZON_YEARS)?;
        draft.set(Setting::with_key(key, index)?, text);
    }
    Some(Save { draft, edited: file["edited"].as_f64()? })
}

fn entry(entry: &Value, indices: usize) -> Option<(usize, &str, &str)> {
    let index = entry[0].as_u64().filter(|&index| index < indices as u64)?;
    Some((index as usize, entry[1].as_str()?, entry[2].as_str()?))
}
