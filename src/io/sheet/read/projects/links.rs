//! Gives every project an id of its own, and turns the ids or names in link cells into those.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::io::sheet::read::columns::ColumnAssignment;
use crate::io::sheet::read::projects::ParsedRow;
use crate::io::sheet::wording::{fold, quoted};
use crate::io::sheet::{Field, Meaning, cell};

/// From the surest to the least sure. A name may hold any of them, so each is tried in turn.
const SEPARATORS: [&str; 13] =
    ["\n", ";", "；", "|", "、", "，", ",", " and ", "&", "+", "和", "/", " "];

pub fn give_ids(drafts: &mut [ParsedRow], columns: &ColumnAssignment) {
    let mut rows = FxHashMap::default();
    for draft in drafts.iter_mut().filter(|draft| !draft.project.id.is_empty()) {
        let first = *rows.entry(draft.project.id.clone()).or_insert(draft.row.number);
        if first != draft.row.number {
            let cause =
                format!("the id {} is already used in row {first}", quoted(&draft.project.id));
            draft.fault(columns.of(Field::Id), cause, "Give each project its own id");
        }
    }
    let mut next = 0;
    for (position, draft) in drafts.iter_mut().enumerate() {
        if !draft.project.id.is_empty() {
            continue;
        }
        if draft.project.name.is_empty() {
            let column = columns.of(Field::Name).or(columns.of(Field::Id));
            draft.fault(column, "the project has no name", "Give it one");
        }
        next = position.max(next) + 1;
        while rows.contains_key(&format!("P{next}")) {
            next += 1;
        }
        draft.project.id = format!("P{next}");
    }
}

/// The projects by what a link may call them: the id exactly, then the id or name folded.
struct ProjectNames {
    exact: FxHashMap<String, usize>,
    /// `None` where several projects go by one name.
    folded: FxHashMap<String, Option<usize>>,
}

impl ProjectNames {
    fn of(drafts: &[ParsedRow], columns: &ColumnAssignment) -> Self {
        let mut names = Self { exact: FxHashMap::default(), folded: FxHashMap::default() };
        for (position, ParsedRow { row, project, .. }) in drafts.iter().enumerate() {
            // An id that we made up is not one that the sheet can mean.
            let id = columns.of(Field::Id).map(|column| row.text(column)).unwrap_or_default();
            for name in [&*id, &project.name].into_iter().filter(|name| !name.is_empty()) {
                let known = names.folded.entry(fold(name)).or_insert(Some(position));
                *known = known.filter(|&other| other == position);
            }
            names.exact.entry(id.into_owned()).or_insert(position);
        }
        names
    }

    /// Adds the projects that `text` names, or says why some part names none.
    fn find(&self, text: &str, separators: &[&str], found: &mut Vec<usize>) -> Result<(), String> {
        let text = text.trim();
        if text.is_empty() {
            return Ok(());
        }
        match self
            .exact
            .get(text)
            .map(|&at| Some(at))
            .or_else(|| self.folded.get(&fold(text)).copied())
        {
            Some(Some(position)) => {
                found.push(position);
                return Ok(());
            }
            Some(None) => return Err(format!("several projects are called {}", quoted(text))),
            None if cell::is_blank(text) || text == "0" => return Ok(()),
            None => {}
        }
        let unknown = || format!("no project has the id or name {}", quoted(text));
        let next = separators.iter().position(|separator| text.contains(separator));
        let (separator, rest) =
            next.and_then(|at| separators[at..].split_first()).ok_or_else(unknown)?;
        let parts = text.split(separator).try_for_each(|part| self.find(part, rest, found));
        parts.map_err(|cause| if *separator == " " { unknown() } else { cause })
    }
}

/// Fills in the links. Returns, for each project, those that wait for it and in which column.
pub fn resolve(drafts: &mut [ParsedRow], columns: &ColumnAssignment) -> Vec<Vec<(usize, usize)>> {
    let names = ProjectNames::of(drafts, columns);
    let mut followers = vec![Vec::new(); drafts.len()];
    for field in [Field::After, Field::Needs] {
        let Some(column) = columns.of(field) else { continue };
        for position in 0..drafts.len() {
            let mut found = Vec::new();
            if let Err(cause) =
                names.find(&drafts[position].row.text(column), &SEPARATORS, &mut found)
            {
                let fix = "Write the ids or names of projects in the list, with ; between them";
                drafts[position].fault(Some(column), cause, fix);
            }
            let mut seen = FxHashSet::default();
            found.retain(|&other| seen.insert(other));
            found.iter().for_each(|&other| followers[other].push((position, column)));
            let ids = found.iter().map(|&other| drafts[other].project.id.clone()).collect();
            let project = &mut drafts[position].project;
            *(if field == Field::After { &mut project.after } else { &mut project.needs }) = ids;
        }
    }
    followers
}

/// A project cannot be built without those it waits for, so it is unreadable if one of them is.
pub fn spread_faults(drafts: &mut [ParsedRow], followers: &[Vec<(usize, usize)>]) {
    let mut lost: Vec<usize> = (0..drafts.len()).filter(|&at| !drafts[at].is_sound()).collect();
    while let Some(position) = lost.pop() {
        let row = drafts[position].row.number;
        for &(follower, column) in &followers[position] {
            if drafts[follower].is_sound() {
                let cause = format!("it waits for the project in row {row}, which cannot be read");
                drafts[follower].fault(Some(column), cause, "Mend that row, or remove the link");
                lost.push(follower);
            }
        }
    }
}

/// The ids of the projects that share each text in the column of groups.
pub fn groups(drafts: &[ParsedRow], columns: &ColumnAssignment) -> Vec<Vec<String>> {
    let Some(column) = columns.position(Meaning::Group) else { return Vec::new() };
    let (mut groups, mut places) = (Vec::<Vec<String>>::new(), FxHashMap::default());
    for draft in drafts {
        let text = draft.row.text(column);
        if !cell::is_blank(&text) && cell::yes_no(&text) != Ok(false) {
            let place = *places.entry(fold(&text)).or_insert(groups.len());
            groups.resize(groups.len().max(place + 1), Vec::new());
            groups[place].push(draft.project.id.clone());
        }
    }
    groups.retain(|group| group.len() > 1);
    groups
}
