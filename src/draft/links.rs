//! Links are stored as ids, and shown, typed and chosen by name.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Draft, Row};
use crate::io::sheet::{Field, Kind};

const SEPARATOR: char = ';';
const SUGGESTIONS: usize = 7;

/// Finds a draft's projects by id or by name.
pub struct Directory {
    rows: Vec<Arc<Row>>,
    by_id: FxHashMap<String, usize>,
    /// By the name in lower case. `None` where several projects share it.
    by_name: FxHashMap<String, Option<usize>>,
}

/// What can be chosen for text that is being typed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Offers {
    /// Each as it is listed, and the whole text once it is chosen.
    pub choices: Vec<(String, String)>,
    /// They finish what was begun, so the first is likely meant.
    pub completes: bool,
}

impl Offers {
    /// Those of `words` that were begun, or else all.
    pub fn of_words(words: &[&str], typed: &str) -> Self {
        let typed = typed.trim().to_lowercase();
        let is_begun = |word: &str| !typed.is_empty() && word != typed && word.starts_with(&typed);
        let completes = words.iter().any(|word| is_begun(word));
        let offered = words.iter().filter(|word| !completes || is_begun(word));
        Self { choices: offered.map(|&word| (word.into(), word.into())).collect(), completes }
    }
}

impl Directory {
    pub fn of(draft: &Draft) -> Self {
        let (mut by_id, mut by_name) = (FxHashMap::default(), FxHashMap::default());
        for (index, row) in draft.rows.iter().enumerate() {
            by_id.entry(row.project().id.clone()).or_insert(index);
            let named = by_name.entry(row.title().trim().to_lowercase());
            named.and_modify(|one| *one = None).or_insert(Some(index));
        }
        Self { rows: draft.rows.clone(), by_id, by_name }
    }

    /// Whether a draft's projects have the very ids and names that this was made from.
    pub fn holds_for(&self, draft: &Draft) -> bool {
        let is_same = |(old, new): (&Arc<Row>, &Arc<Row>)| {
            Arc::ptr_eq(old, new)
                || old.project().id == new.project().id && old.title() == new.title()
        };
        self.rows.len() == draft.rows.len() && self.rows.iter().zip(&draft.rows).all(is_same)
    }

    fn find(&self, id_or_name: &str) -> Option<usize> {
        let by_name = || *self.by_name.get(&id_or_name.to_lowercase())?;
        self.by_id.get(id_or_name).copied().or_else(by_name)
    }

    /// What to call a project in a list of links: its name, if that would be read back as it.
    fn label(&self, index: usize) -> &str {
        let (row, name) = (&self.rows[index], self.rows[index].title().trim());
        let reads_back = !name.contains([SEPARATOR, '\n']) && self.find(name) == Some(index);
        if reads_back { name } else { &row.project().id }
    }

    pub fn names(&self, ids: &[String]) -> String {
        let label = |id| self.by_id.get(id).map_or(String::as_str(id), |&index| self.label(index));
        ids.iter().map(label).collect::<Vec<_>>().join("; ")
    }

    /// A cell as it is shown.
    pub fn shown(&self, row: &Row, field: Field) -> String {
        if field.kind() == Kind::Links { self.names(row.links(field)) } else { row.shown(field) }
    }

    /// A cell as it is edited and copied, with no digit rounded away.
    pub fn exact(&self, row: &Row, field: Field) -> String {
        match field.kind() {
            Kind::Links => self.names(row.links(field)),
            _ => row.value(field).into_text(),
        }
    }

    /// Ways to go on with a list of links. No project is offered twice, or to the row `own`.
    pub fn offers(&self, typed: &str, own: Option<usize>) -> Offers {
        let mut listed: Vec<&str> = split(typed).collect();
        let is_open = !typed.trim_end().ends_with(SEPARATOR);
        let unfinished = listed.pop_if(|last| is_open && self.find(last).is_none());
        let sought = unfinished.unwrap_or_default().to_lowercase();
        let taken: Vec<Option<usize>> = listed.iter().map(|text| self.find(text)).collect();
        let offer = |(index, row): (usize, &Arc<Row>)| {
            let fits = |text: &str| text.to_lowercase().contains(&sought);
            let is_free = Some(index) != own && !taken.contains(&Some(index));
            (is_free && (fits(row.title()) || fits(&row.project().id))).then(|| {
                let list = [&listed[..], &[self.label(index)]].concat().join("; ");
                (row.title().to_owned(), list)
            })
        };
        let choices = self.rows.iter().enumerate().filter_map(offer).take(SUGGESTIONS).collect();
        Offers { choices, completes: unfinished.is_some() }
    }
}

pub(super) fn split(list: &str) -> impl Iterator<Item = &str> {
    list.split(SEPARATOR).map(str::trim).filter(|part| !part.is_empty())
}

impl Draft {
    /// Turns each link that names a project into its id. The others stay as typed, to be marked.
    pub(super) fn resolve_names(&mut self) {
        let directory = Directory::of(self);
        let id_of = |link: &str| Some(&directory.rows[directory.find(link)?].project().id);
        self.change_links(&|link| id_of(link).is_some_and(|id| id != link), &|link| {
            id_of(link).cloned()
        });
    }

    /// Keeps the links to a project whose id was `old`, unless either id is unclear.
    pub(super) fn follow_new_id(&mut self, row: usize, old: &str) {
        let new = self.rows[row].project().id.clone();
        let uses = |id: &str| self.rows.iter().filter(|row| row.project().id == id).count();
        if !new.is_empty() && uses(old) == 0 && uses(&new) == 1 {
            self.change_links(&|link| link == old, &|_| Some(new.clone()));
        }
    }

    /// Gives the number of links removed. A group left with no alternative goes too.
    pub(super) fn remove_links(&mut self, is_gone: &dyn Fn(&str) -> bool) -> usize {
        let groups = &mut self.frame.one_of;
        groups.retain(|group| {
            let left = group.iter().filter(|id| !is_gone(id)).count();
            left > 1 || left == group.len()
        });
        self.change_links(is_gone, &|_| None)
    }

    /// Replaces or drops each link that `applies`, and counts them. Other rows stay shared.
    fn change_links(
        &mut self,
        applies: &dyn Fn(&str) -> bool,
        replacement: &dyn Fn(&str) -> Option<String>,
    ) -> usize {
        let mut changed = 0;
        let mut change = |links: &mut Vec<String>| {
            changed += links.iter().filter(|link| applies(link)).count();
            let changed =
                |link: String| if applies(&link) { replacement(&link) } else { Some(link) };
            *links = std::mem::take(links).into_iter().filter_map(changed).collect();
        };
        for row in &mut self.rows {
            if row.project().after.iter().chain(&row.project().needs).any(|link| applies(link)) {
                let project = Arc::make_mut(row).project_mut();
                change(&mut project.after);
                change(&mut project.needs);
            }
        }
        self.frame.one_of.iter_mut().for_each(change);
        changed
    }
}
