//! Keeps the ids that fields hold in step with what they name. Which fields hold ids is told by
//! their kinds, so a new one needs nothing here.

use std::sync::Arc;

use super::{Directory, Draft};
use crate::model::{Field, Kind, Names, Setting, Value};

/// Gives the id that is to stand in place of one, or `None` to drop it.
type IdChange<'a> = dyn FnMut(Names, &str) -> Option<String> + 'a;

pub(super) fn change_ids(kind: Kind, value: &mut Value, change: &mut IdChange) {
    let mut keeps = |names, id: &mut String| change(names, id).map(|new| *id = new).is_some();
    match (kind, value) {
        (Kind::Links, Value::List(ids)) => {
            ids.retain_mut(
                |id| if let Value::Text(id) = id { keeps(Names::Project, id) } else { true },
            );
        }
        (Kind::ById(names, _), Value::Named(entries)) => {
            entries.retain_mut(|(id, _)| keeps(names, id))
        }
        (Kind::List(inner), Value::List(items)) => {
            items.iter_mut().for_each(|item| change_ids(*inner, item, change));
        }
        (Kind::Record(table), Value::Named(parts)) => {
            for (key, part) in parts {
                if let Some(info) = table.iter().find(|info| info.key == key) {
                    change_ids(info.kind, part, change);
                }
            }
        }
        _ => {}
    }
}

/// The value with its ids changed, if that makes a difference.
fn changed(kind: Kind, value: Value, change: &mut IdChange) -> Option<Value> {
    let mut new = value.clone();
    change_ids(kind, &mut new, change);
    (new != value).then_some(new)
}

impl Draft {
    /// Turns each name that was typed into its id. What names nothing stays as typed, to be marked.
    pub(super) fn resolve_names(&mut self) {
        let directory = Directory::of(self);
        self.change_ids(&mut |names, typed| {
            Some(directory.list(names).id_of(typed).unwrap_or(typed).to_owned())
        });
    }

    /// Keeps the links to a project whose id was `old`, unless either id is unclear.
    pub(super) fn follow_new_id(&mut self, row: usize, old: &str) {
        let new = self.rows[row].project().id.clone();
        let uses = |id: &str| self.rows.iter().filter(|row| row.project().id == id).count();
        if !new.is_empty() && uses(old) == 0 && uses(&new) == 1 {
            self.change_ids(&mut |names, id| {
                Some(if names == Names::Project && id == old { &new } else { id }.to_owned())
            });
        }
    }

    /// Gives the number of links removed. A group left with no alternative goes too.
    pub(super) fn remove_links(&mut self, is_gone: &dyn Fn(&str) -> bool) -> usize {
        self.frame.one_of.retain(|group| {
            let left = group.iter().filter(|id| !is_gone(id)).count();
            left > 1 || left == group.len()
        });
        let mut removed = 0;
        self.change_ids(&mut |names, id| {
            let goes = names == Names::Project && is_gone(id);
            removed += usize::from(goes);
            (!goes).then(|| id.to_owned())
        });
        removed
    }

    /// Rows that do not change stay shared with the drafts that undo keeps.
    pub(super) fn change_ids(&mut self, change: &mut IdChange) {
        for field in Field::ALL.into_iter().filter(|field| field.kind().names().is_some()) {
            for row in self.rows.iter_mut().filter(|row| field.is_used(row.project())) {
                if let Some(value) = changed(field.kind(), field.get(row.project()), change) {
                    field.set(Arc::make_mut(row).project_mut(), value);
                }
            }
        }
        for setting in Setting::ALL {
            if let Some(value) = changed(setting.kind(), setting.get(&self.frame), change) {
                setting.set(&mut self.frame, value);
            }
        }
    }
}
