//! Gives every project an id of its own, and turns the ids or names in link cells into those.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ParsedRow;
use crate::io::cell;
use crate::io::cell::wording::{fold, quoted};
use crate::io::sheet::Meaning;
use crate::model::{Field, Kind, Stored};

/// From the surest to the least sure. A name may hold any of them, so each is tried in turn.
const SEPARATORS: [&str; 13] =
    ["\n", ";", "；", "|", "、", "，", ",", " and ", "&", "+", "和", "/", " "];

pub fn give_ids(rows: &mut [ParsedRow]) {
    let mut first_rows = FxHashMap::default();
    for parsed in rows.iter_mut().filter(|parsed| !parsed.project.id.is_empty()) {
        let table = parsed.reader.table.position;
        // Each table may number its projects from 1.
        if first_rows.get(&parsed.project.id).is_some_and(|&(_, other)| other != table) {
            parsed.project.id = format!("{}-{}", table + 1, parsed.project.id);
        }
        let (first, _) =
            *first_rows.entry(parsed.project.id.clone()).or_insert((parsed.row.number, table));
        if first != parsed.row.number {
            let cause =
                format!("the id {} is already used in row {first}", quoted(&parsed.project.id));
            parsed.fault(parsed.column(Field::Id), cause, "Give each project its own id");
        }
    }
    let mut next = 0;
    for (position, parsed) in rows.iter_mut().enumerate() {
        if !parsed.project.id.is_empty() {
            continue;
        }
        if parsed.project.name.is_empty() {
            let column = parsed.column(Field::Name).or(parsed.column(Field::Id));
            parsed.fault(column, "the project has no name", "Give it one");
        }
        next = position.max(next) + 1;
        while first_rows.contains_key(&format!("P{next}")) {
            next += 1;
        }
        parsed.project.id = format!("P{next}");
    }
}

/// The projects by what a link may call them: the id exactly, then the id or name folded.
struct ProjectNames {
    /// `None` where several projects go by one name.
    exact: FxHashMap<String, Option<usize>>,
    folded: FxHashMap<String, Option<usize>>,
}

impl ProjectNames {
    fn of(rows: &[ParsedRow]) -> Self {
        let mut names = Self { exact: FxHashMap::default(), folded: FxHashMap::default() };
        for (position, parsed @ ParsedRow { row, project, .. }) in rows.iter().enumerate() {
            // An id that we made up is not one that the sheet can mean.
            let id = row.text_in(parsed.column(Field::Id));
            for name in [&*id, &project.name].into_iter().filter(|name| !name.is_empty()) {
                let known = names.folded.entry(fold(name)).or_insert(Some(position));
                *known = known.filter(|&other| other == position);
            }
            let known = names.exact.entry(id.into_owned()).or_insert(Some(position));
            *known = known
                .filter(|&other| rows[other].reader.table.position == parsed.reader.table.position);
        }
        names
    }

    /// Adds the projects that `text` names, or says why some part names none.
    fn find(&self, text: &str, separators: &[&str], found: &mut Vec<usize>) -> Result<(), String> {
        let text = text.trim();
        if text.is_empty() {
            return Ok(());
        }
        match self.exact.get(text).copied().or_else(|| self.folded.get(&fold(text)).copied()) {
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
pub fn resolve(rows: &mut [ParsedRow]) -> Vec<Vec<(usize, usize)>> {
    let names = ProjectNames::of(rows);
    let mut followers = vec![Vec::new(); rows.len()];
    for field in Field::ALL.into_iter().filter(|field| field.kind() == Kind::Links) {
        for position in 0..rows.len() {
            let Some(column) = rows[position].column(field) else { continue };
            let mut found = Vec::new();
            if let Err(cause) =
                names.find(&rows[position].row.text(column), &SEPARATORS, &mut found)
            {
                let fix = "Write the ids or names of projects in the list, with ; between them";
                rows[position].fault(Some(column), cause, fix);
            }
            let mut seen = FxHashSet::default();
            found.retain(|&other| seen.insert(other));
            found.iter().for_each(|&other| followers[other].push((position, column)));
            let ids: Vec<String> =
                found.iter().map(|&other| rows[other].project.id.clone()).collect();
            field.set(&mut rows[position].project, ids.to_value());
        }
    }
    followers
}

/// A project cannot be built without those it waits for, so it is unreadable if one of them is.
pub fn spread_faults(rows: &mut [ParsedRow], followers: &[Vec<(usize, usize)>]) {
    let mut lost: Vec<usize> = (0..rows.len()).filter(|&at| !rows[at].is_sound()).collect();
    while let Some(position) = lost.pop() {
        let row = rows[position].row.number;
        for &(follower, column) in &followers[position] {
            if rows[follower].is_sound() {
                let cause = format!("it waits for the project in row {row}, which cannot be read");
                rows[follower].fault(Some(column), cause, "Mend that row, or remove the link");
                lost.push(follower);
            }
        }
    }
}

/// The ids of the projects that share each text in the column of groups.
pub fn groups(rows: &[ParsedRow]) -> Vec<Vec<String>> {
    let text_of = |parsed: &ParsedRow| {
        parsed.row.text_in(parsed.reader.columns.position(Meaning::Group)).into_owned()
    };
    let texts: Vec<String> = rows.iter().map(text_of).collect();
    // F and N are groups like any other letters, unless the column holds only yes and no.
    let answers =
        || texts.iter().filter(|text| !cell::is_blank(text)).map(|text| cell::yes_no(text));
    let is_yes_no =
        answers().all(|answer| answer.is_ok()) && answers().any(|answer| answer == Ok(true));
    let (mut groups, mut places) = (Vec::<Vec<String>>::new(), FxHashMap::default());
    for (parsed, text) in rows.iter().zip(&texts) {
        let is_letter = text.len() == 1 && text != "0";
        if !cell::is_blank(text) && (cell::yes_no(text) != Ok(false) || (is_letter && !is_yes_no)) {
            let place = *places.entry(fold(text)).or_insert(groups.len());
            groups.resize(groups.len().max(place + 1), Vec::new());
            groups[place].push(parsed.project.id.clone());
        }
    }
    groups.retain(|group| group.len() > 1);
    groups
}
