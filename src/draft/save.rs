//! A draft as it is kept in the browser: the scenario file, with the text that could not be read.
//!
//! ```json
//! {"save": 1, "edited": 1797840000000, "cells": [[0, "unit_cost", "tbc", CAUSE, FIX]],
//!  "settings": [[2, "annual_budget", "", CAUSE, FIX]], "scenario": {"format": 1, ...}}
//! ```
//! `edited` is in milliseconds since 1970. The version is the oldest format of the scenario file
//! that has every field in the save. Saves of every version must open for ever.

use std::sync::Arc;

use super::unread::Unread;
use super::{Draft, SettingPath};
use crate::io;
use crate::model::{Field, NEWEST_FORMAT, Stored, Value, limits};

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
        let [text, cause, fix] =
            [text, cause, fix].map(|part| serde_json::to_string(part).unwrap_or_default());
        format!("[{index}, \"{key}\", {text}, {cause}, {fix}]")
    };
    let cells = draft.rows.iter().enumerate().flat_map(|(index, row)| {
        row.unread.iter().map(move |(field, unread)| entry(index, field.key(), unread))
    });
    let settings =
        draft.unread.iter().map(|(it, unread)| entry(it.entry.unwrap_or(0), &it.key(), unread));
    let spec = draft.spec();
    let unread_fields =
        draft.rows.iter().flat_map(|row| row.unread.iter().map(|(it, _)| it.info()));
    let unread_settings = draft.unread.iter().map(|(path, _)| path.setting.info());
    let version =
        unread_fields.chain(unread_settings).map(|it| it.format).fold(spec.format(), u32::max);
    format!(
        "{OPENING} {version}, \"edited\": {edited}, \"cells\": [{}], \"settings\": [{}], \
         \"scenario\": {}}}",
        cells.collect::<Vec<_>>().join(", "),
        settings.collect::<Vec<_>>().join(", "),
        io::scenario::write(&spec),
    )
}

pub fn read(text: &str) -> Result<Save, Unreadable> {
    let file: Value = serde_json::from_str(text).map_err(|_| Unreadable::Damaged)?;
    match file.get("save").and_then(Value::number) {
        Some(version) if version > NEWEST_FORMAT.into() => Err(Unreadable::Newer),
        Some(_) => contents(&file).ok_or(Unreadable::Damaged),
        None => Err(Unreadable::Damaged),
    }
}

fn contents(file: &Value) -> Option<Save> {
    let mut draft = Draft::from(io::scenario::read_unvalidated(file.get("scenario")?).ok()?);
    for cell in file.get("cells")?.items() {
        let (row, key, unread) = entry(cell, draft.rows.len())?;
        Arc::make_mut(&mut draft.rows[row]).unread.insert(Field::with_key(key)?, unread);
    }
    for setting in file.get("settings")?.items() {
        let (index, key, unread) = entry(setting, limits::HORIZON_YEARS)?;
        draft.unread.insert(SettingPath::with_key(key, index)?, unread);
    }
    Some(Save { draft, edited: file.get("edited")?.number()? })
}

fn entry(entry: &Value, indices: usize) -> Option<(usize, &str, Unread)> {
    let [index, key, text, cause, fix] = entry.items() else { return None };
    let index = Some(u32::from_value(index.clone())? as usize).filter(|&index| index < indices)?;
    let [text, cause, fix] = [text, cause, fix].map(|part| part.text().map(str::to_owned));
    Some((index, key.text()?, Unread { text: text?, cause: cause?, fix: fix? }))
}
