//! Projects, carriers and capacities are stored by id, and shown, typed and chosen by name.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::links::change_ids;
use super::{Draft, Row};
use crate::io::field_text;
use crate::model::{Field, Kind, Names, Value};

const SUGGESTIONS: usize = 7;

/// Finds what a draft names, by id or by name.
pub struct Directory {
    /// What `projects` was made from.
    rows: Vec<Arc<Row>>,
    projects: NameList,
    carriers: NameList,
    capacities: NameList,
}

#[derive(Default, PartialEq)]
pub struct NameList {
    /// The id of each, and its name, or its id again if it has none.
    entries: Vec<(String, String)>,
    by_id: FxHashMap<String, usize>,
    /// By the name in lower case. `None` where several share it.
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

impl NameList {
    fn of<'a>(ids_and_names: impl Iterator<Item = (&'a String, &'a String)>) -> Self {
        let mut list = Self::default();
        for (index, (id, name)) in ids_and_names.enumerate() {
            let title = if name.trim().is_empty() { id } else { name.trim() };
            list.by_id.entry(id.clone()).or_insert(index);
            let named = list.by_name.entry(title.to_lowercase());
            named.and_modify(|one| *one = None).or_insert(Some(index));
            list.entries.push((id.clone(), title.to_owned()));
        }
        list
    }

    fn find(&self, id_or_name: &str) -> Option<usize> {
        let by_name = || *self.by_name.get(&id_or_name.to_lowercase())?;
        self.by_id.get(id_or_name).copied().or_else(by_name)
    }

    pub(super) fn id_of(&self, id_or_name: &str) -> Option<&str> {
        Some(&self.entries[self.find(id_or_name)?].0)
    }

    /// What to call one in a cell: its name, if that would be read back as it, or else its id.
    fn label(&self, index: usize) -> &str {
        let (id, name) = &self.entries[index];
        let reads_back = !name.contains([';', '\n']) && self.find(name) == Some(index);
        if reads_back { name } else { id }
    }

    pub fn labels(&self) -> impl Iterator<Item = &str> {
        (0..self.entries.len()).map(|index| self.label(index))
    }

    /// Ways to go on with a list of names. None is offered twice, and `own` is never offered.
    pub fn offers(&self, typed: &str, own: Option<usize>) -> Offers {
        let mut listed: Vec<&str> = field_text::split(typed).collect();
        let is_open = !typed.trim_end().ends_with(';');
        let unfinished = listed.pop_if(|last| is_open && self.find(last).is_none());
        let sought = unfinished.unwrap_or_default().to_lowercase();
        let taken: Vec<Option<usize>> = listed.iter().map(|text| self.find(text)).collect();
        let offer = |(index, (id, name)): (usize, &(String, String))| {
            let fits = |text: &str| text.to_lowercase().contains(&sought);
            let is_free = Some(index) != own && !taken.contains(&Some(index));
            (is_free && (fits(name) || fits(id)))
                .then(|| (name.clone(), [&listed[..], &[self.label(index)]].concat().join("; ")))
        };
        let choices = self.entries.iter().enumerate().filter_map(offer).take(SUGGESTIONS).collect();
        Offers { choices, completes: unfinished.is_some() }
    }
}

impl Directory {
    pub fn of(draft: &Draft) -> Self {
        let projects = draft.rows.iter().map(|row| (&row.project().id, &row.project().name));
        let [carriers, capacities] = Self::short_lists(draft);
        Self { rows: draft.rows.clone(), projects: NameList::of(projects), carriers, capacities }
    }

    fn short_lists(draft: &Draft) -> [NameList; 2] {
        [
            NameList::of(draft.frame.carriers.iter().map(|it| (&it.id, &it.name))),
            NameList::of(draft.frame.capacities.iter().map(|it| (&it.id, &it.name))),
        ]
    }

    /// Whether a draft has the very ids and names that this was made from.
    pub fn holds_for(&self, draft: &Draft) -> bool {
        let is_same = |(old, new): (&Arc<Row>, &Arc<Row>)| {
            Arc::ptr_eq(old, new)
                || old.project().id == new.project().id && old.title() == new.title()
        };
        self.rows.len() == draft.rows.len()
            && self.rows.iter().zip(&draft.rows).all(is_same)
            && Self::short_lists(draft).each_ref() == [&self.carriers, &self.capacities]
    }

    pub fn list(&self, names: Names) -> &NameList {
        match names {
            Names::Project => &self.projects,
            Names::Carrier => &self.carriers,
            Names::Capacity => &self.capacities,
        }
    }

    /// A value with names in place of its ids.
    pub(super) fn with_names(&self, kind: Kind, mut value: Value) -> Value {
        change_ids(kind, &mut value, &mut |names, id| {
            let list = self.list(names);
            Some(list.by_id.get(id).map_or(id, |&index| list.label(index)).to_owned())
        });
        value
    }

    /// A cell as it is shown, with thousands grouped.
    pub fn shown(&self, row: &Row, field: Field) -> String {
        self.written(row, field, field_text::shown)
    }

    /// A cell as it is edited and copied, with no digit rounded away.
    pub fn exact(&self, row: &Row, field: Field) -> String {
        self.written(row, field, field_text::exact)
    }

    fn written(&self, row: &Row, field: Field, write: fn(Kind, &Value) -> String) -> String {
        match row.unread.get(field) {
            Some(unread) => unread.text.clone(),
            None if row.value(field) == Value::Blank => String::new(),
            None => write(field.kind(), &self.with_names(field.kind(), field.get(row.project()))),
        }
    }
}
